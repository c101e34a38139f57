//! Multiparts and SIP messages: read as they come, and changed only where they must be.

use mcptt_codec::ErrorKind::*;
use mcptt_codec::{
    Body, DeviationKind, Message, Part, Policy, Protection, decode, encode, encode_into,
};

use crate::common::*;
use crate::peer::{INFO, Peer, base64};

fn contents(content_type: &str, body: &str) -> Result<Vec<String>, mcptt_codec::Error> {
    let received = decode(content_type, body.as_bytes(), &key(), &relaxed())?;
    assert_eq!(
        mcptt_codec::open(content_type, body.as_bytes(), &key(), &relaxed())?.bytes(),
        body.as_bytes()
    );
    Ok(received
        .parts()
        .iter()
        .map(|part| text(part.bytes().unwrap()))
        .collect())
}

/// Cases 9, 10 and 11 of the public bug reports come first.
#[test]
fn a_multipart_is_split_exactly() {
    const B: &str = "multipart/mixed;boundary=b";
    let cases: [(&str, &str, &[&str]); 12] = [
        (
            "multipart/mixed;boundary=\"b\"",
            "--b\r\nContent-Type: text/plain\r\n\r\nx\r\n--b--",
            &["x"],
        ),
        (
            B,
            "--b\r\nContent-Type: application/xml\r\n\r\n<a>\r\n\r\n</a>\r\n--b--",
            &["<a>\r\n\r\n</a>"],
        ),
        (
            B,
            "--b\r\nContent-Type: application/xml\r\n\r\n<a/>\n\r\n--b--",
            &["<a/>\n"],
        ),
        (
            B,
            "--b\nContent-Type: a/b\n\nx\n\n--b\n\ny\n--b--\n",
            &["x\n", "y"],
        ),
        (
            B,
            "preamble\r\n--b \t\r\n\r\nx\r\n--b-- \r\nepilogue",
            &["x"],
        ),
        (
            B,
            "--b\r\n\r\nx --b\r\n--c\r\n --b\r\n--b--",
            &["x --b\r\n--c\r\n --b"],
        ),
        (
            B,
            "--b\r\nCONTENT-TYPE :\r\n\tA/B;\r\n x=y\r\ncontent-length:   1\r\n\r\nx\r\n--b--",
            &["x"],
        ),
        (
            B,
            "--b\r\nContent-Transfer-Encoding: BASE64\r\n\r\neH\r\nl6\r\n--b--",
            &["xyz"],
        ),
        (
            B,
            "--b\r\nContent-Type: a/b\r\n\r\n--b\r\n\r\n\r\n--b--",
            &["", ""],
        ),
        (
            "Multipart/Related; type=\"a;boundary=c\";\r\n BOUNDARY = \"=_b \\\"1\"",
            "--=_b \"1\r\n\r\nx\r\n--=_b \"1--",
            &["x"],
        ),
        (
            "multipart/mixed;boundary=--",
            "----\r\n\r\nx\r\n------",
            &["x"],
        ),
        ("application/sdp", "v=0\r\n--b\r\n", &["v=0\r\n--b\r\n"]),
    ];
    for (content_type, body, expected) in cases {
        assert_eq!(contents(content_type, body).unwrap(), expected, "{body:?}");
    }
    for (content_type, body, kind, cause) in [
        (
            B,
            "--b\r\n\r\nx\r\n--b\r\n\r\ny",
            MalformedMime,
            "truncated",
        ),
        (
            B,
            "--b\r\n\r\nx\r\n--bb\r\n--b--",
            MalformedMime,
            "starts with the delimiter and goes on",
        ),
        (
            B,
            "--b\r\n\r\nx\r\n--b--x\r\n--b--",
            MalformedMime,
            "starts with the delimiter and goes on",
        ),
        (
            B,
            "--b\r\n\r\nx\r--b\r\n--b--",
            MalformedMime,
            "starts with the delimiter and goes on",
        ),
        (
            B,
            "--b x\r\n--b\r\n\r\nx\r\n--b--",
            MalformedMime,
            "starts with the delimiter and goes on",
        ),
        (B, "--c\r\n\r\nx\r\n--c--", MalformedMime, "does not occur"),
        (
            B,
            "--b\r\n<a xmlns:b='c'/>\r\n--b--",
            MalformedMime,
            "is the empty line missing",
        ),
        (
            B,
            "--b\r\n\r\nx\r\n--b--\r\n--b\r\n\r\ny\r\n--b--",
            MalformedMime,
            "follows the multipart's closing",
        ),
        (
            B,
            "--b\r\nContent-Type: a/b\r\nContent-Type: c/d\r\n\r\nx\r\n--b--",
            Conflict,
            "two Content-Type headers",
        ),
        (
            B,
            "--b\r\nContent-Transfer-Encoding: base64\r\n\r\n*\r\n--b--",
            MalformedMime,
            "not valid base64",
        ),
        (
            B,
            "--b\r\nContent-Type: text/xml\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\n<a/>\r\n--b--",
            MalformedMime,
            "not supported",
        ),
        (
            "multipart/mixed",
            "--b\r\n\r\nx\r\n--b--",
            MalformedMime,
            "boundary parameter is missing",
        ),
        (
            "multipart/mixed;boundary=b;boundary=c",
            "--b\r\n\r\nx\r\n--b--",
            Conflict,
            "two boundary parameters",
        ),
        (
            "multipart/mixed boundary=b",
            "--b\r\n\r\nx\r\n--b--",
            MalformedMime,
            "type/subtype",
        ),
    ] {
        refused(contents(content_type, body), kind, cause);
    }
}

#[test]
fn protect_and_open_restore_every_octet() {
    let xml = info(EMERGENCY);
    let binary: Vec<u8> = (0..=255).collect();
    for line_end in ["\r\n", "\n"] {
        let before = format!(
            "pre\n--b\nContent-Length: {}\ncontent-type: {INFO}; charset=utf-8\nX: 1\n\n{xml}\n--b \nContent-Type: application/mikey\n\n",
            xml.len()
        );
        let encoded = xml
            .replace("mcptt", "mcvideo")
            .as_bytes()
            .chunks(57)
            .map(base64)
            .collect::<Vec<_>>()
            .join("\n");
        let after = format!(
            "\n--b\nContent-Type: {}\nContent-Transfer-Encoding: base64\n\n{encoded}\n--b--\npost",
            INFO.replace("mcptt", "mcvideo")
        );
        let body = [
            before.replace('\n', line_end).as_bytes(),
            &binary,
            after.replace('\n', line_end).as_bytes(),
        ]
        .concat();
        let head = format!(
            "MESSAGE sip:a@x SIP/2.0\nFrom: \"\u{E9}\"\n  <sip:b@x>\nc: multipart/mixed; boundary=\"b\"\nl: {}\nX: 2\n\n",
            body.len()
        );
        let clear = [head.replace('\n', line_end).as_bytes(), &body].concat();

        let protected = protect(&clear).unwrap();
        assert!(
            !text(&protected).contains("mcpttBoolean")
                && protected.windows(256).any(|window| window == binary)
        );
        let received = Message::parse(&protected)
            .unwrap()
            .decode(&key(), &Policy::default())
            .unwrap();
        assert!(
            received
                .deviations()
                .iter()
                .all(|deviation| line_end == "\n" && deviation.to_string().contains("LF"))
        );
        assert_eq!(open(&protected).unwrap(), clear);
    }
}

#[test]
fn a_single_body_becomes_a_part_with_its_own_headers() {
    let xml = list("<list><entry uri='sip:a@x'/></list>");
    let clear = format!(
        "REFER sip:b@x SIP/2.0\r\nContent-ID: <l@x>\r\nContent-Type: application/resource-lists+xml\r\nCSeq: 1 REFER\r\nContent-Disposition: recipient-list\r\n\r\n{xml}"
    );
    let protected = protect(&clear).unwrap();
    let message = Message::parse(&protected).unwrap();
    let names: Vec<_> = message.headers().map(|(name, _)| name).collect();
    assert_eq!(names, ["Content-Type", "CSeq", "Content-Length"]);
    let received = message.decode(&key(), &Policy::default().strict()).unwrap();
    assert_eq!(
        received
            .part_by_url("<cid:l@x>")
            .unwrap()
            .header("content-disposition")
            .unwrap(),
        "recipient-list"
    );

    let unsigned = Message::parse(clear.as_bytes())
        .unwrap()
        .protect(&Protection::encrypted_only(&key()))
        .unwrap();
    assert!(unsigned.starts_with(clear.split("\r\n\r\n").next().unwrap().as_bytes()));
    assert!(
        protect(&xml)
            .unwrap()
            .starts_with(b"Content-Type: multipart/mixed;boundary=")
    );
}

#[test]
fn a_saved_message_is_read_as_editors_leave_it() {
    let original = testdata("emergency-call-clear.sip");
    let length = original
        .lines()
        .find(|line| line.starts_with("Content-Length"))
        .unwrap();
    for (saved, is_deviant) in [
        (original.replace("\r\n", "\n"), true),
        (original.trim_end().to_owned(), true),
        (edit(&original, length, "Content-Length: 12"), true),
        (format!("\u{FEFF}\r\n{original}\r\n\r\n"), false),
        (edit(&original, &format!("{length}\r\n"), ""), false),
        (
            edit(&original, "Content-Length", "L").replacen("Content-Type", "c", 1),
            false,
        ),
    ] {
        let received = read_clear(&saved).unwrap();
        assert_eq!(params(&received), params(&read_clear(&original).unwrap()));
        assert_eq!(
            kinds(received.deviations()),
            [DeviationKind::Framing][..usize::from(is_deviant)]
        );
        assert_eq!(
            Message::parse(saved.as_bytes())
                .unwrap()
                .start_line()
                .unwrap(),
            "INVITE sip:participating@mcptt.example SIP/2.0"
        );
    }
    refused(
        read_clear(&original[..original.len() - 40]),
        MalformedMime,
        "truncated",
    );
    refused(
        read_clear(&original[..original.find("Call-ID").unwrap()]),
        MalformedMime,
        "truncated",
    );
    refused(
        read_clear("SIP/2.0 200 OK\r\nc: application/sdp\r\nl: 90\r\n\r\nv=0"),
        MalformedMime,
        "3 of its 90 octets",
    );
    refused(
        read_clear(original.repeat(2)),
        MalformedMime,
        "a second SIP message",
    );
    refused(read_clear("hello"), MalformedMime, "no SIP message");
    refused(read_clear(" \r\n"), MalformedMime, "the message is empty");
    refused(
        read_clear(original.replace("\r\n", "\r")),
        MalformedMime,
        "CR alone",
    );
    refused(
        read_clear(edit(&original, "Content-Type", "e: gzip\r\nContent-Type")),
        MalformedMime,
        "Content-Encoding",
    );
    assert_eq!(
        *read_clear("SIP/2.0 100 Trying\r\nContent-Length: 0\r\n\r\n").unwrap(),
        Body::new()
    );
}

#[test]
fn converted_line_ends_are_named_when_they_break_a_signature() {
    refused(
        open(testdata("emergency-call.sip").replace("\r\n", "\n")),
        DigestMismatch,
        "line ends",
    );
    let with_line_feeds = text(&Peer::client().signed(&[(INFO, info("\n"))]));
    refused(
        receive(edit(with_line_feeds, ">\n<", ">\r\n<")),
        DigestMismatch,
        "line ends",
    );
}

#[test]
fn other_parts_pass_through_the_models_untouched() {
    let message = "Content-Type: multipart/related;type=\"a/b\";boundary=b\r\n\r\n--b\r\nContent-Type: a/b;c=d\r\nContent-Transfer-Encoding: base64\r\n\r\neH\r\nl6\r\n--b--";
    let wire = encode(&read_clear(message).unwrap(), &Protection::full(&key())).unwrap();
    assert!(
        wire.content_type()
            .starts_with("multipart/related;type=\"a/b\";boundary=")
    );
    assert!(text(wire.bytes()).contains(
        "\r\nContent-Type: a/b;c=d\r\nContent-Transfer-Encoding: base64\r\n\r\neH\r\nl6\r\n--"
    ));
}

#[test]
fn encoding_into_a_buffer_appends_all_or_nothing() {
    let mut buffer = b"head".to_vec();
    assert_eq!(
        encode_into(
            &Body::new().with_sdp("v=0"),
            &Protection::none(),
            &mut buffer
        )
        .unwrap(),
        "application/sdp"
    );
    let too_many: Body = vec![Part::new("a/b", "x"); 257].into_iter().collect();
    refused(
        encode_into(&too_many, &Protection::none(), &mut buffer),
        LimitExceeded,
        "parts",
    );
    assert_eq!(buffer, b"headv=0");
}

/// Found by the `multipart` fuzz target.
#[test]
fn an_inner_messages_encoding_header_follows_its_body() {
    let message = "Content-Type: message/sip\r\n\r\nINFO sip:a@x SIP/2.0\r\nContent-Type: a/b\r\nContent-Encoding: gzip\r\n\r\nx";
    let again = receive_wire(
        &encode(&read_clear(message).unwrap(), &Protection::full(&key())).unwrap(),
        &key(),
    );
    assert_eq!(
        again.parts()[0].body().unwrap().parts()[0]
            .header("Content-Encoding")
            .unwrap(),
        "gzip"
    );
}
