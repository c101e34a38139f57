//! KMS documents: other implementations' samples, xmllint and xmlsec1.

use std::process::Command;

use mcptt_codec::mikey::{Keychain, KmsResponse, TransportKey};
use mcptt_codec::model::kms::{KmsCertCache, KmsDomainList, KmsError, KmsMessage};
use mcptt_codec::{ErrorKind, Policy};
use serde_json::Value;

use crate::cli::{execute, scratch};
use crate::common::*;
use crate::mikey::*;
use crate::shared::{self, unhex};

const ID_ATTRIBUTES: [&str; 4] = [
    "--id-attr:Id",
    "KmsResponse",
    "--id-attr:Id",
    "SignedKmsResponse",
];

fn sample(name: &str) -> String {
    shared::read(&format!("key-transport/kms/{name}"))
}

fn known(name: &str) -> String {
    let keys: Value = serde_json::from_str(&sample("own-keys.json")).unwrap();
    keys[name].as_str().unwrap().to_owned()
}

/// The TrK and the InK.
fn keys() -> [TransportKey; 2] {
    ["TrK", "InK"].map(|name| {
        TransportKey::new(
            &unhex(&known(name)),
            known(&format!("{name}_ID")).parse().unwrap(),
            USER,
        )
        .unwrap()
    })
}

fn xmlsec(action: &str, xml: &str) -> crate::cli::Outcome {
    let mut command = Command::new("xmlsec1");
    command
        .args([action, "--hmackey:fwAAAg=="])
        .arg(scratch(unhex(&known("signing_key"))));
    command
        .arg("--aeskey:fwAAAQ==")
        .arg(scratch(unhex(&known("wrapping_key"))));
    execute(command.args(ID_ATTRIBUTES).arg(scratch(xml)), "")
}

#[test]
#[ignore = "reads ../shared"]
fn the_samples_load_and_validate() {
    let clear = ["streamwide-init.xml", "streamwide-keyprov.xml"]
        .map(|name| KmsResponse::from_xml(sample(name).as_bytes()).unwrap());
    let keychain = Keychain::new("alice@org.com", &clear).unwrap();
    assert!(
        keychain
            .with_identity_form("localhost:8080", mcptt_codec::mikey::IdentityForm::Hex)
            .is_ok()
    );

    let decode = |name| {
        KmsResponse::decode(
            sample(name).as_bytes(),
            &keys(),
            &Policy::default().strict(),
        )
        .unwrap()
        .into_inner()
    };
    assert!(
        Keychain::new(
            USER,
            &["own-init-signed.xml", "own-keyprov-signed.xml"].map(decode)
        )
        .is_ok()
    );
}

#[test]
#[ignore = "needs xmllint and ../shared"]
fn what_we_write_is_valid() {
    let ([wrapping, signing], mut certificate) = (keys(), lab().certificate(now()).unwrap());
    let mut external = certificate_in(&mut certificate).clone();
    external.domain_list = Some(KmsDomainList::new(["rail.example"]));
    let (mut cache, mut message, mut cached) = (
        KmsCertCache::default(),
        KmsMessage::default(),
        certificate.clone(),
    );
    (cache.certificates, cache.number) = (vec![external.clone(), external], Some(3));
    message.cert_cache = Some(cache);
    (cached.message, cached.error) = (Some(message), Some(KmsError::new(1, "text")));
    let vendors = KmsResponse::from_xml(sample("streamwide-keyprov.xml").as_bytes()).unwrap();

    for response in [
        certificate,
        cached,
        vendors,
        lab().issue(USER, now()).unwrap(),
    ] {
        for xml in [
            response.to_xml().unwrap(),
            response.encode(Some(&wrapping), Some(&signing)).unwrap(),
        ] {
            let mut command = Command::new("xmllint");
            command
                .args(["--nonet", "--noout", "--schema"])
                .arg(shared::path("key-transport/kms/mcsecKMSInterface.xsd"));
            execute(command.arg("-"), &xml).ok();
            let again = KmsResponse::decode(xml.as_bytes(), &keys(), &relaxed()).unwrap();
            assert!(again.certificates().eq(response.certificates()));
        }
    }
}

#[test]
#[ignore = "needs xmlsec1 and ../shared"]
fn xmlsec1_verifies_and_unwraps_ours() {
    let ([wrapping, signing], mut issued) = (keys(), response("dispatcher7"));
    let xml = issued.encode(Some(&wrapping), Some(&signing)).unwrap();
    xmlsec("verify", &xml).ok();
    assert_ne!(xmlsec("verify", &edit(&xml, "1543", "1544")).status, 0);

    let key_set = key_set_in(&mut issued);
    let wrapped = xml
        .split("<EncryptedKey")
        .skip(1)
        .map(|rest| rest.split("</EncryptedKey>").next().unwrap());
    let lengths = wrapped
        .zip([&key_set.rsk, &key_set.ssk, &key_set.pvt])
        .map(|(wrapped, key)| {
            let padded = xmlsec(
                "decrypt",
                &format!("<EncryptedData{wrapped}</EncryptedData>"),
            )
            .ok();
            assert!(padded.starts_with(key.expose()));
            assert_eq!(
                usize::from(padded[padded.len() - 1]),
                padded.len() - key.expose().len()
            );
            padded.len()
        });
    assert_eq!(Vec::from_iter(lengths), [264, 40, 72]);
}

#[test]
#[ignore = "needs xmlsec1 and ../shared"]
fn we_verify_each_kind_of_reference_that_xmlsec1_signs() {
    const ENVELOPED: &str =
        "<Transform Algorithm='http://www.w3.org/2000/09/xmldsig#enveloped-signature'/>";
    let canonical = |name| format!("<Transform Algorithm='http://www.w3.org/{name}'/>");
    let template = edit(
        sample("own-keyprov-signed.xml"),
        "<SignedKmsResponse",
        "<SignedKmsResponse Id='all' xmlns:x='urn:x'",
    );
    let template = edit(template, "<Time>", "<!-- remark -->\n<Time>");
    for (uri, transforms) in [
        ("#kmsResponse", canonical("2001/10/xml-exc-c14n#")),
        ("#kmsResponse", canonical("2006/12/xml-c14n11#WithComments")),
        ("#all", ENVELOPED.to_owned()),
        (
            "",
            ENVELOPED.to_owned() + &canonical("2001/10/xml-exc-c14n#"),
        ),
    ] {
        let reference = format!("URI=\"{uri}\"><Transforms>{transforms}</Transforms>");
        let signed = text(
            &xmlsec(
                "sign",
                &edit(&template, "URI=\"#kmsResponse\">", &reference),
            )
            .ok(),
        );
        let decode = |xml: &str| KmsResponse::decode(xml.as_bytes(), &keys(), &Policy::default());
        assert_eq!(
            decode(&signed).unwrap().key_sets().count(),
            1,
            "{uri} {transforms}"
        );
        refused(
            decode(&edit(&signed, "1534", "1535")),
            ErrorKind::DigestMismatch,
            "",
        );
    }
}
