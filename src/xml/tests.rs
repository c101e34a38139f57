use proptest::collection::vec;

use super::canonical::{EXCLUSIVE, Method};
use super::scope::Scope;
use super::{Splice, Tree};
use crate::budget::Budget;
use crate::{ErrorKind, Limits, Result, shared};

fn parse(text: &str) -> Result<Tree<'_>> {
    Tree::parse(text.into(), &Budget::new(Limits::DEFAULT))
}

fn canonical(method: &Method, text: &str, apex: Option<&str>) -> String {
    let tree = parse(text).unwrap();
    let apex = apex.map(|name| {
        tree.elements()
            .find(|element| element.name() == name)
            .unwrap()
    });
    apex.map_or_else(
        || method.document(&tree, &Budget::new(Limits::DEFAULT)),
        |apex| method.subtree(apex, usize::MAX, usize::MAX, &Budget::new(Limits::DEFAULT)),
    )
    .unwrap()
}

#[test]
fn a_carriage_return_before_a_reference_is_a_line_end() {
    assert_eq!(
        parse("<a>\r\r&amp;\r&#xD;</a>").unwrap().root().text(),
        "\n\n&\n\r"
    );
}

#[test]
fn malformed_documents_are_refused_with_their_cause() {
    for (text, cause) in [
        ("", "no root element"),
        ("<a>", "ends inside an element"),
        ("<a></b>", "end tag does not match"),
        ("<a></ab>", "end tag does not match"),
        ("<a></:a>", "end tag does not match"),
        ("<a/><b/>", "content after the root"),
        ("<a/>x", "content after the root"),
        ("<a b='1' b='2'/>", "repeated"),
        ("<a xmlns:p='u' xmlns:q='u' p:b='1' q:b='2'/>", "repeated"),
        ("<a xmlns='u' xmlns='v'/>", "repeated"),
        ("<a b=1/>", "quoted value"),
        ("<a b='1'c='2'/>", "white space"),
        ("<a b='<'/>", "`<` in an attribute"),
        ("<p:a/>", "prefix `p` is not declared"),
        ("<a p:b='1'/>", "prefix `p` is not declared"),
        (
            "<a><b xmlns:p='u'/><p:c/></a>",
            "prefix `p` is not declared",
        ),
        ("<a xmlns:p=''/>", "bound to no namespace"),
        ("<a xmlns:xml='u'/>", "reserved"),
        ("<a:b:c xmlns:a='u'/>", "a name was expected"),
        ("<:a/>", "a name was expected"),
        ("<1a/>", "a name was expected"),
        ("<a>&nbsp;</a>", "five predefined"),
        ("<a>&amp</a>", "five predefined"),
        ("<a>&#0;</a>", "five predefined"),
        ("<a>&#xD800;</a>", "five predefined"),
        ("<a>\u{1}</a>", "forbids"),
        ("<a b='\u{FFFF}'/>", "forbids"),
        ("<a><!--\0--></a>", "forbids"),
        ("<a>]]></a>", "outside a CDATA"),
        ("<a><!-- -- --></a>", "inside a comment"),
        ("<a><![CDATA[</a>", "`]]>` is missing"),
        ("<!-- --><?xml version='1.0'?><a/>", "not at the start"),
        ("<?xml version='2.0'?><a/>", "invalid XML declaration"),
        (
            "<?xml version='1.0' encoding?><a/>",
            "invalid XML declaration",
        ),
        ("<!DOCTYPE a><a/>", "DOCTYPE"),
    ] {
        let error = parse(text)
            .err()
            .unwrap_or_else(|| panic!("{text} was accepted"));
        assert_eq!(error.kind(), ErrorKind::MalformedXml, "{text}");
        assert!(error.to_string().contains(cause), "{text}: {error}");
    }
}

#[test]
fn prefixes_resolve_the_same_beyond_the_searched_ones() {
    let declarations: String = (0..40)
        .map(|number| format!(" xmlns:p{number}='outer{number}'"))
        .collect();
    let text = format!(
        "<a{declarations}><p30:b xmlns:p30='inner' xmlns:p2='inner&amp;'><p2:c/></p30:b><p30:d/><p2:e/></a>"
    );
    let tree = parse(&text).unwrap();
    let namespaces: Vec<_> = tree.elements().map(|element| element.namespace()).collect();
    assert_eq!(namespaces, ["", "inner", "inner&", "outer30", "outer2"]);
}

proptest::proptest! {
    /// Each step binds some prefixes, perhaps one of them twice, and then drops some bindings.
    #[test]
    fn a_scope_finds_what_a_search_from_its_end_finds(
        steps in vec((vec("[a-z]", 0..30), 0..30usize), 1..12),
    ) {
        let mut scope = Scope::new();
        let mut stack = Vec::new();
        for (prefixes, dropped) in &steps {
            for prefix in prefixes {
                scope.push(prefix.as_str(), ());
                stack.push(prefix);
            }
            stack.truncate(stack.len().saturating_sub(*dropped));
            scope.truncate(stack.len());
            for prefix in ('a'..='z').map(String::from) {
                let searched = stack.iter().rposition(|bound| **bound == prefix);
                assert_eq!(scope.position(&prefix), searched, "{prefix}");
            }
        }
    }
}

#[test]
fn only_self_contained_fragments_are_balanced() {
    let is_balanced = |fragment| {
        let tree = parse("<a>]<b/></a>").unwrap();
        let mut splice = Splice::new(&tree);
        splice
            .replace(tree.element(1).unwrap().span())
            .push_str(fragment);
        splice.finish(&Budget::new(Limits::DEFAULT), None).is_ok()
    };
    for fragment in [
        "",
        "text &amp; more",
        "<a b='>/>'><c/></a><d></d>",
        "<!--</a>--><![CDATA[</a>]]><?a </a>?>",
    ] {
        assert!(is_balanced(fragment), "{fragment}");
    }
    for fragment in [
        "</a><a>",
        "<a>",
        "<a b='/>",
        "<a",
        "<!-->",
        "<![CDATA[",
        "<?a",
        "&am",
        "<",
        "]>",
    ] {
        assert!(!is_balanced(fragment), "{fragment}");
    }
}

/// Cases 13 to 17 of the public bug reports.
#[test]
fn canonical_form_has_none_of_the_reported_faults() {
    let (inclusive, exclusive) = (&Method::INCLUSIVE, &Method::named(EXCLUSIVE).unwrap());
    let signatures = r#"<signatures xmlns="urn:s" xmlns:d="urn:d"><d:SignedInfo/></signatures>"#;
    for (method, text, apex, expected) in [
        (inclusive, "<a>x\r\ny&#13;</a>", None, "<a>x\ny&#xD;</a>"),
        (inclusive, "\u{FEFF}<a/>", None, "<a></a>"),
        (
            inclusive,
            r#"<e xmlns:a="urn:z" xmlns:b="urn:y" a:k="1" b:k="2" z="3"/>"#,
            None,
            r#"<e xmlns:a="urn:z" xmlns:b="urn:y" z="3" b:k="2" a:k="1"></e>"#,
        ),
        (
            inclusive,
            r#"<e xmlns:ab="urn:1" xmlns:a="urn:2" xmlns:B="urn:3"/>"#,
            None,
            r#"<e xmlns:B="urn:3" xmlns:a="urn:2" xmlns:ab="urn:1"></e>"#,
        ),
        (
            inclusive,
            signatures,
            Some("SignedInfo"),
            r#"<d:SignedInfo xmlns="urn:s" xmlns:d="urn:d"></d:SignedInfo>"#,
        ),
        (
            exclusive,
            signatures,
            Some("SignedInfo"),
            r#"<d:SignedInfo xmlns:d="urn:d"></d:SignedInfo>"#,
        ),
        (
            &exclusive.clone().with_prefix_list("p"),
            r#"<r xmlns:p="urn:p" xmlns:d="urn:d"><d:SignedInfo/></r>"#,
            Some("SignedInfo"),
            r#"<d:SignedInfo xmlns:d="urn:d" xmlns:p="urn:p"></d:SignedInfo>"#,
        ),
    ] {
        assert_eq!(canonical(method, text, apex), expected);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn w3c_canonicalisation_vectors() {
    let (mut matched, mut refused) = (0, 0);
    for [file, algorithm, _, details, expected] in shared::w3c_vectors("c14n/") {
        let octets = std::fs::read(shared::path(&file)).unwrap();
        let charset =
            super::charset::Charset::detect(&octets, None, &mut Default::default()).unwrap();
        let text = charset.decode(&octets).unwrap();
        if details.contains("DOCTYPE") {
            assert!(
                parse(&text).err().unwrap().to_string().contains("DOCTYPE"),
                "{file}"
            );
            refused += 1;
            continue;
        }
        let method = Method::named(match algorithm.as_str() {
            "c14n 1.0" => "http://www.w3.org/TR/2001/REC-xml-c14n-20010315",
            "c14n 1.0 with comments" => {
                "http://www.w3.org/TR/2001/REC-xml-c14n-20010315#WithComments"
            }
            "c14n 1.1" => "http://www.w3.org/2006/12/xml-c14n11",
            _ => EXCLUSIVE,
        });
        let method = method.unwrap().with_prefix_list(
            details
                .split_once("PrefixList ")
                .map_or("", |(_, list)| list),
        );
        let apex = details
            .strip_prefix("subtree of ")
            .and_then(|rest| rest.split(' ').next()?.rsplit(':').next());
        assert_eq!(
            canonical(&method, &text, apex),
            shared::read(&format!("corpus/w3c/{expected}")),
            "{file}"
        );
        matched += 1;
    }
    assert_eq!((matched, refused), (24, 16));
}
