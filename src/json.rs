//! The JSON form as text, for the command and the C library.

use std::io::{self, Read, Write};

use serde::Serialize;
use serde::de::DeserializeOwned;

/// The error names the key, and quotes no value.
pub fn read<T: DeserializeOwned>(text: impl Read) -> Result<T, String> {
    let mut parser = serde_json::Deserializer::from_reader(text);
    let value = serde_path_to_error::deserialize(&mut parser).map_err(|error| {
        let place = Some(error.path().to_string()).filter(|path| path != ".");
        invalid(
            error.inner(),
            &place.map_or(String::new(), |path| format!(" in {path}")),
        )
    })?;
    parser
        .end()
        .map(|()| value)
        .map_err(|error| invalid(&error, ""))
}

fn invalid(error: &serde_json::Error, place: &str) -> String {
    format!("invalid JSON{place}: {}", without_value(&error.to_string()))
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

/// Writes what was read from `input_size` octets, and fails if it is out of proportion to them.
pub fn write(value: &impl Serialize, input_size: usize, out: impl Write) -> Result<(), String> {
    // Each unknown element repeats its namespace, and each level of nesting indents further.
    let room = input_size.saturating_mul(8).saturating_add(32 << 20);
    serde_json::to_writer_pretty(Bounded { room, out }, value).map_err(|error| error.to_string())
}

struct Bounded<W> {
    room: usize,
    out: W,
}

impl<W: Write> Write for Bounded<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let too_long =
            || io::Error::other("the JSON would be over the limit of 8 times the input and 32 MiB");
        self.room = self.room.checked_sub(bytes.len()).ok_or_else(too_long)?;
        self.out.write_all(bytes).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
