//! Each shortcut against the general path, which a change without meaning forces.
#![no_main]

use mcptt_codec::fuzzing::{canonical, check_repeats};
use mcptt_codec::{Limits, Message, PeerKeys, Policy, Profile, Protection, decode, encode};
use mcptt_codec_fuzz::peer::{INFO, Peer};
use mcptt_codec_fuzz::{outcome, relaxed};

const C14N: &str = "http://www.w3.org/TR/2001/REC-xml-c14n-20010315";

thread_local!(static PEER: Peer = Peer::client());

/// Which items are encrypted, without the random part of each.
fn skeleton(xml: &[u8]) -> String {
    let is_random = |word: &&str| {
        word.len() >= 16
            && word
                .bytes()
                .all(|byte| byte.is_ascii_alphanumeric() || b"+/".contains(&byte))
    };
    String::from_utf8_lossy(xml)
        .split(['<', '>', '=', ';', ':'])
        .filter(|word| !is_random(word))
        .collect()
}

libfuzzer_sys::fuzz_target!(|text: &str| PEER.with(|peer| {
    // The usual signatures body. No signature covers the root's start tag.
    let signatures = |text: &str| {
        outcome(
            Message::parse(text.as_bytes()).and_then(|it| it.decode(&peer.key, &Policy::default())),
        )
    };
    let usual = "\r\n\r\n<signatures xmlns=\"urn:3gpp:ns:mcpttSignedDoc:1.0\">";
    if text.matches(usual).count() == 1 {
        let documents = |body: mcptt_codec::Body| {
            body.parts()
                .iter()
                .filter_map(|part| part.document().cloned())
                .collect::<Vec<_>>()
        };
        assert_eq!(
            signatures(text).map(documents),
            signatures(&text.replace(usual, &usual.replace('"', "'"))).map(documents)
        );
    }

    // The usual `EncryptedData`, which the parser steps over.
    let xml = text.replace("{}", &peer.element("<mcpttURI>sip:a@b</mcpttURI>"));
    let element = |xml: &str| {
        outcome(decode(
            INFO,
            xml.as_bytes(),
            &peer.key,
            &Policy::default().allow_unsigned(),
        ))
    };
    if !xml.contains("<![CDATA[") {
        let usual = "<EncryptionMethod Algorithm";
        assert_eq!(
            element(&xml).ok(),
            element(&xml.replace(usual, &usual.replace(' ', "\t"))).ok()
        );
    }

    // The repeats of an element. The first line is that element, and each `{value}` after it is a copy.
    check_repeats(text);
    if let Some((pattern, document)) = text.split_once('\n') {
        let copy = |piece: &str| match piece.split_once('}') {
            Some((value, rest)) => pattern.replacen("{}", value, 1) + rest,
            None => piece.to_owned(),
        };
        check_repeats(&String::from_iter(document.split('{').take(16).map(copy)));
    }

    // Text that is canonical as it stands. A reference forces the canonicaliser to read and escape it.
    if let Ok(quick) = canonical(&format!("<r>{text}</r>"), C14N, "")
        && !text.contains('<')
    {
        let general = canonical(&format!("<r>{text}&#32;</r>"), C14N, "").unwrap();
        assert_eq!(quick.replace("</r>", " </r>"), general);
    }

    // The tree that the writer builds, against the parser's. A lower limit on attributes forces the parser.
    let clear =
        Message::parse(text.as_bytes()).and_then(|it| it.decode(&PeerKeys::new(), &relaxed()));
    if let Some(body) = clear
        .ok()
        .filter(|_| text.starts_with('<') && !text.contains("body="))
    {
        let mut limits = Limits::default();
        limits.attributes -= 1;
        let written = |profile: Profile| {
            encode(
                &body,
                &Protection::new(&peer.key, &profile.without_signatures()),
            )
            .ok()
            .map(|wire| skeleton(wire.bytes()))
        };
        assert_eq!(
            written(Profile::default()),
            written(Profile::default().with_limits(limits))
        );
    }
}));
