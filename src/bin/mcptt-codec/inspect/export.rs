//! `--export`: a pcapng of Wireshark's exported PDUs, one for each message.

use std::io::{BufWriter, Write};
use std::net::IpAddr;
use std::path::{Path, PathBuf};
use std::time::Duration;

use pcap_file::DataLink;
use pcap_file::pcapng::PcapNgWriter;
use pcap_file::pcapng::blocks::enhanced_packet::EnhancedPacketBlock;
use pcap_file::pcapng::blocks::interface_description::InterfaceDescriptionBlock;

use super::destination::Destination;
use super::mask::{self, Masked};
use super::report::Tokens;
use crate::capture::tagged::tag;
use crate::capture::{Ends, framing};
use crate::failure::Failure;

/// Wireshark refuses a file with a longer packet.
const LONGEST_PACKET: usize = 256 << 10;

pub struct Export {
    writer: PcapNgWriter<BufWriter<Box<dyn Write>>>,
    path: PathBuf,
    pub is_stdout: bool,
    backup: Option<PathBuf>,
    tokens: Tokens,
    written: usize,
    /// How many messages fell short, by what is the matter with them.
    not_sip: usize,
    without_body: usize,
    cut: usize,
}

impl Export {
    pub fn create<'p>(
        path: &Path,
        inputs: impl Iterator<Item = &'p PathBuf>,
        tokens: Tokens,
    ) -> Result<Self, Failure> {
        let destination =
            Destination::open(path, inputs).map_err(|error| unwritable(path, error))?;
        let mut writer = PcapNgWriter::new(BufWriter::new(destination.writer))
            .map_err(|error| unwritable(path, error))?;
        let interface =
            InterfaceDescriptionBlock::new(DataLink::WIRESHARK_UPPER_PDU, LONGEST_PACKET as u32);
        writer
            .write_pcapng_block(interface)
            .map_err(|error| unwritable(path, error))?;
        Ok(Self {
            writer,
            path: path.into(),
            is_stdout: destination.is_stdout,
            backup: destination.backup,
            tokens,
            written: 0,
            not_sip: 0,
            without_body: 0,
            cut: 0,
        })
    }

    /// `message` is `None` for one that the capture has lost.
    pub fn add(
        &mut self,
        time: Option<Duration>,
        ends: Option<Ends>,
        message: Option<Vec<u8>>,
    ) -> Result<(), Failure> {
        let Some(mut message) = message.filter(|it| framing::is_start(it.trim_ascii_start()))
        else {
            self.not_sip += 1;
            return Ok(());
        };
        if self.tokens == Tokens::Masked {
            message = match mask::without_tokens(&message) {
                Masked::Whole(masked) => masked,
                Masked::WithoutBody(head) => {
                    self.without_body += 1;
                    head
                }
            };
        }
        let mut data = tags(ends);
        data.extend_from_slice(message.trim_ascii_start());
        let original_len = data.len() as u32;
        self.cut += usize::from(data.len() > LONGEST_PACKET);
        data.truncate(LONGEST_PACKET);
        let packet = EnhancedPacketBlock {
            interface_id: 0,
            timestamp: time.unwrap_or_default(),
            original_len,
            data: data.into(),
            options: Vec::new(),
        };
        self.written += 1;
        let outcome = self.writer.write_pcapng_block(packet);
        outcome
            .map(drop)
            .map_err(|error| unwritable(&self.path, error))
    }

    /// The file is then whole, for whoever reads it meanwhile.
    pub fn flush(&mut self) -> Result<(), Failure> {
        let outcome = self.writer.get_mut().flush();
        outcome.map_err(|error| unwritable(&self.path, error))
    }

    /// Says what was written.
    pub fn finish(mut self) -> Result<String, Failure> {
        self.flush()?;
        let mut account = format!("{} to {}", self.written, self.path.display());
        for (count, matter) in [
            (self.not_sip, "left out, being incomplete or no SIP"),
            (
                self.without_body,
                "without the body, which could not be shown to be free of tokens",
            ),
            (self.cut, "cut to Wireshark's limit of 256 KiB"),
        ] {
            if count > 0 {
                account += &format!("; {count} {matter}");
            }
        }
        if let Some(backup) = self.backup {
            account += &format!("; the earlier file is now {}", backup.display());
        }
        Ok(account)
    }
}

fn unwritable(path: &Path, cause: impl std::fmt::Display) -> Failure {
    Failure::Usage(format!("cannot write {}: {cause}", path.display()))
}

fn tags(ends: Option<Ends>) -> Vec<u8> {
    let mut tags = Vec::new();
    let mut add = |kind: u16, value: &[u8]| {
        tags.extend(kind.to_be_bytes());
        tags.extend((value.len() as u16).to_be_bytes());
        tags.extend(value);
    };
    add(tag::DISSECTOR, b"sip\0");
    if let Some(ends) = ends {
        let port_type: u32 = match ends.transport {
            "SCTP" => 1,
            "UDP" => 3,
            _ => 2,
        };
        add(tag::PORT_TYPE, &port_type.to_be_bytes());
        for (side, end) in [ends.from, ends.to].into_iter().enumerate() {
            match end.ip() {
                IpAddr::V4(host) => add(tag::IPV4[side], &host.octets()),
                IpAddr::V6(host) => add(tag::IPV6[side], &host.octets()),
            }
            add(tag::PORTS[side], &u32::from(end.port()).to_be_bytes());
        }
    }
    add(tag::END, &[]);
    tags
}
