//! Another implementation of the wire format, written from its description with none of the crate's code.
//! It protects whatever it is given, however wrong.

use std::cell::Cell;

use aes_gcm::aead::AeadInOut;
use aes_gcm::{Aes128Gcm, KeyInit};
use base64::prelude::{BASE64_STANDARD, Engine};
use hmac::{Hmac, Mac};
use mcptt_codec::{KeyId, Xpk};
use sha2::{Digest, Sha256};

pub const MULTIPART: &str = "multipart/mixed;boundary=peer";
pub const INFO: &str = "application/vnd.3gpp.mcptt-info+xml";
pub const SIGNATURES: &str = "application/vnd.3gpp.mcptt-signed+xml";
pub const XMLENC: &str = "http://www.w3.org/2001/04/xmlenc#";
pub const XMLDSIG: &str = "http://www.w3.org/2000/09/xmldsig#";
pub const INCLUSIVE: &str = "http://www.w3.org/TR/2001/REC-xml-c14n-20010315";
pub const EXCLUSIVE: &str = "http://www.w3.org/2001/10/xml-exc-c14n#";
pub const HMAC_SHA_256: &str = "http://www.w3.org/2001/04/xmldsig-more#hmac-sha256";
pub const SHA_256: &str = "http://www.w3.org/2001/04/xmlenc#sha256";
pub const AES_128_GCM: &str = "http://www.w3.org/2009/xmlenc11#aes128-gcm";

pub fn base64(bytes: impl AsRef<[u8]>) -> String {
    BASE64_STANDARD.encode(bytes)
}

pub fn hmac(key: &[u8], data: impl AsRef<[u8]>) -> [u8; 32] {
    Hmac::<Sha256>::new_from_slice(key)
        .unwrap()
        .chain_update(data)
        .finalize()
        .into_bytes()
        .into()
}

pub struct Peer {
    pub key: Xpk,
    pub confidentiality: [u8; 16],
    pub integrity: [u8; 16],
    /// The key's ID in base64.
    pub name: String,
    ivs: Cell<u64>,
}

impl Peer {
    pub fn new(secret: [u8; 16], id: u32, identity: &str) -> Self {
        let derive = |code: u8| {
            let length = (identity.len() as u16).to_be_bytes();
            let input = [
                &[code],
                identity.as_bytes(),
                &length,
                &id.to_be_bytes(),
                &[0, 4],
            ]
            .concat();
            hmac(&secret, input)[16..].try_into().unwrap()
        };
        let key = Xpk::new(&secret, KeyId::new(id), identity).unwrap();
        Self {
            key,
            confidentiality: derive(0x51),
            integrity: derive(0x52),
            name: base64(id.to_be_bytes()),
            ivs: Cell::new(0),
        }
    }

    /// The CSK of `testdata/keys.toml`.
    pub fn client() -> Self {
        Self::new(
            std::array::from_fn(|at| 0x10 + at as u8),
            0x2bfe_f3fe,
            "sip:dispatcher7@mcptt.example",
        )
    }

    /// The SPK of `testdata/keys.toml`.
    pub fn server() -> Self {
        Self::new(
            std::array::from_fn(|at| 0xa0 + at as u8),
            0x3a5c_0001,
            "sip:participating@mcptt.example",
        )
    }

    /// IV, ciphertext and tag. The IV's base64 has `+` and `/`, which the two alphabets spell differently.
    pub fn encrypt(&self, plaintext: impl AsRef<[u8]>) -> Vec<u8> {
        let mut iv = [0xfb, 0xff, 0xbf, 0, 0, 0, 0, 0, 0, 0, 0, 0];
        iv[4..].copy_from_slice(&self.ivs.replace(self.ivs.get() + 1).to_be_bytes());
        let mut text = plaintext.as_ref().to_vec();
        let cipher = Aes128Gcm::new(&self.confidentiality.into());
        let tag = cipher
            .encrypt_inout_detached(&iv.into(), &[], text.as_mut_slice().into())
            .unwrap();
        [&iv[..], &text, &tag].concat()
    }

    pub fn element(&self, plaintext: impl AsRef<[u8]>) -> String {
        format!(
            "<EncryptedData xmlns=\"{XMLENC}\" Type=\"{XMLENC}Content\"><EncryptionMethod Algorithm=\"{AES_128_GCM}\"/>\
             <KeyInfo xmlns=\"{XMLDSIG}\"><KeyName>{}</KeyName></KeyInfo>\
             <CipherData><CipherValue>{}</CipherValue></CipherData></EncryptedData>",
            self.name,
            base64(self.encrypt(plaintext)),
        )
    }

    pub fn uri(&self, value: impl AsRef<[u8]>) -> String {
        let sealed = self.encrypt(value);
        let (iv, text) = (base64(&sealed[..12]), base64(&sealed[12..]));
        format!(
            "sip:{text};iv={iv};key-id={};alg=128-aes-gcm@mc1-encryption.3gppnetwork.org",
            self.name
        )
    }

    /// Signs `content`, which is the content of a `SignedInfo` in canonical form.
    pub fn signature(&self, content: &str) -> String {
        let mac = base64(hmac(
            &self.integrity,
            format!("<SignedInfo xmlns=\"{XMLDSIG}\">{content}</SignedInfo>"),
        ));
        format!(
            "<Signature xmlns=\"{XMLDSIG}\"><SignedInfo>{content}</SignedInfo><SignatureValue>{mac}</SignatureValue>\
             <KeyInfo><KeyName>{}</KeyName></KeyInfo></Signature>",
            self.name,
        )
    }

    /// A multipart of these media types and bodies, with one signature for each.
    pub fn signed(&self, parts: &[(&str, impl AsRef<[u8]>)]) -> Vec<u8> {
        let sign = |(at, (_, body))| {
            self.signature(&(methods(INCLUSIVE) + &reference(&format!("cid:p{at}@peer"), body)))
        };
        with_signatures(
            parts,
            &parts
                .iter()
                .map(|(media_type, body)| (media_type, body))
                .enumerate()
                .map(sign)
                .collect::<String>(),
        )
    }
}

pub fn methods(canonicalisation: &str) -> String {
    format!(
        "<CanonicalizationMethod Algorithm=\"{canonicalisation}\"></CanonicalizationMethod>\
         <SignatureMethod Algorithm=\"{HMAC_SHA_256}\"></SignatureMethod>"
    )
}

pub fn reference(url: &str, body: impl AsRef<[u8]>) -> String {
    let digest = base64(Sha256::digest(body));
    format!(
        "<Reference URI=\"{url}\"><DigestMethod Algorithm=\"{SHA_256}\"></DigestMethod><DigestValue>{digest}</DigestValue></Reference>"
    )
}

/// A multipart whose parts have the Content-IDs `p0@peer`, `p1@peer` and so on.
pub fn multipart(parts: &[(&str, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut out = Vec::new();
    for (at, (media_type, body)) in parts.iter().enumerate() {
        out.extend(
            format!("--peer\r\nContent-Type: {media_type}\r\nContent-ID: <p{at}@peer>\r\n\r\n")
                .bytes(),
        );
        out.extend([body.as_ref(), b"\r\n"].concat());
    }
    [&out[..], b"--peer--\r\n"].concat()
}

/// As [`multipart`], with a last part that holds `signatures`.
pub fn with_signatures(parts: &[(&str, impl AsRef<[u8]>)], signatures: &str) -> Vec<u8> {
    let document =
        format!("<signatures xmlns=\"urn:3gpp:ns:mcpttSignedDoc:1.0\">{signatures}</signatures>");
    let parts = parts
        .iter()
        .map(|(media_type, body)| (*media_type, body.as_ref()));
    multipart(
        &parts
            .chain([(SIGNATURES, document.as_bytes())])
            .collect::<Vec<_>>(),
    )
}
