//! What each role writes is valid by the published schemas.

use mcptt_codec::{Body, Protection, encode};

use super::schemas::validate;
use crate::common::text;

#[test]
#[ignore = "needs xmllint and ../shared"]
fn every_request_and_response_is_valid() {
    let parts = crate::roles::everything()
        .into_iter()
        .flat_map(|body| body.parts().to_vec());
    let documents = parts.filter_map(|part| part.document().cloned());
    let xml = |document| {
        text(
            encode(&Body::new().with(document), &Protection::none())
                .unwrap()
                .bytes(),
        )
    };
    let distinct = std::collections::BTreeSet::from_iter(documents.map(xml));
    assert!(distinct.len() > 60, "{}", distinct.len());
    for xml in distinct {
        validate(&xml).unwrap();
    }
}
