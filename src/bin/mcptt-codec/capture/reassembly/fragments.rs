//! IPv4 and IPv6 fragments.

use std::collections::VecDeque;
use std::net::IpAddr;
use std::time::Duration;

use etherparse::defrag::IpDefragBuf;
use etherparse::{IpNumber, Ipv6ExtensionSlice, NetSlice, SlicedPacket};

use super::found::{Ends, Found, ends};
use super::framing;

/// At 64 KiB each, this bounds the memory.
const MOST_PENDING: usize = 512;
/// RFC 8200 section 4.5. After that the identification may stand for another datagram.
const PATIENCE: Duration = Duration::from_secs(60);

#[derive(Default)]
pub struct Fragments {
    /// Oldest first.
    pending: VecDeque<Datagram>,
}

struct Datagram {
    key: ([IpAddr; 2], u32, IpNumber),
    began: Duration,
    buffer: IpDefragBuf,
    /// Known once the first fragment has shown the start of a SIP message over UDP.
    sip: Option<Ends>,
}

impl Datagram {
    fn give_up(self) -> Option<Found> {
        Some(Found::new(
            self.began,
            self.sip?,
            Err("an IP fragment of the message is missing".to_owned()),
        ))
    }
}

impl Fragments {
    /// Returns the datagram's payload once it is whole.
    pub fn add(
        &mut self,
        time: Duration,
        hosts: [IpAddr; 2],
        packet: &SlicedPacket<'_>,
        found: &mut Vec<Found>,
    ) -> Option<Vec<u8>> {
        let (id, offset, more, payload) = match packet.net.as_ref()? {
            NetSlice::Ipv4(ip) => (
                ip.header().identification().into(),
                ip.header().fragments_offset(),
                ip.header().more_fragments(),
                ip.payload(),
            ),
            NetSlice::Ipv6(ip) => {
                ip.extensions()
                    .clone()
                    .into_iter()
                    .find_map(|extension| match extension {
                        Ipv6ExtensionSlice::Fragment(it) => Some((
                            it.identification(),
                            it.fragment_offset(),
                            it.more_fragments(),
                            ip.payload(),
                        )),
                        _ => None,
                    })?
            }
            NetSlice::Arp(_) => return None,
        };
        while self.pending.len() >= MOST_PENDING
            || self
                .pending
                .front()
                .is_some_and(|oldest| time.saturating_sub(oldest.began) > PATIENCE)
        {
            found.extend(self.pending.pop_front()?.give_up());
        }
        let key = (hosts, id, payload.ip_number);
        let at = self
            .pending
            .iter()
            .rposition(|datagram| datagram.key == key)
            .unwrap_or_else(|| {
                self.pending.push_back(Datagram {
                    key,
                    began: time,
                    buffer: IpDefragBuf::new(key.2, Vec::new(), Vec::new()),
                    sip: None,
                });
                self.pending.len() - 1
            });
        let datagram = &mut self.pending[at];
        if let Some((&[a, b, c, d, ..], data)) = payload.payload.split_first_chunk::<8>()
            && offset.value() == 0
            && key.2 == IpNumber::UDP
            && framing::is_start(data)
        {
            datagram.sip = Some(ends(
                hosts,
                u16::from_be_bytes([a, b]),
                u16::from_be_bytes([c, d]),
                "UDP",
            ));
        }
        // A fragment that contradicts the others is as good as lost.
        datagram.buffer.add(offset, more, payload.payload).ok()?;
        datagram
            .buffer
            .is_complete()
            .then(|| self.pending.remove(at))?
            .map(|datagram| datagram.buffer.take_bufs().0)
    }

    pub fn finish(self, found: &mut Vec<Found>) {
        found.extend(self.pending.into_iter().filter_map(Datagram::give_up));
    }
}
