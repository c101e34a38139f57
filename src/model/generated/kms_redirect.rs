// Generated from schema/kms-redirect.xsd by `cargo run -p mcptt-codegen`. Do not edit.

//! The KMS redirect response (TS 33.180 5.2.8, D.4).

use super::prelude::*;

pub(in crate::model) const KMS_REDIRECT_RESPONSE_SCHEMA: Schema = Schema {
    media_type: "application/vnd.3gpp.kmsredirectresponse+xml",
    other_media_types: &[],
    root: "KmsRedirectResponse",
    namespaces: &[KMS_REDIRECT],
    sensitive: Rules::new(&[
    ]),
    borrowed: &UNMISTAKABLE,
    exposed: Rules::new(&[
        Rule::on("KRRCreatorUri"),
        Rule::on("InitiatorUri"),
        Rule::on("ReceiverUri"),
    ]),
    clear: &[],
    namesakes: &[],
    vital: &[],
    value_elements: &[],
    outline: &[
        ("InitiatorKmsList", &["ANY", "KmsUri"]),
        ("KmsRedirectResponse", &["@Id", "@Version", "Time", "KRRCreatorUri", "InitiatorUri", "InitiatorKmsUri", "ReceiverUri", "ReceiverKmsUri", "InitiatorKmsList", "ReceiverKmsList", "ReceivedKmsRedirectResponse", "Signature"]),
        ("ReceivedKmsRedirectResponse", &["KmsRedirectResponse"]),
        ("ReceiverKmsList", &["ANY", "KmsUri"]),
        ("Signature", &["@Id"]),
    ],
    choice_keys: &[],
    has_selectors: false,
    keeps_octets: true,
};

/// The body of a 488 that refuses the KMSs of a MIKEY message, and names those that would do.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct KmsRedirectResponse {
    /// `@Id`: What its signature refers to.
    #[cfg_attr(feature = "serde", serde(rename = "Id", default, skip_serializing_if = "Option::is_none"))]
    pub id: Option<String>,
    /// `@Version`: The version of this format, which is 1.0.0.
    #[cfg_attr(feature = "serde", serde(rename = "Version", default, skip_serializing_if = "Option::is_none"))]
    pub version: Option<String>,
    /// `Time`: When it was made.
    #[cfg_attr(feature = "serde", serde(rename = "Time"))]
    pub time: DateTime,
    /// `KRRCreatorUri`: Who made it. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "KRRCreatorUri"))]
    pub creator: Uri,
    /// `InitiatorUri`: The sender of the MIKEY message. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "InitiatorUri"))]
    pub initiator: Uri,
    /// `InitiatorKmsUri`: The KMS that the message names for its sender.
    #[cfg_attr(feature = "serde", serde(rename = "InitiatorKmsUri"))]
    pub initiator_kms: Uri,
    /// `ReceiverUri`: The receiver of the MIKEY message. *Sent in clear.*
    #[cfg_attr(feature = "serde", serde(rename = "ReceiverUri"))]
    pub receiver: Uri,
    /// `ReceiverKmsUri`: The KMS that the message names for its receiver.
    #[cfg_attr(feature = "serde", serde(rename = "ReceiverKmsUri"))]
    pub receiver_kms: Uri,
    /// `InitiatorKmsList`: The KMSs that the sender may use.
    #[cfg_attr(feature = "serde", serde(rename = "InitiatorKmsList", default))]
    pub initiator_kms_list: KmsList,
    /// `ReceiverKmsList`: The KMSs that may be used for the receiver.
    #[cfg_attr(feature = "serde", serde(rename = "ReceiverKmsList", default))]
    pub receiver_kms_list: KmsList,
    /// `ReceivedKmsRedirectResponse`: The response that this one narrows.
    #[cfg_attr(feature = "serde", serde(rename = "ReceivedKmsRedirectResponse", default, skip_serializing_if = "Option::is_none"))]
    pub received: Option<Box<KmsRedirectResponse>>,
    /// `Signature`: The creator's signature. This crate neither makes nor checks it, and it holds only for the part's octets.
    #[cfg_attr(feature = "serde", serde(rename = "Signature", default, skip_serializing_if = "Option::is_none"))]
    pub signature: Option<Signature>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl KmsRedirectResponse {
    /// One with its mandatory values, and no others.
    pub fn new(time: DateTime, creator: impl Into<Uri>, initiator: impl Into<Uri>, initiator_kms: impl Into<Uri>, receiver: impl Into<Uri>, receiver_kms: impl Into<Uri>) -> Self {
        Self { time, creator: creator.into(), initiator: initiator.into(), initiator_kms: initiator_kms.into(), receiver: receiver.into(), receiver_kms: receiver_kms.into(), ..Self::blank() }
    }
}

complex!(KmsRedirectResponse, Foreign::Before(11), any_ext: false, open: false, {
    id: Field::attribute("Id"),
    version: Field::attribute("Version"),
    time: Field::element("Time").min(1),
    creator: Field::element("KRRCreatorUri").min(1),
    initiator: Field::element("InitiatorUri").min(1),
    initiator_kms: Field::element("InitiatorKmsUri").min(1),
    receiver: Field::element("ReceiverUri").min(1),
    receiver_kms: Field::element("ReceiverKmsUri").min(1),
    initiator_kms_list: Field::element("InitiatorKmsList").min(1),
    receiver_kms_list: Field::element("ReceiverKmsList").min(1),
    received: Field::element("ReceivedKmsRedirectResponse").wrapped(Wrapper::of("KmsRedirectResponse")),
    signature: Field::element("Signature"),
});

boxed!(KmsRedirectResponse);

/// Acceptable KMSs. With neither field there is none, and the call fails.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct KmsList {
    /// `ANY`: Every KMS will do.
    #[cfg_attr(feature = "serde", serde(rename = "ANY", default, skip_serializing_if = "Option::is_none"))]
    pub any: Option<AnyKms>,
    /// `KmsUri`: These will do, the preferred one first.
    #[cfg_attr(feature = "serde", serde(rename = "KmsUri", default, skip_serializing_if = "Vec::is_empty"))]
    pub uris: Vec<Uri>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(KmsList, Foreign::Before(2), any_ext: false, open: false, {
    any: Field::element("ANY").alternative(),
    uris: Field::element("KmsUri").alternative(),
});

/// An empty element whose presence says that every KMS will do.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct AnyKms {
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(AnyKms, Foreign::Before(0), any_ext: false, open: false, {
});

/// An XML signature, as it stands.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Signature {
    /// `@Id`: Its name.
    #[cfg_attr(feature = "serde", serde(rename = "Id", default, skip_serializing_if = "Option::is_none"))]
    pub id: Option<String>,
    /// The text and elements, exactly.
    #[cfg_attr(feature = "serde", serde(rename = "#content", default, skip_serializing_if = "Vec::is_empty"))]
    pub content: Vec<Node>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(Signature, Foreign::Before(1), any_ext: false, open: true, {
    id: Field::attribute("Id"),
    content: Field::mixed(),
});
