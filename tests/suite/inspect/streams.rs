//! TCP streams that begin, go on or end in odd ways.

use super::wrap::{tcp, udp, websocket};
use super::*;

const FLAGS: usize = 33;

fn call_ids(packets: &[Vec<u8>]) -> Value {
    field(&inspect(pcap(packets)), "call-id")
}

#[test]
fn what_comes_before_the_first_segment_is_counted_and_fails_nothing() {
    let mut packets = segments(&call(), 1400);
    packets.swap(0, 1);
    let shown = shown(pcap(&packets));
    assert!(
        shown.contains("pieces of a TCP stream") && shown.contains("0 failed"),
        "{shown}"
    );
}

#[test]
fn a_probe_or_a_proxys_header_may_come_first() {
    let version_2 = b"\r\n\r\n\0\r\nQUIT\n\x21\x11\0\x04abcP";
    for first in [
        &b"x"[..],
        b"\x81",
        b"PROXY TCP4 192.0.2.7 192.0.2.1 1 5060\r\n",
        version_2,
    ] {
        let shown = shown(pcap(&[tcp(1, 0, first), tcp(1, first.len(), &options(1))]));
        assert!(shown.contains(" TCP OPTIONS  ok\n1 message"), "{shown}");
    }
    assert_eq!(
        call_ids(&[tcp(1, 0, &[&version_2[..], &options(1)].concat())]),
        json!(["1"])
    );
}

#[test]
fn websocket_frames_are_found_from_any_place_in_segments_of_any_size() {
    let stream = websocket(0x81, &call()).repeat(3);
    for size in [3, 8, 700] {
        assert_eq!(verdicts(&segments(&stream, size)), ["ok"; 3], "{size}");
        assert_eq!(
            verdicts(&segments(&stream[100..], size)),
            ["ok"; 2],
            "{size}"
        );
    }
}

#[test]
fn a_fin_or_a_reset_in_its_turn_ends_the_message_at_once() {
    for flag in [0x01, 0x04] {
        let mut end = tcp(1, 900, b"");
        end[FLAGS] |= flag;
        let packets = [tcp(1, 0, &call()[..900]), end, udp(5060, &options(1))];
        assert_eq!(
            verdicts(&packets),
            ["the TCP stream ends inside the message", "ok"]
        );
    }
}

#[test]
fn a_length_that_ends_where_a_later_message_does_swallows_none() {
    let length = (3286 + options(1).len()).to_string();
    let stream = [
        edit(call(), "3286", &length).into_bytes(),
        options(1),
        options(2),
    ]
    .concat();
    assert_eq!(verdicts(&segments(&stream, 700)), ["ok"; 3]);
}

#[test]
fn a_message_with_no_body_is_not_ok_if_a_ciphertext_follows() {
    let stream = [options(1), Peer::client().element("x").into_bytes()].concat();
    assert_eq!(
        inspect(pcap(&[tcp(1, 0, &stream)]))[0]["status"],
        "unchecked"
    );
}

#[test]
fn headers_with_no_end_or_no_length_are_not_ok() {
    let without_end = text(&options(1)).trim_end().to_owned() + "\r\n";
    let without_length = edit(options(2), "Content-Length: 0\r\n", "");
    let stream = [
        without_end.into_bytes(),
        without_length.into_bytes(),
        options(3),
    ]
    .concat();
    let found = inspect(pcap(&segments(&stream, 700)));
    assert_eq!(
        field(&found, "status"),
        json!(["failed", "unchecked", "ok"])
    );
}

#[test]
fn a_start_line_that_gives_no_message_is_counted() {
    let quoting = request("c: text/plain", options(1));
    let in_llc = wrap::vxlan(100, &udp(5060, &options(1)));
    for (packet, remark) in [
        (udp(5060, &quoting), "1 start line inside another message"),
        (tcp(1, 0, &quoting), "1 start line inside another message"),
        (
            udp(5060, &[options(1), options(2)].concat()),
            "1 start line inside another message",
        ),
        (in_llc, "1 payload of the unknown tunnel"),
    ] {
        let shown = shown(pcap(&[packet]));
        assert!(shown.contains(&format!("not read: {remark}")), "{shown}");
    }
    assert!(!shown(case("third-party-register.sip")).contains("not read"));
}
