//! Puts packets together into SIP messages, in bounded memory.

mod cutter;
mod esp;
mod found;
mod fragments;
pub mod framing;
mod layers;
mod octets;
mod sctp;
mod skipped;
mod stream;
mod streams;
pub mod tagged;

use std::net::IpAddr;
use std::time::Duration;

use etherparse::{Ipv4HeaderSlice, Ipv6FragmentHeaderSlice, Ipv6HeaderSlice, TcpSlice, UdpSlice};
use memchr::memmem;

use found::{Arrival, Findings, Tunnel};
pub use found::{Condition, Ends, Found};
use fragments::{DatagramId, Fragment, Fragments};
use layers::{Header, Layer};
use octets::{after, between, u8_at};
use sctp::Associations;
pub use skipped::{Skip, Skipped};
use streams::Streams;

const MOST_TUNNELS: usize = 8;
/// Bounds the recursion, also over headers that are no tunnel.
const MOST_LAYERS: usize = 64;

#[derive(Default)]
pub struct Reassembler {
    fragments: Fragments,
    streams: Streams,
    associations: Associations,
    findings: Findings,
    packets: u64,
    /// How many there had been at the last [`tick`](Self::tick).
    packets_at_tick: u64,
    /// The latest exported PDU that was read, with the number of the frame that it is from.
    exported: Option<(u32, Vec<u8>)>,
}

/// What the outer layers of a packet have told.
struct Descent {
    arrival: Arrival,
    /// Of the innermost IP header so far.
    hosts: Option<[IpAddr; 2]>,
    layers: usize,
}

impl Descent {
    fn hosts(&self) -> Result<[IpAddr; 2], Skip> {
        self.hosts.ok_or(Skip::Malformed)
    }
}

impl Reassembler {
    /// Returns the messages that are now certain to be the next in the capture's order.
    pub fn packet(&mut self, time: Duration, link_type: u16, frame: &[u8]) -> Vec<Found> {
        self.packets += 1;
        let mut descent = Descent {
            arrival: Arrival {
                packet: self.packets,
                time,
                tunnels: Vec::new(),
            },
            hosts: None,
            layers: 0,
        };
        match Layer::of_link_type(link_type).and_then(|link| self.read(link, frame, &mut descent)) {
            Ok(()) => {}
            Err(Skip::Malformed) if framing::mentions_sip(frame) => {
                let cause = "the packet is malformed, or the capture's snap length cut it short";
                self.findings.add(&descent.arrival, None, Err(cause));
            }
            Err(kind) => self.findings.skipped.count(kind),
        }
        self.streams.release(time, &mut self.findings)
    }

    /// For a live capture. Returns the messages that a gap has held back since the tick before.
    pub fn tick(&mut self) -> Vec<Found> {
        let earlier = std::mem::replace(&mut self.packets_at_tick, self.packets);
        self.streams.hurry(earlier + 1, &mut self.findings);
        self.streams.release(Duration::ZERO, &mut self.findings)
    }

    pub fn skipped(&mut self) -> &mut Skipped {
        &mut self.findings.skipped
    }

    /// What the end of the capture leaves: messages behind a gap, then those that are incomplete.
    pub fn finish(mut self) -> (Vec<Found>, Skipped) {
        self.streams.skip_all_gaps(&mut self.findings);
        let mut found = self.findings.take_before(u64::MAX);
        self.fragments.finish(&mut self.findings);
        self.streams.finish(&mut self.findings);
        self.associations.finish(&mut self.findings);
        found.extend(self.findings.take_before(u64::MAX));
        (found, self.findings.skipped)
    }

    fn read(&mut self, layer: Layer, bytes: &[u8], descent: &mut Descent) -> Result<(), Skip> {
        descent.layers += 1;
        if descent.layers > MOST_LAYERS || descent.arrival.tunnels.len() > MOST_TUNNELS {
            return Err(Skip::TooDeep);
        }
        match layer {
            Layer::Plain(header) => {
                let inner = header.peel(bytes)?;
                let (id, hosts) = (inner.id, descent.hosts);
                let tunnel = inner.tunnel.map(|name| Tunnel { name, id, hosts });
                descent.arrival.tunnels.extend(tunnel);
                if inner.layer == Layer::Plain(Header::Ethernet) {
                    descent.hosts = None;
                }
                self.read(inner.layer, inner.bytes, descent)
            }
            Layer::Ip if u8_at(bytes, 0)? >> 4 == 6 => self.ipv6(bytes, descent),
            Layer::Ip => self.ipv4(bytes, descent),
            Layer::Ipv6Fragment => self.ipv6_fragment(bytes, descent),
            Layer::Udp => self.udp(bytes, descent),
            Layer::Tcp => {
                let tcp = TcpSlice::from_slice(bytes).map_err(|_| Skip::Malformed)?;
                let ports = [tcp.source_port(), tcp.destination_port()];
                let ends = Ends::new(descent.hosts()?, ports, "TCP");
                self.streams
                    .add(ends, &tcp, &descent.arrival, &mut self.findings);
                Ok(())
            }
            Layer::Sctp => self.associations.add(
                descent.hosts()?,
                bytes,
                &descent.arrival,
                &mut self.findings,
            ),
            Layer::ExportedPdu => self.exported_pdu(bytes, descent),
            Layer::Icmp if framing::mentions_sip(bytes) => Err(Skip::QuotedByIcmp),
            Layer::Irrelevant if framing::mentions_sip(bytes) => Err(Skip::UnknownWrapping),
            Layer::Icmp | Layer::Irrelevant => Ok(()),
        }
    }

    fn ipv4(&mut self, bytes: &[u8], descent: &mut Descent) -> Result<(), Skip> {
        let header = Ipv4HeaderSlice::from_slice(bytes).map_err(|_| Skip::Malformed)?;
        // With segmentation offload the network card fills in the length, after the capture.
        let end = match header.total_len() {
            0 => bytes.len(),
            length => length.into(),
        };
        let hosts = [header.source().into(), header.destination().into()];
        descent.hosts = Some(hosts);
        let fragment = Fragment {
            datagram: DatagramId {
                hosts,
                identification: header.identification().into(),
                protocol: Some(header.protocol()),
            },
            protocol: header.protocol(),
            offset: header.fragments_offset(),
            has_more: header.more_fragments(),
            payload: between(bytes, header.slice().len(), end)?,
        };
        self.fragment(&fragment, descent)
    }

    fn ipv6(&mut self, bytes: &[u8], descent: &mut Descent) -> Result<(), Skip> {
        let header = Ipv6HeaderSlice::from_slice(bytes).map_err(|_| Skip::Malformed)?;
        let rest = after(bytes, header.slice().len())?;
        let payload = match header.payload_length() {
            0 => rest,
            length => between(rest, 0, length.into())?,
        };
        descent.hosts = Some([header.source().into(), header.destination().into()]);
        self.read(
            Layer::of_ip_protocol(header.next_header().0)?,
            payload,
            descent,
        )
    }

    fn ipv6_fragment(&mut self, bytes: &[u8], descent: &mut Descent) -> Result<(), Skip> {
        let header = Ipv6FragmentHeaderSlice::from_slice(bytes).map_err(|_| Skip::Malformed)?;
        let fragment = Fragment {
            datagram: DatagramId {
                hosts: descent.hosts()?,
                identification: header.identification(),
                protocol: None,
            },
            protocol: header.next_header(),
            offset: header.fragment_offset(),
            has_more: header.more_fragments(),
            payload: after(bytes, header.slice().len())?,
        };
        self.fragment(&fragment, descent)
    }

    /// A whole datagram is its own only fragment.
    fn fragment(&mut self, fragment: &Fragment<'_>, descent: &mut Descent) -> Result<(), Skip> {
        if fragment.offset.value() == 0 && !fragment.has_more {
            let layer = Layer::of_ip_protocol(fragment.protocol.0)?;
            return self.read(layer, fragment.payload, descent);
        }
        match self
            .fragments
            .add(fragment, &descent.arrival, &mut self.findings)
        {
            Some((protocol, whole)) => {
                self.read(Layer::of_ip_protocol(protocol.0)?, &whole, descent)
            }
            None => Ok(()),
        }
    }

    fn udp(&mut self, bytes: &[u8], descent: &mut Descent) -> Result<(), Skip> {
        let udp = UdpSlice::from_slice(bytes).map_err(|_| Skip::Malformed)?;
        let (ports, payload) = ([udp.source_port(), udp.destination_port()], udp.payload());
        let ends = Ends::new(descent.hosts()?, ports, "UDP");
        // Any port may carry SIP, and a keep-alive carries none.
        if framing::is_start(payload.trim_ascii_start()) {
            self.findings.add(&descent.arrival, Some(ends), Ok(payload));
            Ok(())
        } else if payload.starts_with(tagged::HEP_MAGIC) {
            tagged::hep(payload, ends, &descent.arrival, &mut self.findings)
        } else {
            self.read(Layer::of_udp(ports, payload)?, payload, descent)
        }
    }

    fn exported_pdu(&mut self, bytes: &[u8], descent: &mut Descent) -> Result<(), Skip> {
        let pdu = tagged::exported_pdu(bytes)?;
        // Wireshark exports a record of TLS, and then again for each message that its SIP dissector finds there.
        let repeats = |(frame, earlier): &(u32, Vec<u8>)| {
            pdu.frame == Some(*frame) && memmem::find(earlier, pdu.payload).is_some()
        };
        if pdu.dissector == b"sip" && self.exported.as_ref().is_some_and(repeats) {
            return Ok(());
        }
        self.exported = pdu.frame.map(|frame| (frame, pdu.payload.to_vec()));
        match (pdu.dissector, pdu.ends) {
            (b"ip" | b"ipv4" | b"ipv6", _) => return self.read(Layer::Ip, pdu.payload, descent),
            (b"eth" | b"eth_withoutfcs" | b"eth_maybefcs", _) => {
                return self.read(Layer::Plain(Header::Ethernet), pdu.payload, descent);
            }
            // A record may hold part of a message, or several. For SIP, Wireshark repeats a part with the next.
            (dissector, Some(ends)) if ends.transport == "TCP" => {
                let may_repeat = dissector.starts_with(b"sip") && pdu.frame.is_some();
                self.streams.append(
                    ends,
                    pdu.payload,
                    may_repeat,
                    &descent.arrival,
                    &mut self.findings,
                );
            }
            _ => self
                .findings
                .add_if_sip(&descent.arrival, pdu.ends, pdu.payload),
        }
        Ok(())
    }
}
