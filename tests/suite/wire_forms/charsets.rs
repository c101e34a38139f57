//! No signature covers a part's `charset` parameter, so it must not decide what signed octets mean.

use mcptt_codec::{ErrorKind, Message, Policy};

use crate::common::*;
use crate::peer::{INFO, base64};

#[test]
fn a_charset_that_alone_decides_a_signed_value_is_refused() {
    let relabelled = case("charset-relabelled.sip");
    let message = Message::parse(&relabelled).unwrap();
    for policy in [Policy::default(), relaxed()] {
        let cause = "the charset parameter, which is not signed";
        let error = refused(message.decode(&key(), &policy), ErrorKind::Charset, cause);
        assert_eq!(error.warning().unwrap().code(), 139);
    }

    let named = Policy::default().allow_unsigned_type(INFO);
    let body = message.decode(&key(), &named).unwrap();
    assert_eq!(params(&body).mc_org.as_deref(), Some("Lіschzug"));
    assert!(!body.is_signed());
}

#[test]
fn a_document_gets_the_declaration_that_its_signature_needs() {
    let latin_1 = |text: &str| text.chars().map(|c| c as u8).collect::<Vec<_>>();
    let plain = info("<mc-org>Löschzug</mc-org>");
    let with_item = info(&format!("{EMERGENCY}<mc-org>Löschzug</mc-org>"));
    for (headers, document) in [
        ("ISO-8859-1", latin_1(&plain)),
        ("ISO-8859-15", latin_1(&with_item)),
        (
            "ISO-8859-1",
            latin_1(&format!("<?xml version='1.0'?>{plain}")),
        ),
        (
            "utf-8",
            format!("<?xml version='1.0' encoding='ISO-8859-1'?>{plain}").into(),
        ),
        (
            "latin1\r\nContent-Transfer-Encoding: base64",
            base64(latin_1(&plain)).into(),
        ),
    ] {
        let head = format!("Content-Type: {INFO};charset={headers}\r\n\r\n");
        let protected = protect([head.as_bytes(), &document].concat()).unwrap();
        let body = receive_message(protected).unwrap();
        assert_eq!(
            params(&body).mc_org.as_deref(),
            Some("Löschzug"),
            "{headers}"
        );
    }
}
