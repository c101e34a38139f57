//! What the released command wrote opens whole. `testdata/released/README.md` says how each file was made.

use std::path::PathBuf;

use serde_json::Value;

use crate::cli::{Outcome, command, execute, scratch};
use crate::common::*;

/// `$1` stands for the released key file.
fn run(words: &str, input: impl AsRef<[u8]>) -> Outcome {
    execute(
        &mut command(words, &[&testdata_path("released/keys.toml")]),
        input,
    )
}

fn stored(name: &str) -> Vec<u8> {
    std::fs::read(testdata_path("released").join(name)).unwrap()
}

/// Without the marks that say what came encrypted, which a later version may spread further.
fn values(json: &[u8]) -> Value {
    fn strip(value: &mut Value) {
        if let Value::Object(object) = value {
            object.remove("encrypted");
            object.values_mut().for_each(strip);
            object.retain(|key, inner| {
                key != "#extensions" || inner.as_object().is_some_and(|it| !it.is_empty())
            });
        } else if let Value::Array(items) = value {
            items.iter_mut().for_each(strip);
        }
    }
    let mut value = serde_json::from_slice(json).unwrap();
    strip(&mut value);
    value
}

#[test]
fn released_keys_messages_and_json_open_whole() {
    let files = std::fs::read_dir(testdata_path("released"))
        .unwrap()
        .map(|entry| entry.unwrap().file_name());
    let names: Vec<_> = files
        .filter_map(|name| Some(name.to_str()?.strip_suffix(".json")?.to_owned()))
        .collect();
    assert_eq!(names.len(), 10);
    for name in names {
        let [protected, opened, json] =
            ["protected", "opened", "json"].map(|ending| stored(&format!("{name}.{ending}")));
        assert_eq!(
            text(&run("open --keys $1", &protected).ok()),
            text(&opened),
            "{name}"
        );
        assert_eq!(
            values(&run("decode --keys $1", &protected).ok()),
            values(&json),
            "{name}"
        );

        let sent = run("encode --keys $1 --identity sip:alice@mcptt.example", &json).ok();
        assert_eq!(
            text(&sent).matches("SECRET").count(),
            text(&protected).matches("SECRET").count(),
            "{name}"
        );
        // Signing gives the body in a URI a new boundary.
        if name != "refer" {
            assert_eq!(
                values(&run("decode --keys $1", sent).ok())["body"],
                values(&json)["body"],
                "{name}"
            );
        }
    }
}

const CLIENT: &str = "sip:alice@mcptt.example";
const SERVER: &str = "sip:participating@mcptt.example";
const IN_THE_KEY_PERIOD: &str = "--at 2026-10-21T08:00:00Z";

fn kms_file(name: &str) -> PathBuf {
    testdata_path("released/kms").join(name)
}

/// Runs a command with the stored certificate and `key_set`. `CSK` and `TRANSPORT` stand for the two key files.
fn with_key_set(words: &str, key_set: &PathBuf, input: impl AsRef<[u8]>) -> Outcome {
    let [certificate, csk, transport_keys] =
        ["certificate.xml", "csk.toml", "transport-keys.toml"].map(kms_file);
    let words = format!("{words} --kms $1 --kms $2")
        .replace("CSK", "$3")
        .replace("TRANSPORT", "$4");
    let paths = [&certificate, key_set, &csk, &transport_keys];
    execute(&mut command(&words, &paths), input)
}

fn from_secrets(words: &str) -> Vec<u8> {
    let words = format!("kms {words} --secrets $1");
    execute(&mut command(&words, &[&kms_file("secrets.toml")]), "").ok()
}

fn leaves_but(skipped: &[&str], xml: &[u8]) -> Vec<String> {
    let mut kept = leaves(&text(xml));
    kept.retain(|leaf| {
        !skipped
            .iter()
            .any(|name| leaf.contains(&format!("{name}=")))
    });
    kept
}

#[test]
fn a_released_upload_opens_with_the_released_kms_documents() {
    let upload = stored("kms/upload.protected");
    let server = kms_file("server.xml");
    let opened = with_key_set("open", &server, &upload).ok();
    assert_eq!(text(&opened), text(&stored("kms/upload.opened")));
    let decoded = with_key_set("decode", &server, &upload).ok();
    assert_eq!(values(&decoded), values(&stored("kms/upload.json")));
}

#[test]
fn released_secrets_give_the_same_certificate_and_key_sets() {
    assert_eq!(
        leaves_but(&["Time"], &from_secrets("certificate")),
        leaves_but(&["Time"], &stored("kms/certificate.xml"))
    );
    let drawn_anew = ["UserSigningKeySSK", "UserPubTokenPVT"];
    for (identity, file) in [(CLIENT, "kms/client.xml"), (SERVER, "kms/server.xml")] {
        let issued = from_secrets(&format!("issue --identity {identity} {IN_THE_KEY_PERIOD}"));
        assert_eq!(
            leaves_but(&drawn_anew, &issued),
            leaves_but(&drawn_anew, &stored(file))
        );
    }
}

#[test]
fn released_key_sets_work_with_those_that_released_secrets_give_today() {
    let issue = |identity| {
        scratch(from_secrets(&format!(
            "issue --identity {identity} {IN_THE_KEY_PERIOD}"
        )))
    };
    let protect = format!("protect --keys CSK --upload-to {SERVER} {IN_THE_KEY_PERIOD}");
    let document = |json: &[u8]| values(json)["body"]["parts"][0]["document"].clone();
    let expected = document(&stored("kms/upload.json"));
    assert!(expected.is_object());
    for (client, server) in [
        (kms_file("client.xml"), issue(SERVER)),
        (issue(CLIENT), kms_file("server.xml")),
    ] {
        let sent = with_key_set(&protect, &client, testdata("register-clear.sip")).ok();
        assert_eq!(
            document(&with_key_set("decode", &server, sent).ok()),
            expected
        );
    }
}

#[test]
fn released_transport_keys_open_a_wrapped_and_signed_key_set() {
    let upload = stored("kms/upload.protected");
    let wrapped = kms_file("server-wrapped.xml");
    let opened = with_key_set("open --keys TRANSPORT", &wrapped, &upload).ok();
    assert_eq!(text(&opened), text(&stored("kms/upload.opened")));
    with_key_set("open", &wrapped, &upload).fails(2, "[[transport-key]]");
}
