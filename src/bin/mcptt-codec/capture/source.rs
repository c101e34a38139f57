//! The octets of a file, as they come. A pipe may stay silent for long, and Ctrl-C may end any input.

use std::io::{self, BufRead, BufReader, Cursor, ErrorKind, Read};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use flate2::bufread::MultiGzDecoder;

use super::Interruption;

const CHUNK: usize = 64 << 10;
const TICK: Duration = Duration::from_millis(250);

/// What has happened since the last turn.
#[derive(Clone, Copy, PartialEq)]
pub enum Turn {
    Octets,
    /// Time has passed, on a live input.
    Tick,
    End,
    Stopped,
}

pub struct Source<'r> {
    reader: Box<dyn BufRead + 'r>,
    stop: &'r AtomicBool,
    pub unread: Vec<u8>,
}

impl<'r> Source<'r> {
    pub fn new(reader: impl Read + 'r, stop: &'r AtomicBool) -> Self {
        Self {
            reader: Box::new(BufReader::with_capacity(CHUNK, reader)),
            stop,
            unread: Vec::new(),
        }
    }

    /// What is unread, and all that follows, is gzip.
    pub fn inflated(self) -> Self {
        let decoder = MultiGzDecoder::new(Cursor::new(self.unread).chain(self.reader));
        Self::new(decoder, self.stop)
    }

    pub fn is_stopped(&self) -> bool {
        self.stop.load(Ordering::Relaxed)
    }

    /// Reads until `count` octets are unread, or the input is over.
    pub fn fill_to(&mut self, count: usize) -> io::Result<()> {
        while self.unread.len() < count && matches!(self.turn()?, Turn::Octets | Turn::Tick) {}
        Ok(())
    }

    pub(super) fn fill(&mut self) -> Result<Turn, Interruption> {
        self.turn().map_err(Interruption::damage)
    }

    fn turn(&mut self) -> io::Result<Turn> {
        if self.is_stopped() {
            return Ok(Turn::Stopped);
        }
        match self.reader.fill_buf() {
            Ok([]) => Ok(Turn::End),
            Ok(chunk) => {
                let length = chunk.len();
                self.unread.extend_from_slice(chunk);
                self.reader.consume(length);
                Ok(Turn::Octets)
            }
            Err(error) if error.kind() == ErrorKind::WouldBlock => Ok(Turn::Tick),
            Err(error) => Err(error),
        }
    }
}

/// Reads a pipe in a thread of its own, so that it can give [`ErrorKind::WouldBlock`] once each [`TICK`].
pub struct Live {
    chunks: Receiver<io::Result<Vec<u8>>>,
    chunk: Cursor<Vec<u8>>,
    next_tick: Instant,
}

impl Live {
    /// Opening a named pipe waits for its writer, so the thread does that too.
    pub fn new<R: Read>(open: impl FnOnce() -> io::Result<R> + Send + 'static) -> Self {
        let (sender, chunks) = mpsc::sync_channel(16);
        std::thread::spawn(move || {
            let mut pipe = match open() {
                Ok(pipe) => pipe,
                Err(error) => return drop(sender.send(Err(error))),
            };
            let mut buffer = vec![0; CHUNK];
            loop {
                let chunk = match pipe.read(&mut buffer) {
                    Ok(0) => return,
                    Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                    outcome => outcome.map(|length| buffer[..length].to_vec()),
                };
                if sender.send(chunk).is_err() {
                    return;
                }
            }
        });
        Self {
            chunks,
            chunk: Cursor::default(),
            next_tick: Instant::now() + TICK,
        }
    }
}

impl Read for Live {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.chunk.fill_buf()?.is_empty() {
            let left = self.next_tick.checked_duration_since(Instant::now());
            match left.map(|left| self.chunks.recv_timeout(left)) {
                Some(Ok(chunk)) => self.chunk = Cursor::new(chunk?),
                Some(Err(RecvTimeoutError::Disconnected)) => return Ok(0),
                Some(Err(RecvTimeoutError::Timeout)) | None => {
                    self.next_tick = Instant::now() + TICK;
                    return Err(ErrorKind::WouldBlock.into());
                }
            }
        }
        self.chunk.read(buffer)
    }
}
