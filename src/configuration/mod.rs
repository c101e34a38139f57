//! What the service configuration says of protection and priorities (TS 24.484 8.4, 9.4, 10.4).

mod document;
mod hop;
mod priorities;
mod switches;

use crate::error::Result;
use crate::sip::Priorities;
use document::{Document, Service};
pub use hop::HopProtection;
use priorities::StatedPriorities;

/// The parts of a service configuration document that decide how a message is sent (TS 24.484 8.4, 9.4, 10.4).
///
/// ```
/// use mcptt_codec::{Policy, ServiceConfiguration};
///
/// let xml = br#"
///     <service-configuration-info xmlns="urn:3gpp:ns:mcpttServiceConfig:1.0">
///       <service-configuration-params domain="mcptt.example">
///         <on-network>
///           <signalling-protection>
///             <confidentiality-protection>false</confidentiality-protection>
///           </signalling-protection>
///         </on-network>
///       </service-configuration-params>
///     </service-configuration-info>"#;
/// let configuration = ServiceConfiguration::from_mcptt_xml(xml)?;
///
/// assert_eq!(configuration.client_hop().policy(), Policy::default().allow_clear());
/// assert_eq!(configuration.server_hop().policy(), Policy::default());
/// assert!(configuration.priorities().is_err());
/// # Ok::<(), mcptt_codec::Error>(())
/// ```
///
/// **The document can switch protection off, and has no signature.** Take it only from a configuration
/// management server that you have authenticated.
///
/// | A switch that is | Counts as |
/// |---|---|
/// | `true`, `1`, empty or absent | On |
/// | `false` or `0` | Off |
/// | any other value, or at odds with a duplicate | An error |
/// | out of its place, or in no namespace | An error |
/// | in a foreign namespace, or inside an element that is | An extension, which is ignored |
///
/// The rest of the document must be well-formed and within the default [`Limits`](crate::Limits), and is not read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ServiceConfiguration {
    client_hop: HopProtection,
    server_hop: HopProtection,
    priorities: StatedPriorities,
}

impl ServiceConfiguration {
    /// Reads the document of MCPTT.
    ///
    /// # Errors
    /// If it is malformed or another service's, or a switch or a priority in it is unreadable, misplaced or
    /// contradicted.
    pub fn from_mcptt_xml(xml: &[u8]) -> Result<Self> {
        Self::read(xml, Service::MCPTT)
    }

    /// Reads the document of MCVideo.
    ///
    /// # Errors
    /// As for [`Self::from_mcptt_xml`].
    pub fn from_mcvideo_xml(xml: &[u8]) -> Result<Self> {
        Self::read(xml, Service::MCVIDEO)
    }

    /// Reads the document of MCData.
    ///
    /// # Errors
    /// As for [`Self::from_mcptt_xml`].
    pub fn from_mcdata_xml(xml: &[u8]) -> Result<Self> {
        Self::read(xml, Service::MCDATA)
    }

    fn read(xml: &[u8], service: Service) -> Result<Self> {
        let document = Document::parse(xml, service)?;
        Ok(Self {
            client_hop: switches::client_hop(&document)?,
            server_hop: switches::server_hop(&document)?,
            priorities: StatedPriorities::read(&document)?,
        })
    }

    /// Between a client and its server, in both directions: `confidentiality-protection` and `integrity-protection`.
    pub fn client_hop(&self) -> HopProtection {
        self.client_hop
    }

    /// Between two servers: `allow-signalling-protection`, which switches encryption and signatures together.
    pub fn server_hop(&self) -> HopProtection {
        self.server_hop
    }

    /// The values of `Resource-Priority`, which are the same on every hop (TS 24.379 6.2.8.1.15, 6.3.3.1.19).
    ///
    /// # Errors
    /// [`MissingValue`](crate::ErrorKind::MissingValue), if the document lacks one of the three, as that of MCData
    /// may. The standard has no defaults, so none is filled in.
    pub fn priorities(&self) -> Result<Priorities> {
        self.priorities.complete()
    }
}
