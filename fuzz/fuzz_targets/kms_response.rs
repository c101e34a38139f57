//! A KMS's response: whatever is read is written stably, and only the seed's content passes for signed.
#![no_main]

use std::sync::LazyLock;

use mcptt_codec::mikey::{Keychain, KmsResponse, TransportKey};
use mcptt_codec::{KeyId, Policy};
use mcptt_codec_fuzz::relaxed;

const USER: &str = "sip:dispatcher7@mcptt.example";

static KEYS: LazyLock<[TransportKey; 1]> =
    LazyLock::new(|| [TransportKey::new(&[7; 32], KeyId::new(0x7f00_0001), USER).unwrap()]);

static SIGNED: LazyLock<KmsResponse> = LazyLock::new(|| {
    let seed = include_bytes!("../seeds/kms/wrapped-and-signed.xml");
    KmsResponse::decode(seed, &*KEYS, &Policy::default())
        .unwrap()
        .into_inner()
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(response) = KmsResponse::decode(bytes, &*KEYS, &relaxed()) else {
        return;
    };
    assert!(!response.is_signed() || *response == *SIGNED);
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
        let _ = Keychain::new(USER, [&*response, &*SIGNED]);
    }
});
