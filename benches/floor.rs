//! Each main case beside the bare cryptography that it cannot do without.
//!
//! Prints `NAME<TAB>ns<TAB>floor_ns<TAB>ratio`. Arguments select cases by name.

mod support;

use std::hint::black_box;
use std::time::Duration;

use aes_gcm::aead::AeadInOut;
use aes_gcm::{Aes128Gcm, KeyInit};
use base64::prelude::{BASE64_STANDARD as BASE64, Engine};
use hmac::{Hmac, Mac};
use mcptt_codec::model::McpttInfo;
use mcptt_codec::{FanOut, Policy, Profile, Protection, Wire, decode, encode, reprotect};
use sha2::{Digest, Sha256};

use support::peer::{MULTIPART, Peer, XMLDSIG, base64, hmac};
use support::{alternate, between, plaintexts};

/// A key, set up once as the crate's is.
struct Keys {
    cipher: Aes128Gcm,
    mac: Hmac<Sha256>,
}

impl Keys {
    fn of(peer: &Peer) -> Self {
        Self {
            cipher: Aes128Gcm::new(&peer.confidentiality.into()),
            mac: Hmac::new_from_slice(&peer.integrity).unwrap(),
        }
    }
}

/// The cryptography of one message, on buffers that are ready: no XML, no MIME and no allocation.
struct Floor {
    plaintexts: [String; 4],
    ciphertexts: [String; 4],
    body: String,
    digest: String,
    signed_info: String,
    mac: String,
}

impl Floor {
    fn new(peer: &Peer, plaintexts: [String; 4], body: String, signed_info: String) -> Self {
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

    fn of_wire(peer: &Peer, wire: &Wire) -> Self {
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

    fn protect(&self, keys: &Keys) {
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

    fn open(&self, keys: &Keys) {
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

fn main() {
    let selected: Vec<_> = std::env::args()
        .skip(1)
        .filter(|argument| !argument.starts_with('-'))
        .collect();
    let compare = |name: &str, messages: usize, case: &mut dyn FnMut(), floor: &mut dyn FnMut()| {
        if selected.is_empty() || selected.iter().any(|wanted| wanted == name) {
            let [ns, floor_ns] = alternate(Duration::from_secs(3), [case, floor])
                .map(|total| total / messages as f64);
            println!("{name}\t{ns:.0}\t{floor_ns:.0}\t{:.2}", ns / floor_ns);
        }
    };

    let (client, server, body, policy) = (
        Peer::client(),
        Peer::server(),
        support::reference(),
        Policy::default(),
    );
    let (keys, next_keys, full) = (
        Keys::of(&client),
        Keys::of(&server),
        Protection::full(&client.key),
    );
    let wire = encode(&body, &full).unwrap();
    let floor = Floor::of_wire(&client, &wire);
    let open = |content_type: &str, bytes: &[u8], peer: &Peer| {
        decode(content_type, black_box(bytes), &peer.key, &policy).unwrap()
    };
    assert_eq!(*open(wire.content_type(), wire.bytes(), &client), body);

    compare(
        "encode",
        1,
        &mut || drop(black_box(encode(black_box(&body), &full).unwrap())),
        &mut || floor.protect(&keys),
    );
    compare(
        "decode",
        1,
        &mut || drop(black_box(open(wire.content_type(), wire.bytes(), &client))),
        &mut || floor.open(&keys),
    );

    let foreign = support::foreign(&client);
    assert_eq!(
        open(MULTIPART, &foreign.multipart, &client).get::<McpttInfo>(),
        body.get()
    );
    let foreign_floor = Floor::new(&client, plaintexts("m:"), foreign.xml, foreign.signed_info);
    compare(
        "decode-foreign",
        1,
        &mut || drop(black_box(open(MULTIPART, &foreign.multipart, &client))),
        &mut || foreign_floor.open(&keys),
    );

    let identities: Vec<_> = support::users(1000).collect();
    let members: Vec<_> = (0u32..)
        .zip(&identities)
        .map(|(number, identity)| Peer::new([number as u8; 16], 0x2000_0000 + number, identity))
        .collect();
    let (member_keys, profile): (Vec<_>, _) =
        (members.iter().map(Keys::of).collect(), Profile::default());
    assert_eq!(identities[0].len(), support::GROUP.len());
    let mut fan_out = || {
        let prepared = FanOut::new(&body, &profile, &["mcptt-request-uri"]).unwrap();
        members
            .iter()
            .zip(&identities)
            .for_each(|(member, identity)| {
                drop(black_box(prepared.seal(&member.key, &[identity]).unwrap()))
            });
    };
    compare("fan-out", members.len(), &mut fan_out, &mut || {
        member_keys.iter().for_each(|keys| floor.protect(keys))
    });

    let next_hop = Protection::full(&server.key);
    let hop = || {
        reprotect(
            wire.content_type(),
            black_box(wire.bytes()),
            &client.key,
            &policy,
            &next_hop,
        )
        .unwrap()
    };
    let forwarded = hop();
    assert_eq!(
        *open(forwarded.content_type(), forwarded.bytes(), &server),
        body
    );
    compare("reprotect", 1, &mut || drop(black_box(hop())), &mut || {
        floor.open(&keys);
        floor.protect(&next_keys);
    });
}
