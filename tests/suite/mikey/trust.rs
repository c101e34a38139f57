//! Loading key sets; key periods, identity forms and more than one KMS.

use mcptt_codec::ErrorKind::*;
use mcptt_codec::mikey::{IdentityForm, Purpose, Recipient};
use mcptt_codec::model::kms::{KmsDomainList, KmsError};

use super::*;
use crate::common::*;

const MONTH: Duration = Duration::from_secs(2_592_000);

type Change = fn(&mut KmsCertificate, &mut KmsKeySet);

fn changed(change: Change) -> Result<Keychain, mcptt_codec::Error> {
    let (mut certificate, mut issued) = (response("certificate"), response("server"));
    change(certificate_in(&mut certificate), key_set_in(&mut issued));
    Keychain::new(SERVER, [&issued, &certificate])
}

#[test]
fn a_key_set_is_validated_when_it_is_loaded() {
    let cases: [(Change, &str); 12] = [
        (
            |_, set| set.rsk = key_set_in(&mut response("dispatcher7")).rsk.clone(),
            "its RSK does not fit",
        ),
        (
            |_, set| set.ssk = key_set_in(&mut response("dispatcher7")).ssk.clone(),
            "its SSK and PVT do not fit",
        ),
        (|_, set| set.period_number += 1, "its UserID is not the UID"),
        (
            |_, set| set.user_uri = USER.into(),
            "no key set for this identity",
        ),
        (
            |_, set| set.kms_uri = "kms.other.example".into(),
            "has no certificate",
        ),
        (|_, set| set.revoked = Some(true), "revoked"),
        (|kms, _| kms.revoked = Some(true), "revoked"),
        (|kms, _| kms.key_period = 0, "UserKeyPeriod is 0"),
        (|kms, _| kms.parameter_set = Some(2), "ParameterSet"),
        (|kms, _| kms.user_id_format = "1".into(), "UserIdFormat"),
        (
            |kms, _| kms.encryption_key.replace_range(10..18, "00000000"),
            "PubEncKey",
        ),
        (
            |kms, _| kms.authentication_key.replace_range(10..18, "00000000"),
            "PubAuthKey",
        ),
    ];
    for (change, cause) in cases {
        refused(changed(change), InvalidKey, cause);
    }
    let mut refusal = response("certificate");
    refusal.error = Some(KmsError::new(403, "no"));
    refused(
        Keychain::new(SERVER, [&refusal]),
        InvalidKey,
        "with code 403",
    );
}

#[test]
fn a_revocation_in_any_response_holds_whatever_the_order() {
    let (certificate, issued) = (response("certificate"), response("server"));
    let (mut revoked_certificate, mut revoked_set) = (certificate.clone(), issued.clone());
    certificate_in(&mut revoked_certificate).revoked = Some(true);
    let notice = key_set_in(&mut revoked_set);
    (notice.revoked, notice.rsk) = (Some(true), mcptt_codec::model::Secret::new(&[]));
    for revoked in [&revoked_certificate, &revoked_set] {
        refused(
            Keychain::new(SERVER, [revoked, &certificate, &issued]),
            InvalidKey,
            "revoked",
        );
        refused(
            Keychain::new(SERVER, [&certificate, &issued, revoked]),
            InvalidKey,
            "revoked",
        );
    }
}

#[test]
fn keys_are_used_only_while_they_are_valid() {
    let changes: [Change; 2] = [
        |kms, _| kms.valid_to = "2026-10-21T07:59:59".parse().ok(),
        |_, set| set.valid_from = "2026-10-21T08:00:01Z".parse().ok(),
    ];
    for keychain in changes.map(|change| changed(change).unwrap()) {
        refused(
            keychain.receive_upload(&saved_upload(), &terms()),
            UnknownKey,
            "no key set is valid",
        );
        refused(
            keychain.send(Purpose::Pck, USER, now()),
            UnknownKey,
            "no key set is valid",
        );
    }
}

#[test]
fn the_newer_copy_of_a_certificate_counts_and_no_switch_revives_an_expired_one() {
    let (open, mut expired, issued) = (
        response("certificate"),
        response("certificate"),
        response("server"),
    );
    expired.time = "2099-01-01T00:00:00Z".parse().unwrap();
    certificate_in(&mut expired).valid_to = "2020-01-01T00:00:00Z".parse().ok();
    for responses in [[&open, &expired, &issued], [&expired, &open, &issued]] {
        let outcome = Keychain::new(SERVER, responses)
            .unwrap()
            .receive_upload(&saved_upload(), &terms().allow_other_periods());
        refused(outcome, UnknownKey, "ValidTo");
    }
}

#[test]
fn a_partner_kms_cannot_pose_as_the_home_server_or_draw_its_keys() {
    let partner = LabKms::generate("kms.partner.example").unwrap();
    let (mut home, mut foreign) = (response("certificate"), partner.certificate(now()).unwrap());
    let impostor = Keychain::new(
        SERVER,
        [&foreign, &home, &partner.issue(SERVER, now()).unwrap()],
    )
    .unwrap();
    let (_, download) = impostor
        .send(
            Purpose::CskDownload,
            Recipient::served_by(USER, "kms.mcptt.example"),
            now(),
        )
        .unwrap();
    let client = |home: &KmsResponse, foreign: &KmsResponse| {
        Keychain::new(USER, [home, foreign, &response("dispatcher7")]).unwrap()
    };
    let receive =
        |client: &Keychain| client.receive(&download, Purpose::CskDownload, SERVER, &terms());
    let allowed = |client: Keychain| {
        client
            .allow_unlisted_domains("kms.partner.example")
            .unwrap()
    };
    refused(
        receive(&client(&home, &foreign)),
        Unauthentic,
        "does not serve",
    );
    assert_eq!(
        receive(&allowed(client(&home, &foreign)))
            .unwrap()
            .sender_kms(),
        "kms.partner.example"
    );

    let (mut parent, mut withdrawn) = (foreign.clone(), foreign.clone());
    certificate_in(&mut parent).domain_list = Some(KmsDomainList::new(["example"]));
    refused(
        receive(&client(&home, &parent)),
        Unauthentic,
        "does not serve",
    );
    // The users of a revoked KMS do not fall to one that may vouch for the unlisted.
    let third = certificate_in(&mut withdrawn);
    (third.kms_uri, third.revoked) = ("kms.third.example".into(), Some(true));
    third.domain_list = Some(KmsDomainList::new(["mcptt.example"]));
    let keychain = Keychain::new(
        USER,
        [&home, &foreign, &withdrawn, &response("dispatcher7")],
    );
    refused(
        receive(&allowed(keychain.unwrap())),
        Unauthentic,
        "does not serve",
    );

    for certificate in [&mut home, &mut foreign] {
        certificate_in(certificate).domain_list = Some(KmsDomainList::new(["mcptt.example"]));
    }
    let tied = allowed(client(&home, &foreign));
    refused(receive(&tied), Unauthentic, "does not serve");
    let (_, upload) = tied.send(Purpose::CskUpload, SERVER, now()).unwrap();
    assert!(SERVER_KEYS.receive_upload(&upload, &terms()).is_ok());

    let revoked = certificate_in(&mut foreign);
    (revoked.revoked, revoked.domain_list) =
        (Some(true), Some(KmsDomainList::new(["partner.example"])));
    refused(
        client(&home, &foreign).send(Purpose::Pck, "sip:bob@partner.example", now()),
        UnknownKey,
        "revoked",
    );
}

#[test]
fn a_server_with_two_periods_takes_each_message_under_its_own() {
    let (kms, later) = (lab(), now() + MONTH);
    let responses = [
        response("certificate"),
        response("server"),
        kms.issue(SERVER, later).unwrap(),
    ];
    let server = Keychain::new(SERVER, &responses).unwrap();
    let (key, message) = kms
        .keychain(USER, later)
        .unwrap()
        .send(Purpose::CskUpload, SERVER, later)
        .unwrap();
    assert_eq!(
        server
            .receive_upload(&message, &Terms::at(later, WINDOW))
            .unwrap()
            .expose(),
        key.expose()
    );
    assert!(server.receive_upload(&saved_upload(), &terms()).is_ok());
    refused(
        SERVER_KEYS.receive_upload(&message, &Terms::at(later, WINDOW)),
        UnknownKey,
        "key period 1544",
    );
    refused(
        CLIENT_KEYS.send(Purpose::CskUpload, SERVER, later),
        UnknownKey,
        "those held are [1543]",
    );
}

#[test]
fn the_identity_form_is_found_from_ones_own_keys_and_never_from_a_message() {
    for form in [IdentityForm::Base64, IdentityForm::Hex] {
        let keychain = lab()
            .with_identity_form(form)
            .keychain(SERVER, now())
            .unwrap();
        let (key, message) = keychain.send(Purpose::CskUpload, SERVER, now()).unwrap();
        assert_eq!(
            keychain
                .receive_upload(&message, &terms())
                .unwrap()
                .expose(),
            key.expose()
        );
        refused(
            SERVER_KEYS.receive_upload(&message, &terms()),
            Unauthentic,
            "does not verify",
        );
    }
}

#[test]
fn another_kms_is_trusted_by_its_certificate_and_only_for_its_domains() {
    const VISITOR: &str = "sip:bob@north.rail.example";
    let rail = LabKms::generate("kms.rail.example")
        .unwrap()
        .with_identity_form(IdentityForm::Hex);
    let rail = rail.with_key_periods(604_800.try_into().unwrap(), 77);
    let (home, mut foreign) = (response("certificate"), rail.certificate(now()).unwrap());
    let visitor = Keychain::new(
        VISITOR,
        [&foreign, &home, &rail.issue(VISITOR, now()).unwrap()],
    )
    .unwrap();
    let visitor = visitor.allow_unlisted_domains("kms.mcptt.example").unwrap();
    let (key, upload) = visitor
        .send(
            Purpose::CskUpload,
            Recipient::served_by(SERVER, "kms.mcptt.example"),
            now(),
        )
        .unwrap();
    refused(
        SERVER_KEYS.receive_upload(&upload, &terms()),
        UnknownKey,
        "unknown KMS",
    );

    let mut server_for = |domain: &str| {
        certificate_in(&mut foreign).domain_list = Some(KmsDomainList::new([domain]));
        let keychain = Keychain::new(SERVER, [&home, &foreign, &response("server")]).unwrap();
        keychain
            .with_identity_form("kms.rail.example", IdentityForm::Hex)
            .unwrap()
    };
    refused(
        server_for("ail.example").receive_upload(&upload, &terms()),
        Unauthentic,
        "does not serve",
    );
    let server = server_for("Rail.example");
    let received = server.receive_upload(&upload, &terms()).unwrap();
    assert_eq!(
        (received.expose(), received.sender_kms()),
        (key.expose(), "kms.rail.example")
    );
    let (key, download) = server.send(Purpose::CskDownload, VISITOR, now()).unwrap();
    assert_eq!(
        visitor
            .receive(&download, Purpose::CskDownload, SERVER, &terms())
            .unwrap()
            .expose(),
        key.expose()
    );
}
