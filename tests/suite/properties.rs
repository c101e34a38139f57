//! Seeded properties over random instances of the project's schemas.

use mcptt_codec::{Message, Policy, Profile, Protection, encode};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::common::*;
use crate::sample::{Choices, Schemas, Tag, get};

/// Takes its decisions from a list of numbers, which proptest shrinks.
struct Random<'a>(std::slice::Iter<'a, u8>);

impl Random<'_> {
    fn below(&mut self, bound: usize) -> usize {
        self.0
            .next()
            .map_or(0, |&number| usize::from(number) % bound)
    }

    fn hostile_text(&mut self) -> String {
        const PIECES: [&str; 14] = [
            "<a>",
            "</a>",
            "&amp;",
            "&",
            "\"",
            "'",
            "]]>",
            "\r\n",
            "\n",
            "\t",
            " ",
            "é€𝄞",
            "\r\n--x--",
            "<!--",
        ];
        (0..self.below(5))
            .map(|_| PIECES[self.below(PIECES.len())])
            .collect()
    }
}

impl Choices for Random<'_> {
    fn count(&mut self, min: usize, max: usize, depth: usize) -> usize {
        if depth > 7 {
            min
        } else {
            (min + self.below(3)).min(max)
        }
    }

    fn pick(&mut self, _: &Tag, options: &[&str], _: bool) -> usize {
        self.below(options.len())
    }

    fn value(&mut self, type_name: &str, is_sensitive: bool) -> Option<String> {
        Some(match type_name {
            // Here the name is the value so far.
            text if is_sensitive => {
                return text
                    .contains("text")
                    .then(|| text.replace("text", "SECRET"));
            }
            "string" | "hexBinary" | "decimal" => {
                format!("{}text{}", self.hostile_text(), self.hostile_text())
            }
            "anyURI" => format!("sip:text{}@x", self.hostile_text()),
            "boolean" => ["true", "false"][self.below(2)].to_owned(),
            "dateTime" => "2026-10-21T08:00:00.5+02:00".to_owned(),
            name if name.starts_with("unsigned")
                || name.to_lowercase().ends_with("integer")
                || ["byte", "short"].contains(&name) =>
            {
                (1 + self.below(127)).to_string()
            }
            _ => return None,
        })
    }
}

/// Runs `property` on instances of every type of document.
fn for_instances(cases: u32, property: impl Fn(Tag, &mut Random<'_>)) {
    let files = std::fs::read_dir(testdata_path("../schema"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let texts: Vec<_> = files
        .filter(|path| path.is_file())
        .map(|path| std::fs::read_to_string(path).unwrap())
        .collect();
    let schemas = Schemas::parse(&texts);
    let roots: Vec<_> = schemas
        .globals()
        .filter(|global| global.attributes().any(|it| it.name() == "media-type"))
        .collect();
    assert_eq!(roots.len(), 18);
    for root in roots {
        let mut runner = TestRunner::new(Config {
            cases,
            rng_seed: RngSeed::Fixed(24_379),
            failure_persistence: None,
            ..Config::default()
        });
        let outcome = runner.run(
            &[
                prop::collection::vec(any::<u8>(), 0..900),
                prop::collection::vec(any::<u8>(), 0..300),
            ],
            |[first, second]| {
                property(
                    schemas.element(root, "", &mut Random(first.iter()), 0),
                    &mut Random(second.iter()),
                );
                Ok(())
            },
        );
        outcome.unwrap_or_else(|failure| panic!("{:?}: {failure}", get(root, "name")));
    }
}

#[test]
fn any_model_survives_every_protection() {
    let key = key();
    let profiles = [
        (Profile::default(), Policy::default()),
        (Profile::default().whole_lists(), Policy::default()),
        (
            Profile::default().without_signatures(),
            Policy::default().allow_unsigned(),
        ),
        (
            Profile::default().without_encryption(),
            Policy::default().allow_clear(),
        ),
    ];
    for_instances(24, |instance, _| {
        let body = models(&read_clear(instance.write(false)).unwrap());
        let clear = encode(&body, &Protection::none()).unwrap();
        // An independent parser finds in the output exactly what went into the model.
        assert_eq!(
            Tag::parse(&text(clear.bytes())).normalised(),
            instance.normalised()
        );
        for (profile, policy) in &profiles {
            let wire = encode(&body, &Protection::new(&key, profile)).unwrap();
            assert_eq!(
                *mcptt_codec::decode(
                    wire.content_type(),
                    wire.bytes(),
                    &key,
                    &policy.clone().strict()
                )
                .unwrap(),
                body
            );
            assert!(
                *policy == Policy::default().allow_clear()
                    || !text(wire.bytes()).contains("SECRET")
            );
        }
        #[cfg(feature = "serde")]
        assert_eq!(
            serde_json::from_str::<mcptt_codec::Body>(&serde_json::to_string(&body).unwrap())
                .unwrap(),
            body
        );
    });
}

/// One of the faults of real equipment, or none.
fn make_sloppy(tag: &mut Tag, random: &mut Random<'_>) {
    let some_child = random.below(tag.children.len().max(1));
    match (random.below(12), tag.children.get(some_child).cloned()) {
        (0, _) => tag.namespace.clear(),
        (1, _) => tag.namespace = tag.namespace.replace("urn:3gpp", "URN:3GPP"),
        (2, _) => tag.attributes.retain(|[_, name, _]| name != "type"),
        (3, Some(_)) => tag.children.rotate_left(some_child),
        (4, Some(child)) => tag.children.push(child),
        (5, Some(child))
            if tag.children.len() == 1
                && tag.attributes.iter().any(|[_, name, _]| name == "type")
                && child.children.is_empty() =>
        {
            (tag.text, tag.children) = (child.text, Vec::new());
        }
        (6, Some(child))
            if [
                "anyExt",
                "status",
                "list",
                "preconfig-group-id",
                "mcptt-regroup-uri",
            ]
            .contains(&child.name.as_str())
                || child.name.ends_with("-Params") =>
        {
            tag.children.splice(some_child..=some_child, child.children);
        }
        (7, Some(child)) if child.name != "anyExt" && tag.name.ends_with("-Params") => {
            tag.children[some_child] = Tag {
                namespace: tag.namespace.clone(),
                name: "anyExt".into(),
                children: vec![child],
                ..Tag::default()
            };
        }
        _ => {}
    }
}

#[test]
fn rule_6_whatever_the_reader_finds_in_a_sensitive_field_is_hidden() {
    let (tolerated, key) = (std::cell::Cell::new(0), key());
    for_instances(48, |mut instance, random| {
        let prefixed = random.below(2) == 1;
        instance.visit(&mut |tag| make_sloppy(tag, random));
        let xml = instance.write(prefixed);
        let Ok(body) = read_clear(&xml) else { return };
        tolerated.set(
            tolerated.get()
                + usize::from(
                    !body.deviations().is_empty() && format!("{:?}", *body).contains("SECRET"),
                ),
        );

        let protected = protect(&xml).unwrap();
        assert!(!text(&protected).contains("SECRET"), "{xml}");
        let received = Message::parse(&protected)
            .unwrap()
            .decode(&key, &Policy::default())
            .unwrap();
        assert!(
            text(&open(&protected).unwrap()).matches("SECRET").count()
                == xml.matches("SECRET").count()
        );
        if let Ok(wire) = encode(&received, &Protection::full(&key)) {
            assert!(!text(wire.bytes()).contains("SECRET"), "{xml}");
        }
    });
    assert!(
        tolerated.get() > 100,
        "only {} sloppy documents with secrets were read",
        tolerated.get()
    );
}
