//! Input on a pipe that stays open. A test waits for each message, and measures no time.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use super::layouts::READ;
use super::wrap::{tcp, udp};
use super::*;

const PCAP_HEADER: usize = 24;

/// Only a test that fails waits so long.
const PATIENCE: Duration = Duration::from_secs(30);

/// `inspect --json`, while it runs.
pub struct Watch {
    process: Child,
    lines: Receiver<String>,
}

impl Watch {
    pub fn start(mut inspect: Command, input: impl Into<Stdio>) -> Self {
        let piped = inspect
            .stdin(input)
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let mut process = piped.spawn().unwrap();
        let stdout = BufReader::new(process.stdout.take().unwrap());
        let (sender, lines) = mpsc::channel();
        std::thread::spawn(move || {
            stdout
                .lines()
                .try_for_each(|line| sender.send(line.unwrap()))
        });
        Self { process, lines }
    }

    fn of(input: &str) -> Self {
        Self::start(
            command(&format!("inspect --keys KEYS --json {input}"), &[]),
            Stdio::piped(),
        )
    }

    fn write(&mut self, bytes: impl AsRef<[u8]>) {
        self.process
            .stdin
            .as_mut()
            .unwrap()
            .write_all(bytes.as_ref())
            .unwrap();
    }

    #[track_caller]
    pub fn report(&self) -> Value {
        serde_json::from_str(&self.lines.recv_timeout(PATIENCE).expect("a message shows")).unwrap()
    }

    /// Presses Ctrl-C, with the input still open.
    pub fn interrupt(mut self) -> Outcome {
        let _input = self.process.stdin.take();
        execute(
            Command::new("sh").args(["-c", &format!("kill -INT {}", self.process.id())]),
            "",
        )
        .ok();
        let output = self.process.wait_with_output().unwrap();
        Outcome {
            status: output.status.code().unwrap(),
            stdout: Vec::from_iter(self.lines.iter()).join("\n").into_bytes(),
            stderr: text(&output.stderr),
        }
    }
}

/// Lets the reader's clock tick, while the input is silent.
fn pause() {
    std::thread::sleep(Duration::from_millis(300));
}

#[test]
fn a_gap_holds_back_no_other_stream() {
    for (input, capture) in [
        ("-", cases::file("live-gap.pcap")),
        ("/dev/stdin", layers::capture("exported-pdu.pcapng")),
    ] {
        let mut watch = Watch::of(input);
        watch.write(capture);
        assert_eq!(watch.report()["status"], "ok");
        assert!(
            watch
                .interrupt()
                .stderr
                .contains("summary: 1 message: 1 ok")
        );
    }
}

#[test]
fn a_segment_that_is_sent_again_late_still_completes_its_message() {
    let packets = segments(&call(), 1500);
    let mut watch = Watch::of("-");
    watch.write(pcap(&[
        packets[0].clone(),
        packets[2].clone(),
        udp(5060, &options(1)),
    ]));
    assert_eq!(watch.report()["method"], "OPTIONS");
    watch.write(&pcap(&packets[1..2])[PCAP_HEADER..]);
    assert_eq!(watch.report()["parts"][1]["signature"], "verified");
    assert_eq!(watch.interrupt().status, 0);
}

#[test]
fn a_gap_between_messages_holds_back_its_own_stream_only_if_the_receiver_lacks_it() {
    let [first, second, third] = [0, 1, 2].map(|at| tcp(1, at * options(at).len(), &options(at)));
    let call_ids = |watch: &Watch| [(); 2].map(|()| watch.report()["call-id"].clone());
    let mut watch = Watch::of("-");
    watch.write(pcap(&[first.clone(), third.clone()]));
    assert_eq!(call_ids(&watch), ["0", "2"]);
    assert!(watch.interrupt().stderr.contains("not read: 1 gap"));

    let mut of_the_first = Vec::new();
    let back = PacketBuilder::ipv4(HOSTS.1, HOSTS.0, 64).tcp(5060, 1, 1, 65_535);
    back.ack(options(0).len() as u32)
        .write(&mut of_the_first, &[])
        .unwrap();
    let mut watch = Watch::of("-");
    watch.write(pcap(&[first, of_the_first, third, udp(5060, &options(7))]));
    assert_eq!(call_ids(&watch), ["0", "7"]);
    watch.write(&pcap(&[second])[PCAP_HEADER..]);
    assert_eq!(call_ids(&watch), ["1", "2"]);
    assert!(!watch.interrupt().stderr.contains("not read"));
}

#[test]
fn a_capture_in_gzip_may_pause_anywhere() {
    let mut watch = Watch::of("-");
    let file = layers::gzip(&pcap(&[udp(5060, &call())]));
    for piece in [&file[..1], &file[1..6], &file[6..500]] {
        watch.write(piece);
        pause();
    }
    watch.write(&file[500..]);
    assert_eq!(watch.report()["status"], "ok");
    assert_eq!(watch.interrupt().status, 0);
}

#[test]
fn each_layout_of_a_log_shows_each_message_before_the_next_comes() {
    let watch_layout = |name: &str, write: layouts::Layout| {
        let mut watch = Watch::of("-");
        for message in [call(), options(1)] {
            let log = write(&text(&message));
            let second_line = log.find('\n').unwrap() + 1;
            let mut cuts = [0, 10, second_line, log.len() / 2, log.len() - 12, log.len()];
            cuts.sort_unstable();
            for range in cuts.windows(2) {
                pause();
                watch.write(&log[range[0]..range[1]]);
            }
            let report = watch.report();
            assert!(
                report["status"] == "ok" && report["method"].is_string(),
                "{name}: {report}"
            );
        }
        let summary = watch.interrupt().stderr;
        assert!(
            summary.contains("2 messages: 2 ok") && !summary.contains("start lines"),
            "{name}: {summary}"
        );
    };
    std::thread::scope(|scope| {
        for (name, write) in READ {
            let thread = std::thread::Builder::new().name(name.into());
            thread
                .spawn_scoped(scope, move || watch_layout(name, write))
                .unwrap();
        }
    });
}

#[test]
fn a_body_may_hold_a_start_line_and_need_not_end_its_line() {
    let mut watch = Watch::of("-");
    watch.write(
        [
            request("c: message/sipfrag", "SIP/2.0 200 OK\r\n"),
            b"sent\n".to_vec(),
        ]
        .concat(),
    );
    assert_eq!(watch.report()["parts"][0]["media-type"], "message/sipfrag");
    watch.write(request(&format!("c: {INFO}"), info(EMERGENCY)));
    assert_eq!(watch.report()["parts"][0]["media-type"], INFO);
    assert_eq!(watch.interrupt().status, 0);
}

#[test]
fn ctrl_c_leaves_a_whole_export_and_the_summary() {
    let file = scratch("");
    let mut watch = Watch::start(
        command("inspect --keys KEYS --json --export $1 -", &[&file]),
        Stdio::piped(),
    );
    let capture = pcap(&[udp(5060, &call()), udp(5060, &call())]);
    watch.write(&capture[..capture.len() - 100]);
    watch.report();
    assert_eq!(inspect(std::fs::read(&file).unwrap()).len(), 1);
    let outcome = watch.interrupt();
    assert!(
        outcome.stderr.contains("exported: 1 to")
            && outcome.stderr.contains("summary: 1 message: 1 ok")
    );
    assert_eq!(outcome.status, 0);
    assert_eq!(
        field(&inspect(std::fs::read(&file).unwrap()), "status"),
        json!(["ok"])
    );
}

#[test]
fn ctrl_c_before_the_last_file_is_no_success() {
    let mut watch = Watch::start(
        command("inspect --json - $1", &[&scratch(call())]),
        Stdio::piped(),
    );
    watch.write(options(1));
    watch.report();
    watch
        .interrupt()
        .fails(1, "interrupted before the end of the input");
}

#[test]
fn a_message_that_ctrl_c_cuts_short_is_counted_and_is_no_failure() {
    let stream = [options(1), call()[..1400].to_vec()].concat();
    for input in [pcap(&[tcp(1, 0, &stream)]), stream] {
        let mut watch = Watch::of("-");
        watch.write(input);
        watch.report();
        let outcome = watch.interrupt();
        assert!(
            outcome.stderr.contains("not read: 1 message under way"),
            "{}",
            outcome.stderr
        );
        assert_eq!(outcome.status, 0);
    }
}

#[test]
fn ctrl_c_ends_the_wait_for_the_writer_of_a_named_pipe() {
    let pipe = scratch("").with_extension("pipe");
    let _ = std::fs::remove_file(&pipe);
    execute(Command::new("mkfifo").arg(&pipe), "").ok();
    let watch = Watch::start(
        command("inspect --json $1 $2", &[&scratch(options(1)), &pipe]),
        Stdio::null(),
    );
    watch.report();
    assert!(watch.interrupt().stderr.contains("summary: 1 message"));
}
