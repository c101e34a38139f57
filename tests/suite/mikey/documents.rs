//! The KMS's responses: clear, wrapped and signed.

use mcptt_codec::ErrorKind::*;
use mcptt_codec::mikey::TransportKey;
use mcptt_codec::{Error, KeyId, Policy, Protection, Received};

use super::*;
use crate::common::*;

fn transport_key(identity: &str) -> TransportKey {
    TransportKey::new(&[7; 32], KeyId::new(0x7f00_0001), identity).unwrap()
}

fn protected() -> String {
    let key = transport_key(USER);
    response("dispatcher7")
        .encode(Some(&key), Some(&key))
        .unwrap()
}

fn decode(xml: &str, policy: &Policy) -> Result<Received<KmsResponse>, Error> {
    KmsResponse::decode(xml.as_bytes(), &[transport_key(USER)], policy)
}

fn between<'a>(text: &'a str, start: &str, end: &str) -> &'a str {
    let rest = &text[text.find(start).unwrap()..];
    &rest[..rest.find(end).unwrap() + end.len()]
}

#[test]
fn wrapped_keys_are_hidden_and_come_back_whole() {
    let (xml, mut clear) = (protected(), response("dispatcher7"));
    assert!(!xml.contains(&String::from(key_set_in(&mut clear).ssk.clone())));
    let received = decode(&xml, &Policy::default().strict()).unwrap();
    assert!(received.is_signed());
    let (found, expected) = (received.key_sets().next().unwrap(), key_set_in(&mut clear));
    assert_eq!(
        (&found.rsk, &found.ssk, &found.pvt),
        (&expected.rsk, &expected.ssk, &expected.pvt)
    );
}

#[test]
fn each_protection_is_demanded_unless_it_is_relaxed_by_name() {
    let (key, response) = (transport_key(USER), response("dispatcher7"));
    let (wrapped, signed) = (
        response.encode(Some(&key), None).unwrap(),
        response.encode(None, Some(&key)).unwrap(),
    );
    refused(decode(&wrapped, &Policy::default()), Unsigned, "not signed");
    refused(
        decode(&signed, &Policy::default()),
        NotEncrypted,
        "not wrapped",
    );
    assert!(
        !decode(&wrapped, &Policy::default().allow_unsigned())
            .unwrap()
            .is_signed()
    );
    assert!(
        decode(&signed, &Policy::default().allow_clear())
            .unwrap()
            .is_signed()
    );

    for xml in [&wrapped, &signed] {
        refused(
            KmsResponse::from_xml(xml.as_bytes()),
            UnknownKey,
            "transport key 7f000001",
        );
    }
    let of_another =
        |xml: &str| KmsResponse::decode(xml.as_bytes(), &[transport_key(SERVER)], &relaxed());
    refused(of_another(&wrapped), Undecryptable, "cannot be unwrapped");
    refused(of_another(&signed), MacMismatch, "");
}

#[test]
fn only_the_element_that_was_signed_is_read() {
    let xml = protected();
    let genuine = between(&xml, "<KmsResponse", "</KmsResponse>");
    let forged = genuine.replace("1543", "1544");
    let hidden_in_signature = |forged: &str| {
        edit(
            xml.replace(genuine, forged),
            "</Signature>",
            &format!("<Object>{genuine}</Object></Signature>"),
        )
    };
    refused(
        decode(&xml.replace(genuine, &forged), &relaxed()),
        DigestMismatch,
        "changed after signing",
    );
    refused(
        decode(&hidden_in_signature(&forged), &relaxed()),
        InvalidSignature,
        "exactly one element",
    );
    let nameless = edit(&forged, " Id=\"kmsResponse\"", "");
    refused(
        decode(&hidden_in_signature(&nameless), &relaxed()),
        InvalidSignature,
        "another element",
    );
    refused(
        decode(&xml.replace(genuine, &(nameless + genuine)), &relaxed()),
        InvalidSignature,
        "repeated",
    );
}

#[test]
fn a_new_transport_key_is_unwrapped_with_its_name() {
    let wrapped = response("dispatcher7")
        .encode(Some(&transport_key(USER)), None)
        .unwrap();
    // An SSK has the length of a TrK.
    let key = between(
        between(&wrapped, "<UserSigningKeySSK", "</UserSigningKeySSK>"),
        "<EncryptedKey",
        "</CipherData>",
    );
    let new = format!(
        "<NewTransportKey>{key}<CarriedKeyName>fwAAAw==</CarriedKeyName></EncryptedKey></NewTransportKey></KmsKeyProv>"
    );
    let received = decode(&edit(&wrapped, "</KmsKeyProv>", &new), &relaxed()).unwrap();
    let provision = received
        .message
        .as_ref()
        .unwrap()
        .key_prov
        .as_ref()
        .unwrap();
    assert_eq!(
        provision.new_transport_keys[0].key,
        provision.key_sets[0].ssk
    );
    assert_eq!(
        provision.new_transport_keys[0].name.as_deref(),
        Some("fwAAAw==")
    );
    refused(received.to_xml(), InvalidValue, "cannot be written");
}

#[test]
fn a_key_in_a_wrong_place_or_namespace_escapes_neither_the_policy_nor_wiping() {
    let wrapped = response("dispatcher7")
        .encode(Some(&transport_key(USER)), None)
        .unwrap();
    let stray = between(&wrapped, "<UserSigningKeySSK", "</UserSigningKeySSK>").to_owned()
        + "</KmsKeyProv>";
    refused(
        decode(&edit(&wrapped, "</KmsKeyProv>", &stray), &relaxed()),
        InvalidValue,
        "where none belongs",
    );
    let lower_case = edit(
        testdata("kms/server.xml"),
        "<KmsKeySet",
        "<KmsKeySet xmlns='urn:3gpp:ns:mcseckmsinterface:1.0'",
    );
    refused(
        decode(&lower_case, &Policy::default().allow_unsigned()),
        NotEncrypted,
        "not wrapped",
    );
}

#[test]
fn a_faulty_key_is_refused_and_not_quoted() {
    let xml = testdata("kms/server.xml");
    let ssk = String::from(key_set_in(&mut response("server")).ssk.clone());
    let error = refused(
        KmsResponse::from_xml(edit(&xml, &ssk, &ssk[1..]).as_bytes()),
        InvalidValue,
        "UserSigningKeySSK",
    );
    assert!(!error.to_string().contains(&ssk[8..16]));
    refused(
        KmsResponse::from_xml(info("").as_bytes()),
        UnexpectedRoot,
        "KmsResponse",
    );
}

#[test]
fn in_a_sip_body_a_kms_response_is_xml_like_any_other() {
    let xml = testdata("kms/certificate.xml");
    let wire =
        mcptt_codec::protect("application/xml", xml.as_bytes(), &Protection::full(&key())).unwrap();
    assert_eq!(
        receive_wire(&wire, &key()).parts()[0].bytes(),
        Some(xml.as_bytes())
    );
}

#[test]
fn the_fuzz_seed_is_signed_and_wrapped_under_the_key_that_its_target_has() {
    let path = testdata_path("../fuzz/seeds/kms/wrapped-and-signed.xml");
    assert!(decode(&std::fs::read_to_string(path).unwrap(), &Policy::default()).is_ok());
}
