//! `tcpdump -U -w - | mcptt-codec inspect -`, while the example `call` runs.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use super::captures::tshark;
use crate::cli::{command, scratch};
use crate::common::text;
use crate::examples::example;
use crate::inspect::live::Watch;

/// No other test uses it, so the capture has this test's packets alone.
const HOST: &str = "127.0.24.37";

#[test]
#[ignore = "needs tcpdump, the right to capture, and tshark"]
fn a_live_capture_of_the_whole_system_opens_with_only_the_kmss_documents() {
    let directory = scratch("").with_extension("kms");
    std::fs::create_dir_all(&directory).unwrap();
    let capture = directory.join("call.pcap");
    let mut tcpdump = Command::new("tcpdump");
    tcpdump.args(["-U", "-w", "-", "-i", "lo", "host", HOST]);
    let mut tcpdump = tcpdump
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut remarks = BufReader::new(tcpdump.stderr.take().unwrap()).lines();
    let first = remarks.next().unwrap().unwrap();
    assert!(first.contains("listening on lo"), "{first}");
    let mut tee = Command::new("tee");
    let mut tee = tee
        .arg(&capture)
        .stdin(tcpdump.stdout.take().unwrap())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();

    // It has written the documents when it prints its first line.
    let mut call = example("call");
    let mut call = call
        .arg(&directory)
        .arg(HOST)
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut story = BufReader::new(call.stdout.take().unwrap()).lines();
    story.next().unwrap().unwrap();
    let kms = ["certificate.xml", "participating.xml"].map(|name| directory.join(name));
    let inspect = command("inspect --json --kms $1 --kms $2 -", &[&kms[0], &kms[1]]);
    let watch = Watch::start(inspect, tee.stdout.take().unwrap());
    story.for_each(drop);
    assert!(call.wait().unwrap().success());

    // All shows while tcpdump still runs. The story ends with the answer to Alice's regroup.
    let mut found = Vec::new();
    let regroup = loop {
        found.push(watch.report());
        if found[found.len() - 1]["procedure"]
            .to_string()
            .contains("regroup")
        {
            break found[found.len() - 1]["call-id"].clone();
        }
    };
    while !found
        .last()
        .is_some_and(|it| it["call-id"] == regroup && it["response"] == 200)
    {
        found.push(watch.report());
    }
    tcpdump.kill().unwrap();
    tcpdump.wait().unwrap();
    tee.wait().unwrap();
    let outcome = watch.interrupt();
    assert!(
        outcome.status == 0 && !outcome.stderr.contains("not read"),
        "{}",
        outcome.stderr
    );
    found.extend(
        text(&outcome.stdout)
            .lines()
            .map(|line| serde_json::from_str(line).unwrap()),
    );

    let by_tshark = tshark(
        "-d tcp.port==1024-65535,sip -T fields -e sip.CSeq.method",
        &capture,
    );
    assert_eq!(
        found.len(),
        by_tshark.replace(',', " ").split_whitespace().count()
    );
    let count =
        |test: &dyn Fn(&serde_json::Value) -> bool| found.iter().filter(|it| test(it)).count();
    assert_eq!(count(&|it| it["csk"]["direction"] == "upload"), 4);
    // Alice's upgrade, and those to Bob and Carol.
    assert_eq!(
        count(&|it| it["status"] == "ok"
            && it["procedure"].to_string().contains("emergency with alert")),
        3
    );
    let is_between_servers = |it: &serde_json::Value| it["key-ids"][0] == "3a5c0001";
    assert_eq!(
        count(&|it| it["status"] != "ok"),
        count(&is_between_servers)
    );
    assert_eq!(
        count(&|it| it["not-checked"].to_string().contains("SPK")),
        count(&is_between_servers)
    );
}
