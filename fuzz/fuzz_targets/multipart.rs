//! SIP and MIME framing: what is not protected passes through exactly, and protection can be undone.
#![no_main]

use mcptt_codec::{ErrorKind, Limits, Message, PeerKeys, Policy, Protection, open};
use mcptt_codec_fuzz::peer::{MULTIPART, Peer};
use mcptt_codec_fuzz::{check_stable, relaxed};

thread_local!(static PEER: Peer = Peer::client());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| PEER.with(|Peer { key, .. }| {
    if let Ok(opened) = open(MULTIPART, bytes, &PeerKeys::new(), &relaxed()) {
        // The length of an inner SIP message is corrected.
        let has_inner_message = bytes
            .to_ascii_lowercase()
            .windows(11)
            .any(|window| window == b"message/sip");
        let lacks_hyphens = opened
            .deviations()
            .iter()
            .any(|found| found.to_string().contains("closing hyphens"));
        assert!(has_inner_message || lacks_hyphens || opened.bytes() == bytes);
    }
    let Ok(message) = Message::parse(bytes) else {
        return;
    };
    let _ = message
        .unverified(&Limits::default())
        .map(|unverified| (unverified.key_ids(), unverified.mikey()));
    if let Ok(body) = message.decode(&PeerKeys::new(), &relaxed()) {
        check_stable(&body, key);
    }
    if let Ok(protected) = message.protect(&Protection::full(key))
        && let Err(error) =
            Message::parse(&protected).and_then(|message| message.open(key, &Policy::default()))
    {
        assert_eq!(error.kind(), ErrorKind::LimitExceeded, "{error}");
    }
}));
