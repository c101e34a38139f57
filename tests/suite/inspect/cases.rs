//! The captures and logs of `testdata/inspect`, each of which stands for a kind.

use super::*;

/// Each file's messages, and the start of each `not read:` line but that for the log's own text.
pub const CASES: [(&str, &str, &[&str]); 37] = [
    ("ack-before-data.pcap", "OPTIONS OPTIONS", &[]),
    (
        "capture.zip",
        "",
        &["1 file packed otherwise than with gzip; unpack it"],
    ),
    ("caret-m.log", "INVITE 100 BYE", &[]),
    ("docker-json-file.log", "INVITE 100", &[]),
    ("double-spaced-tampered.log", "INVITE:failed", &[]),
    ("double-spaced.log", "INVITE:verified", &[]),
    ("esp-icv16-unlucky.pcap", "OPTIONS INVITE:verified", &[]),
    ("esp-tfc.pcap", "OPTIONS", &[]),
    ("gre-ppp.pcap", "INVITE", &[]),
    ("json-dotnet.log", "INVITE:verified", &[]),
    ("json-one-line.log", "100 INVITE", &[]),
    ("json-umlaut.log", "INVITE:verified", &[]),
    ("keepalive-first.pcap", "INVITE:verified OPTIONS", &[]),
    (
        "live-gap.pcap",
        "INVITE:verified",
        &["1 gap in a TCP stream"],
    ),
    ("llc-snap.pcap", "OPTIONS OPTIONS", &[]),
    ("logcat-no-empty-lines.log", "100 INVITE", &[]),
    ("ngrep-byline.log", "INVITE 100 BYE", &[]),
    ("prefix-on-first-line.log", "INVITE", &[]),
    ("proxy2.pcap", "OPTIONS OPTIONS", &[]),
    ("rst-mid.pcap", "INVITE:verified", &[]),
    (
        "sctp-middle-1x.pcap",
        "",
        &["1 datagram with lost fragments"],
    ),
    ("sll-proto3.pcap", "OPTIONS OPTIONS", &[]),
    ("syslog-space-012.log", "INVITE 100", &[]),
    ("syslog-two-in-one.log", "100 INVITE", &[]),
    ("tail-6000.pcap", "OPTIONS", &["1 piece of a TCP stream"]),
    ("tcp-split.log", "INVITE:failed", &[]),
    ("tls-a-pdus.pcapng", "OPTIONS INVITE:verified", &[]),
    ("tls-c-pdus.pcapng", "INVITE:verified", &[]),
    ("tok-b64-noclose.pcap", "REGISTER:failed", &[]),
    ("tok-bearer-params.pcap", "REGISTER", &[]),
    ("tok-gzip-inner.pcap", "REGISTER:failed", &[]),
    ("tok-gzip-multi.pcap", "REGISTER", &[]),
    ("tok-gzip-part.pcap", "REGISTER:failed", &[]),
    ("v6-frag-nh.pcap", "OPTIONS", &[]),
    (
        "wireshark-text.log",
        "",
        &["4 start lines in Wireshark's text"],
    ),
    (
        "ws-gap-split.pcap",
        "OPTIONS OPTIONS OPTIONS OPTIONS OPTIONS",
        &["1 gap in a TCP stream"],
    ),
    ("ws-split-header.pcap", "OPTIONS OPTIONS", &[]),
];

pub fn file(name: &str) -> Vec<u8> {
    std::fs::read(testdata_path("inspect").join(name)).unwrap()
}

/// The method or the status code; then the status if that is not ok, or else whether a signature was verified.
fn outline(report: &Value) -> String {
    let code = report["response"].as_u64().map(|code| code.to_string());
    let name = code.unwrap_or_else(|| report["method"].as_str().unwrap().into());
    match report["status"].as_str().unwrap() {
        "ok" if report["parts"].to_string().contains("verified") => name + ":verified",
        "ok" => name,
        status => format!("{name}:{status}"),
    }
}

pub fn not_read(outcome: &Outcome) -> Vec<&str> {
    let remarks = outcome
        .stderr
        .lines()
        .filter_map(|line| line.strip_prefix("not read: "));
    remarks
        .filter(|it| !it.contains("of text outside any message"))
        .collect()
}

#[test]
fn each_file_gives_its_messages_and_says_what_was_not_read() {
    assert_eq!(
        testdata_path("inspect").read_dir().unwrap().count(),
        CASES.len()
    );
    for (name, messages, remarks) in CASES {
        let outcome = run("inspect --keys KEYS --json -", file(name));
        let found = Vec::from_iter(reports(&outcome).iter().map(outline)).join(" ");
        let status = i32::from(messages.is_empty() || messages.contains("failed"));
        assert_eq!((&*found, outcome.status), (messages, status), "{name}");
        let said = not_read(&outcome);
        let is_as_expected = said
            .iter()
            .zip(remarks)
            .all(|(line, start)| line.starts_with(start));
        assert!(
            said.len() == remarks.len() && is_as_expected,
            "{name}: {said:?}"
        );
    }
}

#[test]
fn a_failure_has_its_true_cause_and_an_emergency_shows() {
    for (name, key, wanted) in [
        (
            "tcp-split.log",
            "error",
            "the log or an editor broke the message",
        ),
        (
            "double-spaced-tampered.log",
            "error",
            "the digest does not match: the part was changed",
        ),
        (
            "json-dotnet.log",
            "procedure",
            "prearranged group call (emergency)",
        ),
        (
            "logcat-no-empty-lines.log",
            "note",
            "the log has lost the empty lines",
        ),
    ] {
        let report = inspect(file(name)).remove(0);
        assert!(
            report[key].as_str().unwrap().starts_with(wanted),
            "{report}"
        );
    }
}
