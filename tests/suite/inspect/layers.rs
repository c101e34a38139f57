//! Links, tunnels and transports, a capture's quirks, and what is not read.

use std::io::Write;

use flate2::Compression;
use flate2::write::{DeflateEncoder, GzEncoder};

use super::wrap::*;
use super::*;

const EMERGENCY_VALUE: &str = "decrypted: /mcpttinfo/mcptt-Params/emergency-ind = true";

pub fn capture(name: &str) -> Vec<u8> {
    std::fs::read(testdata_path("captures").join(name)).unwrap()
}

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// A call in two tunnels, with fragments inside, between and outside them.
pub fn nested(outer: Tunnel, inner: Tunnel, number: u16) -> Vec<Vec<u8>> {
    let mut ids = number * 20..;
    let mut packets = fragments(&call(), number, false);
    for (tunnel, size) in [(inner, 1000), (outer, 800)] {
        let wrapped = packets.iter().zip(&mut ids);
        packets = wrapped
            .flat_map(|(packet, id)| fragmented(&tunnel(packet), id, size))
            .collect();
    }
    packets
}

#[test]
fn each_kind_of_capture_gives_its_call_and_its_tunnels() {
    for (name, tunnels) in [
        ("erspan2.pcap", &["ERSPAN session 0x1"][..]),
        ("erspan3.pcap", &["ERSPAN session 0x1"]),
        (
            "esp-null-ipv6-tcp.pcap",
            &["ESP SPI 0x1001 2001:db8::7 > 2001:db8::9"],
        ),
        ("esp-null.pcap", &["ESP"]),
        ("exported-pdu.pcapng", &[]),
        ("fcs-linktype.pcap", &[]),
        ("frag-rev-dup.pcap", &[]),
        ("gre.pcap", &["GRE"]),
        ("gtpu-5g-ext-fragments.pcap", &["GTP-U"]),
        (
            "gtpu-esp-null.pcap",
            &["GTP-U TEID 0x1 198.51.100.1 > 198.51.100.2", "ESP"],
        ),
        ("gtpu.pcap", &["GTP-U"]),
        ("hep3.pcap", &["HEP"]),
        ("ipip.pcap", &["IP in IP"]),
        ("mpls.pcap", &["MPLS label 0x64"]),
        ("nflog.pcap", &[]),
        ("ng-latin1-ifname.pcapng", &[]),
        ("ng-pico.pcapng", &[]),
        ("plain.pcap.gz", &[]),
        ("pppoe.pcap", &["PPPoE session 0x1"]),
        ("sctp.pcap", &[]),
        ("tcp-folded-length.pcap", &[]),
        ("tcp-tso-length-zero.pcap", &[]),
        ("vxlan.pcap", &["VXLAN VNI 0x64"]),
    ] {
        let shown = shown(capture(name));
        let through = Vec::from_iter(
            shown
                .lines()
                .filter_map(|it| it.strip_prefix("  through: ")),
        );
        assert!(
            through.len() == tunnels.len()
                && through
                    .iter()
                    .zip(tunnels)
                    .all(|(line, start)| line.starts_with(start))
                && shown.contains(EMERGENCY_VALUE)
                && shown.contains("\n1 message: 1 ok")
                && !shown.contains("not read"),
            "{name}: {shown}"
        );
    }
    assert_eq!(
        inspect(capture("ng-pico.pcapng"))[0]["time"],
        "2026-10-14T17:46:45.000000Z"
    );
}

#[test]
fn tunnels_nest_in_any_order_with_fragments_at_each_layer() {
    for (outer_name, outer) in TUNNELS {
        let packets = (1..)
            .zip(TUNNELS)
            .flat_map(|(number, (_, inner))| nested(outer, inner, number));
        let found = inspect(pcap(&Vec::from_iter(packets)));
        assert_eq!(found.len(), TUNNELS.len(), "{outer_name}");
        for (report, (inner_name, _)) in found.iter().zip(TUNNELS) {
            let tunnels = report["tunnels"].to_string();
            let inside = tunnels.split_once(outer_name).map(|(_, inside)| inside);
            assert!(
                report["status"] == "ok"
                    && report["from"] == "192.0.2.7:5060"
                    && inside.is_some_and(|inside| inside.contains(inner_name)),
                "{outer_name}, {inner_name}: {report}"
            );
        }
    }
}

fn in_tunnels(count: usize) -> Vec<u8> {
    (0..count).fold(udp(5060, &call()), |packet, _| gtp_u(&packet))
}

#[test]
fn what_is_not_read_is_counted_with_advice_and_no_message_is_a_failure() {
    assert_eq!(verdicts(&[in_tunnels(8)]), ["ok"]);
    let ciphertext = |seed: u8| Vec::from_iter((0..4u8).flat_map(|block| hmac(&[seed], [block])));
    let mut unknown_link = pcap(&[udp(5060, &call())]);
    unknown_link[20] = 147;
    let handshake = b"GET / HTTP/1.1\r\nUpgrade: websocket\r\n\r\n";
    let compressed = [&handshake[..], &websocket(0xC1, &[7; 200])].concat();
    for (input, remark) in [
        (
            capture("tls.pcap"),
            "1 connection with TLS; load the key log in Wireshark",
        ),
        (
            capture("first-fragment-missing.pcap"),
            "1 datagram with lost fragments; capture by host",
        ),
        (
            pcap(&Vec::from_iter(
                (0..250).map(|seed| ip(50, &ciphertext(seed))),
            )),
            "250 packets of encrypted ESP; enter",
        ),
        (unknown_link, "1 packet of the unknown link type 147"),
        (
            pcap(&[vxlan(0x88E5, b"MACsec")]),
            "1 packet of the unknown EtherType 0x88e5",
        ),
        (
            pcap(&[ip(115, b"L2TP")]),
            "1 packet of the unknown IP protocol 115",
        ),
        (
            pcap(&[udp(6081, &udp(5060, &call()))]),
            "1 payload of the unknown tunnel",
        ),
        (pcap(&[in_tunnels(9)]), "1 packet in over 8 tunnels"),
        (
            pcap(&[udp(5060, &call())[..40].to_vec()]),
            "1 packet malformed or cut short",
        ),
        (
            pcap(&[ip(1, &[vec![3; 8], udp(5060, &call())].concat())]),
            "1 ICMP error quoting SIP",
        ),
        (
            pcap(&segments(&call(), 700)[1..]),
            "1 piece of a TCP stream",
        ),
        (
            pcap(&segments(&compressed, 700)),
            "1 WebSocket message with compression",
        ),
        (b"nothing\n\nto see\n".to_vec(), "2 lines of text"),
    ] {
        let outcome = run("inspect --json -", input);
        let stderr = outcome.fails(1, "no SIP message was found");
        assert!(
            stderr.starts_with(&format!("not read: {remark}")),
            "{remark}: {stderr}"
        );
    }
    let harmless = [
        udp(49_152, &[0x80; 60]),
        udp(4500, &[0xFF]),
        udp(5060, b"\r\n\r\n"),
        vxlan(0x0806, &[0; 28]),
    ];
    assert!(shown(pcap(&harmless)).starts_with("0 messages"));
}

#[test]
fn sctp_chunks_are_joined_in_any_order_and_once() {
    let mut packets = sctp(&call(), 1001);
    packets.swap(0, 2);
    assert_eq!(verdicts(&[&packets[..], &packets].concat()), ["ok"]);
    packets.remove(1);
    assert_eq!(
        verdicts(&packets),
        ["an SCTP chunk of the message is missing"]
    );
}

#[test]
fn websocket_and_hep_are_read_from_a_stream() {
    let found = inspect(capture("websocket.pcap"));
    assert_eq!(field(&found, "response"), json!([null, 200]));
    assert_eq!(field(&found, "transport"), json!(["WS", "WS"]));

    // No handshake, and a ping between the two frames of a message.
    let message = call();
    let (first, second) = message.split_at(1000);
    let stream = [
        websocket(0x01, first),
        vec![0x89, 0],
        websocket(0x80, second),
    ]
    .concat();
    assert_eq!(verdicts(&segments(&stream.repeat(2), 700)), ["ok"; 2]);

    let hep = &capture("hep3.pcap")[82..];
    let found = inspect(pcap(&segments(&hep.repeat(2), 700)));
    assert_eq!(field(&found, "status"), json!(["ok", "ok"]));
    assert_eq!(found[1]["time"], "2023-11-14T22:13:20.000000Z");
    assert_eq!(found[1]["to"], "192.0.2.9:5060");
}

#[test]
fn after_a_lost_segment_messages_keep_their_times_and_order() {
    let found = inspect(capture("tcp-gap-times.pcap"));
    let times = (15..=23).map(|minute| format!("2023-11-14T22:{minute}:20.000000Z"));
    assert_eq!(field(&found, "time"), Value::from_iter(times));
    assert!(shown(capture("tcp-gap-times.pcap")).contains("not read: 1 gap in a TCP stream"));

    // With no acknowledgement to tell of the loss, other streams wait their turn.
    let length = call().len();
    let packets = [
        tcp(1, 0, &call()),
        tcp(1, 2 * length, &call()),
        tcp(2, 0, &call()),
    ];
    let senders = json!(["192.0.2.7:1", "192.0.2.7:1", "192.0.2.7:2"]);
    assert_eq!(field(&inspect(pcap(&packets)), "from"), senders);

    let found = inspect(capture("tcp-lost-head-of-second.pcap"));
    assert_eq!(field(&found, "status"), json!(["ok", "failed", "ok"]));
}

#[test]
fn a_wrong_length_or_an_unknown_method_costs_no_message() {
    let found = inspect(capture("tcp-length-long.pcap"));
    assert_eq!(
        field(&found, "method"),
        json!(["INVITE", "INVITE", "INVITE"])
    );
    for length in ["3400", "99999"] {
        let stream = [edit(call(), "3286", length).into_bytes(), call(), call()].concat();
        assert_eq!(
            verdicts(&segments(&stream, 700))[1..],
            ["ok"; 2],
            "{length}"
        );
    }
    let unknown = b"x-Probe.2 sip:a@b SIP/2.0\r\n\r\n";
    let found = inspect(pcap(&[udp(5060, unknown), tcp(1, 0, unknown)]));
    assert_eq!(field(&found, "method"), json!(["x-Probe.2", "x-Probe.2"]));
}

#[test]
fn a_damaged_file_says_where_reading_stopped() {
    let pcapng = capture("ng-pico.pcapng").repeat(2);
    let log = gzip(&call());
    for cut in [&pcapng[..pcapng.len() - 9], &log[..log.len() - 4]] {
        let found = inspect(cut);
        assert_eq!(field(&found, "status"), json!(["ok", "failed"]));
        assert!(
            found[1]["error"]
                .to_string()
                .contains("cannot be read from here on")
        );
    }
}

#[test]
fn compressed_bodies_are_inflated_within_the_limit() {
    for name in ["deflate-list.sip", "gzip-multipart.sip"] {
        let shown = shown(case(name));
        assert!(
            shown.contains("in clear: /") && shown.contains("1 ok"),
            "{shown}"
        );
    }
    let with = |coding: &str, body: &[u8]| {
        let length = body.len();
        let head =
            format!("INFO sip:a@b SIP/2.0\r\ne: {coding}\r\nc: {INFO}\r\nl: {length}\r\n\r\n");
        shown([head.as_bytes(), body].concat())
    };
    let mut raw = DeflateEncoder::new(Vec::new(), Compression::fast());
    raw.write_all(info(EMERGENCY).as_bytes()).unwrap();
    let raw = raw.finish().unwrap();
    assert!(with("Deflate, gzip", &gzip(&raw)).contains("1 ok"));
    assert!(with("deflate", &[&raw[..], b"more"].concat()).contains("goes on behind its end"));
    assert!(with("gzip", &gzip(&vec![b' '; (16 << 20) + 1])).contains("inflates to over 16 MiB"));
    assert!(with("gzip", b"<a/>").contains("the gzip body cannot be inflated"));
    assert!(with("br", b"x").contains("the Content-Encoding \"br\" is not supported"));
}

#[test]
fn a_big_endian_pcapng_of_loopback_with_binary_ticks_and_no_ipv6_length() {
    let mut packet = vec![0, 0, 0, 30];
    let builder = PacketBuilder::ipv6([0x20; 16], [0x21; 16], 64).udp(5060, 5060);
    builder.write(&mut packet, &call()).unwrap();
    packet[8..10].fill(0);
    packet.resize(packet.len().next_multiple_of(4), 0);
    let (length, block_length) = (packet.len() as u32, packet.len() as u32 + 32);
    let words = [
        &[
            0x0A0D_0D0A,
            28,
            0x1A2B_3C4D,
            0x0001_0000,
            u32::MAX,
            u32::MAX,
            28,
        ][..],
        // 2^32 ticks a second.
        &[1, 28, 0, 0, 0x0009_0001, 0xA000_0000, 28],
        &[6, block_length, 0, 1_700_000_000, 1 << 31, length, length],
    ];
    let mut file = Vec::from_iter(words.concat().into_iter().flat_map(u32::to_be_bytes));
    file.extend(packet.into_iter().chain(block_length.to_be_bytes()));
    let found = inspect(file);
    assert_eq!(field(&found, "status"), json!(["ok"]));
    assert_eq!(found[0]["time"], "2023-11-14T22:13:20.500000Z");
}
