//! Bodies and messages that other implementations wrote. `corpus.tsv` has the expected outcome of each.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use mcptt_codec::{Body, Error, KeyId, Message, Received, Xpk};
use serde_json::Value;

use super::schemas::{rewritten, validate};
use crate::cli::{command, execute, scratch};
use crate::common::*;
use crate::sample::Tag;
use crate::shared;

const XPK: &str = "000102030405060708090a0b0c0d0e0f";
const IDENTITY: &str = "sip:alice@example.org";

fn decode(path: &Path) -> Result<Received<Body>, Error> {
    let key = Xpk::new(&shared::unhex(XPK), KeyId::new(0x2000_0001), IDENTITY).unwrap();
    Message::parse(&std::fs::read(path).unwrap())?.decode(&key, &relaxed())
}

fn files(directory: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(directory)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let all = entries.flat_map(|path| {
        if path.is_dir() {
            files(&path)
        } else {
            vec![path]
        }
    });
    all.filter(|path| !path.ends_with("KEYS.md")).collect()
}

/// Each value in a model's JSON form as `name=value`.
fn values(name: &str, value: &Value) -> Vec<String> {
    match value {
        Value::Object(members) => members
            .iter()
            .flat_map(|(key, value)| values(if key == "#text" { name } else { key }, value))
            .collect(),
        Value::Array(items) => items.iter().flat_map(|item| values(name, item)).collect(),
        Value::String(text) => vec![format!("{name}={text}")],
        other => vec![format!("{name}={other}")],
    }
}

#[test]
#[ignore = "needs ../shared"]
fn every_file_has_the_listed_outcome() {
    let mut unlisted: BTreeSet<_> = ["corpus/bodies", "corpus/messages"]
        .iter()
        .flat_map(|it| files(&shared::path(it)))
        .collect();
    for row in include_str!("corpus.tsv").lines().skip(1) {
        let [file, outcome, expected] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let path = shared::path(&format!("corpus/{file}"));
        assert!(unlisted.remove(&path), "{file}");
        match decode(&path) {
            Ok(body) => {
                let kinds: BTreeSet<_> = body
                    .deviations()
                    .iter()
                    .map(|it| format!("{:?}", it.kind()))
                    .collect();
                let kinds = if kinds.is_empty() {
                    "clean".into()
                } else {
                    Vec::from_iter(kinds).join(" ")
                };
                assert_eq!(kinds, outcome, "{file}");
                let found = values("", &serde_json::to_value(&*body).unwrap());
                for value in expected.split(" | ").filter(|value| *value != "-") {
                    assert!(
                        found.iter().any(|it| it == value),
                        "{file}: {value} is not in {found:?}"
                    );
                }
            }
            Err(error) => {
                assert_eq!(format!("error {:?}", error.kind()), outcome, "{file}");
                assert!(error.to_string().contains(expected), "{file}: {error}");
            }
        }
    }
    assert_eq!(unlisted, BTreeSet::new());
}

#[test]
#[ignore = "needs xmllint and ../shared"]
fn every_valid_body_is_written_again_with_nothing_lost() {
    let mut valid = 0;
    for path in files(&shared::path("corpus/bodies")) {
        let xml = std::fs::read_to_string(&path).unwrap();
        // Signatures have no model, and cipher text is not what is written again.
        if validate(&xml).is_ok()
            && !path.to_string_lossy().contains("signed")
            && !path.to_string_lossy().contains("encrypted")
        {
            let body = decode(&path).unwrap_or_else(|error| panic!("{path:?}: {error}"));
            // RFC 5366's misspelt namespace passes as a wildcard, and is written correctly.
            validate(&rewritten(
                &Tag::parse(&xml.replace("ns:copyControl", "ns:copycontrol")),
                &body,
            ))
            .unwrap();
            valid += 1;
        }
    }
    assert!(valid >= 50, "{valid}");
}

#[test]
#[ignore = "needs ../shared"]
fn open_reads_another_implementations_protected_messages() {
    let keys = scratch(format!(
        "[[key]]\nid = \"20000001\"\nxpk = \"{XPK}\"\nidentity = \"{IDENTITY}\"\n"
    ));
    for (name, flag, refusal) in [
        ("encrypted", "--allow-unsigned", "signature"),
        ("signed", "--allow-clear", "in clear"),
    ] {
        let message = shared::read(&format!("corpus/messages/openmcx-kat-{name}.sip"));
        let open = |flags: &str, message: &str| {
            execute(
                &mut command(&format!("open --keys $1{flags}"), &[&keys]),
                message,
            )
        };
        let opened = text(&open(&format!(" {flag}"), &message).ok());
        assert!(
            opened.contains(&shared::read(
                "corpus/bodies/mcptt-info/openmcx-kat-plain.xml"
            )),
            "{opened}"
        );
        assert!(
            opened.contains("uri=\"sip:mcptt-carol@example.org\"") && !opened.contains("Signature"),
            "{opened}"
        );
        open("", &message).fails(1, refusal);
        if name == "signed" {
            open(
                " --allow-clear",
                &edit(&message, "mcptt-carol", "mcptt-karol"),
            )
            .fails(1, "digest");
        }
    }
}
