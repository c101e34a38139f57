//! Certificates and key sets that are replaced, revoked, moved or unusable.

use mcptt_codec::ErrorKind::*;
use mcptt_codec::mikey::Recipient;
use mcptt_codec::model::kms::KmsDomainList;

use super::*;
use crate::common::*;

const HOME: &str = "kms.mcptt.example";
const BOB: &str = "sip:bob@north.rail.example";
const MONTH: Duration = Duration::from_secs(2_592_000);

fn certificate(kms: &LabKms, domain: &str) -> KmsResponse {
    let mut response = kms.certificate(now()).unwrap();
    certificate_in(&mut response).domain_list = Some(KmsDomainList::new([domain]));
    response
}

/// From `sender`, a user of `kms`, to the server under the certificate `home`.
fn upload(kms: &LabKms, sender: &str, home: &KmsResponse) -> IMessage {
    let own = [
        kms.certificate(now()).unwrap(),
        kms.issue(sender, now()).unwrap(),
    ];
    let keychain = Keychain::new(sender, own.iter().chain([home])).unwrap();
    keychain
        .send(
            Purpose::CskUpload,
            Recipient::served_by(SERVER, HOME),
            now(),
        )
        .unwrap()
        .1
}

fn server_with<'r>(more: impl IntoIterator<Item = &'r KmsResponse>) -> Keychain {
    let own = [response("certificate"), response("server")];
    Keychain::new(
        SERVER,
        more.into_iter()
            .cloned()
            .chain(own)
            .collect::<Vec<_>>()
            .iter(),
    )
    .unwrap()
}

#[test]
fn a_partner_that_lists_the_home_domain_neither_signs_for_it_nor_gets_its_keys() {
    let partner = LabKms::generate("kms.partner.example").unwrap();
    let server = server_with([&certificate(&partner, "mcptt.example")]);
    let server = server
        .allow_unlisted_domains("kms.partner.example")
        .unwrap();
    for sender in [USER, "sip:a@x.mcptt.example", "sip:a@%6dcptt.example"] {
        let forged = upload(&partner, sender, &response("certificate"));
        refused(
            server.receive_upload(&forged, &terms()),
            Unauthentic,
            "does not serve",
        );
    }
    let (key, message) = server.send(Purpose::CskDownload, USER, now()).unwrap();
    assert_eq!(
        CLIENT_KEYS.receive(&message, Purpose::CskDownload, SERVER, &terms()),
        Ok(key)
    );
}

#[test]
fn a_certificate_with_the_same_cert_uri_replaces_the_old_one() {
    let [old, new] = ["old", "new"].map(|name| {
        KmsResponse::from_xml(testdata(&format!("keys/kms-cert-{name}.xml")).as_bytes()).unwrap()
    });
    let issued = response("dispatcher7");
    assert!(Keychain::new(USER, [&old, &issued]).is_ok());
    for responses in [[&old, &new, &issued], [&new, &old, &issued]] {
        refused(Keychain::new(USER, responses), InvalidKey, "replaced");
    }
}

#[test]
fn with_two_usable_key_sets_a_partners_user_is_heard_under_either() {
    let [rail, renewed] = ["kms.rail.example", HOME].map(|uri| LabKms::generate(uri).unwrap());
    let homes = [response("certificate"), renewed.certificate(now()).unwrap()];
    let server = server_with([
        &certificate(&rail, "rail.example"),
        &homes[1],
        &renewed.issue(SERVER, now()).unwrap(),
    ]);
    for home in &homes {
        assert_eq!(
            server
                .receive_upload(&upload(&rail, BOB, home), &terms())
                .unwrap()
                .sender(),
            BOB
        );
    }
}

#[test]
fn an_expired_certificate_claims_nothing() {
    let [former, rail] =
        ["kms.former.example", "kms.rail.example"].map(|uri| LabKms::generate(uri).unwrap());
    let mut expired = certificate(&former, "north.rail.example");
    certificate_in(&mut expired).valid_to = "2026-01-01T00:00:00Z".parse().ok();
    for domain in ["north.rail.example", "rail.example"] {
        let server = server_with([&expired, &certificate(&rail, domain)]);
        assert!(
            server
                .receive_upload(&upload(&rail, BOB, &response("certificate")), &terms())
                .is_ok()
        );
        let (_, message) = server.send(Purpose::Pck, BOB, now()).unwrap();
        assert!(rail.keychain(BOB, now()).unwrap().is_receiver_of(&message));
    }
}

#[test]
fn what_replaces_a_revoked_certificate_and_key_set_works_in_the_same_period() {
    let renewed = LabKms::generate(HOME).unwrap();
    for cert_uri in [None, Some("cert1.kms".into())] {
        let mut certificates = [response("certificate"), renewed.certificate(now()).unwrap()];
        let mut issued = [response("server"), renewed.issue(SERVER, now()).unwrap()];
        for response in certificates.iter_mut().chain(&mut issued) {
            response.time = "2026-10-21T08:00:00Z".parse().unwrap();
        }
        certificates
            .iter_mut()
            .for_each(|it| certificate_in(it).cert_uri.clone_from(&cert_uri));
        certificate_in(&mut certificates[0]).revoked = Some(true);
        key_set_in(&mut issued[0]).revoked = Some(true);

        // The same answers, fetched again.
        let mut again = [certificates.clone(), issued.clone()].concat();
        again
            .iter_mut()
            .for_each(|it| it.time = "2026-10-21T08:01:00Z".parse().unwrap());
        assert!(Keychain::new(SERVER, certificates.iter().chain(&issued)).is_ok());
        let server =
            Keychain::new(SERVER, certificates.iter().chain(&issued).chain(&again)).unwrap();
        assert!(
            server
                .receive_upload(&upload(&renewed, USER, &certificates[1]), &terms())
                .is_ok()
        );
        refused(
            server.receive_upload(&saved_upload(), &terms()),
            Unauthentic,
            "does not verify",
        );
    }
}

#[test]
fn a_partners_unusable_certificate_is_left_out_and_its_users_fall_to_nobody() {
    let mut unusable = certificate(
        &LabKms::generate("kms.rail.example").unwrap(),
        "rail.example",
    );
    certificate_in(&mut unusable).parameter_set = Some(2);
    let server = server_with([&unusable]);
    assert!(server.receive_upload(&saved_upload(), &terms()).is_ok());
    let [cause] = server.left_out() else {
        panic!("{:?}", server.left_out())
    };
    assert!(cause.to_string().contains("kms.rail.example"), "{cause}");
    refused(
        server.send(Purpose::Pck, BOB, now()),
        UnknownKey,
        "unusable",
    );
}

#[test]
fn other_periods_do_not_outlast_a_key_sets_valid_to() {
    let mut issued = response("server");
    key_set_in(&mut issued).valid_to = "2026-10-21T07:59:59Z".parse().ok();
    let server = Keychain::new(SERVER, [&response("certificate"), &issued]).unwrap();
    refused(
        server.receive_upload(&saved_upload(), &terms().allow_other_periods()),
        UnknownKey,
        "ValidTo",
    );
}

#[test]
fn a_keychain_says_when_it_can_no_longer_send() {
    // Period 1543 ends 1,544 months of 30 days after the start of 1900.
    let end = UNIX_EPOCH + 1544 * MONTH - Duration::from_secs(2_208_988_800);
    let [next, after_a_gap] =
        [1, 3].map(|months| lab().issue(SERVER, now() + months * MONTH).unwrap());
    let mut brief = response("server");
    key_set_in(&mut brief).valid_to = "2026-10-21T08:00:09Z".parse().ok();
    for (keychain, due) in [
        (server_with([]), end),
        (server_with([&next, &after_a_gap]), end + MONTH),
        (
            Keychain::new(SERVER, [&response("certificate"), &brief]).unwrap(),
            now() + Duration::from_secs(10),
        ),
    ] {
        assert_eq!(keychain.needs_key_sets_at(now()), due);
        assert_eq!(keychain.needs_key_sets_at(due), due);
        let can_send = |time| keychain.send(Purpose::Pck, USER, time).is_ok();
        assert_eq!(
            [due - Duration::from_secs(1), due].map(can_send),
            [true, false]
        );
    }
}

#[test]
fn a_server_on_a_host_of_its_own_does_not_lose_its_users_to_a_list_of_their_domain() {
    const PF: &str = "sip:pf.mcptt.example";
    let partner = LabKms::generate("kms.partner.example").unwrap();
    let (home, listing) = (
        response("certificate"),
        certificate(&partner, "mcptt.example"),
    );
    let server = Keychain::new(PF, [&home, &listing, &lab().issue(PF, now()).unwrap()]).unwrap();
    let impostor = Keychain::new(
        USER,
        [&home, &listing, &partner.issue(USER, now()).unwrap()],
    )
    .unwrap();
    let (_, forged) = impostor
        .send(Purpose::CskUpload, Recipient::served_by(PF, HOME), now())
        .unwrap();
    refused(
        server.receive_upload(&forged, &terms()),
        Unauthentic,
        "does not serve",
    );
    let (_, download) = server.send(Purpose::CskDownload, USER, now()).unwrap();
    assert_eq!(
        [&*CLIENT_KEYS, &impostor].map(|it| it.is_receiver_of(&download)),
        [true, false]
    );
}

#[test]
fn an_expired_certificate_does_not_let_the_users_of_a_revoked_one_fall_to_another_kms() {
    let [old, new, other] = ["kms.rail.example", "kms.rail.example", "kms.other.example"]
        .map(|uri| LabKms::generate(uri).unwrap());
    let [mut expired, mut revoked] = [&old, &new].map(|kms| certificate(kms, "north.rail.example"));
    certificate_in(&mut expired).valid_to = "2026-01-01T00:00:00Z".parse().ok();
    certificate_in(&mut revoked).revoked = Some(true);
    let server = server_with([&expired, &revoked, &certificate(&other, "rail.example")]);
    refused(
        server.receive_upload(&upload(&other, BOB, &response("certificate")), &terms()),
        Unauthentic,
        "does not serve",
    );
    refused(server.send(Purpose::Pck, BOB, now()), UnknownKey, "revoked");
}

#[test]
fn a_revoked_signing_key_does_not_come_back_beside_a_new_encryption_key() {
    let [old, new] = [2, 3].map(|z| LabKms::from_secrets("kms.rail.example", &[z], &[7]).unwrap());
    let mut revoked = certificate(&old, "rail.example");
    certificate_in(&mut revoked).revoked = Some(true);
    let server = server_with([&revoked, &certificate(&new, "rail.example")]);
    refused(
        server.receive_upload(&upload(&old, BOB, &response("certificate")), &terms()),
        UnknownKey,
        "revoked",
    );
}
