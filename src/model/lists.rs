//! Building and walking resource lists.

use super::generated::resource_lists::{CopyControl, Entry, List, Member, ResourceLists};
use super::value::Uri;

impl ResourceLists {
    /// One flat list of these URIs, as RFC 5366 has it.
    pub fn of(uris: impl IntoIterator<Item: Into<Uri>>) -> Self {
        uris.into_iter().map(Entry::new).collect()
    }

    /// Every entry, those of nested lists included, in document order.
    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        let mut pending: Vec<_> = self
            .lists
            .iter()
            .rev()
            .map(|list| list.members.iter())
            .collect();
        std::iter::from_fn(move || {
            loop {
                match pending.last_mut()?.next() {
                    Some(Member::Entry(entry)) => return Some(entry),
                    Some(Member::List(list)) => pending.push(list.members.iter()),
                    Some(_) => {}
                    None => drop(pending.pop()),
                }
            }
        })
    }
}

impl ResourceLists {
    /// Removes each `entry-ref` and `external`. Returns whether there was any.
    pub(crate) fn remove_references(&mut self) -> bool {
        let mut pending = Vec::from_iter(&mut self.lists);
        let mut has_removed = false;
        while let Some(List { members, .. }) = pending.pop() {
            let before = members.len();
            members.retain(|member| matches!(member, Member::Entry(_) | Member::List(_)));
            has_removed |= members.len() < before;
            for member in members {
                if let Member::List(nested) = member {
                    pending.push(nested);
                }
            }
        }
        has_removed
    }
}

/// One flat list of the entries.
impl FromIterator<Entry> for ResourceLists {
    fn from_iter<I: IntoIterator<Item = Entry>>(entries: I) -> Self {
        let list = List {
            members: entries.into_iter().map(Member::Entry).collect(),
            ..List::default()
        };
        Self {
            lists: vec![list],
            ..Self::default()
        }
    }
}

impl Entry {
    /// The entry's `copyControl`, which is `bcc` when it is absent (RFC 5364 section 4).
    pub fn effective_copy_control(&self) -> &CopyControl {
        static ABSENT: CopyControl = CopyControl::Bcc;
        self.copy_control.as_ref().unwrap_or(&ABSENT)
    }
}
