//! One call on each side, the clock and the replay guard.

use mcptt_codec::ErrorKind::*;
use mcptt_codec::mikey::{Purpose, ReplayGuard, Upload};
use mcptt_codec::procedure::{Procedure, RequestKind, ServiceAuthorisation};
use mcptt_codec::sip::{MIKEY, Warning};
use mcptt_codec::{Body, Error, Part, Policy, Protection, Wire, decode, encode};

use super::*;
use crate::common::*;

fn request() -> ServiceAuthorisation {
    ann_on("urn:uuid:SECRET").authorisation("SECRET-token")
}

/// A request under the key of the saved upload.
fn carrying(parts: impl IntoIterator<Item = Part>) -> Wire {
    let mut body = body_of(request().into_request());
    body.extend(parts);
    encode(&body, &Protection::full(&key())).unwrap()
}

fn accept(wire: &Wire, terms: &Terms<'_>) -> Result<Upload, Error> {
    SERVER_KEYS.accept(wire.content_type(), wire.bytes(), terms, &Policy::default())
}

#[test]
fn a_client_and_its_server_get_the_same_fresh_key_in_one_call_each() {
    let (csk, register) = CLIENT_KEYS.register(request(), SERVER, now()).unwrap();
    let wire = encode(&register.body, &Protection::full(&csk)).unwrap();
    assert!(!text(wire.bytes()).contains("SECRET"));
    assert!(text(wire.bytes()).contains("Content-Type: application/mikey\r\n\r\nARoFA"));
    let upload = accept(&wire, &terms()).unwrap();
    assert_eq!(
        (upload.user.as_str(), upload.key.sender_kms()),
        (USER, "kms.mcptt.example")
    );
    assert_eq!(
        params(&upload.body).client_id.as_deref(),
        Some("urn:uuid:SECRET")
    );
    assert_eq!(csk.id().get() >> 28, 2);

    let answer = encode(
        &body_of(request().into_request()),
        &Protection::full(&upload.csk),
    )
    .unwrap();
    assert!(
        decode(
            answer.content_type(),
            answer.bytes(),
            &csk,
            &Policy::default()
        )
        .is_ok()
    );
    let (next, _) = CLIENT_KEYS.send(Purpose::CskUpload, SERVER, now()).unwrap();
    assert!(next.id() != csk.id() && next.expose() != upload.key.expose());
}

#[test]
fn the_upload_is_read_as_base64_or_binary_and_inside_a_third_party_register() {
    let (message, expected) = (saved_upload(), Vec::from_iter(0x10..0x20));
    for part in [message.to_part(), Part::new(MIKEY, message.as_bytes())] {
        assert_eq!(
            accept(&carrying([part]), &terms()).unwrap().key.expose(),
            expected
        );
    }
    let (register, ok) = (
        testdata("register.sip"),
        "SIP/2.0 200 OK\r\nContent-Length: 0\r\n\r\n",
    );
    let labelled = edit(
        &register,
        "application/mikey\r\n",
        "application/mikey\r\nContent-Transfer-Encoding: base64\r\n",
    );
    let labelled = edit(labelled, "Length: 2884", "Length: 2919");
    let both = crate::peer::multipart(&[("message/sip", register.as_str()), ("message/sip", ok)]);
    for (content_type, bytes) in [
        ("message/sip", register.as_bytes()),
        ("message/sip", labelled.as_bytes()),
        (crate::peer::MULTIPART, &both),
    ] {
        let upload = SERVER_KEYS
            .accept(content_type, bytes, &terms(), &Policy::default())
            .unwrap();
        assert_eq!(
            (upload.user.as_str(), upload.key.expose()),
            (USER, &expected[..])
        );
        let procedure = Procedure::of(&upload.body, RequestKind::Register).unwrap();
        assert!(matches!(procedure, Procedure::ServiceAuthorisation { .. }));
    }
}

#[test]
fn changing_any_one_octet_of_an_upload_makes_it_fail_with_warning_140() {
    let message = saved_upload();
    for form in [
        message.as_bytes().to_vec(),
        message.to_base64().into_bytes(),
    ] {
        for at in 0..form.len() {
            let mut changed = form.clone();
            changed[at] ^= 1 << (at % 8);
            // A changed character of base64 is a changed octet, which the first round has tried.
            if form[0] == b'A' && IMessage::parse(&changed).is_ok_and(|other| other != message) {
                continue;
            }
            let error = accept(&carrying([Part::new(MIKEY, changed)]), &terms()).unwrap_err();
            assert_eq!(
                error.warning(),
                Some(Warning::UNABLE_TO_DECRYPT),
                "{at}: {error}"
            );
        }
    }
}

#[test]
fn the_body_must_be_under_the_uploaded_key_and_have_one_upload_for_this_server() {
    let (_, other_key) = CLIENT_KEYS.send(Purpose::CskUpload, SERVER, now()).unwrap();
    let (_, other_server) = CLIENT_KEYS
        .send(Purpose::CskUpload, "sip:mcdata.example", now())
        .unwrap();
    let (ours, other_key, other_server) = (
        saved_upload().to_part(),
        other_key.to_part(),
        other_server.to_part(),
    );
    refused(
        accept(&carrying([other_key.clone()]), &terms()),
        UnknownKey,
        "unknown key 2bfef3fe",
    );
    refused(
        accept(&carrying([]), &terms()),
        MissingValue,
        "no application/mikey part",
    );
    refused(
        accept(&carrying([other_server.clone()]), &terms()),
        UnknownKey,
        "another receiver",
    );
    refused(
        accept(&carrying([ours.clone(), other_key]), &terms()),
        Conflict,
        "two different uploads",
    );
    assert!(accept(&carrying([other_server, ours.clone()]), &terms()).is_ok());

    let clear = encode(
        &body_of(request().into_request()).with(ours),
        &Protection::none(),
    )
    .unwrap();
    refused(accept(&clear, &terms()), Unsigned, "");
}

#[test]
fn the_window_holds_to_the_second_on_both_sides() {
    let (message, second) = (saved_upload(), Duration::from_secs(1));
    let at = |clock| SERVER_KEYS.receive_upload(&message, &Terms::at(clock, WINDOW));
    assert!(at(now() + WINDOW).is_ok() && at(now() - WINDOW).is_ok());
    refused(at(now() + WINDOW + second), Stale, "301 s behind");
    refused(at(now() - WINDOW - second), Stale, "301 s ahead of");
}

#[test]
fn a_message_crosses_the_wrap_of_ntps_seconds_in_2036() {
    let (wrap, margin) = (
        UNIX_EPOCH + Duration::from_secs(2_085_978_496),
        Duration::from_secs(5),
    );
    let keychain = lab().keychain(SERVER, wrap).unwrap().prepared();
    for (sent, clock) in [
        (wrap - margin, wrap + margin),
        (wrap + margin, wrap - margin),
    ] {
        let (key, message) = keychain.send(Purpose::CskUpload, SERVER, sent).unwrap();
        for terms in [Terms::at(clock, WINDOW), Terms::at_any_time()] {
            assert_eq!(
                keychain.receive_upload(&message, &terms).unwrap().expose(),
                key.expose()
            );
        }
    }
}

#[test]
fn the_guard_passes_a_retransmission_and_refuses_a_replay() {
    let (guard, wire) = (ReplayGuard::new(10), carrying([saved_upload().to_part()]));
    let after =
        |seconds| Terms::at(now() + Duration::from_secs(seconds), WINDOW).guarded_by(&guard);
    // A copy with a forged body comes first, and must not spoil the true one.
    let forged = encode(
        &Body::new()
            .with(saved_upload().to_part())
            .with(mcptt_codec::model::McpttInfo::default()),
        &Protection::none(),
    );
    refused(accept(&forged.unwrap(), &after(0)), Unsigned, "");

    let stripped = SERVER_KEYS.accept(
        MIKEY,
        saved_upload().as_bytes(),
        &after(0),
        &Policy::default(),
    );
    refused(stripped, Unsigned, "nothing in the request is protected");

    assert!(!accept(&wire, &after(0)).unwrap().key.is_retransmission());
    assert!(accept(&wire, &after(32)).unwrap().key.is_retransmission());
    let error = refused(accept(&wire, &after(33)), Replayed, "accepted before");
    assert_eq!(error.warning(), Some(Warning::UNABLE_TO_DECRYPT));
    refused(
        accept(&carrying([saved_upload().to_part()]), &after(1)),
        Replayed,
        "accepted before",
    );
}

#[test]
fn a_signature_turned_into_its_twin_is_still_a_replay() {
    let order =
        crate::shared::unhex("ffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551");
    let (mut twin, mut borrow) = (saved_upload().as_bytes().to_vec(), 0);
    let s = twin.len() - 97..twin.len() - 65;
    for (octet, from) in twin[s].iter_mut().zip(order).rev() {
        let difference = i16::from(from) - i16::from(*octet) - borrow;
        (*octet, borrow) = (difference as u8, i16::from(difference < 0));
    }
    let (twin, guard) = (IMessage::parse(&twin).unwrap(), ReplayGuard::new(10));
    assert!(
        SERVER_KEYS
            .receive_upload(&twin, &terms().guarded_by(&guard))
            .is_ok()
    );
    refused(
        SERVER_KEYS.receive_upload(&saved_upload(), &terms().guarded_by(&guard)),
        Replayed,
        "",
    );
}

#[test]
fn a_full_guard_keeps_its_size_and_still_passes_no_replay() {
    let guard = ReplayGuard::new(2);
    let upload = |second| {
        SERVER_KEYS
            .send(
                Purpose::CskUpload,
                SERVER,
                now() + Duration::from_secs(second),
            )
            .unwrap()
            .1
    };
    let (messages, terms) = ([0, 1, 2, 3].map(upload), terms().guarded_by(&guard));
    for message in &messages {
        assert!(SERVER_KEYS.receive_upload(message, &terms).is_ok());
    }
    assert!(format!("{guard:?}").contains("remembered: 2"));
    for message in &messages[..2] {
        refused(
            SERVER_KEYS.receive_upload(message, &terms),
            Replayed,
            "older than the replay guard remembers",
        );
    }
}

#[test]
fn of_threads_that_race_with_one_upload_one_sees_it_as_new() {
    let (guard, message) = (ReplayGuard::new(10), saved_upload());
    let is_new = || {
        !SERVER_KEYS
            .receive_upload(&message, &terms().guarded_by(&guard))
            .unwrap()
            .is_retransmission()
    };
    let verdicts = std::thread::scope(|scope| {
        [(); 3]
            .map(|()| scope.spawn(is_new))
            .map(|thread| thread.join().unwrap())
    });
    assert_eq!(verdicts.iter().filter(|&&is_new| is_new).count(), 1);
}

#[test]
fn a_prepared_key_set_takes_at_most_2_mb() {
    let (plain, mut kept) = (CLIENT_KEYS.clone(), None);
    let held = allocation_counter::measure(|| kept = Some(plain.prepared())).bytes_current;
    assert!((1_000_000..2_000_000).contains(&held), "{held}");
}

#[test]
fn no_secret_shows_in_debug() {
    let upload = accept(&carrying([saved_upload().to_part()]), &terms()).unwrap();
    let (mut issued, kms) = (response("server"), lab());
    let shown = format!(
        "{upload:?} {:?} {issued:?} {kms:?} {:?}",
        *SERVER_KEYS,
        kms.secrets()
    )
    .to_lowercase();
    let (key_set, (z, ksak)) = (key_set_in(&mut issued), kms.secrets());
    for secret in [
        upload.key.expose(),
        key_set.rsk.expose(),
        key_set.ssk.expose(),
        z.expose(),
        ksak.expose(),
    ] {
        let decimal = format!("{:?}", &secret[4..8]).replace(['[', ']'], "");
        assert!(
            !shown.contains(&crate::wolfcrypt::hex(&secret[4..12])) && !shown.contains(&decimal)
        );
    }
    assert!(!shown.contains("secret-token"));
}
