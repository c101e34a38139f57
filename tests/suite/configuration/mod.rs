//! The service configuration, with documents written from TS 24.484 8.4, 9.4 and 10.4.

mod input;
mod priorities;
#[cfg(feature = "cli")]
mod published;
mod switches;

use mcptt_codec::{ErrorKind, Result, ServiceConfiguration};

const ON_NETWORK: &str = "/service-configuration-info/service-configuration-params/on-network";
const CONFIDENTIALITY: &str = "confidentiality-protection";
const INTEGRITY: &str = "integrity-protection";
const BETWEEN_SERVERS: &str = "allow-signalling-protection";
const SWITCHES: [&str; 3] = [CONFIDENTIALITY, INTEGRITY, BETWEEN_SERVERS];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Service {
    Mcptt,
    Mcvideo,
    Mcdata,
}

const SERVICES: [Service; 3] = [Service::Mcptt, Service::Mcvideo, Service::Mcdata];

impl Service {
    fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    fn read(self, xml: impl AsRef<[u8]>) -> Result<ServiceConfiguration> {
        match self {
            Self::Mcptt => ServiceConfiguration::from_mcptt_xml(xml.as_ref()),
            Self::Mcvideo => ServiceConfiguration::from_mcvideo_xml(xml.as_ref()),
            Self::Mcdata => ServiceConfiguration::from_mcdata_xml(xml.as_ref()),
        }
    }

    fn section_of(self, switch: &str) -> String {
        match switch {
            BETWEEN_SERVERS => format!("protection-between-{}-servers", self.name()),
            _ => "signalling-protection".into(),
        }
    }

    /// A document with this content in its `service-configuration-params`.
    fn with_params(self, content: &str) -> String {
        format!(
            "<service-configuration-info xmlns='urn:3gpp:ns:{}ServiceConfig:1.0' xmlns:v='urn:vendor'>\
             <service-configuration-params domain='mcptt.example'>{content}</service-configuration-params>\
             </service-configuration-info>",
            self.name()
        )
    }

    fn with_on_network(self, content: &str) -> String {
        self.with_params(&element("on-network", content))
    }

    /// A document that is valid by its schema. It has each of the `SWITCHES` that is given a value.
    fn valid(self, [confidentiality, integrity, between_servers]: [Option<&str>; 3]) -> String {
        let section = |switches: &[(&str, Option<&str>)]| {
            let stated: String = switches
                .iter()
                .filter_map(|(name, value)| Some(element(name, (*value)?)))
                .collect();
            if stated.is_empty() {
                return stated;
            }
            element(&self.section_of(switches[0].0), &stated)
        };
        let sections = section(&[(CONFIDENTIALITY, confidentiality), (INTEGRITY, integrity)])
            + &section(&[(BETWEEN_SERVERS, between_servers)]);
        let priorities = three_priorities();
        self.with_on_network(&match self {
            Self::Mcptt => floor_control() + &sections + &priorities,
            Self::Mcvideo => sections + &priorities,
            Self::Mcdata => sections + &file_availability() + &element("anyExt", &priorities),
        })
    }

    /// Asserts that the document is refused, at this path below `on-network`.
    #[track_caller]
    fn refuses(self, on_network: &str, kind: ErrorKind, path: &str) {
        let xml = self.with_on_network(on_network);
        let error = self.read(&xml).expect_err(&xml);
        assert_eq!(error.kind(), kind, "{xml}");
        assert_eq!(error.place().path(), Some(&*format!("{ON_NETWORK}/{path}")));
        assert!(!error.to_string().contains("SECRET"), "{error}");
    }
}

fn element(name: &str, content: &str) -> String {
    format!("<{name}>{content}</{name}>")
}

fn priority(grade: &str, namespace: &str, level: &str) -> String {
    let members = element("resource-priority-namespace", namespace)
        + &element("resource-priority-priority", level);
    element(&format!("{grade}-resource-priority"), &members)
}

fn three_priorities() -> String {
    priority("emergency", "mcpttp", "11")
        + &priority("imminent-peril", "mcpttq", "8")
        + &priority("normal", "mcpttq", "3")
}

/// The three values, gravest first.
fn shown_priorities(configuration: &ServiceConfiguration) -> [String; 3] {
    let stated = configuration.priorities().unwrap();
    [stated.emergency, stated.imminent_peril, stated.normal].map(|value| value.to_string())
}

fn floor_control() -> String {
    const TIMERS: &str = "T1-end-of-rtp-media T3-stop-talking-grace T7-floor-idle T8-floor-revoke \
        T11-end-of-RTP-dual T12-stop-talking-dual T15-conversation T16-map-group-to-bearer \
        T17-unmap-group-to-bearer T20-floor-granted T25-mbs-conversation T26-map-group-to-session-stream \
        T27-unmap-group-from-session-stream T55-connect T56-disconnect";
    const COUNTERS: &str = "C7-floor-idle C17-unmap-group-to-bearer C20-floor-granted \
        C27-unmap-group-from-session-stream C55-connect C56-disconnect";
    let timers = TIMERS.split(' ').map(|name| element(name, "PT5S"));
    let counters = COUNTERS.split(' ').map(|name| element(name, "2"));
    element(
        "fc-timers-counters",
        &String::from_iter(timers.chain(counters)),
    )
}

fn file_availability() -> String {
    element(
        "file-availability",
        &element("default-file-availability", "60"),
    )
}

/// Each way to have the three switches absent, on and off.
fn all_settings() -> impl Iterator<Item = [Option<&'static str>; 3]> {
    const VALUES: [Option<&str>; 3] = [None, Some("true"), Some("false")];
    (0..27).map(|number| [number / 9, number / 3 % 3, number % 3].map(|digit| VALUES[digit]))
}
