//! For each layer of `inspect`, inputs that would cost more than linear time if it were careless.

use crate::wrap::{fragmented, sctp, tcp, udp, websocket};

pub enum Input {
    Packets(Vec<Vec<u8>>),
    Text(Vec<u8>),
}

/// Makes an input of about so many octets.
type Shape = fn(usize) -> Input;

const START: &str = "INFO sip:a@b SIP/2.0\r\n";
const MESSAGE: &str = "INFO sip:a@b SIP/2.0\r\nCSeq: 1 INFO\r\nl: 0\r\n\r\n";
const OVER_LONG: &str = "INFO sip:a@b SIP/2.0\r\nCSeq: 1 INFO\r\nl: 2000000\r\n\r\n";

/// About what the headers of a packet take in a capture.
const OVERHEAD: usize = 56;

pub const ALL: [(&str, Shape); 19] = [
    ("IP: smallest fragments, last first", |size| {
        let datagram = udp(5060, &repeated(MESSAGE, 60_000));
        let one = |id: usize| fragmented(&datagram, id as u16, 8).into_iter().rev();
        Input::Packets((0..).flat_map(one).take(size / 44).collect())
    }),
    ("SCTP: middle chunks", |size| {
        Input::Packets(sctp(&vec![b'a'; size / 17], 4).split_off(1))
    }),
    ("SCTP: last chunk first", |size| {
        Input::Packets(sctp(&vec![b'a'; size / 17], 4).into_iter().rev().collect())
    }),
    ("TCP: over-long Content-Lengths", |size| {
        stream(&repeated(OVER_LONG, size), 1400)
    }),
    ("TCP: headers in smallest segments", |size| {
        let message = [START.as_bytes(), &repeated("a:\r\n", 30_000), b"\r\n"].concat();
        stream(&repeated(message, size / (OVERHEAD / 4 + 1)), 4)
    }),
    ("TCP: start lines alone", |size| {
        stream(&repeated(START, size), 1400)
    }),
    ("TCP: every other segment lost", |size| {
        let segment = |at| tcp(1, 2 * at * MESSAGE.len(), MESSAGE.as_bytes());
        Input::Packets(
            (0..size / (OVERHEAD + MESSAGE.len()))
                .map(segment)
                .collect(),
        )
    }),
    ("TCP: what may be WebSocket frames", |size| {
        stream(&repeated(b"\x81\x7eAB", size), 1400)
    }),
    ("WebSocket: one message in many frames", |size| {
        let first = websocket(0x01, &repeated(MESSAGE, 200));
        stream(
            &[first, repeated(websocket(0x00, &[b'a'; 126]), size)].concat(),
            1400,
        )
    }),
    ("log: over-long Content-Lengths", |size| {
        text(OVER_LONG, size)
    }),
    ("log: start lines alone", |size| text(START, size)),
    ("log: quoted start lines", |size| {
        text("X: \"a\" INFO sip:a@b SIP/2.0\n", size)
    }),
    ("log: long prefixes", |size| {
        text(format!("{}{START}", "a ".repeat(200)), size)
    }),
    ("log: no empty lines", |size| {
        text(
            format!("{START}l: 999\r\n{}", "--b\r\nc: a/b\r\nx\r\n".repeat(50)),
            size,
        )
    }),
    ("log: messages on one line", |size| {
        text(MESSAGE.replace("\r\n", "#012"), size)
    }),
    ("log: one line of JSON", |size| {
        text(format!("{MESSAGE:?},"), size)
    }),
    ("log: a JSON record for each line", |size| {
        text(
            String::from_iter(
                MESSAGE
                    .lines()
                    .map(|line| format!("{{\"log\":\"{line}\\r\\n\"}}\n")),
            ),
            size,
        )
    }),
    ("log: nested messages", |size| {
        text(format!("{START}c: message/sip\r\n\r\n"), size)
    }),
    ("log: saved messages", |size| text(MESSAGE, size)),
];

fn repeated(unit: impl AsRef<[u8]>, size: usize) -> Vec<u8> {
    unit.as_ref().repeat(size / unit.as_ref().len())
}

fn text(unit: impl AsRef<[u8]>, size: usize) -> Input {
    Input::Text(repeated(unit, size))
}

fn stream(octets: &[u8], segment: usize) -> Input {
    let packets = octets.chunks(segment).enumerate();
    Input::Packets(
        packets
            .map(|(at, chunk)| tcp(1, at * segment, chunk))
            .collect(),
    )
}
