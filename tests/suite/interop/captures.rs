//! What `inspect` finds and exports, against tshark.

use std::path::PathBuf;
use std::process::Command;

use crate::cli::{command, execute, scratch};
use crate::common::*;
use crate::inspect::cases::{self, CASES};
use crate::inspect::layers::{capture, nested};
use crate::inspect::wrap::{TUNNELS, sctp};
use crate::inspect::{call, fragments, inspect, pcap, reports, segments};
use mcptt_codec::model::DateTime;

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

pub fn tshark(options: &str, capture: &PathBuf) -> String {
    let mut tshark = Command::new("tshark");
    tshark
        .args([
            "-n",
            "-o",
            "esp.enable_null_encryption_decode_heuristic:TRUE",
            "-r",
        ])
        .arg(capture);
    text(&execute(tshark.args(options.split(' ')), "").ok())
}

/// Asserts that both find SIP at the same times, and returns how many.
fn compare_times(name: &str, capture: &[u8]) -> usize {
    let by_tshark = tshark(
        "-Y sip.CSeq -T fields -e frame.time_epoch",
        &scratch(capture),
    );
    let by_tshark = Vec::from_iter(by_tshark.lines().map(|line| {
        let (seconds, fraction) = line.split_once('.').unwrap();
        let whole = DateTime::from_unix_seconds(seconds.parse().unwrap()).unwrap();
        whole
            .as_str()
            .replace('Z', &format!(".{}Z", &fraction[..6]))
    }));
    let whole = inspect(capture)
        .into_iter()
        .filter(|report| report["status"] == "ok");
    assert_eq!(
        Vec::from_iter(whole.map(|report| report["time"].clone())),
        by_tshark,
        "{name}"
    );
    by_tshark.len()
}

#[test]
#[ignore = "needs tshark"]
fn the_cases_have_tsharks_counts_and_times() {
    // Those that tshark 4.0 misreads.
    let others = ["hep3.pcap", "tcp-length-long.pcap"];
    let mut messages = 0;
    for entry in testdata_path("captures").read_dir().unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        if !others.contains(&name.as_str()) {
            messages += compare_times(&name, &capture(&name));
        }
    }
    assert_eq!(messages, 35);
}

#[test]
#[ignore = "needs tshark"]
fn nested_tunnels_have_tsharks_counts_and_times() {
    let pairs = TUNNELS
        .iter()
        .flat_map(|outer| TUNNELS.map(|inner| (outer.1, inner.1)));
    let packets = (1..)
        .zip(pairs)
        .flat_map(|(number, (outer, inner))| nested(outer, inner, number));
    let mut capture = pcap(&[]);
    for (second, packet) in (1_700_000_000_u32..).zip(packets.chain(sctp(&call(), 1001))) {
        capture.extend(second.to_le_bytes());
        capture.extend(&pcap(&[packet])[28..]);
    }
    assert_eq!(compare_times("nested", &capture), TUNNELS.len().pow(2) + 1);
}

#[test]
#[ignore = "needs tshark"]
fn tshark_shows_the_exports_values_and_its_call() {
    let file = scratch("");
    execute(
        &mut command("inspect --keys KEYS --export $1 -", &[&file]),
        capture("websocket.pcap"),
    )
    .ok();
    let fields =
        "-T fields -e frame.time_epoch -e ip.src -e exported_pdu.dst_port -e sip.CSeq.method";
    assert_eq!(
        tshark(fields, &file),
        "1700000002.000000000\t192.0.2.7\t80\tINVITE\n1700000003.000000000\t192.0.2.9\t40000\tINVITE\n"
    );
    assert!(tshark("-T fields -e xml.cdata", &file).contains("sip:fire-north@mcptt.example"));
    let flow = tshark("-q -z flow,any,network", &file);
    assert!(
        flow.contains("192.0.2.9") && flow.contains("INVITE"),
        "{flow}"
    );
    assert_eq!(tshark("-Y _ws.malformed", &file), "");
}

#[test]
#[ignore = "needs tshark and ../shared"]
fn the_shared_cases_have_tsharks_counts_where_it_reads_them() {
    // tshark loses a message of each, or has one for each time that it was exported.
    let others = [
        "ack-before-data",
        "esp-icv16-unlucky",
        "rst-mid",
        "tls-",
        "v6-frag-nh",
        "ws-split-header",
    ];
    let mut compared = 0;
    for (name, ..) in CASES {
        let path = crate::shared::path(&format!("cases/inspect/{name}"));
        assert_eq!(std::fs::read(&path).unwrap(), cases::file(name), "{name}");
        if name.contains(".pcap") {
            let by_tshark = tshark("-Y sip.CSeq", &path).lines().count();
            let is_equal = inspect(cases::file(name)).len() == by_tshark;
            assert_eq!(
                is_equal,
                !others.iter().any(|it| name.starts_with(it)),
                "{name}"
            );
            compared += usize::from(is_equal);
        }
    }
    assert_eq!(compared, 15);
}
