//! The bodies in the URIs of a resource list, as a REFER in a pre-established session has them.

use super::envelope::Envelope;
use super::xml_part::XmlPart;
use crate::body::Wire;
use crate::budget::Budget;
use crate::error::Result;
use crate::mime::UriHeaders;
use crate::protect::sensitive::{Item, Step, walk};
use crate::xml::text::escape_attribute;
use crate::xml::{Splice, Tree};

/// The `body=` header of one entry's URI.
pub(crate) struct UriBody<'u> {
    pub(crate) entry: Item<'u>,
    uri: UriHeaders<'u>,
    content_type: String,
    octets: Vec<u8>,
}

impl UriBody<'_> {
    /// `level` is that of the list.
    pub(crate) fn envelope(&self, level: usize, budget: &Budget) -> Result<Box<Envelope<'_>>> {
        budget.limits.check_nesting(level + 1)?;
        budget.spend(2 * self.octets.len())?;
        Ok(Envelope::bare(&self.content_type, &self.octets, level + 1))
    }
}

pub(crate) fn each_uri_body(
    xml: &XmlPart<'_>,
    mut visit: impl FnMut(UriBody<'_>) -> Result<()>,
) -> Result<()> {
    if !xml.may_carry_bodies() {
        return Ok(());
    }
    walk(&xml.tree, |entry| {
        if let Some(value) = entry
            .attribute
            .map(|attribute| attribute.value())
            .filter(|value| value.contains('?'))
            && entry
                .rule(xml.schema())
                .is_some_and(|rule| rule.carries_body && entry.is_spelt_as(rule))
        {
            let uri =
                UriHeaders::split(value.trim_ascii()).map_err(|error| error.at(entry.place()))?;
            if let Some((content_type, octets)) =
                uri.body().map_err(|error| error.at(entry.place()))?
            {
                visit(UriBody {
                    entry,
                    uri,
                    content_type,
                    octets,
                })?;
            }
        }
        Ok(Step::Into)
    })
}

/// The document with each inner body replaced by what `convert` makes of it; `None` if none changes.
pub(crate) fn convert_uri_bodies(
    xml: &XmlPart<'_>,
    budget: &Budget,
    mut convert: impl FnMut(&UriBody<'_>) -> Result<Wire>,
) -> Result<Option<Tree<'static>>> {
    let mut splice = Splice::new(&xml.tree);
    each_uri_body(xml, |mut body| {
        let wire = convert(&body)?;
        let Some(attribute) = body.entry.attribute.filter(|_| wire.bytes() != body.octets) else {
            return Ok(());
        };
        // Percent-encoding may triple it, and it is copied twice.
        budget.spend(6 * wire.bytes().len())?;
        body.uri.set_body(wire.content_type(), wire.bytes())?;
        let span = attribute.value_span();
        let quote = xml.tree.text().as_bytes()[span.end];
        let text = splice.replace(span);
        escape_attribute(text, &body.uri.join(), quote)?;
        budget.limits.check_size(text.len())
    })?;
    splice.finish(budget, None)
}
