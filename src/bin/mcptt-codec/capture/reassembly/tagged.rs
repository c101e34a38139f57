//! The formats that give a message's ends in tags: HEP 3, and Wireshark's exported PDUs.

use std::net::{IpAddr, Ipv4Addr};
use std::time::Duration;

use super::found::{Arrival, Ends, Findings, Tunnel};
use super::framing;
use super::octets::{after, array, between, u8_at, u16_at, u32_at};
use super::skipped::Skip;

pub const HEP_MAGIC: &[u8] = b"HEP3";

/// The tags of an exported PDU, as in Wireshark's `exported_pdu_tlvs.h`.
pub mod tag {
    pub const END: u16 = 0;
    pub const DISSECTOR: u16 = 12;
    pub const IPV4: [u16; 2] = [20, 21];
    pub const IPV6: [u16; 2] = [22, 23];
    pub const PORT_TYPE: u16 = 24;
    pub const PORTS: [u16; 2] = [25, 26];
    pub const ORIGINAL_FRAME: u16 = 30;
}

#[derive(Default)]
struct Addresses {
    hosts: [Option<IpAddr>; 2],
    ports: [u16; 2],
    transport: Option<&'static str>,
}

impl Addresses {
    fn ends(&self) -> Option<Ends> {
        let hosts = [self.hosts[0]?, self.hosts[1]?];
        Some(Ends::new(
            hosts,
            self.ports,
            self.transport.unwrap_or("UDP"),
        ))
    }
}

pub struct ExportedPdu<'p> {
    pub dissector: &'p [u8],
    pub ends: Option<Ends>,
    /// The number of the frame that Wireshark took it from.
    pub frame: Option<u32>,
    pub payload: &'p [u8],
}

pub fn exported_pdu(mut bytes: &[u8]) -> Result<ExportedPdu<'_>, Skip> {
    let mut addresses = Addresses::default();
    let mut dissector = &[][..];
    let mut frame = None;
    loop {
        let (kind, length) = (u16_at(bytes, 0)?, usize::from(u16_at(bytes, 2)?));
        let value = between(bytes, 4, 4 + length)?;
        bytes = after(bytes, 4 + length)?;
        let side = |pair: [u16; 2]| pair.iter().position(|&it| it == kind);
        if kind == tag::END {
            return Ok(ExportedPdu {
                dissector,
                ends: addresses.ends(),
                frame,
                payload: bytes,
            });
        } else if kind == tag::DISSECTOR {
            dissector = value.split(|&byte| byte == 0).next().unwrap_or_default();
        } else if kind == tag::ORIGINAL_FRAME {
            frame = Some(u32_at(value, 0)?);
        } else if kind == tag::PORT_TYPE {
            addresses.transport = match u32_at(value, 0)? {
                1 => Some("SCTP"),
                2 => Some("TCP"),
                _ => None,
            };
        } else if let Some(side) = side(tag::IPV4) {
            addresses.hosts[side] = Some(array::<4>(value, 0)?.into());
        } else if let Some(side) = side(tag::IPV6) {
            addresses.hosts[side] = Some(array::<16>(value, 0)?.into());
        } else if let Some(side) = side(tag::PORTS) {
            addresses.ports[side] = u16_at(value, 2)?;
        }
    }
}

pub fn hep_length(bytes: &[u8]) -> Result<usize, Skip> {
    u16_at(bytes, 4).map(usize::from)
}

/// Reads a HEP packet. Its message has the time and the ends that the capturing agent saw.
pub fn hep(
    bytes: &[u8],
    carrier: Ends,
    arrival: &Arrival,
    findings: &mut Findings,
) -> Result<(), Skip> {
    const PROTOCOL_SIP: u8 = 1;
    let mut chunks = between(bytes, 6, hep_length(bytes)?)?;
    let (mut addresses, mut protocol, mut payload) = (Addresses::default(), PROTOCOL_SIP, &[][..]);
    let (mut seconds, mut microseconds) = (None, 0);
    while !chunks.is_empty() {
        let length = usize::from(u16_at(chunks, 4)?);
        let value = between(chunks, 6, length)?;
        // A vendor's chunks have its ID in the upper half.
        match u32_at(chunks, 0)? as usize {
            2 => {
                addresses.transport = match u8_at(value, 0)? {
                    6 => Some("TCP"),
                    132 => Some("SCTP"),
                    _ => None,
                }
            }
            kind @ (3 | 4) => {
                addresses.hosts[kind - 3] = Some(Ipv4Addr::from(u32_at(value, 0)?).into())
            }
            kind @ (5 | 6) => addresses.hosts[kind - 5] = Some(array::<16>(value, 0)?.into()),
            kind @ (7 | 8) => addresses.ports[kind - 7] = u16_at(value, 0)?,
            9 => seconds = Some(u32_at(value, 0)?),
            10 => microseconds = u32_at(value, 0)?,
            11 => protocol = u8_at(value, 0)?,
            15 => payload = value,
            // The payload, compressed.
            16 => return Err(Skip::UnknownWrapping),
            _ => {}
        }
        chunks = after(chunks, length)?;
    }
    if payload.trim_ascii().is_empty()
        || protocol != PROTOCOL_SIP && !framing::mentions_sip(payload)
    {
        return Ok(());
    }
    if !framing::is_start(payload.trim_ascii_start()) {
        return Err(Skip::UnknownWrapping);
    }
    let mut arrival = arrival.clone();
    if let Some(seconds) = seconds {
        arrival.time =
            Duration::from_secs(seconds.into()) + Duration::from_micros(microseconds.into());
    }
    arrival.tunnels.push(Tunnel {
        name: "HEP",
        id: None,
        hosts: Some([carrier.from.ip(), carrier.to.ip()]),
    });
    findings.add(&arrival, addresses.ends(), Ok(payload));
    Ok(())
}
