//! wolfCrypt opens and verifies our MIKEY messages, and we its.

use std::path::PathBuf;
use std::sync::LazyLock;

use mcptt_codec::KeyId;
use mcptt_codec::mikey::{IMessage, Keychain, LabKms, Purpose};
use mcptt_codec::model::Secret;

use crate::mikey::*;
use crate::wolfcrypt::{self, KMS, SIGNATURE, Wolfcrypt, hex, uid};

const NTP_SECONDS: u32 = 1_792_569_600 + 2_208_988_800;
const PERIOD_NUMBER: u64 = 1543;

static PROGRAM: LazyLock<PathBuf> = LazyLock::new(|| {
    let program = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("wolfcrypt");
    wolfcrypt::build(&program);
    program
});

/// Sends `key` each way between `ours` and `theirs`, whose key set wolfCrypt has.
fn exchange(wolf: &mut Wolfcrypt, ours: &Keychain, theirs: &str, key: [u8; 16]) {
    let sent = ours
        .send_given(
            Purpose::CskUpload,
            (KeyId::new(0x2000_0001), &key),
            theirs,
            now(),
        )
        .unwrap();
    assert_eq!(
        wolf.open(sent.as_bytes(), &uid(ours.identity(), PERIOD_NUMBER)),
        Some(key.to_vec())
    );
    let answer = wolf.upload(&key, [theirs, ours.identity()], NTP_SECONDS);
    let received = ours
        .receive_upload(&IMessage::parse(&answer).unwrap(), &terms())
        .unwrap();
    assert_eq!((received.sender(), received.expose()), (theirs, &key[..]));
}

#[test]
#[ignore = "needs wolfCrypt"]
fn both_ways_under_random_keys_from_either_kms() {
    let mut wolf = Wolfcrypt::start(&PROGRAM);
    for _ in 0..3 {
        let [z, ksak, public_z, kpak] = wolf.ask("kms", &[]).unwrap().try_into().unwrap();
        let kms = LabKms::from_secrets(KMS, &z, &ksak).unwrap();
        let mut certificate = kms.certificate(now()).unwrap();
        let public = certificate_in(&mut certificate);
        assert_eq!(
            (
                public.encryption_key.to_lowercase(),
                public.authentication_key.to_lowercase()
            ),
            (hex(&public_z), hex(&kpak))
        );

        // Each side works with the keys that the other has issued.
        let [rsk, ssk, pvt] = wolf
            .ask("issue", &[&uid(USER, PERIOD_NUMBER)])
            .unwrap()
            .try_into()
            .unwrap();
        let mut issued = kms.issue(USER, now()).unwrap();
        let key_set = key_set_in(&mut issued);
        assert_eq!(key_set.rsk.expose(), rsk);
        (key_set.ssk, key_set.pvt) = (Secret::new(&ssk), Secret::new(&pvt));
        let plain = Keychain::new(USER, [&certificate, &issued]).unwrap();
        wolf.load(&certificate, &kms.issue(SERVER, now()).unwrap());

        for ours in [plain.clone().prepared(), plain] {
            let (key, message) = ours.send(Purpose::CskUpload, SERVER, now()).unwrap();
            assert_eq!(
                wolf.open(message.as_bytes(), &uid(USER, PERIOD_NUMBER))
                    .unwrap(),
                key.expose()
            );
            assert_eq!(
                wolf.open(message.as_bytes(), &uid(SERVER, PERIOD_NUMBER)),
                None
            );
            exchange(&mut wolf, &ours, SERVER, key.expose().try_into().unwrap());
        }
    }
}

#[test]
#[ignore = "needs wolfCrypt"]
fn both_ways_with_a_leading_zero_in_the_key_the_uid_g_to_the_r_and_the_signature() {
    // With these secrets, g^r for this key and the server starts with a zero octet (`leading-zero-w` in the vectors).
    let kms = LabKms::from_secrets(KMS, &[0x01, 0x23, 0x45, 0x67], &[0x01, 0x23, 0x45]).unwrap();
    let (time, key) = (
        std::time::UNIX_EPOCH + std::time::Duration::from_secs(1_767_225_600),
        5_u128.to_be_bytes(),
    );
    let (mut wolf, server) = (
        Wolfcrypt::start(&PROGRAM),
        kms.keychain(SERVER, time).unwrap(),
    );
    wolf.load(
        &kms.certificate(time).unwrap(),
        &kms.issue(SERVER, time).unwrap(),
    );
    let ours = server
        .send_given(
            Purpose::CskUpload,
            (KeyId::new(0x2000_0001), &key),
            SERVER,
            time,
        )
        .unwrap();
    assert_eq!(wolf.open(ours.as_bytes(), &uid(SERVER, 1534)).unwrap(), key);
    let theirs = IMessage::parse(&wolf.upload(&key, [SERVER, SERVER], 3_976_214_400)).unwrap();
    assert_eq!(
        server
            .receive_upload(&theirs, &mcptt_codec::mikey::Terms::at(time, WINDOW))
            .unwrap()
            .expose(),
        key
    );

    let users = (0..).map(|number| format!("sip:user{number}@mcptt.example"));
    let [one, other] = users
        .filter(|user| uid(user, PERIOD_NUMBER)[0] == 0)
        .take(2)
        .collect::<Vec<_>>()
        .try_into()
        .unwrap();
    wolf.load(
        &kms.certificate(now()).unwrap(),
        &kms.issue(&other, now()).unwrap(),
    );
    let ours = kms.keychain(&one, now()).unwrap().prepared();
    exchange(&mut wolf, &ours, &other, [0; 16]);

    // One signature in 128 has an r or s that starts with a zero.
    let has_zero = |message: &Vec<u8>| {
        [0, 32]
            .iter()
            .any(|at| message[message.len() - SIGNATURE + at] == 0)
    };
    let send = || {
        ours.send_given(Purpose::Pck, (KeyId::new(0x1000_0001), &key), &other, now())
            .unwrap()
            .as_bytes()
            .to_vec()
    };
    let sent = std::iter::repeat_with(send).find(has_zero).unwrap();
    assert_eq!(wolf.open(&sent, &uid(&one, PERIOD_NUMBER)).unwrap(), key);
    let theirs = std::iter::repeat_with(|| wolf.upload(&key, [&other, &one], NTP_SECONDS))
        .find(has_zero)
        .unwrap();
    assert_eq!(
        ours.receive_upload(&IMessage::parse(&theirs).unwrap(), &terms())
            .unwrap()
            .expose(),
        key
    );
}

#[test]
#[ignore = "needs wolfCrypt"]
fn the_register_in_testdata_is_right() {
    let mut wolf = Wolfcrypt::start(&PROGRAM);
    wolf.load(&response("certificate"), &response("server"));
    assert_eq!(
        wolf.open(saved_upload().as_bytes(), &uid(USER, PERIOD_NUMBER))
            .unwrap(),
        Vec::from_iter(0x10..0x20)
    );
}

#[test]
#[ignore = "needs wolfCrypt"]
fn a_gmk_of_ours_is_verified_and_opened() {
    let mut wolf = Wolfcrypt::start(&PROGRAM);
    wolf.load(&response("certificate"), &response("dispatcher7"));
    let gmk =
        groups::gmk(mcptt_codec::mikey::KeyParameters::default().with_groups([groups::GROUP]));
    let payloads = groups::document([&gmk])
        .list_service
        .gktps
        .gmk_gktps
        .unwrap()
        .payloads;
    let message = crate::shared::unhex(&payloads[0].hex);
    assert_eq!(
        wolf.open(&message, &uid(SERVER, PERIOD_NUMBER)).unwrap(),
        gmk.expose()
    );
}
