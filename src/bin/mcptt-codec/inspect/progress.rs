//! A progress line on a terminal's standard error, for a file that takes a while.

use std::cell::Cell;
use std::io::{IsTerminal, Read, Write};
use std::path::Path;
use std::time::{Duration, Instant};

const PAUSE: Duration = Duration::from_millis(500);

pub struct Progress {
    /// `None` where there is no terminal to show it on, or no end to work towards.
    total: Option<u64>,
    read: Cell<u64>,
    last: Cell<Instant>,
    is_shown: Cell<bool>,
}

struct Counted<'p, R>(R, &'p Cell<u64>);

impl<R: Read> Read for Counted<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.0
            .read(buffer)
            .inspect(|&count| self.1.set(self.1.get() + count as u64))
    }
}

impl Progress {
    pub fn new(path: &Path) -> Self {
        let total = path
            .metadata()
            .ok()
            .map(|file| file.len())
            .filter(|&length| length > 0 && std::io::stderr().is_terminal());
        Self {
            total,
            read: Cell::new(0),
            last: Cell::new(Instant::now()),
            is_shown: Cell::new(false),
        }
    }

    pub fn count(&self, reader: impl Read) -> impl Read {
        Counted(reader, &self.read)
    }

    pub fn show(&self) {
        if let Some(total) = self.total.filter(|_| self.last.get().elapsed() > PAUSE) {
            let _ = write!(
                std::io::stderr(),
                "\r{}% of {} MB",
                self.read.get() * 100 / total,
                total / 1_000_000
            );
            self.last.set(Instant::now());
            self.is_shown.set(true);
        }
    }

    pub fn erase(&self) {
        if self.is_shown.take() {
            let _ = write!(std::io::stderr(), "\r\x1b[K");
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.erase();
    }
}
