//! The ways in which logs write a message. The fuzz target has them too.

use serde_json::json;

pub type Layout = fn(&str) -> String;

/// Each gives the message back as it was sent, or with its CRs to be restored.
pub const READ: [(&str, Layout); 29] = [
    ("as sent", |it| it.into()),
    ("no CRs", |it| it.replace('\r', "")),
    ("CR alone", |it| it.replace('\n', "") + "\n"),
    ("two CRs", |it| it.replace('\r', "\r\r")),
    ("^M", |it| it.replace('\r', "^M")),
    ("a dot for CR", |it| it.replace('\r', ".")),
    ("<CR><LF> and a line end", |it| {
        it.replace("\r\n", "<CR><LF>\n")
    }),
    ("a prefix and #015", |it| {
        each_line(it, |at, line| format!("12:00:{at} sip: {line}#015\n"))
    }),
    ("CR as LF", |it| it.replace('\r', "\n")),
    ("double-spaced with CRs", |it| it.replace('\n', "\n\r\n")),
    ("double-spaced with a prefix", |it| {
        each_line(it, |at, line| format!("[{at}] {line}\n\n"))
    }),
    ("no empty lines", |it| {
        it.replace("\r\n\r\n", "\r\n") + "sent\n"
    }),
    ("no empty lines, and a prefix", |it| {
        each_line(&it.replace("\r\n\r\n", "\r\n"), |_, line| {
            format!("I/App: {line}\n")
        })
    }),
    ("a label with quotes, and no last empty line", |it| {
        format!(
            "12:00:01 to=\"a\" {}",
            it.strip_suffix("\r\n\r\n")
                .map_or(it.into(), |it| format!("{it}\r\n"))
        )
    }),
    ("JSON with a numbered slash", |it| {
        format!("{}\n", json!([it])).replace('/', r"\u002f")
    }),
    ("syslog", |it| {
        format!("<134>sip[7]: {}\n", it.replace("\r\n", "#015#012"))
    }),
    ("syslog with a space for CR", |it| {
        format!("sip: {} [Time]\n", it.replace("\r\n", " #012"))
    }),
    ("^M^J", |it| it.replace("\r\n", "^M^J") + "\n"),
    ("Python's bytes", |it| {
        format!("sent b'{}' to 7\n", it.as_bytes().escape_ascii())
    }),
    ("octal", |it| {
        format!(
            "write(7, \"{}\")\n",
            it.replace('"', "\\\"").replace("\r\n", r"\015\012")
        )
    }),
    ("JSON", |it| {
        format!("{}\n", json!({"a": [{"b": {"raw": it}}], "z": "done"}))
    }),
    ("JSON behind a prefix", |it| {
        format!("12:00 INFO {}\n", json!({"raw": it})).replace('/', r"\/")
    }),
    ("JSON in JSON in JSON", |it| {
        (0..3).fold(it.into(), |it: String, _| {
            json!({"log": it}).to_string().replace('/', r"\/")
        }) + "\n"
    }),
    ("indented JSON", |it| {
        format!("{:#}\n", json!({"packets": [{"raw": it}]}))
    }),
    ("an array of lines", |it| {
        format!("{:#}\n", json!(Vec::from_iter(it.lines())))
    }),
    ("key=value", |it| {
        format!("level=debug msg={} peer=7\n", json!(it))
    }),
    ("a record for each line", |it| {
        each_line(it, |at, line| {
            format!("{}\n", json!({"at": at, "MESSAGE": line, "unit": "sip"}))
        })
    }),
    ("a record for each line and its end", |it| {
        each_line(it, |_, line| {
            format!("{}\n", json!({"log": format!("sip: {line}\r\n")}))
        })
    }),
    ("a record for each piece of a line", |it| {
        let pieces = it.split_inclusive(['\n', '>']);
        pieces
            .map(|piece| format!("{}\n", json!({"log": piece})))
            .collect()
    }),
];

/// Each with the start of its cause.
pub const NOT_READ: [(Layout, &str); 4] = [
    (
        |it| format!("sip: {}\n", it.replace("\r\n", "..")),
        "with headers on the same line",
    ),
    (
        |it| format!("{}\n", json!({"raw": it.replace("\r\n", " | ")})),
        "with headers on the same line",
    ),
    (
        |it| format!("sent {} (7 more lines)\n", it.lines().next().unwrap()),
        "with no Via",
    ),
    (
        |it| {
            format!(
                "    Request-Line: {}\n        Method: A\n",
                it.lines().next().unwrap()
            )
        },
        "in Wireshark's text",
    ),
];

fn each_line(message: &str, write: fn(usize, &str) -> String) -> String {
    message
        .lines()
        .enumerate()
        .map(|(at, line)| write(at, line))
        .collect()
}
