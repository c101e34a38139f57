//! What is sent and demanded on one hop.

use std::ffi::c_void;
use std::mem::MaybeUninit;

use mcptt_codec::sip::Priorities;
use mcptt_codec::{Limits, Policy, Profile, Protection, Release, ServiceConfiguration};

use crate::arguments::{invalid, mcptt_text, octets, required, unknown};
use crate::error::{Result, mcptt_error};
use crate::keys::mcptt_key;
use crate::outcome::{guarded, produce};

/// One of MCPTT_OPTION_*.
pub type mcptt_option = u32;

/// Sending: leaves sensitive items in clear.
pub const MCPTT_OPTION_NO_ENCRYPTION: mcptt_option = 1;
/// Sending: adds no signatures.
pub const MCPTT_OPTION_NO_SIGNATURES: mcptt_option = 2;
/// Sending: encrypts a resource list as one piece.
pub const MCPTT_OPTION_WHOLE_LISTS: mcptt_option = 3;
/// Sending: puts encrypted URIs at the host of TS 23.003.
pub const MCPTT_OPTION_MC1_ENCRYPTED_HOST: mcptt_option = 4;
/// Sending: encrypts one more item. The value is its path, such as "mc-org" or "endpoint/@entity".
pub const MCPTT_OPTION_ALSO_ENCRYPT: mcptt_option = 5;
/// Sending: leaves an item in clear. The value is its path.
pub const MCPTT_OPTION_EXEMPT: mcptt_option = 6;
/// Sending: sends parts as they are, even with a document in clear. The value is their media type.
pub const MCPTT_OPTION_PASS_THROUGH: mcptt_option = 7;
/// Sending: writes in the form of a release. The value is "V17.15.0", "V18.8.0", "V18.13.0" or "V20.0.0".
pub const MCPTT_OPTION_RELEASE: mcptt_option = 8;
/// Receiving: accepts sensitive items that are not encrypted.
pub const MCPTT_OPTION_ALLOW_CLEAR: mcptt_option = 9;
/// Receiving: accepts XML that no signature covers. A signature that is there is always verified.
pub const MCPTT_OPTION_ALLOW_UNSIGNED: mcptt_option = 10;
/// Receiving: accepts unsigned parts of one media type, which is the value.
pub const MCPTT_OPTION_ALLOW_UNSIGNED_TYPE: mcptt_option = 11;
/// Receiving: lets a call through although a part beside its mcptt-info cannot be read. A server should.
pub const MCPTT_OPTION_KEEP_UNREADABLE_PARTS: mcptt_option = 12;
/// Receiving: makes every deviation from a schema an error.
pub const MCPTT_OPTION_STRICT: mcptt_option = 13;
/// Receiving: lets a normal request break the rules that only an emergency otherwise may; see
/// MCPTT_ITEM_OBJECTION.
pub const MCPTT_OPTION_ALLOW_OBJECTIONS: mcptt_option = 14;
/// Uploads: accepts one under any key period that is held, as some Streamwide senders need.
pub const MCPTT_OPTION_ALLOW_OTHER_PERIODS: mcptt_option = 15;
/// Uploads: accepts the signature of a Softil client.
pub const MCPTT_OPTION_ALLOW_SOFTIL_SIGNATURE: mcptt_option = 16;
/// Uploads: takes a key with status 0 for one in force, as Alea means it. Revocations then go unnoticed.
pub const MCPTT_OPTION_ALLOW_STATUS_ZERO: mcptt_option = 17;
/// Both ways: the value is the most octets in a body, in decimal. The default is 16 MiB.
pub const MCPTT_OPTION_MAX_BODY_SIZE: mcptt_option = 18;
/// Setting it fails unless the hop has all three values of Resource-Priority from a service configuration.
pub const MCPTT_OPTION_REQUIRE_PRIORITIES: mcptt_option = 19;

/// One of MCPTT_SERVICE_*.
pub type mcptt_service = u32;

/// Push-to-talk.
pub const MCPTT_SERVICE_MCPTT: mcptt_service = 1;
/// Video.
pub const MCPTT_SERVICE_MCVIDEO: mcptt_service = 2;
/// Data.
pub const MCPTT_SERVICE_MCDATA: mcptt_service = 3;

/// One of MCPTT_LINK_*.
pub type mcptt_link = u32;

/// Between a client and its server, under a CSK.
pub const MCPTT_LINK_CLIENT: mcptt_link = 1;
/// Between two servers, under an SPK.
pub const MCPTT_LINK_SERVERS: mcptt_link = 2;

/// The protection that is applied to what is sent on one hop, and the policy for what is received on it.
#[derive(Clone, Default)]
pub struct mcptt_hop {
    pub(crate) profile: Profile,
    pub(crate) policy: Policy,
    /// `None` without a service configuration.
    pub(crate) priorities: Option<mcptt_codec::Result<Priorities>>,
    pub(crate) allows_objections: bool,
    pub(crate) allows_other_periods: bool,
    pub(crate) allows_softil_signature: bool,
    pub(crate) allows_status_zero: bool,
}

/// Makes a hop that encrypts and signs, and demands both.
#[must_use]
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_hop_new(
    out: Option<&mut MaybeUninit<Option<Box<mcptt_hop>>>>,
) -> Option<Box<mcptt_error>> {
    produce(out, || Ok(mcptt_hop::default()))
}

/// Makes a hop as a service configuration (TS 24.484) sets it. If that has all three values of Resource-Priority,
/// the requests that are received on the hop are checked and relayed with them; see MCPTT_OPTION_REQUIRE_PRIORITIES.
///
/// The document can switch protection off and has no signature: take it only from a server that you have authenticated.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcptt_hop_from_configuration(
    xml: *const c_void,
    xml_length: usize,
    service: mcptt_service,
    link: mcptt_link,
    out: Option<&mut MaybeUninit<Option<Box<mcptt_hop>>>>,
) -> Option<Box<mcptt_error>> {
    produce(out, || {
        // SAFETY: the header's rule for a pointer and its length.
        let xml = unsafe { octets(xml, xml_length, "xml") }?;
        let configuration = match service {
            MCPTT_SERVICE_MCPTT => ServiceConfiguration::from_mcptt_xml(xml)?,
            MCPTT_SERVICE_MCVIDEO => ServiceConfiguration::from_mcvideo_xml(xml)?,
            MCPTT_SERVICE_MCDATA => ServiceConfiguration::from_mcdata_xml(xml)?,
            _ => return Err(unknown("service", service)),
        };
        let switches = match link {
            MCPTT_LINK_CLIENT => configuration.client_hop(),
            MCPTT_LINK_SERVERS => configuration.server_hop(),
            _ => return Err(unknown("link", link)),
        };
        Ok(mcptt_hop {
            profile: switches.apply_to(Profile::default()),
            policy: switches.policy(),
            priorities: Some(configuration.priorities()),
            ..mcptt_hop::default()
        })
    })
}

/// Sets an option. `value` is NULL, unless the option says what it is.
#[must_use]
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_hop_set(
    hop: Option<&mut mcptt_hop>,
    option: mcptt_option,
    value: mcptt_text,
) -> Option<Box<mcptt_error>> {
    guarded(|| {
        let hop = required(hop, "hop")?;
        *hop = hop.clone().with(option, &value)?;
        Ok(())
    })
    .err()
}

/// Frees a hop.
#[unsafe(no_mangle)]
pub extern "C" fn mcptt_hop_free(hop: Option<Box<mcptt_hop>>) {
    drop(hop);
}

impl mcptt_hop {
    pub(crate) fn protection<'a>(&'a self, key: Option<&'a mcptt_key>) -> Protection<'a> {
        match key {
            Some(key) => Protection::new(&key.0, &self.profile),
            None => Protection::keyless(&self.profile),
        }
    }

    fn with(mut self, option: mcptt_option, value: &mcptt_text) -> Result<Self> {
        let text = || value.get("value");
        match option {
            MCPTT_OPTION_ALSO_ENCRYPT => self.profile = self.profile.also_encrypt(text()?)?,
            MCPTT_OPTION_EXEMPT => self.profile = self.profile.exempt(text()?)?,
            MCPTT_OPTION_PASS_THROUGH => self.profile = self.profile.pass_through(text()?)?,
            MCPTT_OPTION_RELEASE => self.profile = self.profile.with_release(release(text()?)?),
            MCPTT_OPTION_ALLOW_UNSIGNED_TYPE => {
                self.policy = self.policy.allow_unsigned_type(text()?)
            }
            MCPTT_OPTION_MAX_BODY_SIZE => {
                let mut limits = Limits::default();
                limits.body_size = text()?
                    .parse()
                    .map_err(|_| invalid("value", "is no number"))?;
                self.profile = self.profile.with_limits(limits);
                self.policy = self.policy.with_limits(limits);
            }
            switch => {
                self = self.switched_on(switch)?;
                value.absent("value")?;
            }
        }
        Ok(self)
    }

    pub(crate) fn switched_on(mut self, option: mcptt_option) -> Result<Self> {
        match option {
            MCPTT_OPTION_NO_ENCRYPTION => self.profile = self.profile.without_encryption(),
            MCPTT_OPTION_NO_SIGNATURES => self.profile = self.profile.without_signatures(),
            MCPTT_OPTION_WHOLE_LISTS => self.profile = self.profile.whole_lists(),
            MCPTT_OPTION_MC1_ENCRYPTED_HOST => self.profile = self.profile.mc1_encrypted_host(),
            MCPTT_OPTION_ALLOW_CLEAR => self.policy = self.policy.allow_clear(),
            MCPTT_OPTION_ALLOW_UNSIGNED => self.policy = self.policy.allow_unsigned(),
            MCPTT_OPTION_KEEP_UNREADABLE_PARTS => self.policy = self.policy.keep_unreadable_parts(),
            MCPTT_OPTION_STRICT => self.policy = self.policy.strict(),
            MCPTT_OPTION_ALLOW_OBJECTIONS => self.allows_objections = true,
            MCPTT_OPTION_ALLOW_OTHER_PERIODS => self.allows_other_periods = true,
            MCPTT_OPTION_ALLOW_SOFTIL_SIGNATURE => self.allows_softil_signature = true,
            MCPTT_OPTION_ALLOW_STATUS_ZERO => self.allows_status_zero = true,
            MCPTT_OPTION_REQUIRE_PRIORITIES => {
                let unconfigured = || invalid("hop", "is from no service configuration");
                self.priorities.clone().ok_or_else(unconfigured)??;
            }
            _ => return Err(unknown("option", option)),
        }
        Ok(self)
    }
}

fn release(name: &str) -> Result<Release> {
    let known = [
        Release::V17_15,
        Release::V18_8,
        Release::V18_13,
        Release::V20_0,
    ];
    let found = known.into_iter().find(|it| it.to_string() == name);
    found.ok_or_else(|| invalid("value", "is none of the releases that the header lists"))
}
