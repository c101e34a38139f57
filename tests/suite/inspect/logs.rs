//! Messages in text.

use proptest::prelude::*;

use super::cases::not_read;
use super::layouts::{NOT_READ, READ};
use super::*;

fn statuses(log: impl AsRef<[u8]>) -> Vec<Value> {
    inspect(log)
        .iter()
        .map(|report| report["status"].clone())
        .collect()
}

/// The call without its CRs, each line as `write` gives it.
fn logged(write: impl Fn(usize, &str) -> String) -> String {
    let call = text(&call());
    call.lines()
        .enumerate()
        .map(|(number, line)| write(number, line) + "\n")
        .collect()
}

#[test]
fn the_logs_of_common_programs_are_read() {
    for name in [
        "asterisk",
        "belle-sip",
        "kamailio-sipdump",
        "logcat",
        "pjsua",
        "sipp",
        "sngrep",
    ] {
        assert_eq!(
            statuses(testdata(&format!("logs/{name}.txt"))),
            ["ok"; 3],
            "{name}"
        );
    }
    let shown = text(&run("inspect -", testdata("logs/bare-then-prefixed.txt")).ok());
    assert!(
        shown.ends_with(
            "4 messages: 4 ok, 0 failed, 0 not checked; 2 with sensitive items in clear\n"
        )
    );
    let shown = text(&run("inspect -", testdata("logs/pjsua.txt")).ok());
    assert!(shown.contains("not read: 6 lines of text"), "{shown}");
}

#[test]
fn any_prefix_or_indentation_is_removed() {
    let label = |number: usize| if number == 0 { "Received: " } else { "" };
    for log in [
        logged(|_, line| format!("   {line}").trim_end().into()),
        logged(|_, line| format!("\t{line}\r")),
        logged(|_, line| format!("> {line}").trim_end().into()),
        logged(|number, line| format!("12:00:{number} [{:>4}] INFO sip: {line}", number * 7)),
        logged(|number, line| format!("<134>host sip[7]: {}{line}", label(number))),
        logged(|number, line| format!("{}{line}\r", label(number))),
        logged(|_, line| format!("I/Sip: {line}\nD/Battery: 71%")).replacen(
            "D/Battery: 71%\n",
            "",
            1,
        ),
    ] {
        let remark = "12:00 about to send BYE sip:a@b SIP/2.0\nDEBUG: done\n";
        assert_eq!(
            statuses(format!("{log}{remark}{log}the end\n")),
            ["ok"; 2],
            "{log}"
        );
    }
}

#[test]
fn lost_crs_are_put_back_or_named() {
    let note = |log: String| {
        let report = inspect(log + "the end\n").remove(0);
        assert_eq!(report["parts"].as_array().unwrap().len(), 2, "{report}");
        format!("{} {}", report["status"].as_str().unwrap(), report["note"])
    };
    let without_crs = logged(|_, line| line.into());
    assert!(note(without_crs.clone()).starts_with("ok \"the log has lost the CRs"));
    assert!(note(edit(without_crs, "3286", "3000")).starts_with("failed \"the text has no CRs"));

    let clear = testdata("emergency-call-clear.sip").replace(">\r\n  ", ">\n  ");
    let clear = clear
        .replace("?>\r\n", "?>\n")
        .replace("Params>\r\n", "Params>\n");
    let with_lf_in_xml = text(&run("protect --keys KEYS --key-id 2bfef3fe", clear).ok());
    assert!(note(with_lf_in_xml.replace('\r', "")).starts_with("ok \"the log has lost the CRs"));
}

#[test]
fn a_message_in_a_body_is_not_one_of_the_log() {
    let log = format!(
        "sent:\n{}\nthe end\n",
        text(&case("third-party-register.sip"))
    );
    assert_eq!(statuses(log), ["ok"]);
}

#[test]
fn a_log_may_be_longer_than_its_window() {
    let filler = ("-".repeat(1 << 20) + "\n").into_bytes();
    assert_eq!(statuses([call(), filler].concat().repeat(34)), ["ok"; 34]);
}

#[test]
fn a_message_may_stand_on_one_line() {
    let call = text(&call());
    let json = json!({"level": "debug", "message": call, "peer": 7}).to_string();
    let syslog = format!("Jan  2 host sip[7]: {}", call.replace("\r\n", "#015#012"));
    let log = format!("{call}{json}\n{}\n{syslog}\n", json.replace('<', "\\u003c"));
    assert_eq!(statuses(log), ["ok"; 4]);
}

#[test]
fn utf_16_is_read_if_it_fits_the_window() {
    let log = format!("\u{FEFF}{}", testdata("logs/sipp.txt"));
    let mut log = Vec::from_iter(log.encode_utf16().flat_map(u16::to_le_bytes));
    assert_eq!(statuses(&log), ["ok"; 3]);
    log.resize(32 << 20, b' ');
    assert!(
        inspect(log)[0]["error"]
            .to_string()
            .contains("convert the file to UTF-8")
    );
}

#[test]
fn a_log_in_utf16_that_starts_with_a_bracket_is_no_xml_document() {
    let log = "\u{FEFF}".to_owned() + &crate::common::testdata("logs/asterisk.txt");
    let utf16 = Vec::from_iter(log.encode_utf16().flat_map(u16::to_le_bytes));
    let shown = crate::cli::run("inspect --keys KEYS -", utf16).ok();
    assert!(crate::common::text(&shown).contains("3 messages: 3 ok"));
}

#[test]
fn each_layout_gives_a_verified_emergency_and_the_messages_beside_it() {
    for (name, write) in READ {
        let log = String::from_iter([options(1), call(), options(2)].map(|it| write(&text(&it))));
        let outcome = run("inspect --keys KEYS --json -", &log);
        let found = reports(&outcome);
        assert_eq!(field(&found, "status"), json!(["ok", "ok", "ok"]), "{name}");
        assert_eq!(
            found[1]["procedure"], "prearranged group call (emergency)",
            "{name}"
        );
        assert_eq!(found[1]["parts"][1]["signature"], "verified", "{name}");
        assert!(not_read(&outcome).is_empty(), "{name}: {}", outcome.stderr);
    }
}

#[test]
fn a_layout_that_is_not_read_has_its_cause() {
    for (write, cause) in NOT_READ {
        let outcome = run("inspect --json -", write(&text(&call())));
        let said = not_read(&outcome);
        assert!(
            said.len() == 1 && said[0].starts_with(&format!("1 start line {cause}")),
            "{said:?}"
        );
    }
}

#[test]
fn every_start_line_is_a_message_or_is_counted() {
    let layouts = Vec::from_iter(
        READ.map(|it| it.1)
            .into_iter()
            .chain(NOT_READ.map(|it| it.0)),
    );
    let busy = "SIP/2.0 486 Busy Here\r\nCSeq: 1 INVITE\r\nContent-Length: 0\r\n\r\n";
    let messages = [
        text(&call()),
        text(&options(1)),
        busy.into(),
        edit(call(), "3286", "99999"),
        edit(call(), "--call--", "--cal"),
        edit(options(1), "Content-Length: 0", "Content-Type: text/plain"),
    ];
    let entry = (
        prop::sample::select(layouts),
        prop::sample::select(messages.to_vec()),
    );
    let outcome = seeded(150).run(&prop::collection::vec(entry, 1..6), |entries| {
        let log = String::from_iter(entries.iter().map(|(write, message)| write(message)));
        let outcome = run("inspect --keys KEYS --json -", &log);
        let counts = not_read(&outcome)
            .into_iter()
            .map(|line| line.split(' ').next().unwrap());
        let counted: usize = counts.map(|count| count.parse::<usize>().unwrap()).sum();
        prop_assert_eq!(
            reports(&outcome).len() + counted,
            entries.len(),
            "{}{}",
            log,
            outcome.stderr
        );
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn one_line_of_json_may_be_longer_than_the_window() {
    let record = json!({"raw": text(&call()), "padding": "-".repeat(1 << 20)});
    let log = format!("[{}]", vec![record.to_string(); 34].join(","));
    assert_eq!(statuses(log), ["ok"; 34]);
}

#[test]
fn strings_inside_one_another_are_read_eight_deep_and_counted_beyond() {
    let nested = |depth| (0..depth).fold(text(&options(1)), |it, _| json!([it]).to_string());
    assert_eq!(statuses(nested(8)), ["ok"]);
    assert!(shown(nested(9)).contains("not read: 1 start line"));
}

#[test]
fn neither_a_label_that_quotes_a_start_line_nor_a_first_tag_hides_a_message() {
    let message = text(&options(1));
    assert_eq!(
        statuses(format!("after \"SIP/2.0 401 Unauthorized\" sent {message}")),
        ["ok"]
    );
    assert_eq!(
        inspect(format!("<log>\n{}\n", json!([message])))[0]["method"],
        "OPTIONS"
    );
}
