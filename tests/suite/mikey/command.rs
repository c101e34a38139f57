//! `kms`, `--kms` and `--upload-to`.

use mcptt_codec::KeyId;
use mcptt_codec::mikey::{Purpose, TransportKey};

use super::*;
use crate::cli::{Outcome, command, execute, key_entry, run, scratch};
use crate::common::*;
use crate::inspect::reports;

const AT: &str = "--at 2026-10-21T10:00:00+02:00";

/// `$1` is the certificate, `$2` the server's key set and `$3` the client's.
fn with_kms(words: &str, input: impl AsRef<[u8]>) -> Outcome {
    let paths = ["certificate", "server", "dispatcher7"]
        .map(|name| testdata_path(&format!("kms/{name}.xml")));
    execute(&mut command(words, &paths.each_ref()), input)
}

fn upload(verb: &str, input: impl AsRef<[u8]>) -> Outcome {
    with_kms(
        &format!(
            "{verb} --keys KEYS --key-id 2bfef3fe --kms $1 --kms $3 --upload-to {SERVER} {AT}"
        ),
        input,
    )
}

fn broken_register() -> String {
    let mut octets = saved_upload().as_bytes().to_vec();
    octets[30] ^= 1;
    edit(
        testdata("register.sip"),
        &saved_upload().to_base64(),
        &crate::peer::base64(octets),
    )
}

#[test]
fn a_new_kms_issues_keys_that_carry_a_new_csk_to_the_server() {
    let secrets = scratch(
        run(
            "kms new --uri kms.lab.example --period 86400 --offset 5",
            "",
        )
        .ok(),
    );
    let issued = |words: &str| {
        scratch(
            execute(
                &mut command(&format!("kms {words} --secrets $1"), &[&secrets]),
                "",
            )
            .ok(),
        )
    };
    let keys = scratch(run("keygen --identity sip:a@lab", "").ok());
    let files = [
        issued("certificate"),
        issued("issue --identity sip:a@lab"),
        issued("issue --identity sip:pf.lab"),
        keys,
    ];
    let with_files =
        |words: &str, input: Vec<u8>| execute(&mut command(words, &files.each_ref()), input).ok();
    let sent = with_files(
        "protect --keys $4 --kms $1 --kms $2 --upload-to sip:pf.lab",
        testdata("register-clear.sip").into(),
    );
    assert!(!text(&sent).contains("urn:uuid"));
    assert!(text(&with_files("decode --kms $3 --kms $1", sent)).contains("urn:uuid:6f1c2a54"));
}

#[test]
fn the_upload_joins_any_kind_of_input_and_replaces_an_old_one() {
    let json = with_kms("decode --kms $1 --kms $2", testdata("register.sip")).ok();
    let again = upload("encode", json);
    assert!(again.stderr.contains("replaces"), "{}", again.stderr);
    let opened = with_kms("open --kms $1 --kms $2", again.ok()).ok();
    let empty = "SUBSCRIBE sip:cms.example SIP/2.0\r\nContent-Length: 0\r\n\r\n";
    let with_line_feeds = testdata("emergency-call-clear.sip")
        .replace("\r\n", "\n")
        .replace("Content-Length: 955\n", "");
    for input in [
        text(&opened),
        info("<mcptt-client-id>c</mcptt-client-id>"),
        empty.into(),
        with_line_feeds,
    ] {
        let sent = upload("protect", &input);
        assert_eq!(
            sent.stderr.contains("replaces"),
            input.contains("application/mikey")
        );
        let sent = text(&sent.ok());
        assert_eq!(sent.matches("application/mikey").count(), 1, "{sent}");
        with_kms("decode --kms $1 --kms $2 --keys KEYS", sent).ok();
    }
    let next = with_kms(
        "reprotect --kms $1 --kms $2 --keys KEYS --to 3a5c0001",
        testdata("register.sip"),
    );
    assert!(text(&run("open --keys KEYS", next.ok()).ok()).contains("urn:uuid:6f1c2a54"));
}

#[test]
fn a_message_whose_upload_fails_is_refused_even_if_its_key_is_known() {
    with_kms("open --keys KEYS --kms $1 --kms $2", broken_register())
        .fails(1, "signature does not verify");
    with_kms(
        "open --keys KEYS --kms $1 --kms $3",
        testdata("register.sip"),
    )
    .fails(1, "another receiver");
}

#[test]
fn inspect_learns_each_csk_from_the_capture_and_prints_no_key() {
    let download = SERVER_KEYS.send_given(
        Purpose::CskDownload,
        (KeyId::new(0x2000_0042), &[0xAB; 16]),
        USER,
        now(),
    );
    let download = download.unwrap().to_base64();
    let download = format!(
        "MESSAGE sip:ue7@ims.example SIP/2.0\r\nContent-Type: application/mikey\r\nContent-Length: {}\r\n\r\n{download}",
        download.len()
    );
    let new_key = scratch(key_entry("20000042", 0xAB, USER));
    let later = text(
        &execute(
            &mut command("protect --keys $1", &[&new_key]),
            testdata("emergency-call-clear.sip"),
        )
        .ok(),
    );
    let call = testdata("emergency-call.sip");
    let capture = [
        &call,
        &broken_register(),
        &call,
        &testdata("register.sip"),
        &call,
        &download,
        &later,
    ]
    .map(String::as_str)
    .concat();

    let outcome = with_kms("inspect --json --kms $1 --kms $2 --kms $3 -", &capture);
    let found = reports(&outcome);
    let statuses = Vec::from_iter(
        found
            .iter()
            .map(|report| report["status"].as_str().unwrap()),
    );
    assert_eq!(
        statuses,
        ["failed", "failed", "failed", "ok", "ok", "ok", "ok"]
    );
    assert!(
        found[1]["error"]
            .as_str()
            .unwrap()
            .contains("signature does not verify")
    );
    assert_eq!(
        found[3]["csk"],
        serde_json::json!({"id": "2bfef3fe", "direction": "upload", "user": USER, "signer": USER, "signers-kms": "kms.mcptt.example"})
    );
    assert!(found[5]["csk"]["direction"] == "download" && found[5]["csk"]["signer"] == SERVER);
    assert_eq!(found[6]["procedure"], "prearranged group call (emergency)");

    let shown = text(&with_kms("inspect --kms $1 --kms $2 -", &capture).stdout);
    assert!(
        shown.contains(&format!("CSK: 2bfef3fe, uploaded by {USER}"))
            && shown.contains("#6 MESSAGE  not checked")
    );
    for output in [shown, text(&outcome.stdout)] {
        assert!(
            !output.contains("1011121314")
                && !output.contains("EBESExQV")
                && !output.contains("ababab")
        );
    }
}

#[test]
fn a_wrapped_and_signed_response_opens_with_the_key_files_transport_key() {
    let key = TransportKey::new(&[0xA7; 32], KeyId::new(0x7f00_0001), SERVER).unwrap();
    let entry = |identity| {
        format!(
            "[[transport-key]]\nid = \"7f000001\"\nkey = \"{}\"\nidentity = \"{identity}\"\n",
            "a7".repeat(32)
        )
    };
    let wrapped = scratch(response("server").encode(Some(&key), Some(&key)).unwrap());
    let files = [
        testdata_path("kms/certificate.xml"),
        wrapped,
        scratch(entry(USER) + &entry(SERVER)),
        scratch(entry(USER)),
    ];
    let open = |words: &str| {
        execute(
            &mut command(&format!("open --kms $1 --kms $2{words}"), &files.each_ref()),
            testdata("register.sip"),
        )
    };
    assert!(text(&open(" --keys $3").ok()).contains("urn:uuid:6f1c2a54"));
    open(" --keys $4").fails(2, "MAC does not match");
    open("").fails(2, "[[transport-key]]");
}

#[test]
fn a_wrong_call_says_what_is_missing() {
    let sending = format!("protect --keys KEYS --upload-to {SERVER} --kms $1 --kms");
    let cases = [
        ("open --kms $1".to_owned(), "holds a key set"),
        ("open --kms $2".to_owned(), "has no certificate"),
        ("open --kms KEYS".to_owned(), "keys.toml"),
        ("protect --keys KEYS --kms $1".to_owned(), "--upload-to"),
        (
            "kms certificate --secrets KEYS".to_owned(),
            "`uri` is missing",
        ),
        (
            format!("{sending} $2 --key-id 2bfef3fe {AT}"),
            "no key set for this identity",
        ),
        (
            format!("{sending} $2 --key-id 3a5c0001 {AT}"),
            "starts with 2",
        ),
        (
            format!("{sending} $3 --key-id 2bfef3fe --at 2027-10-21T08:00:00Z"),
            "key period 1555",
        ),
        (
            format!("{sending} $3 --key-id 2bfef3fe --at 2026-10-21T08:00:00"),
            "a date and a zone",
        ),
    ];
    for (words, cause) in cases {
        with_kms(&words, testdata("register-clear.sip")).fails(2, cause);
    }
}

#[test]
fn inspect_uses_no_key_that_is_revoked_expired_or_unreadable_and_names_any_other() {
    let inspect = |name: &str, more: &str| {
        let outcome = with_kms(
            &format!("inspect --json --kms $1 --kms $3{more} -"),
            testdata(&format!("keys/mikey-{name}.sip")),
        );
        serde_json::from_slice::<serde_json::Value>(&outcome.stdout).unwrap()
    };
    for (name, cause) in [
        ("revoked", "2bfef3fe is revoked"),
        ("params-242", "revoked"),
        ("expired", "expired"),
        ("params-bad-tag", "parameters"),
    ] {
        let report = inspect(name, "");
        assert!(
            report["status"] == "failed" && report["csk"].is_null(),
            "{report}"
        );
        assert!(
            report["error"].as_str().unwrap().contains(cause),
            "{report}"
        );
    }
    for name in [
        "control",
        "params-reserved-ie",
        "params-signalling-alg",
        "roles-241-240",
        "scheme-240",
        "siglen-32",
    ] {
        assert_eq!(inspect(name, "")["csk"]["signer"], SERVER, "{name}");
    }
    assert_eq!(inspect("revoked", " --allow-status-zero")["status"], "ok");
    for (name, purpose, id) in [("musik", "MuSiK", "6bfef3fe"), ("mkfc", "MKFC", "4bfef3fe")] {
        let key = &inspect(name, "")["other-key"];
        assert_eq!(
            [&key["purpose"], &key["id"], &key["signer"]],
            [purpose, id, SERVER]
        );
    }
}

#[test]
fn each_command_that_takes_an_upload_names_its_signer() {
    for words in ["open", "decode", "reprotect --keys KEYS --to 3a5c0001"] {
        let outcome = with_kms(
            &format!("{words} --kms $1 --kms $2"),
            testdata("register.sip"),
        );
        let note = format!("note: CSK 2bfef3fe, uploaded by {USER} of kms.mcptt.example");
        assert!(
            outcome.stderr.contains(&note),
            "{words}: {}",
            outcome.stderr
        );
    }
}

#[test]
fn an_upload_has_the_expiry_that_it_is_given() {
    let with_expiry = |time| {
        upload(
            &format!("protect --expires {time}"),
            testdata("register-clear.sip"),
        )
    };
    let sent = with_expiry("2026-10-21T09:00:00Z").ok();
    let unverified = Message::parse(&sent)
        .unwrap()
        .unverified(&Limits::default())
        .unwrap();
    let message = SERVER_KEYS.message_in(&unverified).unwrap().unwrap();
    let parameters = SERVER_KEYS
        .receive_upload(&message, &terms())
        .unwrap()
        .parameters();
    assert_eq!(
        parameters.unwrap().unwrap().expiry,
        Some(now() + Duration::from_secs(3600))
    );
    assert!(
        with_expiry("2026-10-21T08:00:00Z")
            .stderr
            .contains("--expires is not after")
    );
}

#[test]
fn a_key_that_some_cannot_open_is_remarked_on_and_keygen_draws_none() {
    // With these secrets, g^r for the key 5 and the server starts with a zero octet (`leading-zero-w` in the vectors).
    let kms = LabKms::from_secrets(
        "kms.mcptt.example",
        &[0x01, 0x23, 0x45, 0x67],
        &[0x01, 0x23, 0x45],
    )
    .unwrap();
    let time = UNIX_EPOCH + Duration::from_secs(1_767_225_600);
    let [certificate, issued] = [kms.certificate(time), kms.issue(USER, time)]
        .map(|it| scratch(it.unwrap().to_xml().unwrap()));
    let to_the_server = format!("--kms $1 --kms $2 --upload-to {SERVER} --at 2026-01-01T00:00:00Z");
    let is_remarked_on = |table: Vec<u8>| {
        let files = [&certificate, &issued, &scratch(table)];
        let outcome = execute(
            &mut command(&format!("protect --keys $3 {to_the_server}"), &files),
            testdata("register-clear.sip"),
        );
        let is_remarked_on = outcome.stderr.contains("cannot open this key");
        outcome.ok();
        is_remarked_on
    };
    assert!(is_remarked_on(
        format!(
            "[[key]]\nid = \"20000001\"\nxpk = \"{:032x}\"\nidentity = \"{USER}\"",
            5
        )
        .into()
    ));
    let drawn = execute(
        &mut command(
            &format!("keygen --identity {USER} {to_the_server}"),
            &[&certificate, &issued],
        ),
        "",
    );
    assert!(!is_remarked_on(drawn.ok()));
}

#[test]
fn a_key_that_opens_no_xml_stops_no_message_and_hides_no_csk() {
    let (_, musik) = SERVER_KEYS.send(Purpose::Musik, USER, now()).unwrap();
    let (_, pck) = SERVER_KEYS.send(Purpose::Pck, USER, now()).unwrap();
    let open = |held: &str, keys: &[&IMessage]| {
        let parts = String::from_iter(keys.iter().map(|it| {
            format!(
                "--b\r\nContent-Type: application/mikey\r\n\r\n{}\r\n",
                it.to_base64()
            )
        }));
        let head = "MESSAGE sip:x SIP/2.0\r\nContent-Type: multipart/mixed;boundary=b\r\n\r\n";
        let outcome = with_kms(
            &format!("open --allow-clear --allow-unsigned --kms $1 {held}"),
            format!("{head}{parts}--b--\r\n"),
        );
        let remarks = outcome.stderr.clone();
        outcome.ok();
        remarks
    };
    assert_eq!(open("--kms $2", &[&musik]), "");
    assert!(open("--kms $2 --kms $3", &[&saved_upload(), &pck]).contains("CSK 2bfef3fe, uploaded"));
}
