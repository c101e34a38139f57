//! What the receiver of a request knows beside it.

use std::mem::MaybeUninit;

use mcptt_codec::model::poc_settings::AnswerMode;
use mcptt_codec::procedure::{Incoming, Priority};

use crate::arguments::{mcptt_text, required, unknown};
use crate::error::{MCPTT_PRIORITY_UNKNOWN, Result, mcptt_error, mcptt_priority, priority_of};
use crate::incoming::{enforced, mcptt_incoming, mcptt_incoming_priority};
use crate::outcome::guarded;

/// One of MCPTT_FACT_*.
pub type mcptt_fact = u32;

/// Originating: the value is the MCPTT ID that is bound to the request's P-Asserted-Identity. Relaying needs it.
pub const MCPTT_FACT_SENT_BY: mcptt_fact = 1;
/// Originating: the value is one of that user's active aliases. Any other that the request claims is dropped.
pub const MCPTT_FACT_ACTIVE_ALIAS: mcptt_fact = 2;
/// Originating: the user's profile has allow-location-info-when-talking.
pub const MCPTT_FACT_ALLOW_LOCATION: mcptt_fact = 3;
/// Originating: the user's profile has allow-force-auto-answer.
pub const MCPTT_FACT_ALLOW_FORCED_ANSWER: mcptt_fact = 4;
/// Controlling: the group, or the private call, was in no emergency or imminent peril before this request.
pub const MCPTT_FACT_GROUP_IS_NORMAL: mcptt_fact = 5;
/// Controlling: it was in imminent peril.
pub const MCPTT_FACT_GROUP_IN_IMMINENT_PERIL: mcptt_fact = 6;
/// Controlling: it was in an emergency.
pub const MCPTT_FACT_GROUP_IN_EMERGENCY: mcptt_fact = 7;
/// Controlling: the value is the call's group. Give it for an ad hoc call and for a re-INVITE.
pub const MCPTT_FACT_IN_GROUP: mcptt_fact = 8;
/// Controlling: a re-INVITE's dialog is that of a private call.
pub const MCPTT_FACT_IN_PRIVATE_CALL: mcptt_fact = 9;
/// Controlling: the value is the group whose keys an ad hoc call uses.
pub const MCPTT_FACT_PRECONFIGURED_GROUP: mcptt_fact = 10;
/// Controlling: the user may not raise, or not cancel, the alert that comes with an emergency or its end.
pub const MCPTT_FACT_DENY_ALERT: mcptt_fact = 11;
/// Controlling: the user may cancel the alert, but not the emergency that the same MESSAGE ends.
pub const MCPTT_FACT_KEEP_EMERGENCY: mcptt_fact = 12;
/// Controlling: the value is the organisation of the user who raises an alert.
pub const MCPTT_FACT_ORGANISATION: mcptt_fact = 13;
/// Controlling: the other user must affiliate to the group that is to be selected.
pub const MCPTT_FACT_REQUIRE_AFFILIATION: mcptt_fact = 14;
/// Controlling: the value is the user whom a transfer or a forwarding to an alias goes to.
pub const MCPTT_FACT_ALIAS_HOLDER: mcptt_fact = 15;
/// Non-controlling: its group has members who must answer.
pub const MCPTT_FACT_HAS_REQUIRED_MEMBERS: mcptt_fact = 16;
/// Terminating: the called client is set to answer automatically.
pub const MCPTT_FACT_ANSWERS_AUTOMATICALLY: mcptt_fact = 17;
/// Terminating: the called client is set to be answered by its user.
pub const MCPTT_FACT_ANSWERS_MANUALLY: mcptt_fact = 18;
/// Any server: the value names an item of mcptt-info, a part's media type or a header field to relay as it came.
pub const MCPTT_FACT_KEEP: mcptt_fact = 19;

/// Says what you know, before you relay or answer. `value` is NULL, unless the fact says what it is.
///
/// The group's state can show that a normal request's Resource-Priority is too high. The error is then its refusal.
#[must_use]
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_incoming_set(
    incoming: Option<&mut mcptt_incoming>,
    fact: mcptt_fact,
    value: mcptt_text,
) -> Option<Box<mcptt_error>> {
    let priority = mcptt_incoming_priority(incoming.as_deref());
    guarded(|| {
        let handle = required(incoming, "incoming")?;
        let mut aliases = handle.active_aliases.clone();
        let informed = with(handle.incoming.clone(), fact, &value, &mut aliases)?;
        let informed = enforced(informed, handle.allows_objections)?;
        handle.items.follow_facts(&informed);
        (handle.incoming, handle.active_aliases) = (informed, aliases);
        Ok(())
    })
    .err()
    .map(|error| error.about(priority))
}

/// For a controlling function: the state of the group, or of the private call, once the request is granted. Give the
/// state before it as a fact first.
///
/// `has_news`, unless it is NULL, says whether an emergency, an imminent peril or an alert starts or ends. Members are
/// then told, by MCPTT_ROUTE_AS_RE_INVITE in the call and by MCPTT_ROUTE_AS_NOTICE outside it.
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_incoming_state_after(
    incoming: Option<&mcptt_incoming>,
    has_news: Option<&mut MaybeUninit<bool>>,
) -> mcptt_priority {
    let outcome = guarded(|| {
        let incoming = &required(incoming, "incoming")?.incoming;
        Ok((priority_of(incoming.state_after()), incoming.has_news()))
    });
    let (state, is_news) = outcome.unwrap_or((MCPTT_PRIORITY_UNKNOWN, false));
    if let Some(has_news) = has_news {
        has_news.write(is_news);
    }
    state
}

fn with(
    incoming: Incoming,
    fact: mcptt_fact,
    value: &mcptt_text,
    aliases: &mut Vec<String>,
) -> Result<Incoming> {
    let text = || value.get("value");
    Ok(match fact {
        MCPTT_FACT_SENT_BY => incoming.sent_by(text()?),
        MCPTT_FACT_ACTIVE_ALIAS => {
            aliases.push(text()?.to_owned());
            incoming.active_aliases(aliases)
        }
        MCPTT_FACT_IN_GROUP => incoming.in_group(text()?),
        MCPTT_FACT_PRECONFIGURED_GROUP => incoming.preconfigured_group(text()?),
        MCPTT_FACT_ORGANISATION => incoming.organisation(text()?),
        MCPTT_FACT_ALIAS_HOLDER => incoming.alias_holder(text()?),
        MCPTT_FACT_KEEP => incoming.keep(text()?),
        switch => {
            let informed = switched_on(incoming, switch)?;
            value.absent("value")?;
            informed
        }
    })
}

fn switched_on(incoming: Incoming, fact: mcptt_fact) -> Result<Incoming> {
    Ok(match fact {
        MCPTT_FACT_ALLOW_LOCATION => incoming.allow_location(),
        MCPTT_FACT_ALLOW_FORCED_ANSWER => incoming.allow_forced_answer(),
        MCPTT_FACT_GROUP_IS_NORMAL => incoming.group_state(Priority::Normal),
        MCPTT_FACT_GROUP_IN_IMMINENT_PERIL => incoming.group_state(Priority::ImminentPeril),
        MCPTT_FACT_GROUP_IN_EMERGENCY => incoming.group_state(Priority::Emergency),
        MCPTT_FACT_IN_PRIVATE_CALL => incoming.in_private_call(),
        MCPTT_FACT_DENY_ALERT => incoming.deny_alert(),
        MCPTT_FACT_KEEP_EMERGENCY => incoming.keep_emergency(),
        MCPTT_FACT_REQUIRE_AFFILIATION => incoming.require_affiliation(),
        MCPTT_FACT_HAS_REQUIRED_MEMBERS => incoming.has_required_members(),
        MCPTT_FACT_ANSWERS_AUTOMATICALLY => incoming.answer_mode(AnswerMode::Automatic),
        MCPTT_FACT_ANSWERS_MANUALLY => incoming.answer_mode(AnswerMode::Manual),
        _ => return Err(unknown("fact", fact)),
    })
}
