//! `mcptt-codec inspect`: every message of a capture, and a summary.

mod export;
mod guess;
mod inflate;
mod mask;
mod procedure;
mod progress;
mod render;
mod report;
mod rewrite;
mod senders;

use std::io::{BufWriter, IsTerminal, Write};

use clap::ColorChoice;

use crate::args::Inspect;
use crate::capture::Skipped;
use crate::failure::Failure;
use crate::key_file::KeyFile;
use crate::keys::Keys;
use crate::transport::Receivers;
use crate::{capture, input, output};
use export::Export;
use progress::Progress;
use render::Style;
use report::{Inspector, Report, Status, Tokens};
use senders::Senders;

#[derive(Default)]
struct Tally {
    messages: usize,
    failed: usize,
    unchecked: usize,
    with_clear_items: usize,
}

impl Tally {
    fn count(&mut self, report: &Report) {
        self.messages += 1;
        self.failed += usize::from(report.status == Status::Failed);
        self.unchecked += usize::from(report.status == Status::Unchecked);
        self.with_clear_items += usize::from(report.has_clear_items);
    }
}

impl std::fmt::Display for Tally {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self {
            messages,
            failed,
            unchecked,
            with_clear_items,
        } = *self;
        let (ok, noun) = (
            messages - failed - unchecked,
            if messages == 1 { "message" } else { "messages" },
        );
        write!(
            f,
            "{messages} {noun}: {ok} ok, {failed} failed, {unchecked} not checked; {with_clear_items} with sensitive items in clear"
        )
    }
}

pub fn run(options: &Inspect) -> Result<(), Failure> {
    let file = KeyFile::read(options.keys.as_deref())?;
    let receivers = Receivers::load(&options.transport, &file)?.prepared();
    let stdout = std::io::stdout().lock();
    let is_terminal = stdout.is_terminal();
    let wants_colour =
        is_terminal && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let style = Style {
        colour: options.color == ColorChoice::Always
            || options.color == ColorChoice::Auto && wants_colour,
    };
    let tokens = if options.show_tokens {
        Tokens::Shown
    } else {
        Tokens::Masked
    };
    let mut inspector = Inspector {
        keys: Keys::new(file.entries),
        receivers,
        tokens,
        senders: Senders::default(),
    };
    let inputs = options
        .captures
        .iter()
        .chain(&options.keys)
        .chain(&options.transport.kms);
    let export = options
        .export
        .as_deref()
        .map(|path| Export::create(path, inputs, tokens));
    let mut export = export.transpose()?;
    let mut out = BufWriter::with_capacity(64 << 10, stdout);
    let (mut all, mut selected, mut skipped) =
        (Tally::default(), Tally::default(), Skipped::default());

    for path in &options.captures {
        let progress = Progress::new(path);
        // Standard input may be a live capture, whose messages should show as they come.
        let is_live = is_terminal || path.as_os_str() == "-";
        let reader = progress.count(input::open(Some(path))?);
        skipped.merge(capture::read(reader, path, &mut |found| {
            let Some(mut found) = found else {
                progress.show();
                return Ok(());
            };
            // A message that is not selected may bring the key of one that is.
            let report = inspector.report(all.messages + 1, &mut found);
            all.count(&report);
            if !is_selected(options, &report) {
                return Ok(());
            }
            selected.count(&report);
            if let Some(export) = &mut export {
                let opened = found
                    .message
                    .ok()
                    .map(|bytes| inspector.opened(&report, bytes));
                export.add(found.time, found.ends, opened)?;
            }
            if is_terminal {
                progress.erase();
            }
            let text = if options.json {
                render::json(&report)
            } else {
                style.report(&report)
            };
            let outcome = out
                .write_all(text.as_bytes())
                .and_then(|()| if is_live { out.flush() } else { Ok(()) });
            match outcome.map_err(Failure::of_output) {
                // The export must be whole, even if nobody reads the listing to its end.
                Err(Failure::ClosedPipe) if export.is_some() => Ok(()),
                outcome => outcome,
            }
        })?);
    }

    let mut remarks = Vec::from_iter(skipped.sentences().map(|text| ("not read", text)));
    if options.failed || !options.call_id.is_empty() {
        remarks.push(("selected", selected.to_string()));
    }
    if let Some(export) = export {
        remarks.push(("exported", export.finish()?));
    }
    if options.json {
        out.flush().map_err(Failure::of_output)?;
        for (label, text) in &remarks {
            output::remark(label, text);
        }
        output::remark("summary", &all.to_string());
    } else {
        let remarks = remarks
            .iter()
            .map(|(label, text)| style.remark(label, text));
        writeln!(out, "{}{all}", String::from_iter(remarks))
            .and_then(|()| out.flush())
            .map_err(Failure::of_output)?;
    }

    if all.messages == 0 {
        Err(Failure::Refused("no SIP message was found".into()))
    } else if selected.messages == 0 && !options.failed {
        Err(Failure::Refused("no message has such a Call-ID".into()))
    } else if selected.failed > 0 {
        Err(Failure::Reported)
    } else {
        Ok(())
    }
}

fn is_selected(options: &Inspect, report: &Report) -> bool {
    let is_of_call = options.call_id.is_empty()
        || report
            .call_id
            .as_ref()
            .is_some_and(|id| options.call_id.contains(id));
    is_of_call && (!options.failed || report.status == Status::Failed)
}
