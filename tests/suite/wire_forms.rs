//! The one form that is sent, and the many that are accepted.

mod authorisation;
mod charsets;
mod indicators;
mod line_ends;
mod names;
mod uris;
mod whole;

use mcptt_codec::ErrorKind::*;
use mcptt_codec::model::{Document, Presence, ResourceLists};
use mcptt_codec::{
    Body, KeyId, KeyStore, Part, PeerKeys, Policy, Profile, Protection, Xpk, decode, encode,
};

use crate::common::*;
use crate::peer::*;

fn entity(value: &str) -> Result<String, mcptt_codec::Error> {
    let xml = format!("<presence entity='{value}'/>");
    let received = decode(
        Presence::MEDIA_TYPE,
        xml.as_bytes(),
        &key(),
        &Policy::default().allow_unsigned(),
    )?;
    Ok(received
        .get::<Presence>()
        .unwrap()
        .entity
        .clone()
        .unwrap()
        .into())
}

#[test]
fn an_encrypted_uri_is_read_in_every_advised_form() {
    let sealed = Peer::client().encrypt("sip:bob@x?a=b&c");
    let (iv, text, host) = (
        base64(&sealed[..12]),
        base64(&sealed[12..]),
        "mc1-encryption.3gppnetwork.org",
    );
    let usual = format!("sip:{text};iv={iv};key-id=K/7z/g==;alg=128-aes-gcm@{host}");
    assert!(iv.contains('+') && iv.contains('/') && text.ends_with('='));
    for form in [
        usual.clone(),
        usual.replace('+', "-").replace('/', "_"),
        usual.replace("==;", ";").replace("=;", ";"),
        usual.replace("key-id", "xpk-id"),
        usual.replace('+', "%2B"),
        format!(
            " SIP:{text} ;IV={iv};Key-ID=K/7z/g==;ALG=128-AES-GCM@{} ",
            host.to_uppercase()
        ),
        format!("sip:{text};alg=128-aes-gcm;key-id=K/7z/g==;iv={iv}@{host}"),
        format!("sip:{text};iv={iv}@{host}"),
    ] {
        assert_eq!(entity(&form).unwrap(), "sip:bob@x?a=b&c", "{form}");
    }
    for (form, cause) in [
        (usual.replace("128-aes", "256-aes"), "unsupported algorithm"),
        (
            usual.replace(";iv=", ";nonce="),
            "unknown or repeated field",
        ),
        (
            usual.replace(";alg", &format!(";iv={iv};alg")),
            "unknown or repeated field",
        ),
        (usual.replace(&iv, &iv[4..]), "12 octets"),
        (usual.replace(&text, "*"), "not base64"),
        (usual.replace(&text, "AAAA"), "cannot hold an IV and a tag"),
        (usual.clone() + ";user=phone", "follows the host"),
    ] {
        refused(entity(&form), Undecryptable, cause);
    }
}

fn request_uri(wrapper: &str) -> Result<String, mcptt_codec::Error> {
    let xml = format!(
        "<m:mcpttinfo xmlns:m='{INFO_NAMESPACE}' xmlns='{INFO_NAMESPACE}'><m:mcptt-Params>{wrapper}</m:mcptt-Params></m:mcpttinfo>"
    );
    let received = decode(
        INFO,
        xml.as_bytes(),
        &key(),
        &Policy::default().allow_unsigned(),
    )?;
    assert!(
        kinds(received.deviations())
            .iter()
            .all(|kind| *kind == mcptt_codec::DeviationKind::Wrapper)
    );
    Ok(params(&received).request_uri.clone().unwrap().into())
}

/// Cases 18, 19 and 20 of the public bug reports are among these.
#[test]
fn encrypted_data_is_read_in_every_advised_form() {
    let peer = Peer::client();
    let wrap =
        |data: &str| format!("<m:mcptt-request-uri type='Encrypted'>{data}</m:mcptt-request-uri>");
    let (plaintext, own) = (
        "<mcpttURI>sip:g@x</mcpttURI>",
        format!("\n <o:mcpttURI xmlns:o='{INFO_NAMESPACE}'>sip:g@x</o:mcpttURI>\n"),
    );
    let (usual, value) = (peer.element(plaintext), base64(peer.encrypt(plaintext)));
    for wrapper in [
        wrap(&usual),
        wrap(&peer.element("<m:mcpttURI>sip:g@x</m:mcpttURI>")),
        wrap(&peer.element(own)),
        wrap(&format!("\n  {}\n", usual.replace("><", ">\n<"))),
        wrap(&usual.replace("#Content", "#Element")),
        wrap(&format!(
            "<EncryptedData xmlns='{XMLENC}'><CipherData><CipherValue>{value}</CipherValue></CipherData></EncryptedData>"
        )),
        wrap(&format!(
            "<x:EncryptedData xmlns:x='{XMLENC}' xmlns:d='{XMLDSIG}' Id='a'><d:KeyInfo><d:KeyName> K/7z/g </d:KeyName></d:KeyInfo>\
             <x:CipherData><x:CipherValue>\n  {}&#13;\n\t{}\n</x:CipherValue></x:CipherData></x:EncryptedData>",
            &value[..4],
            &value[4..],
        )),
        format!("<m:mcptt-request-uri>{usual}</m:mcptt-request-uri>"),
        format!(
            "<m:mcptt-request-uri><mcpttURI>{}</mcpttURI></m:mcptt-request-uri>",
            peer.element("sip:g@x")
        ),
        peer.element(wrap(&usual)),
    ] {
        assert_eq!(request_uri(&wrapper).unwrap(), "sip:g@x", "{wrapper}");
    }
    let short = format!(
        "{}<CipherValue>AAAA</CipherValue></CipherData></EncryptedData>",
        usual.split("<CipherValue>").next().unwrap()
    );
    refused(
        request_uri(&wrap(&short)),
        Undecryptable,
        "3 octets cannot hold an IV and a tag",
    );
    refused(
        request_uri(&wrap(&short.replace("K/7z/g==", "IAAAAQ=="))),
        UnknownKey,
        "20000001",
    );
    refused(
        request_uri(&wrap(&edit(&usual, &format!(" xmlns=\"{XMLENC}\""), ""))),
        Undecryptable,
        "namespace",
    );
    refused(
        request_uri(&wrap(
            &(0..5).fold(plaintext.to_owned(), |inner, _| peer.element(inner)),
        )),
        LimitExceeded,
        "layers",
    );
}

#[test]
fn content_that_names_no_key_takes_the_signatures_or_else_the_default() {
    struct NoDefault(Xpk);
    impl KeyStore for NoDefault {
        fn key(&self, id: KeyId) -> Option<Xpk> {
            self.0.key(id)
        }
    }
    let peer = Peer::client();
    let xml = format!(
        "<presence entity='{}'/>",
        peer.uri("sip:a@x").replace(";key-id=K/7z/g==", "")
    );
    let unsigned = |keys: &dyn KeyStore| {
        decode(
            Presence::MEDIA_TYPE,
            xml.as_bytes(),
            keys,
            &Policy::default().allow_unsigned(),
        )
    };
    assert_eq!(
        unsigned(&PeerKeys::from_iter([Peer::server().key, key()]))
            .unwrap()
            .key_id(),
        Some(key().id())
    );
    refused(unsigned(&NoDefault(key())), UnknownKey, "no default key");
    decode(
        MULTIPART,
        &peer.signed(&[(Presence::MEDIA_TYPE, &xml)]),
        &PeerKeys::from_iter([key(), Peer::server().key]),
        &Policy::default(),
    )
    .unwrap();
}

#[test]
fn signed_info_is_verified_in_place_or_cut_out_under_each_canonicalisation() {
    let (peer, xml, signed_doc) = (Peer::client(), info(""), "urn:3gpp:ns:mcpttSignedDoc:1.0");
    let prefix_list = format!(
        "<e:InclusiveNamespaces xmlns:e=\"{EXCLUSIVE}\" PrefixList=\"x #default\"></e:InclusiveNamespaces>"
    );
    let (ds, all) = (
        format!(" xmlns:ds=\"{XMLDSIG}\""),
        format!(" xmlns=\"{signed_doc}\" xmlns:ds=\"{XMLDSIG}\" xmlns:x=\"urn:x\""),
    );
    for (algorithm, parameter, inherited, is_valid) in [
        (
            INCLUSIVE,
            "",
            format!("{all} xml:id=\"i\" xml:lang=\"en\""),
            true,
        ),
        (INCLUSIVE, "", ds.clone(), true),
        (INCLUSIVE, "", all.clone(), false),
        (
            "http://www.w3.org/2006/12/xml-c14n11",
            "",
            format!("{all} xml:lang=\"en\""),
            true,
        ),
        (EXCLUSIVE, "", ds.clone(), true),
        (EXCLUSIVE, "", all.clone(), false),
        (EXCLUSIVE, &prefix_list, all.clone(), true),
        (EXCLUSIVE, &prefix_list, ds.clone(), false),
    ] {
        let content = (methods(algorithm) + &reference("cid:p0@peer", &xml))
            .replace('<', "<ds:")
            .replace("<ds:/", "</ds:");
        let content = edit(content, "</ds:Canon", &format!("{parameter}</ds:Canon"));
        let mac = base64(hmac(
            &peer.integrity,
            format!("<ds:SignedInfo{inherited}>{content}</ds:SignedInfo>"),
        ));
        let signatures = format!(
            "<signatures{all} xml:lang='en' xml:id='i'><ds:Signature Id='s'><ds:SignedInfo><!-- c -->{content}</ds:SignedInfo>\
             <ds:SignatureValue>\n{mac}\n</ds:SignatureValue></ds:Signature><anyExt/></signatures>"
        );
        let outcome = receive(multipart(&[(INFO, &xml), (SIGNATURES, &signatures)]))
            .map(drop)
            .map_err(|error| error.kind());
        assert_eq!(
            outcome,
            if is_valid { Ok(()) } else { Err(MacMismatch) },
            "{signatures}"
        );
    }
}

#[test]
fn one_signature_may_cover_several_parts_by_any_url_and_through_a_transform() {
    let (peer, parts) = (
        Peer::client(),
        [
            ("application/sdp", "v=0"),
            (INFO, "<?xml version='1.0'?>\n<mcpttinfo  />"),
            ("text/xml", "<a/>"),
        ],
    );
    let transform = format!(
        "<Transforms><Transform Algorithm=\"{EXCLUSIVE}\"></Transform></Transforms><DigestMethod"
    );
    let canonical = edit(
        reference("CID:p1@peer", "<mcpttinfo></mcpttinfo>"),
        "<DigestMethod",
        &transform,
    );
    // Report 12: percent-encoding is undone, and a plus sign is no space. The methods may be left out.
    let content = [
        reference("cid:p0@peer", "v=0"),
        canonical,
        reference("cid:a+b%40x", "<a/>"),
    ]
    .concat();
    let message = edit(
        with_signatures(&parts, &peer.signature(&content)),
        "<p2@peer>",
        "<a+b@x>",
    );
    assert!(receive(&message).unwrap().is_signed());
    refused(
        receive(edit(&message, "v=0", "v=1")),
        DigestMismatch,
        "part 1",
    );
    refused(
        receive(edit(&message, "<mcpttinfo  />", "<mcpttinfo> </mcpttinfo>")),
        DigestMismatch,
        "part 2",
    );
}

#[test]
fn what_is_sent_has_the_form_that_the_conformance_suite_demands() {
    let odd_id = Part::new("text/xml", "<a/>")
        .with_header("Content-ID", "<a\"b%@x>")
        .unwrap();
    let body = body_of(
        ann_on("c")
            .private_call("sip:bob@x")
            .emergency()
            .into_request(),
    )
    .with_sdp("v=0")
    .with(odd_id);
    let wire = encode(&body, &Protection::full(&key())).unwrap();
    let message = text(wire.bytes());
    let boundary = format!(
        "--{}",
        wire.content_type()
            .strip_prefix("multipart/mixed;boundary=")
            .unwrap()
    );
    let parts: Vec<_> = message
        .split(&boundary)
        .filter_map(|part| part.strip_suffix("\r\n")?.split_once("\r\n\r\n"))
        .collect();
    let id = |at: usize| {
        parts[at]
            .0
            .split_once("Content-ID: <")
            .unwrap()
            .1
            .split('>')
            .next()
            .unwrap()
            .replace('%', "%25")
            .replace('"', "%22")
    };

    // The independent implementation makes the very same signatures part.
    let sign = |at: usize| {
        Peer::client()
            .signature(&(methods(INCLUSIVE) + &reference(&format!("cid:{}", id(at)), parts[at].1)))
    };
    assert_eq!(parts[4].0.trim(), format!("Content-Type: {SIGNATURES}"));
    assert_eq!(
        parts[4].1,
        format!(
            "<signatures xmlns=\"urn:3gpp:ns:mcpttSignedDoc:1.0\">{}</signatures>",
            [1, 2, 3].map(sign).concat()
        )
    );
    assert_eq!(parts[0], ("\r\nContent-Type: application/sdp", "v=0"));
    assert_eq!(*receive_wire(&wire, &key()), body);
}

#[test]
fn a_list_is_read_in_all_three_forms_and_sent_in_two() {
    let (peer, key) = (Peer::client(), key());
    let entries = "<entry uri='sip:a@x'><display-name>Ann</display-name></entry>";
    let expected: ResourceLists = read(&list(&format!("<list>{entries}</list>")));
    let per_uri = format!(
        "<list>{}</list>",
        entries.replace("sip:a@x", &peer.uri("sip:a@x"))
    );
    for content in [
        &per_uri,
        &format!("<list>{}</list>", peer.element(entries)),
        &peer.element(format!("<list>{entries}</list>")),
        &peer.element(&per_uri),
    ] {
        let received = receive(peer.signed(&[(ResourceLists::MEDIA_TYPE, list(content))])).unwrap();
        assert_eq!(received.get(), Some(&expected));
        let forwarded = text(encode(&received, &Protection::full(&key)).unwrap().bytes());
        assert_eq!(forwarded.contains(">Ann<"), content.contains(">Ann<"));
    }

    let (body, whole) = (Body::new().with(expected), Profile::default().whole_lists());
    let sent = |profile| encode(&body, &Protection::new(&key, profile)).unwrap();
    assert!(text(sent(&whole).bytes()).contains("resource-lists\"><EncryptedData "));
    assert_eq!(*receive_wire(&sent(&whole), &key), body);
}

#[test]
fn an_spk_may_derive_differently_in_each_direction() {
    let spk =
        |send, receive| Xpk::directional(&[5; 16], KeyId::new(0x3000_0001), send, receive).unwrap();
    let (ours, theirs) = (
        spk("sip:a@x", "sip:b@x"),
        Peer::new([5; 16], 0x3000_0001, "sip:b@x"),
    );
    decode(
        MULTIPART,
        &theirs.signed(&[(INFO, info(""))]),
        &ours,
        &Policy::default(),
    )
    .unwrap();

    let wire = encode(
        &body_of(ann_on("c").private_call("sip:c@x").into_request()),
        &Protection::full(&ours),
    )
    .unwrap();
    receive_wire(&wire, &spk("sip:b@x", "sip:a@x"));
    refused(
        decode(wire.content_type(), wire.bytes(), &ours, &Policy::default()),
        MacMismatch,
        "wrong key",
    );
}

#[test]
fn unusable_keys_are_refused() {
    refused(
        Xpk::new(&[0; 32], KeyId::new(1), "sip:a@x"),
        InvalidKey,
        "16 octets, not 32",
    );
    refused(
        Xpk::new(&[0; 16], KeyId::new(1), ""),
        InvalidKey,
        "identity",
    );
    refused(
        Xpk::new(&[0; 16], KeyId::new(1), &"a".repeat(65_536)),
        InvalidKey,
        "identity",
    );
    refused(
        "2bfef3f".parse::<KeyId>(),
        InvalidKey,
        "8 hexadecimal digits",
    );
    refused(
        encode(
            &Body::new().with_sdp("v=0"),
            &Protection::keyless(&Profile::default()),
        ),
        InvalidKey,
        "no key",
    );
}
