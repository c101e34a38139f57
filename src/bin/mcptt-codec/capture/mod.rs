//! Finds the SIP messages in a capture file, a log or a file of saved messages.

mod log;
mod pcap;
mod pcapng;
mod reassembly;
mod source;
mod text;

use std::path::Path;

use pcapng::Packet;
pub use reassembly::{Condition, Ends, Found, Skipped, framing, tagged};
use reassembly::{Reassembler, Skip};
use source::Turn;
pub use source::{Live, Source};

use crate::failure::Failure;
use crate::input;

const MAGIC_LENGTH: usize = 4;

/// How zip, 7z, xz, zstd, lz4, bzip2 and rar begin.
const ARCHIVES: [&[u8]; 7] = [
    b"PK\x03\x04",
    b"7z\xBC\xAF",
    b"\xFD7zX",
    b"\x28\xB5\x2F\xFD",
    b"\x04\x22\x4D\x18",
    b"BZh9",
    b"Rar!",
];

pub enum Event {
    Found(Found),
    /// All that has come so far is read, and more may take a while.
    CaughtUp,
}

pub type Sink<'s> = dyn FnMut(Event) -> Result<(), Failure> + 's;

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
pub fn read(mut source: Source<'_>, path: &Path, sink: &mut Sink<'_>) -> Result<Skipped, Failure> {
    source
        .fill_to(MAGIC_LENGTH)
        .map_err(|error| input::unreadable(Some(path), &error))?;
    if source.unread.starts_with(&[0x1F, 0x8B]) {
        source = source.inflated();
    }
    let mut reading = Reading {
        source,
        reassembler: Reassembler::default(),
        sink,
    };
    let damage = match reading.file() {
        Ok(()) => None,
        Err(Interruption::Sink(failure)) => return Err(failure),
        Err(Interruption::Damage(cause)) => Some(Found::alone(Err(format!(
            "the capture cannot be read from here on: {cause}"
        )))),
    };
    let (mut rest, mut skipped) = reading.reassembler.finish();
    if reading.source.is_stopped() {
        let unfinished = rest.extract_if(.., |found| found.message.is_err());
        skipped.add(Skip::Interrupted, unfinished.count());
    }
    pass_on(rest.into_iter().chain(damage), sink)?;
    Ok(skipped)
}

fn pass_on(found: impl IntoIterator<Item = Found>, sink: &mut Sink<'_>) -> Result<(), Failure> {
    found.into_iter().map(Event::Found).try_for_each(sink)
}

struct Reading<'r, 'k, 's> {
    source: Source<'r>,
    reassembler: Reassembler,
    sink: &'k mut Sink<'s>,
}

impl Reading<'_, '_, '_> {
    fn file(&mut self) -> Result<(), Interruption> {
        self.source
            .fill_to(MAGIC_LENGTH)
            .map_err(Interruption::damage)?;
        let magic = self.source.unread.get(..MAGIC_LENGTH).unwrap_or_default();
        if magic == pcapng::MAGIC {
            let mut reader = pcapng::Reader::default();
            self.packets(|bytes| reader.next_packet(bytes))
        } else if pcap::MAGICS.contains(&magic) {
            let mut reader = pcap::Reader::default();
            self.packets(|bytes| reader.next_packet(bytes))
        } else if ARCHIVES.contains(&magic) {
            self.reassembler.skipped().count(Skip::Archive);
            Ok(())
        } else {
            text::read(&mut self.source, self.reassembler.skipped(), self.sink)
        }
    }

    /// `next` takes a packet off the front of the octets, if a whole one is there.
    fn packets(
        &mut self,
        mut next: impl for<'b> FnMut(&mut &'b [u8]) -> Result<Option<Packet<'b>>, String>,
    ) -> Result<(), Interruption> {
        loop {
            let mut rest = &self.source.unread[..];
            while let Some(packet) = next(&mut rest).map_err(Interruption::Damage)? {
                let found = self
                    .reassembler
                    .packet(packet.time, packet.link_type, packet.data);
                pass_on(found, self.sink)?;
            }
            let taken = self.source.unread.len() - rest.len();
            self.source.unread.drain(..taken);
            (self.sink)(Event::CaughtUp)?;
            match self.source.fill()? {
                Turn::Octets => {}
                Turn::Tick => pass_on(self.reassembler.tick(), self.sink)?,
                Turn::End if !self.source.unread.is_empty() => {
                    return Err(Interruption::damage("the file ends inside a packet"));
                }
                Turn::End | Turn::Stopped => return Ok(()),
            }
        }
    }
}
