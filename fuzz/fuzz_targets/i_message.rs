//! The I_MESSAGE: whatever parses reads the same in every form, and only the seed gives a key.
#![no_main]

use std::sync::LazyLock;

use mcptt_codec::mikey::{IMessage, Keychain, KmsResponse, Terms};

const SEED: &[u8] = include_bytes!("../seeds/mikey/upload");

static SERVER: LazyLock<Keychain> = LazyLock::new(|| {
    let documents: [&[u8]; 2] = [
        include_bytes!("../../testdata/kms/certificate.xml"),
        include_bytes!("../../testdata/kms/server.xml"),
    ];
    let responses = documents.map(|xml| KmsResponse::from_xml(xml).unwrap());
    Keychain::new("sip:participating@mcptt.example", &responses)
        .unwrap()
        .prepared()
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = IMessage::in_sdp(bytes);
    let Ok(message) = IMessage::parse(bytes) else {
        return;
    };
    let sdp = format!("v=0\r\na=key-mgmt:{}\r\n", message.to_key_mgmt());
    assert_eq!(IMessage::in_sdp(sdp.as_bytes()), Ok(Some(message.clone())));
    let terms = Terms::at_any_time().with_candidates(["sip:dispatcher7@mcptt.example"]);
    let outcome = SERVER.receive_upload(&message, &terms);
    assert_eq!(outcome.is_ok(), message.as_bytes() == SEED, "{outcome:?}");
});
