//! The layers that need no memory of earlier packets: links and tunnels, and which follows which.

use etherparse::{Ethernet2Slice, IpAuthHeaderSlice, Ipv6RawExtHeaderSlice, SingleVlanSlice};

use super::esp;
use super::octets::{after, array, between, u8_at, u16_at, u32_at};
use super::skipped::Skip;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Layer {
    Plain(Header),
    /// Of either version.
    Ip,
    Ipv6Fragment,
    Udp,
    Tcp,
    Sctp,
    ExportedPdu,
    Icmp,
    /// Something that is known to hold no SIP.
    Irrelevant,
}

/// A header that only has to be taken off.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Header {
    Ethernet,
    Cooked,
    Cooked2,
    Loopback,
    Nflog,
    Vlan,
    Llc,
    Mpls,
    Pppoe,
    Ipv6Extension,
    IpInIp,
    Ah,
    Esp,
    Gre,
    Erspan2,
    Erspan3,
    GtpU,
    Vxlan,
}

use Header::*;
use Layer::{Irrelevant, Plain};

impl Layer {
    /// <https://www.tcpdump.org/linktypes.html>
    pub fn of_link_type(number: u16) -> Result<Self, Skip> {
        Ok(match number {
            0 | 108 => Plain(Loopback),
            1 => Plain(Ethernet),
            12 | 14 | 101 | 228 | 229 => Self::Ip,
            113 => Plain(Cooked),
            239 => Plain(Nflog),
            252 => Self::ExportedPdu,
            276 => Plain(Cooked2),
            _ => return Err(Skip::LinkType(number)),
        })
    }

    fn of_ether_type(number: u16) -> Result<Self, Skip> {
        Ok(match number {
            // In IEEE 802.3 it is a length.
            ..0x0600 => Plain(Llc),
            0x0800 | 0x86DD => Self::Ip,
            0x6558 => Plain(Ethernet),
            0x8100 | 0x88A8 | 0x9100 => Plain(Vlan),
            0x8847 | 0x8848 => Plain(Mpls),
            0x8864 => Plain(Pppoe),
            0x88BE => Plain(Erspan2),
            0x22EB => Plain(Erspan3),
            // ARP, RARP, LACP, PPPoE discovery, EAPOL, LLDP, PTP and loop detection.
            0x0806 | 0x8035 | 0x8809 | 0x8863 | 0x888E | 0x88CC | 0x88F7 | 0x9000 => Irrelevant,
            _ => return Err(Skip::EtherType(number)),
        })
    }

    pub fn of_ip_protocol(number: u8) -> Result<Self, Skip> {
        Ok(match number {
            0 | 43 | 60 => Plain(Ipv6Extension),
            1 | 58 => Self::Icmp,
            4 | 41 => Plain(IpInIp),
            6 => Self::Tcp,
            17 => Self::Udp,
            44 => Self::Ipv6Fragment,
            47 => Plain(Gre),
            50 => Plain(Esp),
            51 => Plain(Ah),
            132 => Self::Sctp,
            137 => Plain(Mpls),
            // IGMP, no next header, EIGRP, OSPF, PIM and VRRP.
            2 | 59 | 88 | 89 | 103 | 112 => Irrelevant,
            _ => return Err(Skip::IpProtocol(number)),
        })
    }

    /// What a datagram is that is neither SIP nor HEP.
    pub fn of_udp(ports: [u16; 2], payload: &[u8]) -> Result<Self, Skip> {
        let has_port = |port| ports.contains(&port);
        // RFC 3948 2.2, 2.3: IKE has zeros in the place of the SPI, and a keep-alive is one octet.
        let is_esp = || u32_at(payload, 0).is_ok_and(|spi| spi != 0);
        let is_sigcomp = || has_port(5060) && payload.len() > 4 && payload[0] >= 0xF8;
        Ok(if has_port(2152) {
            Plain(GtpU)
        } else if ports[1] == 4789 || ports[1] == 8472 {
            Plain(Vxlan)
        } else if has_port(4500) && is_esp() {
            Plain(Esp)
        } else if ports[1] == 4754 {
            Plain(Gre)
        } else if ports[1] == 6635 {
            Plain(Mpls)
        } else if is_sigcomp() || has_port(5061) && payload.len() > 4 {
            return Err(Skip::UnknownWrapping);
        } else {
            Irrelevant
        })
    }
}

/// What is left when a header is off.
pub struct Inner<'p> {
    pub layer: Layer,
    pub bytes: &'p [u8],
    /// If the header was a tunnel's.
    pub tunnel: Option<&'static str>,
    pub id: Option<(&'static str, u32)>,
}

impl<'p> Inner<'p> {
    fn new(layer: Layer, bytes: &'p [u8]) -> Self {
        Self {
            layer,
            bytes,
            tunnel: None,
            id: None,
        }
    }

    fn through(self, tunnel: &'static str) -> Self {
        Self {
            tunnel: Some(tunnel),
            ..self
        }
    }

    fn with_id(self, name: &'static str, id: u32) -> Self {
        Self {
            id: Some((name, id)),
            ..self
        }
    }
}

/// Linux's mark on a frame that was sent through a packet socket, with its Ethernet header.
const ETH_P_ALL: u16 = 3;

impl Header {
    pub fn peel(self, bytes: &[u8]) -> Result<Inner<'_>, Skip> {
        let inner = |layer, length| after(bytes, length).map(|rest| Inner::new(layer, rest));
        // `etherparse` reads a cooked header for only a few kinds of device.
        let cooked = |at, length| match u16_at(bytes, at)? {
            ETH_P_ALL => inner(Plain(Ethernet), length),
            ether_type => inner(Layer::of_ether_type(ether_type)?, length),
        };
        Ok(match self {
            Ethernet => {
                let frame =
                    Ethernet2Slice::from_slice_without_fcs(bytes).map_err(|_| Skip::Malformed)?;
                Inner::new(
                    Layer::of_ether_type(frame.ether_type().0)?,
                    frame.payload_slice(),
                )
            }
            Vlan => {
                let frame = SingleVlanSlice::from_slice(bytes).map_err(|_| Skip::Malformed)?;
                Inner::new(
                    Layer::of_ether_type(frame.ether_type().0)?,
                    frame.payload_slice(),
                )
            }
            // RFC 1042: SNAP brings an EtherType.
            Llc => match bytes {
                [0xAA, 0xAA, 3, 0, 0, 0, ..] => inner(Layer::of_ether_type(u16_at(bytes, 6)?)?, 8)?,
                _ => inner(Irrelevant, 0)?,
            },
            Cooked => cooked(14, 16)?,
            Cooked2 => cooked(0, 20)?,
            Loopback => inner(Layer::Ip, 4)?,
            Nflog => nflog(bytes)?,
            Ipv6Extension => {
                let header =
                    Ipv6RawExtHeaderSlice::from_slice(bytes).map_err(|_| Skip::Malformed)?;
                inner(
                    Layer::of_ip_protocol(header.next_header().0)?,
                    header.slice().len(),
                )?
            }
            Ah => {
                let header = IpAuthHeaderSlice::from_slice(bytes).map_err(|_| Skip::Malformed)?;
                inner(
                    Layer::of_ip_protocol(header.next_header().0)?,
                    header.slice().len(),
                )?
                .through("AH")
                .with_id("SPI", header.spi())
            }
            IpInIp => inner(Layer::Ip, 0)?.through("IP in IP"),
            Mpls => mpls(bytes)?
                .through("MPLS")
                .with_id("label", u32_at(bytes, 0)? >> 12),
            // RFC 2516 6.
            Pppoe => ppp(after(bytes, 6)?)?
                .through("PPPoE")
                .with_id("session", u16_at(bytes, 2)?.into()),
            Gre => gre(bytes)?,
            GtpU => gtp_u(bytes)?
                .through("GTP-U")
                .with_id("TEID", u32_at(bytes, 4)?),
            Vxlan => inner(Plain(Ethernet), 8)?
                .through("VXLAN")
                .with_id("VNI", u32_at(bytes, 4)? >> 8),
            Esp => {
                let (protocol, payload) = esp::null_payload(bytes).ok_or(Skip::EncryptedEsp)?;
                let inner = Inner::new(Layer::of_ip_protocol(protocol)?, payload);
                // Tunnel mode is one tunnel, not two.
                let layer = if inner.layer == Plain(IpInIp) {
                    Layer::Ip
                } else {
                    inner.layer
                };
                Inner { layer, ..inner }
                    .through("ESP")
                    .with_id("SPI", u32_at(bytes, 0)?)
            }
            // draft-foschiano-erspan 4.2, 4.3. The last bit of type III announces a subheader.
            Erspan2 | Erspan3 => {
                let length = match self {
                    Erspan2 => 8,
                    _ => 12 + 8 * usize::from(u8_at(bytes, 11)? & 1),
                };
                let session = u16_at(bytes, 2)? & 0x03FF;
                inner(Plain(Ethernet), length)?
                    .through("ERSPAN")
                    .with_id("session", session.into())
            }
        })
    }
}

fn nflog(bytes: &[u8]) -> Result<Inner<'_>, Skip> {
    const NFULA_PAYLOAD: u16 = 9;
    let mut attributes = after(bytes, 4)?;
    // Attributes are in the order of the capturing host, and their types are small.
    let is_big_endian = u8_at(attributes, 2)? == 0;
    let number = if is_big_endian {
        u16::from_be_bytes
    } else {
        u16::from_le_bytes
    };
    loop {
        let length = usize::from(number(array(attributes, 0)?));
        let value = between(attributes, 4, length)?;
        if number(array(attributes, 2)?) == NFULA_PAYLOAD {
            return Ok(Inner::new(Layer::Ip, value));
        }
        attributes = after(attributes, length.next_multiple_of(4))?;
    }
}

/// RFC 3032. Nothing names the payload, so its first nibble has to (RFC 4385 2).
fn mpls(mut bytes: &[u8]) -> Result<Inner<'_>, Skip> {
    const BOTTOM_OF_STACK: u32 = 0x100;
    while u32_at(bytes, 0)? & BOTTOM_OF_STACK == 0 {
        bytes = after(bytes, 4)?;
    }
    match u8_at(bytes, 4)? >> 4 {
        4 | 6 => Ok(Inner::new(Layer::Ip, after(bytes, 4)?)),
        0 => Ok(Inner::new(Plain(Ethernet), after(bytes, 8)?)),
        _ => Err(Skip::UnknownWrapping),
    }
}

/// With a protocol field of one or two octets, and with or without an address (RFC 1661 6.5, 6.6).
fn ppp(bytes: &[u8]) -> Result<Inner<'_>, Skip> {
    match bytes.strip_prefix(&[0xFF, 3]).unwrap_or(bytes) {
        [0, 0x21 | 0x57, ip @ ..] | [0x21 | 0x57, ip @ ..] => Ok(Inner::new(Layer::Ip, ip)),
        [0x80..=0xFF, control @ ..] => Ok(Inner::new(Irrelevant, control)),
        _ => Err(Skip::UnknownWrapping),
    }
}

/// RFC 2784, RFC 2890. Version 1, which PPTP uses, may have an acknowledgement too (RFC 2637 4.1).
fn gre(bytes: &[u8]) -> Result<Inner<'_>, Skip> {
    const CHECKSUM: u16 = 0x8000;
    const KEY: u16 = 0x2000;
    const SEQUENCE: u16 = 0x1000;
    const ACKNOWLEDGEMENT: u16 = 0x0080;
    const ROUTING_AND_VERSION: u16 = 0x4007;
    const PPP: u16 = 0x880B;
    let flags = u16_at(bytes, 0)?;
    let length_with = |fields: u16| 4 + 4 * (flags & fields).count_ones() as usize;
    let layer = match (flags & ROUTING_AND_VERSION, u16_at(bytes, 2)?) {
        (0 | 1, PPP) => {
            return match after(
                bytes,
                length_with(CHECKSUM | KEY | SEQUENCE | ACKNOWLEDGEMENT),
            )? {
                [] => Ok(Inner::new(Irrelevant, &[])),
                frame => Ok(ppp(frame)?.through("GRE")),
            };
        }
        (0, ether_type) => Layer::of_ether_type(ether_type)?,
        _ => return Err(Skip::UnknownWrapping),
    };
    let inner = Inner::new(layer, after(bytes, length_with(CHECKSUM | KEY | SEQUENCE))?);
    Ok(match layer {
        // ERSPAN type I has no sequence number, and no header of its own.
        Plain(Erspan2) if flags & SEQUENCE == 0 => {
            Inner::new(Plain(Ethernet), inner.bytes).through("ERSPAN")
        }
        Plain(Erspan2 | Erspan3) => inner,
        _ if flags & KEY == 0 => inner.through("GRE"),
        _ => inner
            .through("GRE")
            .with_id("key", u32_at(bytes, length_with(CHECKSUM))?),
    })
}

/// TS 29.281 5.1, 5.2.
fn gtp_u(bytes: &[u8]) -> Result<Inner<'_>, Skip> {
    const G_PDU: u8 = 255;
    const EXTENSION: u8 = 0x04;
    const OPTIONAL_FIELDS: u8 = 0x07;
    let flags = u8_at(bytes, 0)?;
    if flags >> 5 != 1 {
        return Err(Skip::UnknownWrapping);
    }
    let mut length = if flags & OPTIONAL_FIELDS == 0 { 8 } else { 12 };
    // Each header ends with the type of the next one.
    while flags & EXTENSION != 0 && u8_at(bytes, length - 1)? != 0 {
        match u8_at(bytes, length)? {
            0 => return Err(Skip::Malformed),
            words => length += 4 * usize::from(words),
        }
    }
    let payload = after(bytes, length)?;
    match payload.first().filter(|_| bytes[1] == G_PDU) {
        None => Ok(Inner::new(Irrelevant, payload)),
        Some(first) if matches!(first >> 4, 4 | 6) => Ok(Inner::new(Layer::Ip, payload)),
        Some(_) => Err(Skip::UnknownWrapping),
    }
}
