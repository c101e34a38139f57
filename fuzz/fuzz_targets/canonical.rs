//! Canonicalisation against libxml2's.
#![no_main]

use xml_c14n::{CanonicalizationMode as Mode, CanonicalizationOptions, canonicalize_xml};

const INCLUSIVE: &str = "http://www.w3.org/TR/2001/REC-xml-c14n-20010315";

const METHODS: [(&str, Mode, bool, &str); 6] = [
    (INCLUSIVE, Mode::Canonical1_0, false, ""),
    (
        "http://www.w3.org/TR/2001/REC-xml-c14n-20010315#WithComments",
        Mode::Canonical1_0,
        true,
        "",
    ),
    (
        "http://www.w3.org/2006/12/xml-c14n11",
        Mode::Canonical1_1,
        false,
        "",
    ),
    (
        "http://www.w3.org/2001/10/xml-exc-c14n#",
        Mode::ExclusiveCanonical1_0,
        false,
        "",
    ),
    (
        "http://www.w3.org/2001/10/xml-exc-c14n#",
        Mode::ExclusiveCanonical1_0,
        false,
        "a #default",
    ),
    (
        "http://www.w3.org/2001/10/xml-exc-c14n#WithComments",
        Mode::ExclusiveCanonical1_0,
        true,
        "b",
    ),
];

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(inclusive) = mcptt_codec::fuzzing::canonical(text, INCLUSIVE, "") else {
        return;
    };
    // libxml2 obeys a declared encoding, and does not escape a namespace name as the standard says.
    let declares_encoding = text.contains("encoding")
        && !text.starts_with("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
    let mut declarations = inclusive
        .split(" xmlns")
        .skip(1)
        .filter_map(|rest| rest.split('"').nth(1));
    if declares_encoding || declarations.any(|namespace| namespace.contains('&')) {
        return;
    }
    for (algorithm, mode, keep_comments, prefixes) in METHODS {
        let inclusive_ns_prefixes = prefixes.split_whitespace().map(str::to_owned).collect();
        // It refuses relative namespace names, and white space before the declaration.
        if let Ok(theirs) = canonicalize_xml(
            text,
            CanonicalizationOptions {
                mode,
                keep_comments,
                inclusive_ns_prefixes,
            },
        ) {
            assert_eq!(
                mcptt_codec::fuzzing::canonical(text, algorithm, prefixes).unwrap(),
                theirs,
                "{algorithm} {prefixes}"
            );
        }
    }
});
