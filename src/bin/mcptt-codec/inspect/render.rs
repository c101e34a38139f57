//! A report as text for people, or as a line of JSON.

use std::borrow::Cow;

use super::report::{Part, Report, Status};
use crate::output;

const RED: &str = "\x1b[31m";
const GREEN: &str = "\x1b[32m";
const YELLOW: &str = "\x1b[33m";
const BOLD: &str = "\x1b[1m";
const PLAIN: &str = "\x1b[0m";

/// Nearly all text is printable ASCII, which needs no copy.
fn inert(text: &str) -> Cow<'_, str> {
    // Without an early exit, the compiler checks many octets at a time.
    let is_printable = text
        .bytes()
        .fold(true, |all, byte| all & matches!(byte, b' '..=b'~'));
    if is_printable {
        text.into()
    } else {
        output::inert(text).into()
    }
}

pub fn json(report: &Report) -> String {
    let json = serde_json::to_string(report).expect("a report has only strings and numbers");
    [&inert(&json), "\n"].concat()
}

pub struct Style {
    pub colour: bool,
}

impl Style {
    pub fn report(&self, report: &Report) -> String {
        let mut page = self.page();
        page.heading(report);
        page.lines(BOLD, "through:", &report.tunnels);
        page.lines(YELLOW, "note:", report.note);
        page.lines(YELLOW, "warning:", &report.warning);
        page.lines(BOLD, "procedure:", &report.procedure);
        if let Some(csk) = &report.csk {
            page.line("  ", GREEN, "CSK:", &[&csk.to_string()]);
        }
        if let Some(key) = &report.other_key {
            page.line(
                "  ",
                GREEN,
                &format!("{}:", key.purpose),
                &[&key.to_string()],
            );
        }
        page.lines(BOLD, "key:", &report.key_ids);
        for part in &report.parts {
            page.part(part);
        }
        if report.unlisted > 0 {
            page.line(
                "  ",
                YELLOW,
                "not listed:",
                &[&report.unlisted.to_string(), " more items"],
            );
        }
        page.lines(YELLOW, "deviation:", &report.deviations);
        page.lines(RED, "error:", &report.error);
        page.lines(RED, "likely cause:", &report.likely_cause);
        page.text
    }

    /// A line of the summary.
    pub fn remark(&self, label: &str, text: &str) -> String {
        let mut page = self.page();
        page.line("", YELLOW, &format!("{label}:"), &[text]);
        page.text
    }

    fn page(&self) -> Page {
        Page {
            has_colour: self.colour,
            text: String::with_capacity(1024),
        }
    }
}

struct Page {
    has_colour: bool,
    text: String,
}

impl Page {
    fn paint(&mut self, colour: &str, text: &str) {
        if self.has_colour {
            self.text.extend([colour, text, PLAIN]);
        } else {
            self.text.push_str(text);
        }
    }

    /// Every text from a message passes through here.
    fn quote(&mut self, pieces: &[&str]) {
        self.text.push(' ');
        self.text.extend(pieces.iter().map(|piece| inert(piece)));
    }

    fn line(&mut self, indent: &str, colour: &str, label: &str, pieces: &[&str]) {
        self.text.push_str(indent);
        self.paint(colour, label);
        self.quote(pieces);
        self.text.push('\n');
    }

    fn lines(&mut self, colour: &str, label: &str, texts: impl IntoIterator<Item: AsRef<str>>) {
        for text in texts {
            self.line("  ", colour, label, &[text.as_ref()]);
        }
    }

    fn heading(&mut self, report: &Report) {
        self.paint(BOLD, &format!("#{}", report.number));
        let response = report.response.map(|code| code.to_string());
        let facts = [
            report.time.as_deref(),
            report.from.as_deref(),
            report.to.as_ref().map(|_| ">"),
            report.to.as_deref(),
            report.transport,
            response.as_deref(),
            report.method.as_deref(),
        ];
        for fact in facts.into_iter().flatten() {
            self.quote(&[fact]);
        }
        self.text.push_str("  ");
        match report.status {
            Status::Ok => self.paint(GREEN, "ok"),
            Status::Unchecked => {
                self.paint(YELLOW, "not checked:");
                self.quote(report.not_checked.as_deref().as_slice());
            }
            Status::Failed => self.paint(RED, "FAILED"),
        }
        self.text.push('\n');
    }

    fn part(&mut self, part: &Part) {
        self.text.push_str("  ");
        if part.number.is_empty() {
            self.paint(BOLD, "body:");
        } else {
            self.paint(BOLD, &["part ", &part.number, ":"].concat());
        }
        self.quote(&[&part.media_type]);
        match part.signature {
            None => {}
            Some("verified") => self.paint(GREEN, ", signature verified"),
            Some("failed") => self.paint(RED, ", signature FAILED"),
            Some("unchecked") => self.paint(YELLOW, ", signature not checked"),
            Some(_) => self.paint(YELLOW, ", unsigned"),
        }
        self.text.push('\n');
        for (colour, label, items) in [
            (GREEN, "decrypted:", &part.decrypted),
            (YELLOW, "in clear:", &part.in_clear),
            (YELLOW, "exposed:", &part.exposed),
        ] {
            for item in items {
                self.line("    ", colour, label, &[&item.path, " = ", &item.value]);
            }
        }
        for path in &part.encrypted {
            self.line("    ", BOLD, "encrypted:", &[path]);
        }
    }
}
