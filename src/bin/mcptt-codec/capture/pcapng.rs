//! Reads the packets of a pcapng file (draft-ietf-opsawg-pcapng).
//!
//! `pcap-file` stops at an option that is not UTF-8 and at a resolution finer than nanoseconds,
//! even in its raw mode. This looks at no option but the two that a packet's time depends on.

use std::io::{self, BufRead, Read};
use std::ops::Range;
use std::time::Duration;

const SECTION_HEADER: u32 = 0x0A0D_0D0A;
const INTERFACE_DESCRIPTION: u32 = 1;
const OBSOLETE_PACKET: u32 = 2;
const SIMPLE_PACKET: u32 = 3;
const ENHANCED_PACKET: u32 = 6;

const IF_TSRESOL: u64 = 9;
const IF_TSOFFSET: u64 = 14;

const LONGEST_BLOCK: u64 = 32 << 20;
const MOST_INTERFACES: usize = 1 << 16;

pub struct Packet<'b> {
    pub time: Duration,
    pub link_type: u16,
    pub data: &'b [u8],
}

pub struct Reader<R> {
    reader: R,
    is_big_endian: bool,
    interfaces: Vec<Interface>,
    /// The current block, from its type to its trailing length.
    block: Vec<u8>,
}

struct Interface {
    link_type: u16,
    ticks_per_second: u128,
    offset_seconds: i64,
}

impl Interface {
    fn time(&self, ticks: u64) -> Duration {
        let nanoseconds = u128::from(ticks) * 1_000_000_000 / self.ticks_per_second;
        let seconds = (nanoseconds / 1_000_000_000) as u64;
        Duration::new(
            seconds.saturating_add_signed(self.offset_seconds),
            (nanoseconds % 1_000_000_000) as u32,
        )
    }
}

impl<R: BufRead> Reader<R> {
    pub fn new(reader: R) -> Self {
        Self {
            reader,
            is_big_endian: false,
            interfaces: Vec::new(),
            block: Vec::new(),
        }
    }

    pub fn next_packet(&mut self) -> io::Result<Option<Packet<'_>>> {
        while !self.reader.fill_buf()?.is_empty() {
            let interface = match self.next_block()? {
                ENHANCED_PACKET => self.number(8..12)?,
                OBSOLETE_PACKET => self.number(8..10)?,
                SIMPLE_PACKET => return self.simple_packet().map(Some),
                INTERFACE_DESCRIPTION => {
                    self.add_interface()?;
                    continue;
                }
                _ => continue,
            };
            let interface = self.interface(interface)?;
            let length = self.number(20..24)? as usize;
            return Ok(Some(Packet {
                time: interface.time(self.number(12..16)? << 32 | self.number(16..20)?),
                link_type: interface.link_type,
                data: self.octets(28..length.saturating_add(28))?,
            }));
        }
        Ok(None)
    }

    /// Returns the block's type.
    fn next_block(&mut self) -> io::Result<u32> {
        self.block.clear();
        self.extend_block(12)?;
        let kind = self.number(0..4)? as u32;
        if kind == SECTION_HEADER {
            self.is_big_endian = match self.block[8..12] {
                [0x1A, 0x2B, 0x3C, 0x4D] => true,
                [0x4D, 0x3C, 0x2B, 0x1A] => false,
                _ => return Err(io::Error::other("a section has no byte-order magic")),
            };
            self.interfaces.clear();
        }
        let length = self.number(4..8)?;
        if !(12..=LONGEST_BLOCK).contains(&length) {
            return Err(io::Error::other(format!("a block claims {length} octets")));
        }
        self.extend_block(length.next_multiple_of(4) - 12)?;
        let end = self.block.len();
        if self.number(end - 4..end)? != length {
            return Err(io::Error::other("the two lengths of a block differ"));
        }
        Ok(kind)
    }

    fn extend_block(&mut self, count: u64) -> io::Result<()> {
        let mut wanted = self.reader.by_ref().take(count);
        if (wanted.read_to_end(&mut self.block)? as u64) < count {
            return Err(io::Error::other("the file ends inside a block"));
        }
        Ok(())
    }

    fn simple_packet(&self) -> io::Result<Packet<'_>> {
        Ok(Packet {
            time: Duration::ZERO,
            link_type: self.interface(0)?.link_type,
            data: self.octets(12..self.block.len() - 4)?,
        })
    }

    fn add_interface(&mut self) -> io::Result<()> {
        if self.interfaces.len() == MOST_INTERFACES {
            return Err(io::Error::other("a section has over 65,536 interfaces"));
        }
        let mut interface = Interface {
            link_type: self.number(8..10)? as u16,
            ticks_per_second: 1_000_000,
            offset_seconds: 0,
        };
        let mut at = 16;
        while at + 8 <= self.block.len() {
            let (code, length) = (self.number(at..at + 2)?, self.number(at + 2..at + 4)?);
            at += 4;
            match (code, length) {
                (IF_TSRESOL, 1) => {
                    let resolution = self.number(at..at + 1)? as u32;
                    let base: u128 = if resolution & 0x80 == 0 { 10 } else { 2 };
                    interface.ticks_per_second = base.saturating_pow(resolution & 0x7F);
                }
                (IF_TSOFFSET, 8) => {
                    interface.offset_seconds = self.number(at..at + 8)?.cast_signed();
                }
                _ => {}
            }
            at += length.next_multiple_of(4) as usize;
        }
        self.interfaces.push(interface);
        Ok(())
    }

    fn interface(&self, number: u64) -> io::Result<&Interface> {
        let unknown = || io::Error::other(format!("interface {number} is not described"));
        self.interfaces.get(number as usize).ok_or_else(unknown)
    }

    fn octets(&self, range: Range<usize>) -> io::Result<&[u8]> {
        let short = || io::Error::other("a block is too short for its content");
        self.block.get(range).ok_or_else(short)
    }

    fn number(&self, range: Range<usize>) -> io::Result<u64> {
        let octets = self.octets(range)?.iter();
        let append = |number: u64, &octet: &u8| number << 8 | u64::from(octet);
        Ok(if self.is_big_endian {
            octets.fold(0, append)
        } else {
            octets.rev().fold(0, append)
        })
    }
}
