//! A protected message that someone without the key has changed: it is refused, or its XML is the original.
#![no_main]

use std::sync::LazyLock;

use mcptt_codec::{Body, Message, Part, Policy, Xpk};
use mcptt_codec_fuzz::peer::Peer;

const ORIGINAL: &[u8] = include_bytes!("../../testdata/emergency-call.sip");

static KEY: LazyLock<Xpk> = LazyLock::new(|| Peer::client().key);
static BODY: LazyLock<Body> = LazyLock::new(|| open(ORIGINAL).unwrap());

fn open(bytes: &[u8]) -> Option<Body> {
    Some(
        Message::parse(bytes)
            .ok()?
            .decode(&*KEY, &Policy::default())
            .ok()?
            .into_inner(),
    )
}

fn check(body: &Body) {
    for part in body.parts() {
        part.body().inspect(|inner| check(inner));
        if let Some(document) = part.document() {
            assert_eq!(Some(document), BODY.parts().iter().find_map(Part::document));
        } else {
            assert!(
                !part
                    .content_type()
                    .split(';')
                    .next()
                    .unwrap()
                    .trim()
                    .to_ascii_lowercase()
                    .ends_with("+xml")
                    || part.bytes().is_some_and(<[u8]>::is_empty)
            );
        }
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    open(bytes).inspect(check);
    // The same input as edits: two octets of position, and the octet to put there.
    let mut edited = ORIGINAL.to_vec();
    for &[high, low, octet] in bytes.as_chunks().0.iter().take(4) {
        edited[usize::from(u16::from_be_bytes([high, low])) % ORIGINAL.len()] = octet;
    }
    if let Some(body) = open(&edited) {
        check(&body);
    }
});
