//! The command's reassembly: any packets are survived, and no way of cutting, repeating and reordering
//! a TCP stream or an IP datagram changes its messages.
#![no_main]

#[allow(dead_code)]
#[path = "../../src/bin/mcptt-codec/capture/reassembly/mod.rs"]
mod reassembly;

use std::time::Duration;

use etherparse::{IpFragOffset, IpNumber, Ipv4Header, PacketBuilder, UdpHeader};
use reassembly::{Link, Reassembler};

const MESSAGES: [&[u8]; 3] = [
    include_bytes!("../../testdata/emergency-call-clear.sip"),
    b"SIP/2.0 200 OK\r\nl: 3\r\n\r\nabc",
    b"ACK sip:a@b SIP/2.0\r\n\r\n",
];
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
        .flat_map(|packet| reassembler.packet(Duration::ZERO, Link::Raw, &packet))
        .collect();
    found.extend(reassembler.finish());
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

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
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
        let link = [
            Link::Ethernet,
            Link::Cooked,
            Link::Cooked2,
            Link::Raw,
            Link::Loopback,
        ][number % 5];
        reassembler.packet(Duration::from_secs(number as u64 * 7), link, chunk);
        if let [sequence, payload @ ..] = chunk {
            reassembler.packet(
                Duration::ZERO,
                Link::Raw,
                &segment(u32::from(*sequence) * 4, *sequence == 0, payload),
            );
            reassembler.packet(
                Duration::ZERO,
                Link::Raw,
                &fragment(usize::from(*sequence) * 8, sequence % 2 == 0, payload),
            );
        }
    }
    reassembler.finish();
});
