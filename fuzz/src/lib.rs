//! What the fuzz targets share.

#[path = "../../tests/support/peer.rs"]
pub mod peer;

pub mod keychains;

use mcptt_codec::model::{AnyDocument, ResourceLists};
use mcptt_codec::{
    Body, Error, ErrorKind, Part, Policy, Protection, Received, Xpk, decode, encode,
};

pub fn relaxed() -> Policy {
    Policy::default().allow_clear().allow_unsigned()
}

/// Whatever is read must be written, and must read back the same with nothing required left in clear.
pub fn check_stable(body: &Body, key: &Xpk) {
    check_round_trip(body, key);
    // A part that keeps its octets is sent as those, so its model needs a trip of its own.
    let with_both = body.parts().iter().filter(|part| part.bytes().is_some());
    for document in with_both.filter_map(Part::document) {
        check_round_trip(&Body::new().with(document.clone()), key);
    }
}

fn check_round_trip(body: &Body, key: &Xpk) {
    for (protection, policy) in [
        (Protection::none(), relaxed()),
        (Protection::full(key), Policy::default()),
    ] {
        match encode(body, &protection) {
            Ok(wire) => match decode(wire.content_type(), wire.bytes(), key, &policy) {
                Ok(again) => {
                    let again: Vec<_> = again.parts().iter().filter_map(Part::document).collect();
                    assert_eq!(
                        again.len(),
                        body.parts().iter().filter_map(Part::document).count()
                    );
                    documents(body).iter().for_each(|document| {
                        assert!(again.contains(document), "{document:?} became {again:?}")
                    });
                }
                Err(error) => assert!(may_be_refused_again(body, &error), "{error}"),
            },
            Err(error) => assert!(is_strictness(&error), "{error}"),
        }
    }
}

/// The parts that have a model, but for two kinds that protection rightly changes: signing rewrites a body in a
/// URI, and opening corrects a `type` that calls clear content encrypted.
fn documents(body: &Body) -> Vec<&AnyDocument> {
    let has_inner_body = |list: &ResourceLists| format!("{list:?}").contains('?');
    let documents = body
        .parts()
        .iter()
        .filter(|part| !part.get().is_some_and(has_inner_body))
        .filter_map(Part::document);
    documents
        .filter(|document| !format!("{document:?}").contains("\"Encrypted\""))
        .collect()
}

/// Clear content whose `type` calls it encrypted is set aside unread. Once it has really been encrypted
/// and opened it is read, and may prove faulty.
pub fn may_be_refused_again(body: &Body, error: &Error) -> bool {
    error.kind() == ErrorKind::LimitExceeded
        || format!("{body:?}").to_lowercase().contains("encrypted")
            && matches!(error.kind(), ErrorKind::Conflict | ErrorKind::InvalidValue)
}

/// Whether sending may refuse what was received: for its size, or for a document where nothing would encrypt it.
pub fn is_caution(error: &Error) -> bool {
    matches!(
        error.kind(),
        ErrorKind::LimitExceeded | ErrorKind::WouldLeak
    )
}

/// The writer refuses some of what the reader only reports: an empty mandatory list, a number out of range.
fn is_strictness(error: &Error) -> bool {
    let cause = error.to_string();
    is_caution(error)
        || ["at least", "at most", "the value is not between"]
            .iter()
            .any(|start| cause.starts_with(start))
}

/// The outcome of a decode, without the wording of an error.
pub fn outcome(result: Result<Received<Body>, Error>) -> Result<Body, ErrorKind> {
    result
        .map(Received::into_inner)
        .map_err(|error| error.kind())
}
