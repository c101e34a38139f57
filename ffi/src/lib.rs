//! The C interface of `mcptt-codec`. `include/mcptt_codec.h` is written from it, and starts with the rules that
//! every function follows.
//!
//! A handle crosses the boundary as `Option<&T>`, `Option<&mut T>` or `Option<Box<T>>`, and an output as
//! `Option<&mut MaybeUninit<Option<Box<T>>>>`. Each has the layout of a C pointer, so only text and arrays need `unsafe`.

#![warn(missing_docs)]
#![expect(non_camel_case_types, reason = "the names are those of the header")]
#![expect(
    clippy::missing_safety_doc,
    reason = "the header states once what it asks of pointers"
)]

mod arguments;
mod outcome;

pub use arguments::mcptt_text;

// The header has them in this order. The empty lines keep rustfmt from sorting them.
pub mod error;

pub mod keys;

pub mod hop;

pub mod buffer;

pub mod codec;

pub mod body;

pub mod fan_out;

pub mod incoming;

pub mod procedure;

pub mod items;

pub mod facts;

pub mod route;

pub mod relay;

pub mod answer;

pub mod outgoing;

pub mod keychain;

pub mod upload;
