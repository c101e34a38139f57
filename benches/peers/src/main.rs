//! The reference message on this crate and on two general XML security libraries, in turns.
//!
//! `cargo run --release --manifest-path benches/peers/Cargo.toml`
//!
//! The others do less: they get ready templates and plaintexts, give plaintexts back, and see no MIME.
//! With `-- mikey` it times key transport instead.

mod bergshamra;
mod mikey;
#[path = "../../support/mod.rs"]
mod support;
mod xmlsec;

use std::hint::black_box;
use std::time::Duration;

use mcptt_codec::model::McpttInfo;
use mcptt_codec::{Policy, Protection, decode, encode};

use support::peer::{self, Peer};
use support::{alternate, between};

/// The two XML parts of a protected message.
struct Parts {
    body: String,
    signatures: String,
}

trait Library {
    fn protect(&mut self, plaintexts: &[String; 4]) -> Parts;
    fn open(&mut self, parts: &Parts) -> Option<[String; 4]>;
}

/// `xml` with every element of these names emptied.
fn emptied(xml: &str, names: &[&str]) -> String {
    let is_value = |tag: &str| {
        names.iter().any(|name| {
            tag.strip_prefix(name)
                .is_some_and(|rest| rest.starts_with('>'))
        })
    };
    let tags = xml.split('<').map(|tag| {
        if is_value(tag) {
            &tag[..=tag.find('>').unwrap()]
        } else {
            tag
        }
    });
    tags.collect::<Vec<_>>().join("<")
}

fn main() {
    match std::env::args().nth(1).as_deref() {
        None => xml_security(),
        Some("mikey") => mikey::run(),
        Some(other) => panic!("`{other}` is no benchmark; give `mikey` or nothing"),
    }
}

fn xml_security() {
    let (client, body, policy) = (Peer::client(), support::reference(), Policy::default());
    let (full, plaintexts) = (Protection::full(&client.key), support::plaintexts(""));
    let wire = encode(&body, &full).unwrap();
    let text = str::from_utf8(wire.bytes()).unwrap();
    let ours = Parts {
        body: between(text, "<?xml", "</mcpttinfo>").into(),
        signatures: between(text, "<signatures", "</signatures>").into(),
    };
    let templates = Parts {
        body: emptied(&ours.body, &["CipherValue"]),
        signatures: emptied(&ours.signatures, &["DigestValue", "SignatureValue"])
            .replace(between(text, "\"cid:", "\">"), "\"cid:p0@peer\">"),
    };
    let mut xmlsec = xmlsec::Xmlsec::new(&client, &templates);
    let mut bergshamra = bergshamra::Bergshamra::new(&client, &templates);

    // Each opens our message and refuses a changed one, and we open what each makes, the second time too.
    for library in [&mut xmlsec as &mut dyn Library, &mut bergshamra] {
        assert_eq!(library.open(&ours).as_ref(), Some(&plaintexts));
        let changed = Parts {
            body: ours.body.replace("prearranged", "chat"),
            signatures: ours.signatures.clone(),
        };
        assert_eq!(library.open(&changed), None);
        for Parts {
            body: xml,
            signatures,
        } in [library.protect(&plaintexts), library.protect(&plaintexts)]
        {
            let multipart = peer::multipart(&[(peer::INFO, xml), (peer::SIGNATURES, signatures)]);
            assert_eq!(
                decode(peer::MULTIPART, &multipart, &client.key, &policy)
                    .unwrap()
                    .get::<McpttInfo>(),
                body.get()
            );
        }
    }

    let report = |case: &str, times: [f64; 3]| {
        for (name, ns) in ["mcptt-codec", "libxmlsec1", "bergshamra"]
            .iter()
            .zip(times)
        {
            println!("{case}\t{name}\t{ns:.0}\t{:.1}", ns / times[0]);
        }
    };
    let budget = Duration::from_secs(6);
    println!("case\tlibrary\tns\tratio");
    report(
        "encode",
        alternate(
            budget,
            [
                &mut || drop(black_box(encode(black_box(&body), &full).unwrap())),
                &mut || drop(black_box(xmlsec.protect(&plaintexts))),
                &mut || drop(black_box(bergshamra.protect(&plaintexts))),
            ],
        ),
    );
    report(
        "decode",
        alternate(
            budget,
            [
                &mut || {
                    drop(black_box(
                        decode(
                            wire.content_type(),
                            black_box(wire.bytes()),
                            &client.key,
                            &policy,
                        )
                        .unwrap(),
                    ))
                },
                &mut || drop(black_box(xmlsec.open(&ours).unwrap())),
                &mut || drop(black_box(bergshamra.open(&ours).unwrap())),
            ],
        ),
    );
}
