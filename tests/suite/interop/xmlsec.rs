//! xmlsec1 checks what we protect, and we check what it protects.

use std::process::Command;

use mcptt_codec::model::ResourceLists;
use mcptt_codec::{Message, Policy, Profile, Protection, encode};
use percent_encoding::percent_decode_str;

use crate::cli::{Outcome, execute, run, scratch};
use crate::common::*;
use crate::peer::*;
use crate::sample::Tag;
use crate::shared;

/// Runs xmlsec1 with the client's two derived keys. `parts` are what `cid:` URLs name.
fn xmlsec(action: &str, parts: &[(String, String)], options: &[&str], document: &str) -> Outcome {
    let (peer, mut command) = (Peer::client(), Command::new("xmlsec1"));
    let (kind, key) = if action.ends_with("crypt") {
        ("aeskey", peer.confidentiality)
    } else {
        ("hmackey", peer.integrity)
    };
    command
        .args([action, &format!("--{kind}:{}", peer.name)])
        .arg(scratch(key));
    for (id, body) in parts {
        command
            .arg(format!("--url-map:cid:{id}"))
            .arg(scratch(body));
    }
    execute(command.args(options).arg(scratch(document)), "")
}

/// The Content-ID and body of each XML part of the multipart in `text`. The signatures come last.
fn xml_parts(text: &str) -> Vec<(String, String)> {
    let delimiter = text
        .trim_end()
        .rsplit("\r\n")
        .next()
        .unwrap()
        .strip_suffix("--")
        .unwrap();
    let parts = text
        .split(delimiter)
        .skip(1)
        .filter_map(|part| part.strip_suffix("\r\n")?.split_once("\r\n\r\n"));
    let id = |head: &str| {
        head.split_once("Content-ID: <")
            .map_or("", |(_, rest)| rest.split('>').next().unwrap())
            .to_owned()
    };
    parts
        .filter(|(head, _)| head.contains("+xml"))
        .map(|(head, body)| (id(head), body.to_owned()))
        .collect()
}

/// Verifies each signature, and returns the signed bodies.
fn verify_all(multipart: &str) -> Vec<String> {
    let mut parts = xml_parts(multipart);
    let (_, signatures) = parts.pop().unwrap();
    assert!(!parts.is_empty() && signatures.matches("<Signature ").count() == parts.len());
    for number in 1..=parts.len() {
        let select = [
            "--node-xpath",
            &format!("(//*[local-name()='Signature'])[{number}]"),
        ];
        xmlsec("verify", &parts, &select, &signatures).ok();
        let mut changed = parts.clone();
        changed[number - 1].1.push(' ');
        assert_ne!(xmlsec("verify", &changed, &select, &signatures).status, 0);
    }
    parts.into_iter().map(|(_, body)| body).collect()
}

#[test]
#[ignore = "needs xmlsec1"]
fn xmlsec1_verifies_our_signatures_and_decrypts_our_elements() {
    let documents = [
        "mcptt-info",
        "regroup",
        "resource-lists",
        "location",
        "xcap-diff",
    ]
    .map(|name| read_clear(testdata(&format!("bodies/{name}.xml"))).unwrap());
    let body = documents
        .iter()
        .map(|body| body.parts()[0].clone())
        .collect();
    let wire = encode(
        &body,
        &Protection::new(&key(), &Profile::default().whole_lists()),
    )
    .unwrap();
    for (mut xml, clear) in verify_all(&text(wire.bytes())).into_iter().zip(&documents) {
        assert!(xml.contains("<EncryptedData"));
        while xml.contains("<EncryptedData") {
            xml = text(
                &xmlsec(
                    "decrypt",
                    &[],
                    &["--node-xpath", "(//*[local-name()='EncryptedData'])[1]"],
                    &xml,
                )
                .ok(),
            );
        }
        let expected = encode(clear, &Protection::none()).unwrap();
        assert_eq!(
            Tag::parse(&xml.replace("\"Encrypted\"", "\"Normal\"")),
            Tag::parse(&text(expected.bytes()))
        );
    }
}

#[test]
#[ignore = "needs xmlsec1"]
fn we_verify_and_decrypt_what_xmlsec1_makes() {
    let (name, clear) = (Peer::client().name, testdata("bodies/mcptt-info.xml"));
    let key_info =
        format!("<ds:KeyInfo xmlns:ds='{XMLDSIG}'><ds:KeyName>{name}</ds:KeyName></ds:KeyInfo>");
    let template = format!(
        "<x:EncryptedData xmlns:x='{XMLENC}' Type='{XMLENC}Content'>\n<x:EncryptionMethod Algorithm='{AES_128_GCM}'/>\n{key_info}\n\
         <x:CipherData><x:CipherValue/></x:CipherData></x:EncryptedData>"
    );
    let mut xml = clear.clone();
    for number in 1..=clear.matches("type=\"Normal\"").count() {
        let data = scratch(&xml);
        let options = [
            "--xml-data",
            data.to_str().unwrap(),
            "--node-xpath",
            &format!("(//*[@type='Normal'])[{number}]"),
        ];
        xml = text(&xmlsec("encrypt", &[], &options, &template).ok());
    }
    let parts = [
        (INFO, xml.replace("\"Normal\"", "\"Encrypted\"")),
        ("text/xml", "<a  b='1'/>".to_owned()),
    ];
    assert!(!parts[0].1.contains("SECRET"));

    let prefix_list =
        format!("<e:InclusiveNamespaces xmlns:e='{EXCLUSIVE}' PrefixList='other #default'/>");
    let with_comments = format!("{INCLUSIVE}#WithComments");
    for (method, parameter) in [
        (INCLUSIVE, ""),
        (&with_comments, ""),
        ("http://www.w3.org/2006/12/xml-c14n11", ""),
        (EXCLUSIVE, ""),
        (EXCLUSIVE, &prefix_list),
    ] {
        let digest = format!("<ds:DigestMethod Algorithm='{SHA_256}'/><ds:DigestValue/>");
        let template = format!(
            "<signatures xmlns='urn:3gpp:ns:mcpttSignedDoc:1.0' xmlns:ds='{XMLDSIG}' xmlns:other='urn:other' xml:lang='en'>
              <ds:Signature><ds:SignedInfo><!-- two references -->
                <ds:CanonicalizationMethod Algorithm='{method}'>{parameter}</ds:CanonicalizationMethod>
                <ds:SignatureMethod Algorithm='{HMAC_SHA_256}'/>
                <ds:Reference URI='cid:p0@peer'>{digest}</ds:Reference>
                <ds:Reference URI='cid:p1@peer'><ds:Transforms><ds:Transform Algorithm='{method}'/></ds:Transforms>{digest}</ds:Reference>
              </ds:SignedInfo><ds:SignatureValue/>{key_info}</ds:Signature>
            </signatures>"
        );
        let named: Vec<_> = parts
            .iter()
            .enumerate()
            .map(|(at, (_, body))| (format!("p{at}@peer"), body.clone()))
            .collect();
        let signatures = text(&xmlsec("sign", &named, &[], &template).ok());
        let received = receive(multipart(&[
            parts[0].clone(),
            parts[1].clone(),
            (SIGNATURES, signatures),
        ]))
        .unwrap();
        assert_eq!(
            (params(&received), received.deviations()),
            (params(&read_clear(&clear).unwrap()), &[][..])
        );
    }
}

#[test]
#[ignore = "needs xmlsec1 and ../shared"]
fn xmlsec1_verifies_both_layers_of_a_refer() {
    let clear = shared::read("corpus/messages/mcxanon-refer-body-uri-header.sip");
    let protected = text(&run("protect --keys KEYS --key-id 2bfef3fe", &clear).ok());
    let outer = verify_all(&protected).remove(0);

    // xmlsec1 knows nothing of the URI scheme, but the same octets are a valid EncryptedData.
    let fields: Vec<_> = outer
        .split("uri=\"sip:")
        .nth(1)
        .unwrap()
        .split(';')
        .collect();
    let data = format!(
        "<EncryptedData xmlns='{XMLENC}'><EncryptionMethod Algorithm='{AES_128_GCM}'/><CipherData><CipherValue>{}{}</CipherValue></CipherData></EncryptedData>",
        &fields[1]["iv=".len()..],
        fields[0],
    );
    let uri = text(&xmlsec("decrypt", &[], &[], &data).ok());
    let inner = verify_all(
        &percent_decode_str(uri.split_once("body=").unwrap().1)
            .decode_utf8()
            .unwrap(),
    )
    .remove(0);
    assert!(
        uri.starts_with("sip:wn-command@")
            && inner.contains("EncryptedData")
            && !inner.contains("sip:alice")
    );

    // All that is left of protection is the Content-ID that Refer-To names, which the sender had left out.
    let opened = text(&run("open --keys KEYS", &protected).ok());
    let id = "Content-ID: <prearranged-list@mcx.example.net>\r\n";
    assert_eq!(
        edit(&opened, id, ""),
        edit(&clear, "1399", &(1399 + id.len()).to_string())
    );
    let message = Message::parse(protected.as_bytes()).unwrap();
    let received = message.decode(&key(), &Policy::default()).unwrap();
    assert!(
        received
            .part_by_url(&message.header("Refer-To").unwrap())
            .unwrap()
            .get::<ResourceLists>()
            .is_some()
    );
}

#[test]
#[ignore = "needs xmlsec1"]
fn a_whole_document_that_xmlsec1_encrypts_is_opened_and_goes_back_to_it() {
    let peer = Peer::client();
    let clear = testdata("bodies/mcptt-info.xml");
    let data = scratch(&clear);
    let template = |kind: &str| {
        format!(
            "<EncryptedData xmlns='{XMLENC}' {kind}><EncryptionMethod Algorithm='{AES_128_GCM}'/>\
             <KeyInfo xmlns='{XMLDSIG}'><KeyName>{}</KeyName></KeyInfo><CipherData><CipherValue/></CipherData></EncryptedData>",
            peer.name
        )
    };
    for (option, kind) in [
        ("--xml-data", format!("Type='{XMLENC}Element'")),
        ("--binary-data", format!("MimeType='{INFO}'")),
    ] {
        let options = [option, data.to_str().unwrap()];
        let encrypted = xmlsec("encrypt", &[], &options, &template(&kind)).ok();
        assert!(!text(&encrypted).contains("<mcpttinfo"));
        let body = receive(peer.signed(&[(INFO, encrypted)])).unwrap();
        assert_eq!(models(&body), *read_clear(&clear).unwrap());

        let wire = encode(&body, &Protection::encrypted_only(&peer.key)).unwrap();
        let sent = text(wire.bytes());
        let part = &sent[sent.find("<?xml").unwrap()..sent.rfind("\r\n--").unwrap()];
        let decrypted = text(&xmlsec("decrypt", &[], &[], part).ok());
        assert_eq!(leaves(&decrypted), leaves(&clear));
    }
}
