//! Remembers what came encrypted, so that it leaves encrypted.

/// The items that arrived encrypted though no rule demands it, as `element`, `element/@attribute`, or `/root`
/// for a whole document.
pub(crate) type Marks = std::collections::BTreeSet<String>;

pub(crate) fn mark(element: &str, attribute: Option<&str>) -> String {
    attribute.map_or_else(
        || element.to_owned(),
        |attribute| format!("{element}/@{attribute}"),
    )
}

pub(crate) fn whole_mark(root: &str) -> String {
    format!("/{root}")
}

/// Whether the document with this root arrived as one `EncryptedData`.
pub(crate) fn is_marked_whole(marks: &Marks, root: &str) -> bool {
    !marks.is_empty() && marks.contains(&whole_mark(root))
}

/// The items of `tree` that are among `marks`, each with the ID of its element.
pub(crate) fn marked_items<'t>(
    tree: &'t crate::xml::Tree<'t>,
    marks: &'t Marks,
) -> impl Iterator<Item = (usize, String)> {
    let items = tree
        .elements()
        .take_while(|_| !marks.is_empty())
        .flat_map(|element| {
            let attributes = element.attributes().map(|attribute| Some(attribute.name()));
            attributes
                .chain([None])
                .map(move |attribute| (element.id(), mark(element.name(), attribute)))
        });
    let whole = (!marks.is_empty()).then(|| (0, whole_mark(tree.root().name())));
    items.chain(whole).filter(|(_, item)| marks.contains(item))
}
