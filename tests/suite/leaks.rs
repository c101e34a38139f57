//! Sending fails closed.

mod anywhere;
mod exposed;

use mcptt_codec::ErrorKind::*;
use mcptt_codec::model::ResourceLists;
use mcptt_codec::{Body, Message, Part, Policy, Profile, Protection, encode};

use crate::common::*;
use crate::peer::{INFO, Peer, base64};

const SECRET: &str =
    "<mcptt-request-uri type=\"Normal\"><mcpttURI>sip:SECRET@x</mcpttURI></mcptt-request-uri>";

/// The inputs of `testdata/cases/` that cannot be protected, and where their document stands.
pub const REFUSED: [(&str, &str); 9] = [
    ("leak-cdata-in-known.sip", "in a value"),
    (
        "leak-comment-entry.sip",
        "`entry/@uri` would be sent in clear",
    ),
    ("leak-refer-to-hdr.sip", "in the headers"),
    (
        "leak-blank-line-in-headers.sip",
        "in a body of another media type",
    ),
    ("leak-double-spaced.sip", "in a body of another media type"),
    (
        "leak-indented-boundary.sip",
        "in a body of another media type",
    ),
    (
        "leak-info-labelled-text.sip",
        "in a body of another media type",
    ),
    (
        "leak-multipart-labelled-sdp.sip",
        "in a body of another media type",
    ),
    ("leak-preamble.mime", "outside the parts"),
];

fn utf16(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

fn base64_lines(octets: &[u8]) -> String {
    octets
        .chunks(57)
        .map(base64)
        .collect::<Vec<_>>()
        .join("\r\n")
}

#[test]
fn a_document_in_a_wrong_place_is_refused() {
    for (name, cause) in REFUSED {
        refused(protect(case(name)), WouldLeak, cause);
    }
    let prefixed = info(SECRET)
        .replace("</", "{")
        .replace('<', "<m:")
        .replace('{', "</m:")
        .replace("xmlns", "xmlns:m");
    for document in [
        info(SECRET).into_bytes(),
        prefixed.into_bytes(),
        utf16(&info(SECRET)),
        base64_lines(&utf16(&info(SECRET))).into_bytes(),
        format!("<mcpttinfo>{SECRET}").into_bytes(),
        SECRET.into(),
        b"<presence entity='sip:SECRET@x'/>".into(),
        b"<resource-lists><list><entry uri='sip:SECRET@x'/></list></resource-lists>".into(),
    ] {
        refused(
            encode(
                &Body::new().with(Part::new("text/plain", document)),
                &Protection::full(&key()),
            ),
            WouldLeak,
            "text/plain",
        );
    }
    let document = info(SECRET);
    for (clear, cause) in [
        (
            format!(
                "Content-Type: multipart/mixed;boundary=b\r\n\r\n--b\r\n\r\nx\r\n--b--\r\n{document}"
            ),
            "outside the parts",
        ),
        (
            format!("Content-Type: text/plain\r\nSubject: x\r\n {document}\r\n\r\nx"),
            "in the headers",
        ),
        (
            format!("Content-Type: text/xml\r\n\r\n<envelope>{document}</envelope>"),
            "inside another document",
        ),
        (
            format!("Content-Type: text/xml\r\n\r\n<a><![CDATA[{document}]]></a>"),
            "inside another document",
        ),
        (list(&document), "inside another document"),
        (info(&format!("<!-- {SECRET} -->")), "in a comment"),
        (format!("<!-- {document} -->{}", info("")), "in a comment"),
    ] {
        refused(protect(clear), WouldLeak, cause);
    }
}

#[test]
fn a_document_whose_type_is_beyond_doubt_is_protected() {
    let typed = |content_type: &str| {
        format!("Content-Type: {content_type}\r\n\r\n{}", info(SECRET)).into_bytes()
    };
    for clear in [
        case("leak-type-comment.sip"),
        case("leak-upper.sip"),
        typed(&format!("\"{INFO}\"")),
        typed(&format!("'{INFO}'; charset=utf-8")),
        typed(&INFO.replace('/', " / ")),
        b"Content-Type: application/cpim-pidf+xml\r\n\r\n<presence entity='sip:SECRET@x'/>"
            .to_vec(),
    ] {
        let protected = protect(&clear).unwrap();
        assert!(!text(&protected).contains("SECRET"), "{}", text(&clear));
        assert!(text(&open(protected).unwrap()).contains("SECRET"));
    }
}

#[test]
fn ordinary_parts_pass_and_so_does_what_the_caller_names() {
    let prose = "Is <mcpttinfo> in annex F? Use <presence> or <b>not</b>, and <emergency-ind>, or <alert-ind/>. \
        <user>Ann</user> <sip:originated-by@x> From: <sip:presence@x>\r\nQUJD\r\n";
    let binary: Vec<u8> = (0..=255).cycle().take(4096).collect();
    let body = Body::new()
        .with_sdp("v=0\r\n")
        .with(Part::new("text/plain", prose))
        .with(Part::new("a/b", binary));
    assert_eq!(
        *receive_wire(&encode(&body, &Protection::full(&key())).unwrap(), &key()),
        body
    );

    for media_type in ["text/plain", "application/xml"] {
        let quoting = Body::new().with(Part::new(media_type, info(SECRET)));
        encode(&quoting, &Protection::full(&key())).unwrap_err();
        let profile = Profile::default().pass_through(media_type).unwrap();
        assert!(
            text(
                encode(&quoting, &Protection::new(&key(), &profile))
                    .unwrap()
                    .bytes()
            )
            .contains(&info(SECRET))
        );
    }
    for media_type in [INFO, "multipart/mixed", "plain"] {
        refused(
            Profile::default().pass_through(media_type),
            InvalidValue,
            "no media type that can pass through",
        );
    }
}

/// Every way to damage one line of the framing, and each of its characters.
fn damaged(lines: &[Vec<u8>], at: usize) -> Vec<Vec<u8>> {
    let line = &lines[at][..];
    let mut replacements = vec![
        Vec::new(),
        [line, b"\r\n", line, b"\r\n"].concat(),
        line.to_vec(),
    ];
    for [before, after] in [
        ["\r\n", "\r\n"],
        ["", "\r\n\r\n"],
        [" ", "\r\n"],
        ["\t", "\r\n"],
        ["", " x\r\n"],
        ["", "\r"],
        ["", "\n"],
        ["\"", "\"\r\n"],
    ] {
        replacements.push([before.as_bytes(), line, after.as_bytes()].concat());
    }
    for cut in 0..line.len() {
        for inserted in ["", "x", "\r\n"] {
            replacements
                .push([&line[..cut], inserted.as_bytes(), &line[cut + 1..], b"\r\n"].concat());
        }
    }
    let joined = |lines: &[Vec<u8>]| {
        lines
            .iter()
            .flat_map(|line| [line, &b"\r\n"[..]].concat())
            .collect::<Vec<_>>()
    };
    replacements
        .iter()
        .map(|new| [&joined(&lines[..at]), &new[..], &joined(&lines[at + 1..])].concat())
        .collect()
}

#[test]
fn no_damage_to_the_framing_lets_a_secret_out() {
    let entries = list("<list><entry uri='sip:SECRET@x'/></list>");
    for (encoding, document) in [
        ("8bit", info(SECRET).into_bytes()),
        ("binary", utf16(&format!("\u{FEFF}{}", info(SECRET)))),
        ("base64", base64_lines(info(SECRET).as_bytes()).into_bytes()),
    ] {
        let framing = format!(
            "INVITE sip:a@x SIP/2.0|Content-Type: multipart/mixed;boundary=b||--b|Content-Type: application/sdp||v=0|\
             --b|Content-Type: {INFO}|Content-Transfer-Encoding: {encoding}||INFO|--b|Content-Type: message/sip||\
             MESSAGE sip:a@x SIP/2.0|Content-Type: application/resource-lists+xml||LIST|--b--"
        );
        let content = |line| match line {
            "INFO" => document.clone(),
            "LIST" => entries.clone().into_bytes(),
            other => Vec::from(other),
        };
        let lines: Vec<_> = framing.split('|').map(content).collect();
        let encoded_secret = &base64(info(SECRET))[152..176];
        let shows_secret = |octets: &[u8]| {
            ["SECRET", encoded_secret]
                .iter()
                .any(|it| text(octets).replace(['\0', '\r', '\n'], "").contains(it))
        };
        assert!(shows_secret(&document));
        let (mut protected, mut refused) = (0, 0);
        for at in (0..lines.len()).filter(|&at| lines[at].len() < 60) {
            for message in damaged(&lines, at) {
                match protect(&message) {
                    Ok(output) if shows_secret(&output) => panic!("{}", text(&output)),
                    Ok(_) => protected += 1,
                    Err(_) => refused += 1,
                }
            }
        }
        assert!(
            protected > 100 && refused > 100,
            "{protected} were protected and {refused} refused"
        );
    }
}

#[test]
fn the_path_that_the_json_suggests_works() {
    let alias = info("<anyExt><binding-fa-uri>sip:SECRET@x</binding-fa-uri></anyExt>");
    let external = list("<list><external anchor='http://SECRET'/></list>");
    for (path, xml) in [
        ("mcptt-Params/binding-fa-uri", &alias),
        ("/mcpttinfo/mcptt-Params/binding-fa-uri", &alias),
        ("mcptt-Params/anyExt/binding-fa-uri", &alias),
        ("resource-lists/list/members/external/anchor", &external),
        ("external/@anchor", &external),
    ] {
        let (body, profile) = (
            read_clear(xml).unwrap(),
            Profile::default().also_encrypt(path).unwrap(),
        );
        assert!(text(encode(&body, &Protection::full(&key())).unwrap().bytes()).contains("SECRET"));
        assert!(
            !text(
                encode(&body, &Protection::new(&key(), &profile))
                    .unwrap()
                    .bytes()
            )
            .contains("SECRET"),
            "{path}"
        );
        assert_eq!(profile.unknown_paths().count(), 0);
    }
}

#[test]
fn a_path_that_can_match_nothing_is_reported() {
    for (path, cause) in [
        ("mcptt-params/MC-ORG", "did you mean `mcptt-Params/mc-org`?"),
        ("binding_fa_uri", "did you mean `binding-fa-uri`?"),
        (
            "mcptt-Params/mc-orgg",
            "did you mean `mcptt-Params/mc-org`?",
        ),
        ("/mcpttinfo/mc-org", "not nested so in `mcpttinfo`"),
    ] {
        refused(Profile::default().also_encrypt(path), InvalidValue, cause);
        refused(Profile::default().exempt(path), InvalidValue, cause);
    }
    let profile = Profile::default()
        .also_encrypt("mcptt-Params/train")
        .unwrap()
        .exempt("list/@uri")
        .unwrap();
    assert_eq!(
        profile.unknown_paths().collect::<Vec<_>>(),
        ["mcptt-Params/train", "list/@uri"]
    );
}

#[test]
fn entries_cloned_out_of_an_encrypted_list_stay_hidden() {
    let peer = Peer::client();
    let entries =
        "<entry uri='sip:a@x'><display-name>SECRET</display-name></entry><entry uri='sip:b@x'/>";
    for xml in [
        list(&peer.element(format!("<list>{entries}</list>"))),
        list(&format!("<list>{}</list>", peer.element(entries))),
    ] {
        let received = receive(peer.signed(&[("application/resource-lists+xml", xml)])).unwrap();
        let all: Vec<_> = received
            .get::<ResourceLists>()
            .unwrap()
            .entries()
            .cloned()
            .collect();
        let send = |entries: &[_]| {
            let body = Body::new().with(entries.iter().cloned().collect::<ResourceLists>());
            let wire = encode(&body, &Protection::full(&key())).unwrap();
            assert_eq!(*receive_wire(&wire, &key()), body);
            text(wire.bytes())
        };
        assert!(!send(&all[..1]).contains("SECRET"));
        assert!(
            send(&all[1..]).contains("<entry uri=\"sip:"),
            "an entry with only a URI needs no more"
        );
    }
}

#[test]
fn a_relay_drops_the_access_token_in_any_form() {
    for token in [
        "<mcptt-access-token type='Normal'><mcpttString>SECRET</mcpttString></mcptt-access-token>",
        "<mcptt-access-token type='Encrypted'><mcpttString>SECRET</mcpttString></mcptt-access-token>",
        "<anyExt><v:mcptt-access-token xmlns:v='urn:v'>SECRET</v:mcptt-access-token></anyExt>",
    ] {
        let received = read_clear(info(token)).unwrap().into_inner();
        let clear = |body: &Body| text(encode(body, &Protection::none()).unwrap().bytes());
        assert!(clear(&received).contains("SECRET"));
        assert!(
            !clear(&relayed("MESSAGE", received)).contains("SECRET"),
            "{token}"
        );
    }
}

#[test]
fn rule_8_debug_of_an_opened_message_shows_no_octets() {
    let protected = protect(testdata("bodies/mcptt-info.xml")).unwrap();
    let opened = Message::parse(&protected)
        .unwrap()
        .open(&key(), &Policy::default())
        .unwrap();
    assert_eq!(
        format!("{opened:?}"),
        "Received { key_ids: [KeyId(2bfef3fe)], signed: true, deviations: [], .. }"
    );
}

#[test]
fn a_relabelled_list_is_noticed_even_when_its_entries_are_hidden_by_encryption() {
    use crate::peer::{MULTIPART, Peer};
    let peer = Peer::client();
    let content = peer.element("<list><entry uri=\"sip:bob@mcptt.example\"/></list>");
    let list = format!("<resource-lists>{content}</resource-lists>");
    let message = peer.signed(&[("application/vnd.example+xml", &list)]);
    let outcome = mcptt_codec::decode(MULTIPART, &message, &peer.key, &Policy::default());
    assert_eq!(outcome.unwrap_err().kind(), UnexpectedRoot);
}
