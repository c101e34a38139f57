//! The security rules of `docs/security.md`, one by one.

use mcptt_codec::ErrorKind::{self, *};
use mcptt_codec::model::{
    Attribute, Document, Element, McpttInfo, McvideoInfo, Presence, ResourceLists, Token,
};
use mcptt_codec::sip::Warning;
use mcptt_codec::{
    Body, Limits, Message, Part, PeerKeys, Policy, Profile, Protection, Referral, decode, encode,
    reprotect,
};

use crate::common::*;
use crate::peer::*;

fn encrypted_emergency(peer: &Peer) -> String {
    info(&format!(
        "<emergency-ind type=\"Encrypted\">{}</emergency-ind>",
        peer.element("<mcpttBoolean>true</mcpttBoolean>")
    ))
}

/// A valid message with one signed and encrypted part.
fn valid() -> String {
    let peer = Peer::client();
    text(&peer.signed(&[(INFO, encrypted_emergency(&peer))]))
}

/// A message whose one signature has this `SignedInfo`, made from the valid one.
fn with_signed_info(change: impl Fn(&str) -> String) -> Vec<u8> {
    let (peer, xml) = (Peer::client(), info(""));
    with_signatures(
        &[(INFO, &xml)],
        &peer.signature(&change(
            &(methods(INCLUSIVE) + &reference("cid:p0@peer", &xml)),
        )),
    )
}

#[test]
fn rule_1_each_protection_is_required_until_it_is_relaxed_by_name() {
    let (peer, key) = (Peer::client(), key());
    let unsigned = multipart(&[(INFO, encrypted_emergency(&peer))]);
    let clear = peer.signed(&[(INFO, info(EMERGENCY))]);
    let under = |bytes: &[u8], policy: Policy| decode(MULTIPART, bytes, &key, &policy);

    assert_eq!(params(&receive(valid()).unwrap()).emergency_ind, Some(true));
    let error = refused(
        under(&unsigned, Policy::default().allow_clear()),
        Unsigned,
        "no signature covers",
    );
    assert_eq!(error.warning(), Some(Warning::INTEGRITY_CHECK_FAILED));
    refused(
        decode(
            INFO,
            encrypted_emergency(&peer).as_bytes(),
            &key,
            &Policy::default(),
        ),
        Unsigned,
        "no signature covers",
    );
    refused(
        under(&clear, Policy::default().allow_unsigned()),
        NotEncrypted,
        "/mcpttinfo/mcptt-Params/emergency-ind",
    );
    assert!(
        !under(&unsigned, Policy::default().allow_unsigned())
            .unwrap()
            .is_signed()
    );
    assert!(
        under(&clear, Policy::default().allow_clear())
            .unwrap()
            .is_signed()
    );
}

#[test]
fn rule_1_a_signature_that_is_present_is_verified_under_any_policy() {
    let changed = edit(valid(), "<mcptt-Params>", "<mcptt-Params> ");
    refused(
        decode(MULTIPART, changed.as_bytes(), &key(), &relaxed()),
        DigestMismatch,
        "changed after signing",
    );
}

#[test]
fn rule_1_verification_of_every_part_precedes_any_decryption() {
    let undecryptable = encrypted_emergency(&Peer::new([9; 16], 0x2bfe_f3fe, "sip:other@x"));
    let message = Peer::client().signed(&[
        (INFO, &*undecryptable),
        ("application/vnd.example+xml", "<a/>"),
    ]);
    let error = refused(receive(&message), Undecryptable, "tag does not match");
    assert_eq!(error.warning(), Some(Warning::UNABLE_TO_DECRYPT));
    let error = refused(
        receive(edit(&message, "<a/>", "<b/>")),
        DigestMismatch,
        "part 2",
    );
    assert_eq!(error.warning(), Some(Warning::INTEGRITY_CHECK_FAILED));
}

#[test]
fn no_change_of_one_octet_changes_what_is_read() {
    let original = testdata("emergency-call.sip").into_bytes();
    let decode = |bytes: &[u8]| {
        Message::parse(bytes).and_then(|message| message.decode(&key(), &Policy::default()))
    };
    let expected = decode(&original).unwrap();
    let signed =
        text(&original).find("<?xml").unwrap()..text(&original).find("</mcpttinfo>").unwrap();
    for at in 0..original.len() {
        let mut changed = original.clone();
        changed[at] ^= 1;
        if let Ok(received) = decode(&changed) {
            assert!(!signed.contains(&at), "octet {at}");
            // The message's own Content-Type is a SIP header, which nothing protects.
            assert!(
                received.get::<McpttInfo>() == expected.get() || received.key_id().is_none(),
                "octet {at}"
            );
        }
    }
}

#[test]
fn rule_2_the_set_of_parts_must_match_the_signatures() {
    let extra = |headers: &str, body: &str| {
        edit(
            valid(),
            "--peer--",
            &format!("--peer\r\n{headers}\r\n\r\n{body}\r\n--peer--"),
        )
    };
    refused(
        receive(extra("Content-Type: application/vnd.example+xml", "<a/>")),
        Unsigned,
        "part 3",
    );
    refused(
        receive(extra("Content-Type: application/resource-lists", &list(""))),
        Unsigned,
        "part 3",
    );
    refused(
        receive(extra("X-No-Type: 1", &list(""))),
        Unsigned,
        "part 3",
    );
    refused(
        receive(extra(
            "Content-Type: text/plain\r\nContent-ID: <p0@peer>",
            "x",
        )),
        Conflict,
        "two parts have the Content-ID",
    );
    refused(
        receive(extra(
            &format!("Content-Type: {SIGNATURES}"),
            "<signatures/>",
        )),
        InvalidSignature,
        "a second signatures part",
    );
    refused(
        receive(edit(valid(), "<p0@peer>", "<other@peer>")),
        InvalidSignature,
        "which no part has",
    );
    refused(
        receive(with_signatures(&[(INFO, info(""))], "")),
        InvalidSignature,
        "holds no Signature",
    );
    let nested = extra(
        "Content-Type: multipart/related;boundary=i",
        &format!(
            "--i\r\nContent-Type: {}\r\n\r\n{}\r\n--i--",
            ResourceLists::MEDIA_TYPE,
            list("")
        ),
    );
    refused(receive(nested), Unsigned, "part 3.1");
}

#[test]
fn rule_2_content_ids_are_checked_among_many_parts_too() {
    let many = Peer::client().signed(&[("application/vnd.example+xml", "<a/>"); 30]);
    assert_eq!(receive(&many).unwrap().parts().len(), 30);
    refused(
        receive(edit(&many, "<p29@peer>", "<p3@peer>")),
        Conflict,
        "part 30",
    );
    for other in ["<a@peer>", "<p17@peers>", "<z@peer>"] {
        refused(
            receive(edit(&many, "<p17@peer>", other)),
            InvalidSignature,
            "<p17@peer>, which no part has",
        );
    }
}

#[test]
fn rule_2_unknown_algorithms_and_transforms_are_refused() {
    let transform = r#"<Transforms><Transform Algorithm="http://www.w3.org/TR/1999/REC-xslt-19991116"></Transform></Transforms><DigestMethod"#;
    receive(with_signed_info(str::to_owned)).unwrap();
    for (old, new) in [
        (HMAC_SHA_256, "urn:hmac-md5"),
        (SHA_256, "urn:sha1"),
        (INCLUSIVE, "urn:c14n2"),
        ("<DigestMethod", transform),
    ] {
        refused(
            receive(with_signed_info(|valid| edit(valid, old, new))),
            InvalidSignature,
            "unsupported",
        );
    }
    let peer = Peer::client();
    let cbc = edit(
        encrypted_emergency(&peer),
        AES_128_GCM,
        "http://www.w3.org/2001/04/xmlenc#aes128-cbc",
    );
    refused(
        receive(peer.signed(&[(INFO, cbc)])),
        Undecryptable,
        "unsupported algorithm",
    );
}

#[test]
fn rule_2_a_mac_has_at_least_128_bits_and_the_length_that_is_signed() {
    let truncated = |declared: Option<usize>, octets: usize| {
        let length = declared.map_or(String::new(), |bits| {
            format!("<HMACOutputLength>{bits}</HMACOutputLength>")
        });
        let message = text(&with_signed_info(|valid| {
            edit(
                valid,
                "</SignatureMethod>",
                &format!("{length}</SignatureMethod>"),
            )
        }));
        let signed_info = &message
            [message.find("<SignedInfo>").unwrap()..message.find("<SignatureValue>").unwrap()];
        let mac = hmac(
            &Peer::client().integrity,
            edit(signed_info, ">", &format!(" xmlns=\"{XMLDSIG}\">")),
        );
        receive(edit(&message, &base64(mac), &base64(&mac[..octets])))
    };
    truncated(Some(128), 16).unwrap();
    refused(
        truncated(Some(120), 15),
        InvalidSignature,
        "128 to 256 bits",
    );
    refused(
        truncated(Some(256), 1),
        InvalidSignature,
        "8 bits where 256",
    );
    refused(truncated(None, 16), InvalidSignature, "128 bits where 256");
}

#[test]
fn rule_2_relabelling_a_signed_part_cannot_hide_it() {
    refused(
        receive(edit(valid(), INFO, McvideoInfo::MEDIA_TYPE)),
        UnexpectedRoot,
        "the root is not `mcvideoinfo`",
    );
    refused(
        receive(edit(valid(), INFO, "application/xml")),
        UnexpectedRoot,
        "but the media type is not",
    );
    for label in [
        "text/plain",
        "text/plain;charset=x",
        "a/b;charset=a;charset=b",
        "a/b\r\nContent-Transfer-Encoding: base64",
    ] {
        refused(
            receive(edit(valid(), INFO, label)),
            InvalidSignature,
            "is XML, but its media type is not",
        );
    }
    refused(
        receive(Peer::client().signed(&[("text/plain", base64(info("")))])),
        InvalidSignature,
        "is XML",
    );
    refused(
        receive(Peer::client().signed(&[("a/b+xml", "<mcptt-mbms-usage-info/>")])),
        UnexpectedRoot,
        "but the media type is not",
    );

    let accented = Peer::client().signed(&[(INFO, info("<mc-org>Köln</mc-org>"))]);
    refused(
        receive(edit(&accented, INFO, &format!("{INFO};charset=iso-8859-1"))),
        Charset,
        "contradicts the signed document",
    );
}

#[test]
fn rule_2_forwarding_never_signs_what_was_not_verified() {
    let forged = format!(
        "--in\r\nContent-Type: {INFO}\r\n\r\n{}\r\n--in--",
        info(EMERGENCY)
    );
    let received = receive(format!("--peer\r\n\r\n{forged}\r\n--peer--")).unwrap();
    refused(
        encode(&received, &Protection::full(&key())),
        WouldLeak,
        "mcpttinfo",
    );
    let forwarded = receive_wire(
        &encode(&received, &Protection::signed_only(&key())).unwrap(),
        &key(),
    );
    assert!(!forwarded.is_signed() && forwarded.get::<McpttInfo>().is_none());
}

#[test]
fn rule_2_a_plaintext_cannot_rely_on_a_declaration_that_is_not_signed() {
    let peer = Peer::client();
    let through_exclusive = |entry: &str| {
        let canonical = list(
            &peer
                .element(format!("<list>{entry}</list>"))
                .replace("/>", "></EncryptionMethod>"),
        );
        let transform = format!(
            "<Transforms><Transform Algorithm=\"{EXCLUSIVE}\"></Transform></Transforms><DigestMethod"
        );
        let signature = peer.signature(&edit(
            reference("cid:p0@peer", &canonical),
            "<DigestMethod",
            &transform,
        ));
        receive(with_signatures(
            &[(
                ResourceLists::MEDIA_TYPE,
                edit(&canonical, ">", " xmlns:cp='urn:any'>"),
            )],
            &signature,
        ))
    };
    through_exclusive("<entry uri='a'/>").unwrap();
    refused(
        through_exclusive("<entry uri='a' cp:anonymize='true'/>"),
        InvalidSignature,
        "leaves unsigned",
    );
}

#[test]
fn rule_2_the_mac_comes_first_and_only_its_signed_info_is_read() {
    let (peer, forged) = (Peer::client(), info("<mc-org>forged</mc-org>"));
    let content = |xml: &str| methods(INCLUSIVE) + &reference("cid:p0@peer", xml);
    let genuine = peer.signature(&content(&info("")));
    let with = |signature: String| receive(with_signatures(&[(INFO, &forged)], &signature));

    refused(
        with(edit(&genuine, &content(&info("")), &content(&forged))),
        MacMismatch,
        "MAC does not match",
    );
    refused(
        with(edit(&genuine, "cid:p0", "cid:nowhere")),
        MacMismatch,
        "MAC does not match",
    );
    let second = format!("<SignedInfo>{}</SignedInfo>", content(&forged));
    refused(
        with(edit(
            &genuine,
            "<SignedInfo>",
            &format!("{second}<SignedInfo>"),
        )),
        InvalidSignature,
        "repeated",
    );
    refused(
        with(edit(
            &genuine,
            "</Signature>",
            &format!("<Object>{second}</Object></Signature>"),
        )),
        DigestMismatch,
        "digest",
    );
    refused(
        with(format!("<anyExt>{genuine}</anyExt>")),
        InvalidSignature,
        "misplaced",
    );
}

#[test]
fn rule_3_content_under_another_peers_key_is_refused() {
    let (mallory, victim) = (Peer::client(), Peer::server());
    let lifted = mallory.signed(&[(INFO, encrypted_emergency(&victim))]);
    let error = refused(receive(&lifted), UnknownKey, "3a5c0001");
    assert_eq!(error.warning(), Some(Warning::UNABLE_TO_DECRYPT));
    let error = refused(
        receive(victim.signed(&[(INFO, info(""))])),
        UnknownKey,
        "3a5c0001",
    );
    assert_eq!(error.warning(), Some(Warning::INTEGRITY_CHECK_FAILED));
    refused(
        receive(Peer::new([9; 16], 0x2bfe_f3fe, "sip:same-id@x").signed(&[(INFO, info(""))])),
        MacMismatch,
        "wrong key",
    );
    assert_eq!(receive(valid()).unwrap().key_id(), Some(key().id()));
}

#[test]
fn rule_3_a_ciphertext_is_never_sent_on_as_a_value() {
    let lifted = Peer::server().uri("sip:victim@x");
    let body = body_of(ann_on("client").chat_call(&lifted).into_request());
    refused(
        encode(&body, &Protection::full(&key())),
        AlreadyProtected,
        "mcptt-request-uri",
    );
    refused(
        protect(testdata("emergency-call.sip")),
        AlreadyProtected,
        "signed already",
    );
}

#[test]
fn rule_4_no_sensitive_value_is_left_in_the_output() {
    for name in [
        "mcptt-info",
        "regroup",
        "resource-lists",
        "pidf",
        "xcap-diff",
    ] {
        let clear = testdata(&format!("bodies/{name}.xml"));
        let body = read_clear(&clear).unwrap();
        let typed = encode(&body, &Protection::full(&key())).unwrap();
        for protected in [text(typed.bytes()), text(&protect(&clear).unwrap())] {
            assert!(
                clear.contains("SECRET")
                    && !protected.contains("SECRET")
                    && !protected.contains("mcpttBoolean"),
                "{protected}"
            );
        }
        assert_eq!(*receive_wire(&typed, &key()), *body);
    }
}

#[test]
fn rule_4_callers_add_and_exempt_paths() {
    let profile = Profile::default()
        .also_encrypt("/mcpttinfo/mcptt-Params/mc-org")
        .unwrap()
        .also_encrypt("train/@number")
        .unwrap();
    let profile = profile
        .also_encrypt("/time-of-request")
        .unwrap()
        .exempt("anyExt/functional-alias-URI")
        .unwrap();
    let body = read_clear(testdata("bodies/mcptt-info.xml")).unwrap();
    let protected = text(
        encode(&body, &Protection::new(&key(), &profile))
            .unwrap()
            .bytes(),
    );
    assert!(!protected.contains("Feuerwehr") && !protected.contains("\"571\""));
    assert!(
        protected.contains("2026-10-21T08")
            && protected.contains("SECRET-alias")
            && protected.matches("SECRET").count() == 1
    );
    for path in ["", "a//b", "a/@", "@a", "a b", "p:a"] {
        refused(
            Profile::default().also_encrypt(path),
            InvalidValue,
            "is no path",
        );
    }
}

#[test]
fn rule_5_each_required_item_is_refused_in_clear_and_the_rest_is_not() {
    let check = |xml: String, expected: Option<ErrorKind>| {
        let opened = Message::parse(xml.as_bytes())
            .unwrap()
            .open(&key(), &Policy::default().allow_unsigned());
        assert_eq!(opened.err().map(|error| error.kind()), expected, "{xml}");
    };
    let common = "*-access-token *-request-uri *-calling-user-id *-called-party-id *-calling-group-id alert-ind originated-by *-client-id";
    for (service, required, optional) in [
        (
            "mcptt",
            "emergency-ind imminentperil-ind functional-alias-URI non-acknowledged-user",
            "associated-group-id partner-mcptt-id required",
        ),
        (
            "mcvideo",
            "emergency-ind imminentperil-ind",
            "functional-alias-URI",
        ),
        (
            "mcdata",
            "functional-alias-URI",
            "emergency-ind mcdata-controller-psi called-functional-alias-URI",
        ),
    ] {
        let document = |name: &str| {
            format!("<*info><*-Params><{name}><*String>1</*String></{name}></*-Params></*info>")
                .replace('*', service)
        };
        common
            .split(' ')
            .chain(required.split(' '))
            .for_each(|name| check(document(name), Some(NotEncrypted)));
        optional
            .split(' ')
            .for_each(|name| check(document(name), None));
    }
    for name in [
        "CurrentServingEcgi",
        "NeighbouringEcgi",
        "MbmsSaId",
        "MbsfnArea",
        "longitude",
        "latitude",
    ] {
        check(
            format!("<location-info><Report><{name}>1</{name}></Report></location-info>"),
            Some(NotEncrypted),
        );
        check(
            format!(
                "<location-info><Configuration><{name}>1</{name}></Configuration></location-info>"
            ),
            None,
        );
    }
    for (xml, expected) in [
        ("<presence entity='a'/>", Some(NotEncrypted)),
        (
            "<presence><tuple><status><affiliation group='a'/></status></tuple></presence>",
            Some(NotEncrypted),
        ),
        (
            "<presence><tuple><status><functionalAlias functionalAliasID='a'/></status></tuple></presence>",
            Some(NotEncrypted),
        ),
        (
            "<presence><tuple id='a'><status><affiliation client='a'/></status></tuple></presence>",
            None,
        ),
        (
            "<conference-info><users><user entity='a'/></users></conference-info>",
            Some(NotEncrypted),
        ),
        ("<conference-info entity='a'/>", None),
        (
            "<resource-lists><list><entry uri='a'/></list></resource-lists>",
            Some(NotEncrypted),
        ),
        (
            "<mcpttinfo><v:alert-ind xmlns:v='urn:vendor'>1</v:alert-ind></mcpttinfo>",
            None,
        ),
    ] {
        check(xml.to_owned(), expected);
    }
    check(testdata("bodies/regroup.xml"), None);
}

#[test]
fn rule_5_half_encrypted_is_not_encrypted() {
    let peer = Peer::client();
    let clear = "<mcpttBoolean>true</mcpttBoolean>";
    let encrypted = peer.element("");
    for content in [[clear, &encrypted], [&encrypted, clear]] {
        let beside = info(&format!("<alert-ind>{}</alert-ind>", content.concat()));
        refused(
            receive(peer.signed(&[(INFO, beside)])),
            NotEncrypted,
            "alert-ind",
        );
    }
    let partly = list(&format!(
        "<list><entry uri='{}'/><entry uri='sip:b@x'/></list>",
        peer.uri("sip:a@x")
    ));
    refused(
        receive(peer.signed(&[(ResourceLists::MEDIA_TYPE, partly)])),
        NotEncrypted,
        "entry/@uri",
    );
}

#[test]
fn rule_6_a_root_that_is_not_recognised_is_not_sent() {
    let key = key();
    let raw = |media_type, xml: &str| {
        mcptt_codec::protect(media_type, xml.as_bytes(), &Protection::full(&key))
    };
    refused(
        raw(INFO, &format!("<mcptt-info xmlns='{INFO_NAMESPACE}'/>")),
        UnexpectedRoot,
        "the root is not `mcpttinfo`",
    );
    refused(
        raw(INFO, "<mcpttinfo xmlns='urn:invented'/>"),
        UnexpectedRoot,
        "urn:invented",
    );
    refused(
        raw("application/vnd.3gpp.mcptt_info+xml", &info(EMERGENCY)),
        UnexpectedRoot,
        "but the media type is not",
    );
    refused(protect("<mcptt-info/>"), UnexpectedRoot, "not recognised");
    let as_octets = encode(
        &Body::new().with(Part::new(INFO, info(EMERGENCY))),
        &Protection::full(&key),
    )
    .unwrap();
    assert!(!text(as_octets.bytes()).contains("mcpttBoolean"));
}

#[test]
fn rule_6_what_arrived_encrypted_leaves_encrypted() {
    let (client, server) = (Peer::client(), Peer::server());
    let xml = format!(
        "<mcpttinfo xmlns='{INFO_NAMESPACE}'><mcptt-Params><mc-org>{}</mc-org><associated-group-id>{}</associated-group-id>\
         <anyExt><later who='{}'><inner>{}</inner></later><binding-fa-uri>{}</binding-fa-uri></anyExt></mcptt-Params>\
         <anyExt>{}</anyExt></mcpttinfo>",
        client.element("SECRET-known"),
        client.element("SECRET-old-form"),
        client.uri("SECRET-attribute"),
        client.element("<deep>SECRET-unknown</deep>"),
        client.uri("SECRET-text"),
        client.element("<floor-state>SECRET-moved</floor-state>"),
    );
    let vendor = format!("<a><b>{}</b></a>", client.element("SECRET-unmodelled"));
    let message = client.signed(&[(INFO, xml), ("application/vnd.example+xml", vendor)]);
    let (received, next_hop) = (
        receive(&message).unwrap().into_inner(),
        Protection::full(&server.key),
    );

    let mut moved = McpttInfo::default();
    moved.params = params(&received).clone();
    let old_release = Profile::default().with_release(mcptt_codec::Release::V18_8);
    let mut outputs = vec![
        reprotect(
            MULTIPART,
            &message,
            &client.key,
            &Policy::default(),
            &next_hop,
        )
        .unwrap()
        .into_inner(),
        encode(&received, &next_hop).unwrap(),
        encode(&received, &Protection::new(&server.key, &old_release)).unwrap(),
        encode(
            &Body::new().with(moved).with(received.parts()[1].clone()),
            &next_hop,
        )
        .unwrap(),
    ];
    #[cfg(feature = "serde")]
    outputs.push(
        encode(
            &serde_json::from_str(&serde_json::to_string(&received).unwrap()).unwrap(),
            &next_hop,
        )
        .unwrap(),
    );
    for wire in outputs.drain(..) {
        assert!(
            !text(wire.bytes()).contains("SECRET"),
            "{}",
            text(wire.bytes())
        );
        let opened = mcptt_codec::open(
            wire.content_type(),
            wire.bytes(),
            &server.key,
            &Policy::default(),
        )
        .unwrap();
        assert_eq!(text(opened.bytes()).matches("SECRET").count(), 7);
    }
}

#[test]
fn rule_6_marks_follow_an_item_that_the_writer_reshapes() {
    let peer = Peer::client();
    let regroup = edit(
        testdata("bodies/regroup.xml").replace("SECRET", "x"),
        "<preconfig-group-id>",
        "",
    )
    .replace("</preconfig-group-id>", "");
    for xml in [
        info(&format!(
            "<mc-org><anyExt>{}</anyExt></mc-org>",
            peer.element("<mcpttString>SECRET</mcpttString>")
        )),
        info(&format!(
            "<mc-org><mcpttString>{}</mcpttString></mc-org>",
            peer.element("SECRET")
        )),
        info(&format!(
            "<required><mcpttString a='{}'>true</mcpttString></required>",
            peer.uri("SECRET")
        )),
        edit(
            regroup,
            "<preconfigured-group",
            &format!("<preconfigured-group a='{}'", peer.uri("SECRET")),
        ),
    ] {
        let received = Message::parse(xml.as_bytes())
            .unwrap()
            .decode(&peer.key, &relaxed())
            .unwrap();
        let sent = |protection| text(encode(&received, &protection).unwrap().bytes());
        assert!(
            sent(Protection::none()).contains("SECRET")
                && !sent(Protection::full(&peer.key)).contains("SECRET"),
            "{xml}"
        );
    }
}

#[test]
fn rule_7_plaintext_cannot_reach_outside_its_element() {
    let peer = Peer::client();
    let with = |first: &[u8], second: &str| {
        let xml = info(&format!(
            "<mc-org>{}</mc-org><floor-state>{}</floor-state>",
            peer.element(first),
            peer.element(second)
        ));
        receive(peer.signed(&[(INFO, xml)]))
    };
    with(b"a", "floor-idle").unwrap();
    let escapes = [
        ("</mc-org><broadcast-ind>true</broadcast-ind><mc-org>", ""),
        ("</mc-org><floor-state><!--", "-->"),
        ("<p:a/>", ""),
    ];
    for (first, second) in escapes {
        refused(
            with(first.as_bytes(), second),
            Undecryptable,
            "not balanced, well-formed",
        );
    }
    refused(with(b"\xFF", ""), Undecryptable, "UTF-8");

    let hostile = "a\" b='c' d=\"<&";
    for quote in ['"', '\''] {
        let xml = format!("<presence entity={quote}{}{quote}/>", peer.uri(hostile));
        let received = receive(peer.signed(&[(Presence::MEDIA_TYPE, xml)])).unwrap();
        assert_eq!(received.get(), Some(&Presence::new(hostile)));
    }
}

#[test]
fn rule_8_secrets_stay_out_of_debug_and_errors() {
    let (peer, key) = (Peer::client(), key());
    let body = body_of(
        ann_on("client")
            .authorisation("SECRET")
            .mikey("SECRET")
            .into_request(),
    );
    let clear = encode(&body, &Protection::none()).unwrap();
    let shown = format!(
        "{:?} {body:?} {clear:?} {:?} {:?}",
        Token::new("SECRET"),
        Protection::full(&key),
        PeerKeys::from_iter([key.clone()])
    );
    assert!(
        !shown.contains("SECRET") && !shown.contains("83, 69, 67"),
        "{shown}"
    );
    assert_eq!(format!("{key:?}"), "Xpk { id: KeyId(2bfef3fe), .. }");

    let misplaced = read_clear(info(
        "<anyExt><x><mcptt-access-token>SECRET</mcptt-access-token></x></anyExt>",
    ))
    .unwrap();
    let entry = list(&format!(
        "<list><entry uri='{}'/></list>",
        peer.uri("sip:a@x?Content-Type=sip:SECRET@x&body=1")
    ));
    let error = receive(peer.signed(&[(ResourceLists::MEDIA_TYPE, entry)])).unwrap_err();
    assert!(!format!("{misplaced:?} {error:?}").contains("SECRET"));
    for plaintext in [
        "<mcpttBoolean>SECRET</mcpttBoolean>",
        "<SECRET:a/>",
        "&SECRET;",
        "<a></SECRET>",
    ] {
        let error = receive(peer.signed(&[(
            INFO,
            info(&format!(
                "<alert-ind>{}</alert-ind>",
                peer.element(plaintext)
            )),
        )]))
        .unwrap_err();
        assert!(!format!("{error} {error:?}").contains("SECRET"), "{error}");
    }
}

#[test]
fn rule_8_every_iv_is_fresh() {
    let body = Body::new().with(ResourceLists::of(vec!["sip:same@x"; 50]));
    let both: String = [0, 1]
        .map(|_| text(encode(&body, &Protection::full(&key())).unwrap().bytes()))
        .concat();
    let ivs: std::collections::BTreeSet<_> =
        both.split(";iv=").skip(1).map(|rest| &rest[..16]).collect();
    assert_eq!(ivs.len(), 100);
}

#[test]
fn rule_9_no_dtd_no_entity_and_no_reference_but_cid() {
    refused(
        read_clear(format!("<!DOCTYPE a [<!ENTITY e 'x'>]>{}", info(""))),
        MalformedXml,
        "DOCTYPE",
    );
    refused(
        read_clear(info("<mc-org>&e;</mc-org>")),
        MalformedXml,
        "five predefined",
    );
    for url in ["", "#p0@peer", "p0@peer", "mid:p0@peer", "file:p0@peer"] {
        refused(
            receive(with_signed_info(|valid| edit(valid, "cid:p0@peer", url))),
            InvalidSignature,
            "not a cid: URL",
        );
    }
    let by_reference = info(&format!(
        "<mc-org><EncryptedData xmlns='{XMLENC}'><CipherData><CipherReference URI='cid:p0@peer'/></CipherData></EncryptedData></mc-org>"
    ));
    refused(
        receive(Peer::client().signed(&[(INFO, by_reference)])),
        Undecryptable,
        "not supported here",
    );
}

#[test]
fn rule_10_each_limit_holds_exactly_and_can_be_raised() {
    const VENDOR: &str = "application/vnd.example+xml";
    let peer = Peer::client();
    let nested = |levels| {
        let wrap = |inner: Body, _| {
            Body::new().with(
                [Referral::new("sip:a@x")]
                    .into_iter()
                    .map(|mut it| {
                        it.body = inner.clone();
                        it.to_entry().unwrap()
                    })
                    .collect::<ResourceLists>(),
            )
        };
        let mut limits = Limits::default();
        limits.nesting = 9;
        let profile = Profile::default()
            .with_limits(limits)
            .without_encryption()
            .without_signatures();
        let xml = encode(
            &(0..levels).fold(Body::new().with_sdp("v=0"), wrap),
            &Protection::keyless(&profile),
        )
        .unwrap();
        multipart(&[(ResourceLists::MEDIA_TYPE, xml.bytes())])
    };
    type Case<'a> = (
        usize,
        &'a str,
        &'a dyn Fn(usize) -> Vec<u8>,
        fn(&mut Limits) -> &mut usize,
    );
    let cases: [Case<'_>; 7] = [
        (
            16 << 20,
            "octets",
            &|size| multipart(&[("a/b", vec![b'x'; size - multipart(&[("a/b", "")]).len()])]),
            |it| &mut it.body_size,
        ),
        (
            64,
            "levels of elements",
            &|depth| multipart(&[(VENDOR, "<a>".repeat(depth) + &"</a>".repeat(depth))]),
            |it| &mut it.depth,
        ),
        (
            256,
            "attributes",
            &|count| {
                multipart(&[(
                    VENDOR,
                    format!(
                        "<a{}/>",
                        (0..count)
                            .map(|at| format!(" a{at}=''"))
                            .collect::<String>()
                    ),
                )])
            },
            |it| &mut it.attributes,
        ),
        (
            256,
            "declarations",
            &|count| {
                multipart(&[(
                    VENDOR,
                    format!(
                        "<a{}/>",
                        (0..count)
                            .map(|at| format!(" xmlns:a{at}='u'"))
                            .collect::<String>()
                    ),
                )])
            },
            |it| &mut it.attributes,
        ),
        (
            256,
            "parts",
            &|count| multipart(&vec![("a/b", "x"); count]),
            |it| &mut it.parts,
        ),
        (
            256,
            "references",
            &|count| {
                with_signatures(
                    &[(VENDOR, "<a/>")],
                    &peer
                        .signature(&(methods(INCLUSIVE) + &reference("cid:p0@peer", "<a/>")))
                        .repeat(count),
                )
            },
            |it| &mut it.references,
        ),
        (2, "nested bodies", &nested, |it| &mut it.nesting),
    ];
    for (limit, cause, message, field) in cases {
        let under = |count, limits| {
            decode(
                MULTIPART,
                &message(count),
                &peer.key,
                &relaxed().with_limits(limits),
            )
            .map(drop)
        };
        under(limit, Limits::default()).unwrap();
        refused(under(limit + 1, Limits::default()), LimitExceeded, cause);
        let mut raised = Limits::default();
        *field(&mut raised) += 1;
        under(limit + 1, raised).unwrap();
    }
}

#[test]
fn rule_10_what_is_used_many_times_is_bounded_in_size() {
    let (peer, long) = (Peer::client(), "n".repeat(1025));
    refused(
        read_clear(info(&format!("<{long}/>"))),
        LimitExceeded,
        "octets in a name",
    );
    refused(
        read_clear(info(&format!("<a xmlns='{long}'/>"))),
        LimitExceeded,
        "octets in a namespace name",
    );
    refused(
        receive(edit(
            valid(),
            "<signatures",
            &format!("<signatures xml:lang='{}'", long.repeat(30)),
        )),
        LimitExceeded,
        "part 2",
    );

    let marked: String = (0..5)
        .map(|at| format!(" a{at}{}='{}'", &long[..1000], peer.uri("x")))
        .collect();
    let xml = list(&format!(
        "<list{marked}><entry uri='sip:a@x?body=%3Cresource-lists/>'/></list>"
    ));
    refused(
        reprotect(
            ResourceLists::MEDIA_TYPE,
            xml.as_bytes(),
            &peer.key,
            &relaxed(),
            &Protection::full(&peer.key),
        ),
        LimitExceeded,
        "around inner bodies",
    );
}

#[test]
fn rule_10_the_deepest_allowed_document_fits_the_stack() {
    let mut limits = Limits::default();
    limits.depth = usize::MAX;
    let lists = |depth| list(&("<list>".repeat(depth) + &"</list>".repeat(depth)));
    let under = |depth| {
        decode(
            ResourceLists::MEDIA_TYPE,
            lists(depth).as_bytes(),
            &key(),
            &relaxed().with_limits(limits),
        )
    };
    encode(
        &under(255).unwrap(),
        &Protection::new(&key(), &Profile::default().with_limits(limits)),
    )
    .unwrap();
    refused(under(100_000), LimitExceeded, "256 levels");
}

#[test]
fn rule_11_a_callers_text_stays_text() {
    let none = Protection::none();
    let hostile = "</mcpttString></mcptt-client-id><alert-ind>true</alert-ind>\r\n--x--\r\n]]>&\"'";
    let call = |client_id| body_of(ann_on(client_id).chat_call("sip:g@x").into_request());
    let wire = encode(&call(hostile), &none).unwrap();
    assert!(!wire.bytes().contains(&b'\n'));
    assert!(leaves(&text(wire.bytes())).contains(&format!(
        "mcptt-Params/mcptt-client-id/mcpttString={hostile}"
    )));
    refused(
        encode(&call("a\0b"), &none),
        InvalidValue,
        "/mcpttinfo/mcptt-Params/mcptt-client-id",
    );

    for element in [
        Element::new("urn:x", "a b='c'"),
        Element::new("urn:x", "a").with_attribute(Attribute::new("", "xmlns", "urn:y")),
    ] {
        let mut info = McpttInfo::default();
        info.extensions.push_element(element);
        assert_eq!(mcptt_codec::to_xml(&info).unwrap_err().kind(), InvalidValue);
    }

    let part = || Part::new("a/b", "x");
    refused(
        part().with_header("Subject", "a\r\nContent-Type: c/d"),
        InvalidValue,
        "control character",
    );
    refused(
        part().with_header("A: b\r\nC", "d"),
        InvalidValue,
        "no header name",
    );
    refused(
        part().with_header("c", "c/d"),
        InvalidValue,
        "writes the Content-Type header itself",
    );
    refused(
        encode(&Body::new().with(Part::new("a/b;c=\r\nD: e", "x")), &none),
        InvalidValue,
        "control character",
    );

    let mut referral = Referral::new("sip:g@x");
    referral.headers.push(("Subject".into(), "a&body=b".into()));
    assert_eq!(
        referral.to_entry().unwrap().uri,
        "sip:g@x?Subject=a%26body%3Db"
    );
    refused(
        Referral::from_entry(&mcptt_codec::model::resource_lists::Entry::new(
            "sip:g@x?Subject=a%0D%0AFrom:b",
        )),
        InvalidValue,
        "one line",
    );
}

#[test]
fn rule_11_plaintext_cannot_add_a_part() {
    let peer = Peer::client();
    let smuggled = "\r\n--peer\r\nContent-Type: text/plain\r\n\r\nx";
    let message = peer.signed(&[(
        INFO,
        info(&format!("<mc-org>a{}</mc-org>", peer.element(smuggled))),
    )]);
    let opened = mcptt_codec::open(MULTIPART, &message, &peer.key, &Policy::default()).unwrap();
    assert_ne!(opened.content_type(), MULTIPART);
    assert_eq!(
        decode(opened.content_type(), opened.bytes(), &peer.key, &relaxed())
            .unwrap()
            .parts()
            .len(),
        1
    );
}

/// The public types can cross threads.
const _: fn() = || {
    fn is_send_and_sync<T: Send + Sync>() {}
    use mcptt_codec::{Error, FanOut, Unverified, Xpk};
    is_send_and_sync::<(
        Body,
        Xpk,
        PeerKeys,
        Error,
        Protection<'_>,
        FanOut<'_>,
        Message<'_>,
        Unverified<'_>,
    )>();
};
