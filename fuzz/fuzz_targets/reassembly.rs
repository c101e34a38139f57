//! The command's reassembly and log reader: any packets and any text are survived, and no way of
//! cutting, repeating, reordering, tunnelling or logging changes the messages.
#![no_main]

#[allow(dead_code, unused_imports)]
#[path = "../../src/bin/mcptt-codec/capture/reassembly/mod.rs"]
mod reassembly;

#[allow(dead_code)]
#[path = "../../tests/suite/inspect/layouts.rs"]
mod layouts;
#[allow(dead_code, unused_imports)]
#[path = "../../src/bin/mcptt-codec/capture/log/mod.rs"]
mod log;
#[allow(dead_code)]
#[path = "../../src/bin/mcptt-codec/capture/pcap.rs"]
mod pcap;
#[allow(dead_code)]
#[path = "../../src/bin/mcptt-codec/capture/pcapng.rs"]
mod pcapng;
#[allow(dead_code)]
#[path = "../../tests/suite/inspect/wrap.rs"]
mod wrap;

use std::convert::Infallible;
use std::time::Duration;

use etherparse::{IpFragOffset, IpNumber, Ipv4Header, PacketBuilder, UdpHeader};
use log::{Log, Outlet};
use reassembly::{Found, Reassembler, Skipped};

const MESSAGES: [&[u8]; 3] = [
    include_bytes!("../../testdata/emergency-call-clear.sip"),
    b"SIP/2.0 200 OK\r\nl: 3\r\n\r\nabc",
    b"ACK sip:a@b SIP/2.0\r\n\r\n",
];
const RAW_IP: u16 = 101;
const LINK_TYPES: [u16; 7] = [1, 113, 276, RAW_IP, 0, 239, 252];
const HOSTS: ([u8; 4], [u8; 4]) = ([127, 0, 0, 1], [127, 0, 0, 2]);

fn segment(sequence: u32, syn: bool, payload: &[u8]) -> Vec<u8> {
    let builder = PacketBuilder::ipv4(HOSTS.0, HOSTS.1, 64).tcp(5060, 5060, sequence, 1000);
    let mut packet = Vec::new();
    if syn { builder.syn() } else { builder }
        .write(&mut packet, payload)
        .unwrap();
    packet
}

fn fragment(offset: usize, more: bool, payload: &[u8]) -> Vec<u8> {
    let mut header =
        Ipv4Header::new(payload.len() as u16, 64, IpNumber::UDP, HOSTS.0, HOSTS.1).unwrap();
    (header.fragment_offset, header.more_fragments) =
        (IpFragOffset::try_new(offset as u16 / 8).unwrap(), more);
    [&header.to_bytes()[..], payload].concat()
}

fn messages(packets: impl IntoIterator<Item = Vec<u8>>) -> Vec<Result<Vec<u8>, String>> {
    let mut reassembler = Reassembler::default();
    let mut found: Vec<_> = packets
        .into_iter()
        .flat_map(|packet| reassembler.packet(Duration::ZERO, RAW_IP, &packet))
        .collect();
    found.extend(reassembler.finish().0);
    found.into_iter().map(|found| found.message).collect()
}

/// Ranges that cover `length` in steps of `unit`, sized and shuffled by the input.
fn pieces(length: usize, unit: usize, plan: &[u8]) -> Vec<std::ops::Range<usize>> {
    let (mut pieces, mut start) = (Vec::new(), 0);
    for &[size, overlap, position] in plan.as_chunks().0.iter().take(30) {
        let end = start + usize::from(size).div_ceil(unit) * unit;
        if end < length && end > start {
            pieces.insert(
                usize::from(position) % (pieces.len() + 1),
                start.saturating_sub(usize::from(overlap % 4) * unit)..end,
            );
            start = end;
        }
    }
    pieces.insert(plan.len() % (pieces.len() + 1), start..length);
    pieces
}

/// Reads a log that comes in pieces, as a live one does.
fn logged<'t>(pieces: impl IntoIterator<Item = &'t [u8]>) -> Vec<Vec<u8>> {
    let mut messages = Vec::new();
    let mut sink = |found: Found| {
        messages.extend(found.message);
        Ok::<_, Infallible>(())
    };
    let out = &mut Outlet {
        skipped: &mut Skipped::default(),
        sink: &mut sink,
    };
    let mut log = Log::default();
    for piece in pieces {
        let Ok(()) = log.push(piece, out);
        let Ok(()) = log.tick(out);
    }
    let Ok(()) = log.finish(out);
    messages
}

/// The input chooses each message's layout, and where the log pauses.
fn no_layout_or_pause_changes_a_message(plan: &[u8]) {
    let (choices, pauses) = plan.split_at(plan.len().min(3));
    let message = str::from_utf8(MESSAGES[0]).unwrap();
    let write = |choice: &u8| layouts::READ[usize::from(*choice) % layouts::READ.len()].1(message);
    let log = String::from_iter(choices.iter().map(write));
    let mut rest = log.as_bytes();
    let lengths = pauses
        .as_chunks()
        .0
        .iter()
        .take(12)
        .map(|&pair| u16::from_be_bytes(pair) % 2048);
    let mut pieces = Vec::from_iter(lengths.filter_map(|length| rest.split_off(..length.into())));
    pieces.push(rest);
    assert_eq!(
        logged(pieces),
        vec![MESSAGES[0]; choices.len()],
        "{choices:?}"
    );
}

/// The input chooses how Wireshark's records cut a stream. Each repeats the start of an unfinished message.
fn no_export_repeats_a_message(plan: &[u8]) {
    let tags = |dissector: &[u8; 8], frame: u8| {
        let ends = [20, 21, 24, 25, 26].map(|tag| [0, tag, 0, 4, 0, 0, 0, 2]);
        [
            &[0, 12, 0, 8][..],
            dissector,
            ends.as_flattened(),
            &[0, 30, 0, 4, 0, 0, 0, frame, 0, 0, 0, 0],
        ]
        .concat()
    };
    let mut reassembler = Reassembler::default();
    let mut found = Vec::new();
    let mut export = |dissector, frame, payload: &[u8]| {
        found.extend(reassembler.packet(
            Duration::ZERO,
            252,
            &[&tags(dissector, frame), payload].concat(),
        ));
    };
    let mut end = 0;
    for (frame, size) in (0..).zip(plan.iter().take(5)) {
        end += 1 + usize::from(*size);
        export(b"sip.tcp\0", frame, &MESSAGES[0][..end]);
    }
    export(b"sip.tcp\0", 9, MESSAGES[0]);
    export(b"sip\0\0\0\0\0", 9, MESSAGES[0]);
    found.extend(reassembler.finish().0);
    assert_eq!(
        Vec::from_iter(found.into_iter().map(|it| it.message)),
        [Ok(MESSAGES[0].to_vec())]
    );
}

/// The input chooses the tunnels, the size of chunks and frames, and a log's prefix.
fn no_wrapping_changes_a_message(plan: &[u8]) {
    let expected = [Ok(MESSAGES[0].to_vec())];
    let size = 126 + usize::from(plan.first().copied().unwrap_or(0));
    let tunnelled = |packet: Vec<u8>| {
        let choices = plan
            .iter()
            .take(4)
            .map(|&choice| usize::from(choice) % wrap::TUNNELS.len());
        choices.fold(packet, |packet, choice| wrap::TUNNELS[choice].1(&packet))
    };
    assert_eq!(
        messages(
            wrap::sctp(MESSAGES[0], size)
                .into_iter()
                .rev()
                .map(tunnelled)
        ),
        expected
    );

    let (first, second) = MESSAGES[0].split_at(size);
    let frames = [wrap::websocket(0x01, first), wrap::websocket(0x80, second)];
    let segments = [
        wrap::tcp(1, 0, &frames[0]),
        wrap::tcp(1, frames[0].len(), &frames[1]),
    ];
    assert_eq!(messages(segments.map(tunnelled)), expected);

    let lines = str::from_utf8(MESSAGES[0])
        .unwrap()
        .lines()
        .zip(plan.iter().chain(&[0; 99]));
    let log = String::from_iter(lines.map(|(line, number)| format!("[{number:>4}] sip: {line}\n")));
    assert_eq!(logged([log.as_bytes()]), [MESSAGES[0]]);
}

/// Puts the input where each layer's reader expects its header.
fn any_layer_is_survived(bytes: &[u8]) {
    let bytes = &bytes[..bytes.len().min(60_000)];
    let by_protocol = [0, 4, 6, 44, 47, 50, 51, 132, 137].map(|protocol| wrap::ip(protocol, bytes));
    let by_port = [2152, 4500, 4789].map(|port| wrap::udp(port, bytes));
    let by_ether_type = [0x8864, 0x88BE, 0x22EB].map(|ether_type| wrap::vxlan(ether_type, bytes));
    let hep = [b"HEP3", bytes].concat();
    let websocket = [b"GET / HTTP/1.1\r\nUpgrade: websocket\r\n\r\n", bytes].concat();
    let framed = [
        wrap::udp(9060, &hep),
        wrap::tcp(1, 0, &hep),
        wrap::tcp(2, 0, &websocket),
    ];
    messages([&by_protocol[..], &by_port, &by_ether_type, &framed].concat());

    for start in [
        "",
        "> INFO sip:a@b SIP/2.0\n> CSeq: 1\n",
        "INFO sip:a@b SIP/2.0",
        r#"{"a":"INFO sip:a@b SIP/2.0\r\n"#,
    ] {
        logged([start.as_bytes(), bytes]);
    }
    let (mut rest, mut reader) = (bytes, pcapng::Reader::default());
    while let Ok(Some(packet)) = reader.next_packet(&mut rest) {
        Reassembler::default().packet(packet.time, packet.link_type, packet.data);
    }
    let (mut rest, mut reader) = (bytes, pcap::Reader::default());
    let mut reassembler = Reassembler::default();
    while let Ok(Some(packet)) = reader.next_packet(&mut rest) {
        reassembler.packet(packet.time, packet.link_type, packet.data);
        reassembler.tick();
    }
    reassembler.finish();
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    no_wrapping_changes_a_message(bytes);
    no_layout_or_pause_changes_a_message(bytes);
    no_export_repeats_a_message(bytes);
    any_layer_is_survived(bytes);

    let first = u32::MAX - bytes.len() as u32;
    let stream = [MESSAGES[0], b"\r\n\r\n", MESSAGES[1], MESSAGES[2]].concat();
    let segments = pieces(stream.len(), 1, bytes).into_iter().map(|piece| {
        segment(
            first.wrapping_add(1 + piece.start as u32),
            false,
            &stream[piece],
        )
    });
    let twice = segments.flat_map(|segment| [segment.clone(), segment]);
    assert_eq!(
        messages(std::iter::once(segment(first, true, b"")).chain(twice)),
        MESSAGES.map(|message| Ok(message.to_vec()))
    );

    let header = UdpHeader::without_ipv4_checksum(5060, 5060, MESSAGES[0].len()).unwrap();
    let datagram = [&header.to_bytes()[..], MESSAGES[0]].concat();
    let fragments = pieces(datagram.len(), 8, bytes)
        .into_iter()
        .map(|piece| fragment(piece.start, piece.end < datagram.len(), &datagram[piece]));
    assert_eq!(messages(fragments).first(), Some(&Ok(MESSAGES[0].to_vec())));

    let mut reassembler = Reassembler::default();
    for (number, chunk) in bytes.split(|&byte| byte == 0xFE).enumerate() {
        let link = LINK_TYPES[number % LINK_TYPES.len()];
        reassembler.packet(Duration::from_secs(number as u64 * 7), link, chunk);
        if number % 3 == 0 {
            reassembler.tick();
        }
        if let [sequence, payload @ ..] = chunk {
            reassembler.packet(
                Duration::ZERO,
                RAW_IP,
                &segment(u32::from(*sequence) * 4, *sequence == 0, payload),
            );
            reassembler.packet(
                Duration::ZERO,
                RAW_IP,
                &fragment(usize::from(*sequence) * 8, sequence % 2 == 0, payload),
            );
        }
    }
    reassembler.finish();
});
