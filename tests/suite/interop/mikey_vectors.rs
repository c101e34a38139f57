//! Every MIKEY message in `../shared/key-transport` gives its listed result.

use std::time::{Duration, SystemTime, UNIX_EPOCH};

use mcptt_codec::ErrorKind::{InvalidKey, Revoked, Unauthentic, UnknownKey};
use mcptt_codec::mikey::{IMessage, Key, Keychain, KmsResponse, LabKms, Purpose, Terms};
use mcptt_codec::model::Secret;
use serde_json::Value;

use crate::common::*;
use crate::mikey::{WINDOW, certificate_in, key_set_in, response};
use crate::shared::{self, unhex};

fn sets(source: &str) -> Vec<Value> {
    let all: Value = serde_json::from_str(&shared::read(&format!(
        "key-transport/messages-{source}.json"
    )))
    .unwrap();
    rows(&all["sets"]).to_vec()
}

fn rows(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}

fn string(value: &Value) -> &str {
    value.as_str().unwrap()
}

fn time_of(vector: &Value) -> SystemTime {
    UNIX_EPOCH + Duration::from_secs(vector["ntp_seconds"].as_u64().unwrap() - 2_208_988_800)
}

fn parsed(vector: &Value) -> IMessage {
    let message = IMessage::parse(string(&vector["base64"]).as_bytes()).unwrap();
    assert_eq!(message.claimed_id().to_string(), string(&vector["csb_id"]));
    message
}

/// The documents that the set's KMS would have sent to `identity`.
fn keychain(set: &Value, identity: &str) -> Result<Keychain, mcptt_codec::Error> {
    let (kms, mut init) = (&set["kms"], response("certificate"));
    let certificate = certificate_in(&mut init);
    certificate.kms_uri = string(&kms["uri"]).into();
    [certificate.key_period, certificate.key_offset] =
        ["period", "offset"].map(|name| kms[name].as_u64().unwrap());
    [certificate.encryption_key, certificate.authentication_key] =
        ["Z", "KPAK"].map(|name| string(&kms[name]).into());
    let issued = |user: &Value| -> KmsResponse {
        let mut issued = response("server");
        let key_set = key_set_in(&mut issued);
        (key_set.kms_uri, key_set.user_uri) = (string(&kms["uri"]).into(), identity.into());
        let uid = string(&user["UID"]);
        key_set.uid = if uid.len() == 64 {
            uid.into()
        } else {
            text(&unhex(uid))
        };
        key_set.period_number = user["period_number"].as_u64().unwrap();
        [key_set.rsk, key_set.ssk, key_set.pvt] =
            ["RSK", "SSK", "PVT"].map(|name| Secret::new(&unhex(string(&user[name]))));
        issued
    };
    let users = rows(&set["users"])
        .iter()
        .filter(|user| user["uri"] == identity);
    Keychain::new(identity, &Vec::from_iter(users.map(issued).chain([init])))
}

fn check(key: &Key, vector: &Value) {
    assert_eq!(key.expose(), unhex(string(&vector["key"])));
    assert_eq!(
        key.id().to_string(),
        string(vector.get("gmk_id").unwrap_or(&vector["csb_id"]))
    );
    let Some(clear) = vector["key_parameters"].as_str().map(unhex) else {
        return;
    };
    let parameters = key.parameters().unwrap().unwrap();
    let number = |octets: &[u8]| {
        octets
            .iter()
            .fold(0, |number, &octet| number << 8 | u64::from(octet))
    };
    let time = |octets| {
        Some(number(octets))
            .filter(|&seconds| seconds > 0)
            .map(|seconds| UNIX_EPOCH + Duration::from_secs(seconds))
    };
    // Alea's 0 has been taken for 1.
    assert_eq!(u64::from(parameters.status), number(&clear[1..5]).max(1));
    assert_eq!(
        (parameters.activation, parameters.expiry),
        (time(&clear[5..10]), time(&clear[10..15]))
    );
    assert_eq!(
        parameters.groups.concat().as_bytes(),
        clear.get(23..).unwrap_or_default()
    );
}

/// Returns how many messages were opened, and how many only parsed.
fn run(source: &str) -> (usize, usize) {
    let (mut opened, mut only_parsed) = (0, 0);
    for set in sets(source) {
        let mut keychains = std::collections::BTreeMap::new();
        for user in rows(&set["users"]) {
            let uri = string(&user["uri"]);
            match keychains.entry(uri).or_insert_with(|| keychain(&set, uri)) {
                outcome if user["rsk_valid"] == true && user["ssk_valid"] == true => {
                    assert!(outcome.is_ok(), "{outcome:?}")
                }
                outcome => drop(refused(outcome.clone(), InvalidKey, "unusable")),
            }
        }
        for vector in rows(&set["messages"]) {
            let (message, name) = (parsed(vector), string(&vector["name"]));
            if vector["signature"] != "rfc" {
                only_parsed += 1;
                continue;
            }
            let purpose = match message.claimed_id().get() >> 28 {
                0 => Purpose::Gmk,
                1 => Purpose::Pck,
                _ if name == "csk-download" => Purpose::CskDownload,
                _ => Purpose::CskUpload,
            };
            let (receiver, sender) = (
                keychains[string(&vector["to"])].as_ref().unwrap(),
                string(&vector["from"]),
            );
            let mut terms = Terms::at(time_of(vector), Duration::ZERO);
            if vector
                .get("period_of_timestamp")
                .is_some_and(|period| *period != vector["period_number"])
            {
                refused(
                    receiver.receive(&message, purpose, sender, &terms),
                    UnknownKey,
                    "period",
                );
                terms = terms.allow_other_periods();
            }
            if vector["key_parameters"]
                .as_str()
                .is_some_and(|clear| &clear[2..10] == "00000000")
            {
                assert_eq!(source, "alea");
                refused(
                    receiver.receive(&message, purpose, sender, &terms),
                    Revoked,
                    "revoked",
                );
                terms = terms.allow_status_zero();
            }
            check(
                &receiver.receive(&message, purpose, sender, &terms).unwrap(),
                vector,
            );
            refused(
                receiver.receive(&message, purpose, "sip:other@example.org", &terms),
                Unauthentic,
                "another sender",
            );
            if purpose == Purpose::CskUpload && message.claimed_sender().is_none() {
                refused(
                    receiver.receive_upload(&message, &terms),
                    Unauthentic,
                    "none of the candidates",
                );
                let terms = terms.with_candidates(["sip:other@example.org", sender]);
                assert_eq!(
                    receiver.receive_upload(&message, &terms).unwrap().sender(),
                    sender
                );
            }
            opened += 1;
        }
    }
    (opened, only_parsed)
}

#[test]
#[ignore = "reads ../shared"]
fn streamwide_and_alea() {
    assert_eq!((run("streamwide"), run("alea")), ((8, 2), (2, 1)));
}

#[test]
#[ignore = "reads ../shared"]
fn the_suites_form() {
    assert_eq!(run("own"), (10, 0));
    let upload = IMessage::parse(shared::read("key-transport/csk-upload.b64").as_bytes());
    assert_eq!(upload.unwrap(), parsed(&sets("own")[0]["messages"][0]));
}

#[test]
#[ignore = "reads ../shared"]
fn softil_is_accepted_only_behind_its_switch() {
    let (set, rfc) = (
        &sets("softil")[0],
        shared::read("key-transport/rfc-vectors.json"),
    );
    let (vector, rfc): (_, Value) = (&set["messages"][0], serde_json::from_str(&rfc).unwrap());
    let [z, ksak] = [&rfc["rfc6508"]["z"], &rfc["rfc6507"]["KSAK"]].map(|hex| unhex(string(hex)));
    let kms = LabKms::from_secrets(string(&set["kms"]["uri"]), &z, &ksak).unwrap();
    let server = kms
        .keychain(string(&vector["to"]), time_of(vector))
        .unwrap();
    let terms = Terms::at(time_of(vector), WINDOW).with_candidates([string(&vector["from"])]);
    refused(
        server.receive_upload(&parsed(vector), &terms),
        Unauthentic,
        "does not verify",
    );
    let key = server
        .receive_upload(&parsed(vector), &terms.allow_softil_signature())
        .unwrap();
    assert_eq!(
        key.expose(),
        unhex(string(&vector["key_under_rfc_master_secret"]))
    );
}
