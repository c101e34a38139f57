//! The command, apart from `inspect`.

mod sending;

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};

use serde_json::{Value, json};

use crate::common::*;
use crate::peer::{INFO, MULTIPART, Peer};

pub struct Outcome {
    pub status: i32,
    pub stdout: Vec<u8>,
    pub stderr: String,
}

impl Outcome {
    #[track_caller]
    pub fn ok(self) -> Vec<u8> {
        assert_eq!(self.status, 0, "{}", self.stderr);
        self.stdout
    }

    #[track_caller]
    pub fn fails(self, status: i32, cause: &str) -> String {
        assert!(
            self.status == status && self.stdout.is_empty() && self.stderr.contains(cause),
            "{}: {}",
            self.status,
            self.stderr
        );
        self.stderr
    }
}

/// Runs a program to its end. A missing one fails the test.
pub fn execute(command: &mut Command, input: impl AsRef<[u8]>) -> Outcome {
    let spawned = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn();
    let mut child = spawned.unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
    let output = std::thread::scope(|scope| {
        // The program may end without reading.
        scope.spawn(move || stdin.write_all(input).is_ok());
        child.wait_with_output().unwrap()
    });
    Outcome {
        status: output.status.code().unwrap(),
        stdout: output.stdout,
        stderr: text(&output.stderr),
    }
}

/// The command with these words. `KEYS` stands for the test key file, and `$1` and so on for `paths`.
pub fn command(words: &str, paths: &[&PathBuf]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_mcptt-codec"));
    command.args(words.split(' ').map(|word| match word.strip_prefix('$') {
        Some(number) => paths[number.parse::<usize>().unwrap() - 1].clone(),
        None if word == "KEYS" => testdata_path("keys.toml"),
        None => word.into(),
    }));
    command
}

pub fn run(words: &str, input: impl AsRef<[u8]>) -> Outcome {
    execute(&mut command(words, &[]), input)
}

/// A new file in Cargo's directory for such.
pub fn scratch(content: impl AsRef<[u8]>) -> PathBuf {
    static COUNT: AtomicUsize = AtomicUsize::new(0);
    let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR"))
        .join(format!("scratch-{}", COUNT.fetch_add(1, Ordering::Relaxed)));
    std::fs::write(&path, content).unwrap();
    path
}

pub fn key_entry(id: &str, secret: u8, identity: &str) -> String {
    format!(
        "[[key]]\nid = \"{id}\"\nxpk = \"{}\"\nidentity = \"{identity}\"\n",
        format!("{secret:02x}").repeat(16)
    )
}

pub fn entity(multipart: &[u8]) -> Vec<u8> {
    [
        format!("Content-Type: {MULTIPART}\r\n\r\n").as_bytes(),
        multipart,
    ]
    .concat()
}

fn decoded(words: &str, input: impl AsRef<[u8]>) -> Value {
    serde_json::from_slice(&run(words, input).ok()).unwrap()
}

#[test]
fn the_readmes_command_opens_the_emergency_call() {
    let opened = execute(
        &mut command(
            "open --keys KEYS $1",
            &[&testdata_path("emergency-call.sip")],
        ),
        "",
    );
    assert_eq!(
        (opened.stderr.clone(), text(&opened.ok())),
        (String::new(), testdata("emergency-call-clear.sip"))
    );
}

#[test]
fn each_protection_has_its_switch_at_both_ends() {
    let clear = testdata("emergency-call-clear.sip");
    for (switch, allowance) in [
        ("--no-encrypt", "--allow-clear"),
        ("--no-sign", "--allow-unsigned"),
    ] {
        let protected = run(
            &format!("protect --keys KEYS --key-id 2bfef3fe {switch}"),
            &clear,
        )
        .ok();
        run("open --keys KEYS", &protected).fails(1, allowance);
        assert_eq!(
            text(&run(&format!("open --keys KEYS {allowance} -"), &protected).ok()),
            clear
        );
    }
}

#[test]
fn refused_input_gives_its_cause_and_no_output() {
    let protected = testdata("emergency-call.sip");
    run(
        "open --keys KEYS",
        edit(&protected, "prearranged", "Prearranged"),
    )
    .fails(1, "139 integrity protection check failed");
    run("decode", &protected).fails(1, "unknown key 2bfef3fe");
    run("protect --keys KEYS --key-id 2bfef3fe", &protected).fails(1, "signed already");
    run("decode", "").fails(1, "the message is empty");
    let wrong = scratch(key_entry("2bfef3fe", 7, "sip:dispatcher7@mcptt.example"));
    execute(&mut command("open --keys $1", &[&wrong]), &protected).fails(1, "a wrong key");
}

#[test]
fn a_wrong_call_has_status_2() {
    run("open", "").fails(2, "--keys");
    run("encode --key-id 2bfef3fe", "").fails(2, "--keys");
    run("open --keys KEYS no-such-file", "").fails(2, "cannot read no-such-file");
    run("protect --keys KEYS", "").fails(2, "choose one with --key-id");
    run("reprotect --keys KEYS --to 00000001", "").fails(2, "no key 00000001");
    run("protect --keys KEYS --key-id 1", "").fails(2, "8 hexadecimal digits");
}

#[test]
fn a_faulty_key_file_is_named_and_never_quoted() {
    let (good, secret) = (key_entry("20000001", 0x77, "sip:a@x"), "7".repeat(32));
    for (file, cause) in [
        (good.replace(&format!("\"{secret}\""), &secret), "line 3"),
        (
            good.replace(&format!("\"{secret}\""), &format!("0x{secret}")),
            "line 3",
        ),
        (
            good.replace(&secret, &secret[1..]),
            "key 1: `xpk` must be 32 hexadecimal digits",
        ),
        (good.replace("identity", "user"), "`identity` is missing"),
        (
            good.clone() + "recieve-identity = 'b'",
            "a field other than",
        ),
        (good.repeat(2), "key 2: an earlier key"),
        (String::new(), "one or more [[key]]"),
    ] {
        let message =
            execute(&mut command("open --keys $1", &[&scratch(file)]), "").fails(2, cause);
        assert!(
            !message.contains("7777") && !message.contains("15879843"),
            "{message}"
        );
    }
}

#[test]
fn one_message_is_one_peers_even_when_ids_collide() {
    let peers = [
        (1, 0x2000_0001, "sip:a@x"),
        (2, 0x2000_0001, "sip:b@x"),
        (3, 0x2000_0003, "sip:c@x"),
    ];
    let keys = scratch(
        peers
            .map(|(secret, id, identity)| key_entry(&format!("{id:08x}"), secret, identity))
            .concat(),
    );
    let peers = peers.map(|(secret, id, identity)| Peer::new([secret; 16], id, identity));
    let open = |signer: usize, encrypter: usize| {
        let message = peers[signer].signed(&[(
            INFO,
            info(&format!(
                "<mc-org>{}</mc-org>",
                peers[encrypter].element("SECRET")
            )),
        )]);
        execute(&mut command("open --keys $1", &[&keys]), entity(&message))
    };
    (0..3).for_each(|peer| assert!(text(&open(peer, peer).ok()).contains("SECRET")));
    open(0, 1).fails(1, "unable to decrypt");
    open(0, 2).fails(1, "not one of this peer's keys");
    execute(
        &mut command("protect --keys $1 --key-id 20000001", &[&keys]),
        "",
    )
    .fails(2, "several peers");
    execute(
        &mut command(
            "protect --keys $1 --key-id 20000001 --identity sip:b@x",
            &[&keys],
        ),
        info(""),
    )
    .ok();
}

#[test]
fn reprotect_changes_the_key_and_nothing_else() {
    let forwarded = run(
        "reprotect --keys KEYS --to 3a5c0001",
        testdata("emergency-call.sip"),
    )
    .ok();
    assert_eq!(text(&forwarded).matches(&Peer::server().name).count(), 5);
    assert_eq!(
        text(&run("open --keys KEYS", forwarded).ok()),
        testdata("emergency-call-clear.sip")
    );
}

/// The keys of this JSON are a promise to users.
#[test]
fn decode_prints_typed_values_under_their_xml_names() {
    let message = decoded("decode --keys KEYS", testdata("emergency-call.sip"));
    assert_eq!(
        (&message["start-line"], &message["headers"][1]),
        (
            &json!("INVITE sip:participating@mcptt.example SIP/2.0"),
            &json!(["Max-Forwards", "70"])
        )
    );
    assert!(
        message["body"]["parts"][0]["text"]
            .as_str()
            .unwrap()
            .starts_with("v=0\r\n")
    );
    let expected = json!({
        "content-type": INFO,
        "headers": [["Content-ID", "<info@client.example>"]],
        "document": {"mcpttinfo": {"mcptt-Params": {
            "session-type": "prearranged",
            "mcptt-request-uri": "sip:fire-north@mcptt.example",
            "emergency-ind": true,
            "alert-ind": false,
            "mcptt-client-id": "urn:uuid:7d9e4a52-1c3b-4f60-8a27-5b0c9e1d3f84",
        }}},
    });
    assert_eq!(message["body"]["parts"][1], expected);
}

#[test]
fn decode_and_encode_give_an_equivalent_input_of_the_same_kind() {
    let binary =
        b"Content-Type: application/mikey\r\nMIME-Version: 1.0\r\n\r\n\x01\x00\xFF".to_vec();
    let nested = format!(
        "INFO sip:a@x SIP/2.0\r\nc: message/sip\r\n\r\nINFO sip:b@x SIP/2.0\r\nTo: b\r\nc: {INFO}\r\n\r\n{}",
        info(EMERGENCY)
    );
    let documents = [
        "mcptt-info",
        "regroup",
        "resource-lists",
        "pidf",
        "location",
        "xcap-diff",
    ]
    .map(|name| testdata(&format!("bodies/{name}.xml")));
    let others = [
        testdata("emergency-call-clear.sip"),
        nested,
        "SIP/2.0 100 Trying\r\nCSeq: 1 INVITE\r\n\r\n".into(),
        testdata("bodies/mbms-usage.xml"),
    ];
    for input in documents
        .into_iter()
        .chain(others)
        .map(String::into_bytes)
        .chain([binary])
    {
        let json = run("decode --strict", &input).ok();
        let output = run("encode", &json).ok();
        assert_eq!(text(&run("decode --strict", &output).ok()), text(&json));
        assert_eq!(output[0] == b'<', input[0] == b'<');
        let protected = run("encode --keys KEYS --key-id 3a5c0001", &json).ok();
        let mut opened = decoded("decode --keys KEYS", protected);
        // Not every release encrypts associated-group-id, so the model records that it came so.
        if let Some(mark) = opened
            .pointer_mut("/body/parts/0/document/mcpttinfo/mcptt-Params/#extensions")
            .and_then(|part| part.as_object_mut()?.remove("encrypted"))
        {
            assert_eq!(mark, serde_json::json!(["associated-group-id"]));
        }
        assert_eq!(opened["body"], decoded("decode", input)["body"]);
    }
}

#[test]
fn deviations_go_to_standard_error_or_are_errors() {
    let outcome = run("decode", info("<alert-ind>true</alert-ind>"));
    assert!(
        outcome
            .stderr
            .starts_with("deviation: the wrapper holds bare text")
            && outcome.status == 0
    );
    run("decode --strict", info("<alert-ind>true</alert-ind>")).fails(1, "refused in strict mode");
}

#[test]
fn json_that_would_lose_or_inject_something_is_refused() {
    let json = text(&run("decode", testdata("emergency-call-clear.sip")).ok());
    for (old, new, cause) in [
        (
            "\"emergency-ind\"",
            "\"emergency_ind\"",
            "unknown field `emergency_ind`",
        ),
        (
            "\"alert-ind\"",
            "\"emergency-ind\"",
            "duplicate field `emergency-ind`",
        ),
        (
            "\"emergency-ind\": true",
            "\"emergency-ind\": \"true\"",
            "expected a boolean",
        ),
        ("\"70\"", "\"70\\r\\nTo: x\"", "one line"),
        ("<info@", "\\r\\n\\r\\n<info@", "control character"),
        (
            "mcptt-info+xml",
            "mcdata-info+xml",
            "is not that of its content",
        ),
    ] {
        run("encode", edit(&json, old, new)).fails(1, cause);
    }
    run(
        "encode --release 17.15",
        edit(&json, "prearranged", "adhoc"),
    )
    .fails(1, "V17.15.0 cannot carry");
}

#[test]
fn files_saved_as_utf_16_are_read() {
    let utf16 = |text: &str| {
        format!("\u{FEFF}{text}")
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect::<Vec<_>>()
    };
    let keys = scratch(utf16(&testdata("keys.toml")));
    let json = execute(
        &mut command("decode --keys $1", &[&keys]),
        utf16(&testdata("emergency-call.sip")),
    )
    .ok();
    assert!(text(&run("encode", utf16(&text(&json))).ok()).contains(EMERGENCY));
}

#[test]
fn keygen_makes_a_new_usable_key_each_time() {
    let [csk, spk] = ["", " --spk"]
        .map(|switch| text(&run(&format!("keygen --identity sip:\"é\\@x{switch}"), "").ok()));
    assert!(
        csk.contains("id = \"2")
            && spk.contains("id = \"3")
            && csk.lines().nth(2) != spk.lines().nth(2)
    );
    let keys = scratch(csk);
    let protected = execute(&mut command("protect --keys $1", &[&keys]), info(EMERGENCY)).ok();
    assert!(
        text(&execute(&mut command("open --keys $1", &[&keys]), protected).ok())
            .contains(EMERGENCY)
    );
}

#[test]
fn help_has_examples_and_shells_have_completions() {
    for words in ["--help", "protect --help", "inspect --help"] {
        assert!(text(&run(words, "").ok()).contains("Example"));
    }
    assert!(text(&run("completions bash", "").ok()).contains("--allow-unsigned"));
}

#[test]
fn protect_refuses_a_leak_and_remarks_on_what_it_leaves() {
    for (name, cause) in crate::leaks::REFUSED {
        assert!(
            !run("protect --keys KEYS --key-id 2bfef3fe", case(name))
                .fails(1, cause)
                .contains("SECRET")
        );
    }
    let remarks = |words: &str, input: Vec<u8>| {
        let outcome = run(words, input);
        assert_eq!(outcome.status, 0, "{}", outcome.stderr);
        outcome.stderr
    };
    let passed = remarks(
        "protect --keys KEYS --key-id 2bfef3fe --pass-through text/plain",
        case("leak-info-labelled-text.sip"),
    );
    assert_eq!(
        passed,
        "note: the body exposes /mcpttinfo, which stays in clear\n\
         note: nothing was protected: the message has nothing to encrypt or sign\n"
    );
    assert_eq!(
        remarks(
            "protect --keys KEYS --key-id 2bfef3fe",
            case("rlmi-two-pidf.sip")
        ),
        "note: part 1 exposes /list/@uri, which stays in clear\n\
         note: part 1 exposes /list/resource/@uri, which stays in clear\n\
         note: part 1 is application/rlmi+xml, which has no model: nothing in it is encrypted\n"
    );
    assert_eq!(
        remarks(
            "protect --keys KEYS --key-id 2bfef3fe",
            testdata("emergency-call-clear.sip").into()
        ),
        ""
    );
}

#[test]
fn encode_sends_no_ciphertext_and_quotes_no_value() {
    for words in [
        "encode --keys KEYS --key-id 2bfef3fe",
        "encode --keys KEYS --key-id 2bfef3fe --no-encrypt",
        "encode",
    ] {
        run(words, case("looks-encrypted.json")).fails(1, "encrypted already");
    }
    let error = run("encode", case("error-quotes.json"))
        .fails(1, "mcptt-Params.non-acknowledged-user: invalid type");
    assert!(
        !error.contains("SECRET") && error.contains("line 1 column"),
        "{error}"
    );
    for part in [
        r#"{"document": "SECRET"}"#,
        r#""a \", expected SECRET""#,
        r#"{"text": 4711}"#,
    ] {
        let error = run("encode", format!(r#"{{"body": {{"parts": [{part}]}}}}"#))
            .fails(1, "body.parts[0]");
        assert!(
            !error.contains("SECRET") && !error.contains("4711"),
            "{error}"
        );
    }
}

#[test]
fn decode_has_the_policys_exemptions() {
    let words = "decode --keys KEYS --allow-unsigned-type application/vnd.3gpp.mcptt-regroup+xml";
    run("decode --keys KEYS", case("regroup-unsigned.sip")).fails(1, "unsigned XML");
    run(words, case("regroup-unsigned.sip")).ok();

    let faulty = crate::peer::multipart(&[
        (INFO, info(EMERGENCY)),
        ("application/pidf+xml", "<presence".into()),
    ]);
    let faulty = [
        format!("Content-Type: {MULTIPART}\r\n\r\n").into_bytes(),
        faulty,
    ]
    .concat();
    run("decode", &faulty).fails(1, "[the request is an emergency]");
    assert!(
        text(&run("decode --keep-unreadable", &faulty).ok()).contains(r#""text": "<presence""#)
    );
    run("decode", case("deflate-list.sip")).fails(1, "Content-Encoding");
    run("decode", case("gzip-multipart.sip")).fails(1, "Content-Encoding");
}
