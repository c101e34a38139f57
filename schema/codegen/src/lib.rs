//! Turns the annotated XSDs in `schema/` into the models, their tables and one page of the manual.
//!
//! `docs/architecture.md` lists the annotations.

mod emit;
mod lower;
mod model;
mod names;
mod page;
mod rules;
mod xsd;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// A message that names the file and the line.
pub type Result<T> = std::result::Result<T, String>;

/// The directory that holds `schema/`, `src/` and `docs/`.
pub fn project_root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// The text of each XSD, by file name without its ending.
pub fn read_schemas(project: &Path) -> std::io::Result<BTreeMap<String, String>> {
    let mut schemas = BTreeMap::new();
    for entry in std::fs::read_dir(project.join("schema"))? {
        let path = entry?.path();
        if let Some(name) = path
            .file_name()
            .and_then(|name| name.to_str()?.strip_suffix(".xsd"))
        {
            schemas.insert(name.to_owned(), std::fs::read_to_string(&path)?);
        }
    }
    Ok(schemas)
}

/// The text of each generated file, by its path in the project.
pub fn generate(schemas: &BTreeMap<String, String>) -> Result<BTreeMap<String, String>> {
    let parse = |(name, text): (&String, _)| {
        roxmltree::Document::parse(text).map_err(|error| format!("{name}.xsd: {error}"))
    };
    let documents: Vec<_> = schemas
        .iter()
        .map(|(name, text)| parse((name, text.as_str())))
        .collect::<Result<_>>()?;
    let files = xsd::Files::new(schemas.keys().map(String::as_str).zip(&documents))?;
    let model = lower::lower(&files)?;
    let mut out = emit::files(&model);
    out.insert(
        "docs/protected-items.md".to_owned(),
        page::protected_items(&model),
    );
    Ok(out)
}
