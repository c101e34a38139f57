//! Known answers that need a fixed IV or a raw key, which the public API never takes.

use zeroize::ZeroizeOnDrop;

use super::cipher::Ciphertext;
use super::encrypt::{Plan, TypeAttributes};
use super::key::{Derived, derive};
use super::sensitive::Selection;
use super::signature::Signature;
use super::verify::{Coverage, Demand};
use super::{KeyId, Randomness, Xpk, cipher, element, sign, uri};
use crate::budget::Budget;
use crate::model::document::Sealed;
use crate::model::{McpttInfo, ResourceLists};
use crate::schema::{Marks, Schema};
use crate::shared::{self, unhex};
use crate::xml::Tree;
use crate::{Body, ErrorKind, Limits, Protection, encode};

const ID: KeyId = KeyId::new(0x2bfe_f3fe);
const USER: &str = "sip:dispatcher7@mcptt.example";
const SECRET: &str = "101112131415161718191a1b1c1d1e1f";

const PROTECTED_BODY: &str = "<mcpttinfo xmlns=\"urn:3gpp:ns:mcpttInfo:1.0\"><mcptt-Params><mcptt-request-uri type=\"Encrypted\">\
    <EncryptedData xmlns=\"http://www.w3.org/2001/04/xmlenc#\" Type=\"http://www.w3.org/2001/04/xmlenc#Content\">\
    <EncryptionMethod Algorithm=\"http://www.w3.org/2009/xmlenc11#aes128-gcm\"/>\
    <KeyInfo xmlns=\"http://www.w3.org/2000/09/xmldsig#\"><KeyName>K/7z/g==</KeyName></KeyInfo><CipherData><CipherValue>\
    AAECAwQFBgcICQoLGI+P3DG+QdySdUiGljvmCVS90sKNqIuQQkhiLYJGOh3LljmRN1NC1k+dCwr4hm5B4tH9xEYMY+gy51M8PA==\
    </CipherValue></CipherData></EncryptedData></mcptt-request-uri></mcptt-Params></mcpttinfo>";

fn key() -> Xpk {
    Xpk::new(&unhex(SECRET), ID, USER).unwrap()
}

fn parse(text: &str) -> Tree<'_> {
    Tree::parse(text.into(), &Budget::new(Limits::DEFAULT)).unwrap()
}

fn encrypt(schema: &Schema, clear: &str, iv: &str) -> String {
    let (key, mut out) = (key(), Vec::new());
    let (tree, budget) = (parse(clear), Budget::new(Limits::DEFAULT));
    let plan = Plan::new(
        &tree,
        Some(schema),
        &Marks::new(),
        TypeAttributes::Supplied,
        &Selection::BY_RULES,
        &budget,
        |_| Ok(()),
    );
    let mut randomness = Randomness::from_octets([unhex(iv), vec![0; 8]].concat());
    plan.unwrap()
        .apply(clear, &mut randomness, Some(&key), &[], &mut out)
        .unwrap();
    String::from_utf8(out).unwrap()
}

#[test]
fn worked_example_keys() {
    assert_eq!(
        derive(&unhex(SECRET), 0x51, USER, ID).unwrap()[..],
        unhex("80cc2181285d5099f7afa2a3a5eba18c")
    );
    assert_eq!(
        derive(&unhex(SECRET), 0x52, USER, ID).unwrap()[..],
        unhex("685bd71edc12b85ca5b767cd6fcf71d9")
    );
    assert_eq!(key().name(), b"K/7z/g==");
}

#[test]
fn worked_example_uri() {
    let iv = unhex("fbefbe0102030405060708ff").try_into().unwrap();
    let mut sealed = Vec::new();
    cipher::seal(key().sending(), iv, b"sip:user2@mcptt.example", &mut sealed);
    let mut written = Vec::new();
    uri::write(&mut written, &key(), uri::Host::default(), &sealed);
    assert_eq!(
        String::from_utf8(written).unwrap(),
        "sip:laarae8SyICemK0Sl3p4Tn6k8lsR7lpkY2IoA9PGCP90fNrE8u+E;iv=++++AQIDBAUGBwj/;key-id=K/7z/g==;\
         alg=128-aes-gcm@mc1-encryption.3gppnetwork.org",
    );
}

/// In base 62, 1/2 is 0.f and 1/4 is 0.Pf, in the digits of base64.
#[test]
fn the_iv_of_a_uri_is_a_random_fraction_in_base_62() {
    for (seed, digits) in [
        (0, "AAAAAAAAAAAAAAAA"),
        (1 << 127, "fAAAAAAAAAAAAAAA"),
        (1 << 126, "PfAAAAAAAAAAAAAA"),
        (u128::MAX, "9999999999999999"),
    ] {
        let mut randomness = Randomness::from_octets([&seed.to_be_bytes()[..], &[0; 8]].concat());
        assert_eq!(crate::base64::encode(&randomness.uri_iv().unwrap()), digits);
        assert_eq!(randomness.uri_iv().unwrap_err().kind(), ErrorKind::Random);
    }
}

#[test]
fn worked_example_element() {
    let clear = "<mcpttinfo xmlns=\"urn:3gpp:ns:mcpttInfo:1.0\"><mcptt-Params><mcptt-request-uri type=\"Normal\">\
        <mcpttURI>sip:group1@mcptt.example</mcpttURI></mcptt-request-uri></mcptt-Params></mcpttinfo>";
    assert_eq!(
        encrypt(McpttInfo::SCHEMA, clear, "000102030405060708090a0b"),
        PROTECTED_BODY
    );
    assert_eq!(PROTECTED_BODY.len(), 578);
}

fn worked_example_signatures() -> String {
    let mut out = Vec::new();
    sign::write(
        &mut out,
        &key(),
        &[sign::Reference::new(
            "b1@mcptt.example".into(),
            PROTECTED_BODY.as_bytes(),
        )],
    );
    String::from_utf8(out).unwrap()
}

#[test]
fn worked_example_signature() {
    let signatures = worked_example_signatures();
    assert!(
        signatures
            .contains("<DigestValue>N7F1IiK+cbu1KDVciIYE9+tQ9D41XZIZMyt8qWJAqG0=</DigestValue>")
    );
    assert!(
        signatures.contains(
            "<SignatureValue>wQ4Z/wVwtJ2XaQhX+C/S4pbXhSQW8YxTz+xVd4vYC+Y=</SignatureValue>"
        )
    );
}

#[test]
#[ignore = "needs ../shared"]
fn worked_example_is_the_published_one_byte_for_byte() {
    let published = shared::read("wire-format.md");
    for ours in [PROTECTED_BODY, &worked_example_signatures()] {
        assert!(published.lines().any(|line| line == ours), "{ours}");
    }
}

#[test]
fn the_identity_is_normalised_to_nfkc() {
    let derived = |identity| derive(&[1; 16], 0x51, identity, ID).unwrap();
    assert_eq!(derived("sip:\u{FB01}e\u{301}@x"), derived("sip:fi\u{E9}@x"));
    assert_ne!(derived("sip:A@x"), derived("sip:a@x"));
}

#[test]
fn rule_8_a_key_and_its_clones_stop_at_2_to_the_32_ivs() {
    let (key, two_entries) = (
        key(),
        Body::new().with(ResourceLists::of(["sip:a@x", "sip:b@x"])),
    );
    key.clone().spend_ivs((1 << 32) - 2).unwrap();
    encode(&two_entries, &Protection::full(&key)).unwrap();
    assert_eq!(
        encode(&two_entries, &Protection::full(&key))
            .unwrap_err()
            .kind(),
        ErrorKind::KeyExhausted
    );
    encode(&two_entries, &Protection::signed_only(&key)).unwrap();
}

/// It stops compiling if a dependency's `zeroize` feature is switched off.
#[test]
fn rule_8_derived_keys_wipe_themselves() {
    fn wipes<T: ZeroizeOnDrop>() -> bool {
        std::mem::needs_drop::<T>()
    }
    assert!(wipes::<aes_gcm::Aes128Gcm>() && wipes::<sha2::block_api::Sha256VarCore>());
    assert!(std::mem::needs_drop::<hmac::Hmac<sha2::Sha256>>());
}

/// The vectors name their keys in words, where the wire format has an ID.
fn with_key_id(vector: &str) -> String {
    let (Some(start), Some(end)) = (vector.find("KeyName>"), vector.rfind("KeyName>")) else {
        return vector.to_owned();
    };
    format!(
        "{}KeyName>K/7z/g=={}",
        &vector[..start],
        &vector[vector[..end].rfind('<').unwrap()..]
    )
}

#[test]
#[ignore = "needs ../shared"]
fn w3c_encryption_vectors() {
    let vectors = shared::w3c_vectors("xmlenc/");
    assert_eq!(vectors.len(), 14);
    for [file, _, key, _, expected] in vectors {
        let text = with_key_id(&shared::read(&file));
        let mut ciphertext: Ciphertext = element::read(parse(&text).root()).unwrap();
        let key = Derived::new(&unhex(&key).try_into().unwrap(), b"");
        let plaintext = ciphertext
            .open(&key, &Coverage::default().meet(Demand::Nothing).unwrap())
            .ok();
        assert_eq!(
            plaintext,
            expected
                .strip_prefix("plaintext hex ")
                .map(unhex)
                .as_deref(),
            "{file}"
        );
    }
}

/// Their references are to the same document, which the wire format has no use for. The rest applies.
#[test]
#[ignore = "needs ../shared"]
fn w3c_signature_vectors() {
    let vectors = shared::w3c_vectors("xmldsig/");
    assert_eq!(vectors.len(), 5);
    for [file, _, key, _, expected] in vectors {
        let text = with_key_id(&shared::read(&file));
        let tree = parse(&text);
        let signature = Signature::read(tree.root());
        if expected != "valid" {
            assert!(
                signature
                    .err()
                    .unwrap()
                    .to_string()
                    .contains("128 to 256 bits"),
                "{file}"
            );
            continue;
        }
        let (signature, limits) = (signature.unwrap(), &Budget::new(Limits::DEFAULT));
        assert_eq!(
            signature.signed_forms(limits).next().unwrap().unwrap(),
            shared::read(&file.replace(".xml", ".signedinfo"))
        );
        assert!(
            signature
                .authenticate(&super::key::hmac(b"another key"), limits)
                .is_err()
        );
        let authentic = signature
            .authenticate(&super::key::hmac(&unhex(&key)), limits)
            .unwrap();
        assert!(authentic.references().all(|reference| {
            reference
                .err()
                .unwrap()
                .to_string()
                .contains("not a cid: URL")
        }));
    }
}
