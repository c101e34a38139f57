use proptest::collection::vec;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use super::differential::{REPEATS, check_repeats};
use crate::Limits;
use crate::budget::Budget;
use crate::xml::Tree;

fn element(value: &str) -> String {
    format!(
        "<p:e xmlns:p='urn:p' a='1'>\n <k>key</k><q:m/><p:d><p:v q:b=''>{value}</p:v></p:d>\n</p:e>"
    )
}

/// Whether the last `e` was copied from the first, whose declaration it then points to.
fn is_repeated(content: &str) -> bool {
    let text = format!("<r xmlns:q='urn:q'>{content}</r>");
    check_repeats(&text);
    let tree = Tree::parse_with_shortcut(text.into(), &Budget::new(Limits::DEFAULT), Some(REPEATS))
        .unwrap();
    let namespaces = Vec::from_iter(
        tree.elements()
            .filter(|it| it.has_name("e"))
            .map(|it| it.node.name.namespace),
    );
    namespaces.first() == namespaces.last()
}

#[test]
fn a_longer_shorter_or_wrapped_value_is_a_repeat() {
    for value in ["A", "AAAA", "AAAAAAAAAAAAAAAAAAAA+/==", "\r\n AA\r\n AA\t"] {
        assert!(
            is_repeated(&format!(
                "<a>{}</a> <b>{}</b>",
                element("BBBB"),
                element(value)
            )),
            "{value}"
        );
    }
}

#[test]
fn a_value_that_needs_the_tokenizer_is_no_repeat() {
    for value in [
        "",
        " ",
        "A&#13;",
        "A<!---->",
        "<![CDATA[A]]>",
        "A<x/>",
        "]",
        "é",
    ] {
        assert!(
            !is_repeated(&(element("BBBB") + &element(value))),
            "{value}"
        );
    }
}

#[test]
fn the_same_octets_in_another_scope_or_at_another_depth_are_no_repeat() {
    let element = element("AAAA");
    for (start, end) in [
        ("<a xmlns:q='urn:other'>", "</a>"),
        ("<a xmlns='urn:other'>", "</a>"),
        ("<a><a>", "</a></a>"),
    ] {
        assert!(
            !is_repeated(&format!("<a>{element}</a>{start}{element}{end}")),
            "{start}"
        );
    }
    assert!(!is_repeated(&format!(
        "<a xmlns:q='urn:1'>{element}</a><a xmlns:q='urn:2'>{element}</a>"
    )));
}

#[test]
fn a_repeat_hides_no_fault_beside_it_or_in_it() {
    let good = element("AAAA");
    for bad in [
        format!("<r xmlns:q='urn:q'>{good}{}</r>", element("A]]>")),
        format!("<r xmlns:q='urn:q'>{good}{}</r>", element("A\u{1}")),
        format!("<r xmlns:q='urn:q'>{good}{}</r>", element("A&x;")),
        format!("<r xmlns:q='urn:q'>{good}<a{good}/></r>"),
        format!("<r><a xmlns:q='urn:q'>{good}</a><a>{good}</a></r>"),
        "<e>A</e><e>B</e>".to_owned(),
    ] {
        check_repeats(&bad);
        assert!(Tree::parse(bad.into(), &Budget::new(Limits::DEFAULT)).is_err());
    }
}

proptest::proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_row_of_elements_is_indexed_as_without_the_shortcut(
        row in vec((
            select(&["", " ", " xmlns='urn:d'", " xmlns:q='urn:o'", " xmlns:q='urn:&#113;'"][..]),
            0..3usize,
            "[A= \r\n]{0,40}|A&#13;|A<!---->|<e>A</e><e>B</e>",
        ), 1..8),
    ) {
        let wrapped = |(declaration, depth, value): &(&str, usize, String)| {
            [format!("<a{declaration}>").repeat(*depth), element(value), "</a>".repeat(*depth)].concat()
        };
        check_repeats(&format!("<r xmlns:q='urn:q'>{}</r>", String::from_iter(row.iter().map(wrapped))));
    }
}
