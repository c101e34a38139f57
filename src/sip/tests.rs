//! The crate-private readers, against the grammar of RFC 3261 section 25.1.

use super::syntax::FieldValue;
use super::{Fields, address_uri, bracketed};
use crate::error::ErrorKind;

fn one(text: &str) -> FieldValue<'_> {
    let values: Vec<_> = FieldValue::list(text).collect();
    assert_eq!(values.len(), 1, "{text}");
    values[0]
}

#[test]
fn values_are_cut_at_commas_outside_quotes_and_brackets() {
    let fields = Fields::from_iter([
        (
            "Contact",
            r#""Doe, \"J, r\"" <sip:a,b@x>;p="1,2" , sip:c@x"#,
        ),
        ("To", "<sip:other@x>"),
        ("M", ", <sip:é@x>,"),
    ]);
    let values: Vec<_> = fields.values("contact").map(FieldValue::as_str).collect();
    assert_eq!(
        values,
        [
            r#""Doe, \"J, r\"" <sip:a,b@x>;p="1,2""#,
            "sip:c@x",
            "<sip:é@x>"
        ]
    );
}

#[test]
fn a_display_name_does_not_hide_or_replace_the_uri() {
    for name in [
        "",
        "Bob ",
        r#""a>b" "#,
        r#""a;tag=2,b""#,
        r#""<sip:evil@x>" "#,
        r#""\"<sip:evil@x>\\" "#,
    ] {
        let head = format!("{name}<sip:b@x;lr>");
        let text = format!("{head} ; tag = 1");
        let value = one(&text);
        assert_eq!(value.head(), head);
        assert_eq!(value.uri(), "sip:b@x;lr");
        assert_eq!(value.parameter("TAG"), Some("1"));
        assert!(value.is_well_formed());
    }
}

#[test]
fn the_parameters_after_a_uri_without_brackets_are_the_fields() {
    let value = one(r#"sip:b@x;tag=1;+sip.instance="<urn:uuid:1>""#);
    assert_eq!(value.uri(), "sip:b@x");
    assert_eq!(value.parameter("tag"), Some("1"));
    assert_eq!(value.parameter("+sip.instance"), Some(r#""<urn:uuid:1>""#));
}

#[test]
fn a_parameter_counts_only_outside_quotes_and_brackets() {
    for (text, expected) in [
        (r#"<sip:s>;isfocus;+sip.instance="<urn:uuid:1>""#, true),
        (r#"<sip:s>;x="a\\";IsFocus"#, true),
        ("<sip:a>, <sip:s>;isfocus", true),
        (r#"<sip:s>;x="a;isfocus;b""#, false),
        (r#"<sip:s>;x="a\";isfocus;b""#, false),
        (r#"<sip:s>;x="a;isfocus"#, false),
        (r#"">;isfocus;" <sip:s>"#, false),
        ("<sip:s;isfocus>", false),
        ("<sip:s>;isfocused;x=isfocus", false),
        ("isfocus", false),
    ] {
        let fields = Fields::from_iter([("Contact", text)]);
        assert_eq!(
            fields.has_parameter("Contact", "isfocus"),
            expected,
            "{text}"
        );
    }
    assert_eq!(one("<sip:s>;isfocus").parameter("isfocus"), Some(""));
}

#[test]
fn an_unmatched_quote_or_bracket_is_ill_formed() {
    for text in [
        "\"",
        "<",
        "<sip:a",
        "sip:a>",
        "<<sip:a>",
        "<sip:a\">",
        "a;b=\"c",
        r#""a\""#,
        "\"a\\",
    ] {
        assert!(!one(text).is_well_formed(), "{text}");
    }
}

#[test]
fn seconds_are_digits_that_fit_and_agree() {
    for (text, expected) in [
        ("0", Some(0)),
        ("090 ;refresher=uac", Some(90)),
        ("4294967295", Some(u32::MAX)),
        ("90, 90", Some(90)),
        ("90, 0", None),
        ("4294967296", None),
        ("+90", None),
        ("-1", None),
        ("9 0", None),
        ("", None),
    ] {
        let fields = Fields::from_iter([("x", text)]);
        assert_eq!(fields.seconds("Session-Expires"), expected, "{text}");
    }
}

#[test]
fn remove_takes_every_form_of_the_name() {
    let mut fields = Fields::from_iter([("j", "*"), ("To", "<sip:a>"), ("REJECT-CONTACT", "*")]);
    fields.remove("Reject-Contact");
    assert_eq!(fields, Fields::from_iter([("To", "<sip:a>")]));
}

#[test]
fn bracketed_refuses_what_could_leave_the_brackets_without_quoting_it() {
    assert_eq!(
        bracketed("sip:a,b@x;lr?h=%3E").unwrap(),
        "<sip:a,b@x;lr?h=%3E>"
    );
    assert!(bracketed("").is_err());
    for character in "\r\n\0\t\u{7f}\u{85}\u{2028} \"<>".chars() {
        let error = bracketed(&format!("sip:secret{character}@x")).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidValue);
        assert!(!error.to_string().contains("secret"));
    }
}

#[test]
fn a_bare_uri_keeps_its_parameters_and_commas() {
    assert_eq!(address_uri(" cid:a;b,c@x "), Some("cid:a;b,c@x"));
    assert_eq!(address_uri(r#""<cid:a@x>" <cid:b@x>;p"#), Some("cid:b@x"));
}
