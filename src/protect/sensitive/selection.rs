//! What a sender's profile and the marks add to the rules, or take from them.

use super::item::Item;
use crate::protect::{Path, uri};
use crate::schema::{self, Marks, Release, Rule};
use crate::xml::Element;

/// Which items a sender encrypts, and in what form.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Selection {
    pub(crate) release: Release,
    pub(crate) whole_lists: bool,
    pub(crate) host: uri::Host,
    pub(crate) added: Vec<Path>,
    pub(crate) exempt: Vec<Path>,
}

impl Selection {
    pub(crate) const BY_RULES: Self = Self {
        release: Release::NEWEST,
        whole_lists: false,
        host: uri::Host::Encryption,
        added: Vec::new(),
        exempt: Vec::new(),
    };

    /// `rule` is the item's.
    #[inline(always)]
    pub(crate) fn has(&self, item: Item<'_>, rule: Option<&Rule>, marks: &Marks) -> bool {
        let is_by_rule = rule.is_some_and(|rule| rule.since <= self.release);
        if marks.is_empty() && !self.whole_lists && self.added.is_empty() && self.exempt.is_empty()
        {
            return is_by_rule;
        }
        (is_by_rule || self.adds(item, marks)) && !self.exempts(item)
    }

    /// Whether the caller has asked for the item to stay in clear.
    #[inline]
    pub(crate) fn exempts(&self, item: Item<'_>) -> bool {
        is_named(item, &self.exempt)
    }

    /// Whether the document leaves as one `EncryptedData`, as it came.
    pub(crate) fn has_whole(&self, root: Element<'_>, marks: &Marks) -> bool {
        schema::is_marked_whole(marks, root.name()) && !self.exempts(Item::content_of(root))
    }

    fn adds(&self, item: Item<'_>, marks: &Marks) -> bool {
        let is_list = item.element.id() == 0
            && item.attribute.is_none()
            && item.element.has_name("resource-lists");
        self.whole_lists && is_list
            || is_named(item, &self.added)
            || !marks.is_empty() && marks.contains(&item.mark())
    }
}

fn is_named(item: Item<'_>, paths: &[Path]) -> bool {
    paths
        .iter()
        .any(|path| path.matches(item.element, item.attribute))
}
