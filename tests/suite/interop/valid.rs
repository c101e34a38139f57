//! Whatever is valid by the published schemas is read: random instances, with xmllint as the judge.

use mcptt_codec::{ErrorKind, Protection, encode};

use super::schemas::{PUBLISHED, complaint, pattern_value, texts};
use crate::common::*;
use crate::sample::{Choices, Schemas, Seeded, Tag, get};

/// Takes any of the ways that a schema offers.
struct Random(Seeded);

impl Choices for Random {
    fn count(&mut self, min: usize, max: usize, depth: usize) -> usize {
        if depth > 8 {
            min
        } else {
            (min + self.0.below(5) / 2).min(max)
        }
    }

    fn pick(&mut self, _: &Tag, options: &[&str], _: bool) -> usize {
        self.0.below(options.len())
    }

    fn value(&mut self, type_name: &str, _: bool) -> Option<String> {
        let options: &[&str] = match type_name {
            "string" | "anySimpleType" => &["text", "", " two words ", "7"],
            "anyURI" => &["sip:a@mcptt.example", ""],
            "boolean" => &["true", "false", "0", " 1 "],
            "dateTime" => &[
                "2026-10-21T08:00:00Z",
                "2026-10-21T24:00:00",
                "-0044-03-15T12:00:00+01:00",
            ],
            "positiveInteger" | "nonNegativeInteger" => &["1", "+007", "123456789012345678901"],
            _ => return pattern_value(type_name),
        };
        Some(options[self.0.below(options.len())].to_owned())
    }
}

impl Random {
    /// Adds what the sampler leaves out: global elements under `anyExt`, and wrappers that are empty or foreign.
    fn vary(&mut self, instance: &mut Tag, members: &mut dyn FnMut(&mut Self) -> Option<Tag>) {
        let mut room = 8;
        instance.visit(&mut |tag| {
            let kind = tag
                .attributes
                .iter_mut()
                .find(|[_, name, value]| name == "type" && value == "Normal");
            match (kind, self.0.below(12)) {
                (Some(_), 0) => tag.children.clear(),
                (Some(_), 1) => {
                    tag.children = vec![Tag::parse("<v:x xmlns:v='urn:example:vendor'>1</v:x>")]
                }
                (Some([.., kind]), 2) => *kind = "Encrypted".to_owned(),
                (None, 0..8) if tag.name == "anyExt" && room > 0 => {
                    room -= 1;
                    tag.children.extend(members(self));
                }
                _ => {}
            }
        });
    }
}

#[test]
#[ignore = "needs xmllint and ../shared"]
fn whatever_is_valid_is_read_unless_a_vital_item_is_not() {
    const VITAL: [&str; 7] = [
        "emergency-ind",
        "alert-ind",
        "imminentperil-ind",
        "calling-user-id",
        "functional-alias-URI",
        "MKFC-GKTPs",
        "GKTPs",
    ];
    let (mut random, mut faults) = (Random(Seeded::new(24_379)), Vec::new());
    for names in &PUBLISHED {
        let texts = texts(names);
        let schemas = Schemas::parse(&texts);
        let globals: Vec<_> = schemas
            .globals()
            .filter(|it| it.has_tag_name("element") && get(*it, "name") != Some("GKTPs"))
            .collect();
        let mut valid = 0;
        for round in 0..400 {
            let mut instance = schemas.element(globals[0], "", &mut random, 0);
            random.vary(&mut instance, &mut |random| {
                let member = *globals[1..].get(random.0.below(globals.len()))?;
                Some(schemas.element(member, "", random, 4))
            });
            let xml = instance.write(false);
            let outcome = read_clear(&xml).and_then(|body| {
                if body.parts()[0].document().is_none() {
                    // A mandatory time before the year 1 has no form in the model.
                    let is_excused = xml.contains(">-0044-") || complaint(names, &xml).is_some();
                    assert!(is_excused, "{body:?} has no model: {xml}");
                    return Ok(());
                }
                let body = models(&body);
                let again = read_clear(encode(&body, &Protection::none())?.bytes())?;
                assert_eq!(models(&again), body, "{xml}");
                Ok(())
            });
            // xmllint is slow to start, so it sees every refused instance and a sample of the others.
            if (outcome.is_err() || round < 10) && complaint(names, &xml).is_none() {
                valid += 1;
                let Err(error) = outcome else { continue };
                let path = error.place().path().unwrap_or_default();
                let is_vital = path
                    .split('/')
                    .any(|step| VITAL.iter().any(|vital| step.ends_with(vital)));
                if !is_vital
                    || !matches!(error.kind(), ErrorKind::InvalidValue | ErrorKind::Conflict)
                {
                    faults.push(error.to_string());
                }
            }
        }
        assert!(valid >= 3, "{names}: too few of the instances are valid");
    }
    assert!(
        faults.is_empty(),
        "{} were refused:\n{}",
        faults.len(),
        faults.join("\n")
    );
}
