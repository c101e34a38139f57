//! The errors for a request that breaks a rule of its procedure.

use crate::error::{Error, ErrorKind, Result};
use crate::model::Uri;

/// `rule` is a clause of TS 24.379.
pub(super) fn broken(rule: &str, cause: &str) -> Error {
    Error::new(ErrorKind::Procedure, format!("TS 24.379 {rule}: {cause}"))
}

pub(super) fn at_least_one(
    uris: impl IntoIterator<Item: Into<Uri>>,
    rule: &str,
) -> Result<Vec<Uri>> {
    let uris = Vec::from_iter(uris.into_iter().map(Into::into));
    ensure! { !uris.is_empty(), rule, "the list must not be empty" }
    Ok(uris)
}

/// A mandatory value. An empty one is no better than none.
pub(super) fn needed<T: AsRef<str> + Clone>(
    value: &Option<T>,
    rule: &str,
    name: &str,
) -> Result<T> {
    let value = value.clone().filter(|value| !value.as_ref().is_empty());
    value.ok_or_else(|| broken(rule, &format!("{name} is missing")))
}
