//! Group keys: OpenMCX's GKTP document, and ours against the published schemas.

use std::time::{Duration, UNIX_EPOCH};

use mcptt_codec::mikey::{GktpDocument, KeyParameters, Keychain, KmsResponse, Purpose, Terms};
use mcptt_codec::{Body, to_xml};

use crate::cli::{execute, scratch};
use crate::mikey::groups::{ROOT, document, gmk};
use crate::mikey::{SERVER_KEYS, WINDOW, now};
use crate::shared::{self, unhex};

#[test]
#[ignore = "reads ../shared"]
fn openmcxs_gmk_has_its_published_value_id_and_parameters() {
    let file = |name| shared::read(&format!("key-transport/openmcx/{name}.xml"));
    let responses =
        ["init", "bob-keyprov"].map(|name| KmsResponse::from_xml(file(name).as_bytes()).unwrap());
    let bob = Keychain::new("sip:bob.mcvideo@mcx.test", &responses).unwrap();
    let document = GktpDocument::from_xml(file("gktp").as_bytes()).unwrap();
    let notify = Body::new().with(document.to_xcap_diff(ROOT));
    let time = UNIX_EPOCH + Duration::from_secs(3_999_560_618 - 2_208_988_800);

    let keys = bob
        .group_keys(&notify, "sip:gms@mcx.test", &Terms::at(time, WINDOW))
        .unwrap();
    let key = keys.active("sip:operations@mcx.test", time).unwrap();
    assert_eq!(key.expose(), unhex("1d17cb0bbaa479a706d839b6929f762a"));
    assert_eq!(key.id().get(), 243_646_208);
    // Python's `cryptography` finds these in the payload.
    let [start, end] =
        [0x6AB9_F4EE, 0x6ABB_46AA].map(|time| UNIX_EPOCH + Duration::from_secs(time));
    let parameters = KeyParameters::default()
        .with_activation(start)
        .with_expiry(end);
    assert_eq!(
        key.parameters(),
        Ok(Some(parameters.with_groups(["sip:operations@mcx.test"])))
    );
}

/// OMA's schema for the two outer elements is not among the published ones, so this has them as TS 24.481 7.7.2 does.
const OUTER: &str = r#"<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:k="urn:3gpp:ns:mcpttGKTP:1.0"
    targetNamespace="urn:oma:xml:poc:list-service" elementFormDefault="qualified">
  <xs:import namespace="urn:3gpp:ns:mcpttGKTP:1.0" schemaLocation="GKTP"/>
  <xs:import namespace="urn:ietf:params:xml:ns:xcap-diff" schemaLocation="DIFF"/>
  <xs:element name="group"><xs:complexType><xs:sequence><xs:element name="list-service"><xs:complexType>
    <xs:sequence><xs:element ref="k:GKTPs"/></xs:sequence>
    <xs:attribute name="uri" type="xs:anyURI" use="required"/>
  </xs:complexType></xs:element></xs:sequence></xs:complexType></xs:element>
</xs:schema>"#;

#[test]
#[ignore = "needs xmllint and ../shared"]
fn our_gktp_document_and_its_notification_are_valid() {
    let path = |name| {
        shared::path(&format!("xsd/{name}.xsd"))
            .display()
            .to_string()
    };
    let schema = scratch(
        OUTER
            .replace("\"GKTP\"", &format!("{:?}", path("mcpttgktp")))
            .replace("DIFF", &path("xcap-diff")),
    );
    let complaint = |xml: &str| {
        let mut xmllint = std::process::Command::new("xmllint");
        xmllint
            .args(["--nonet", "--noout", "--schema"])
            .arg(&schema);
        execute(xmllint.arg("-"), xml).stderr
    };
    let mkfc = SERVER_KEYS
        .generate(Purpose::Mkfc, &KeyParameters::default(), now())
        .unwrap();
    let document = document([&mkfc, &gmk(KeyParameters::default()).revoked()]);
    for xml in [document.to_xml(), to_xml(&document.to_xcap_diff(ROOT))].map(Result::unwrap) {
        assert!(
            complaint(&xml).ends_with("- validates\n"),
            "{}",
            complaint(&xml)
        );
        assert!(complaint(&xml.replace(">011A", ">X")).contains("hexBinary"));
    }
}
