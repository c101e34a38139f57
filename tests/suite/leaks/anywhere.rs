//! Wherever a sensitive item stands and however it is spelt, it is encrypted or nothing is sent.

use std::cell::Cell;

use mcptt_codec::model::{McpttInfo, Presence};
use mcptt_codec::procedure::Priority;
use mcptt_codec::{Body, ErrorKind, FanOut, Part, Policy, Profile, Protection, Referral, encode};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use super::{SECRET, base64_lines};
use crate::common::*;
use crate::peer::{INFO, MULTIPART, Peer, base64};

/// Items alone, and the documents that a plain word such as `user` needs around it. `|` stands around each name.
const PAYLOADS: [&str; 17] = [
    "<|mcptt-client-id|>\n <mcpttString>\n  urn:SECRET",
    "<|originated-by| type='Normal'><mcpttURI>SECRET",
    "<|mcptt-client-id|> SECRET <anyExt/></|mcptt-client-id|>",
    "<|mcptt-client-id| a='/>'><![CDATA[SECRET]]></|mcptt-client-id|>",
    "<|entry| name='<Bob>' |uri|='sip:SECRET@x'/>",
    "<|entry|+|uri|+=+'sip:SECRET@x'/>",
    "<|command-list| xmlns='urn:3gpp:ns:affiliationCommand:1.0'><group>SECRET</group></|command-list|> SignatureValue",
    "<|mcptt-calling-user-id| type='Normal'><mcpttURI>sip:SECRET@x</mcpttURI></|mcptt-calling-user-id|>",
    "<|mcvideo-request-uri|>\n sip:SECRET@x\n</|mcvideo-request-uri|>",
    "<m:|mcdata-client-id| xmlns:m='urn:m'><m:mcdataString>SECRET</m:mcdataString></m:|mcdata-client-id|>",
    "<|CurrentServingEcgi|><Ecgi>SECRET</Ecgi></|CurrentServingEcgi|>",
    "<|entry| note='>' |uri|=\"sip:SECRET@x\"/>",
    "<|affiliation|\n|group| = 'sip:SECRET@x'></|affiliation|>",
    "<|presence| |entity|='sip:SECRET@x'/>",
    "<|user| |entity|='sip:SECRET@x'/>",
    "<|location-info|><Report><|longitude|>SECRET</|longitude|></Report></|location-info|>",
    "<|mcpttregroup|><|user|>sip:SECRET@x</|user|></|mcpttregroup|>",
];

fn escaped(text: &str, is_kept: fn(char) -> bool, escape: fn(u32) -> String) -> String {
    let spell = |c: char| {
        if is_kept(c) {
            c.to_string()
        } else {
            escape(c.into())
        }
    };
    text.chars().map(spell).collect()
}

fn is_plain(c: char) -> bool {
    c.is_ascii_alphanumeric()
}

fn in_xml(text: &str) -> String {
    escaped(
        text,
        |c| !"<>&'\"\r\n".contains(c),
        |code| format!("&#{code};"),
    )
}

const ESCAPINGS: [fn(&str) -> String; 11] = [
    |text| escaped(text, is_plain, |code| format!("%{code:02X}")),
    |text| escaped(text, |_| false, |code| format!("%{code:02x}")),
    |text| escaped(text, is_plain, |code| format!("&#x{code:04X};")),
    |text| {
        text.replace('&', "&amp;")
            .replace('<', "&lt;")
            .replace('>', "&gt;")
            .replace('"', "&quot;")
    },
    |text| escaped(text, is_plain, |code| format!("\\u{code:04x}")),
    |text| format!("{text:?}").replace('/', "\\/"),
    |text| escaped(text, is_plain, |code| format!("={code:02X}=\r\n")),
    |text| format!("data:;base64,{}", base64(text)),
    |text| base64_lines(text.as_bytes()),
    |text| base64(text).replace('+', "-").replace('/', "_"),
    |text| {
        text.as_bytes()
            .chunks(6)
            .map(base64)
            .collect::<Vec<_>>()
            .join("\n  ")
    },
];

/// The first of those that are base64.
const BASE64: usize = 7;

fn sip(headers: &str, content_type: &str, body: &str) -> String {
    format!("MESSAGE sip:a@x SIP/2.0\r\n{headers}Content-Type: {content_type}\r\n\r\n{body}")
}

fn one_line(text: &str) -> String {
    text.replace("=\r\n", "").replace(['\r', '\n'], " ")
}

fn multipart(preamble: &str, part: &str, epilogue: &str) -> String {
    let body = format!("{preamble}\r\n--b\r\n{part}\r\n--b--\r\n{epilogue}");
    sip("", "multipart/mixed;boundary=b", &body)
}

const PLACES: [fn(&str) -> String; 20] = [
    |text| {
        format!(
            "MESSAGE sip:a@x?body={} SIP/2.0\r\n\r\n",
            one_line(text).replace(' ', "%20")
        )
    },
    |text| sip(&format!("Subject: {}\r\n", one_line(text)), "a/b", "x"),
    |text| sip("", &format!("a/b;c={:?}", one_line(text)), "x"),
    |text| sip("", "text/plain", text),
    |text| sip("", "application/sdp", &format!("v=0\r\ni={text}\r\n")),
    |text| {
        sip(
            "",
            "text/plain;charset=utf-16",
            &text.chars().flat_map(|c| [c, '\0']).collect::<String>(),
        )
    },
    |text| multipart(text, "\r\nx", ""),
    |text| multipart("", "\r\nx", text),
    |text| {
        multipart(
            "",
            &format!("Content-Description: {}\r\n\r\nx", one_line(text)),
            "",
        )
    },
    |text| sip("", "message/sip", &sip("", "a/b", text)),
    |text| sip("", "application/xml", &format!("<a>{text}</a>")),
    |text| sip("", "application/xml", &format!("<a b='{}'/>", in_xml(text))),
    |text| info(&format!("<anyExt>{text}</anyExt>")),
    |text| info(&format!("<mc-org><![CDATA[{text}]]></mc-org>")),
    |text| info(&format!("<mc-org>{}</mc-org>", in_xml(text))),
    |text| info(&format!("<mc-org xmlns:v='{}'/>", in_xml(text))),
    |text| format!("{}<?note {text}?>", info("")),
    |text| list(&format!("<list><!--{text}--></list>")),
    |text| {
        list(&format!(
            "<list name='{}'><entry uri='sip:a@x?body=x'/></list>",
            in_xml(text)
        ))
    },
    |text| format!("<location-info><Request><anyExt>{text}</anyExt></Request></location-info>"),
];

/// The payload with each name in the letter case that the bits of `case` give.
fn in_case(payload: &str, case: u32) -> String {
    let recase = |name: &str| -> String {
        let is_upper = |at: usize| case >> (at % 32) & 1 == 1;
        let letters = name.chars().enumerate();
        letters
            .map(|(at, c)| {
                if is_upper(at) {
                    c.to_ascii_uppercase()
                } else {
                    c
                }
            })
            .collect()
    };
    let pieces = payload.split('|').enumerate();
    pieces
        .map(|(at, piece)| {
            if at % 2 == 1 {
                recase(piece)
            } else {
                piece.to_owned()
            }
        })
        .collect()
}

#[test]
fn no_place_escaping_or_letter_case_lets_a_secret_out() {
    let escapings = prop::collection::vec(0..ESCAPINGS.len(), 0..4)
        .prop_filter("two layers of base64", |all| {
            all.iter().filter(|&&it| it >= BASE64).count() <= 2
        });
    let case = prop_oneof![Just(0), Just(u32::MAX), any::<u32>()];
    let mut runner = TestRunner::new(Config {
        cases: 3000,
        rng_seed: RngSeed::Fixed(33_180),
        failure_persistence: None,
        ..Config::default()
    });
    let protected = Cell::new(0);
    let refused = Cell::new(0);
    let inputs = (0..PAYLOADS.len(), case, escapings, 0..PLACES.len());
    let outcome = runner.run(&inputs, |(payload, case, escapings, place)| {
        let plain = in_case(PAYLOADS[payload], case);
        let spelt = escapings
            .iter()
            .fold(plain, |text, &at| ESCAPINGS[at](&text));
        let message = PLACES[place](&spelt);
        match protect(&message) {
            // What is escaped cannot be encrypted, so it must have been refused.
            Ok(sent) => {
                prop_assert!(!text(&sent).contains("SECRET"), "{message}");
                prop_assert!(message.contains("SECRET"), "{message}");
                prop_assert!(text(&open(sent).unwrap()).contains("SECRET"), "{message}");
                protected.set(protected.get() + 1);
            }
            Err(error) if error.kind() == ErrorKind::WouldLeak => refused.set(refused.get() + 1),
            // Not every payload is well-formed, or can stand in a comment, or in a start line.
            Err(error) => prop_assert!(read_clear(&message).is_err(), "{message}: {error}"),
        }
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
    assert!(
        protected.get() > 15 && refused.get() > 2500,
        "{protected:?}, {refused:?}"
    );
}

#[test]
fn every_place_takes_harmless_text_in_every_escaping() {
    for place in PLACES {
        for escaping in &ESCAPINGS {
            let message = place(&escaping("Engine 4 is at the north gate"));
            protect(&message).unwrap_or_else(|error| panic!("{message}: {error}"));
        }
    }
}

#[test]
fn an_item_of_another_document_is_encrypted_so_that_the_call_goes_on() {
    let alias = SECRET.replace("mcptt-request-uri", "called-functional-alias-URI");
    let video = info(&format!("{EMERGENCY}<anyExt>{alias}</anyExt>")).replace("mcptt", "mcvideo");
    let body = read_clear(video).unwrap();
    let wire = encode(&body, &Protection::full(&key())).unwrap();
    assert!(!text(wire.bytes()).contains("SECRET"));
    assert_eq!(*receive_wire(&wire, &key()), *body);
}

#[test]
fn prose_and_a_vendors_namesakes_stop_no_call() {
    let vendors =
        "<acme xmlns='urn:acme'><alert-ind>1</alert-ind><entry uri='https://x/map.png'/></acme>";
    for (message, kept) in [
        "<!-- order: <emergency-ind> <alert-ind> -->",
        "<!-- <emergency-ind type='Normal'> means an emergency -->",
        "<!-- the root is <mcpttinfo><mcptt-Params> -->",
        "<v:entry xmlns:v='urn:acme' uri='https://x/map.png'/>",
    ]
    .map(|kept| (info(&format!("{EMERGENCY}{kept}")), kept))
    .into_iter()
    .chain([
        (sip("", "application/vnd.acme+xml", vendors), vendors),
        (
            sip("Contact: <sip:mcptt-request-uri;lr>x\r\n", "a/b", "x"),
            ";lr>",
        ),
    ]) {
        let sent = protect(&message).unwrap_or_else(|error| panic!("{message}: {error}"));
        assert!(text(&sent).contains(kept));
    }
}

#[test]
fn only_a_real_ciphertext_passes_for_one() {
    for quoted in [
        "<entry uri='sip:SECRET@mc1-encryption.3gppnetwork.org'/>",
        "<mcptt-client-id><EncryptedData/>SECRET</mcptt-client-id>",
    ] {
        refused(
            protect(sip("", "text/plain", quoted)),
            ErrorKind::WouldLeak,
            "sensitive item",
        );
    }
}

#[test]
fn a_name_that_the_document_has_for_itself_keeps_its_own_form() {
    let flag = "<emergency-ind>true</emergency-ind>";
    let data = info(&format!("<anyExt>{flag}</anyExt>")).replace("mcptt", "mcdata");
    assert!(text(&protect(data).unwrap()).contains(flag));
}

#[test]
fn a_refer_to_may_hold_a_body_that_is_protected_by_itself() {
    let mut referral = Referral::new("sip:server@x");
    referral.body = read_clear(info(SECRET)).unwrap().into_inner();
    referral
        .body
        .push(read::<Presence>("<presence entity='sip:SECRET@x'/>"));
    let refer = |protection: &Protection<'_>| {
        let uri = referral.to_refer_to(protection).unwrap();
        protect(format!(
            "REFER sip:a@x SIP/2.0\r\nRefer-To: <{uri}>\r\n\r\n"
        ))
    };
    // Some IVs start with what looks like an escape.
    for _ in 0..200 {
        refer(&Protection::full(&key())).unwrap();
    }
    refused(
        refer(&Protection::signed_only(&key())),
        ErrorKind::WouldLeak,
        "in the headers",
    );
}

#[test]
fn a_model_and_a_members_value_are_searched_too() {
    let key = key();
    let profile = Profile::default();
    let mut info = McpttInfo::default();
    info.params.request_uri = Some("sip:a@x".into());
    info.params.mc_org = Some("Fire".into());
    let body = Body::new().with(info.clone());
    let fan_out = FanOut::new(&body, &profile, &["mcptt-request-uri", "mc-org"]).unwrap();
    refused(
        fan_out.seal(&key, &["sip:b@x", SECRET]),
        ErrorKind::WouldLeak,
        "a member's value",
    );
    assert!(!text(fan_out.seal(&key, &[SECRET, "Rail"]).unwrap().bytes()).contains("SECRET"));

    info.params.mc_org = Some(SECRET.into());
    let in_parameter = Part::new(format!("{INFO};x={SECRET:?}"), crate::common::info(""));
    for part in [info.into(), in_parameter] {
        let outcome = encode(&Body::new().with(part), &Protection::full(&key));
        refused(outcome, ErrorKind::WouldLeak, "mcptt-request-uri");
    }
}

#[test]
fn the_caller_can_encrypt_or_exempt_the_item_that_holds_one() {
    let body = read_clear(info(&format!("<mc-org>{}</mc-org>", in_xml(SECRET)))).unwrap();
    for (profile, is_shown) in [
        (Profile::default().also_encrypt("mc-org").unwrap(), false),
        (Profile::default().exempt("mc-org").unwrap(), true),
    ] {
        let wire = encode(&body, &Protection::new(&key(), &profile)).unwrap();
        assert_eq!(text(wire.bytes()).contains("SECRET"), is_shown);
        let received = mcptt_codec::decode(
            wire.content_type(),
            wire.bytes(),
            &key(),
            &Policy::default(),
        );
        assert_eq!(*received.unwrap(), *body);
    }
}

#[test]
fn a_relay_that_would_leak_tells_the_priority_and_models_get_the_call_through() {
    let peer = Peer::client();
    let flag = peer.element("<mcpttBoolean>true</mcpttBoolean>");
    let call = info(&format!(
        "<!--{SECRET}--><emergency-ind type='Encrypted'>{flag}</emergency-ind>"
    ));
    let message = peer.signed(&[(INFO, call)]);
    let next = Peer::server().key;
    let protection = Protection::full(&next);

    let relayed = mcptt_codec::reprotect(
        MULTIPART,
        &message,
        &peer.key,
        &Policy::default(),
        &protection,
    );
    let error = refused(relayed, ErrorKind::WouldLeak, "in a comment");
    assert_eq!(error.priority(), Some(Priority::Emergency));

    let wire = encode(&receive(&message).unwrap(), &protection).unwrap();
    assert!(!text(wire.bytes()).contains("SECRET"));
    assert_eq!(
        params(&receive_wire(&wire, &next)).emergency_ind,
        Some(true)
    );
}
