//! The published schemas and example, read in place.

use std::process::Command;

use super::*;
use crate::cli::{execute, scratch};
use crate::common::*;
use crate::shared;

/// xmllint refuses the schema as published, for a global element that has `minOccurs`.
fn remedied_schema(service: Service) -> String {
    let published = shared::read(&format!("xsd/rel18/{}-service-config.xsd", service.name()));
    let remedy = |line: &str| {
        if line.contains("<xs:element name=\"adhoc-group-") {
            edit(line, " minOccurs=\"0\"", "")
        } else {
            line.to_owned()
        }
    };
    let schema = Vec::from_iter(published.lines().map(remedy)).join("\n");
    edit(
        schema,
        "../xml.xsd",
        shared::path("xsd/xml.xsd").to_str().unwrap(),
    )
}

#[test]
#[ignore = "needs xmllint and ../shared"]
fn the_test_documents_are_valid() {
    for service in SERVICES {
        let schema = scratch(remedied_schema(service));
        let validate = |settings| {
            let mut xmllint = Command::new("xmllint");
            xmllint
                .args(["--nonet", "--noout", "--schema"])
                .arg(&schema)
                .arg("-");
            execute(&mut xmllint, service.valid(settings))
        };
        for settings in all_settings().chain([[Some(""), Some("0"), Some(" 1 ")]]) {
            validate(settings).ok();
        }
        validate([None, Some("FALSE"), None]).fails(3, INTEGRITY);
    }
}

/// As printed, four end tags of the example do not match their start tags.
fn with_end_tag_repaired(line: &str) -> String {
    let start_tag = line
        .trim_start()
        .strip_prefix('<')
        .and_then(|rest| rest.split_once('>'));
    match (start_tag, line.trim_start().rsplit_once("</")) {
        (Some((name, _)), Some((before, _))) if !before.is_empty() => format!("{before}</{name}>"),
        _ => line.to_owned(),
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_example_of_annex_a_is_read() {
    const END: &str = "</service-configuration-info>";
    let standard = shared::read("spec/full/24484.txt");
    let (_, clause) = standard.split_once("## A.2.3").unwrap();
    let start = clause.find("<service-configuration-info").unwrap();
    let printed = &clause[start..clause.find(END).unwrap() + END.len()];
    refused(
        Service::Mcptt.read(printed),
        ErrorKind::MalformedXml,
        "end tag",
    );

    let example = String::from_iter(printed.lines().map(with_end_tag_repaired));
    let configuration = Service::Mcptt.read(&example).unwrap();
    assert_eq!(
        shown_priorities(&configuration),
        ["mcpttq.12", "mcpttq.10", "mcpttq.7"]
    );
    for hop in [configuration.client_hop(), configuration.server_hop()] {
        assert!(hop.encrypts() && hop.signs());
    }

    // On is also what an overlooked switch gives.
    let switched_off = Service::Mcptt
        .read(example.replace(">true<", ">false<"))
        .unwrap();
    for hop in [switched_off.client_hop(), switched_off.server_hop()] {
        assert!(!hop.encrypts() && !hop.signs());
    }
}
