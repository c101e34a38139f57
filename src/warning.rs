//! The warning texts of TS 24.379 4.4.

use std::fmt;

/// A warning text of TS 24.379 4.4, with the status code of the response that carries it.
///
/// It displays as its number and text. [`Warning::by`] makes the header's value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Warning {
    status: u16,
    code: u16,
    text: &'static str,
}

macro_rules! warnings {
    ($($(#[$note:meta])* $name:ident = $status:literal, $code:literal, $text:literal;)*) => {
        $(
            #[doc = concat!("`", $code, " ", $text, "`, in a ", $status, " response.")]
            $(#[$note])*
            pub const $name: Self = Self::new($status, $code, $text);
        )*

        /// The warnings of table 4.4.2-2, in the order of their numbers.
        ///
        /// The row "call forwarding due to migration" is left out: it has no number yet, and table 4.4.2-1 demands one.
        pub const ALL: &[Self] = &[$(Self::$name),*];
    };
}

impl Warning {
    warnings! {
        /// Add the table's `<detailed reason>` with [`due_to`](crate::sip::WarningField::due_to).
        FUNCTION_NOT_ALLOWED = 403, 100, "function not allowed";
        SERVICE_AUTHORISATION_FAILED = 403, 101, "service authorisation failed";
        TOO_MANY_AFFILIATIONS = 486, 102, "too many simultaneous affiliations";
        TOO_MANY_GROUP_CALLS = 486, 103, "maximum simultaneous MCPTT group calls reached";
        ISFOCUS_NOT_ASSIGNED = 403, 104, "isfocus not assigned";
        NO_SUBSCRIPTION_IN_BROADCAST_CALL = 480, 105, "subscription not allowed in a broadcast group call";
        JOINING_CHAT_GROUP_NOT_AUTHORISED = 403, 106, "user not authorised to join chat group";
        PRIVATE_CALLS_NOT_AUTHORISED = 403, 107, "user not authorised to make private calls";
        CHAT_CALLS_NOT_AUTHORISED = 403, 108, "user not authorised to make chat group calls";
        PREARRANGED_CALLS_NOT_AUTHORISED = 403, 109, "user not authorised to make prearranged group calls";
        DECLINED = 480, 110, "user declined the call invitation";
        WITHOUT_REQUIRED_MEMBERS = 200, 111, "group call proceeded without all required group members";
        REQUIRED_MEMBERS_ABSENT = 480, 112, "group call abandoned due to required group members not part of the group session";
        NO_GROUP_DOCUMENT = 404, 113, "group document does not exist";
        /// Clause 6.3.5.2 passes on the status of the group management server: set it with [`Self::with_status`].
        GROUP_DOCUMENT_UNAVAILABLE = 500, 114, "unable to retrieve group document";
        GROUP_DISABLED = 403, 115, "group is disabled";
        NOT_A_GROUP_MEMBER = 403, 116, "user is not part of the MCPTT group";
        GROUP_IS_PREARRANGED = 404, 117, "the group identity indicated in the request is a prearranged group";
        GROUP_IS_CHAT = 404, 118, "the group identity indicated in the request is a chat group";
        GROUP_CALL_INITIATION_NOT_AUTHORISED = 403, 119, "user is not authorised to initiate the group call";
        NOT_AFFILIATED = 403, 120, "user is not affiliated to this group";
        JOINING_GROUP_CALL_NOT_AUTHORISED = 403, 121, "user is not authorised to join the group call";
        /// It also comes in the 200 of a call that leaves members out (10.1.1.4.2).
        TOO_MANY_PARTICIPANTS = 486, 122, "too many participants";
        SESSION_ALREADY_EXISTS = 200, 123, "MCPTT session already exists";
        /// No clause of V18.5.0 sends it, so the status is this crate's choice.
        TOO_MANY_PRIVATE_CALLS = 486, 124, "maximum number of private calls reached";
        AUTOMATIC_COMMENCEMENT_NOT_AUTHORISED = 403, 125, "user not authorised to make private call with automatic commencement";
        MANUAL_COMMENCEMENT_NOT_AUTHORISED = 403, 126, "user not authorised to make private call with manual commencement";
        RECEIVING_PRIVATE_CALLS_NOT_AUTHORISED = 403, 127, "user not authorised to be called in private call";
        ISFOCUS_ALREADY_ASSIGNED = 403, 128, "isfocus already assigned";
        MIKEY_AUTHENTICATION_FAILED = 488, 136, "authentication of the MIKEY-SAKKE I_MESSAGE failed";
        NO_SUCH_GROUP_CALL = 404, 137, "the indicated group call does not exist";
        CONFERENCE_SUBSCRIPTION_NOT_ALLOWED = 403, 138, "subscription of conference events not allowed";
        INTEGRITY_CHECK_FAILED = 403, 139, "integrity protection check failed";
        UNABLE_TO_DECRYPT = 403, 140, "unable to decrypt XML content";
        /// Clause 6.3.2.1.7 sends it in a 403.
        USER_UNKNOWN = 404, 141, "user unknown to the participating function";
        NO_CONTROLLING_FUNCTION = 404, 142, "unable to determine the controlling function";
        FORCED_ANSWER_NOT_AUTHORISED = 403, 143, "not authorised to force auto answer";
        CALLING_THIS_USER_NOT_AUTHORISED = 403, 144, "user not authorised to call this particular user";
        NO_CALLED_PARTY = 403, 145, "unable to determine called party";
        NO_SERVICE_SETTINGS = 480, 146, "T-PF unable to determine the service settings for the called user";
        /// No clause of V18.5.0 sends it, so the status is this crate's choice.
        TEMPORARY_GROUP_CALL_AUTHORISED = 403, 147, "user is authorized to initiate a temporary group call";
        /// A non-controlling function also puts it in a 200 (10.1.1.5.5, 10.1.2.5.1.8).
        GROUP_REGROUPED = 403, 148, "group is regrouped";
        INFO_PENDING = 200, 149, "SIP INFO request pending";
        INVALID_COMBINATION = 403, 150, "invalid combinations of data received in MIME body";
        CALL_BACK_NOT_AUTHORISED = 403, 151, "user not authorised to make a private call call-back request";
        CALL_BACK_CANCEL_NOT_AUTHORISED = 403, 152, "user not authorised to make a private call call-back cancel request";
        FIRST_TO_ANSWER_CALLEES_NOT_AUTHORISED = 403, 153, "user not authorised to call any of the users requested in the first-to-answer call";
        AMBIENT_LISTENING_NOT_AUTHORISED = 403, 154, "user not authorised to make ambient listening call";
        GROUP_SELECTION_NOT_AUTHORISED = 403, 155, "user not authorised to change user's selected group";
        FIRST_TO_ANSWER_NOT_AUTHORISED = 403, 156, "user not authorised to originate a first-to-answer call";
        REMOTE_GROUP_CALL_NOT_AUTHORISED = 403, 157, "user not authorised to request a remotely initiated group call";
        REMOTE_PRIVATE_CALL_NOT_AUTHORISED = 403, 158, "user not authorised to request a remotely initiated private call";
        CALLS_FROM_THIS_USER_NOT_AUTHORISED = 403, 159, "user not authorised to be called by this originating user";
        REGROUP_CREATION_NOT_AUTHORISED = 403, 160, "user not authorised to request creation of a regroup";
        REGROUP_REMOVAL_NOT_AUTHORISED = 403, 161, "user not authorised to request removal of a regroup";
        /// No clause of V18.5.0 sends it, so the status is this crate's choice.
        REQUIRED_MEMBERS_NOT_AFFILIATED = 480, 162, "group call abandoned due to required group members not affiliated";
        /// Clause 16.2.3.2 sends it in a 403.
        NO_SUCH_GROUP = 404, 163, "the group identity indicated in the request does not exist";
        TOO_MANY_SERVICE_AUTHORISATIONS = 486, 164, "maximum number of service authorizations reached";
        REGROUP_ID_IN_USE = 403, 165, "group ID for regroup already in use";
        CONSTITUENT_GROUP_IN_EMERGENCY = 403, 166, "constituent group is in an emergency call state";
        NO_CALLS_ON_PRECONFIGURED_GROUP = 403, 167, "call is not allowed on the preconfigured group";
        NO_ALERTS_ON_PRECONFIGURED_GROUP = 403, 168, "alert is not allowed on the preconfigured group";
        REGROUP_REMOVAL_IN_EMERGENCY_NOT_AUTHORISED = 403, 169, "user is not authorised to remove regroup in an emergency state";
        TRANSFER_NOT_AUTHORISED = 403, 170, "user not authorised to make a private call transfer request";
        CALLING_THIS_ALIAS_NOT_ALLOWED = 403, 171, "functional alias not allowed to call this particular functional alias";
        CALLS_FROM_THIS_ALIAS_NOT_ALLOWED = 403, 172, "functional alias not allowed to be called from this functional alias";
        FORWARDING_NOT_AUTHORISED = 403, 173, "user not authorised to make a private call forwarding request";
        TOO_MANY_FORWARDINGS = 403, 174, "maximum number of allowed forwardings exceeded";
        CALL_FORWARDED = 480, 175, "call is forwarded";
        ALIAS_BINDING_NOT_AUTHORISED = 403, 176, "user not authorized to request for binding/unbinding of a functional alias with the MCPTT group(s) for the MCPTT user";
        NO_ALIAS_OR_GROUP_TO_BIND = 403, 177, "unable to determine target functional alias or group for creating/removing a binding information for the MCPTT user";
        GROUP_BOUND_TO_OTHER_ALIAS = 403, 178, "MCPTT group binding already exists with other functional alias for the MCPTT user";
        NOT_AUTHORISED_WITH_INTERCONNECTED_SYSTEM = 403, 179, "service not authorized with the interconnected system";
        NOT_AUTHORISED_BY_INTERCONNECTED_SYSTEM = 403, 180, "service not authorized by the interconnected system";
        /// No clause of V18.5.0 sends it, so the status is this crate's choice.
        FLOOR_CONTROL_REQUIRED = 488, 181, "called user requires to use floor control";
        /// No clause of V18.5.0 sends it, so the status is this crate's choice.
        FLOOR_CONTROL_UNWANTED = 488, 182, "called user requires to not use floor control";
        /// No clause of V18.5.0 sends it, so the status is this crate's choice.
        MCPTT_CODEC_REQUIRED = 488, 183, "MCPTT codec required";
        AD_HOC_CALLS_NOT_AUTHORISED = 403, 184, "user not authorised to make adhoc group calls";
        /// The text is that of a later change request; the table of V18.5.0 lacks the "is".
        AD_HOC_INITIATION_NOT_AUTHORISED = 403, 185, "user is not authorised to initiate the adhoc group call";
        AD_HOC_CALLS_NOT_SUPPORTED = 403, 186, "the MCPTT system do not support adhoc group call";
        NO_AD_HOC_PARTICIPANTS = 403, 187, "can't determine the adhoc group participants";
        AD_HOC_PARTICIPATION_NOT_ALLOWED = 403, 188, "user is not allowed to participate in adhoc group call";
        TOO_MANY_AD_HOC_PARTICIPANTS = 403, 189, "maximum number of allowed adhoc group participants exceeded";
        AD_HOC_MODIFICATION_NOT_AUTHORISED = 403, 190, "user is not authorised to initiate modify adhoc group call participants";
    }

    /// A warning that has no constant here.
    pub const fn new(status: u16, code: u16, text: &'static str) -> Self {
        Self { status, code, text }
    }

    /// The same warning, for a clause that sends it in another response.
    #[must_use]
    pub const fn with_status(self, status: u16) -> Self {
        Self { status, ..self }
    }

    /// The SIP status code of the response.
    pub const fn status(self) -> u16 {
        self.status
    }

    /// The three digits that start the warning text.
    pub const fn code(self) -> u16 {
        self.code
    }

    /// The words after the code.
    pub const fn text(self) -> &'static str {
        self.text
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.code, self.text)
    }
}
