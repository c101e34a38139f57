//! The reference message on bergshamra.
//!
//! It parses its whole input for each `EncryptedData`, so it gets them one at a time. It leaves the digest
//! of a `cid:` reference to its caller.

use bergshamra::keys::loader::{load_aes_key, load_hmac_key};
use bergshamra::{DsigContext, EncContext, Key, KeysManager};

use crate::support::between;
use crate::support::peer::{Peer, SHA_256, XMLENC, base64};
use crate::{Library, Parts};

pub struct Bergshamra {
    cipher: EncContext,
    signer: DsigContext,
    item: String,
    /// The body's text around its encrypted items.
    frame: Vec<String>,
    signatures: String,
}

impl Bergshamra {
    pub fn new(peer: &Peer, templates: &Parts) -> Self {
        let manager = |key: Key| {
            let mut keys = KeysManager::new();
            keys.add_key(key.with_name(&peer.name));
            keys
        };
        let item = between(&templates.body, "<EncryptedData", "</EncryptedData>");
        Self {
            cipher: EncContext::new(manager(load_aes_key(&peer.confidentiality).unwrap())),
            signer: DsigContext::new(manager(load_hmac_key(&peer.integrity).unwrap()))
                .with_require_reference_digests(false),
            item: item.into(),
            frame: templates.body.split(item).map(String::from).collect(),
            signatures: templates.signatures.clone(),
        }
    }
}

fn digest_value(body: &str) -> String {
    format!(
        "<DigestValue>{}<",
        base64(bergshamra::crypto::digest::digest(SHA_256, body.as_bytes()).unwrap())
    )
}

impl Library for Bergshamra {
    fn protect(&mut self, plaintexts: &[String; 4]) -> Parts {
        let mut body = self.frame[0].clone();
        for (plaintext, after) in plaintexts.iter().zip(&self.frame[1..]) {
            body += &bergshamra::encrypt(&self.cipher, &self.item, plaintext.as_bytes()).unwrap();
            body += after;
        }
        let template = self
            .signatures
            .replacen("<DigestValue><", &digest_value(&body), 1);
        Parts {
            signatures: bergshamra::dsig::sign::sign_owned(&self.signer, template).unwrap(),
            body,
        }
    }

    fn open(&mut self, parts: &Parts) -> Option<[String; 4]> {
        let is_valid = bergshamra::verify(&self.signer, &parts.signatures)
            .ok()?
            .is_valid();
        (is_valid && parts.signatures.contains(&digest_value(&parts.body))).then_some(())?;
        let document = uppsala::parse(&parts.body).ok()?;
        let items = document.get_elements_by_tag_name_ns(XMLENC, "EncryptedData");
        let decrypt = |item| {
            let plaintext =
                bergshamra::decrypt(&self.cipher, &parts.body[document.node_range(item)?]).ok()?;
            Some(
                plaintext
                    .trim_start_matches("<?xml version=\"1.0\"?>")
                    .trim()
                    .to_owned(),
            )
        };
        items
            .into_iter()
            .map(decrypt)
            .collect::<Option<Vec<_>>>()?
            .try_into()
            .ok()
    }
}
