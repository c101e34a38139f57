//! Key transport, under the lab KMS of `testdata/kms/`.

mod command;
mod documents;
mod forms;
pub mod groups;
mod messages;
mod parameters;
mod renewal;
pub mod requests;
mod stored;
pub mod transport_keys;
mod trust;
mod upload;

use std::sync::LazyLock;
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use mcptt_codec::mikey::{IMessage, Key, Keychain, KmsResponse, LabKms, Purpose, Terms};
use mcptt_codec::model::kms::{KmsCertificate, KmsKeySet};
use mcptt_codec::{Limits, Message};

use crate::common::testdata;

pub const USER: &str = "sip:dispatcher7@mcptt.example";
pub const SERVER: &str = "sip:participating@mcptt.example";
pub const WINDOW: Duration = Duration::from_secs(300);

pub static CLIENT_KEYS: LazyLock<Keychain> = LazyLock::new(|| keychain(USER, "dispatcher7"));
pub static SERVER_KEYS: LazyLock<Keychain> =
    LazyLock::new(|| keychain(SERVER, "server").prepared());

/// 2026-10-21T08:00:00Z, the time of `testdata/register.sip`.
pub fn now() -> SystemTime {
    UNIX_EPOCH + Duration::from_secs(1_792_569_600)
}

pub fn terms() -> Terms<'static> {
    Terms::at(now(), WINDOW)
}

pub fn response(name: &str) -> KmsResponse {
    KmsResponse::from_xml(testdata(&format!("kms/{name}.xml")).as_bytes()).unwrap()
}

fn keychain(identity: &str, name: &str) -> Keychain {
    Keychain::new(identity, [&response("certificate"), &response(name)]).unwrap()
}

pub fn lab() -> LabKms {
    let secrets = testdata("kms/secrets.toml");
    let [z, ksak] = [3, 5].map(|at| crate::shared::unhex(secrets.split('"').nth(at).unwrap()));
    LabKms::from_secrets("kms.mcptt.example", &z, &ksak).unwrap()
}

/// The upload in `testdata/register.sip`.
pub fn saved_upload() -> IMessage {
    message_in("register.sip")
}

/// The MIKEY part of a SIP message in `testdata/`.
pub fn message_in(name: &str) -> IMessage {
    let request = testdata(name);
    let unverified = Message::parse(request.as_bytes())
        .unwrap()
        .unverified(&Limits::default());
    IMessage::parse(&unverified.unwrap().mikey().unwrap()[0]).unwrap()
}

/// What the client makes of `testdata/keys/mikey-NAME.sip`.
pub fn download(name: &str, purpose: Purpose, terms: &Terms<'_>) -> mcptt_codec::Result<Key> {
    CLIENT_KEYS.receive(
        &message_in(&format!("keys/mikey-{name}.sip")),
        purpose,
        SERVER,
        terms,
    )
}

pub fn certificate_in(response: &mut KmsResponse) -> &mut KmsCertificate {
    let init = response.message.as_mut().unwrap().init.as_mut();
    init.unwrap().certificate.as_mut().unwrap()
}

pub fn key_set_in(response: &mut KmsResponse) -> &mut KmsKeySet {
    let provision = response.message.as_mut().unwrap().key_prov.as_mut();
    &mut provision.unwrap().key_sets[0]
}
