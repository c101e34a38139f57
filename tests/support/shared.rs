//! The third parties' schemas, vectors and messages, which the interoperability tests read in place.

#![allow(dead_code, reason = "each test crate uses a part")]

use std::path::{Path, PathBuf};

/// Fails if the directory is not beside the project.
pub(crate) fn path(relative: &str) -> PathBuf {
    let path = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("../shared")
        .join(relative);
    assert!(path.exists(), "{} is missing", path.display());
    path
}

pub(crate) fn read(relative: &str) -> String {
    std::fs::read_to_string(path(relative)).unwrap()
}

pub(crate) fn unhex(digits: &str) -> Vec<u8> {
    let digits = "0".repeat(digits.len() % 2) + digits;
    (0..digits.len())
        .step_by(2)
        .map(|at| u8::from_str_radix(&digits[at..at + 2], 16).unwrap())
        .collect()
}

/// The rows of the W3C vectors' index in one directory: file, algorithm, key, details, expected result.
pub(crate) fn w3c_vectors(directory: &str) -> Vec<[String; 5]> {
    let index = read("corpus/w3c/INDEX.tsv");
    let rows = index
        .lines()
        .filter(|row| row.starts_with(directory))
        .map(|row| row.split('\t').collect::<Vec<_>>());
    rows.map(|row| {
        std::array::from_fn(|at| {
            if at == 0 {
                format!("corpus/w3c/{}", row[0])
            } else {
                row[at].to_owned()
            }
        })
    })
    .collect()
}
