//! `mcptt-codec inspect`.

mod bounds;
pub mod cases;
mod export;
pub mod layers;
pub mod layouts;
#[cfg(unix)]
pub mod live;
mod logs;
mod procedures;
mod selection;
mod streams;
mod verdict;
pub mod wrap;

use std::io::Read;
use std::process::Stdio;

use etherparse::{
    IpFragOffset, IpNumber, Ipv4Header, Ipv6FragmentHeader, Ipv6Header, PacketBuilder, UdpHeader,
};
use proptest::test_runner::{Config, RngSeed, TestRunner};
use serde_json::{Value, json};

use crate::cli::*;
use crate::common::*;
use crate::peer::*;

const HOSTS: ([u8; 4], [u8; 4]) = ([192, 0, 2, 7], [192, 0, 2, 1]);

pub fn call() -> Vec<u8> {
    testdata("emergency-call.sip").into_bytes()
}

/// The IP packets of a UDP datagram, last fragment first.
pub fn fragments(message: &[u8], id: u16, is_ipv6: bool) -> Vec<Vec<u8>> {
    let mut udp = UdpHeader::without_ipv4_checksum(5060, 5060, message.len()).unwrap();
    udp.checksum = 1;
    let datagram = [&udp.to_bytes()[..], message].concat();
    let packets = datagram.chunks(1232).enumerate().map(|(number, chunk)| {
        let (offset, more) = (
            IpFragOffset::try_new(number as u16 * 154).unwrap(),
            (number + 1) * 1232 < datagram.len(),
        );
        if is_ipv6 {
            let (source, destination, payload_length) =
                ([0x20; 16], [0x21; 16], chunk.len() as u16 + 8);
            let header = Ipv6Header {
                source,
                destination,
                payload_length,
                next_header: IpNumber::IPV6_FRAGMENTATION_HEADER,
                hop_limit: 64,
                ..Default::default()
            };
            return [
                &header.to_bytes()[..],
                &Ipv6FragmentHeader::new(IpNumber::UDP, offset, more, id.into()).to_bytes(),
                chunk,
            ]
            .concat();
        }
        let mut header =
            Ipv4Header::new(chunk.len() as u16, 64, IpNumber::UDP, HOSTS.0, HOSTS.1).unwrap();
        (
            header.identification,
            header.dont_fragment,
            header.fragment_offset,
            header.more_fragments,
        ) = (id, false, offset, more);
        [&header.to_bytes()[..], chunk].concat()
    });
    packets.rev().collect()
}

/// The IP packets of a TCP stream, whose sequence numbers wrap.
pub fn segments(stream: &[u8], size: usize) -> Vec<Vec<u8>> {
    let packet = |(number, chunk): (usize, &[u8])| {
        let (builder, mut packet) = (PacketBuilder::ipv4(HOSTS.0, HOSTS.1, 64), Vec::new());
        builder
            .tcp(
                40_000,
                5060,
                (u32::MAX - 2000).wrapping_add((number * size) as u32),
                65_535,
            )
            .ack(1)
            .write(&mut packet, chunk)
            .unwrap();
        packet
    };
    stream.chunks(size).enumerate().map(packet).collect()
}

/// A pcap file of raw IP, with every packet at 2024-02-29T12:34:56.000789Z.
pub fn pcap(packets: &[Vec<u8>]) -> Vec<u8> {
    let words = |words: &[u32]| {
        words
            .iter()
            .flat_map(|word| word.to_le_bytes())
            .collect::<Vec<_>>()
    };
    let records = packets.iter().flat_map(|it| {
        [
            words(&[1_709_210_096, 789, it.len() as u32, it.len() as u32]),
            it.clone(),
        ]
    });
    std::iter::once(words(&[0xA1B2_C3D4, 0x0004_0002, 0, 0, 65_535, 101]))
        .chain(records)
        .flatten()
        .collect()
}

pub fn reports(outcome: &Outcome) -> Vec<Value> {
    text(&outcome.stdout)
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

pub fn inspect(input: impl AsRef<[u8]>) -> Vec<Value> {
    reports(&run("inspect --keys KEYS --json -", input))
}

fn shown(input: impl AsRef<[u8]>) -> String {
    text(&run("inspect --keys KEYS -", input).stdout)
}

fn field(reports: &[Value], key: &str) -> Value {
    reports.iter().map(|report| report[key].clone()).collect()
}

fn seeded(cases: u32) -> TestRunner {
    TestRunner::new(Config {
        cases,
        rng_seed: RngSeed::Fixed(24_379),
        failure_persistence: None,
        ..Config::default()
    })
}

/// A request with these further header lines.
pub fn request(headers: &str, body: impl AsRef<[u8]>) -> Vec<u8> {
    let body = body.as_ref();
    let head = format!(
        "INFO sip:a@b SIP/2.0\r\nCSeq: 1 INFO\r\n{headers}\r\nl: {}\r\n\r\n",
        body.len()
    );
    [head.as_bytes(), body].concat()
}

/// A request with no body.
pub fn options(number: usize) -> Vec<u8> {
    let headers = "Via: SIP/2.0/TCP a\r\nCSeq: 1 OPTIONS\r\nContent-Length: 0";
    format!("OPTIONS sip:a@b SIP/2.0\r\nCall-ID: {number}\r\n{headers}\r\n\r\n").into_bytes()
}

/// Each report's status, or its error.
pub fn verdicts(packets: &[Vec<u8>]) -> Vec<String> {
    inspect(pcap(packets))
        .iter()
        .map(|report| report["error"].as_str().unwrap_or("ok").to_owned())
        .collect()
}

#[test]
fn a_protected_call_is_shown_in_full() {
    let expected = "\
#1 2024-02-29T12:34:56.000789Z 192.0.2.7:5060 > 192.0.2.1:5060 UDP INVITE  ok
  procedure: prearranged group call (emergency)
  key: 2bfef3fe
  part 1: application/sdp
  part 2: application/vnd.3gpp.mcptt-info+xml, signature verified
    decrypted: /mcpttinfo/mcptt-Params/mcptt-request-uri = sip:fire-north@mcptt.example
    decrypted: /mcpttinfo/mcptt-Params/emergency-ind = true
    decrypted: /mcpttinfo/mcptt-Params/alert-ind = false
    decrypted: /mcpttinfo/mcptt-Params/mcptt-client-id = urn:uuid:7d9e4a52-1c3b-4f60-8a27-5b0c9e1d3f84
1 message: 1 ok, 0 failed, 0 not checked; 0 with sensitive items in clear
";
    let capture = pcap(&fragments(&call(), 1, false));
    assert_eq!(text(&run("inspect --keys KEYS -", &capture).ok()), expected);
    assert!(
        text(&run("inspect --keys KEYS --color always -", &capture).ok())
            .contains("\x1b[32mok\x1b[0m")
    );
}

#[test]
fn without_keys_it_shows_what_can_be_seen() {
    let outcome = run(
        "inspect --json -",
        [call(), testdata("emergency-call-clear.sip").into_bytes()].concat(),
    );
    let [protected, clear] = &reports(&outcome)[..] else {
        panic!()
    };
    assert_eq!(
        (outcome.status, &protected["status"], &protected["key-ids"]),
        (0, &json!("unchecked"), &json!(["2bfef3fe"]))
    );
    assert_eq!(
        protected["parts"][1]["encrypted"][1],
        "/mcpttinfo/mcptt-Params/emergency-ind"
    );
    assert_eq!(clear["parts"][1]["signature"], "unsigned");
    assert_eq!(
        clear["parts"][1]["in-clear"][1],
        json!({"path": "/mcpttinfo/mcptt-Params/emergency-ind", "value": "true"})
    );
    assert!(
        outcome
            .stderr
            .contains("2 messages: 1 ok, 0 failed, 1 not checked; 1 with sensitive items in clear")
    );
}

#[test]
fn a_bad_message_does_not_end_the_run_and_nothing_of_it_is_decrypted() {
    let peer = Peer::client();
    let two_parts = peer.signed(&[
        (
            INFO,
            info(&format!("<mc-org>{}</mc-org>", peer.element("SECRET"))),
        ),
        ("text/xml", "<a/>".into()),
    ]);
    let bad = format!(
        "INFO sip:a@x SIP/2.0\nc: {MULTIPART}\nl: 9\n\n{}",
        edit(two_parts, "<a/>", "<b/>")
    );
    let outcome = run(
        "inspect --keys KEYS --json -",
        [bad.into_bytes(), call()].concat(),
    );
    let [bad, good] = &reports(&outcome)[..] else {
        panic!()
    };
    assert_eq!(
        (outcome.status, &bad["status"], &good["status"]),
        (1, &json!("failed"), &json!("ok"))
    );
    assert_eq!(
        [&bad["parts"][0]["signature"], &bad["parts"][1]["signature"]],
        ["verified", "failed"]
    );
    assert!(!text(&outcome.stdout).contains("SECRET"));
}

#[test]
fn a_senders_mistake_with_keys_is_named_and_still_refused() {
    let (secret, id, user) = (
        std::array::from_fn(|at| 0x10 + at as u8),
        0x2bfe_f3fe_u32,
        "sip:dispatcher7@mcptt.example",
    );
    let first_half = |code: u8| {
        hmac(
            &secret,
            [
                &[code],
                user.as_bytes(),
                &[0, 29],
                &id.to_be_bytes(),
                &[0, 4],
            ]
            .concat(),
        )[..16]
            .try_into()
            .unwrap()
    };
    let with = |confidentiality, integrity| {
        let mut peer = Peer::client();
        (peer.confidentiality, peer.integrity) = (confidentiality, integrity);
        peer
    };
    for (sender, cause) in [
        (
            with(secret, secret),
            Some("the XPK itself, without the derivation"),
        ),
        (
            with(first_half(0x51), first_half(0x52)),
            Some("the first half"),
        ),
        (
            with(Peer::client().integrity, Peer::client().confidentiality),
            Some("swapped"),
        ),
        (
            Peer::new(secret, id, "sip:participating@mcptt.example"),
            Some("with the identity sip:participating@mcptt.example"),
        ),
        (
            Peer::new(secret, id.swap_bytes(), user),
            Some("names the key fef3fe2b, but uses the secret of key 2bfef3fe"),
        ),
        (with([1; 16], [2; 16]), None),
    ] {
        let xml = info(&format!("<mc-org>{}</mc-org>", sender.element("x")));
        for message in [entity(&sender.signed(&[(INFO, &xml)])), xml.into_bytes()] {
            let report = &inspect(&message)[0];
            assert_eq!(report["status"], "failed");
            assert_eq!(
                report["likely-cause"]
                    .as_str()
                    .map(|found| cause.is_some_and(|cause| found.contains(cause))),
                cause.map(|_| true),
                "{report}"
            );
            assert_eq!(run("open --keys KEYS --allow-unsigned", &message).status, 1);
        }
    }
}

#[test]
fn a_senders_mistake_with_digests_is_named() {
    let (peer, canonical) = (Peer::client(), "<a>\n<b></b></a>");
    for (signed, sent, cause) in [
        (canonical, "<a>\r\n<b></b></a>", "from LF to CRLF"),
        ("<a>\r\n</a>", "<a>\n</a>", "from CRLF to LF"),
        ("<a/>\r\n", "<a/>", "the last line end"),
        (
            canonical,
            "<?xml version='1.0'?><a>\n<b/></a>",
            "over the canonical form",
        ),
    ] {
        let report = &inspect(entity(&with_signatures(
            &[("text/xml", sent)],
            &peer.signature(&reference("cid:p0@peer", signed)),
        )))[0];
        assert!(
            report["error"].as_str().unwrap().contains("digest")
                && report["likely-cause"].as_str().unwrap().contains(cause),
            "{report}"
        );
    }
}

#[test]
fn tokens_are_masked_and_text_cannot_steer_the_terminal() {
    let xml = info(
        "<mcptt-access-token>SECRET</mcptt-access-token><mcptt-client-id>\u{9b}2J\u{202E}</mcptt-client-id>",
    );
    let in_a_uri = list(&format!(
        "<list><entry uri='sip:a@x?body={}'/></list>",
        crate::sample::escape(&xml)
    ));
    for message in [
        xml.clone().into_bytes(),
        protect(&xml).unwrap(),
        in_a_uri.clone().into_bytes(),
        protect(in_a_uri).unwrap(),
    ] {
        for format in ["", "--json "] {
            let shown = text(&run(&format!("inspect --keys KEYS {format}-"), &message).ok());
            assert!(
                shown.contains("(masked)")
                    && !shown.contains("SECRET")
                    && shown.contains("\\u009b2J\\u202e"),
                "{shown}"
            );
        }
        assert!(
            text(&run("inspect --keys KEYS --show-tokens -", &message).ok()).contains("= SECRET")
        );
    }
}

#[test]
fn tcp_is_put_in_order_and_a_loss_costs_one_message() {
    let stream = [&call()[..], b"\r\n\r\n", &call(), &call()].concat();
    let mut packets = segments(&stream, 700);
    assert_eq!(verdicts(&packets), ["ok"; 3]);
    assert_eq!(verdicts(&packets[2..]), ["ok"; 2]);
    packets.swap(1, 4);
    packets.insert(7, packets[2].clone());
    assert_eq!(verdicts(&packets), ["ok"; 3]);
    packets.remove(9);
    assert_eq!(
        verdicts(&packets),
        ["ok", "a TCP segment of the message is missing", "ok"]
    );
    assert_eq!(verdicts(&segments(&call(), 3)), ["ok"]);
    assert_eq!(
        verdicts(&segments(&call()[..900], 700)),
        ["the TCP stream ends inside the message"]
    );
    assert!(verdicts(&segments(&b"GET / HTTP/1.1\r\n\r\n".repeat(99), 700)).is_empty());
}

#[test]
fn what_a_capture_has_lost_is_reported() {
    let packets = [
        &fragments(&call(), 1, true)[1..],
        &fragments(&call(), 2, true),
    ]
    .concat();
    assert_eq!(
        verdicts(&packets),
        ["ok", "an IP fragment of the message is missing"]
    );
    assert!(verdicts(&[segments(&call(), 700)[0][..200].to_vec()])[0].contains("snap length"));

    let whole = pcap(&[fragments(&call(), 1, false), fragments(&call(), 2, false)].concat());
    let cut = inspect(&whole[..whole.len() - 10]);
    assert!(
        cut[0]["status"] == "ok"
            && cut[1]["error"]
                .as_str()
                .unwrap()
                .contains("cannot be read from here on")
    );
    run("inspect no-such-file", "").fails(2, "cannot read");
    run("inspect --json -", "").fails(1, "no SIP message was found");
}

#[test]
fn a_closed_pipe_ends_it_quietly_with_the_status_so_far() {
    let tampered = edit(call(), "prearranged", "prearrangeD").into_bytes();
    for (first, status) in [(call(), 0), (tampered, 1)] {
        let mut command = command(
            "inspect --keys KEYS $1",
            &[&scratch([first, call().repeat(500)].concat())],
        );
        let mut child = command
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        child
            .stdout
            .take()
            .unwrap()
            .read_exact(&mut [0; 10])
            .unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!(
            (output.status.code(), text(&output.stderr)),
            (Some(status), String::new())
        );
    }
}

#[test]
fn whatever_protect_would_encrypt_or_refuse_is_in_clear() {
    let others = [
        "leak-type-comment.sip",
        "leak-upper.sip",
        "xcap-diff-clear.sip",
        "delimiter-prefix-signed.sip",
    ];
    for name in crate::leaks::REFUSED
        .map(|(name, _)| name)
        .into_iter()
        .chain(others)
    {
        let shown = text(&run("inspect --keys KEYS -", case(name)).stdout);
        assert!(
            shown.contains("in clear: /") && shown.ends_with("; 1 with sensitive items in clear\n"),
            "{name}: {shown}"
        );
    }
    let truncated = text(&run("inspect --keys KEYS -", &call()[..call().len() - 40]).stdout);
    assert!(
        truncated.ends_with("1 failed, 0 not checked; 0 with sensitive items in clear\n"),
        "{truncated}"
    );
}
