//! Puts packets together into SIP messages, in bounded memory.

mod found;
mod fragments;
pub mod framing;
mod streams;

use std::net::IpAddr;
use std::time::Duration;

use etherparse::{EtherType, IpNumber, NetSlice, SlicedPacket, TcpSlice, UdpSlice};

pub use found::Found;
use found::ends;
use fragments::Fragments;
use streams::Streams;

#[derive(Clone, Copy)]
pub enum Link {
    Ethernet,
    Cooked,
    Cooked2,
    Raw,
    Loopback,
}

#[derive(Default)]
pub struct Reassembler {
    fragments: Fragments,
    streams: Streams,
}

impl Reassembler {
    pub fn packet(&mut self, time: Duration, link: Link, frame: &[u8]) -> Vec<Found> {
        let mut found = Vec::new();
        let Some(packet) = slice(link, frame) else {
            if frame.windows(7).any(|word| word == b"SIP/2.0") {
                let cause = "the packet is malformed, or the capture's snap length cut it short";
                found.push(Found {
                    time: Some(time),
                    ..Found::alone(Err(cause.to_owned()))
                });
            }
            return found;
        };
        let (hosts, payload): ([IpAddr; 2], _) = match &packet.net {
            Some(NetSlice::Ipv4(ip)) => (
                [
                    ip.header().source().into(),
                    ip.header().destination().into(),
                ],
                ip.payload(),
            ),
            Some(NetSlice::Ipv6(ip)) => (
                [
                    ip.header().source().into(),
                    ip.header().destination().into(),
                ],
                ip.payload(),
            ),
            _ => return found,
        };
        if !payload.fragmented {
            self.transport(time, hosts, payload.ip_number, payload.payload, &mut found);
        } else if let Some(whole) = self.fragments.add(time, hosts, &packet, &mut found) {
            self.transport(time, hosts, payload.ip_number, &whole, &mut found);
        }
        found
    }

    /// What the end of the capture leaves: messages behind a gap, and those that are incomplete.
    pub fn finish(self) -> Vec<Found> {
        let mut found = Vec::new();
        self.fragments.finish(&mut found);
        self.streams.finish(&mut found);
        found.sort_by_key(|found| found.time);
        found
    }

    fn transport(
        &mut self,
        time: Duration,
        hosts: [IpAddr; 2],
        protocol: IpNumber,
        bytes: &[u8],
        found: &mut Vec<Found>,
    ) {
        if let (IpNumber::UDP, Ok(udp)) = (protocol, UdpSlice::from_slice(bytes)) {
            // Any port may carry SIP, and a keep-alive carries none.
            if framing::is_start(udp.payload().trim_ascii_start()) {
                let ends = ends(hosts, udp.source_port(), udp.destination_port(), "UDP");
                found.push(Found::new(time, ends, Ok(udp.payload().to_vec())));
            }
        } else if let (IpNumber::TCP, Ok(tcp)) = (protocol, TcpSlice::from_slice(bytes)) {
            self.streams.add(
                time,
                ends(hosts, tcp.source_port(), tcp.destination_port(), "TCP"),
                &tcp,
                found,
            );
        }
    }
}

fn slice(link: Link, frame: &[u8]) -> Option<SlicedPacket<'_>> {
    let cooked = |protocol: usize, length: usize| {
        let ether_type = EtherType(u16::from_be_bytes(*frame.get(protocol..)?.first_chunk()?));
        SlicedPacket::from_ether_type(ether_type, frame.get(length..)?).ok()
    };
    match link {
        Link::Ethernet => SlicedPacket::from_ethernet(frame).ok(),
        Link::Cooked => cooked(14, 16),
        Link::Cooked2 => cooked(0, 20),
        Link::Raw => SlicedPacket::from_ip(frame).ok(),
        Link::Loopback => SlicedPacket::from_ip(frame.get(4..)?).ok(),
    }
}
