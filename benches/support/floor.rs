//! The cryptography that the reference message cannot do without.

use std::hint::black_box;

use aes_gcm::aead::AeadInOut;
use aes_gcm::{Aes128Gcm, KeyInit};
use base64::prelude::{BASE64_STANDARD as BASE64, Engine};
use hmac::{Hmac, Mac};
use mcptt_codec::Wire;
use sha2::{Digest, Sha256};

use super::peer::{Peer, XMLDSIG, base64, hmac};
use super::{between, plaintexts};

/// A key, set up once as the crate's is.
pub struct Keys {
    cipher: Aes128Gcm,
    mac: Hmac<Sha256>,
}

impl Keys {
    pub fn of(peer: &Peer) -> Self {
        Self {
            cipher: Aes128Gcm::new(&peer.confidentiality.into()),
            mac: Hmac::new_from_slice(&peer.integrity).unwrap(),
        }
    }
}

/// The cryptography of one message, on buffers that are ready: no XML, no MIME and no allocation.
pub struct Floor {
    plaintexts: [String; 4],
    ciphertexts: [String; 4],
    body: String,
    digest: String,
    signed_info: String,
    mac: String,
}

impl Floor {
    pub fn new(peer: &Peer, plaintexts: [String; 4], body: String, signed_info: String) -> Self {
        let ciphertexts = plaintexts
            .each_ref()
            .map(|plaintext| base64(peer.encrypt(plaintext)));
        let (digest, mac) = (
            base64(Sha256::digest(&body)),
            base64(hmac(&peer.integrity, &signed_info)),
        );
        Self {
            plaintexts,
            ciphertexts,
            body,
            digest,
            signed_info,
            mac,
        }
    }

    pub fn of_wire(peer: &Peer, wire: &Wire) -> Self {
        let text = str::from_utf8(wire.bytes()).unwrap();
        let signed_info = between(text, "<SignedInfo>", "</SignedInfo>").replacen(
            '>',
            &format!(" xmlns=\"{XMLDSIG}\">"),
            1,
        );
        Self::new(
            peer,
            plaintexts(""),
            between(text, "<?xml", "</mcpttinfo>").to_owned(),
            signed_info,
        )
    }

    pub fn protect(&self, keys: &Keys) {
        let (mut ivs, mut sealed, mut text) = ([[0; 12]; 4], [0; 128], [0; 176]);
        getrandom::fill(ivs.as_flattened_mut()).unwrap();
        for (plaintext, iv) in black_box(&self.plaintexts).iter().zip(ivs) {
            let end = 12 + plaintext.len();
            sealed[..12].copy_from_slice(&iv);
            sealed[12..end].copy_from_slice(plaintext.as_bytes());
            let tag = keys
                .cipher
                .encrypt_inout_detached(&iv.into(), &[], (&mut sealed[12..end]).into())
                .unwrap();
            sealed[end..end + 16].copy_from_slice(&tag);
            BASE64
                .encode_slice(&sealed[..end + 16], black_box(&mut text))
                .unwrap();
        }
        BASE64
            .encode_slice(Sha256::digest(black_box(&self.body)), black_box(&mut text))
            .unwrap();
        let mac = keys
            .mac
            .clone()
            .chain_update(black_box(&self.signed_info))
            .finalize();
        BASE64
            .encode_slice(mac.as_bytes(), black_box(&mut text))
            .unwrap();
    }

    pub fn open(&self, keys: &Keys) {
        let mut octets = [0; 132];
        let length = BASE64
            .decode_slice(black_box(&self.mac), &mut octets)
            .unwrap();
        keys.mac
            .clone()
            .chain_update(black_box(&self.signed_info))
            .verify_slice(&octets[..length])
            .unwrap();
        let length = BASE64
            .decode_slice(black_box(&self.digest), &mut octets)
            .unwrap();
        assert_eq!(Sha256::digest(black_box(&self.body))[..], octets[..length]);
        for ciphertext in black_box(&self.ciphertexts) {
            let length = BASE64.decode_slice(ciphertext, &mut octets).unwrap();
            let (iv, rest) = octets[..length].split_first_chunk_mut::<12>().unwrap();
            let (text, tag) = rest.split_last_chunk_mut::<16>().unwrap();
            keys.cipher
                .decrypt_inout_detached(&(*iv).into(), &[], black_box(text).into(), &(*tag).into())
                .unwrap();
        }
    }
}
