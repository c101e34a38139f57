//! `mcptt-codec inspect`: every message of a capture, and a summary.

mod guess;
mod progress;
mod render;
mod report;

use std::io::{BufWriter, IsTerminal, Write};

use clap::ColorChoice;

use crate::args::Inspect;
use crate::failure::Failure;
use crate::key_file::KeyFile;
use crate::keys::Keys;
use crate::transport::Receivers;
use crate::{capture, input, output};
use progress::Progress;
use render::Style;
use report::{Inspector, Status, Tokens};

#[derive(Default)]
struct Tally {
    messages: usize,
    failed: usize,
    unchecked: usize,
    with_clear_items: usize,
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
    };
    let (mut out, mut tally) = (BufWriter::new(stdout), Tally::default());

    for path in &options.captures {
        let progress = Progress::new(path);
        // Standard input may be a live capture, whose messages should show as they come.
        let is_live = is_terminal || path.as_os_str() == "-";
        capture::read(
            progress.count(input::open(Some(path))?),
            path,
            &mut |found| {
                let Some(found) = found else {
                    progress.show();
                    return Ok(());
                };
                tally.messages += 1;
                let report = inspector.report(tally.messages, found);
                tally.failed += usize::from(report.status == Status::Failed);
                tally.unchecked += usize::from(report.status == Status::Unchecked);
                tally.with_clear_items += usize::from(report.has_clear_items);
                if is_terminal {
                    progress.erase();
                }
                let text = if options.json {
                    render::json(&report)
                } else {
                    style.report(&report)
                };
                out.write_all(text.as_bytes())
                    .and_then(|()| if is_live { out.flush() } else { Ok(()) })
                    .map_err(Failure::of_output)
            },
        )?;
    }

    let summary = if options.json {
        String::new()
    } else {
        format!("{tally}\n")
    };
    out.write_all(summary.as_bytes())
        .and_then(|()| out.flush())
        .map_err(Failure::of_output)?;
    if options.json {
        output::remark("summary", &tally.to_string());
    }
    if tally.failed > 0 {
        Err(Failure::Reported)
    } else {
        Ok(())
    }
}
