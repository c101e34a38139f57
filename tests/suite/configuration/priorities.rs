//! The values of `Resource-Priority`.

use mcptt_codec::procedure::Client;

use super::*;
use crate::common::*;

const STATED: [&str; 3] = ["mcpttp.11", "mcpttq.8", "mcpttq.3"];
const EMERGENCY_PRIORITY: &str = "emergency-resource-priority";

#[test]
fn a_client_sends_the_configured_values() {
    for service in SERVICES {
        let configuration = service.read(service.valid([None; 3])).unwrap();
        let client = Client::new("sip:a@x", "urn:uuid:1")
            .unwrap()
            .with_priorities(configuration.priorities().unwrap());
        let requests = [
            client.chat_call("sip:g@x").emergency().into_request(),
            client.chat_call("sip:g@x").imminent_peril().into_request(),
            client.update_private().end_emergency().into_request(),
        ];
        for (request, value) in requests.into_iter().zip(STATED) {
            assert_eq!(
                request.unwrap().headers.get("Resource-Priority"),
                Some(value)
            );
        }
    }
}

#[test]
fn they_are_read_wherever_one_of_the_texts_has_them() {
    let three = three_priorities();
    for service in SERVICES {
        for xml in [
            service.with_on_network(&three),
            service.with_on_network(&element("anyExt", &three)),
            service.with_on_network(&(three.clone() + &element("anyExt", &three))),
            service.with_params(&element("OnNetwork", &three)),
        ] {
            assert_eq!(
                shown_priorities(&service.read(&xml).unwrap()),
                STATED,
                "{xml}"
            );
        }
    }
}

#[test]
fn a_value_may_be_quoted_or_whole_in_both_elements() {
    let three = priority("emergency", "\"mcpttp.11\"", "\"mcpttp.11\"")
        + &priority("imminent-peril", "\"mcpttq\"", "\"8\"")
        + &priority("normal", "\n MCPTTQ ", " 3\n");
    let xml = Service::Mcptt.with_on_network(&three);
    assert_eq!(shown_priorities(&Service::Mcptt.read(xml).unwrap()), STATED);
}

#[test]
fn an_absent_one_is_named_and_never_filled_in() {
    for service in SERVICES {
        for grade in ["emergency", "imminent-peril", "normal"] {
            let name = format!("{grade}-resource-priority");
            let others = three_priorities().replace(&name, &format!("v:{name}"));
            let configuration = service.read(service.with_on_network(&others)).unwrap();
            let error = refused(configuration.priorities(), ErrorKind::MissingValue, &name);
            assert_eq!(error.place().path(), Some(ON_NETWORK));
        }
    }
}

#[test]
fn an_unreadable_one_is_an_error() {
    for service in SERVICES {
        for (namespace, level) in [
            ("", "3"),
            ("SECRET", ""),
            ("mcpttp.3", "mcpttp.4"),
            ("mcpttp.3", "4"),
            ("\"mcpttp", "3"),
            ("mcpttp", "3, SECRET"),
            ("mcpttp", "3&#13;&#10;SECRET: 1"),
        ] {
            let content = priority("emergency", namespace, level);
            service.refuses(&content, ErrorKind::InvalidValue, EMERGENCY_PRIORITY);
        }
        for content in [
            "mcpttp.3",
            &element("resource-priority-namespace", "mcpttp"),
        ] {
            let content = element(EMERGENCY_PRIORITY, content);
            service.refuses(&content, ErrorKind::MissingValue, EMERGENCY_PRIORITY);
        }
    }
}

#[test]
fn a_contradicted_or_misplaced_one_is_an_error() {
    let other = priority("emergency", "mcpttp", "12");
    let level = element("resource-priority-priority", "12");
    let two_levels = edit(&other, &level, &(level.replace("12", "13") + &level));
    for service in SERVICES {
        for (content, kind, path) in [
            (
                three_priorities() + &element("anyExt", &other),
                ErrorKind::Conflict,
                format!("anyExt/{EMERGENCY_PRIORITY}"),
            ),
            (
                two_levels.clone(),
                ErrorKind::Conflict,
                format!("{EMERGENCY_PRIORITY}/resource-priority-priority"),
            ),
            (
                element("emergency-call", &other),
                ErrorKind::InvalidValue,
                format!("emergency-call/{EMERGENCY_PRIORITY}"),
            ),
        ] {
            service.refuses(&content, kind, &path);
        }
    }
}
