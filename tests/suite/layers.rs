//! The layers of `docs/architecture.md`.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

/// From the bottom up. A module uses only those in rows above its own.
const LAYERS: [&str; 14] = [
    "json priority scan warning",
    "base64 error",
    "deviation limits sip",
    "budget",
    "mime xml",
    "schema",
    "model protect",
    "body",
    "entity",
    "receive send",
    "api configuration",
    "procedure",
    "mikey",
    "survey",
];

fn sources(path: &Path) -> String {
    if path.is_dir() {
        return path
            .read_dir()
            .unwrap()
            .map(|entry| sources(&entry.unwrap().path()))
            .collect();
    }
    let text = if path.ends_with("tests.rs") {
        String::new()
    } else {
        std::fs::read_to_string(path).unwrap()
    };
    text.lines()
        .filter(|line| !line.trim_start().starts_with("//"))
        .collect::<Vec<_>>()
        .join("\n")
}

#[test]
fn a_module_uses_only_those_below_it() {
    let rank = |name: &str| {
        LAYERS
            .iter()
            .position(|row| row.split(' ').any(|module| module == name))
    };
    for module in LAYERS.iter().flat_map(|row| row.split(' ')) {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("src")
            .join(module);
        let text = sources(&if folder.is_dir() {
            folder
        } else {
            folder.with_extension("rs")
        });
        for path in text.split("crate::").skip(1) {
            let used = path.split(|c: char| !c.is_alphanumeric()).next().unwrap();
            assert!(
                used == module || rank(used) < rank(module),
                "{module} uses {used}"
            );
        }
    }
}

/// The files that `file` names in a path or, as a `mod.rs`, takes something from.
fn imports(root: &Path, file: &Path) -> Vec<PathBuf> {
    let text = sources(file);
    let folder = file.parent().unwrap();
    let (above, own) = match file.ends_with("mod.rs") {
        true => (folder.parent().unwrap(), Some(("use ", folder))),
        false => (folder, None),
    };
    let mut found = Vec::new();
    for (start, folder) in [("super::", above), ("procedure::", root)]
        .into_iter()
        .chain(own)
    {
        for path in text.split(start).skip(1) {
            let names = match path.strip_prefix('{') {
                Some(group) => group.split('}').next().unwrap(),
                None => path.split([':', ';', '(']).next().unwrap(),
            };
            for name in names.split(',').map(str::trim) {
                let forms = [format!("{name}.rs"), format!("{name}/mod.rs")];
                found.extend(
                    forms
                        .map(|form| folder.join(form))
                        .into_iter()
                        .filter(|it| it.is_file()),
                );
            }
        }
    }
    found
}

fn assert_no_circle(root: &Path, trail: &mut Vec<PathBuf>, seen: &mut BTreeSet<PathBuf>) {
    for next in imports(root, trail.last().unwrap()) {
        assert!(!trail.contains(&next), "{trail:#?} leads to {next:?}");
        if seen.insert(next.clone()) {
            trail.push(next);
            assert_no_circle(root, trail, seen);
            trail.pop();
        }
    }
}

#[test]
fn no_files_of_the_procedures_import_each_other_in_a_circle() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/procedure");
    let mut seen = BTreeSet::new();
    assert_no_circle(&root, &mut vec![root.join("mod.rs")], &mut seen);
    assert!(
        seen.contains(&root.join("recognise/tells.rs"))
            && seen.contains(&root.join("relay/values.rs"))
    );
}
