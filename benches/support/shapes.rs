//! Received bodies that grow in one dimension each.

use mcptt_codec::{Limits, Policy, Protection, encode};

use super::peer::{self, INFO, MULTIPART, Peer};

/// A `Content-Type` and its body.
pub type Input = (String, Vec<u8>);

/// A name, the smaller size, and a way to make a body of any size.
pub type Shape = (&'static str, usize, fn(&Peer, usize) -> Input);

pub const SHAPES: [Shape; 6] = [
    ("entries", 100, |peer, count| {
        let wire = encode(&super::list(count), &Protection::full(&peer.key)).unwrap();
        (wire.content_type().into(), wire.into_bytes())
    }),
    ("attributes", 250, |peer, count| {
        info(peer, &repeat(count, |at| format!(" a{at:04}='1'")), "")
    }),
    ("declarations", 250, |peer, count| {
        let declarations = repeat(count, |at| format!(" xmlns:p{at:04}='urn:{at:04}'"));
        info(
            peer,
            &declarations,
            &repeat(count, |at| format!("<p{at:04}:a/>")),
        )
    }),
    ("encrypted items", 100, |peer, count| {
        let item = |_| {
            format!(
                "<non-acknowledged-user type='Encrypted'>{}</non-acknowledged-user>",
                peer.element("<mcpttURI>sip:a@b</mcpttURI>")
            )
        };
        info(
            peer,
            "",
            &format!("<anyExt>{}</anyExt>", repeat(count, item)),
        )
    }),
    ("parts", 250, |peer, count| {
        (
            MULTIPART.into(),
            peer.signed(&vec![("application/example+xml", "<a/>"); count]),
        )
    }),
    ("references", 250, |peer, count| {
        let references = repeat(count, |at| {
            peer::reference(&format!("cid:p{at}@peer"), "<a/>")
        });
        let signature = peer.signature(&(peer::methods(peer::INCLUSIVE) + &references));
        (
            MULTIPART.into(),
            peer::with_signatures(
                &vec![("application/example+xml", "<a/>"); count],
                &signature,
            ),
        )
    }),
];

/// The default policy, with room for ten times what the default limits allow.
pub fn roomy() -> Policy {
    let mut limits = Limits::default();
    (limits.attributes, limits.parts, limits.references) = (2560, 2560, 2560);
    Policy::default().with_limits(limits)
}

fn repeat(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect()
}

fn info(peer: &Peer, attributes: &str, content: &str) -> Input {
    let xml = format!(
        "<mcpttinfo xmlns='urn:3gpp:ns:mcpttInfo:1.0'><mcptt-Params{attributes}>{content}</mcptt-Params></mcpttinfo>"
    );
    (MULTIPART.into(), peer.signed(&[(INFO, xml)]))
}
