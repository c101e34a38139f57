//! What the header fields have in common.

use crate::error::{Error, ErrorKind};

pub(crate) fn before_parameters(value: &str) -> &str {
    value.split(';').next().unwrap_or_default().trim()
}

pub(super) fn malformed(name: &str) -> Error {
    Error::new(
        ErrorKind::InvalidValue,
        format!("the {name} header is malformed, or has an unknown value"),
    )
}
