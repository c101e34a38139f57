//! Each element of TS 24.379 F.1.3 item 1 is encrypted in the form of item 3.

use mcptt_codec::model::McpttInfo;
use mcptt_codec::{Message, Policy, Profile, Protection, Release, encode};

use crate::common::*;
use crate::peer::{INFO, MULTIPART, Peer};

fn assert_encrypted(name: &str, sent: &[u8]) {
    let form = format!("<{name} type=\"Encrypted\"><EncryptedData ");
    assert!(text(sent).contains(&form), "{}", text(sent));
}

#[test]
fn the_three_indicators_are_encrypted_on_both_paths() {
    let wrapped = |name| EMERGENCY.replace("emergency-ind", name);
    let in_any_ext = |member: &str| info(&format!("<anyExt>{member}</anyExt>"));
    for (name, xml) in [
        (
            "multiple-devices-ind",
            in_any_ext(&wrapped("multiple-devices-ind")),
        ),
        (
            "multiple-devices-ind",
            info(&wrapped("multiple-devices-ind")).replace("mcptt", "mcvideo"),
        ),
        (
            "migration-auth-result",
            in_any_ext(&wrapped("migration-auth-result")),
        ),
        (
            "group-geo-area-ind",
            in_any_ext("<group-geo-area-ind>true</group-geo-area-ind>"),
        ),
    ] {
        let body = read_clear(&xml).unwrap();
        let wire = encode(&body, &Protection::full(&key())).unwrap();
        assert_encrypted(name, wire.bytes());
        assert_eq!(*receive_wire(&wire, &key()), *body);

        let protected = protect(&xml).unwrap();
        assert_encrypted(name, &protected);
        assert_eq!(*receive_message(protected).unwrap(), *body);
    }
    let misspelt = protect(info(&wrapped("migration-autho-result"))).unwrap();
    assert_encrypted("migration-autho-result", &misspelt);
}

#[test]
fn they_are_still_accepted_in_clear() {
    let xml = info(&format!(
        "<anyExt><group-geo-area-ind type='Normal'>true</group-geo-area-ind>{}</anyExt>",
        EMERGENCY.replace("emergency-ind", "multiple-devices-ind")
    ));
    let message = Peer::client().signed(&[(INFO, xml)]);
    let body = mcptt_codec::decode(MULTIPART, &message, &key(), &Policy::default().strict());
    let mut expected = McpttInfo::default();
    expected.params.group_geo_area_ind = Some(true);
    expected.params.multiple_devices_ind = Some(true);
    assert_eq!(body.unwrap().get(), Some(&expected));
}

/// TS 24.379 7A.2.1 adds this item to those of F.1.3.
#[test]
fn the_profile_index_is_encrypted_on_both_paths_and_accepted_in_clear() {
    let name = "selected-user-profile-index";
    let xml = info(&format!(
        "<anyExt><{name}><user-profile-index>3</user-profile-index></{name}></anyExt>"
    ));
    let body = read_clear(&xml).unwrap();
    let wire = encode(&body, &Protection::full(&key())).unwrap();
    assert_encrypted(name, wire.bytes());
    assert_eq!(*receive_wire(&wire, &key()), *body);

    let protected = protect(&xml).unwrap();
    assert_encrypted(name, &protected);
    assert_eq!(*receive_message(protected).unwrap(), *body);

    let in_clear = Peer::client().signed(&[(INFO, xml)]);
    let read = mcptt_codec::decode(MULTIPART, &in_clear, &key(), &Policy::default().strict());
    assert_eq!(read.unwrap().get::<McpttInfo>(), body.get());
}

#[test]
fn a_bare_associated_group_is_protected_as_encode_writes_it() {
    let protected = protect(case("no-type-attribute.mime")).unwrap();
    assert_encrypted("associated-group-id", &protected);
    let written =
        "<associated-group-id type=\"Normal\"><mcpttURI>sip:g@x</mcpttURI></associated-group-id>";
    assert!(text(&open(protected).unwrap()).contains(written));

    let prefixed = format!(
        "<m:mcpttinfo xmlns:m='{INFO_NAMESPACE}'><m:mcptt-Params>\
         <m:associated-group-id>sip:g@x</m:associated-group-id></m:mcptt-Params></m:mcpttinfo>"
    );
    let opened = open(protect(prefixed).unwrap()).unwrap();
    assert!(text(&opened).contains("type=\"Normal\"><m:mcpttURI>sip:g@x</m:mcpttURI></m:"));
}

#[test]
fn for_a_release_that_has_it_bare_it_stays_so() {
    let older = Profile::default().with_release(Release::V18_8);
    let older = older.also_encrypt("associated-group-id").unwrap();
    let clear = case("no-type-attribute.mime");
    let protected = Message::parse(&clear)
        .unwrap()
        .protect(&Protection::new(&key(), &older));
    let opened = open(protected.unwrap()).unwrap();
    assert!(text(&opened).contains("<associated-group-id>sip:g@x</associated-group-id>"));
}
