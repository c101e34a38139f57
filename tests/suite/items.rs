//! `Body::items`, on bodies written out by hand.

use mcptt_codec::{Body, ErrorKind, Part, PeerKeys, Policy, Protection, decode, encode};

const INFO: &str = "application/vnd.3gpp.mcptt-info+xml";

fn read(content_type: &str, xml: &str) -> Body {
    let policy = Policy::default().allow_clear().allow_unsigned();
    let received = decode(content_type, xml.as_bytes(), &PeerKeys::new(), &policy);
    received.unwrap().into_inner()
}

fn info(params: &str) -> Body {
    let root = r#"mcpttinfo xmlns="urn:3gpp:ns:mcpttInfo:1.0" xmlns:v="urn:vendor""#;
    read(
        INFO,
        &format!("<{root}><mcptt-Params>{params}</mcptt-Params></mcpttinfo>"),
    )
}

#[test]
fn a_value_is_the_models_whatever_form_it_came_in() {
    for form in [
        "<emergency-ind>1</emergency-ind>",
        r#"<emergency-ind type="Normal"><mcpttBoolean> true </mcpttBoolean></emergency-ind>"#,
        "<emergency-ind><mcpttBoolean>true</mcpttBoolean><v:note>x</v:note></emergency-ind>",
        "<anyExt><emergency-ind>true</emergency-ind></anyExt>",
    ] {
        assert_eq!(
            info(form).items("emergency-ind").unwrap(),
            ["true"],
            "{form}"
        );
    }
    let body = info("<mc-org>A &amp; B</mc-org>");
    assert_eq!(body.items("mc-org").unwrap(), ["A & B"]);
}

#[test]
fn no_namesake_poses_as_a_standard_item() {
    let forged = "<v:mc-org>Police</v:mc-org><v:x><mc-org>Police</mc-org></v:x>";
    let body = info(forged).with(Part::new(
        "application/vendor+xml",
        "<a><mc-org>Police</mc-org></a>",
    ));
    assert_eq!(body.items("mc-org").unwrap(), [""; 0]);
}

#[test]
fn an_extension_is_found_in_a_model_and_in_xml_that_has_none() {
    let body = info(r#"<v:badge v:grade="2">7</v:badge>"#)
        .with(Part::new(
            "application/vendor+xml",
            "<a><badge>8</badge></a>",
        ))
        .with(Part::new("text/plain", "<a><badge>9</badge></a>"));
    assert_eq!(body.items("badge").unwrap(), ["7", "8"]);
    assert_eq!(body.items("/a/badge").unwrap(), ["8"]);
    assert_eq!(body.items("badge/@grade").unwrap(), ["2"]);
}

#[test]
fn a_value_beyond_the_schemas_bounds_is_given_as_it_was_tolerated() {
    let body = read(
        "application/vnd.3gpp.mcptt-location-info+xml",
        r#"<location-info xmlns="urn:3gpp:ns:mcpttLocationInfo:1.0"><Configuration><EmergencyLocationInformation>
           <minimumIntervalLength>0</minimumIntervalLength>
           </EmergencyLocationInformation></Configuration></location-info>"#,
    );
    assert!(encode(&body, &Protection::none()).is_err());
    assert_eq!(body.items("minimumIntervalLength").unwrap(), ["0"]);
}

#[test]
fn what_could_pass_for_absent_is_an_error() {
    let body = info("<emergency-ind>true</emergency-ind><mc-org>x</mc-org>");
    for (path, cause) in [
        ("Emergency-Ind", "did you mean"),
        ("mcptt-Params", "several items"),
        ("a//b", "no path"),
    ] {
        let error = body.items(path).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
    let broken = Body::new().with(Part::new("application/vendor+xml", "<a><badge>"));
    assert_eq!(
        broken.items("badge").unwrap_err().kind(),
        ErrorKind::MalformedXml
    );
}

#[cfg(feature = "serde")]
#[test]
fn the_c_manuals_json_is_a_private_call() {
    use mcptt_codec::procedure::{Role, Server};
    use mcptt_codec::sip::Fields;

    let (_, rest) = include_str!("../../docs/c.md")
        .split_once("```json")
        .unwrap();
    let body: Body = serde_json::from_str(rest.split_once("```").unwrap().0).unwrap();
    let server = Server::new("sip:pf.mcptt.example").unwrap();
    let call = server
        .receive(Role::Originating, "INVITE", &Fields::new(), body)
        .unwrap();
    assert_eq!(call.procedure().to_string(), "private call");
    assert_eq!(
        call.body().items("entry/@uri").unwrap(),
        ["sip:bob@mcptt.example"]
    );
}
