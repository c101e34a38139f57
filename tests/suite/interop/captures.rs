//! Captures that text2pcap wrote, counted by tshark.

use std::process::Command;

use crate::cli::{command, execute, scratch};
use crate::common::*;
use crate::inspect::{call, fragments, reports, segments};

/// Has text2pcap write `packets`, in both file formats, and compares what `inspect` and tshark find.
fn check(options: &str, packets: &[Vec<u8>], expected: usize) {
    let line = |packet: &Vec<u8>| {
        format!(
            "000000{}\n",
            packet
                .iter()
                .map(|byte| format!(" {byte:02x}"))
                .collect::<String>()
        )
    };
    let dump = scratch(packets.iter().map(line).collect::<String>());
    for format in ["pcap", "nsecpcap", "pcapng"] {
        let capture = scratch("");
        execute(
            Command::new("text2pcap")
                .args(["-F", format])
                .args(options.split(' '))
                .args([&dump, &capture]),
            "",
        )
        .ok();
        let fields =
            "-n -o tcp.reassemble_out_of_order:TRUE -Y sip -T fields -e sip.CSeq.method -r"
                .split(' ');
        let by_tshark = text(&execute(Command::new("tshark").args(fields).arg(&capture), "").ok())
            .matches("INVITE")
            .count();

        let outcome = execute(
            &mut command("inspect --keys KEYS --json $1", &[&capture]),
            "",
        );
        let found = reports(&outcome);
        assert_eq!(
            (outcome.status, found.len(), by_tshark),
            (0, expected, expected),
            "{options} {format}: {}",
            outcome.stderr
        );
        assert!(found.iter().all(|report| report["procedure"]
            == "prearranged group call (emergency)"
            && report["time"].is_string()));
    }
}

#[test]
#[ignore = "needs tshark and text2pcap"]
fn with_text2pcaps_own_headers() {
    let stream: Vec<_> = call().repeat(3).chunks(1400).map(Vec::from).collect();
    check("-u 5060,5060", &[call(), b"\r\n\r\n".to_vec(), call()], 2);
    check("-6 2001:db8::7,2001:db8::1 -u 5060,5060", &[call()], 1);
    check("-T 40000,5060", &stream, 3);
    check("-6 2001:db8::7,2001:db8::1 -T 40000,5060", &stream, 3);
}

#[test]
#[ignore = "needs tshark and text2pcap"]
fn on_every_link_with_fragments_and_reordered_segments() {
    let mut reordered = segments(&call().repeat(2), 1000);
    reordered.swap(1, 2);
    let packets = [
        fragments(&call(), 1, false),
        fragments(&call(), 2, true),
        reordered,
    ]
    .concat();
    let links: [(u32, &[u8], &[u8]); 5] = [
        (1, &[2; 12], &[]),
        (
            1,
            &[
                2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 0x88, 0xA8, 0, 7, 0x81, 0, 0, 9,
            ],
            &[],
        ),
        (113, &[0, 0, 0, 1, 0, 6, 2, 2, 2, 2, 2, 2, 0, 0], &[]),
        (
            276,
            &[],
            &[0, 0, 0, 0, 0, 1, 0, 1, 0, 6, 2, 2, 2, 2, 2, 2, 0, 0],
        ),
        (101, &[], &[]),
    ];
    for (link, before, after) in links {
        let frame = |packet: &Vec<u8>| {
            let ether_type: &[u8] = if link == 101 {
                &[]
            } else if packet[0] >> 4 == 4 {
                &[8, 0]
            } else {
                &[0x86, 0xDD]
            };
            [before, ether_type, after, packet].concat()
        };
        check(
            &format!("-l {link}"),
            &packets.iter().map(frame).collect::<Vec<_>>(),
            4,
        );
    }
}
