//! The header's numbers against the crate's enums.

use std::fs::read_to_string;

/// The crate's enums are `non_exhaustive`, so the compiler would let a new variant fall into the last arm.
#[test]
fn every_variant_of_the_crates_enums_has_a_number() {
    for (name, source, mapping) in [
        ("ErrorKind", "error.rs", "error.rs"),
        ("Priority", "priority.rs", "error.rs"),
        ("Release", "schema/mod.rs", "hop.rs"),
        ("Role", "procedure/role.rs", "incoming.rs"),
        (
            "Commencement",
            "procedure/terms/commencement.rs",
            "items.rs",
        ),
        ("Topic", "procedure/terms/topic.rs", "items.rs"),
        ("Procedure", "procedure/terms/procedure.rs", "procedure.rs"),
    ] {
        let source = read_to_string(format!("../src/{source}")).unwrap();
        let mapping = read_to_string(format!("src/{mapping}")).unwrap();
        let (_, rest) = source.split_once(&format!("pub enum {name} {{")).unwrap();
        let (inside, _) = rest.split_once("\n}").unwrap();
        let variants = inside.lines().filter_map(|line| {
            let word = words(line.strip_prefix("    ")?).next()?;
            word.starts_with(char::is_uppercase).then_some(word)
        });
        let variants = Vec::from_iter(variants);
        assert!(variants.len() > 2, "{name} was not read");
        for variant in variants.into_iter().filter(|it| *it != "Other") {
            assert!(
                words(&mapping).any(|word| word == variant),
                "{name}::{variant} has no number"
            );
        }
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_')
}
