//! The layers of `docs/architecture.md`.

use std::path::Path;

/// From the bottom up. A module uses only those in rows above its own.
const LAYERS: [&str; 14] = [
    "priority scan warning",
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
