//! Keys for many: from a group management server to its members' media.

use mcptt_codec::ErrorKind::*;
use mcptt_codec::mikey::{GktpDocument, GroupKeys, KeyParameters, Recipient, ReplayGuard};
use mcptt_codec::model::gktp::RegroupedPayloads;
use mcptt_codec::{Body, Protection, encode};

use super::*;
use crate::common::*;

pub const GROUP: &str = "sip:fire/north@mcptt.example";
pub const ROOT: &str = "https://gms.mcptt.example/";
const DAY: Duration = Duration::from_secs(86_400);

pub fn gmk(parameters: KeyParameters) -> Key {
    SERVER_KEYS
        .generate(Purpose::Gmk, &parameters, now())
        .unwrap()
}

pub fn document<'k>(keys: impl IntoIterator<Item = &'k Key>) -> GktpDocument {
    SERVER_KEYS.gktp_document(GROUP, keys, USER, now()).unwrap()
}

/// What the member has of the NOTIFY, once it has crossed the wire.
fn notified(document: &GktpDocument, terms: &Terms<'_>) -> GroupKeys {
    let body = Body::new().with(document.to_xcap_diff(ROOT));
    let wire = encode(&body, &Protection::full(&key())).unwrap();
    assert!(!text(wire.bytes()).contains("fire"));
    CLIENT_KEYS
        .group_keys(&receive_wire(&wire, &key()), SERVER, terms)
        .unwrap()
}

fn ids(keys: &GroupKeys) -> Vec<mcptt_codec::KeyId> {
    keys.keys.iter().map(|it| it.key.id()).collect()
}

#[test]
fn two_members_get_one_gmk_under_different_guk_ids_and_hear_each_other() {
    let gmk = gmk(KeyParameters::default());
    let [to_user, to_server] =
        [USER, SERVER].map(|member| SERVER_KEYS.share(&gmk, member, now()).unwrap());
    assert_ne!(to_user.claimed_id(), to_server.claimed_id());
    let talker = CLIENT_KEYS
        .receive(&to_user, Purpose::Gmk, SERVER, &terms())
        .unwrap();
    let listener = SERVER_KEYS
        .receive(&to_server, Purpose::Gmk, SERVER, &terms())
        .unwrap();

    let stream = listener.srtp_of(USER, 4).unwrap();
    assert_eq!(
        (stream.key.clone(), stream.salt.clone()),
        talker.srtp_master(4)
    );
    assert_ne!(listener.srtp_master(4), talker.srtp_master(4));
    assert_eq!(
        stream.mki,
        [gmk.id(), to_user.claimed_id()]
            .map(|id| id.get().to_be_bytes())
            .concat()
    );
    assert_eq!(listener.srtp_for_mki(&stream.mki, 4).as_ref(), Ok(&stream));
    for other in [&stream.mki[..4], &stream.mki[1..], &[0; 8], &[]] {
        refused(listener.srtp_for_mki(other, 4), UnknownKey, "MKI");
    }
}

#[test]
fn any_other_key_has_its_own_id_for_all_and_that_is_its_mki() {
    for (purpose, tag) in [(Purpose::Mkfc, 4), (Purpose::Mscck, 5), (Purpose::Musik, 6)] {
        let key = SERVER_KEYS
            .generate(purpose, &KeyParameters::default(), now())
            .unwrap();
        let message = SERVER_KEYS.share(&key, USER, now()).unwrap();
        assert_eq!(
            (message.claimed_id(), key.id().get() >> 28),
            (key.id(), tag)
        );
        let received = CLIENT_KEYS
            .receive(&message, purpose, SERVER, &terms())
            .unwrap();
        assert_eq!(
            received.srtp_for_mki(&key.id().get().to_be_bytes(), 7),
            key.srtp_of(SERVER, 7)
        );
    }
}

#[test]
fn a_notify_gives_its_keys_however_old_and_however_often() {
    let today = gmk(KeyParameters::default().with_groups([GROUP]));
    let tomorrow = gmk(KeyParameters::default().with_activation(now() + DAY));
    let mkfc = SERVER_KEYS
        .generate(Purpose::Mkfc, &KeyParameters::default(), now())
        .unwrap();
    let document = document([&tomorrow, &today, &mkfc]);
    let guard = ReplayGuard::new(10);
    for later in [now() + DAY / 2, now() + 2 * DAY] {
        let keys = notified(&document, &Terms::at(later, WINDOW).guarded_by(&guard));
        assert_eq!(ids(&keys), [tomorrow.id(), today.id(), mkfc.id()]);
        assert!(keys.keys.iter().all(|it| it.group == GROUP) && keys.refused.is_empty());
        let active = |time| keys.active(GROUP, time).map(|key| key.expose().to_vec());
        assert_eq!(active(now()).unwrap(), today.expose());
        assert_eq!(active(now() + DAY).unwrap(), tomorrow.expose());
        assert_eq!(keys.active("sip:other@mcptt.example", now()), None);
    }
}

#[test]
fn a_revoked_or_expired_key_is_named_and_costs_no_other() {
    let [old, new] = [(); 2].map(|()| gmk(KeyParameters::default()));
    let brief = gmk(KeyParameters::default()
        .with_activation(now() - DAY)
        .with_expiry(now() + DAY));
    let mut document = document([&old.revoked(), &brief, &new]);
    // The revocation stands even beside an older copy.
    let stale = self::document([&old])
        .list_service
        .gktps
        .gmk_gktps
        .unwrap()
        .payloads;
    document
        .list_service
        .gktps
        .gmk_gktps
        .as_mut()
        .unwrap()
        .payloads
        .extend(stale);

    let keys = notified(&document, &Terms::at(now() + DAY, WINDOW));
    assert_eq!(
        (ids(&keys), &keys.revoked),
        (vec![new.id()], &vec![old.id()])
    );
    assert_eq!(
        Vec::from_iter(keys.refused.iter().map(|it| (it.kind(), it.key_id()))),
        [(Expired, Some(brief.id()))]
    );
}

#[test]
fn a_key_from_another_server_or_for_another_group_or_with_a_taken_id_is_refused() {
    let own = gmk(KeyParameters::default().with_groups([GROUP]));
    let mut moved = document([&own]);
    moved.list_service.uri = "sip:police@mcptt.example".into();
    let forged = CLIENT_KEYS
        .gktp_document(GROUP, [&own], USER, now())
        .unwrap();
    for (document, cause) in [(moved, "other groups"), (forged, "another sender")] {
        let keys = notified(&document, &terms());
        assert!(
            keys.keys.is_empty() && keys.refused[0].to_string().contains(cause),
            "{keys:?}"
        );
    }

    let twin = SERVER_KEYS
        .send_given(Purpose::Gmk, (own.id(), &[9; 16]), USER, now())
        .unwrap();
    let mut document = document([&own]);
    let payloads = &mut document
        .list_service
        .gktps
        .gmk_gktps
        .as_mut()
        .unwrap()
        .payloads;
    payloads.push(mcptt_codec::model::gktp::KeyPayload::new(
        "2",
        crate::wolfcrypt::hex(twin.as_bytes()),
    ));
    let keys = notified(&document, &terms());
    assert_eq!((keys.keys.len(), keys.refused[0].kind()), (1, Conflict));
}

#[test]
fn a_temporary_groups_key_is_not_its_constituents() {
    const TEMPORARY: &str = "sip:incident@mcptt.example";
    let key = gmk(KeyParameters::default());
    let mut document = document([&key]);
    let list = document.list_service.gktps.gmk_gktps.as_mut().unwrap();
    let mut regrouped = RegroupedPayloads::new(TEMPORARY);
    regrouped.payloads = std::mem::take(&mut list.payloads);
    list.regrouped.push(regrouped);
    let keys = notified(&document, &terms());
    assert_eq!(
        [GROUP, TEMPORARY].map(|it| keys.active(it, now()).map(Key::id)),
        [None, Some(key.id())]
    );
}

/// RFC 5874 section 3.
#[test]
fn a_patch_may_hold_one_payload_or_the_whole_document() {
    let key = gmk(KeyParameters::default());
    let document = document([&key]);
    let whole = document.to_xml().unwrap();
    assert_eq!(
        GktpDocument::from_xml(whole.as_bytes()).as_ref(),
        Ok(&document)
    );
    let hex = &document
        .list_service
        .gktps
        .gmk_gktps
        .as_ref()
        .unwrap()
        .payloads[0]
        .hex;
    let one = format!("<GKTP xmlns='urn:3gpp:ns:mcpttGKTP:1.0' id='1'>{hex}</GKTP>");
    for (patch, temporary) in [
        (
            format!(
                "<replace sel='*'>{}</replace>",
                &whole[whole.find("<group").unwrap()..]
            ),
            None,
        ),
        (format!("<add sel='*/*/*/*'>{one}</add>"), None),
        (
            format!("<add sel='*/*/*/*/*[@temporary-MCPTT-group-ID=\"sip:t@x\"]'>{one}</add>"),
            Some("sip:t@x".into()),
        ),
    ] {
        let notify = read_clear(format!(
            "<xcap-diff xmlns='urn:ietf:params:xml:ns:xcap-diff' xcap-root='{ROOT}'>\
            <document sel='org.3gpp.MCPTT-GKTP/global/byGroupID/sip:g%40x'>{patch}</document></xcap-diff>"
        ));
        let keys = CLIENT_KEYS
            .group_keys(&notify.unwrap(), SERVER, &terms())
            .unwrap()
            .keys;
        assert_eq!(
            (
                keys[0].key.id(),
                keys[0].group.as_str(),
                &keys[0].temporary_group
            ),
            (key.id(), "sip:g@x", &temporary)
        );
    }
}

#[test]
fn a_wrong_call_says_what_is_wrong() {
    let none = KeyParameters::default();
    refused(
        CLIENT_KEYS.group_keys(&Body::new(), SERVER, &terms()),
        MissingValue,
        "xcap-diff",
    );
    refused(
        GktpDocument::from_xml(info("").as_bytes()),
        UnexpectedRoot,
        "`group`",
    );
    refused(
        SERVER_KEYS.generate(Purpose::Pck, &none, now()),
        InvalidKey,
        "use `send`",
    );
    let key = gmk(none.clone().with_groups([GROUP]));
    refused(
        SERVER_KEYS.share(&key, Recipient::from(USER).with_parameters(&none), now()),
        InvalidKey,
        "was made with",
    );
    refused(
        SERVER_KEYS.gktp_document("sip:g@x", [&key], USER, now()),
        InvalidKey,
        "other groups",
    );
    refused(
        SERVER_KEYS.gktp_document(GROUP, [&key, &key], USER, now()),
        InvalidKey,
        "twice",
    );
    refused(
        SERVER_KEYS.gktp_document(GROUP, [&key, &gmk(none.clone())], USER, now()),
        InvalidKey,
        "same activation",
    );
    refused(key.revoked().srtp_of(USER, 4), Revoked, "GMK");
    let musik = SERVER_KEYS.generate(Purpose::Musik, &none, now()).unwrap();
    refused(
        SERVER_KEYS.gktp_document(GROUP, [&musik], USER, now()),
        InvalidKey,
        "no MuSiK",
    );
}

#[test]
fn after_a_rekey_members_talk_under_the_newer_key_whatever_the_order() {
    let later = now() + Duration::from_secs(3600);
    let [old, new] = [now(), later].map(|time| {
        SERVER_KEYS
            .generate(Purpose::Gmk, &KeyParameters::default(), time)
            .unwrap()
    });
    for keys in [[&old, &new], [&new, &old]] {
        let keys = notified(
            &SERVER_KEYS.gktp_document(GROUP, keys, USER, later).unwrap(),
            &terms(),
        );
        assert_eq!(
            keys.active(&GROUP.replace("mcptt", "MCPTT"), later)
                .map(Key::id),
            Some(new.id())
        );
    }
}

#[test]
fn a_long_name_is_not_copied_for_each_payload() {
    let mut document = document([]);
    let mut regrouped = RegroupedPayloads::new("g".repeat(100_000));
    regrouped.payloads = vec![mcptt_codec::model::gktp::KeyPayload::new("1", ""); 1000];
    document
        .list_service
        .gktps
        .gmk_gktps
        .get_or_insert_default()
        .regrouped
        .push(regrouped);
    let (client, notify) = (&*CLIENT_KEYS, Body::new().with(document.to_xcap_diff(ROOT)));
    let used = allocation_counter::measure(|| {
        let keys = client.group_keys(&notify, SERVER, &terms()).unwrap();
        assert_eq!(
            (keys.refused.len(), keys.refused[0].kind()),
            (1000, LimitExceeded)
        );
    });
    assert!(used.bytes_total < 2_000_000, "{used:?}");
}
