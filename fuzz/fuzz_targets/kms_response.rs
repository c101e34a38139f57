//! A KMS's response: whatever is read is written stably, and only a seed's content passes for signed.
#![no_main]

use std::sync::LazyLock;

use mcptt_codec::mikey::{Keychain, KmsResponse, TransportKey};
use mcptt_codec::{KeyId, Policy};
use mcptt_codec_fuzz::relaxed;

const USER: &str = "sip:dispatcher7@mcptt.example";

/// A TrK, and an InK.
static KEYS: LazyLock<[TransportKey; 2]> = LazyLock::new(|| {
    [
        TransportKey::new(&[7; 32], KeyId::new(0x7f00_0001), USER).unwrap(),
        TransportKey::integrity(&[9; 16], KeyId::new(0x7f00_0002), USER).unwrap(),
    ]
});

static SIGNED_WITH_TRK: LazyLock<KmsResponse> = LazyLock::new(|| {
    seed(
        include_bytes!("../seeds/kms/wrapped-and-signed.xml"),
        &KEYS[..1],
    )
});

static SIGNED_WITH_INK: LazyLock<KmsResponse> = LazyLock::new(|| {
    seed(
        include_bytes!("../seeds/kms/encrypted-and-signed-with-ink.xml"),
        &*KEYS,
    )
});

fn seed(xml: &[u8], keys: &[TransportKey]) -> KmsResponse {
    KmsResponse::decode(xml, keys, &Policy::default())
        .unwrap()
        .into_inner()
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    check(bytes, &KEYS[..1], &SIGNED_WITH_TRK);
    check(bytes, &*KEYS, &SIGNED_WITH_INK);
});

/// `signed` is the one response that these keys may verify.
fn check(bytes: &[u8], keys: &[TransportKey], signed: &KmsResponse) {
    let Ok(response) = KmsResponse::decode(bytes, keys, &relaxed()) else {
        return;
    };
    assert!(!response.is_signed() || *response == *signed);
    if let Ok(xml) = response.to_xml() {
        let again = KmsResponse::from_xml(xml.as_bytes()).unwrap();
        let secrets = |response: &KmsResponse| {
            Vec::from_iter(
                response
                    .key_sets()
                    .map(|set| (set.rsk.clone(), set.ssk.clone())),
            )
        };
        assert_eq!(secrets(&again), secrets(&response));
        assert_eq!(
            again.certificates().count(),
            response.certificates().count()
        );
    }
    // Validating costs a thousand times what reading does, so only some inputs get it.
    if bytes.len() % 16 == 0 {
        let _ = Keychain::new(USER, [&*response, signed]);
    }
}
