//! TCP: puts each direction's segments in order, and cuts them into messages.

use std::collections::{BTreeMap, HashMap};
use std::time::Duration;

use etherparse::TcpSlice;

use super::found::{Ends, Found};
use super::framing::{self, Frame};

/// Past either bound, the half of the streams that have been quiet longest is given up.
const MOST_STREAMS: usize = 32 << 10;
const MOST_HELD: usize = 48 << 20;
/// How many segments may wait behind a gap before the gap counts as lost.
const MOST_EARLY: usize = 64;

#[derive(Default)]
pub struct Streams {
    streams: HashMap<Ends, Stream>,
    held: usize,
    segments: u64,
}

#[derive(Default)]
struct Stream {
    /// The sequence number of the stream's first octet, and the count of octets since then that are in order.
    first: u32,
    delivered: i64,
    /// Segments that came before their turn, by their offset in the stream.
    early: BTreeMap<i64, Vec<u8>>,
    buffer: Vec<u8>,
    /// The length of the message that begins the buffer, once its headers have told.
    awaited: usize,
    time: Duration,
    last_segment: u64,
}

impl Streams {
    pub fn add(&mut self, time: Duration, ends: Ends, tcp: &TcpSlice<'_>, found: &mut Vec<Found>) {
        let sequence = tcp.sequence_number().wrapping_add(tcp.syn().into());
        if tcp.payload().is_empty() && !tcp.syn() && !tcp.rst() {
            return;
        }
        let stream = self.streams.entry(ends).or_insert_with(|| Stream {
            first: sequence,
            ..Stream::default()
        });
        self.held -= stream.held();
        if tcp.syn() && sequence != stream.first {
            std::mem::replace(
                stream,
                Stream {
                    first: sequence,
                    ..Stream::default()
                },
            )
            .close(ends, found);
        }
        self.segments += 1;
        (stream.time, stream.last_segment) = (time, self.segments);
        stream.add(sequence, tcp.payload(), ends, found);
        if tcp.rst() {
            stream.close(ends, found);
        }
        self.held += stream.held();
        while self.streams.len() > MOST_STREAMS || self.held > MOST_HELD {
            self.give_up(self.streams.len().div_ceil(2), found);
        }
    }

    fn give_up(&mut self, count: usize, found: &mut Vec<Found>) {
        let mut by_age: Vec<_> = self
            .streams
            .iter()
            .map(|(ends, stream)| (stream.last_segment, *ends))
            .collect();
        by_age.sort_unstable_by_key(|(last_segment, _)| *last_segment);
        for (ends, mut stream) in by_age
            .iter()
            .take(count)
            .filter_map(|(_, ends)| self.streams.remove_entry(ends))
        {
            self.held -= stream.held();
            stream.close(ends, found);
        }
    }

    pub fn finish(mut self, found: &mut Vec<Found>) {
        self.give_up(usize::MAX, found);
    }
}

impl Stream {
    fn held(&self) -> usize {
        self.buffer.capacity() + self.early.values().map(Vec::len).sum::<usize>()
    }

    fn add(&mut self, sequence: u32, payload: &[u8], ends: Ends, found: &mut Vec<Found>) {
        // Sequence numbers wrap, so the distance from the next one due is what counts.
        let ahead = sequence
            .wrapping_sub(self.first.wrapping_add(self.delivered as u32))
            .cast_signed();
        let offset = self.delivered + i64::from(ahead);
        if ahead <= 0 {
            self.append(offset, payload, ends, found);
        } else if self.early.get(&offset).map_or(0, Vec::len) < payload.len() {
            self.early.insert(offset, payload.to_vec());
        }
        self.catch_up(MOST_EARLY, ends, found);
    }

    /// Delivers the segments whose turn has come, and skips gaps while more than `most_early` wait.
    fn catch_up(&mut self, most_early: usize, ends: Ends, found: &mut Vec<Found>) {
        while self
            .early
            .first_key_value()
            .is_some_and(|(&offset, _)| offset <= self.delivered || self.early.len() > most_early)
        {
            let Some((offset, payload)) = self.early.pop_first() else {
                break;
            };
            if offset > self.delivered {
                self.abandon("a TCP segment of the message is missing", ends, found);
                self.delivered = offset;
            }
            self.append(offset, &payload, ends, found);
        }
    }

    fn append(&mut self, offset: i64, payload: &[u8], ends: Ends, found: &mut Vec<Found>) {
        let new = payload
            .get((self.delivered - offset) as usize..)
            .unwrap_or_default();
        self.delivered += new.len() as i64;
        self.buffer.extend_from_slice(new);
        // Headers end with a line, and a body at its known length.
        if self.buffer.len() >= self.awaited
            && (self.awaited > 0
                || new.contains(&b'\n')
                || framing::is_too_long_to_start(&self.buffer)
                || self.buffer.len() == new.len())
        {
            self.cut(ends, found);
        }
    }

    /// Takes the whole messages off the buffer, and drops whatever is no SIP.
    fn cut(&mut self, ends: Ends, found: &mut Vec<Found>) {
        let mut rest = &self.buffer[..];
        self.awaited = 0;
        loop {
            let Some(start) = framing::line_starts(rest).find(|&at| framing::is_start(&rest[at..]))
            else {
                let line = rest
                    .rsplit(|&byte| byte == b'\n')
                    .next()
                    .unwrap_or_default();
                rest = if framing::could_start(line) && !framing::is_too_long_to_start(line) {
                    line
                } else {
                    &[]
                };
                break;
            };
            rest = &rest[start..];
            let (message, length) = match framing::frame(rest) {
                Frame::Length(length) if length <= rest.len() => {
                    (Ok(rest[..length].to_vec()), length)
                }
                Frame::Unframeable(cause) => (
                    Err(cause.to_owned()),
                    rest.iter()
                        .position(|&byte| byte == b'\n')
                        .unwrap_or(rest.len()),
                ),
                Frame::Length(length) => {
                    self.awaited = length;
                    break;
                }
                Frame::Undecided => break,
            };
            found.push(Found::new(self.time, ends, message));
            rest = &rest[length..];
        }
        if rest.len() < self.buffer.len() {
            self.buffer = rest.to_vec();
        }
    }

    fn abandon(&mut self, cause: &str, ends: Ends, found: &mut Vec<Found>) {
        if framing::is_start(&std::mem::take(&mut self.buffer)) {
            found.push(Found::new(self.time, ends, Err(cause.to_owned())));
        }
        self.awaited = 0;
    }

    fn close(&mut self, ends: Ends, found: &mut Vec<Found>) {
        self.catch_up(0, ends, found);
        self.abandon("the TCP stream ends inside the message", ends, found);
    }
}
