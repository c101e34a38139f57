//! Reads the key transport vectors in place.

use serde_json::Value;

use crate::shared;

pub(super) fn vectors(file: &str) -> Value {
    serde_json::from_str(&shared::read(&format!("key-transport/{file}"))).unwrap()
}

pub(super) fn octets(hex: &Value) -> Vec<u8> {
    shared::unhex(hex.as_str().unwrap())
}
