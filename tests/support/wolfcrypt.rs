//! Runs `wolfcrypt.c`, and frames its results as I_MESSAGEs with no help from the crate.

#![allow(dead_code, reason = "the tests and the benchmark each use a part")]

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};

use mcptt_codec::mikey::KmsResponse;
use sha2::{Digest, Sha256};

pub const KMS: &str = "kms.mcptt.example";
pub const PERIOD: u64 = 2_592_000;
pub const SIGNATURE: usize = 129;
pub const ENCAPSULATED: usize = 273;

pub struct Wolfcrypt {
    child: Child,
    answers: BufReader<ChildStdout>,
    /// What the commands so far have taken, by the program's own clock.
    pub nanoseconds: u64,
}

/// Builds the program against the system's library.
pub fn build(program: &Path) {
    let mut compiler = Command::new("cc");
    compiler
        .args(["-O2", "-Wall", "-Werror", "-xc", "-", "-lwolfssl", "-o"])
        .arg(program);
    let mut compiler = compiler
        .stdin(Stdio::piped())
        .spawn()
        .expect("cc is installed");
    compiler
        .stdin
        .take()
        .unwrap()
        .write_all(include_bytes!("wolfcrypt.c"))
        .unwrap();
    assert!(
        compiler.wait().unwrap().success(),
        "is libwolfssl-dev installed?"
    );
}

impl Wolfcrypt {
    pub fn start(program: &Path) -> Self {
        let mut child = Command::new(program)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let answers = BufReader::new(child.stdout.take().unwrap());
        Self {
            child,
            answers,
            nanoseconds: 0,
        }
    }

    /// `None` if wolfCrypt refuses.
    pub fn ask(&mut self, command: &str, arguments: &[&[u8]]) -> Option<Vec<Vec<u8>>> {
        let arguments = arguments.iter().map(|octets| format!(" {}", hex(octets)));
        let line = format!("{command}{}\n", arguments.collect::<String>());
        self.child
            .stdin
            .as_mut()
            .unwrap()
            .write_all(line.as_bytes())
            .unwrap();
        let mut answer = String::new();
        self.answers.read_line(&mut answer).unwrap();
        let mut words = answer.split_whitespace();
        let time = words.next().filter(|&word| word != "refused");
        assert!(!answer.is_empty(), "the program has ended");
        self.nanoseconds += time?.parse::<u64>().unwrap();
        Some(words.map(unhex).collect())
    }

    /// Gives it the key set in `issued`, which it validates.
    pub fn load(&mut self, certificate: &KmsResponse, issued: &KmsResponse) {
        let (kms, keys) = (
            certificate.certificates().next().unwrap(),
            issued.key_sets().next().unwrap(),
        );
        let (z, kpak) = (unhex(&kms.encryption_key), unhex(&kms.authentication_key));
        let id = uid(keys.user_uri.as_str(), keys.period_number);
        let arguments = [
            &z,
            &kpak,
            &id[..],
            keys.rsk.expose(),
            keys.ssk.expose(),
            keys.pvt.expose(),
        ];
        self.ask("load", &arguments)
            .expect("wolfCrypt takes the key set");
    }

    /// The key in a message whose SAKKE payload is its last before the signature.
    pub fn open(&mut self, message: &[u8], signer: &[u8]) -> Option<Vec<u8>> {
        let (signed, signature) = message.split_at(message.len() - SIGNATURE);
        // Parameter set 1, ID scheme 2, and the length.
        let start = signed.windows(4).position(|it| it == [1, 2, 1, 0x11])? + 4;
        let data = &signed[start..start + ENCAPSULATED];
        self.ask("open", &[signer, signed, signature, data])?.pop()
    }

    /// An upload of `key` with the ID 2000abcd.
    pub fn upload(&mut self, key: &[u8; 16], [from, to]: [&str; 2], ntp_seconds: u32) -> Vec<u8> {
        let receiver = uid(to, u64::from(ntp_seconds) / PERIOD);
        let mut message = unhex(&format!(
            "011a05012000abcd00010b00{ntp_seconds:08x}000000000e10{}",
            "5a".repeat(16)
        ));
        for (next, role, uri) in [(14, 1, from), (14, 2, to), (14, 6, KMS), (26, 7, KMS)] {
            message.extend(
                [next, role, 1, 0, uri.len() as u8]
                    .into_iter()
                    .chain(uri.bytes()),
            );
        }
        message.extend([4, 1, 2, 1, 0x11]);
        message.extend(self.ask("seal", &[&receiver, key]).unwrap().concat());
        message.extend([0x20, 0x81]);
        let signature = self.ask("sign", &[&message]).unwrap().concat();
        [message, signature].concat()
    }
}

impl Drop for Wolfcrypt {
    fn drop(&mut self) {
        drop(self.child.stdin.take());
        let _ = self.child.wait();
    }
}

/// TS 33.180 F.2.1, under [`KMS`], for a period number of two octets.
pub fn uid(uri: &str, period_number: u64) -> [u8; 32] {
    let (period, number) = (PERIOD.to_be_bytes(), period_number.to_be_bytes());
    let fields = [
        b"MIKEY-SAKKE-UID",
        uri.as_bytes(),
        KMS.as_bytes(),
        &period[5..],
        &[0],
        &number[6..],
    ];
    let with_lengths = fields.map(|field| [field, &[0, field.len() as u8]].concat());
    Sha256::new()
        .chain_update([0])
        .chain_update(with_lengths.concat())
        .finalize()
        .into()
}

pub fn hex(octets: &[u8]) -> String {
    octets.iter().map(|octet| format!("{octet:02x}")).collect()
}

fn unhex(digits: &str) -> Vec<u8> {
    let pairs = digits.as_bytes().chunks(2);
    pairs
        .map(|pair| u8::from_str_radix(str::from_utf8(pair).unwrap(), 16).unwrap())
        .collect()
}
