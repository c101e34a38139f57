//! Key parameters (TS 33.180 5.2.4, E.6).

use aes_gcm::aead::consts::U16;
use aes_gcm::{AeadInOut, AesGcm, KeyInit, aes::Aes128};
use hmac::{Hmac, Mac};
use mcptt_codec::ErrorKind::*;
use mcptt_codec::mikey::{KeyParameters, Recipient};
use mcptt_codec::procedure::Client;
use mcptt_codec::{KeyId, Policy, Protection};

use super::*;
use crate::common::*;
use crate::shared::unhex;

const HOUR: Duration = Duration::from_secs(3600);

#[test]
fn a_revoked_or_expired_key_is_refused_and_named() {
    for (name, kind, cause) in [
        ("revoked", Revoked, "revoked"),
        ("params-242", Revoked, "revoked"),
        ("expired", Expired, "expired"),
    ] {
        for terms in [terms(), Terms::at_any_time()] {
            let error = refused(download(name, Purpose::CskDownload, &terms), kind, cause);
            assert_eq!(error.key_id(), Some(KeyId::new(0x2BFE_F3FE)));
        }
    }
}

#[test]
fn a_key_whose_parameters_cannot_be_opened_is_refused() {
    let error = refused(
        download("params-bad-tag", Purpose::CskDownload, &terms()),
        Undecryptable,
        "parameters",
    );
    assert_eq!(error.key_id(), None);
}

#[test]
fn a_reserved_element_and_a_signalling_algorithm_are_passed_over() {
    for name in ["params-reserved-ie", "params-signalling-alg"] {
        let key = download(name, Purpose::CskDownload, &terms()).unwrap();
        assert_eq!(
            key.parameters(),
            Ok(Some(KeyParameters::default())),
            "{name}"
        );
    }
}

#[test]
fn status_zero_passes_only_behind_its_switch_and_no_other_revocation_does() {
    let lenient = terms().allow_status_zero();
    assert!(
        download("revoked", Purpose::CskDownload, &lenient)
            .unwrap()
            .is_active(now())
    );
    let parameters = KeyParameters::default().shared_with_gateway();
    let musik = SERVER_KEYS
        .generate(Purpose::Musik, &parameters, now())
        .unwrap();
    let receive = |key: &Key| {
        CLIENT_KEYS.receive(
            &SERVER_KEYS.share(key, USER, now())?,
            Purpose::Musik,
            SERVER,
            &lenient,
        )
    };
    assert!(
        receive(&musik)
            .unwrap()
            .parameters()
            .unwrap()
            .unwrap()
            .is_shared_with_gateway()
    );
    refused(receive(&musik.revoked()), Revoked, "MuSiK");
}

/// Tables 8.5.4.1-1, E.6.1-1 and E.6.3-1, and the key of F.1.5.
#[test]
fn what_we_send_is_laid_out_as_the_tables_have_it() {
    let mut parameters = KeyParameters::default()
        .with_activation(now())
        .with_expiry(now() + HOUR)
        .with_groups(["g"]);
    parameters.text = "T".into();
    let recipient = Recipient::from(USER).with_parameters(&parameters);
    let (key, message) = SERVER_KEYS.send(Purpose::Gmk, recipient, now()).unwrap();
    let csb_id = message.claimed_id().get().to_be_bytes();

    let signed = &message.as_bytes()[..message.as_bytes().len() - 131];
    let (start, extension) = signed.split_at(signed.len() - 83);
    assert_eq!(start[start.len() - 278..][..5], [21, 1, 2, 1, 17]);
    let (header, payload) = extension[4..].split_at(32);
    assert_eq!(extension[..16], unhex("0407004f43006ad87100000000000001"));
    assert_eq!(
        (&header[28..], &payload[..3]),
        (&csb_id[..], &[0x78, 0, 44][..])
    );

    let mac = Hmac::<sha2::Sha256>::new_from_slice(key.expose()).unwrap();
    let derived = mac
        .chain_update([0x53])
        .chain_update(csb_id)
        .chain_update([0, 4])
        .finalize()
        .into_bytes();
    let cipher = AesGcm::<Aes128, U16>::new_from_slice(&derived[16..]).unwrap();
    let (ciphertext, tag) = payload[3..].split_last_chunk::<16>().unwrap();
    let mut clear = ciphertext.to_vec();
    let iv = header[12..28].try_into().unwrap();
    cipher
        .decrypt_inout_detached(iv, header, clear.as_mut_slice().into(), tag.into())
        .unwrap();
    let fields = [
        "790019",
        "00",
        "00000001",
        "006ad87100",
        "006ad87f10",
        "000154",
        "0005017b000167",
    ];
    assert_eq!(clear, unhex(&fields.concat()));
}

#[test]
fn an_upload_can_have_an_expiry_and_is_refused_from_then_on() {
    let end = now() + Duration::from_secs(60);
    let parameters = KeyParameters::default().with_expiry(end);
    let request = Client::new(USER, "urn:uuid:1").unwrap().authorisation("t");
    let server = Recipient::from(SERVER).with_parameters(&parameters);
    let (csk, register) = CLIENT_KEYS.register(request, server, now()).unwrap();
    let (headers, bytes) = register.encode(&Protection::full(&csk)).unwrap();
    let accept = |time| {
        SERVER_KEYS.accept(
            headers.content_type(),
            &bytes,
            &Terms::at(time, WINDOW),
            &Policy::default(),
        )
    };

    let key = accept(end - Duration::from_secs(1)).unwrap().key;
    assert_eq!(key.parameters(), Ok(Some(parameters)));
    assert_eq!([now(), end].map(|time| key.is_active(time)), [true, false]);
    assert_eq!(
        refused(accept(end), Expired, "CSK").key_id(),
        Some(csk.id())
    );
}

#[test]
fn parameters_that_do_not_fit_their_fields_are_refused() {
    let mut wordy = KeyParameters::default();
    wordy.text = "x".repeat(65_536);
    for (parameters, cause) in [
        (wordy, "65,535"),
        (
            KeyParameters::default().with_groups(vec!["g"; 256]),
            "255 groups",
        ),
        // The value 0 would mean that it never expires.
        (KeyParameters::default().with_expiry(UNIX_EPOCH), "1970"),
    ] {
        refused(
            SERVER_KEYS.generate(Purpose::Gmk, &parameters, now()),
            InvalidValue,
            cause,
        );
    }
}
