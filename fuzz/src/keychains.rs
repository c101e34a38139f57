//! The two identities of `testdata/kms/`.

use std::sync::LazyLock;

use mcptt_codec::mikey::{Keychain, KmsResponse};

pub static CLIENT: LazyLock<Keychain> = LazyLock::new(|| {
    let issued = include_bytes!("../../testdata/kms/dispatcher7.xml");
    load("sip:dispatcher7@mcptt.example", issued)
});

pub static SERVER: LazyLock<Keychain> = LazyLock::new(|| {
    let issued = include_bytes!("../../testdata/kms/server.xml");
    load("sip:participating@mcptt.example", issued)
});

fn load(identity: &str, issued: &[u8]) -> Keychain {
    let documents = [include_bytes!("../../testdata/kms/certificate.xml"), issued];
    let responses = documents.map(|xml| KmsResponse::from_xml(xml).unwrap());
    Keychain::new(identity, &responses).unwrap().prepared()
}
