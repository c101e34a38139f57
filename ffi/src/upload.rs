//! The CSK upload of TS 24.379 4.8, on both sides.

use std::mem::MaybeUninit;
use std::time::Duration;

use mcptt_codec::mikey::{Purpose, ReplayGuard, Terms};
use mcptt_codec::{Part, sip};

use crate::arguments::{array, mcptt_text, required, time};
use crate::body::mcptt_body;
use crate::error::{Result, mcptt_error};
use crate::hop::mcptt_hop;
use crate::incoming::{mcptt_incoming, mcptt_request};
use crate::items::MCPTT_ITEM_UPLOADER;
use crate::keychain::mcptt_keychain;
use crate::keys::mcptt_key;
use crate::outcome::{produce, produce_both};

/// Remembers the uploads that this one process has accepted. It has a lock of its own, so threads share it as const.
pub struct mcptt_replay_guard {
    guard: ReplayGuard,
    window: Duration,
}

/// A client's side: makes a CSK for `server`, and puts the MIKEY part that carries it into `body`, in place of any
/// other. `body` is that of a REGISTER or PUBLISH: encode it under the new CSK, and send it once. A server refuses
/// the same part in a refresh as a replay. The part names the user in clear.
///
/// `now` is in seconds since 1970, as time() gives it. The library reads no clock.
#[must_use]
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_keychain_upload(
    keychain: Option<&mcptt_keychain>,
    server: mcptt_text,
    now: i64,
    body: Option<&mut mcptt_body>,
    out: Option<&mut MaybeUninit<Option<Box<mcptt_key>>>>,
) -> Option<Box<mcptt_error>> {
    produce(out, || {
        let keychain = &required(keychain, "keychain")?.0;
        let body = required(body, "body")?;
        let (key, message) =
            keychain.send(Purpose::CskUpload, server.get("server")?, time(now, "now")?)?;
        let csk = key.xpk()?;
        let mikey = Part::new(sip::MIKEY, message.to_base64());
        body.body.retain(|part| !part.is(sip::MIKEY));
        body.body.push(mikey);
        Ok(mcptt_key(csk))
    })
}

/// Makes a guard. An upload whose time is more than `window_seconds` from the clock is refused; 300 is in use. So is one
/// from before `since`, which should be the start of the process.
///
/// Give it `capacity` for all the uploads of twice the window: when it is full, it refuses any as old as one that it
/// has forgotten.
#[must_use]
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_replay_guard_new(
    capacity: usize,
    window_seconds: u32,
    since: i64,
    out: Option<&mut MaybeUninit<Option<Box<mcptt_replay_guard>>>>,
) -> Option<Box<mcptt_error>> {
    produce(out, || {
        Ok(mcptt_replay_guard {
            guard: ReplayGuard::new(capacity).watching_since(time(since, "since")?),
            window: Duration::from_secs(window_seconds.into()),
        })
    })
}

/// Frees a guard.
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_replay_guard_free(guard: Option<Box<mcptt_replay_guard>>) {
    drop(guard);
}

/// A server's side: takes the CSK from a request, a third-party REGISTER included, and receives the request under it.
/// `candidates` are the users whom an upload that hides its sender may be from; most servers need none.
///
/// Any user of the KMS can sign an upload: keep the CSK only if MCPTT_ITEM_TOKEN is a token of MCPTT_ITEM_UPLOADER.
/// `is_retransmission` becomes true for the same request within 32 seconds: answer again but keep the key that you have.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcptt_keychain_accept(
    keychain: Option<&mcptt_keychain>,
    guard: Option<&mcptt_replay_guard>,
    now: i64,
    request: Option<&mcptt_request>,
    candidates: *const mcptt_text,
    candidate_count: usize,
    hop: Option<&mcptt_hop>,
    incoming: Option<&mut MaybeUninit<Option<Box<mcptt_incoming>>>>,
    csk: Option<&mut MaybeUninit<Option<Box<mcptt_key>>>>,
    is_retransmission: Option<&mut MaybeUninit<bool>>,
) -> Option<Box<mcptt_error>> {
    let is_retransmission = is_retransmission.map(|place| place.write(false));
    produce_both((incoming, "incoming"), (csk, "csk"), || {
        let is_retransmission = required(is_retransmission, "is_retransmission")?;
        let keychain = &required(keychain, "keychain")?.0;
        let guard = required(guard, "guard")?;
        let request = required(request, "request")?.checked()?;
        let hop = required(hop, "hop")?;
        // SAFETY: the header's rule for a pointer and its length.
        let candidates = unsafe { array(candidates, candidate_count, "candidates") }?;
        let candidates = candidates.iter().map(|user| user.get("candidates[i]"));
        let terms = Terms::at(time(now, "now")?, guard.window)
            .guarded_by(&guard.guard)
            .with_candidates(candidates.collect::<Result<Vec<_>>>()?);
        let content_type = request.headers.content_type();
        let upload = keychain.accept(
            content_type,
            request.body,
            &relaxed(terms, hop),
            &hop.policy,
        )?;
        let mut incoming = request.recognise(upload.body, hop)?;
        incoming.items.set(MCPTT_ITEM_UPLOADER, [upload.user]);
        *is_retransmission = upload.key.is_retransmission();
        Ok(Some((incoming, mcptt_key(upload.csk))))
    })
}

fn relaxed<'a>(mut terms: Terms<'a>, hop: &mcptt_hop) -> Terms<'a> {
    if hop.allows_other_periods {
        terms = terms.allow_other_periods();
    }
    if hop.allows_softil_signature {
        terms = terms.allow_softil_signature();
    }
    if hop.allows_status_zero {
        terms = terms.allow_status_zero();
    }
    terms
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::hop::*;

    /// The vendors' messages that need them have no request around them, so the C tests cannot send those.
    #[test]
    fn each_vendor_option_relaxes_its_own_term() {
        let strict = Terms::at_any_time;
        for (option, expected) in [
            (MCPTT_OPTION_STRICT, strict()),
            (
                MCPTT_OPTION_ALLOW_OTHER_PERIODS,
                strict().allow_other_periods(),
            ),
            (
                MCPTT_OPTION_ALLOW_SOFTIL_SIGNATURE,
                strict().allow_softil_signature(),
            ),
            (MCPTT_OPTION_ALLOW_STATUS_ZERO, strict().allow_status_zero()),
        ] {
            let hop = mcptt_hop::default().switched_on(option).ok().unwrap();
            assert_eq!(
                format!("{:?}", relaxed(strict(), &hop)),
                format!("{expected:?}")
            );
        }
    }
}
