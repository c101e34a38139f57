//! Writing to a pipe or a terminal. Text from a message never reaches a terminal as a control sequence.

use std::io::{BufWriter, IsTerminal, Write};
use std::process::ExitCode;

use crate::failure::Failure;

/// Control characters, and those that reorder the text around them.
fn is_hazard(c: char) -> bool {
    c.is_control() || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// Escapes as JSON does, so that JSON stays valid.
fn escape(text: &str, spared: impl Fn(char) -> bool) -> String {
    text.chars().fold(String::new(), |mut out, c| {
        if is_hazard(c) && !spared(c) {
            out += &format!("\\u{:04x}", u32::from(c));
        } else {
            out.push(c);
        }
        out
    })
}

/// `text` on one line.
pub fn inert(text: &str) -> String {
    escape(text, |_| false)
}

/// Makes whatever is written harmless to a terminal. Each write must hold whole characters.
struct Terminal<W>(W);

impl<W: Write> Write for Terminal<W> {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        let harmless = escape(&String::from_utf8_lossy(bytes).replace("\r\n", "\n"), |c| {
            c == '\n' || c == '\t'
        });
        self.0.write_all(harmless.as_bytes()).map(|()| bytes.len())
    }

    fn flush(&mut self) -> std::io::Result<()> {
        self.0.flush()
    }
}

/// Writes a command's whole result: exactly to a pipe or file, and made harmless to a terminal.
pub fn print_with(
    write: impl FnOnce(&mut dyn Write) -> std::io::Result<()>,
) -> Result<(), Failure> {
    let mut stdout = BufWriter::new(std::io::stdout().lock());
    let outcome = if stdout.get_ref().is_terminal() {
        write(&mut Terminal(&mut stdout))
    } else {
        write(&mut stdout)
    };
    outcome
        .and_then(|()| stdout.flush())
        .map_err(Failure::of_output)
}

pub fn print(bytes: &[u8]) -> Result<(), Failure> {
    print_with(|out| out.write_all(bytes))
}

/// Writes a line to standard error, if anyone is there to read it.
pub fn remark(label: &str, text: &str) {
    let _ = writeln!(std::io::stderr(), "{label}: {}", inert(text));
}

/// Says why a command failed, and returns the exit status for that.
pub fn report(failure: Failure) -> ExitCode {
    let (status, cause) = match failure {
        Failure::Refused(cause) => (1, cause),
        Failure::Usage(cause) => (2, cause),
        Failure::Reported => return ExitCode::FAILURE,
        Failure::ClosedPipe => return ExitCode::SUCCESS,
    };
    remark("error", &cause);
    ExitCode::from(status)
}

/// Such as `2.1`.
pub fn part_number(steps: &[usize]) -> String {
    let steps: Vec<_> = steps.iter().map(ToString::to_string).collect();
    steps.join(".")
}

/// Such as `part 2.1`; with no number, `the body`.
pub fn part_name(number: &[usize]) -> String {
    match number {
        [] => "the body".to_owned(),
        steps => format!("part {}", part_number(steps)),
    }
}
