//! Checks a caller's path against the known documents, since one that matches nothing would fail in silence.

use crate::error::{Error, ErrorKind, Result, Shown};
use crate::model::AnyDocument;
use crate::protect::Path;
use crate::schema::Schema;

pub(crate) struct Resolved {
    /// The path as it is written, and any other reading of it that names an item.
    pub(crate) paths: Vec<Path>,
    pub(crate) is_known: bool,
}

pub(crate) fn resolve(text: &str) -> Result<Resolved> {
    let written = Path::parse(text)?;
    let names_item =
        |path: &Path| schemas().any(|schema| find(schema, path, |a, b| a == b).is_some());
    let readings = json_readings(&written);
    let known: Vec<_> = readings
        .iter()
        .filter(|path| names_item(path))
        .cloned()
        .collect();
    let refused = |why: String| {
        Err(Error::new(
            ErrorKind::InvalidValue,
            format!("`{}` can match nothing: {why}", Shown(text)),
        ))
    };
    if known.is_empty() {
        let meant = readings
            .iter()
            .find_map(|path| schemas().find_map(|schema| find(schema, path, is_slip_for)));
        if let Some(meant) = meant {
            return refused(format!("did you mean `{meant}`?"));
        } else if let Some(schema) = schemas().find(|schema| is_misnested(schema, &written)) {
            return refused(format!(
                "these names are not nested so in `{}`",
                schema.root
            ));
        }
    }
    let is_known = !known.is_empty();
    let others = known.into_iter().filter(|path| *path != written);
    Ok(Resolved {
        paths: std::iter::once(written.clone()).chain(others).collect(),
        is_known,
    })
}

fn schemas() -> impl Iterator<Item = &'static Schema> {
    AnyDocument::TYPES.iter().map(|kind| kind.schema)
}

/// The JSON form has no `@` before an attribute, and a key of its own around the members of a choice.
fn json_readings(written: &Path) -> [Path; 2] {
    let mut as_written = written.clone();
    as_written
        .elements
        .retain(|step| !schemas().any(|schema| schema.choice_keys.contains(&step.as_str())));
    let mut as_attribute = as_written.clone();
    if as_attribute.attribute.is_none() && as_attribute.elements.len() > 1 {
        as_attribute.attribute = as_attribute.elements.pop();
    }
    [as_written, as_attribute]
}

fn steps(path: &Path) -> Vec<String> {
    let elements = path
        .elements
        .iter()
        .filter(|step| *step != "anyExt")
        .cloned();
    elements
        .chain(path.attribute.iter().map(|name| format!("@{name}")))
        .collect()
}

/// The path of an item of `schema` whose names each `fit` those of `path`.
fn find(schema: &Schema, path: &Path, fits: fn(&str, &str) -> bool) -> Option<String> {
    fn descend(
        schema: &Schema,
        name: &str,
        steps: &[String],
        fits: fn(&str, &str) -> bool,
    ) -> Option<String> {
        let (_, rest) = steps.split_first().filter(|(first, _)| fits(first, name))?;
        if rest.is_empty() {
            return Some(name.to_owned());
        }
        let mut children = schema
            .outline
            .iter()
            .filter(|(parent, _)| *parent == name)
            .flat_map(|(_, all)| *all);
        children
            .find_map(|child| descend(schema, child, rest, fits))
            .map(|below| format!("{name}/{below}"))
    }
    let steps = steps(path);
    if steps.is_empty() {
        return (!path.elements.is_empty()).then(|| "anyExt".to_owned());
    }
    let mut starts = std::iter::once(schema.root).chain(names(schema).filter(|_| !path.from_root));
    starts.find_map(|name| descend(schema, name, &steps, fits))
}

fn names(schema: &Schema) -> impl Iterator<Item = &'static str> {
    schema
        .outline
        .iter()
        .flat_map(|(_, children)| children.iter().copied())
}

/// Whether it is written for this document alone, from names of it that do not stand inside each other.
fn is_misnested(schema: &Schema, path: &Path) -> bool {
    let steps = steps(path);
    let is_named = |step: &String| step == schema.root || names(schema).any(|name| name == step);
    let is_anchored = steps
        .first()
        .is_some_and(|first| first == schema.root || first.starts_with("mc"));
    is_anchored && steps.iter().all(is_named)
}

/// Whether `written` is `name`, or differs by case, hyphens or one letter. A short name may be another format's.
fn is_slip_for(written: &str, name: &str) -> bool {
    let letters = |text: &str| {
        text.to_ascii_lowercase()
            .replace(['-', '_'], "")
            .into_bytes()
    };
    let (one, other) = (letters(written), letters(name));
    let alike_first = one.iter().zip(&other).take_while(|(a, b)| a == b).count();
    let alike_last = one[alike_first..]
        .iter()
        .rev()
        .zip(other[alike_first..].iter().rev())
        .take_while(|(a, b)| a == b);
    let differing = one.len().max(other.len()) - alike_first - alike_last.count();
    written == name || name.contains('-') && differing <= 1
}
