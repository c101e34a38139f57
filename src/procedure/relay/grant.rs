//! What a request asks of the three states, what it is granted, and what each party is told of that.

use crate::model::SessionType;
use crate::priority::Priority;
use crate::procedure::incoming::Incoming;
use crate::procedure::recognise::{Kind, params_of};
use crate::procedure::role::Method;
use crate::procedure::terms::{Indicators, Procedure};

impl Incoming {
    /// The indicators that ask for what was recognised, in a combination that 6.3.3.1.17 allows.
    pub(super) fn asked(&self) -> Indicators {
        let said = Indicators::read(params_of(self.body()));
        match self.procedure().call() {
            Procedure::EmergencyCancellation { .. } => Indicators {
                imminent_peril: None,
                ..said
            },
            Procedure::ImminentPerilCancellation { .. } => Indicators {
                imminent_peril: Some(false),
                ..Indicators::default()
            },
            Procedure::Alert { .. }
            | Procedure::EmergencyNotice { .. }
            | Procedure::Other { .. } => said,
            call => Indicators::asking(call.priority()),
        }
    }

    /// Those, but for what the controlling function has denied (6.3.3.1.18, 12.1.3.2).
    pub(super) fn granted(&self) -> Indicators {
        let mut granted = self.asked();
        match (granted.emergency, granted.alert) {
            (Some(true), Some(true)) if self.known.denies_alert => granted.alert = Some(false),
            (None | Some(false), Some(false)) if self.known.denies_alert => {
                granted.alert = Some(true)
            }
            _ => {}
        }
        if self.known.keeps_emergency && granted.emergency == Some(false) {
            granted.emergency = Some(true);
        }
        if self.known.state.is_emergency() && granted.imminent_peril == Some(true) {
            granted = Indicators {
                emergency: Some(true),
                imminent_peril: Some(false),
                ..granted
            };
        }
        granted
    }

    /// What was asked for and granted, and so has changed.
    fn changed(&self) -> Indicators {
        self.asked().zip(self.granted(), |asked, granted| {
            asked.filter(|_| asked == granted)
        })
    }

    /// What a member is told in a request of this method.
    pub(super) fn told(&self, method: Method) -> Indicators {
        let mut told = self.changed();
        let granted = self.granted();
        let state = self.known.state;
        if method == Method::Message {
            // There `alert-ind` false ends an alert (12.1.1.3 step 2); with an emergency call it only raises none.
            told.alert.take_if(|&mut alert| {
                !alert && self.request.method != Method::Message && granted.emergency == Some(true)
            });
            return told;
        }
        let is_chat = params_of(self.body()).session_type == Some(SessionType::Chat);
        let is_new = method == Method::Invite && granted.is_empty();
        if told.emergency == Some(true)
            || granted.imminent_peril != told.imminent_peril
            || (is_new && is_chat && state.is_emergency())
        {
            // 10.1.1.4.1.1 step 6, 6.3.3.1.6 step 3, 6.3.3.1.7 step 6
            told.emergency = Some(true);
            told.alert = Some(granted.alert == Some(true));
            told.imminent_peril = (state == Priority::ImminentPeril).then_some(false);
        } else if is_new && state == Priority::ImminentPeril {
            told.imminent_peril = Some(true); // 10.1.1.4.1.1 step 7
        } else if told.imminent_peril == Some(false) && !state.is_emergency() {
            told.emergency = Some(false); // 6.3.3.1.15 step 5b
        } else if self.request.kind == Kind::Update && self.group().is_none() {
            told.alert = granted.alert; // 11.1.1.4.6 step 3c
        }
        told
    }

    /// The group that members are told of.
    pub(super) fn group(&self) -> Option<&crate::model::Uri> {
        use Procedure::*;
        self.known.group.as_ref().or(match self.procedure().call() {
            Upgrade { group, .. }
            | EmergencyCancellation { group, .. }
            | ImminentPerilCancellation { group, .. } => group.as_ref(),
            _ => self.target(),
        })
    }
}
