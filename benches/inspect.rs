//! `mcptt-codec inspect` against `tshark -Y sip`, its time at ten times the size, and its peak memory on inputs of 1 GiB.
//!
//! It needs tshark and GNU time. Each line ends in a ratio. The argument `speed`, `growth` or `memory` runs one part.

#[path = "support/layers.rs"]
mod layers;
#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../tests/suite/inspect/wrap.rs"]
mod wrap;

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use etherparse::PacketBuilder;
use flate2::Compression;
use flate2::write::GzEncoder;
use mcptt_codec::{KeyId, Message, Protection, Xpk};

const CLEAR_CALL: &str = include_str!("../testdata/emergency-call-clear.sip");
const KEYS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/testdata/keys.toml");
const CALLS: usize = 50_000;
const ROUNDS: usize = 3;
const GIB: usize = 1 << 30;

fn main() {
    let wanted = std::env::args().nth(1).filter(|it| !it.starts_with('-'));
    for (name, part) in [
        ("speed", speed as fn()),
        ("growth", growth),
        ("memory", memory),
    ] {
        if wanted.as_deref().is_none_or(|it| it == name) {
            part();
        }
    }
}

/// Each call has a Call-ID and IVs of its own.
fn call(number: usize) -> Vec<u8> {
    let secret: [u8; 16] = std::array::from_fn(|at| 0x10 + at as u8);
    let key = Xpk::new(
        &secret,
        KeyId::new(0x2bfe_f3fe),
        "sip:dispatcher7@mcptt.example",
    )
    .unwrap();
    let clear = CLEAR_CALL.replace("3848276298220188511", &format!("{number:019}"));
    Message::parse(clear.as_bytes())
        .unwrap()
        .protect(&Protection::full(&key))
        .unwrap()
}

fn udp(message: &[u8]) -> Vec<u8> {
    let mut packet = Vec::new();
    let builder = PacketBuilder::ipv4([192, 0, 2, 7], [192, 0, 2, 1], 64).udp(5060, 5060);
    builder.write(&mut packet, message).unwrap();
    packet
}

/// The first segment of a connection of its own.
fn tcp(number: usize, segment: &[u8]) -> Vec<u8> {
    let mut packet = Vec::new();
    let builder = PacketBuilder::ipv4((number as u32).to_be_bytes(), [192, 0, 2, 1], 64);
    builder
        .tcp(40_000, 5060, 1, 1000)
        .write(&mut packet, segment)
        .unwrap();
    packet
}

/// A pcap file of raw IP, with one packet a millisecond.
fn write_pcap(out: &mut dyn Write, packets: impl Iterator<Item = Vec<u8>>) {
    let words = |words: &[u32]| Vec::from_iter(words.iter().flat_map(|word| word.to_le_bytes()));
    out.write_all(&words(&[0xA1B2_C3D4, 0x0004_0002, 0, 0, 65_535, 101]))
        .unwrap();
    for (number, packet) in (0..).zip(packets) {
        let length = packet.len() as u32;
        let header = words(&[
            1_700_000_000 + number / 1000,
            number % 1000 * 1000,
            length,
            length,
        ]);
        out.write_all(&[header, packet].concat()).unwrap();
    }
}

fn scratch(name: &str, write: impl FnOnce(&mut dyn Write)) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let mut file = BufWriter::new(File::create(&path).unwrap());
    if name.ends_with(".gz") {
        let mut gzip = GzEncoder::new(&mut file, Compression::fast());
        write(&mut gzip);
        gzip.finish().unwrap();
    } else {
        write(&mut file);
    }
    file.flush().unwrap();
    path
}

struct Run {
    /// User and system time, which other load on the machine disturbs less than elapsed time.
    seconds: f64,
    peak_kib: f64,
    output: String,
}

fn run(words: &[&str], input: &Path) -> Run {
    let mut time = Command::new("time");
    time.args(["-f", "%U %S %M"])
        .args(words)
        .arg(input)
        .stdin(Stdio::null());
    let output = time.output().expect("GNU time is installed");
    let stderr = String::from_utf8_lossy(&output.stderr);
    let figures = stderr.lines().last().unwrap().split(' ');
    let figures = Vec::from_iter(figures.map(|figure| figure.parse::<f64>().unwrap()));
    Run {
        seconds: figures[0] + figures[1],
        peak_kib: figures[2],
        output: String::from_utf8(output.stdout).unwrap(),
    }
}

fn inspect(input: &Path) -> Run {
    run(
        &[env!("CARGO_BIN_EXE_mcptt-codec"), "inspect", "--keys", KEYS],
        input,
    )
}

fn speed() {
    let packets = (0..CALLS).map(|number| udp(&call(number)));
    let capture = scratch("calls.pcap", |out| write_pcap(out, packets));
    let (mut ours, mut theirs) = (f64::MAX, f64::MAX);
    for _ in 0..ROUNDS {
        let inspect = inspect(&capture);
        assert!(
            inspect
                .output
                .contains(&format!("{CALLS} messages: {CALLS} ok"))
        );
        let tshark = run(&["tshark", "-n", "-Y", "sip", "-r"], &capture);
        assert_eq!(tshark.output.lines().count(), CALLS);
        (ours, theirs) = (ours.min(inspect.seconds), theirs.min(tshark.seconds));
    }
    let [ours, theirs] = [ours, theirs].map(|seconds| seconds * 1e6 / CALLS as f64);
    println!(
        "{CALLS} calls\tinspect: {ours:.1} us\ttshark: {theirs:.1} us\t{:.2}",
        theirs / ours
    );
    std::fs::remove_file(capture).unwrap();
}

/// Linear time gives a ratio of 10.
fn growth() {
    const SIZES: [usize; 2] = [4 << 20, 40 << 20];
    for (name, shape) in layers::ALL {
        let [small, large] = SIZES.map(|size| {
            let input = scratch("shape", |out| match shape(size) {
                layers::Input::Packets(packets) => write_pcap(out, packets.into_iter()),
                layers::Input::Text(text) => out.write_all(&text).unwrap(),
            });
            // GNU time counts only hundredths of a second.
            let rounds = (0..ROUNDS).map(|_| {
                let mut inspect = Command::new(env!("CARGO_BIN_EXE_mcptt-codec"));
                inspect
                    .arg("inspect")
                    .arg(&input)
                    .stdout(Stdio::null())
                    .stderr(Stdio::null());
                let start = Instant::now();
                assert!(
                    matches!(inspect.status().unwrap().code(), Some(0 | 1)),
                    "{name}"
                );
                start.elapsed().as_secs_f64()
            });
            let seconds = rounds.fold(f64::MAX, f64::min);
            std::fs::remove_file(input).unwrap();
            seconds
        });
        println!(
            "{name}\t4 MiB: {small:.3} s\t40 MiB: {large:.3} s\t{:.1}",
            large / small
        );
    }
}

fn memory() {
    let message = call(0);
    let count = GIB / message.len();
    let calls = |out: &mut dyn Write| write_pcap(out, std::iter::repeat_n(udp(&message), count));
    let unfinished = |out: &mut dyn Write| {
        write_pcap(
            out,
            (0..count).map(|number| tcp(number, &message[..message.len() - 1])),
        );
    };
    let endless_line = |out: &mut dyn Write| {
        out.write_all(b"INVITE sip:a@b SIP/2.0\r\nc: text/plain\r\n\r\n")
            .unwrap();
        (0..GIB >> 20).for_each(|_| out.write_all(&vec![b'a'; 1 << 20]).unwrap());
    };
    peak("calls.pcap", calls, &format!("{count} ok"));
    peak("calls.pcap.gz", calls, &format!("{count} ok"));
    peak(
        "unfinished-streams.pcap",
        unfinished,
        &format!("{count} failed"),
    );
    peak("endless-line.log.gz", endless_line, "1 failed");
}

fn peak(name: &str, write: impl FnOnce(&mut dyn Write), summary: &str) {
    let input = scratch(name, write);
    let run = inspect(&input);
    assert!(
        run.output.lines().last().unwrap().contains(summary),
        "{name}"
    );
    let file_mib = input.metadata().unwrap().len() >> 20;
    let (peak_mib, share) = (run.peak_kib / 1024.0, run.peak_kib * 1024.0 / GIB as f64);
    println!("{name}\tfile: {file_mib} MiB\tpeak: {peak_mib:.0} MiB\t{share:.3}");
    std::fs::remove_file(input).unwrap();
}
