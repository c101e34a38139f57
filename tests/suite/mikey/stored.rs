//! A key over a restart.

use mcptt_codec::ErrorKind::{InvalidKey, Replayed};
use mcptt_codec::mikey::{KeyParameters, ReplayGuard};
use sha2::{Digest, Sha256};

use super::*;
use crate::common::*;
use crate::shared::unhex;

#[test]
fn every_kind_of_key_comes_back_whole() {
    let parameters = KeyParameters::default()
        .with_activation(SystemTime::now())
        .with_groups(["sip:g@x"]);
    let made = groups::gmk(parameters);
    let shared = SERVER_KEYS.share(&made, USER, now()).unwrap();
    for key in [
        SERVER_KEYS
            .receive_upload(&saved_upload(), &terms())
            .unwrap(),
        CLIENT_KEYS.send(Purpose::Pck, SERVER, now()).unwrap().0,
        CLIENT_KEYS
            .receive(&shared, Purpose::Gmk, SERVER, &terms())
            .unwrap(),
        download("params-reserved-ie", Purpose::CskDownload, &terms()).unwrap(),
        download("musik", Purpose::Musik, &terms()).unwrap(),
        made.revoked(),
        made,
    ] {
        assert_eq!(Key::from_stored(key.to_stored().unwrap().expose()), Ok(key));
    }
}

#[test]
fn version_1_is_laid_out_as_documented_and_opens_the_request_that_brought_it() {
    let text = |text: &str| {
        format!(
            "{:04x}{}",
            text.len(),
            crate::wolfcrypt::hex(text.as_bytes())
        )
    };
    let key = SERVER_KEYS
        .receive_upload(&saved_upload(), &terms())
        .unwrap();
    let rand = crate::wolfcrypt::hex(&saved_upload().as_bytes()[22..38]);
    let fields = [
        "4d434b0100012bfef3fe2bfef3fe00000000ee82ef80",
        "0010101112131415161718191a1b1c1d1e1f",
        &format!("0010{rand}"),
        &[USER, "kms.mcptt.example", SERVER, "", ""]
            .map(text)
            .concat(),
    ];
    let mut stored = unhex(&fields.concat());
    stored.extend(&Sha256::digest(&stored)[..8]);
    assert_eq!(key.to_stored().unwrap().expose(), stored);

    let csk = Key::from_stored(&stored).unwrap().xpk().unwrap();
    let register = testdata("register.sip");
    let opened = Message::parse(register.as_bytes())
        .unwrap()
        .decode(&csk, &Default::default());
    assert_eq!(opened.unwrap().key_id(), Some(key.id()));
}

#[test]
fn any_damage_and_a_later_version_are_refused() {
    let stored = groups::gmk(KeyParameters::default())
        .to_stored()
        .unwrap()
        .expose()
        .to_vec();
    for at in 0..stored.len() {
        let mut changed = stored.clone();
        changed[at] ^= 1;
        assert!(
            Key::from_stored(&changed).is_err() && Key::from_stored(&stored[..at]).is_err(),
            "{at}"
        );
    }
    refused(Key::from_stored(b"MCK\x02"), InvalidKey, "version 2");
}

#[test]
fn a_guard_refuses_what_is_from_before_it_began_to_watch() {
    let receive = |start| {
        let guard = ReplayGuard::new(10).watching_since(start);
        SERVER_KEYS.receive_upload(&saved_upload(), &terms().guarded_by(&guard))
    };
    refused(
        receive(now() + Duration::from_secs(1)),
        Replayed,
        "older than",
    );
    assert!(receive(now()).is_ok());
}
