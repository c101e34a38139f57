//! Messages that a peer has validly signed and encrypted, so that the code behind verification is reached.
//!
//! In the input, `{{text}}` becomes an `EncryptedData` and `[[text]]` an encrypted URI. The input is also
//! signed as the content of a `SignedInfo`.
#![no_main]

use mcptt_codec::model::{
    ConferenceInfo, Document, KmsRedirectResponse, LocationInfo, MbmsUsage, MbsUsage, McpttInfo,
    MessageStoreControl, Presence, Regroup, ResourceLists, TransmissionRequest, XcapDiff,
};
use mcptt_codec::{Policy, Protection, decode, reprotect};
use mcptt_codec_fuzz::peer::{MULTIPART, Peer, with_signatures};
use mcptt_codec_fuzz::{check_stable, is_caution, may_be_refused_again};

const MEDIA_TYPES: [&str; 13] = [
    "application/vnd.example+xml",
    McpttInfo::MEDIA_TYPE,
    ResourceLists::MEDIA_TYPE,
    Presence::MEDIA_TYPE,
    Regroup::MEDIA_TYPE,
    LocationInfo::MEDIA_TYPE,
    ConferenceInfo::MEDIA_TYPE,
    XcapDiff::MEDIA_TYPE,
    MbmsUsage::MEDIA_TYPE,
    MbsUsage::MEDIA_TYPE,
    TransmissionRequest::MEDIA_TYPE,
    MessageStoreControl::MEDIA_TYPE,
    KmsRedirectResponse::MEDIA_TYPE,
];

thread_local!(static PEERS: (Peer, Peer) = (Peer::client(), Peer::server()));

fn substitute(
    mut text: String,
    open: &str,
    close: &str,
    encrypt: impl Fn(&str) -> String,
) -> String {
    for _ in 0..8 {
        let Some(start) = text.rfind(open) else { break };
        let Some(length) = text[start + 2..].find(close) else {
            break;
        };
        text.replace_range(
            start..start + length + 4,
            &encrypt(&text[start + 2..start + 2 + length]),
        );
    }
    text
}

libfuzzer_sys::fuzz_target!(|text: &str| PEERS.with(|(client, server)| {
    let policy = Policy::default().allow_clear();
    let xml = substitute(text.to_owned(), "[[", "]]", |value| client.uri(value));
    let xml = substitute(xml, "{{", "}}", |content| client.element(content));
    for media_type in MEDIA_TYPES {
        let message = client.signed(&[(media_type, &xml)]);
        let Ok(body) = decode(MULTIPART, &message, &client.key, &policy) else {
            continue;
        };
        check_stable(&body, &server.key);
        let next = reprotect(
            MULTIPART,
            &message,
            &client.key,
            &policy,
            &Protection::full(&server.key),
        );
        if let Err(error) = next.and_then(|next| {
            decode(
                next.content_type(),
                next.bytes(),
                &server.key,
                &Policy::default(),
            )
        }) {
            assert!(
                is_caution(&error) || may_be_refused_again(&body, &error),
                "{error}"
            );
        }
    }
    let _ = decode(
        MULTIPART,
        &with_signatures(&[(MEDIA_TYPES[0], "<a/>")], &client.signature(text)),
        &client.key,
        &policy,
    );
}));
