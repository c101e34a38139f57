//! Reading files as people save them.

use std::io::{self, Read};
use std::path::Path;

use encoding_rs::Encoding;

use crate::failure::Failure;

/// Far above the library's limit on a body, which gives the better message. JSON is larger than its XML.
const LARGEST: u64 = 256 << 20;

pub fn unreadable(path: Option<&Path>, error: &dyn std::fmt::Display) -> Failure {
    Failure::Usage(format!(
        "cannot read {}: {error}",
        path.map_or("standard input".into(), Path::to_string_lossy)
    ))
}

/// Standard input stands for no path, and for `-`.
pub fn open(path: Option<&Path>) -> io::Result<Box<dyn Read>> {
    match path.filter(|path| *path != Path::new("-")) {
        Some(file) => Ok(Box::new(std::fs::File::open(file)?)),
        None => Ok(Box::new(io::stdin())),
    }
}

/// Fails as reading the file would, but leaves a pipe untouched.
pub fn check(path: &Path) -> Result<(), Failure> {
    if is_stream(path) || path == Path::new("-") {
        return Ok(());
    }
    let outcome = open(Some(path)).and_then(|mut file| file.read(&mut [0]));
    outcome
        .map(drop)
        .map_err(|error| unreadable(Some(path), &error))
}

/// Whether it is a pipe or the like, whose writer may take its time.
pub fn is_stream(path: &Path) -> bool {
    let metadata = match path == Path::new("-") {
        true => same_file::Handle::stdin().and_then(|stdin| stdin.as_file().metadata()),
        false => path.metadata(),
    };
    metadata.map_or(path == Path::new("-"), |it| !it.is_file() && !it.is_dir())
}

pub fn bytes(path: Option<&Path>) -> Result<Vec<u8>, Failure> {
    rest(open(path).map_err(|error| unreadable(path, &error))?, path)
}

pub fn rest(reader: impl Read, path: Option<&Path>) -> Result<Vec<u8>, Failure> {
    // Room for a key file, since growing would leave a copy that nobody wipes.
    let mut bytes = Vec::with_capacity(64 << 10);
    reader
        .take(LARGEST + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| unreadable(path, &error))?;
    if bytes.len() as u64 > LARGEST {
        return Err(Failure::Refused(format!(
            "the input is over the limit of {LARGEST} octets"
        )));
    }
    Ok(bytes)
}

/// UTF-8, or whatever a byte order mark says.
pub fn text(bytes: &[u8]) -> Option<String> {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or((encoding_rs::UTF_8, 0));
    encoding
        .decode_without_bom_handling_and_without_replacement(&bytes[mark..])
        .map(Into::into)
}

/// A message that an editor saved as UTF-16 becomes UTF-8 again. XML keeps its octets: it may be UTF-16 by right.
pub fn message(bytes: Vec<u8>) -> Vec<u8> {
    let is_utf16 = matches!(bytes[..], [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]);
    // A log may start with `<` too, as in `<--- Received` and syslog's `<134>`.
    let is_xml = |text: &str| {
        let after_bracket = text.trim_start().strip_prefix('<');
        after_bracket
            .is_some_and(|rest| rest.starts_with(|c: char| c.is_alphabetic() || "?!_".contains(c)))
    };
    let converted = is_utf16
        .then(|| text(&bytes))
        .flatten()
        .filter(|text| !is_xml(text));
    converted.map_or(bytes, String::into_bytes)
}
