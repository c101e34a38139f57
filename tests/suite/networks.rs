//! What real networks send, and the standards allow.

use mcptt_codec::ErrorKind::*;
use mcptt_codec::model::ResourceLists;
use mcptt_codec::procedure::{Procedure, RequestKind};
use mcptt_codec::{DeviationKind, Message, Policy, Protection, Referral, decode};

use crate::common::*;
use crate::peer::{INFO, Peer};

#[test]
fn a_third_party_register_is_read_and_nothing_else_is_weakened() {
    let register = text(&case("third-party-register.sip"));
    let received = receive_message(&register).unwrap();
    assert_eq!(
        Procedure::of(&received, RequestKind::Register)
            .unwrap()
            .to_string(),
        "service authorisation"
    );
    assert!(!received.is_signed());
    let service_info = register
        .lines()
        .find(|line| line.starts_with("<ims-3gpp"))
        .unwrap();
    let alone = |method| {
        format!(
            "{method} sip:a@x SIP/2.0\r\nContent-Type: application/3gpp-ims+xml\r\n\r\n{service_info}"
        )
    };
    receive_message(alone("REGISTER")).unwrap();

    let beside_a_call = format!(
        "--hb-7\r\nContent-Type: application/3gpp-ims+xml\r\n\r\n{service_info}\r\n--hb-7--"
    );
    for weakened in [
        edit(
            &register,
            "application/vnd.3gpp.mcptt-signed+xml",
            "text/plain",
        ),
        edit(&register, service_info, &info(EMERGENCY)),
        edit(
            &register,
            "001010000000001",
            &Peer::client().element("lifted"),
        ),
        edit(
            &register,
            "REGISTER sip:ims.example",
            "INVITE sip:ims.example",
        ),
        edit(case("emergency-no-fix.sip"), "--hb-7--", &beside_a_call),
        alone("INVITE"),
    ] {
        refused(receive_message(weakened), Unsigned, "no signature covers");
    }
}

#[test]
fn a_policy_can_exempt_one_media_type_from_signing() {
    const REGROUP: &str = "application/vnd.3gpp.mcptt-regroup+xml";
    let call = text(&case("regroup-unsigned.sip"));
    let under = |media_type: &str, message: &str| {
        Message::parse(message.as_bytes())
            .unwrap()
            .decode(&key(), &Policy::default().allow_unsigned_type(media_type))
    };
    refused(receive_message(&call), Unsigned, REGROUP);
    refused(under("application/pidf+xml", &call), Unsigned, REGROUP);
    let received = under(REGROUP, &call).unwrap();
    assert!(received.part(REGROUP).is_some() && !received.is_signed());

    let regroup = call
        .lines()
        .find(|line| line.starts_with("<mcpttregroup"))
        .unwrap();
    refused(
        under(REGROUP, &edit(&call, regroup, &info(EMERGENCY))),
        UnexpectedRoot,
        "mcpttregroup",
    );
}

#[test]
fn a_last_delimiter_without_its_hyphens_ends_the_multipart() {
    let message = text(&case("no-closing-dashes.sip"));
    let received = read_clear(&message).unwrap();
    assert_eq!(
        (received.parts().len(), kinds(received.deviations())),
        (2, vec![DeviationKind::Framing])
    );
    assert!(
        text(&protect(&message).unwrap())
            .trim_end()
            .ends_with("--b--")
    );
    refused(
        read_clear(edit(&message, "Content-Length: 3", "Content-Length: 9")),
        MalformedMime,
        "truncated",
    );
}

#[test]
fn another_formats_presence_passes_through() {
    let received = read_clear(case("cpim-pidf.sip")).unwrap();
    assert!(text(received.parts()[0].bytes().unwrap()).contains("<presentity"));
}

#[test]
fn valid_header_syntax_is_read() {
    for name in [
        "cid-comment.mime",
        "rfc2231.mime",
        "vendor-signature-element.sip",
    ] {
        let received = receive_message(case(name)).unwrap();
        assert!(
            received.is_signed() && received.deviations().is_empty(),
            "{name}"
        );
        assert!(params(&received).request_uri.is_some(), "{name}");
    }
    assert_eq!(
        receive_message(case("slash-sws.sip"))
            .unwrap()
            .sdp()
            .unwrap(),
        b"v=0\r\n"
    );

    let read = |content_type: &str| {
        decode(
            content_type,
            b"--a(b)\r\n\r\nx\r\n--a(b)--",
            &key(),
            &relaxed(),
        )
    };
    for content_type in [
        "multipart (of \\) (nested) parts) / mixed; (the) boundary = \"a(b)\" (end)",
        "multipart/mixed;boundary*=us-ascii'en'a%28b%29",
        "multipart/mixed;boundary*1=\"b)\";boundary*0*=''a%28",
        "multipart/mixed;boundary=\"a(b)\";boundary*0=\"a(b)\"",
        "multipart/mixed;boundary=a(b)",
    ] {
        assert_eq!(
            read(content_type).unwrap().parts()[0].bytes().unwrap(),
            b"x",
            "{content_type}"
        );
    }
    refused(
        read("multipart/mixed;boundary=c;boundary*0=\"a(b)\""),
        Conflict,
        "two boundary parameters",
    );
    refused(
        read("multipart/mixed;boundary*0=a;boundary*2=b"),
        MalformedMime,
        "do not fit together",
    );
    refused(
        read("multipart/mixed;boundary*0=a;boundary*0=b"),
        MalformedMime,
        "do not fit together",
    );
}

#[test]
fn a_uris_headers_start_after_its_user_part() {
    let protected = Message::parse(&case("question-mark-in-user.xml"))
        .unwrap()
        .protect(&Protection::signed_only(&key()));
    assert!(
        text(&protected.unwrap()).contains("SignatureValue%3E"),
        "the inner body has its own signature"
    );
    for (uri, target, parts) in [
        (
            "sip:g?x=1@mcptt.example?body=hello",
            "sip:g?x=1@mcptt.example",
            1,
        ),
        ("sip:g?x=1@mcptt.example", "sip:g?x=1@mcptt.example", 0),
        ("sip:mcptt.example?body=a@b", "sip:mcptt.example", 1),
    ] {
        let referral =
            Referral::from_entry(ResourceLists::of([uri]).entries().next().unwrap()).unwrap();
        assert_eq!(
            (referral.target.as_str(), referral.body.parts().len()),
            (target, parts)
        );
    }
}

#[test]
fn legacy_encodings_are_read_and_kept() {
    assert_eq!(
        params(&read_clear(case("euc-kr.xml")).unwrap())
            .mc_org
            .as_deref(),
        Some("소방서")
    );
    // The octets are Python's for each text. The second of 表 is a backslash in ASCII.
    for (label, octets, expected) in [
        ("Shift_JIS", &b"\x8f\xc1\x96\x68\x95\x5c"[..], "消防表"),
        ("GBK", b"\xcf\xfb\xb7\xc0", "消防"),
        ("Big5", b"\xae\xf8\xa8\xbe", "消防"),
        ("windows-1251", b"\xcc\xd7\xd1", "МЧС"),
        ("KOI8-R", b"\xed\xfe\xf3", "МЧС"),
        ("ISO-8859-2", b"\xa3\xf3d\xbc", "Łódź"),
    ] {
        let xml = format!(
            "<?xml version='1.0' encoding='{label}'?>{}",
            info("<mcptt-client-id>|</mcptt-client-id>")
        );
        let (before, after) = xml.split_once('|').unwrap();
        let protected = protect([before.as_bytes(), octets, after.as_bytes()].concat()).unwrap();
        assert_eq!(
            params(&receive_message(&protected).unwrap())
                .client_id
                .as_deref(),
            Some(expected)
        );
        assert!(
            open(&protected)
                .unwrap()
                .windows(octets.len())
                .any(|window| window == octets),
            "{label}"
        );
    }
    let cut = decode(
        &format!("{INFO};charset=euc-kr"),
        b"<mcpttinfo>\xbc</mcpttinfo>",
        &key(),
        &relaxed(),
    );
    refused(cut, Charset, "invalid EUC-KR");
}

#[test]
fn a_document_declared_ascii_stays_ascii() {
    let opened = Message::parse(&case("us-ascii.xml"))
        .unwrap()
        .open(&key(), &Policy::default().allow_unsigned());
    let opened = text(&opened.unwrap());
    assert!(opened.is_ascii() && opened.contains("&#"), "{opened}");
}
