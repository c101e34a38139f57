//! A client's requests to its KMS (TS 33.180 D.2).

use mcptt_codec::ErrorKind::InvalidValue;
use mcptt_codec::mikey::{KmsClient, KmsRequest, TransportKey};
use mcptt_codec::model::KmsRedirectResponse;

use super::transport_keys::{ink, trk};
use super::*;
use crate::common::*;

const ROOT: &str = "http://example.org/keymanagement/identity/v1";

pub fn client(keys: &[TransportKey]) -> KmsClient {
    KmsClient::new("http://example.org", "kms.example.org", USER, keys).unwrap()
}

fn redirect_response() -> KmsRedirectResponse {
    read(&testdata("bodies/kms-redirect.xml"))
}

/// The requests of the examples in D.2.3 to D.2.8.
pub fn examples(kms: &KmsClient) -> [KmsRequest; 9] {
    // 2014-02-23T08:39:14Z, by `date`.
    let (user, at) = (
        "sip:user@example.org",
        UNIX_EPOCH + Duration::from_secs(1_393_144_754),
    );
    [
        kms.init(now()),
        kms.key_prov(now()),
        kms.key_prov_for(user, None, now()),
        kms.key_prov_for(user, Some(at), now()),
        kms.cert_cache(None, now()),
        kms.cert_cache(Some(12345), now()),
        kms.cert("kms.example.org", now()),
        kms.lookup("user@example.org", now()),
        kms.redirect("user@example.org", &redirect_response(), now()),
    ]
    .map(Result::unwrap)
}

#[test]
fn the_urls_are_those_of_the_standards_examples() {
    let paths = [
        "init",
        "keyprov",
        "keyprov/sip%3Auser%40example.org",
        "keyprov/sip%3Auser%40example.org/D6B4323200000000",
        "certcache",
        "certcache/12345",
        "cert/kms.example.org",
        "lookup/user%40example.org",
        "redirect/user%40example.org",
    ];
    for (request, path) in examples(&client(&[])).iter().zip(paths) {
        assert_eq!(request.url(), format!("{ROOT}/{path}"));
        assert_eq!(request.content_type(), "application/xml");
        assert_eq!(
            leaves(request.body())[..6],
            [
                "@Id=kmsRequest",
                "@Version=1.1.0",
                "UserUri=sip:dispatcher7@mcptt.example",
                "KmsUri=kms.example.org",
                "Time=2026-10-21T08:00:00Z",
                &format!("ClientReqUrl={ROOT}/{path}"),
            ]
        );
    }
}

#[test]
fn the_ink_signs_before_the_trk_and_both_are_named() {
    let names = |keys: &[TransportKey]| {
        let mut leaves = leaves(client(keys).init(now()).unwrap().body());
        leaves.retain(|leaf| leaf.contains("-ID=") || leaf.contains("KeyName="));
        leaves
            .join(" ")
            .replace("KmsRequest/", "")
            .replace("Signature/KeyInfo/", "")
    };
    assert_eq!(names(&[]), "");
    assert_eq!(
        names(&[trk()]),
        "TrK-ID=fwAAAQ== Signature-ID=fwAAAQ== KeyName=fwAAAQ=="
    );
    assert_eq!(names(&[ink()]), "Signature-ID=fwAAAg== KeyName=fwAAAg==");
    assert_eq!(
        names(&[trk(), ink()]),
        "TrK-ID=fwAAAQ== Signature-ID=fwAAAg== KeyName=fwAAAg=="
    );
}

#[test]
fn a_redirect_upload_carries_the_whole_response() {
    let (kms, mut response) = (client(&[]), redirect_response());
    let request = kms.redirect(USER, &response, now()).unwrap();
    let carried = leaves(request.body());
    let carried = carried
        .iter()
        .filter_map(|leaf| leaf.strip_prefix("KrrList"));
    let carried = Vec::from_iter(carried.map(|leaf| leaf.trim_start_matches('/')));
    assert_eq!(carried, leaves(&testdata("bodies/kms-redirect.xml")));

    response.id = Some("kmsRequest".into());
    refused(
        kms.redirect(USER, &response, now()),
        InvalidValue,
        "the Id of the request",
    );
}

#[test]
fn no_text_breaks_out_of_the_url() {
    let kms = client(&[]);
    let request = kms.lookup("../a b?c#d%2F\r\n<é>", now()).unwrap();
    assert_eq!(
        request.url(),
        format!("{ROOT}/lookup/..%2Fa%20b%3Fc%23d%252F%0D%0A%3C%C3%A9%3E")
    );
    for segment in ["", ".", ".."] {
        refused(kms.cert(segment, now()), InvalidValue, "is empty");
    }

    let at = |base| KmsClient::new(base, "kms", USER, &[]);
    assert_eq!(
        at("https://[2001:db8::1]:8443/mc/")
            .unwrap()
            .init(now())
            .unwrap()
            .url(),
        "https://[2001:db8::1]:8443/mc/keymanagement/identity/v1/init"
    );
    for base in [
        "kms.example",
        "https://",
        "https:///a",
        "https://a?",
        "https://a#",
        "https://a@b",
        "https://a\r\nb",
    ] {
        refused(at(base), InvalidValue, "a KMS's URL");
    }
}

#[test]
fn no_text_breaks_out_of_the_xml() {
    let init =
        |kms_uri, user| KmsClient::new("https://kms.example", kms_uri, user, &[])?.init(now());
    let request = init("k&amp;", "sip:a&b@x").unwrap();
    assert_eq!(
        leaves(request.body())[2..4],
        ["UserUri=sip:a&b@x", "KmsUri=k&amp;"]
    );
    for uri in ["", "a</UserUri>", "a\0", "a\u{FFFF}"] {
        refused(init("kms", uri), InvalidValue, "");
        refused(init(uri, USER), InvalidValue, "");
    }
}
