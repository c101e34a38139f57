//! The I_MESSAGE's forms, and the keys other than an upload.

use mcptt_codec::ErrorKind::*;
use mcptt_codec::mikey::Purpose;
use mcptt_codec::sip::Warning;
use mcptt_codec::{KeyId, Protection, encode};

use super::*;
use crate::common::*;

#[test]
fn a_message_reads_the_same_in_each_form_and_has_the_suites_size() {
    let message = saved_upload();
    assert_eq!(
        message.as_bytes().len(),
        467 + USER.len() + SERVER.len() + 2 * "kms.mcptt.example".len()
    );
    assert_eq!(
        (message.claimed_sender(), message.claimed_receiver()),
        (Some(USER), Some(SERVER))
    );
    let (base64, hex) = (
        message.to_base64(),
        crate::wolfcrypt::hex(message.as_bytes()),
    );
    let folded = format!("{}\r\n{}\r\n", &base64[..76], &base64[76..]);
    for form in [folded, message.to_key_mgmt(), hex.to_uppercase(), hex] {
        assert_eq!(IMessage::parse(form.as_bytes()).unwrap(), message);
    }
}

#[test]
fn a_malformed_message_is_refused_with_its_cause() {
    let good = saved_upload().as_bytes().to_vec();
    for length in 0..good.len() {
        assert_eq!(
            IMessage::parse(&good[..length]).unwrap_err().kind(),
            MalformedMikey
        );
    }
    // The header ends at 10, the timestamp at 20 and RAND at 38.
    let (sign, sakke) = (good.len() - 131, good.len() - 131 - 278);
    let with = |at: usize, octet| [&good[..at], &[octet], &good[at + 1..]].concat();
    let cases = [
        ([&good[..], &[0]].concat(), "octets follow its signature"),
        (with(1, 0), "no MIKEY-SAKKE I_MESSAGE"),
        (with(9, 3), "unknown type 3"),
        (with(10, 7), "unsupported type 7"),
        (with(11, 2), "no NTP time"),
        (with(39, 2), "more than one receiver"),
        (with(39, 3), "unsupported role 3"),
        (with(39, 8), "a UID does not have 32 octets"),
        (with(45, 0xFF), "not text"),
        (with(sakke, 0), "no signature"),
        (with(sign, 0x10), "not ECCSI's"),
        (
            [&with(10, 5)[..20], &good[10..]].concat(),
            "more than one timestamp",
        ),
        (
            [&with(sakke, 26)[..sign], &good[sakke..]].concat(),
            "more than one SAKKE payload",
        ),
        ([&with(2, 11)[..10], &good[20..]].concat(), "no timestamp"),
    ];
    for (octets, cause) in cases {
        let error = refused(IMessage::parse(&octets), MalformedMikey, cause);
        assert_eq!(error.warning(), Some(Warning::MIKEY_AUTHENTICATION_FAILED));
    }
}

#[test]
fn the_signature_is_checked_before_the_sakke_payload_is_looked_at() {
    let mut octets = saved_upload().as_bytes().to_vec();
    let in_the_point = octets.len() - 300;
    octets[in_the_point] ^= 1;
    refused(
        SERVER_KEYS.receive_upload(&IMessage::parse(&octets).unwrap(), &terms()),
        Unauthentic,
        "does not verify",
    );
}

#[test]
fn a_pck_travels_in_sdp_and_both_ends_derive_the_same_srtp_keys() {
    let (sent, message) = CLIENT_KEYS.send(Purpose::Pck, SERVER, now()).unwrap();
    let line = format!("a=key-mgmt:{}\r\n", message.to_key_mgmt());
    let sdp = format!("v=0\r\na=key-mgmt:other AAAA\r\n{line}m=audio 5004 RTP/SAVP 96\r\n{line}");
    let found = IMessage::in_sdp(sdp.as_bytes()).unwrap().unwrap();
    let received = SERVER_KEYS
        .receive(&found, Purpose::Pck, USER, &terms())
        .unwrap();
    assert_eq!((received.id(), received.id().get() >> 28), (sent.id(), 1));
    assert_eq!(received.srtp_master(0), sent.srtp_master(0));
    assert_ne!(received.srtp_master(1), sent.srtp_master(0));
    assert_eq!(received.parameters(), Ok(None));
    refused(received.xpk(), InvalidKey, "only a CSK");

    assert_eq!(IMessage::in_sdp(b"v=0\r\n"), Ok(None));
    let two = format!("{line}a=key-mgmt:{}\r\n", saved_upload().to_key_mgmt());
    refused(IMessage::in_sdp(two.as_bytes()), Conflict, "two different");
}

#[test]
fn a_download_gives_the_users_keys_and_only_the_expected_server_may_send_it() {
    let secret = Vec::from_iter(0x10..0x20);
    let message = SERVER_KEYS
        .send_given(Purpose::CskDownload, (key().id(), &secret), USER, now())
        .unwrap();
    let received = CLIENT_KEYS
        .receive(&message, Purpose::CskDownload, SERVER, &terms())
        .unwrap();
    let body = body_of(ann_on("c").authorisation("t").into_request());
    let wire = encode(&body, &Protection::full(&received.xpk().unwrap())).unwrap();
    assert!(receive_wire(&wire, &key()).is_signed());

    let outcome = CLIENT_KEYS.receive(
        &message,
        Purpose::CskDownload,
        "sip:other@mcptt.example",
        &terms(),
    );
    let warning = refused(outcome, Unauthentic, "another sender")
        .warning()
        .unwrap();
    assert_eq!((warning.status(), warning.code()), (488, 136));
}

#[test]
fn a_keys_purpose_tag_must_fit_its_use() {
    for purpose in [Purpose::Pck, Purpose::Gmk, Purpose::Mkfc] {
        refused(
            SERVER_KEYS.receive(&saved_upload(), purpose, USER, &terms()),
            MalformedMikey,
            "purpose tag is 2",
        );
    }
    let (_, pck) = SERVER_KEYS.send(Purpose::Pck, SERVER, now()).unwrap();
    refused(
        SERVER_KEYS.receive_upload(&pck, &terms()),
        MalformedMikey,
        "purpose tag is 1",
    );
    let spk = (KeyId::new(0x3000_0001), &[1; 16][..]);
    refused(
        SERVER_KEYS.send_given(Purpose::CskUpload, spk, USER, now()),
        InvalidKey,
        "starts with 2",
    );
}
