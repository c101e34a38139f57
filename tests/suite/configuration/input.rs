//! The document as a whole: its root, its encoding, and damage to it.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed, TestRunner};

use super::*;
use crate::common::*;

#[test]
fn only_the_document_of_the_service_that_was_asked_for_is_read() {
    for service in SERVICES {
        for other in SERVICES.into_iter().filter(|other| *other != service) {
            let outcome = service.read(other.valid([Some("false"); 3]));
            refused(outcome, ErrorKind::UnexpectedRoot, &service.name());
        }
        for xml in ["<service-configuration-info/>", &info("")] {
            refused(service.read(xml), ErrorKind::UnexpectedRoot, "the root");
        }
    }
}

#[test]
fn a_document_has_its_parameters_once() {
    const PARAMS: &str = "service-configuration-params";
    for service in SERVICES {
        let xml = service.valid([Some("false"); 3]);
        let none = xml.replace(PARAMS, "anyExt");
        refused(service.read(none), ErrorKind::MissingValue, PARAMS);
        let two = edit(
            &xml,
            &format!("<{PARAMS}"),
            &format!("<{PARAMS} domain='other.example'/><{PARAMS}"),
        );
        refused(service.read(two), ErrorKind::Conflict, PARAMS);
    }
}

#[test]
fn prefixes_and_character_encodings_change_nothing() {
    let xml = Service::Mcvideo.valid([Some("false"), None, Some("false")]);
    let expected = Service::Mcvideo.read(&xml).unwrap();
    let prefixed = xml
        .replace('<', "<c:")
        .replace("<c:/", "</c:")
        .replace("xmlns=", "xmlns:c=");
    let utf16 = format!("\u{FEFF}{xml}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let latin1 = [
        b"<?xml version='1.0' encoding='ISO-8859-1'?><!--\xE9-->",
        xml.as_bytes(),
    ]
    .concat();
    for octets in [prefixed.into_bytes(), utf16, latin1] {
        assert_eq!(Service::Mcvideo.read(octets).unwrap(), expected);
    }
}

#[test]
fn a_dtd_a_cut_and_excess_are_refused() {
    let service = Service::Mcdata;
    let xml = service.valid([Some("false"); 3]);
    let deep = service.with_params(&("<a>".repeat(64) + &"</a>".repeat(64)));
    for (input, kind, cause) in [
        (
            format!("<!DOCTYPE a>{xml}"),
            ErrorKind::MalformedXml,
            "DOCTYPE",
        ),
        (
            edit(&xml, "</service-configuration-info>", ""),
            ErrorKind::MalformedXml,
            "ends inside",
        ),
        (String::new(), ErrorKind::MalformedXml, "no root"),
        (deep, ErrorKind::LimitExceeded, "64"),
        (
            xml.clone() + &" ".repeat(16 << 20),
            ErrorKind::LimitExceeded,
            "octets",
        ),
    ] {
        refused(service.read(input), kind, cause);
    }
}

/// Removes, repeats or lengthens one of the pieces between `<`s, or overwrites one octet.
fn mutate(xml: &[u8], way: u8, place: Index, octet: u8) -> Vec<u8> {
    let mut pieces: Vec<_> = xml
        .split(|octet| *octet == b'<')
        .map(<[u8]>::to_vec)
        .collect();
    let at = place.index(pieces.len());
    match way {
        0 => drop(pieces.remove(at)),
        1 => pieces.insert(at, pieces[at].clone()),
        2 => pieces[at].push(octet),
        3 => pieces[at].extend(b"<anyExt/>"),
        _ => {
            let mut octets = xml.to_vec();
            octets[place.index(xml.len())] = octet;
            return octets;
        }
    }
    pieces.join(&b'<')
}

#[test]
fn damage_causes_no_panic_and_switches_nothing_off() {
    let mut runner = TestRunner::new(Config {
        cases: 3000,
        rng_seed: RngSeed::Fixed(24_484),
        failure_persistence: None,
        ..Config::default()
    });
    let mutations = prop::collection::vec((0..5u8, any::<Index>(), any::<u8>()), 1..4);
    let still_read = std::cell::Cell::new(0);
    let outcome = runner.run(
        &(select(&SERVICES[..]), mutations),
        |(service, mutations)| {
            let mut xml = service.valid([Some("true"); 3]).into_bytes();
            for (way, place, octet) in mutations {
                xml = mutate(&xml, way, place, octet);
            }
            if let Ok(configuration) = service.read(&xml) {
                still_read.set(still_read.get() + 1);
                for hop in [configuration.client_hop(), configuration.server_hop()] {
                    prop_assert!(hop.encrypts() && hop.signs());
                }
            }
            Ok(())
        },
    );
    outcome.unwrap();
    assert!(still_read.get() > 100, "too few get past the parser");
}
