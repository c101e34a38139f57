//! Reads the packets of a pcapng file (draft-ietf-opsawg-pcapng).
//!
//! `pcap-file` stops at an option that is not UTF-8 and at a resolution finer than nanoseconds,
//! even in its raw mode. This looks at no option but the two that a packet's time depends on.

use std::ops::Range;
use std::time::Duration;

/// The type of a section header.
pub const MAGIC: &[u8] = &[0x0A, 0x0D, 0x0D, 0x0A];
const INTERFACE_DESCRIPTION: u32 = 1;
const OBSOLETE_PACKET: u32 = 2;
const SIMPLE_PACKET: u32 = 3;
const ENHANCED_PACKET: u32 = 6;

const IF_TSRESOL: u64 = 9;
const IF_TSOFFSET: u64 = 14;

const SHORTEST_BLOCK: usize = 12;
pub const LONGEST_BLOCK: usize = 32 << 20;
const MOST_INTERFACES: usize = 1 << 16;

pub struct Packet<'b> {
    pub time: Duration,
    pub link_type: u16,
    pub data: &'b [u8],
}

#[derive(Default)]
pub struct Reader {
    is_big_endian: bool,
    interfaces: Vec<Interface>,
}

/// From its type to its trailing length.
#[derive(Clone, Copy)]
struct Block<'b> {
    bytes: &'b [u8],
    is_big_endian: bool,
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

impl Reader {
    /// Takes blocks off the front of `bytes`, up to a packet. `None` if no whole one is there.
    pub fn next_packet<'b>(&mut self, bytes: &mut &'b [u8]) -> Result<Option<Packet<'b>>, String> {
        while let Some(block) = self.next_block(bytes)? {
            let interface = match block.number(0..4)? as u32 {
                ENHANCED_PACKET => block.number(8..12)?,
                OBSOLETE_PACKET => block.number(8..10)?,
                SIMPLE_PACKET => return self.simple_packet(block).map(Some),
                INTERFACE_DESCRIPTION => {
                    self.add_interface(block)?;
                    continue;
                }
                _ => continue,
            };
            let interface = self.interface(interface)?;
            let length = block.number(20..24)? as usize;
            return Ok(Some(Packet {
                time: interface.time(block.number(12..16)? << 32 | block.number(16..20)?),
                link_type: interface.link_type,
                data: block.octets(28..length.saturating_add(28))?,
            }));
        }
        Ok(None)
    }

    fn next_block<'b>(&mut self, bytes: &mut &'b [u8]) -> Result<Option<Block<'b>>, String> {
        if bytes.len() < SHORTEST_BLOCK {
            return Ok(None);
        }
        if bytes.starts_with(MAGIC) {
            self.is_big_endian = match bytes[8..12] {
                [0x1A, 0x2B, 0x3C, 0x4D] => true,
                [0x4D, 0x3C, 0x2B, 0x1A] => false,
                _ => return Err("a section has no byte-order magic".into()),
            };
            self.interfaces.clear();
        }
        let is_big_endian = self.is_big_endian;
        let block = |bytes| Block {
            bytes,
            is_big_endian,
        };
        let length = block(bytes).number(4..8)? as usize;
        if !(SHORTEST_BLOCK..=LONGEST_BLOCK).contains(&length) {
            return Err(format!("a block claims {length} octets"));
        }
        let end = length.next_multiple_of(4);
        match bytes.split_off(..end).map(block) {
            Some(block) if block.number(end - 4..end)? as usize != length => {
                Err("the two lengths of a block differ".into())
            }
            whole => Ok(whole),
        }
    }

    fn simple_packet<'b>(&self, block: Block<'b>) -> Result<Packet<'b>, String> {
        Ok(Packet {
            time: Duration::ZERO,
            link_type: self.interface(0)?.link_type,
            data: block.octets(12..block.bytes.len() - 4)?,
        })
    }

    fn add_interface(&mut self, block: Block<'_>) -> Result<(), String> {
        if self.interfaces.len() == MOST_INTERFACES {
            return Err("a section has over 65,536 interfaces".into());
        }
        let mut interface = Interface {
            link_type: block.number(8..10)? as u16,
            ticks_per_second: 1_000_000,
            offset_seconds: 0,
        };
        let mut at = 16;
        while at + 8 <= block.bytes.len() {
            let (code, length) = (block.number(at..at + 2)?, block.number(at + 2..at + 4)?);
            at += 4;
            match (code, length) {
                (IF_TSRESOL, 1) => {
                    let resolution = block.number(at..at + 1)? as u32;
                    let base: u128 = if resolution & 0x80 == 0 { 10 } else { 2 };
                    interface.ticks_per_second = base.saturating_pow(resolution & 0x7F);
                }
                (IF_TSOFFSET, 8) => {
                    interface.offset_seconds = block.number(at..at + 8)?.cast_signed();
                }
                _ => {}
            }
            at += length.next_multiple_of(4) as usize;
        }
        self.interfaces.push(interface);
        Ok(())
    }

    fn interface(&self, number: u64) -> Result<&Interface, String> {
        let unknown = || format!("interface {number} is not described");
        self.interfaces.get(number as usize).ok_or_else(unknown)
    }
}

impl<'b> Block<'b> {
    fn octets(self, range: Range<usize>) -> Result<&'b [u8], String> {
        let short = || "a block is too short for its content".into();
        self.bytes.get(range).ok_or_else(short)
    }

    fn number(self, range: Range<usize>) -> Result<u64, String> {
        let octets = self.octets(range)?.iter();
        let append = |number: u64, &octet: &u8| number << 8 | u64::from(octet);
        Ok(if self.is_big_endian {
            octets.fold(0, append)
        } else {
            octets.rev().fold(0, append)
        })
    }
}
