//! Counts what could have held SIP and was not read.

use std::collections::BTreeMap;

use super::framing;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Skip {
    EncryptedEsp,
    Tls,
    CompressedWebSocket,
    LinkType(u16),
    EtherType(u16),
    IpProtocol(u8),
    UnknownWrapping,
    TooDeep,
    Malformed,
    QuotedByIcmp,
    LostFragments,
    StreamGap,
    StreamText,
    Interrupted,
    Archive,
    StartInBody,
    StartInWiresharkText,
    StartRunsOn,
    StartAlone,
    Text,
}

const EXPORT_PDUS: &str = "in Wireshark, and inspect its File > Export PDUs to File (OSI layer 7)";
const CAPTURE_AGAIN: &str = "capture again with a larger buffer (tcpdump -B)";

impl Skip {
    /// What is counted, in the singular; what is the matter with it; and what to do.
    fn wording(self) -> (&'static str, String) {
        let unknown =
            |what: String| format!("of the unknown {what}; if it holds SIP, open it {EXPORT_PDUS}");
        match self {
            Self::EncryptedEsp => ("packet", format!("of encrypted ESP; enter the ESP SAs {EXPORT_PDUS}")),
            Self::Tls => ("connection", format!("with TLS; load the key log {EXPORT_PDUS}")),
            Self::CompressedWebSocket => ("WebSocket message", format!("with compression; open the capture {EXPORT_PDUS}")),
            Self::LinkType(number) => ("packet", unknown(format!("link type {number}"))),
            Self::EtherType(number) => ("packet", unknown(format!("EtherType {number:#06x}"))),
            Self::IpProtocol(number) => ("packet", unknown(format!("IP protocol {number}"))),
            Self::UnknownWrapping => ("payload", unknown("tunnel or encoding".into())),
            Self::TooDeep => ("packet", format!("in over {} tunnels; open the capture {EXPORT_PDUS}", super::MOST_TUNNELS)),
            Self::Malformed => ("packet", "malformed or cut short; capture again with no snap length (tcpdump -s 0)".into()),
            Self::QuotedByIcmp => ("ICMP error", "quoting SIP that was not delivered; see Wireshark's filter \"sip && (icmp || icmpv6)\"".into()),
            Self::LostFragments => ("datagram", "with lost fragments; capture by host, since a filter by port drops fragments".into()),
            Self::StreamGap => ("gap", format!("in a TCP stream, where a segment was lost; {CAPTURE_AGAIN}")),
            Self::StreamText => ("piece", "of a TCP stream outside any message; start the capture earlier, or check the sender's Content-Length".into()),
            Self::Interrupted => ("message", "under way when the run was interrupted".into()),
            Self::Archive => ("file", "packed otherwise than with gzip; unpack it".into()),
            Self::StartInBody => ("start line", "inside another message; that one quotes it, or its Content-Length is too long".into()),
            Self::StartInWiresharkText => ("start line", "in Wireshark's text, which does not keep a message's octets; inspect the capture itself".into()),
            Self::StartRunsOn => ("start line", "with headers on the same line, and no line end in a known spelling; log each header on a line of its own".into()),
            Self::StartAlone => ("start line", "with no Via, Call-ID or CSeq in the lines below; a remark quotes it, or the log has left out or changed the headers".into()),
            Self::Text => ("line", "of text outside any message; a message is found by its start line, with each header on a line of its own".into()),
        }
    }
}

#[derive(Debug, Default, PartialEq)]
pub struct Skipped(BTreeMap<Skip, usize>);

impl Skipped {
    pub fn add(&mut self, kind: Skip, count: usize) {
        if count > 0 {
            *self.0.entry(kind).or_default() += count;
        }
    }

    pub fn count(&mut self, kind: Skip) {
        self.add(kind, 1);
    }

    /// Counts the start lines that would otherwise vanish in `message`.
    pub fn count_inside(&mut self, message: &[u8]) {
        self.add(Skip::StartInBody, framing::start_lines_inside(message));
    }

    pub fn merge(&mut self, other: Self) {
        for (kind, count) in other.0 {
            self.add(kind, count);
        }
    }

    /// One sentence for each kind.
    pub fn sentences(&self) -> impl Iterator<Item = String> {
        self.0.iter().map(|(kind, &count)| {
            let (noun, rest) = kind.wording();
            let plural = if count == 1 { "" } else { "s" };
            format!("{count} {noun}{plural} {rest}")
        })
    }
}
