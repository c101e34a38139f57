//! Writes the reports and the summary.

use std::io::{self, BufWriter, IsTerminal, Write};

use clap::ColorChoice;

use super::render::{self, Style};
use super::report::{Report, Status};
use crate::args::Inspect;
use crate::failure::Failure;
use crate::output;

#[derive(Default)]
pub struct Tally {
    pub messages: usize,
    pub failed: usize,
    unchecked: usize,
    with_clear_items: usize,
}

impl Tally {
    pub fn count(&mut self, report: &Report) {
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

pub struct Listing {
    out: BufWriter<Box<dyn Write>>,
    pub is_terminal: bool,
    /// `None` for JSON.
    style: Option<Style>,
}

impl Listing {
    /// It goes to standard error if standard output is taken.
    pub fn new(options: &Inspect, is_stdout_taken: bool) -> Self {
        let (out, is_terminal): (Box<dyn Write>, _) = match is_stdout_taken {
            true => (Box::new(io::stderr()), io::stderr().is_terminal()),
            false => (Box::new(io::stdout().lock()), io::stdout().is_terminal()),
        };
        let colour = match options.color {
            ColorChoice::Auto => {
                is_terminal && std::env::var_os("NO_COLOR").is_none_or(|it| it.is_empty())
            }
            choice => choice == ColorChoice::Always,
        };
        Self {
            out: BufWriter::with_capacity(64 << 10, out),
            is_terminal,
            style: (!options.json).then_some(Style { colour }),
        }
    }

    pub fn report(&mut self, report: &Report) -> Result<(), Failure> {
        let text = match &self.style {
            Some(style) => style.report(report),
            None => render::json(report),
        };
        self.out
            .write_all(text.as_bytes())
            .map_err(Failure::of_output)
    }

    pub fn flush(&mut self) -> Result<(), Failure> {
        self.out.flush().map_err(Failure::of_output)
    }

    /// Each remark has a label.
    pub fn summary(&mut self, remarks: &[(&str, String)], all: &Tally) -> Result<(), Failure> {
        let Some(style) = &self.style else {
            self.flush()?;
            for (label, text) in remarks {
                output::remark(label, text);
            }
            output::remark("summary", &all.to_string());
            return Ok(());
        };
        let remarks = remarks
            .iter()
            .map(|(label, text)| style.remark(label, text));
        writeln!(self.out, "{}{all}", String::from_iter(remarks)).map_err(Failure::of_output)?;
        self.flush()
    }
}
