//! Service authorisation, service settings and migration (7, 7A).

use mcptt_codec::model::poc_settings::{AnswerMode, Entity};
use mcptt_codec::procedure::{Answer, Procedure, Role, Topic, decode_body};
use mcptt_codec::{Policy, Protection, Xpk};

use crate::events::*;
use crate::wire::*;

const TOKEN: &str = "<mcptt-access-token>t0ken</mcptt-access-token>";
const PROFILE: &str = "<selected-user-profile-index>\
    <user-profile-index>4711</user-profile-index></selected-user-profile-index>";
const VISITOR: &str = "sip:alice@partner.secret.example";

fn mikey() -> Text {
    part("application/mikey", "I_MESSAGE")
}

fn entity(client: &str, mode: &str, index: u8, multiplexes: Option<bool>) -> String {
    let multiplex =
        multiplexes.map(|it| format!("<s:multiplex-support>{it}</s:multiplex-support>"));
    format!(
        "<entity id='{client}'>
           <am-settings><answer-mode>{mode}</answer-mode></am-settings>
           <s:selected-user-profile-index><s:user-profile-index>{index}</s:user-profile-index></s:selected-user-profile-index>
           {}
         </entity>",
        multiplex.unwrap_or_default()
    )
}

fn settings(entities: &str) -> Text {
    let xml = format!(
        "<poc-settings xmlns='urn:oma:params:xml:ns:poc:poc-settings' xmlns:s='urn:3gpp:mcsSettings:1.0'>{entities}</poc-settings>"
    );
    part("application/poc-settings+xml", &xml)
}

fn token_and_client() -> Text {
    info(&format!("{TOKEN}{}", alices_client()))
}

fn user_and_client() -> Text {
    info(&(request_uri(ALICE) + &alices_client()))
}

fn migrating() -> Text {
    info(&format!(
        "{TOKEN}{}<anyExt>{PROFILE}</anyExt>",
        request_uri(ALICE)
    ))
}

fn between_systems(item: &str) -> Text {
    let partner = format!("<partner-mcptt-id>{VISITOR}</partner-mcptt-id>");
    info(&format!(
        "{}<anyExt>{partner}{item}</anyExt>",
        request_uri(ALICE)
    ))
}

fn result(is_permitted: bool) -> Text {
    between_systems(&format!(
        "<migration-auth-result>{is_permitted}</migration-auth-result>"
    ))
}

fn more_devices() -> Text {
    info("<anyExt><multiple-devices-ind>true</multiple-devices-ind></anyExt>")
}

/// The body of a third-party REGISTER: the client's own, with these parts.
fn third_party(parts: &[Text]) -> [Text; 1] {
    let (content_type, body) = multipart(parts);
    let request = format!(
        "REGISTER sip:ims.example SIP/2.0\r\nContent-Type: {content_type}\r\nContent-Length: {}\r\n\r\n{body}",
        body.len()
    );
    [part("message/sip", &request)]
}

#[test]
fn c7_2_1_a_register_has_the_tags_the_token_and_the_client() {
    let sent = alice().authorisation("t0ken").into_request();
    assert_request(
        sent,
        "REGISTER",
        &format!("Contact: {TAGS}"),
        &[token_and_client()],
    );
}

#[test]
fn c7_2_1_a_register_carries_the_csk() {
    let sent = alice()
        .authorisation("t0ken")
        .mikey("I_MESSAGE")
        .into_request();
    assert_body(&sent.unwrap(), &[token_and_client(), mikey()]);
}

#[test]
fn c7_3_2_the_server_finds_the_token_in_a_third_party_register() {
    let parts = third_party(&[mikey(), token_and_client()]);
    let request = at("pf", Role::Originating, "REGISTER", "Expires: 600", &parts).unwrap();
    assert_is!(request, Procedure::ServiceAuthorisation { token, client_id, settings: None, .. }
        if token.expose() == "t0ken" && client_id == ALICES_CLIENT);
}

#[test]
fn c7_3_2_the_200_tells_of_a_second_device() {
    let request = at(
        "pf",
        Role::Originating,
        "REGISTER",
        "",
        &third_party(&[token_and_client()]),
    )
    .unwrap();
    assert_body(&request.accept(), &[]);
    assert_body(&request.accept().with_multiple_devices(), &[more_devices()]);
}

#[test]
fn c7_3_2_the_client_learns_of_a_second_device() {
    for (parts, expected) in [(vec![more_devices()], true), (vec![], false)] {
        let (headers, body) = message("", &parts);
        assert_eq!(Answer::of(&headers, &body).has_multiple_devices, expected);
    }
}

#[test]
fn c7_2_2_a_publish_has_the_token_and_all_three_settings() {
    let sent = alice()
        .authorisation("t0ken")
        .settings(AnswerMode::Automatic, Some(2))
        .multiplexing(true);
    let parts = [
        token_and_client(),
        settings(&entity(ALICES_CLIENT, "automatic", 2, Some(true))),
    ];
    let headers = from_client(&publishing("poc-settings", FOR_EVER));
    assert_request(sent.into_request(), "PUBLISH", &headers, &parts);
}

#[test]
fn c7_3_3_the_server_gets_the_settings_with_the_token() {
    let parts = [
        token_and_client(),
        settings(&entity(ALICES_CLIENT, "manual", 2, Some(true))),
    ];
    let headers = from_core(&publishing("poc-settings", FOR_EVER));
    let request = at("pf", Role::Originating, "PUBLISH", &headers, &parts).unwrap();
    assert_is!(request, Procedure::ServiceAuthorisation { token, client_id, settings: Some(it), .. }
        if token.expose() == "t0ken" && client_id == ALICES_CLIENT && it.answer_mode == Some(AnswerMode::Manual)
            && it.selected_user_profile_index == Some(2) && it.multiplex_support == Some(true));
    assert_body(&request.accept().with_multiple_devices(), &[more_devices()]);
}

#[test]
fn c7_2_3_settings_alone_name_the_user_and_have_no_token() {
    let sent = alice()
        .settings(AnswerMode::Manual, Some(3))
        .multiplexing(false);
    let parts = [
        user_and_client(),
        settings(&entity(ALICES_CLIENT, "manual", 3, Some(false))),
    ];
    let headers = from_client(&publishing("poc-settings", FOR_EVER));
    assert_request(sent.into_request(), "PUBLISH", &headers, &parts);
}

#[test]
fn c7_3_4_the_server_recognises_settings_alone() {
    let parts = [
        user_and_client(),
        settings(&entity(ALICES_CLIENT, "automatic", 3, None)),
    ];
    let headers = from_core(&publishing("poc-settings", FOR_EVER));
    let request = at("pf", Role::Originating, "PUBLISH", &headers, &parts).unwrap();
    assert_is!(request, Procedure::Settings { user, settings, .. }
        if user == ALICE && settings.id == ALICES_CLIENT && settings.answer_mode == Some(AnswerMode::Automatic));
}

/// RFC 3903 section 4.5 gives a removal no document.
#[test]
fn c7_2_1a_logging_off_expires_the_settings() {
    let headers = from_client(&publishing("poc-settings", "0"));
    assert_request(
        alice().log_off().into_request(),
        "PUBLISH",
        &headers,
        &[user_and_client()],
    );
}

#[test]
fn c7_3_5_expires_0_is_a_log_off_whatever_the_body() {
    let full = vec![
        user_and_client(),
        settings(&entity(ALICES_CLIENT, "manual", 1, None)),
    ];
    let headers = from_core(&publishing("poc-settings", "0"));
    for parts in [vec![], full] {
        let request = at("pf", Role::Originating, "PUBLISH", &headers, &parts).unwrap();
        assert_is!(request, Procedure::LogOff);
    }
}

#[test]
fn c7_2_4_a_client_subscribes_to_its_settings_or_fetches_them() {
    let subscription = || alice().subscription(&Topic::Settings);
    for (sent, seconds) in [(subscription(), FOR_EVER), (subscription().fetch(), "0")] {
        let headers = from_client(&subscribing("poc-settings", seconds));
        assert_request(sent.into_request(), "SUBSCRIBE", &headers, &[about(ALICE)]);
    }
}

#[test]
fn c7_3_6_1_the_server_recognises_a_subscription_to_settings() {
    let headers = from_core(&subscribing("poc-settings", FOR_EVER));
    let request = at(
        "pf",
        Role::Originating,
        "SUBSCRIBE",
        &headers,
        &[about(ALICE)],
    )
    .unwrap();
    assert_is!(request, Procedure::Subscription { topic: Topic::Settings, target, .. } if target == ALICE);
    assert_eq!(values(&request.accept(), "Expires"), [FOR_EVER]);
}

#[test]
fn c7_3_6_2_the_server_notifies_the_settings() {
    let mut client = Entity::new(ALICES_CLIENT);
    client.answer_mode = Some(AnswerMode::Manual);
    client.selected_user_profile_index = Some(5);
    let sent = server("pf")
        .settings_notification(vec![client])
        .into_request();
    let headers = "Event: poc-settings\nP-Asserted-Identity: <sip:pf.example>";
    assert_request(
        sent,
        "NOTIFY",
        headers,
        &[settings(&entity(ALICES_CLIENT, "manual", 5, None))],
    );
}

#[test]
fn c7_2_4_the_client_reads_each_clients_settings() {
    let both =
        entity(ALICES_CLIENT, "automatic", 1, None) + &entity("urn:uuid:2", "manual", 2, None);
    let notify = at_client(
        &alice(),
        "NOTIFY",
        "Event: poc-settings",
        &[settings(&both)],
    )
    .unwrap();
    assert_is!(notify, Procedure::SettingsNotification(all)
    if all.iter().map(|it| (&*it.id, it.answer_mode.clone(), it.selected_user_profile_index)).eq([
        (ALICES_CLIENT, Some(AnswerMode::Automatic), Some(1)),
        ("urn:uuid:2", Some(AnswerMode::Manual), Some(2)),
    ]));
}

/// Table 7.4.1.2.2-3 has the extensions in the default namespace, though their schema has its own.
#[test]
fn c7_4_1_2_2_the_client_reads_settings_in_the_form_of_the_example() {
    let unprefixed = entity(ALICES_CLIENT, "automatic", 1, Some(true))
        .replace("<s:", "<")
        .replace("</s:", "</");
    let notify = at_client(
        &alice(),
        "NOTIFY",
        "Event: poc-settings",
        &[settings(&unprefixed)],
    )
    .unwrap();
    assert_is!(notify, Procedure::SettingsNotification(all)
        if all[0].selected_user_profile_index == Some(1) && all[0].multiplex_support == Some(true));
}

/// 7A.3.4 has the same steps.
#[test]
fn c7_3_7_a_key_download_has_only_the_mikey_part() {
    let sent = server("pf").key_download("I_MESSAGE").into_request();
    assert_request(
        sent,
        "MESSAGE",
        &from_server("pf", ACCEPT_CONTACT),
        &[mikey()],
    );
}

/// So has 7A.2.2.
#[test]
fn c7_2_5_the_client_recognises_a_key_download() {
    let request = at_client(&alice(), "MESSAGE", &from_server("pf", ""), &[mikey()]).unwrap();
    assert_is!(request, Procedure::KeyDownload);
    let key = request.body().part("application/mikey").unwrap();
    assert_eq!(key.bytes(), Some(&b"I_MESSAGE"[..]));
}

#[test]
fn c7a_2_1_a_migration_names_the_user_and_the_profile_but_no_client() {
    let sent = alice().migration("t0ken", 4711).into_request();
    assert_request(
        sent,
        "REGISTER",
        &format!("Contact: {TAGS}"),
        &[migrating()],
    );
}

fn csk() -> Xpk {
    Xpk::new(&[9; 16], 0x2000_0002.into(), "sip:pf.example").unwrap()
}

#[test]
fn c7a_2_1_the_profile_index_is_encrypted_and_opens_again() {
    let register = alice().migration("t0ken", 4711).into_request().unwrap();
    let (headers, bytes) = register.encode(&Protection::full(&csk())).unwrap();
    let text = String::from_utf8_lossy(&bytes);
    assert!(
        text.contains(r#"<selected-user-profile-index type="Encrypted"><EncryptedData "#),
        "{text}"
    );
    assert!(
        !text.contains(">4711<") && !text.contains("<user-profile-index"),
        "{text}"
    );

    let body = decode_body(&headers, &bytes, &csk(), &Policy::default().strict()).unwrap();
    let request = server("pf").receive(Role::Originating, "REGISTER", &headers, body.into_inner());
    let request = request.unwrap();
    assert_is!(
        request,
        Procedure::MigrationAuthorisation { profile: 4711, .. }
    );
}

#[test]
fn c7_2_3_the_profile_index_of_the_settings_stays_in_clear() {
    let publish = alice()
        .settings(AnswerMode::Manual, Some(4711))
        .into_request()
        .unwrap();
    let (_, bytes) = publish.encode(&Protection::full(&csk())).unwrap();
    assert!(String::from_utf8_lossy(&bytes).contains("user-profile-index>4711</"));
}

#[test]
fn c7a_3_3_the_partner_accepts_a_register_with_no_client_id() {
    let request = at(
        "partner",
        Role::Originating,
        "REGISTER",
        "",
        &third_party(&[migrating()]),
    )
    .unwrap();
    assert_is!(request, Procedure::MigrationAuthorisation { token, user, profile: 4711, .. }
        if token.expose() == "t0ken" && user == ALICE);
    assert_eq!(request.objections().count(), 0);
}

#[test]
fn c7a_3_3_the_partner_asks_the_primary_system() {
    let sent = server("partner")
        .migration_request(ALICE, VISITOR, 4711)
        .into_request();
    assert_request(
        sent,
        "MESSAGE",
        &from_server("partner", ACCEPT_CONTACT),
        &[between_systems(PROFILE)],
    );
}

#[test]
fn c7a_6_1_the_primary_system_recognises_the_question() {
    let request = at(
        "primary",
        Role::Terminating,
        "MESSAGE",
        "",
        &[between_systems(PROFILE)],
    )
    .unwrap();
    assert_is!(request, Procedure::Migration { user, partner_id, profile: Some(4711), is_permitted: None, .. }
        if user == ALICE && partner_id == VISITOR);
}

#[test]
fn c7a_6_1_the_primary_system_permits_the_migration() {
    let sent = server("primary")
        .migration_result(ALICE, VISITOR, true)
        .into_request();
    assert_request(
        sent,
        "MESSAGE",
        &from_server("primary", ACCEPT_CONTACT),
        &[result(true)],
    );
}

#[test]
fn c7a_3_5_the_partner_reads_either_result() {
    for expected in [true, false] {
        let request = at(
            "partner",
            Role::Terminating,
            "MESSAGE",
            "",
            &[result(expected)],
        )
        .unwrap();
        assert_is!(request, Procedure::Migration { user, partner_id, profile: None, is_permitted, .. }
            if user == ALICE && partner_id == VISITOR && *is_permitted == Some(expected));
    }
}
