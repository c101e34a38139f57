//! Reads JSON in bounded memory.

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
    mcptt_codec::json::read(BufReader::with_capacity(256, metered)).map_err(Failure::Refused)
}
