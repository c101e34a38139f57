//! Forms of the I_MESSAGE that the text allows, or that a vendor sends.

use mcptt_codec::ErrorKind::MalformedMikey;

use super::*;
use crate::common::*;

#[test]
fn the_early_roles_and_scheme_and_the_texts_signature_length_give_the_same_key() {
    let control = download("control", Purpose::CskDownload, &terms()).unwrap();
    assert_eq!(control.id().to_string(), "2bfef3fe");
    for name in ["roles-241-240", "scheme-240", "siglen-32"] {
        assert_eq!(
            download(name, Purpose::CskDownload, &terms()).as_ref(),
            Ok(&control),
            "{name}"
        );
    }
}

#[test]
fn an_h_without_its_leading_zero_is_read() {
    let responses = ["certificate", "server"].map(|name| {
        KmsResponse::from_xml(testdata(&format!("keys/short-h-{name}.xml")).as_bytes()).unwrap()
    });
    let message = IMessage::parse(testdata("keys/short-h.b64").as_bytes()).unwrap();
    let server = Keychain::new(SERVER, &responses).unwrap();
    let key = server.receive(
        &message,
        Purpose::CskUpload,
        "sip:alice@mcptt.example",
        &Terms::at_any_time(),
    );
    assert_eq!(key.unwrap().id().to_string(), "29920321");
}

#[test]
fn only_a_gmks_id_is_masked() {
    for (name, purpose, id) in [
        ("mkfc", Purpose::Mkfc, "4bfef3fe"),
        ("musik", Purpose::Musik, "6bfef3fe"),
    ] {
        let key = download(name, purpose, &terms()).unwrap();
        assert_eq!(
            (key.id().to_string(), Purpose::of(key.id())),
            (id.into(), Some(purpose))
        );
    }
}

#[test]
fn an_unknown_prf_is_refused() {
    let mut octets = saved_upload().as_bytes().to_vec();
    octets[3] = 2;
    refused(IMessage::parse(&octets), MalformedMikey, "PRF");
}
