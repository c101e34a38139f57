//! Messages in text.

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
