//! The reference message, and what the benchmarks share.

#![allow(dead_code, reason = "each benchmark uses a part")]

mod alternate;
pub mod cases;
mod floor;
pub mod hostile;
#[path = "../../tests/support/peer.rs"]
pub mod peer;
pub mod shapes;

use mcptt_codec::Body;
use mcptt_codec::model::ResourceLists;
use mcptt_codec::procedure::Client;

#[allow(unused_imports, reason = "each benchmark uses a part")]
pub use alternate::alternate;
use peer::{AES_128_GCM, EXCLUSIVE, HMAC_SHA_256, Peer, SHA_256, XMLDSIG, XMLENC, base64};
use sha2::{Digest, Sha256};

pub const GROUP: &str = "sip:fire-north-district-7@mcptt.example";
pub const CLIENT: &str = "urn:uuid:7d9e4a52-1c3b-4f60-8a27-5b0c9e1d3f84";
pub const SDP: &str = "v=0\r\no=dispatcher7 1 1 IN IP4 192.0.2.7\r\ns=-\r\nc=IN IP4 192.0.2.7\r\nt=0 0\r\n\
    m=audio 49152 RTP/AVP 97\r\ni=speech\r\na=rtpmap:97 AMR-WB/16000\r\n\
    m=application 49154 udp MCPTT\r\na=fmtp:MCPTT mc_queueing;mc_priority=7;mc_implicit_request\r\n";

/// The four sensitive elements: name, child and value.
pub const SENSITIVE: [[&str; 3]; 4] = [
    ["mcptt-request-uri", "mcpttURI", GROUP],
    ["emergency-ind", "mcpttBoolean", "true"],
    ["alert-ind", "mcpttBoolean", "false"],
    ["mcptt-client-id", "mcpttString", CLIENT],
];

fn client() -> Client {
    Client::new("sip:dispatcher7@mcptt.example", CLIENT).unwrap()
}

/// An emergency broadcast call with its SDP offer.
pub fn reference() -> Body {
    let call = client().prearranged_call(GROUP).emergency().broadcast();
    call.into_request().unwrap().body.with_sdp(SDP)
}

pub fn users(count: usize) -> impl Iterator<Item = String> {
    (0..count).map(|number| format!("sip:firefighter-unit-{number:04}@mcptt.example"))
}

pub fn list(entries: usize) -> Body {
    Body::new().with(ResourceLists::of(users(entries)))
}

pub fn regroup(entries: usize) -> Body {
    let regroup = client().regroup_users(GROUP, "sip:template@mcptt.example", users(entries));
    regroup.unwrap().into_request().unwrap().body
}

/// The reference message, and the bodies of the other core documents with ten entries each.
pub fn core_documents() -> [(&'static str, Body); 4] {
    let pidf = client()
        .affiliation(users(10), "1")
        .into_request()
        .unwrap()
        .body;
    [
        ("mcptt-info", reference()),
        ("regroup", regroup(10)),
        ("resource-lists", list(10)),
        ("pidf", pidf),
    ]
}

pub fn plaintexts(prefix: &str) -> [String; 4] {
    SENSITIVE.map(|[_, child, value]| format!("<{prefix}{child}>{value}</{prefix}{child}>"))
}

/// The reference message as another stack writes it.
pub struct Foreign {
    pub multipart: Vec<u8>,
    pub xml: String,
    /// In canonical form.
    pub signed_info: String,
}

/// With prefixes, indentation, base64 in lines of 64 characters and exclusive canonicalisation.
pub fn foreign(peer: &Peer) -> Foreign {
    let mut xml = String::from(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<m:mcpttinfo xmlns:m=\"urn:3gpp:ns:mcpttInfo:1.0\">\n  \
         <m:mcptt-Params>\n    <m:session-type>prearranged</m:session-type>\n",
    );
    for ([name, ..], plaintext) in SENSITIVE.iter().zip(plaintexts("m:")) {
        let lines: Vec<_> = peer.encrypt(plaintext).chunks(48).map(base64).collect();
        xml += if *name == "mcptt-client-id" {
            "    <m:broadcast-ind>true</m:broadcast-ind>\n"
        } else {
            ""
        };
        xml += &format!(
            "    <m:{name} type=\"Encrypted\">
      <xenc:EncryptedData xmlns:xenc=\"{XMLENC}\" Type=\"{XMLENC}Content\">
        <xenc:EncryptionMethod Algorithm=\"{AES_128_GCM}\"/>
        <ds:KeyInfo xmlns:ds=\"{XMLDSIG}\">
          <ds:KeyName>{}</ds:KeyName>
        </ds:KeyInfo>
        <xenc:CipherData>
          <xenc:CipherValue>{}</xenc:CipherValue>
        </xenc:CipherData>
      </xenc:EncryptedData>
    </m:{name}>\n",
            peer.name,
            lines.join("\n"),
        );
    }
    xml += "  </m:mcptt-Params>\n</m:mcpttinfo>\n";
    let signed = |declaration: &str, empty: fn(&str, &str) -> String| {
        format!(
            "<ds:SignedInfo{declaration}>\n      {}\n      {}\n      <ds:Reference URI=\"cid:p1@peer\">\n        {}\n        \
             <ds:DigestValue>{}</ds:DigestValue>\n      </ds:Reference>\n    </ds:SignedInfo>",
            empty("CanonicalizationMethod", EXCLUSIVE),
            empty("SignatureMethod", HMAC_SHA_256),
            empty("DigestMethod", SHA_256),
            base64(Sha256::digest(&xml)),
        )
    };
    let signed_info = signed(&format!(" xmlns:ds=\"{XMLDSIG}\""), |name, uri| {
        format!("<ds:{name} Algorithm=\"{uri}\"></ds:{name}>")
    });
    let signature = format!(
        "\n  <ds:Signature xmlns:ds=\"{XMLDSIG}\">\n    {}\n    <ds:SignatureValue>{}</ds:SignatureValue>\n    \
         <ds:KeyInfo>\n      <ds:KeyName>{}</ds:KeyName>\n    </ds:KeyInfo>\n  </ds:Signature>\n",
        signed("", |name, uri| format!("<ds:{name} Algorithm=\"{uri}\"/>")),
        base64(peer::hmac(&peer.integrity, &signed_info)),
        peer.name,
    );
    Foreign {
        multipart: peer::with_signatures(
            &[("application/sdp", SDP), (peer::INFO, &xml)],
            &signature,
        ),
        xml,
        signed_info,
    }
}

/// The text from the first `start` to the end of the first `end` after it.
pub fn between<'a>(text: &'a str, start: &str, end: &str) -> &'a str {
    let rest = &text[text.find(start).unwrap()..];
    &rest[..rest.find(end).unwrap() + end.len()]
}
