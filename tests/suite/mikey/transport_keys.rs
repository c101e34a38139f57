//! A response's message under the TrK, the names of keys, and the InK (TS 33.180 D.3.1).

use aes_gcm::aead::AeadInOut;
use aes_gcm::{Aes128Gcm, KeyInit};
use mcptt_codec::ErrorKind::*;
use mcptt_codec::mikey::TransportKey;
use mcptt_codec::{Error, KeyId, Policy, Received};

use super::*;
use crate::cli::{command, execute, scratch};
use crate::common::*;

const EXTENSIONS: &str = "urn:3gpp:ns:mcsecKMSInterface:extensions:1.0";

/// The last half of the TrK's derivation by F.1.4, from Python's `hmac`.
const CONTENT_KEY: u128 = 0x1ca7_0761_d1d4_4bcd_260f_a0c3_761d_7abd;

pub fn trk() -> TransportKey {
    TransportKey::new(&[7; 32], KeyId::new(0x7f00_0001), USER).unwrap()
}

pub fn ink() -> TransportKey {
    TransportKey::integrity(&[9; 16], KeyId::new(0x7f00_0002), USER).unwrap()
}

fn other_trk() -> TransportKey {
    TransportKey::new(&[8; 32], KeyId::new(0x7f00_0003), USER).unwrap()
}

/// That of `testdata/cases/trk.toml`.
fn trk_of_the_cases() -> TransportKey {
    TransportKey::new(&Vec::from_iter(0..32), KeyId::new(0x7f00_0001), USER).unwrap()
}

fn decode(xml: impl AsRef<[u8]>, keys: &[TransportKey]) -> Result<Received<KmsResponse>, Error> {
    let policy = Policy::default().allow_unsigned().strict();
    KmsResponse::decode(xml.as_ref(), keys, &policy)
}

/// Python's `cryptography` has encrypted these under [`trk`], and xmlsec1 has signed one under [`ink`].
fn seed(name: &str) -> String {
    testdata(&format!("../fuzz/seeds/kms/{name}.xml"))
}

fn encrypted_data(plaintext: impl AsRef<[u8]>) -> String {
    let (iv, mut text) = ([1; 12], plaintext.as_ref().to_vec());
    let cipher = Aes128Gcm::new(&CONTENT_KEY.to_be_bytes().into());
    let tag = cipher.encrypt_inout_detached(&iv.into(), &[], text.as_mut_slice().into());
    let value = crate::peer::base64([&iv[..], &text, &tag.unwrap()].concat());
    format!(
        "<EncryptedData xmlns='http://www.w3.org/2001/04/xmlenc#'>\
         <CipherData><CipherValue>{value}</CipherValue></CipherData></EncryptedData>"
    )
}

/// The user's clear response, and its first element of this name.
fn clear_with(name: &str) -> (String, String) {
    let xml = testdata("kms/dispatcher7.xml");
    let [start, end] =
        [format!("<{name}"), format!("</{name}>")].map(|tag| xml.find(&tag).unwrap());
    let element = format!("{}</{name}>", &xml[start..end]);
    (xml, element)
}

#[track_caller]
fn assert_has_the_users_key_set(received: Result<Received<KmsResponse>, Error>) {
    let keys = |response: &KmsResponse| {
        Vec::from_iter(
            response
                .key_sets()
                .map(|it| [&it.rsk, &it.ssk, &it.pvt].map(Clone::clone)),
        )
    };
    assert_eq!(keys(&received.unwrap()), keys(&response("dispatcher7")));
}

#[test]
fn an_encrypted_message_is_read_and_its_keys_count_as_protected() {
    let xml = case("kms-encrypted-message.xml");
    assert_has_the_users_key_set(decode(&xml, &[trk_of_the_cases()]));
    let unsigned = KmsResponse::decode(&xml, &[trk_of_the_cases()], &Policy::default());
    refused(unsigned, Unsigned, "not signed");
}

#[test]
fn the_message_may_be_encrypted_with_its_tags_or_in_part() {
    for name in ["KmsMessage", "KmsKeyProv", "KmsKeySet"] {
        let (xml, element) = clear_with(name);
        assert_has_the_users_key_set(decode(
            edit(xml, &element, &encrypted_data(&element)),
            &[trk()],
        ));
    }
}

#[test]
fn a_clear_key_beside_an_encrypted_one_is_not_protected() {
    let (xml, key_set) = clear_with("KmsKeySet");
    let both = edit(xml, &key_set, &(encrypted_data(&key_set) + &key_set));
    refused(decode(both, &[trk()]), NotEncrypted, "not wrapped");
}

#[test]
fn an_encrypted_message_that_cannot_be_opened_is_an_error() {
    let xml = case("kms-encrypted-message.xml");
    refused(KmsResponse::from_xml(&xml), UnknownKey, "7f000001");
    refused(decode(&xml, &[trk()]), Undecryptable, "cannot be decrypted");
    for (old, new, cause) in [
        ("YQ893X1E", "YQ893X1F", "cannot be decrypted"),
        ("aes128-gcm", "aes192-gcm", "unsupported algorithm"),
        ("xmlenc#\" Type", "other\" Type", "not supported"),
        ("<CipherValue>", "<CipherValue>*", "not base64"),
    ] {
        refused(
            decode(edit(&xml, old, new), &[trk_of_the_cases()]),
            Undecryptable,
            cause,
        );
    }
}

#[test]
fn a_plaintext_that_is_no_message_is_an_error_and_not_quoted() {
    let (xml, message) = clear_with("KmsKeyProv");
    for (plaintext, cause) in [
        (Vec::new(), "no message"),
        (b"<KmsKeyProv xmlns='urn:secret'/>".into(), "no message"),
        (b"<secret>".into(), "well-formed"),
        (b"</KmsMessage><KmsMessage>".into(), "well-formed"),
        (b"secret\xFF".into(), "UTF-8"),
        (encrypted_data(&message).into(), "twice"),
    ] {
        let xml = edit(&xml, &message, &encrypted_data(plaintext));
        let outcome = KmsResponse::decode(xml.as_bytes(), &[trk()], &relaxed());
        assert!(
            !refused(outcome, Undecryptable, cause)
                .to_string()
                .contains("secret")
        );
    }
}

#[test]
fn a_key_name_may_be_text() {
    let xml = case("kms-keyname-text.xml");
    for keys in [
        vec![trk_of_the_cases()],
        vec![other_trk(), trk_of_the_cases()],
    ] {
        let received = KmsResponse::decode(&xml, &keys, &Policy::default()).unwrap();
        let init = received.message.as_ref().unwrap().init.as_ref().unwrap();
        let new = &init.new_transport_keys[0];
        assert_eq!(new.name.as_deref(), Some("tk.12.user@example.org"));
        assert_eq!(new.key.expose(), Vec::from_iter(0..32));
    }
    refused(decode(&xml, &[other_trk()]), MacMismatch, "");
    refused(decode(&xml, &[]), UnknownKey, "none is held");
}

#[test]
fn the_extensions_name_the_key_where_the_key_name_does_not() {
    let (xml, keys) = (seed("encrypted"), [other_trk(), trk()]);
    let naming = |id| edit(&xml, "fwAAAQ==", id);
    assert_has_the_users_key_set(decode(&xml, &keys));
    assert_has_the_users_key_set(decode(naming("7F000001"), &keys));
    refused(
        decode(naming("fwAAAw=="), &keys),
        Undecryptable,
        "cannot be decrypted",
    );
    refused(decode(naming("7f000009"), &keys), UnknownKey, "7f000009");
    refused(
        decode(seed("encrypted-and-signed-with-ink"), &keys),
        UnknownKey,
        "7f000002",
    );
}

#[test]
fn an_id_in_the_key_name_goes_before_the_extension() {
    let extension = format!("</KmsMessage><TrK-ID xmlns='{EXTENSIONS}'>7f000009</TrK-ID>");
    let xml = edit(
        case("kms-encrypted-message.xml"),
        "</KmsMessage>",
        &extension,
    );
    assert_has_the_users_key_set(decode(xml, &[trk_of_the_cases()]));
}

#[test]
fn an_ink_of_16_octets_verifies_and_can_be_replaced() {
    let xml = seed("encrypted-and-signed-with-ink");
    let received =
        KmsResponse::decode(xml.as_bytes(), &[trk(), ink()], &Policy::default()).unwrap();
    let provision = received
        .message
        .as_ref()
        .unwrap()
        .key_prov
        .as_ref()
        .unwrap();
    assert_eq!(provision.new_integrity_keys[0].key.expose(), [10; 16]);
    refused(
        TransportKey::integrity(&[9; 24], ink().id(), USER),
        InvalidKey,
        "16 or 32 octets",
    );
    refused(
        TransportKey::new(&[9; 16], ink().id(), USER),
        InvalidKey,
        "32 octets",
    );
}

#[test]
fn the_trk_may_not_sign_while_an_ink_is_held() {
    let by_id = response("dispatcher7")
        .encode(Some(&trk()), Some(&trk()))
        .unwrap();
    for xml in [
        edit(
            &by_id,
            "fwAAAQ==</KeyName></KeyInfo></Sig",
            "tk.1</KeyName></KeyInfo></Sig",
        ),
        by_id,
    ] {
        assert_has_the_users_key_set(decode(&xml, &[trk()]));
        refused(
            decode(&xml, &[ink(), trk()]),
            InvalidSignature,
            "an InK is held",
        );
    }
}

#[test]
fn an_ink_neither_encrypts_nor_decrypts() {
    let same_secret = [TransportKey::integrity(&[7; 32], trk().id(), USER).unwrap()];
    let wrapped = response("dispatcher7").encode(Some(&trk()), None).unwrap();
    for xml in [wrapped, seed("encrypted")] {
        refused(decode(xml, &same_secret), InvalidKey, "only signs");
    }
    let unnamed = edit(seed("encrypted"), EXTENSIONS, "urn:other");
    refused(decode(unnamed, &same_secret), UnknownKey, "none is held");
    refused(
        response("dispatcher7").encode(Some(&ink()), None),
        InvalidKey,
        "only signs",
    );
}

/// Has the command send an upload as the user, with these KMS documents and a key file with these further tables.
fn upload(documents: [&str; 2], tables: &str) -> crate::cli::Outcome {
    let [first, second] = documents.map(scratch);
    let keys = scratch(testdata("keys.toml") + tables);
    let words = format!(
        "protect --keys $3 --key-id 2bfef3fe --kms $1 --kms $2 --upload-to {SERVER} --at 2026-10-21T08:00:00Z"
    );
    execute(
        &mut command(&words, &[&first, &second, &keys]),
        testdata("register-clear.sip"),
    )
}

#[test]
fn the_command_reads_an_encrypted_message_and_a_key_name_that_is_text() {
    let [certificate, key_set, keys] = [
        "kms-keyname-text.xml",
        "kms-encrypted-message.xml",
        "trk.toml",
    ]
    .map(|name| testdata_path("cases").join(name));
    let open = |words| {
        execute(
            &mut command(words, &[&certificate, &key_set, &keys]),
            testdata("register-clear.sip"),
        )
    };
    // It loads only if the key set is valid under the certificate.
    open("open --allow-clear --allow-unsigned --keys $3 --kms $1 --kms $2").ok();
    open("open --kms $2").fails(2, "[[transport-key]]");
}

#[test]
fn the_key_file_can_hold_an_ink() {
    let table = |kind, id, digits: String, identity| {
        format!("\n[[{kind}-key]]\nid = \"{id}\"\nkey = \"{digits}\"\nidentity = \"{identity}\"\n")
    };
    let with_ink_of = |octets| {
        table("transport", "7f000001", "07".repeat(32), USER)
            + &table("transport", "7f000001", "08".repeat(32), SERVER)
            + &table("integrity", "7f000002", "09".repeat(octets), USER)
    };
    let certificate = &testdata("kms/certificate.xml");
    let (by_ink, by_trk) = (
        &seed("encrypted-and-signed-with-ink"),
        &seed("wrapped-and-signed"),
    );
    upload([certificate, by_ink], &with_ink_of(16)).ok();
    upload([certificate, by_trk], &with_ink_of(16)).fails(2, "an InK is held");
    upload([certificate, by_ink], &with_ink_of(32)).fails(2, "MAC does not match");
    for octets in [24, 33] {
        let error = upload([certificate, by_ink], &with_ink_of(octets))
            .fails(2, "32 or 64 hexadecimal digits");
        assert!(!error.contains("0909"));
    }
}
