//! What the released command wrote opens whole. `testdata/released/README.md` says how each file was made.

use serde_json::Value;

use crate::cli::{Outcome, command, execute};
use crate::common::*;

/// `$1` stands for the released key file.
fn run(words: &str, input: impl AsRef<[u8]>) -> Outcome {
    execute(
        &mut command(words, &[&testdata_path("released/keys.toml")]),
        input,
    )
}

fn stored(name: &str) -> Vec<u8> {
    std::fs::read(testdata_path("released").join(name)).unwrap()
}

/// Without the marks that say what came encrypted, which a later version may spread further.
fn values(json: &[u8]) -> Value {
    fn strip(value: &mut Value) {
        if let Value::Object(object) = value {
            object.remove("encrypted");
            object.values_mut().for_each(strip);
            object.retain(|key, inner| {
                key != "#extensions" || inner.as_object().is_some_and(|it| !it.is_empty())
            });
        } else if let Value::Array(items) = value {
            items.iter_mut().for_each(strip);
        }
    }
    let mut value = serde_json::from_slice(json).unwrap();
    strip(&mut value);
    value
}

#[test]
fn released_keys_messages_and_json_open_whole() {
    let files = std::fs::read_dir(testdata_path("released"))
        .unwrap()
        .map(|entry| entry.unwrap().file_name());
    let names: Vec<_> = files
        .filter_map(|name| Some(name.to_str()?.strip_suffix(".json")?.to_owned()))
        .collect();
    assert_eq!(names.len(), 10);
    for name in names {
        let [protected, opened, json] =
            ["protected", "opened", "json"].map(|ending| stored(&format!("{name}.{ending}")));
        assert_eq!(
            text(&run("open --keys $1", &protected).ok()),
            text(&opened),
            "{name}"
        );
        assert_eq!(
            values(&run("decode --keys $1", &protected).ok()),
            values(&json),
            "{name}"
        );

        let sent = run("encode --keys $1 --identity sip:alice@mcptt.example", &json).ok();
        assert_eq!(
            text(&sent).matches("SECRET").count(),
            text(&protected).matches("SECRET").count(),
            "{name}"
        );
        // Signing gives the body in a URI a new boundary.
        if name != "refer" {
            assert_eq!(
                values(&run("decode --keys $1", sent).ok())["body"],
                values(&json)["body"],
                "{name}"
            );
        }
    }
}
