//! Finds the SIP messages in a capture file or a file of saved messages.

mod reassembly;
mod saved;

use std::io::Read;
use std::path::Path;
use std::time::Duration;

use pcap_file::DataLink;
use pcap_file::pcap::{PcapReader, PcapTsResolution};
use pcap_file::pcapng::{Block, PcapNgReader};

pub use reassembly::Found;
use reassembly::{Link, Reassembler};

use crate::failure::Failure;
use crate::input;

/// Takes each message, and after each packet `None`, which is a chance to show progress.
pub type Sink<'s> = dyn FnMut(Option<Found>) -> Result<(), Failure> + 's;

/// A damaged capture gives the messages before the damage, and then one that says so.
pub fn read(mut reader: impl Read, path: &Path, sink: &mut Sink<'_>) -> Result<(), Failure> {
    let mut magic = Vec::new();
    reader
        .by_ref()
        .take(4)
        .read_to_end(&mut magic)
        .map_err(|error| input::unreadable(Some(path), &error))?;
    let reader = magic.as_slice().chain(reader);
    let mut packets = Packets {
        reassembler: Reassembler::default(),
        sink,
    };
    let damage = match magic[..] {
        [0x0A, 0x0D, 0x0D, 0x0A] => packets.pcapng(reader)?,
        [0xA1, 0xB2, 0xC3, 0xD4]
        | [0xD4, 0xC3, 0xB2, 0xA1]
        | [0xA1, 0xB2, 0x3C, 0x4D]
        | [0x4D, 0x3C, 0xB2, 0xA1] => packets.pcap(reader)?,
        [] => Some("the file is empty".to_owned()),
        [0x1F, 0x8B, ..] => {
            return Err(Failure::Usage(format!(
                "{} is compressed: pipe it through gunzip",
                path.display()
            )));
        }
        _ => {
            let bytes = input::message(input::rest(reader, Some(path))?);
            return saved::split(&bytes)
                .try_for_each(|message| sink(Some(Found::alone(Ok(message.to_vec())))));
        }
    };
    let damage = damage.map(|cause| {
        Found::alone(Err(format!(
            "the capture cannot be read from here on: {cause}"
        )))
    });
    packets
        .reassembler
        .finish()
        .into_iter()
        .chain(damage)
        .try_for_each(|found| sink(Some(found)))
}

struct Packets<'p, 's> {
    reassembler: Reassembler,
    sink: &'p mut Sink<'s>,
}

/// What is wrong with the file, if reading stopped before its end.
type Damage = Option<String>;

impl Packets<'_, '_> {
    fn pcap(&mut self, reader: impl Read) -> Result<Damage, Failure> {
        let mut reader = match PcapReader::new(reader) {
            Ok(reader) => reader,
            Err(error) => return Ok(Some(error.to_string())),
        };
        let header = reader.header();
        let tick = Duration::from_nanos(if header.ts_resolution == PcapTsResolution::MicroSecond {
            1000
        } else {
            1
        });
        // The raw form spares packets that are longer than the header's snap length, which real tools write.
        while let Some(packet) = reader.next_raw_packet() {
            match (packet, link(header.datalink)) {
                (Ok(packet), Some(link)) => self.packet(
                    Duration::from_secs(packet.ts_sec.into()) + tick * packet.ts_frac,
                    link,
                    &packet.data,
                )?,
                (Ok(_), None) => {
                    return Ok(Some(format!(
                        "the link type {:?} is not supported",
                        header.datalink
                    )));
                }
                (Err(error), _) => return Ok(Some(error.to_string())),
            }
        }
        Ok(None)
    }

    fn pcapng(&mut self, reader: impl Read) -> Result<Damage, Failure> {
        let mut reader = match PcapNgReader::new(reader) {
            Ok(reader) => reader,
            Err(error) => return Ok(Some(error.to_string())),
        };
        let mut unsupported = None;
        while let Some(block) = reader.next_block() {
            let (state, interface, time, data) = match block {
                Ok((Block::EnhancedPacket(packet), state)) => {
                    (state, packet.interface_id, packet.timestamp, packet.data)
                }
                Ok((Block::Packet(packet), state)) => (
                    state,
                    packet.interface_id.into(),
                    packet.timestamp,
                    packet.data,
                ),
                Ok((Block::SimplePacket(packet), state)) => (state, 0, Duration::ZERO, packet.data),
                Ok(_) => continue,
                Err(error) => return Ok(Some(error.to_string())),
            };
            let kind = state
                .interfaces()
                .get(interface as usize)
                .map(|interface| interface.linktype);
            match kind.and_then(link) {
                Some(link) => self.packet(time, link, &data)?,
                None => unsupported = kind,
            }
        }
        if let Some(kind) = unsupported {
            crate::output::remark(
                "warning",
                &format!("packets of the link type {kind:?} were skipped"),
            );
        }
        Ok(None)
    }

    fn packet(&mut self, time: Duration, link: Link, data: &[u8]) -> Result<(), Failure> {
        self.reassembler
            .packet(time, link, data)
            .into_iter()
            .map(Some)
            .chain([None])
            .try_for_each(&mut *self.sink)
    }
}

fn link(kind: DataLink) -> Option<Link> {
    Some(match kind {
        DataLink::ETHERNET => Link::Ethernet,
        DataLink::LINUX_SLL => Link::Cooked,
        DataLink::LINUX_SLL2 => Link::Cooked2,
        DataLink::RAW | DataLink::IPV4 | DataLink::IPV6 => Link::Raw,
        DataLink::NULL | DataLink::LOOP => Link::Loopback,
        _ => return None,
    })
}
