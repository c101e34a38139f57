//! Every type of document: it is refused, or it is read and then written stably.
#![no_main]

use mcptt_codec::{Message, PeerKeys, Policy, Protection};
use mcptt_codec_fuzz::peer::Peer;
use mcptt_codec_fuzz::{check_stable, may_be_refused_again, relaxed};

thread_local!(static PEER: Peer = Peer::client());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| PEER.with(|Peer { key, .. }| {
    let Ok(message) = Message::parse(bytes) else {
        return;
    };
    let Ok(body) = message.decode(&PeerKeys::new(), &relaxed()) else {
        return;
    };
    check_stable(&body, key);

    // Whatever form the reader took, the raw path encrypts it too.
    if let Ok(protected) = message.protect(&Protection::full(key)) {
        let reopened =
            Message::parse(&protected).and_then(|message| message.decode(key, &Policy::default()));
        assert!(
            reopened
                .as_ref()
                .err()
                .is_none_or(|error| may_be_refused_again(&body, error)),
            "{reopened:?}"
        );
    }
}));
