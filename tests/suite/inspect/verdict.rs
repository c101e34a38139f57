//! "ok" is earned: each signature was verified, and each ciphertext opened.

use proptest::prelude::*;

use super::layouts::READ;
use super::wrap::udp;
use super::*;

/// Changes the lines of a message at one place.
type Damage = fn(&mut Vec<String>, usize);

const DAMAGES: [Damage; 16] = [
    |lines, at| drop(lines.remove(at)),
    |lines, at| lines.insert(at, lines[at].clone()),
    |lines, at| lines.insert(at, "\r\n".into()),
    |lines, at| lines.insert(at, "12:00:01 the log's own line\n".into()),
    |lines, at| lines.insert(at, "--call--\r\n".into()),
    |lines, at| lines.insert(at, "Content-Length: 0\r\n".into()),
    |lines, at| lines.swap(at, at.saturating_sub(1)),
    |lines, at| lines[at].insert(0, ' '),
    |lines, at| lines[at].insert_str(0, "X-"),
    |lines, at| lines[at] = lines[at].trim_end().into(),
    |lines, at| lines[at] = lines[at].replace("\r\n", "--\r\n"),
    |lines, at| lines[at] = lines[at].replacen(':', "", 1),
    |lines, at| lines[at] = lines[at].replace(['1', '2', '3', '6', '8'], "0"),
    |lines, at| lines[at] = lines[at].replace("multipart/", "text/").replace("+xml", ""),
    |lines, at| {
        lines[at] = lines[at]
            .replace("signed+xml", "other+xml")
            .replace("=call", "=cal")
    },
    |lines, at| {
        lines[at..]
            .iter_mut()
            .for_each(|line| line.insert_str(0, "> "))
    },
];

/// The signed call; and one encrypted part with compact headers, as a message with nothing else to show.
fn tampered() -> [String; 2] {
    let ciphertext = edit(
        Peer::client().element("x"),
        "<CipherValue>",
        "<CipherValue>AAAA",
    );
    let xml = info(&format!("\r\n<mc-org>{ciphertext}</mc-org>\r\n")) + "\r\n";
    [
        edit(call(), "prearranged", "prearrangeD"),
        text(&request(&format!("c: {INFO}"), xml)),
    ]
}

/// The message with the damage at each place.
fn damaged(message: &str, damage: Damage) -> Vec<String> {
    let lines = Vec::from_iter(message.split_inclusive('\n').map(String::from));
    let at_place = |at| {
        let mut lines = lines.clone();
        damage(&mut lines, at);
        lines.concat()
    };
    let bears_protection = |it: &String| it.contains("Value>");
    (0..lines.len())
        .map(at_place)
        .filter(bears_protection)
        .collect()
}

/// Whatever the damage leaves of a message that is no longer the call, it is not "ok" either.
fn is_never_ok(input: impl AsRef<[u8]>) -> Result<(), String> {
    let found = inspect(input);
    let passed = found.iter().find(|report| report["status"] == "ok");
    passed.map_or(Ok(()), |report| Err(report.to_string()))
}

#[test]
fn a_tampered_call_is_never_ok_with_any_one_line_damaged() {
    for (number, damage) in DAMAGES.into_iter().enumerate() {
        let messages = tampered().map(|it| damaged(&it, damage)).concat();
        let datagrams = Vec::from_iter(messages.iter().map(|it| udp(5060, it.as_bytes())));
        let streams = (1..)
            .zip(&messages)
            .map(|(port, it)| wrap::tcp(port, 0, it.as_bytes()));
        for (carrier, input) in [
            ("UDP", pcap(&datagrams)),
            ("TCP", pcap(&Vec::from_iter(streams))),
            ("file", messages.concat().into_bytes()),
            ("log", messages.join("12:00 sent\n").into_bytes()),
        ] {
            assert_eq!(is_never_ok(input), Ok(()), "damage {number} in {carrier}");
        }
    }
}

#[test]
fn a_tampered_call_is_never_ok_in_any_layout_with_any_one_damage() {
    let samples = tampered();
    let choices = (
        0..samples.len(),
        0..READ.len(),
        0..DAMAGES.len(),
        any::<prop::sample::Index>(),
    );
    let outcome = seeded(600).run(&choices, |(sample, layout, damage, place)| {
        let log = READ[layout].1(place.get::<String>(&damaged(&samples[sample], DAMAGES[damage])));
        prop_assert_eq!(is_never_ok(&log), Ok(()), "{}", log);
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn a_tampered_call_fails_in_each_layout() {
    for (name, write) in READ {
        let found = inspect(write(&tampered()[0]));
        assert!(
            found[0]["error"]
                .to_string()
                .contains("the digest does not match"),
            "{name}"
        );
    }
}

#[test]
fn protection_that_is_passed_by_is_named_with_its_place() {
    let peer = Peer::client();
    let signed = text(&peer.signed(&[(INFO, info(EMERGENCY))]));
    let ciphertext = peer.element("x");
    let boundary = &signed.lines().next().unwrap()["--".len()..];
    let with = |media_type: &str, body: &str| request(&format!("c: {media_type}"), body);
    let in_a_header = format!(
        "Refer-To: <sip:a@b?body={}>",
        crate::sample::escape(&signed)
    );
    let beside = |xml: &str| {
        with(
            MULTIPART,
            &edit(&signed, "</signatures>", &format!("{xml}</signatures>")),
        )
    };
    let sdp = "v=0\r\no=- 1 1 IN IP4 192.0.2.7\r\ns=-\r\nt=0 0\r\n".repeat(2)
        + "a=key-mgmt:mikey AQAFgM0X\r\n";
    for (message, cause) in [
        (with("text/plain", &signed), "a signature inside the body"),
        (
            with("text/plain", &base64(&signed)),
            "a signature inside the body",
        ),
        (
            with("message/sipfrag", &ciphertext),
            "a ciphertext inside the body",
        ),
        (
            with("text/plain", &peer.uri("sip:a@b")),
            "a ciphertext inside the body",
        ),
        (
            with(INFO, &info(&format!("<!--{ciphertext}-->"))),
            "a ciphertext inside the body",
        ),
        (
            with(
                INFO,
                &info(&format!(
                    "<mc-org>{}</mc-org>",
                    ciphertext.replace('<', "&lt;")
                )),
            ),
            "a ciphertext inside the body",
        ),
        (
            with(MULTIPART, &edit(&signed, "mcptt-signed+xml", "other+xml")),
            "a signature inside part 2",
        ),
        (beside(&ciphertext), "a ciphertext inside the body"),
        (
            beside(&format!("<!--{}-->", peer.signature(""))),
            "a signature inside the body",
        ),
        (
            beside(&format!("<?a {}?>", peer.signature(""))),
            "a signature inside the body",
        ),
        (
            with(
                MULTIPART,
                "--peer\r\nc: text/plain\r\ne: gzip\r\n\r\nx\r\n--peer--"
                    .replace("peer", boundary)
                    .as_str(),
            ),
            "compressed data inside part 1",
        ),
        (
            [options(1), signed.clone().into_bytes()].concat(),
            "it has no body, but a signature",
        ),
        (
            request("c: application/gzip", layers::gzip(signed.as_bytes())),
            "compressed data inside the body",
        ),
        (
            b"INFO sip:a@b SIP/2.0\r\n\r\n".to_vec(),
            "it is a start line alone",
        ),
        (request(&in_a_header, ""), "a signature in the headers"),
        (
            with("application/sdp", &sdp),
            "a MIKEY message inside the body",
        ),
        (
            with("application/pkcs7-mime", "0"),
            "S/MIME inside the body",
        ),
        (
            with("application/vnd.3gpp.mcdata-payload", "\x43"),
            "MCData's own protection",
        ),
        (
            testdata("register.sip").into_bytes(),
            "its MIKEY message needs the receiver's key set",
        ),
        (
            with(MULTIPART, ""),
            "its Content-Type announces XML or a multipart",
        ),
    ] {
        let outcome = run("inspect --keys KEYS --json -", &message);
        let report = reports(&outcome).remove(0);
        let said = report["not-checked"].as_str().unwrap_or_default();
        assert!(
            outcome.status == 0 && report["status"] == "unchecked" && said.starts_with(cause),
            "{cause}: {report}"
        );
        assert!(shown(&message).contains(&format!("  not checked: {cause}")));
    }
    for (message, cause) in [
        (
            with(MULTIPART, &format!("{signed}{ciphertext}")),
            "a ciphertext stands outside the delimiters of the body",
        ),
        (
            request("X: y", format!("X: z\r\n\r\n{ciphertext}")),
            "a ciphertext stands in the body, which has no Content-Type",
        ),
    ] {
        assert_eq!(
            verdicts(&[udp(5060, &message)]),
            [format!("the framing is broken: {cause}")]
        );
    }
}

#[test]
fn prose_and_unprotected_data_are_no_protection() {
    let prose = "the SignatureValue and the CipherValue of the last message were wrong; please send it once more";
    let messages = [
        request(&format!("Warning: 399 a \"{prose}\""), ""),
        request("c: application/vnd.3gpp.mcdata-payload", [0x03, 0x01]),
    ];
    assert_eq!(
        field(&inspect(messages.concat()), "status"),
        json!(["ok", "ok"])
    );
}

#[test]
fn the_kms_cannot_give_an_spk_but_a_key_file_could_have() {
    let clear = testdata("emergency-call-clear.sip");
    let under = |id: &str| {
        let keys = scratch(key_entry(id, 7, "sip:a@b"));
        execute(&mut command("protect --keys $1", &[&keys]), &clear).ok()
    };
    let kms = ["certificate", "server"].map(|name| testdata_path(&format!("kms/{name}.xml")));
    let input = [under("30000007"), under("20000007")].concat();
    let found = reports(&execute(
        &mut command("inspect --json --kms $1 --kms $2 -", &[&kms[0], &kms[1]]),
        &input,
    ));
    assert_eq!(field(&found, "status"), json!(["unchecked", "failed"]));
    assert_eq!(
        field(&inspect(&input), "status"),
        json!(["failed", "failed"])
    );
}
