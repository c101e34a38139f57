//! Past a bound of reassembly, the oldest data is given up and reported.

use super::wrap::{sctp, tcp, udp};
use super::*;

const WHOLE: &str = "ok";

/// The verdict on a call whose second packet comes only after `between`.
fn first_verdict(packets: &[Vec<u8>], between: impl Iterator<Item = Vec<u8>>) -> String {
    let between = Vec::from_iter(between);
    verdicts(&[&packets[..1], &packets[2..], &between, &packets[1..2]].concat()).remove(0)
}

#[test]
fn unfinished_datagrams() {
    let others = |count| {
        (2..)
            .take(count)
            .map(|id| fragments(&call(), id, false).remove(0))
    };
    let packets = fragments(&call(), 1, false);
    assert_eq!(first_verdict(&packets, others(510)), WHOLE);
    assert!(first_verdict(&packets, others(512)).contains("fragment of the message is missing"));
}

#[test]
fn segments_behind_a_gap() {
    let packets = Vec::from_iter(
        (0..)
            .step_by(1400)
            .zip(call().chunks(1400))
            .map(|(at, chunk)| tcp(1, at, chunk)),
    );
    let keep_alives =
        |count| (0..count).map(|number: usize| tcp(1, call().len() + 2 * number, b"\r\n"));
    assert_eq!(first_verdict(&packets, keep_alives(63)), WHOLE);
    assert!(first_verdict(&packets, keep_alives(64)).contains("segment of the message is missing"));

    let large = [
        b"ACK sip:a@b SIP/2.0\r\nc: text/plain\r\n\r\n",
        &[b'a'; 60_000][..],
    ]
    .concat();
    let waiting = std::iter::repeat_n(udp(5060, &large), 280);
    assert!(first_verdict(&packets, waiting).contains("segment of the message is missing"));
}

#[test]
fn streams_and_chunks() {
    let others = (1..=32_768).map(|port| tcp(port, 0, b"\r\n"));
    assert!(first_verdict(&segments(&call(), 2000), others).contains("ends inside the message"));

    let mut others = sctp(&[0; 16_384], 1);
    // Another verification tag, and each chunk a whole message.
    others
        .iter_mut()
        .for_each(|packet| (packet[27], packet[33]) = (2, 3));
    assert!(
        first_verdict(&sctp(&call(), 2000), others.into_iter())
            .contains("chunk of the message is missing")
    );
}

#[test]
fn a_minute_of_the_captures_time() {
    let verdict_after = |seconds: u32, packets: &[Vec<u8>]| {
        let later = [udp(9, b"tick"), packets[1].clone()].map(|packet| {
            [
                &(1_709_210_096 + seconds).to_le_bytes()[..],
                &pcap(&[packet])[28..],
            ]
            .concat()
        });
        let earlier = pcap(&[&packets[..1], &packets[2..]].concat());
        inspect([earlier, later.concat()].concat())[0]["status"].clone()
    };
    for packets in [fragments(&call(), 1, false), segments(&call(), 1000)] {
        assert_eq!(
            [verdict_after(60, &packets), verdict_after(61, &packets)],
            ["ok", "failed"]
        );
    }
}
