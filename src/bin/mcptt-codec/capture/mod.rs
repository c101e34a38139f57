//! Finds the SIP messages in a capture file, a log or a file of saved messages.

mod log;
mod pcapng;
mod reassembly;
mod text;

use std::io::{self, BufReader, Cursor, Read};
use std::path::Path;
use std::time::Duration;

use flate2::read::MultiGzDecoder;
use pcap_file::pcap::{PcapReader, PcapTsResolution};

use reassembly::Reassembler;
pub use reassembly::{Ends, Found, LineEnds, Skipped, framing, tagged};

use crate::failure::Failure;
use crate::input;

/// Takes each message, and now and then `None`, which is a chance to show progress.
pub type Sink<'s> = dyn FnMut(Option<Found>) -> Result<(), Failure> + 's;

/// Why reading stopped before the end of the file.
enum Interruption {
    Damage(String),
    Sink(Failure),
}

impl Interruption {
    fn damage(cause: impl ToString) -> Self {
        Self::Damage(cause.to_string())
    }
}

impl From<Failure> for Interruption {
    fn from(failure: Failure) -> Self {
        Self::Sink(failure)
    }
}

/// Returns what was not read. A damaged file gives the messages before the damage, and then one
/// that says so.
pub fn read(reader: impl Read, path: &Path, sink: &mut Sink<'_>) -> Result<Skipped, Failure> {
    let (magic, reader) = peek(reader).map_err(|error| input::unreadable(Some(path), &error))?;
    let mut reading = Reading {
        reassembler: Reassembler::default(),
        sink,
    };
    let outcome = if magic.starts_with(&[0x1F, 0x8B]) {
        peek(MultiGzDecoder::new(reader))
            .map_err(Interruption::damage)
            .and_then(|(magic, reader)| reading.file(&magic, reader))
    } else {
        reading.file(&magic, reader)
    };
    let damage = match outcome {
        Ok(()) => None,
        Err(Interruption::Sink(failure)) => return Err(failure),
        Err(Interruption::Damage(cause)) => Some(Found::alone(Err(format!(
            "the capture cannot be read from here on: {cause}"
        )))),
    };
    let (rest, skipped) = reading.reassembler.finish();
    for found in rest.into_iter().chain(damage) {
        sink(Some(found))?;
    }
    Ok(skipped)
}

/// The first four octets, and a reader that still has them.
fn peek(mut reader: impl Read) -> io::Result<(Vec<u8>, impl Read)> {
    let mut magic = Vec::new();
    reader.by_ref().take(4).read_to_end(&mut magic)?;
    Ok((magic.clone(), Cursor::new(magic).chain(reader)))
}

struct Reading<'r, 's> {
    reassembler: Reassembler,
    sink: &'r mut Sink<'s>,
}

impl Reading<'_, '_> {
    fn file(&mut self, magic: &[u8], reader: impl Read) -> Result<(), Interruption> {
        match magic {
            [0x0A, 0x0D, 0x0D, 0x0A] => self.pcapng(reader),
            [0xA1, 0xB2, 0xC3, 0xD4]
            | [0xD4, 0xC3, 0xB2, 0xA1]
            | [0xA1, 0xB2, 0x3C, 0x4D]
            | [0x4D, 0x3C, 0xB2, 0xA1] => self.pcap(reader),
            [] => Err(Interruption::damage("the file is empty")),
            _ => text::read(reader, self.reassembler.skipped(), self.sink),
        }
    }

    fn pcap(&mut self, reader: impl Read) -> Result<(), Interruption> {
        let mut reader = PcapReader::new(reader).map_err(Interruption::damage)?;
        let header = reader.header();
        let tick = match header.ts_resolution {
            PcapTsResolution::MicroSecond => Duration::from_micros(1),
            PcapTsResolution::NanoSecond => Duration::from_nanos(1),
        };
        // The upper half describes a frame check sequence, which IP's own length cuts off.
        let link_type = u32::from(header.datalink) as u16;
        // The raw form spares packets that are longer than the header's snap length, which real tools write.
        while let Some(packet) = reader.next_raw_packet() {
            let packet = packet.map_err(Interruption::damage)?;
            let time = Duration::from_secs(packet.ts_sec.into()) + tick * packet.ts_frac;
            self.packet(time, link_type, &packet.data)?;
        }
        Ok(())
    }

    fn pcapng(&mut self, reader: impl Read) -> Result<(), Interruption> {
        let mut reader = pcapng::Reader::new(BufReader::with_capacity(256 << 10, reader));
        while let Some(packet) = reader.next_packet().map_err(Interruption::damage)? {
            self.packet(packet.time, packet.link_type, packet.data)?;
        }
        Ok(())
    }

    fn packet(&mut self, time: Duration, link_type: u16, data: &[u8]) -> Result<(), Failure> {
        for found in self.reassembler.packet(time, link_type, data) {
            (self.sink)(Some(found))?;
        }
        (self.sink)(None)
    }
}
