//! A server's hop: re-protection, fan-out and keys.

use mcptt_codec::ErrorKind::*;
use mcptt_codec::model::{McpttInfo, ResourceLists};
use mcptt_codec::{
    FanOut, KeyId, Limits, Message, PeerKeys, Policy, Profile, Protection, Unverified, Xpk, decode,
    encode,
};

use crate::common::*;
use crate::peer::Peer;

#[test]
fn a_message_goes_from_csk_to_spk_to_csk_and_keeps_its_octets() {
    let keys = [
        key(),
        Peer::server().key,
        Xpk::new(&[3; 16], KeyId::new(0x2000_0003), "sip:bob@x").unwrap(),
    ];
    let mut message = testdata("emergency-call.sip").into_bytes();
    for hop in keys.windows(2) {
        let next = Message::parse(&message)
            .unwrap()
            .reprotect(&hop[0], &Policy::default(), &Protection::full(&hop[1]))
            .unwrap();
        assert_eq!(next.key_ids(), [hop[0].id()]);
        message = next.into_inner();
        assert_eq!(
            Message::parse(&message)
                .unwrap()
                .unverified(&Limits::default())
                .unwrap()
                .key_ids()
                .unwrap(),
            [hop[1].id()]
        );
    }
    let opened = Message::parse(&message)
        .unwrap()
        .open(&keys[2], &Policy::default())
        .unwrap();
    assert_eq!(text(&opened), testdata("emergency-call-clear.sip"));
}

#[test]
fn each_member_gets_its_own_values_under_its_own_key() {
    let template = read_clear(testdata("bodies/mcptt-info.xml"))
        .unwrap()
        .into_inner()
        .with_sdp("v=0")
        .with(ResourceLists::of(["sip:a@x"]));
    let members = [Peer::client().key, Peer::server().key];
    for (profile, policy) in [
        (Profile::default(), Policy::default()),
        (
            Profile::default().without_encryption(),
            Policy::default().allow_clear(),
        ),
    ] {
        let fan_out = FanOut::new(&template, &profile, &["mc-org", "mcptt-request-uri"]).unwrap();
        for (member, values) in members
            .iter()
            .zip([[" <a>&\n", "sip:bob@x"], ["", "sip:carol&co@x"]])
        {
            let wire = fan_out.seal(member, &values).unwrap();
            let mut expected = template.clone();
            let params = &mut expected.get_mut::<McpttInfo>().unwrap().params;
            (params.mc_org, params.request_uri) = (Some(values[0].into()), Some(values[1].into()));
            let received = decode(
                wire.content_type(),
                wire.bytes(),
                member,
                &policy.clone().strict(),
            )
            .unwrap();
            assert_eq!(
                (&*received, received.key_ids()),
                (&expected, &[member.id()][..])
            );
            assert_eq!(
                text(wire.bytes()).contains("sip:bob") || text(wire.bytes()).contains("sip:carol"),
                policy != Policy::default()
            );
        }
        refused(
            fan_out.seal(&key(), &["a"]),
            InvalidValue,
            "2 values are due",
        );
        refused(
            fan_out.seal(&key(), &["\0", "a"]),
            InvalidValue,
            "XML cannot carry",
        );
        refused(
            fan_out.seal(&key(), &["a", &Peer::client().uri("x")]),
            AlreadyProtected,
            "encrypted already",
        );
    }
    for paths in [
        &["originated-by"][..],
        &["non-acknowledged-user"],
        &["anyExt"],
        &["mc-org", "mcptt-Params/mc-org"],
    ] {
        refused(
            FanOut::new(&template, &Profile::default(), paths),
            InvalidValue,
            "exactly one element",
        );
    }
}

#[test]
fn an_old_key_works_until_it_is_removed() {
    let (old, new) = (
        key(),
        Xpk::new(
            &[2; 16],
            KeyId::new(0x2000_0002),
            "sip:dispatcher7@mcptt.example",
        )
        .unwrap(),
    );
    let mut keys = PeerKeys::from_iter([old.clone(), new.clone()]);
    let used = |key: &Xpk, keys: &PeerKeys| {
        let wire = encode(
            &body_of(ann_on("c").chat_call("g").into_request()),
            &Protection::full(key),
        )
        .unwrap();
        decode(
            wire.content_type(),
            wire.bytes(),
            &std::sync::Arc::new(keys),
            &Policy::default(),
        )
        .map(|received| received.key_id().unwrap())
    };
    assert_eq!(
        (used(&old, &keys).unwrap(), used(&new, &keys).unwrap()),
        (old.id(), new.id())
    );
    keys.remove(old.id()).unwrap();
    refused(used(&old, &keys), UnknownKey, "2bfef3fe");
    used(&new, &keys).unwrap();
}

#[test]
fn the_mikey_part_is_reached_before_the_key_is_known() {
    let i_message: Vec<u8> = (0..=255).collect();
    let wire = encode(
        &body_of(
            ann_on("c")
                .authorisation("SECRET")
                .mikey(&*i_message)
                .into_request(),
        ),
        &Protection::full(&key()),
    )
    .unwrap();
    refused(
        decode(
            wire.content_type(),
            wire.bytes(),
            &PeerKeys::new(),
            &relaxed(),
        ),
        UnknownKey,
        "2bfef3fe",
    );
    let unverified =
        Unverified::parse(wire.content_type(), wire.bytes(), &Limits::default()).unwrap();
    assert_eq!(
        (unverified.mikey().unwrap(), unverified.key_ids().unwrap()),
        (vec![i_message.into()], vec![key().id()])
    );
}
