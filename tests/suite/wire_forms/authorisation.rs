//! The identities of a service authorisation are encrypted together or not at all (TS 24.379 7.3.1A).

use mcptt_codec::model::{Document, PocSettings, ResourceLists};
use mcptt_codec::{Body, Error, ErrorKind, Policy, Received, decode};

use crate::common::*;
use crate::peer::{INFO, MULTIPART, Peer};
use crate::sample::escape;

/// Decodes an info part of this service with these items, each encrypted or not, and any settings beside it.
fn request(
    service: &str,
    items: [(&str, bool); 2],
    settings: Option<&str>,
    policy: &Policy,
) -> Result<Received<Body>, Error> {
    let peer = Peer::client();
    let items = items.map(|(name, is_encrypted)| {
        let value = format!("<{service}String>x</{service}String>");
        let (kind, content) = match is_encrypted {
            true => ("Encrypted", peer.element(value)),
            false => ("Normal", value),
        };
        format!("<{service}-{name} type='{kind}'>{content}</{service}-{name}>")
    });
    let media_type = INFO.replace("mcptt", service);
    let info = info("{}")
        .replace("mcptt", service)
        .replace("{}", &items.concat());
    let mut parts = vec![(media_type.as_str(), info.as_str())];
    parts.extend(settings.map(|settings| (PocSettings::MEDIA_TYPE, settings)));
    decode(MULTIPART, &peer.signed(&parts), &peer.key, policy)
}

#[track_caller]
fn assert_403_with_140(outcome: Result<Received<Body>, Error>, clear_item: &str) {
    let error = refused(outcome, ErrorKind::NotEncrypted, "in clear");
    assert!(
        error.place().path().unwrap().ends_with(clear_item),
        "{error}"
    );
    let warning = error.warning().unwrap();
    assert_eq!((warning.status(), warning.code()), (403, 140));
}

#[test]
fn a_token_and_a_client_id_of_which_one_is_encrypted_get_140_under_any_policy() {
    for service in ["mcptt", "mcvideo", "mcdata"] {
        let send = |token, client, policy: &Policy| {
            let items = [("access-token", token), ("client-id", client)];
            request(service, items, None, policy)
        };
        for policy in [Policy::default(), relaxed()] {
            assert_403_with_140(send(true, false, &policy), "client-id");
            assert_403_with_140(send(false, true, &policy), "access-token");
            send(true, true, &policy).unwrap();
        }
        send(false, false, &relaxed()).unwrap();
    }
}

#[test]
fn so_do_a_request_uri_and_a_client_id_but_only_beside_settings() {
    let send = |user, client, settings| {
        let items = [("request-uri", user), ("client-id", client)];
        request("mcptt", items, settings, &relaxed())
    };
    let settings = Some("<poc-settings/>");
    assert_403_with_140(send(true, false, settings), "client-id");
    assert_403_with_140(send(false, true, settings), "request-uri");
    send(true, true, settings).unwrap();
    send(true, false, None).unwrap();
}

#[test]
fn settings_do_not_stand_beside_a_body_in_a_uri() {
    let peer = Peer::client();
    let user = peer.element("<mcpttURI>sip:a@x</mcpttURI>");
    let inner = info(&format!(
        "<mcptt-request-uri type='Encrypted'>{user}</mcptt-request-uri>\
         <mcptt-client-id type='Normal'><mcpttString>x</mcpttString></mcptt-client-id>"
    ));
    let outer = list(&format!(
        "<list><entry uri='sip:a@x?Content-Type={}&amp;body={}'/></list>",
        escape(INFO),
        escape(&inner)
    ));
    let message = peer.signed(&[
        (PocSettings::MEDIA_TYPE, "<poc-settings/>"),
        (ResourceLists::MEDIA_TYPE, &outer),
    ]);
    decode(MULTIPART, &message, &peer.key, &relaxed()).unwrap();
}

/// TS 24.379 6.6.2.4.2 step 1.
#[test]
fn an_element_that_only_claims_to_be_encrypted_gets_140() {
    let peer = Peer::client();
    let warning = |flag: &str, policy: &Policy| {
        let message = peer.signed(&[(INFO, info(flag))]);
        let error = decode(MULTIPART, &message, &peer.key, policy).unwrap_err();
        error.warning().map(|warning| warning.code())
    };
    let claim = edit(EMERGENCY, "Normal", "Encrypted");
    assert_eq!(warning(&claim, &Policy::default()), Some(140));
    assert_eq!(warning(&claim, &relaxed()), Some(140));
    assert_eq!(warning(EMERGENCY, &Policy::default()), None);
}
