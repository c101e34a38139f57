//! A report as text for people, or as a line of JSON.

use super::report::{Part, Report, Status};
use crate::output::inert;
use crate::transport::Direction;

const RED: u8 = 31;
const GREEN: u8 = 32;
const YELLOW: u8 = 33;
const BOLD: u8 = 1;

pub fn json(report: &Report) -> String {
    inert(&serde_json::to_string(report).expect("a report has only strings and numbers")) + "\n"
}

pub struct Style {
    pub colour: bool,
}

impl Style {
    fn paint(&self, code: u8, text: &str) -> String {
        if self.colour {
            format!("\x1b[{code}m{text}\x1b[0m")
        } else {
            text.to_owned()
        }
    }

    /// A labelled line. Every text from a message passes through here or through `inert`.
    fn line(&self, indent: usize, code: u8, label: &str, text: &str) -> String {
        format!(
            "{:indent$}{} {}\n",
            "",
            self.paint(code, label),
            inert(text)
        )
    }

    pub fn report(&self, report: &Report) -> String {
        let ends = report
            .from
            .as_ref()
            .zip(report.to.as_ref())
            .map(|(from, to)| format!("{from} > {to}"));
        let facts = [
            report.time.clone(),
            ends,
            report.transport.map(Into::into),
            report.response.map(|code| code.to_string()),
            report.method.clone(),
        ];
        let facts: String = facts
            .iter()
            .flatten()
            .map(|fact| format!(" {}", inert(fact)))
            .collect();
        let status = match report.status {
            Status::Ok => self.paint(GREEN, "ok"),
            Status::Unchecked => self.paint(YELLOW, "not checked: no keys"),
            Status::Failed => self.paint(RED, "FAILED"),
        };
        let mut out = format!(
            "{}{facts}  {status}\n",
            self.paint(BOLD, &format!("#{}", report.number))
        );
        out.extend(
            report
                .warning
                .iter()
                .map(|text| self.line(2, YELLOW, "warning:", text)),
        );
        out.extend(
            report
                .procedure
                .iter()
                .map(|text| self.line(2, BOLD, "procedure:", text)),
        );
        if let Some(csk) = &report.csk {
            let way = match csk.direction {
                Direction::Upload => format!("uploaded by {}", csk.signer),
                Direction::Download => format!("downloaded to {} by {}", csk.user, csk.signer),
            };
            out += &self.line(
                2,
                GREEN,
                "CSK:",
                &format!("{}, {way} of {}", csk.id, csk.signers_kms),
            );
        }
        out.extend(
            report
                .key_ids
                .iter()
                .map(|text| self.line(2, BOLD, "key:", text)),
        );
        out.extend(report.parts.iter().map(|part| self.part(part)));
        if report.unlisted > 0 {
            out += &self.line(
                2,
                YELLOW,
                "not listed:",
                &format!("{} more items", report.unlisted),
            );
        }
        out.extend(
            report
                .deviations
                .iter()
                .map(|text| self.line(2, YELLOW, "deviation:", text)),
        );
        out.extend(
            report
                .error
                .iter()
                .map(|text| self.line(2, RED, "error:", text)),
        );
        out.extend(
            report
                .likely_cause
                .iter()
                .map(|text| self.line(2, RED, "likely cause:", text)),
        );
        out
    }

    fn part(&self, part: &Part) -> String {
        let label = if part.number.is_empty() {
            "body:".to_owned()
        } else {
            format!("part {}:", part.number)
        };
        let signature = part.signature.map_or(String::new(), |state| match state {
            "verified" => self.paint(GREEN, ", signature verified"),
            "failed" => self.paint(RED, ", signature FAILED"),
            "unchecked" => self.paint(YELLOW, ", signature not checked"),
            _ => self.paint(YELLOW, ", unsigned"),
        });
        let mut out = format!(
            "  {} {}{signature}\n",
            self.paint(BOLD, &label),
            inert(&part.media_type)
        );
        for (code, label, values) in [
            (GREEN, "decrypted:", &part.decrypted),
            (YELLOW, "in clear:", &part.in_clear),
        ] {
            out.extend(
                values.iter().map(|item| {
                    self.line(4, code, label, &format!("{} = {}", item.path, item.value))
                }),
            );
        }
        out.extend(
            part.encrypted
                .iter()
                .map(|path| self.line(4, BOLD, "encrypted:", path)),
        );
        out
    }
}
