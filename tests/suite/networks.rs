//! What real networks send, and the standards allow.

use mcptt_codec::ErrorKind::*;
use mcptt_codec::model::ResourceLists;
use mcptt_codec::{Message, Policy, Protection, Referral, decode};

use crate::common::*;
use crate::peer::INFO;

#[test]
fn valid_header_syntax_is_read() {
    for name in ["cid-comment.mime", "rfc2231.mime", "vendor-signature-element.sip"] {
        let received = receive_message(case(name)).unwrap();
        assert!(received.is_signed() && received.deviations().is_empty(), "{name}");
        assert!(params(&received).request_uri.is_some(), "{name}");
    }
    assert_eq!(receive_message(case("slash-sws.sip")).unwrap().sdp().unwrap(), b"v=0\r\n");

    let read = |content_type: &str| decode(content_type, b"--a(b)\r\n\r\nx\r\n--a(b)--", &key(), &relaxed());
    for content_type in [
        "multipart (of \\) (nested) parts) / mixed; (the) boundary = \"a(b)\" (end)",
        "multipart/mixed;boundary*=us-ascii'en'a%28b%29",
        "multipart/mixed;boundary*1=\"b)\";boundary*0*=''a%28",
        "multipart/mixed;boundary=\"a(b)\";boundary*0=\"a(b)\"",
        "multipart/mixed;boundary=a(b)",
    ] {
        assert_eq!(read(content_type).unwrap().parts()[0].bytes().unwrap(), b"x", "{content_type}");
    }
    refused(read("multipart/mixed;boundary=c;boundary*0=\"a(b)\""), Conflict, "two boundary parameters");
    refused(read("multipart/mixed;boundary*0=a;boundary*2=b"), MalformedMime, "do not fit together");
    refused(read("multipart/mixed;boundary*0=a;boundary*0=b"), MalformedMime, "do not fit together");
}

#[test]
fn a_uris_headers_start_after_its_user_part() {
    let protected =
        Message::parse(&case("question-mark-in-user.xml")).unwrap().protect(&Protection::signed_only(&key()));
    assert!(text(&protected.unwrap()).contains("SignatureValue%3E"), "the inner body has its own signature");
    for (uri, target, parts) in [
        ("sip:g?x=1@mcptt.example?body=hello", "sip:g?x=1@mcptt.example", 1),
        ("sip:g?x=1@mcptt.example", "sip:g?x=1@mcptt.example", 0),
        ("sip:mcptt.example?body=a@b", "sip:mcptt.example", 1),
    ] {
        let referral = Referral::from_entry(ResourceLists::of([uri]).entries().next().unwrap()).unwrap();
        assert_eq!((referral.target.as_str(), referral.body.parts().len()), (target, parts));
    }
}

#[test]
fn legacy_encodings_are_read_and_kept() {
    assert_eq!(params(&read_clear(case("euc-kr.xml")).unwrap()).mc_org.as_deref(), Some("소방서"));
    // The octets are Python's for each text. The second of 表 is a backslash in ASCII.
    for (label, octets, expected) in [
        ("Shift_JIS", &b"\x8f\xc1\x96\x68\x95\x5c"[..], "消防表"),
        ("GBK", b"\xcf\xfb\xb7\xc0", "消防"),
        ("Big5", b"\xae\xf8\xa8\xbe", "消防"),
        ("windows-1251", b"\xcc\xd7\xd1", "МЧС"),
        ("KOI8-R", b"\xed\xfe\xf3", "МЧС"),
        ("ISO-8859-2", b"\xa3\xf3d\xbc", "Łódź"),
    ] {
        let xml = format!("<?xml version='1.0' encoding='{label}'?>{}", info("<mcptt-client-id>|</mcptt-client-id>"));
        let (before, after) = xml.split_once('|').unwrap();
        let protected = protect([before.as_bytes(), octets, after.as_bytes()].concat()).unwrap();
        assert_eq!(params(&receive_message(&protected).unwrap()).client_id.as_deref(), Some(expected));
        assert!(open(&protected).unwrap().windows(octets.len()).any(|window| window == octets), "{label}");
    }
    let cut = decode(&format!("{INFO};charset=euc-kr"), b"<mcpttinfo>\xbc</mcpttinfo>", &key(), &relaxed());
    refused(cut, Charset, "invalid EUC-KR");
}

#[test]
fn a_document_declared_ascii_stays_ascii() {
    let opened = Message::parse(&case("us-ascii.xml")).unwrap().open(&key(), &Policy::default().allow_unsigned());
    let opened = text(&opened.unwrap());
    assert!(opened.is_ascii() && opened.contains("&#"), "{opened}");
}
