//! Reads the packets of a pcap file (draft-ietf-opsawg-pcap).

use std::time::Duration;

use pcap_file::pcap::{PcapParseError, PcapParser, PcapTsResolution};

use super::pcapng::{LONGEST_BLOCK, Packet};

/// For microseconds and for nanoseconds, in either byte order.
pub const MAGICS: [&[u8]; 4] = [
    &[0xA1, 0xB2, 0xC3, 0xD4],
    &[0xD4, 0xC3, 0xB2, 0xA1],
    &[0xA1, 0xB2, 0x3C, 0x4D],
    &[0x4D, 0x3C, 0xB2, 0xA1],
];

#[derive(Default)]
pub struct Reader {
    /// `None` before the file's header.
    parser: Option<PcapParser>,
}

impl Reader {
    /// Takes a packet off the front of `bytes`, if a whole one is there.
    pub fn next_packet<'b>(&mut self, bytes: &mut &'b [u8]) -> Result<Option<Packet<'b>>, String> {
        match self.packet(bytes) {
            Ok(packet) => Ok(Some(packet)),
            Err(PcapParseError::IncompleteBuffer(..=LONGEST_BLOCK, _)) => Ok(None),
            Err(PcapParseError::IncompleteBuffer(length, _)) => {
                Err(format!("a packet claims {length} octets"))
            }
            Err(error) => Err(error.to_string()),
        }
    }

    fn packet<'b>(&mut self, bytes: &mut &'b [u8]) -> Result<Packet<'b>, PcapParseError> {
        let parser = match &mut self.parser {
            Some(parser) => parser,
            none => {
                let (rest, parser) = PcapParser::new(bytes)?;
                *bytes = rest;
                none.insert(parser)
            }
        };
        // The raw form spares packets that are longer than the header's snap length, which real tools write.
        let (rest, packet) = parser.next_raw_packet(bytes)?;
        let record = std::mem::replace(bytes, rest);
        let end = record.len() - rest.len();
        let tick = match parser.header().ts_resolution {
            PcapTsResolution::MicroSecond => Duration::from_micros(1),
            PcapTsResolution::NanoSecond => Duration::from_nanos(1),
        };
        Ok(Packet {
            time: Duration::from_secs(packet.ts_sec.into()) + tick * packet.ts_frac,
            // The upper half describes a frame check sequence, which IP's own length cuts off.
            link_type: u32::from(parser.header().datalink) as u16,
            data: &record[end - packet.data.len()..end],
        })
    }
}
