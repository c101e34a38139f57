//! What each switch does to a message, and what must not pass for a switch.

use mcptt_codec::{Body, HopProtection, Profile, Protection, decode, encode};

use super::*;
use crate::common::*;

fn call() -> Body {
    body_of(
        ann_on("urn:uuid:1")
            .prearranged_call("sip:SECRET@mcptt.example")
            .into_request(),
    )
}

/// Whether a call goes out encrypted, and whether signed.
fn effect(protection: &Protection<'_>) -> (bool, bool) {
    let wire = encode(&call(), protection).unwrap();
    let received = decode(wire.content_type(), wire.bytes(), &key(), &relaxed()).unwrap();
    (!text(wire.bytes()).contains("SECRET"), received.is_signed())
}

#[track_caller]
fn assert_behaves(hop: HopProtection, encrypts: bool, signs: bool) {
    let key = key();
    assert_eq!((hop.encrypts(), hop.signs()), (encrypts, signs));
    assert_eq!(effect(&hop.protection(&key)), (encrypts, signs));

    let all_off = Profile::default().without_encryption().without_signatures();
    for own in [Profile::default(), all_off] {
        let profile = hop.apply_to(own);
        assert_eq!(effect(&Protection::new(&key, &profile)), (encrypts, signs));
    }

    for (sent, is_accepted) in [
        (Protection::full(&key), true),
        (Protection::signed_only(&key), !encrypts),
        (Protection::encrypted_only(&key), !signs),
        (Protection::none(), !encrypts && !signs),
    ] {
        let wire = encode(&call(), &sent).unwrap();
        let outcome = decode(wire.content_type(), wire.bytes(), &key, &hop.policy());
        assert_eq!(outcome.is_ok(), is_accepted, "{hop:?}, {sent:?}");
    }
}

/// Those of the `SWITCHES` that the document turns off.
fn switched_off(service: Service, xml: &str) -> Vec<&'static str> {
    let configuration = service.read(xml).expect(xml);
    let client = configuration.client_hop();
    let states = [
        client.encrypts(),
        client.signs(),
        configuration.server_hop().signs(),
    ];
    let named = SWITCHES.into_iter().zip(states);
    named
        .filter(|(_, is_on)| !is_on)
        .map(|(name, _)| name)
        .collect()
}

/// Each switch of each service, with the name of its section.
fn each_switch() -> impl Iterator<Item = (Service, String, &'static str)> {
    SERVICES
        .into_iter()
        .flat_map(|service| SWITCHES.map(|switch| (service, service.section_of(switch), switch)))
}

#[test]
fn each_switch_governs_its_own_hop_and_an_absent_one_is_on() {
    for service in SERVICES {
        for settings in all_settings() {
            let configuration = service.read(service.valid(settings)).unwrap();
            let [encrypts, signs, between_servers] = settings.map(|value| value != Some("false"));
            assert_behaves(configuration.client_hop(), encrypts, signs);
            assert_behaves(configuration.server_hop(), between_servers, between_servers);
        }
    }
}

#[test]
fn a_profile_keeps_all_but_its_switches() {
    let xml = Service::Mcptt.valid([None, Some("false"), None]);
    let hop = Service::Mcptt.read(xml).unwrap().client_hop();
    let own = Profile::default().exempt("mcptt-request-uri").unwrap();
    let profile = hop.apply_to(own.clone());
    assert_eq!(profile, own.without_signatures());

    let wire = encode(&call(), &Protection::new(&key(), &profile)).unwrap();
    let sent = text(wire.bytes());
    assert!(sent.contains("SECRET") && !sent.contains("urn:uuid:1"));
}

#[test]
fn every_form_of_a_boolean_is_read() {
    for (service, section, switch) in each_switch() {
        let off_with = |value| {
            let xml = service.with_on_network(&element(&section, &element(switch, value)));
            switched_off(service, &xml)
        };
        for on in ["true", "1", "", " ", "<!--false-->"] {
            assert!(off_with(on).is_empty(), "{on}");
        }
        for off in ["false", "0", "\n false\t", "<![CDATA[false]]>", "&#48;"] {
            assert_eq!(off_with(off), [switch], "{off}");
        }
    }
}

#[test]
fn an_unreadable_switch_is_an_error() {
    for (service, section, switch) in each_switch() {
        let path = format!("{section}/{switch}");
        for value in [
            "SECRET",
            "FALSE",
            "00",
            "true false",
            "<v:is>false</v:is>",
            "false<anyExt/>",
        ] {
            let content = element(&section, &element(switch, value));
            service.refuses(&content, ErrorKind::InvalidValue, &path);
        }
        for value in ["false", "<![CDATA[false]]>"] {
            service.refuses(&element(&section, value), ErrorKind::InvalidValue, &section);
        }
    }
}

#[test]
fn duplicates_must_agree() {
    for (service, section, switch) in each_switch() {
        let path = format!("{section}/{switch}");
        let twice = |values: [&str; 2]| {
            let switches = values.map(|value| element(switch, value));
            let sections = switches.each_ref().map(|it| element(&section, it));
            [
                element(&section, &switches.concat()),
                sections.concat(),
                sections.join("</on-network><on-network>"),
            ]
        };
        for content in twice(["false", "0"]) {
            assert_eq!(
                switched_off(service, &service.with_on_network(&content)),
                [switch]
            );
        }
        for content in [["true", "false"], ["false", "true"], ["", "false"]]
            .map(twice)
            .concat()
        {
            service.refuses(&content, ErrorKind::Conflict, &path);
        }
        for content in twice(["false", "SECRET"]) {
            service.refuses(&content, ErrorKind::InvalidValue, &path);
        }
    }
}

#[test]
fn a_switch_out_of_its_place_is_an_error() {
    for (service, section, switch) in each_switch() {
        let other_hop = service.section_of(if switch == BETWEEN_SERVERS {
            INTEGRITY
        } else {
            BETWEEN_SERVERS
        });
        let other_service = SERVICES
            .into_iter()
            .find(|other| *other != service)
            .unwrap();
        for parents in [
            "on-network".to_owned(),
            section.clone(),
            format!("off-network/{section}"),
            format!("common/{section}"),
            format!("on-network/anyExt/{section}"),
            format!("on-network/{section}/anyExt"),
            format!("on-network/{other_hop}"),
            format!("on-network/{}", other_service.section_of(BETWEEN_SERVERS)),
            format!("anyExt/on-network/{section}"),
            format!("anyExt/service-configuration-params/on-network/{section}"),
        ] {
            let nested = parents
                .rsplit('/')
                .fold(element(switch, "false"), |inner, name| {
                    element(name, &inner)
                });
            let outcome = service.read(service.with_params(&nested));
            let error = refused(outcome, ErrorKind::InvalidValue, "out of its place");
            assert!(
                error
                    .place()
                    .path()
                    .unwrap()
                    .ends_with(&format!("{parents}/{switch}"))
            );
        }
    }
}

#[test]
fn a_switch_in_no_namespace_is_an_error() {
    for (service, section, switch) in each_switch() {
        let content = element(&section, &format!("<{switch} xmlns=''>false</{switch}>"));
        service.refuses(
            &content,
            ErrorKind::InvalidValue,
            &format!("{section}/{switch}"),
        );
    }
}

#[test]
fn an_extension_or_another_switch_turns_nothing_off() {
    for (service, section, switch) in each_switch() {
        let off = element(switch, "false");
        for content in [
            element(&section, &element(&format!("v:{switch}"), "false")),
            element(&section, &element("v:old", &off)),
            element(&format!("v:{section}"), &off),
            element("v:old", &element(&section, &off)),
            element(&section, &format!("<!--{off}-->")),
            element(
                &section,
                &element("allow-floor-control-protection", "false"),
            ),
            element(
                &section,
                &element("allow-transmission-control-protection", "false"),
            ),
        ] {
            let xml = service.with_on_network(&content);
            assert!(switched_off(service, &xml).is_empty(), "{xml}");
        }
    }
}

#[test]
fn a_document_without_on_network_leaves_everything_on() {
    for service in SERVICES {
        assert!(switched_off(service, &service.with_params("<off-network/>")).is_empty());
    }
}
