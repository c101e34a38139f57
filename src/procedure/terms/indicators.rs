//! The three indicators of a priority call (TS 24.379 F.1.3 items 8 to 10).

use crate::procedure::prelude::*;

/// What a call, a re-INVITE, an INFO, a notice, a receipt or a refusal says of each state: true that it holds or is
/// asked for, false that it does not or is to end, and `None` nothing.
///
/// ```
/// use mcptt_codec::procedure::{Indicators, Priority};
///
/// let mut verdict = Indicators::default();
/// verdict.alert = Some(false);
/// assert_eq!(verdict.priority_after(Priority::EmergencyAlert), Priority::Emergency);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Indicators {
    /// `emergency-ind`, or its twin for ad hoc calls.
    pub emergency: Option<bool>,
    /// `imminentperil-ind`.
    pub imminent_peril: Option<bool>,
    /// `alert-ind`, or its twin.
    pub alert: Option<bool>,
}

impl Indicators {
    /// The priority of a call or a group that had, or had asked for, `before`. What is not mentioned stays.
    ///
    /// An emergency outranks imminent peril, and an alert counts only with an emergency (10.1.1.2.1.2 steps 4 and 5).
    pub fn priority_after(self, before: Priority) -> Priority {
        let is_emergency = self.emergency.unwrap_or(before.is_emergency());
        let is_alert = self.alert.unwrap_or(before == Priority::EmergencyAlert);
        let was_peril = before == Priority::ImminentPeril;
        let is_peril = self.imminent_peril.unwrap_or(was_peril);
        match (is_emergency, is_alert, is_peril) {
            (true, true, _) => Priority::EmergencyAlert,
            (true, false, _) => Priority::Emergency,
            (false, _, true) => Priority::ImminentPeril,
            (false, _, false) => Priority::Normal,
        }
    }

    /// Those that ask for a priority. An emergency always has `alert-ind` (6.3.3.1.17).
    pub(crate) fn asking(priority: Priority) -> Self {
        let emergency = priority.is_emergency().then_some(true);
        Self {
            emergency,
            imminent_peril: (priority == Priority::ImminentPeril).then_some(true),
            alert: emergency.map(|_| priority == Priority::EmergencyAlert),
        }
    }

    /// Applies `change` to each indicator, and the same one of `other`.
    pub(crate) fn zip(
        self,
        other: Self,
        change: fn(Option<bool>, Option<bool>) -> Option<bool>,
    ) -> Self {
        Self {
            emergency: change(self.emergency, other.emergency),
            imminent_peril: change(self.imminent_peril, other.imminent_peril),
            alert: change(self.alert, other.alert),
        }
    }

    pub(crate) fn is_empty(self) -> bool {
        self == Self::default()
    }

    /// Whether 6.3.3.1.17 lists this combination.
    pub(crate) fn is_valid(self) -> bool {
        !matches!(
            (self.emergency, self.imminent_peril, self.alert),
            (Some(_), Some(_), _) | (_, Some(_), Some(_)) | (Some(true), _, None)
        )
    }

    /// Of an indicator and its twin, one that is true stands.
    pub(crate) fn read(params: &Params) -> Self {
        Self {
            emergency: params.emergency_ind.max(params.adhoc_emergency_ind),
            imminent_peril: params.imminent_peril_ind,
            alert: params.alert_ind.max(params.adhoc_alert_ind),
        }
    }

    pub(crate) fn write(self, params: &mut Params) {
        self.write_like(&Params::default(), params);
    }

    /// Writes them as twins where `request` has twins.
    pub(crate) fn write_like(self, request: &Params, params: &mut Params) {
        let twin = request.adhoc_emergency_ind.or(request.adhoc_alert_ind);
        let is_plain = twin.is_none() || request.emergency_ind.or(request.alert_ind).is_some();
        let has_emergency_twin = !is_plain || request.adhoc_emergency_ind.is_some();
        params.emergency_ind = self.emergency.filter(|_| is_plain);
        params.imminent_peril_ind = self.imminent_peril;
        params.alert_ind = self.alert.filter(|_| is_plain);
        params.adhoc_emergency_ind = self.emergency.filter(|_| has_emergency_twin);
        params.adhoc_alert_ind = request.adhoc_alert_ind.and(self.alert);
    }
}
