//! The example client and server, over loopback.

use std::io::{BufRead, BufReader, Read};
use std::net::TcpListener;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use mcptt_codec::{Message, Policy};

use crate::common::*;
use crate::peer::Peer;

/// `cargo test` builds the examples, unless one test target is selected.
pub fn example(name: &str) -> Command {
    Command::new(
        std::env::current_exe()
            .unwrap()
            .parent()
            .unwrap()
            .with_file_name("examples")
            .join(name),
    )
}

pub struct Server {
    process: Child,
    pub address: String,
    next_hop: TcpListener,
}

impl Server {
    pub fn start() -> Self {
        let next_hop = TcpListener::bind("127.0.0.1:0").unwrap();
        let arguments = [
            "127.0.0.1:0".to_owned(),
            next_hop.local_addr().unwrap().to_string(),
        ];
        let mut process = example("server")
            .args(arguments)
            .stdout(Stdio::piped())
            .spawn()
            .expect("cargo build --examples");
        let mut line = String::new();
        BufReader::new(process.stdout.as_mut().unwrap())
            .read_line(&mut line)
            .unwrap();
        Self {
            process,
            address: line.trim().rsplit(' ').next().unwrap().to_owned(),
            next_hop,
        }
    }

    /// Exactly one call has reached the next hop: the emergency, under the SPK, with its caller.
    pub fn check_forwarded(&self) {
        self.next_hop.set_nonblocking(true).unwrap();
        let (mut stream, _) = self.next_hop.accept().expect("the server has connected");
        stream
            .set_read_timeout(Some(Duration::from_millis(300)))
            .unwrap();
        let mut sent = Vec::new();
        stream
            .read_to_end(&mut sent)
            .expect_err("the connection stays open");
        assert_eq!(text(&sent).matches("INVITE sip:").count(), 1);
        let received = Message::parse(&sent)
            .unwrap()
            .decode(&Peer::server().key, &Policy::default().strict())
            .unwrap();
        assert_eq!(
            params(&received).calling_user_id,
            Some("sip:dispatcher7@mcptt.example".into())
        );
        assert_eq!(params(&received).emergency_ind, Some(true));
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.process.kill().and_then(|()| self.process.wait());
    }
}

#[test]
fn the_server_forwards_a_genuine_call_and_refuses_the_others() {
    let server = Server::start();
    let output = example("client").arg(&server.address).output().unwrap();
    let expected = [
        "genuine: 200",
        "tampered: 403 Warning: 399 mcptt.example \"139 integrity protection check failed\"",
        "undecryptable: 403 Warning: 399 mcptt.example \"140 unable to decrypt XML content\"",
    ];
    assert_eq!(
        text(&output.stdout).lines().collect::<Vec<_>>(),
        expected,
        "{}",
        text(&output.stderr)
    );
    server.check_forwarded();
}

#[test]
#[cfg(feature = "mikey")]
fn the_whole_system_tells_every_member_of_the_emergency_its_end_and_the_regroup() {
    let output = example("call").output().unwrap();
    let log = text(&output.stdout);
    assert!(output.status.success(), "{log}{}", text(&output.stderr));
    for (line, count) in [
        ("REGISTER with CSK 2", 4),
        ("INVITE incoming call,", 3),
        ("INVITE upgrade (emergency with alert),", 2),
        ("MESSAGE emergency alert,", 1),
        ("INVITE emergency cancellation,", 2),
        ("MESSAGE emergency alert cancellation,", 1),
        ("MESSAGE user regroup,", 3),
    ] {
        assert_eq!(log.matches(line).count(), count, "{line}\n{log}");
    }
}
