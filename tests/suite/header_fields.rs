//! Header fields against the grammar of RFC 3261 section 25.1, and the warnings of TS 24.379 4.4.

use mcptt_codec::sip::{AnswerState, Fields, Warning};
use mcptt_codec::{Error, ErrorKind, PeerKeys, Protection, Referral};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::common::{refused, relaxed};

const LINE_ENDS: [char; 8] = [
    '\r', '\n', '\0', '\u{b}', '\u{c}', '\u{85}', '\u{2028}', '\u{2029}',
];

fn read_refer_to(value: &str) -> Result<Referral, Error> {
    let received = Referral::from_refer_to(value, &PeerKeys::new(), &relaxed())?;
    Ok(received.into_inner())
}

#[test]
fn each_warning_has_its_known_status() {
    let status_of = |code| match code {
        111 | 123 | 149 => 200,
        113 | 117 | 118 | 137 | 141 | 142 | 163 => 404,
        105 | 110 | 112 | 146 | 162 | 175 => 480,
        102 | 103 | 122 | 124 | 164 => 486,
        136 | 181..=183 => 488,
        114 => 500,
        _ => 403,
    };
    let expected: Vec<_> = (100..=128)
        .chain(136..=190)
        .map(|code| (code, status_of(code)))
        .collect();
    let found: Vec<_> = Warning::ALL
        .iter()
        .map(|warning| (warning.code(), warning.status()))
        .collect();
    assert_eq!(found, expected);
}

#[test]
fn with_status_keeps_the_number_and_the_text() {
    let forbidden = Warning::USER_UNKNOWN.with_status(403);
    assert_eq!(forbidden.status(), 403);
    assert_eq!(
        forbidden.to_string(),
        "141 user unknown to the participating function"
    );
}

#[test]
fn a_warning_text_may_hold_commas_and_escaped_quotes() {
    let list = r#"399 a "100 x, \"399 b\" <\\", 301 [::1]:5060 "y""#;
    let warnings = Fields::from_iter([("Warning", list)]).warnings().unwrap();
    let found: Vec<_> = warnings
        .iter()
        .map(|field| (field.code, &*field.agent, &*field.text))
        .collect();
    assert_eq!(
        found,
        [(100, "a", r#"x, "399 b" <\"#), (301, "[::1]:5060", "y")]
    );
}

#[test]
fn a_warning_text_that_is_not_closed_is_refused() {
    let fields = Fields::from_iter([("Warning", r#"399 a "100 x\""#)]);
    refused(fields.warnings(), ErrorKind::InvalidValue, "Warning");
}

#[test]
fn a_second_answer_state_counts_after_a_comma_but_not_in_quotes() {
    let state = |value| Fields::from_iter([("P-Answer-State", value)]).answer_state();
    assert_eq!(
        state(r#"Confirmed;x=", Unconfirmed""#).unwrap(),
        Some(AnswerState::Confirmed)
    );
    refused(
        state("Confirmed;x, Unconfirmed"),
        ErrorKind::Conflict,
        "differ",
    );
    refused(
        state(r#"Confirmed;x=", Unconfirmed"#),
        ErrorKind::InvalidValue,
        "malformed",
    );
}

#[test]
fn from_refer_to_and_reject_contact_are_found_by_their_compact_names() {
    let fields = Fields::from_iter([("f", "1"), ("R", "2"), ("j", "3")]);
    let found = ["From", "Refer-To", "Reject-Contact"].map(|name| fields.get(name));
    assert_eq!(found, [Some("1"), Some("2"), Some("3")]);
}

#[test]
fn a_name_that_is_no_token_does_not_become_a_known_one() {
    let fields = Fields::from_iter([
        ("Answer Mode", "Auto"),
        ("Answer-Mode: Auto;x", "y"),
        ("", "z"),
    ]);
    let names: Vec<_> = fields.iter().map(|(name, _)| name).collect();
    assert_eq!(names, ["Answer_Mode", "Answer-Mode__Auto_x", "_"]);
}

#[test]
fn debug_shows_the_values_that_procedures_use() {
    let fields = Fields::from_iter([("answer-mode", "Auto"), ("m", "<sip:s>;isfocus")]);
    assert_eq!(
        format!("{fields:?}"),
        r#"{"answer-mode": "Auto", "m": "<sip:s>;isfocus"}"#
    );
}

#[test]
fn debug_hides_values_that_may_hold_credentials_or_a_body() {
    for (name, value) in [
        ("Authorization", "Bearer secret"),
        ("Proxy-Authorization", "Digest secret"),
        ("WWW-Authenticate", "Digest ck=secret"),
        ("Authentication-Info", "rspauth=secret"),
        ("Security-Client", "secret"),
        ("Refer-To", "<sip:secret@x>"),
        ("r", "<sip:secret@x>"),
        ("X-Unknown", "secret"),
        ("Contact", "<sip:a@x?body=secret>"),
    ] {
        let fields = Fields::from_iter([(name, value)]);
        assert_eq!(format!("{fields:?}"), format!("{{{name:?}: ..}}"));
    }
}

#[test]
fn a_refer_to_is_read_from_a_whole_value_or_a_bare_uri() {
    let uri = "sip:bob@x;user=phone?Answer-Mode=Auto";
    for value in [
        uri.to_owned(),
        format!("<{uri}>"),
        format!(" Bob B <{uri}> ;p=1"),
        format!(r#""<sip:eve@x>, \";" <{uri}>;p="<sip:eve@x?a=b>""#),
    ] {
        let referral = read_refer_to(&value).unwrap();
        assert_eq!(referral.target.as_str(), "sip:bob@x;user=phone");
        assert_eq!(referral.headers, [("Answer-Mode".into(), "Auto".into())]);
    }
}

#[test]
fn a_refer_to_that_is_not_one_address_is_refused() {
    for value in [
        "<sip:a@x",
        "<<sip:a@x>>",
        "sip:a@x>",
        "\"A <sip:a@x>",
        "<sip:a@x>, <sip:b@x>",
        "<>",
        "<sip:a@x\r\nTo: b>",
    ] {
        refused(read_refer_to(value), ErrorKind::InvalidValue, "");
    }
}

#[test]
fn a_target_that_could_leave_its_brackets_is_not_written() {
    for character in LINE_ENDS.into_iter().chain([' ', '"', '<', '>']) {
        let referral = Referral::new(format!("sip:a{character}b@x"));
        refused(
            referral.to_refer_to(&Protection::none()),
            ErrorKind::InvalidValue,
            "URI",
        );
        refused(referral.to_entry(), ErrorKind::InvalidValue, "URI");
    }
}

#[test]
fn quotes_and_brackets_in_a_referrals_header_are_escaped() {
    let mut referral = Referral::new("sip:a@x");
    referral.headers.push(("Subject".into(), "\"<>&".into()));
    let uri = referral.to_refer_to(&Protection::none()).unwrap();
    assert_eq!(uri, "sip:a@x?Subject=%22%3C%3E%26");
}

fn awkward_text() -> impl Strategy<Value = String> {
    let characters: Vec<_> = "aZ1é \t:;,=?&@%\\\"<>".chars().chain(LINE_ENDS).collect();
    prop::collection::vec(prop::sample::select(characters), 0..5).prop_map(String::from_iter)
}

proptest! {
    #![proptest_config(Config {
        cases: 2_000,
        rng_seed: RngSeed::Fixed(3_261),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn no_text_breaks_out_of_a_field(name in awkward_text(), value in awkward_text()) {
        let fields = Fields::from_iter([(name, value)]);
        let (name, value) = fields.iter().next().unwrap();
        let is_of_a_token = |c: char| c.is_ascii_alphanumeric() || "-.!%*_+`'~".contains(c);
        prop_assert!(!name.is_empty() && name.chars().all(is_of_a_token));
        prop_assert!(!value.contains(LINE_ENDS));
    }

    #[test]
    fn no_text_breaks_out_of_a_warning(agent in awkward_text(), reason in awkward_text()) {
        let value = Warning::FUNCTION_NOT_ALLOWED.by(&agent).due_to(&reason).to_string();
        prop_assert!(!value.contains(LINE_ENDS));
        let warnings = Fields::from_iter([("Warning", value)]).warnings().unwrap();
        let reason = reason.replace(LINE_ENDS, " ").replace('\t', " ");
        prop_assert_eq!(warnings.len(), 1);
        prop_assert_eq!(&warnings[0].text, &format!("function not allowed due to {reason}"));
    }

    #[test]
    fn no_text_breaks_out_of_a_refer_to(user in awkward_text(), subject in awkward_text()) {
        let mut referral = Referral::new(format!("sip:{user}@x"));
        referral.headers.push(("Subject".into(), subject));
        if let Ok(uri) = referral.to_refer_to(&Protection::none()) {
            prop_assert!(!uri.contains(LINE_ENDS) && !uri.contains([' ', '\t', '"', '<', '>']));
            prop_assert_eq!(read_refer_to(&format!("<{uri}>")).unwrap(), referral);
        }
    }
}

#[test]
fn header_lines_are_read_with_or_without_what_surrounds_them() {
    let expected = Fields::from_iter([
        ("t", "<sip:a>;tag=1"),
        ("From", "\"M\u{FFFD}ller\" <sip:b>"),
    ]);
    let lines = &b"t: <sip:a>;tag=1\r\nFrom : \"M\xFCller\"\r\n <sip:b>"[..];
    for before in ["", "BYE sip:a SIP/2.0\r\n", "SIP/2.0 200 OK\n"] {
        for after in ["", "\n", "\r\n", "\r\n\r\n"] {
            let text = [before.as_bytes(), lines, after.as_bytes()].concat();
            assert_eq!(
                Fields::parse(&text),
                Ok(expected.clone()),
                "{before:?} {after:?}"
            );
        }
    }
    assert_eq!(Fields::parse(b""), Ok(Fields::new()));
}

#[test]
fn header_lines_that_would_hide_a_field_are_refused() {
    for lines in [
        "A: 1\r\n\r\nTo: <sip:a>;tag=1",
        "\r\nTo: x",
        "A: 1\r\nTo",
        "A: 1\rTo: x\r",
    ] {
        assert!(Fields::parse(lines.as_bytes()).is_err(), "{lines:?}");
    }
}
