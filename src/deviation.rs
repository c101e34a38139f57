//! What the reader tolerated.

use std::fmt;

use crate::error::{Error, ErrorKind, Place};

/// A departure from the standards that left no doubt about the meaning, and so was tolerated.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Deviation {
    kind: DeviationKind,
    cause: String,
    place: Place,
}

/// The class of a [`Deviation`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DeviationKind {
    /// A namespace is missing or misspelt.
    Namespace,
    /// An element is out of the schema's order.
    Order,
    /// An element stands under another parent than its own.
    Misplaced,
    /// A wrapper lacks `type` or its child, or a plain value is wrapped.
    Wrapper,
    /// White space surrounds a value or precedes the XML declaration.
    WhiteSpace,
    /// An element is repeated with the same value.
    Duplicate,
    /// A value is spelt unusually, out of range, or not in its enumeration.
    Value,
    /// A mandatory element or attribute is absent.
    Missing,
    /// The schema has no such element, or no text, at this place.
    Unexpected,
    /// The declared character encoding is not the one used.
    Charset,
    /// The SIP or MIME framing has bare line feeds, a wrong length or an inexact media type.
    Framing,
    /// More deviations followed than are reported.
    TooMany,
    /// An element or a part could not be read. It is kept as it is, and its values count as absent.
    Unreadable,
}

impl Deviation {
    /// The class of the deviation.
    pub fn kind(&self) -> DeviationKind {
        self.kind
    }

    /// Where in the message it lies.
    pub fn place(&self) -> &Place {
        &self.place
    }

    pub(crate) fn to_error(&self) -> Error {
        let cause = format!("refused in strict mode: {}", self.cause);
        Error::new(ErrorKind::Deviation, cause).at(self.place.clone())
    }
}

impl fmt::Display for Deviation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.place.describe(&self.cause, f)
    }
}

/// Collects what is wrong with one message, short of what ends its reading.
#[derive(Debug, Default)]
pub(crate) struct Notes {
    pub(crate) deviations: Vec<Deviation>,
    /// Why the first part that could not be read could not.
    pub(crate) fault: Option<Error>,
}

/// How much had been noted at some point.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Checkpoint {
    deviations: usize,
    has_fault: bool,
}

impl Notes {
    /// Finding a place costs a pass over the text, so the number of them is bounded.
    const MOST: usize = 100;

    #[cold]
    pub(crate) fn add_at(
        &mut self,
        kind: DeviationKind,
        cause: impl fmt::Display,
        place: impl FnOnce() -> Place,
    ) {
        if self.deviations.len() < Self::MOST {
            self.deviations.push(Deviation {
                kind,
                cause: cause.to_string(),
                place: place(),
            });
        } else if !self.deviations[Self::MOST..]
            .iter()
            .any(|it| it.kind == DeviationKind::TooMany)
        {
            let cause = "further deviations are not listed".to_owned();
            self.deviations.push(Deviation {
                kind: DeviationKind::TooMany,
                cause,
                place: Place::default(),
            });
        }
    }

    pub(crate) fn add(&mut self, kind: DeviationKind, cause: impl fmt::Display) {
        self.add_at(kind, cause, Place::default);
    }

    /// Notes a part that could not be read.
    pub(crate) fn add_fault(&mut self, error: Error) {
        // It matters more than a hundred misplaced elements, so it has room of its own.
        if self.deviations.len() < 2 * Self::MOST {
            let (cause, place) = (
                format!("the part is not read: {}", error.cause()),
                error.place().clone(),
            );
            self.deviations.push(Deviation {
                kind: DeviationKind::Unreadable,
                cause,
                place,
            });
        }
        self.fault.get_or_insert(error);
    }

    pub(crate) fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            deviations: self.deviations.len(),
            has_fault: self.fault.is_some(),
        }
    }

    /// Attributes all that was noted after `since` to a part.
    pub(crate) fn enclose(&mut self, since: Checkpoint, index: Option<usize>, media_type: &str) {
        for deviation in &mut self.deviations[since.deviations..] {
            deviation.place.enclose(index, media_type);
        }
        if !since.has_fault {
            self.fault = self
                .fault
                .take()
                .map(|error| error.in_part(index, media_type));
        }
    }
}
