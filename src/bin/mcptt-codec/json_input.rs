//! Reads JSON in bounded memory, with errors that name the key and quote no value.

use std::alloc::System;
use std::io::{self, BufReader, Read};

use cap::Cap;
use serde::de::DeserializeOwned;

use crate::failure::Failure;
use crate::input;

/// A few octets of JSON can stand for a struct of 4 kB, and serde has no place to count that.
#[global_allocator]
static HEAP: Cap<System> = Cap::new(System, usize::MAX);

/// A vector may double between two looks at the heap, and the XML is still to be written.
const MOST_EXPANSION: usize = 8;
const ALLOWANCE: usize = 4 << 20;

/// Feeds the parser small pieces, until it has taken too much of the heap.
struct Metered<'a> {
    rest: &'a [u8],
    most_heap: usize,
}

impl Read for Metered<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if HEAP.allocated() > self.most_heap {
            return Err(io::Error::other(format!(
                "over the limit of {MOST_EXPANSION} octets of memory for each octet"
            )));
        }
        self.rest.read(buffer)
    }
}

pub fn parse<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, Failure> {
    let text =
        input::text(bytes).ok_or_else(|| Failure::Refused("the JSON is not UTF-8".into()))?;
    let metered = Metered {
        rest: text.as_bytes(),
        most_heap: HEAP.allocated() + MOST_EXPANSION * text.len() + ALLOWANCE,
    };
    let mut parser = serde_json::Deserializer::from_reader(BufReader::with_capacity(256, metered));
    let value = serde_path_to_error::deserialize(&mut parser).map_err(|error| {
        let place = Some(error.path().to_string()).filter(|path| path != ".");
        refused(
            error.inner(),
            &place.map_or(String::new(), |path| format!(" in {path}")),
        )
    })?;
    parser
        .end()
        .map(|()| value)
        .map_err(|error| refused(&error, ""))
}

fn refused(error: &serde_json::Error, place: &str) -> Failure {
    Failure::Refused(format!(
        "invalid JSON{place}: {}",
        without_value(&error.to_string())
    ))
}

/// serde's words are `invalid type: string "VALUE", expected ...`, and alike for a value and a variant.
fn without_value(message: &str) -> String {
    let quotes_value = ["invalid type", "invalid value", "unknown variant"]
        .iter()
        .any(|start| message.starts_with(start));
    match (message.find(['"', '`']), message.rfind(", expected ")) {
        (Some(start), Some(end)) if quotes_value && start < end => {
            [message[..start].trim_end(), &message[end..]].concat()
        }
        _ => message.to_owned(),
    }
}
