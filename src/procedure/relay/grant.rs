//! What a request asks of the three states, what it is granted, and what each party is told of that.

use crate::procedure::incoming::Incoming;
use crate::procedure::prelude::*;
use crate::procedure::recognise::{Kind, params_of};
use crate::procedure::terms::Indicators;
use crate::procedure::terms::Procedure::*;

impl Incoming {
    /// For a controlling function: the state of the group or the private call once this request is granted, given the
    /// [one before](Self::group_state).
    pub fn state_after(&self) -> Priority {
        let after = self.changed().priority_after(self.known.state);
        after.min(Priority::Emergency)
    }

    /// Whether it starts or ends an emergency, an imminent peril or an alert that members are to be told of. An
    /// imminent peril is no news to a group in an emergency.
    pub fn has_news(&self) -> bool {
        !self.changed().is_empty()
    }

    /// The indicators that ask for what was recognised, in a combination that 6.3.3.1.17 allows.
    pub(super) fn asked(&self) -> Indicators {
        let mut said = Indicators::read(params_of(self.body()));
        match self.procedure().call() {
            EmergencyCancellation { .. } => said.imminent_peril = None,
            ImminentPerilCancellation { .. } => {
                said.emergency = None;
                said.alert = None;
            }
            // By MESSAGE, an alert starts no state of the group, and nothing ends an imminent peril (12.1.3.1).
            Alert { .. } | EmergencyNotice { .. } if self.request.role == Role::Controlling => {
                let is_raised = said.alert == Some(true);
                let is_beside_another = said.emergency.or(said.alert).is_some();
                said.emergency.take_if(|starts| *starts && is_raised);
                said.imminent_peril
                    .take_if(|starts| is_beside_another && (is_raised || !*starts));
            }
            Alert { .. } | EmergencyNotice { .. } | Other { .. } => {}
            call => said = Indicators::asking(call.priority()),
        }
        said
    }

    /// Those, but for what the controlling function has denied (6.3.3.1.18, 12.1.3.2).
    pub(super) fn granted(&self) -> Indicators {
        let mut granted = self.asked();
        // With an emergency call, `alert-ind` false asks for nothing.
        let raises_none = self.request.method.is_invite()
            && (granted.emergency, granted.alert) == (Some(true), Some(false));
        if self.known.denies_alert && !raises_none {
            granted.alert = granted.alert.map(|asked| !asked);
        }
        if self.known.keeps_emergency && granted.emergency == Some(false) {
            granted.emergency = Some(true);
        }
        if self.known.state.is_emergency() && granted.imminent_peril == Some(true) {
            granted.emergency = Some(true);
            granted.imminent_peril = Some(false);
        }
        granted
    }

    /// What was asked for and granted, and so has changed.
    pub(super) fn changed(&self) -> Indicators {
        let if_same = |asked: Option<bool>, granted| asked.filter(|_| asked == granted);
        self.asked().zip(self.granted(), if_same)
    }

    /// What a member is told in a request of this method.
    pub(super) fn told(&self, method: Method) -> Indicators {
        let mut told = self.changed();
        let granted = self.granted();
        let state = self.known.state;
        let is_chat = params_of(self.body()).session_type == Some(SessionType::Chat);
        let is_plain_call = method == Method::Invite && granted.is_empty();
        let is_outranked = granted.imminent_peril != told.imminent_peril;
        let joins_emergency = is_outranked || (is_plain_call && is_chat && state.is_emergency());
        if method == Method::Message {
            // There `alert-ind` false ends an alert (12.1.1.3 step 2); with an emergency call it only raises none.
            let is_of_a_call = self.request.method != method && told.emergency == Some(true);
            told.alert.take_if(|is_raised| is_of_a_call && !*is_raised);
        } else if told.emergency == Some(true) || joins_emergency {
            // 10.1.1.4.1.1 step 6, 6.3.3.1.6 step 3, 6.3.3.1.7 step 6
            told.emergency = Some(true);
            told.alert = Some(granted.alert == Some(true));
            told.imminent_peril = (state == Priority::ImminentPeril).then_some(false);
        } else if is_plain_call && state == Priority::ImminentPeril {
            told.imminent_peril = Some(true); // 10.1.1.4.1.1 step 7
        } else if told.imminent_peril == Some(false) && !state.is_emergency() {
            told.emergency = Some(false); // 6.3.3.1.15 step 5b
        } else if self.request.kind == Kind::Update && self.group().is_none() {
            told.alert = granted.alert; // 11.1.1.4.6 step 3c
        }
        told
    }

    /// The group that members are told of.
    pub(super) fn group(&self) -> Option<&Uri> {
        let named = self
            .request
            .group
            .as_ref()
            .filter(|_| !self.known.is_private);
        self.known.group.as_ref().or(named)
    }
}
