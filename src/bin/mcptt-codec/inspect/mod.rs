//! `mcptt-codec inspect`: every message of a capture, and a summary.

mod destination;
mod export;
mod guess;
mod inflate;
mod latest;
mod listing;
mod mask;
mod procedure;
mod progress;
mod render;
mod report;
mod rewrite;
mod senders;
mod tokens;
mod verdict;

use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

use crate::args::Inspect;
use crate::capture::{Event, Found, Live, Skipped, Source};
use crate::failure::Failure;
use crate::key_file::KeyFile;
use crate::keys::Keys;
use crate::transport::Receivers;
use crate::{capture, input};
use export::Export;
use latest::Latest;
use listing::{Listing, Tally};
use progress::Progress;
use report::{Inspector, Report, Status, Tokens};
use senders::Senders;

struct Run<'o> {
    options: &'o Inspect,
    inspector: Inspector,
    export: Option<Export>,
    listing: Listing,
    all: Tally,
    selected: Tally,
    skipped: Skipped,
}

pub fn run(options: &Inspect) -> Result<(), Failure> {
    let mut run = Run::new(options)?;
    let outcome = run.read_all().and_then(|is_complete| {
        run.summary()?;
        run.status(is_complete)
    });
    match outcome {
        Err(Failure::ClosedPipe) if run.selected.failed > 0 => Err(Failure::Reported),
        outcome => outcome,
    }
}

impl<'o> Run<'o> {
    fn new(options: &'o Inspect) -> Result<Self, Failure> {
        let file = KeyFile::read(options.keys.as_deref())?;
        let tokens = if options.show_tokens {
            Tokens::Shown
        } else {
            Tokens::Masked
        };
        let inspector = Inspector {
            receivers: Receivers::load(&options.transport, &file)?.prepared(),
            has_key_file: !file.entries.is_empty(),
            keys: Keys::new(file.entries),
            tokens,
            senders: Senders::default(),
            latest: Latest::default(),
        };
        // A mistyped name must not cost an earlier export its place.
        options
            .captures
            .iter()
            .try_for_each(|path| input::check(path))?;
        let inputs = options
            .captures
            .iter()
            .chain(&options.keys)
            .chain(&options.transport.kms);
        let export = options
            .export
            .as_deref()
            .map(|path| Export::create(path, inputs, tokens));
        let export = export.transpose()?;
        Ok(Self {
            options,
            inspector,
            listing: Listing::new(options, export.as_ref().is_some_and(|it| it.is_stdout)),
            export,
            all: Tally::default(),
            selected: Tally::default(),
            skipped: Skipped::default(),
        })
    }

    /// Returns false if a signal has left a file unread. For a live input, a signal is the usual end.
    fn read_all(&mut self) -> Result<bool, Failure> {
        let stop = stop_on_signal()?;
        for (number, path) in (1..).zip(&self.options.captures) {
            let is_live = input::is_stream(path);
            self.flush()?;
            self.read(path, is_live, &stop)?;
            if stop.load(Ordering::Relaxed) {
                return Ok(is_live && number == self.options.captures.len());
            }
        }
        Ok(true)
    }

    fn read(&mut self, path: &Path, is_live: bool, stop: &AtomicBool) -> Result<(), Failure> {
        let progress = Progress::new(path);
        let source = if is_live {
            let path = path.to_owned();
            Source::new(Live::new(move || input::open(Some(&path))), stop)
        } else {
            let file =
                input::open(Some(path)).map_err(|error| input::unreadable(Some(path), &error))?;
            Source::new(progress.count(file), stop)
        };
        let skipped = capture::read(source, path, &mut |event| match event {
            Event::Found(found) => self.message(found, &progress),
            Event::CaughtUp if is_live => self.flush(),
            Event::CaughtUp => {
                progress.show();
                Ok(())
            }
        })?;
        self.skipped.merge(skipped);
        Ok(())
    }

    fn message(&mut self, mut found: Found, progress: &Progress) -> Result<(), Failure> {
        // A message that is not selected may bring the key of one that is.
        let report = self.inspector.report(self.all.messages + 1, &mut found);
        self.all.count(&report);
        if !self.selects(&report) {
            return Ok(());
        }
        self.selected.count(&report);
        if let Some(export) = &mut self.export {
            let opened = found
                .message
                .ok()
                .map(|bytes| self.inspector.opened(&report, bytes));
            export.add(found.time, found.ends, opened)?;
        }
        if self.listing.is_terminal {
            progress.erase();
            return self.list(|listing| listing.report(&report).and_then(|()| listing.flush()));
        }
        self.list(|listing| listing.report(&report))
    }

    fn selects(&self, report: &Report) -> bool {
        let wanted = &self.options.call_id;
        let is_of_call = wanted.is_empty()
            || report
                .call_id
                .as_ref()
                .is_some_and(|id| wanted.contains(id));
        is_of_call && (!self.options.failed || report.status == Status::Failed)
    }

    fn flush(&mut self) -> Result<(), Failure> {
        self.export.as_mut().map_or(Ok(()), Export::flush)?;
        self.list(Listing::flush)
    }

    /// The export must be whole, even if nobody reads the listing to its end.
    fn list(
        &mut self,
        write: impl FnOnce(&mut Listing) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        match write(&mut self.listing) {
            Err(Failure::ClosedPipe) if self.export.is_some() => Ok(()),
            outcome => outcome,
        }
    }

    fn summary(&mut self) -> Result<(), Failure> {
        let mut remarks = Vec::from_iter(self.skipped.sentences().map(|text| ("not read", text)));
        if self.options.failed || !self.options.call_id.is_empty() {
            remarks.push(("selected", self.selected.to_string()));
        }
        if let Some(export) = self.export.take() {
            remarks.push(("exported", export.finish()?));
        }
        self.listing.summary(&remarks, &self.all)
    }

    fn status(&self, is_complete: bool) -> Result<(), Failure> {
        if !is_complete {
            Err(Failure::Refused(
                "interrupted before the end of the input".into(),
            ))
        } else if self.all.messages == 0 {
            Err(Failure::Refused("no SIP message was found".into()))
        } else if self.selected.messages == 0 && !self.options.failed {
            Err(Failure::Refused("no message has such a Call-ID".into()))
        } else if self.selected.failed > 0 {
            Err(Failure::Reported)
        } else {
            Ok(())
        }
    }
}

/// The first Ctrl-C or SIGTERM sets the flag, and a second one ends the program.
fn stop_on_signal() -> Result<Arc<AtomicBool>, Failure> {
    let stop = Arc::new(AtomicBool::new(false));
    for signal in [SIGINT, SIGTERM] {
        flag::register_conditional_default(signal, stop.clone())
            .and_then(|_| flag::register(signal, stop.clone()))
            .map_err(|error| Failure::Usage(format!("cannot handle signals: {error}")))?;
    }
    Ok(stop)
}
