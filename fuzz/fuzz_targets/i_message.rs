//! The I_MESSAGE: whatever parses reads the same in every form, and only a seed that is in force gives a key.
#![no_main]

use std::sync::LazyLock;

use mcptt_codec::mikey::{IMessage, Purpose, Terms};
use mcptt_codec_fuzz::keychains::{CLIENT, SERVER};

const IN_FORCE: [&[u8]; 7] = [
    include_bytes!("../seeds/mikey/upload"),
    include_bytes!("../seeds/mikey/params-reserved-ie"),
    include_bytes!("../seeds/mikey/params-signalling-alg"),
    include_bytes!("../seeds/mikey/roles-241-240"),
    include_bytes!("../seeds/mikey/scheme-240"),
    include_bytes!("../seeds/mikey/siglen-32"),
    include_bytes!("../seeds/mikey/musik"),
];

static TERMS: LazyLock<Terms<'static>> =
    LazyLock::new(|| Terms::at_any_time().with_candidates([CLIENT.identity(), SERVER.identity()]));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = IMessage::in_sdp(bytes);
    let Ok(message) = IMessage::parse(bytes) else {
        return;
    };
    let sdp = format!("v=0\r\na=key-mgmt:{}\r\n", message.to_key_mgmt());
    assert_eq!(IMessage::in_sdp(sdp.as_bytes()), Ok(Some(message.clone())));
    let purpose = Purpose::of(message.claimed_id()).unwrap_or(Purpose::Pck);
    let outcomes = [&CLIENT, &SERVER].map(|it| it.receive_from_anyone(&message, purpose, &TERMS));
    let gives_a_key = outcomes.iter().any(Result::is_ok);
    assert_eq!(
        gives_a_key,
        IN_FORCE.contains(&message.as_bytes()),
        "{outcomes:?}"
    );
});
