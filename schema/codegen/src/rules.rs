//! Walks a document's types for what is recorded once per document: sensitive items and namespaces.

use std::collections::{BTreeMap, BTreeSet};

use crate::model::{Field, Kind, Model, Namespace, Protect, Root, Wrapper};

/// A field, and the elements that lead to it from the root.
pub struct Reached<'a> {
    pub ancestors: Vec<&'a Field>,
    pub field: &'a Field,
}

/// Every field of the document. A type inside itself contributes its attributes only.
pub fn reach<'a>(model: &'a Model, root: &'a Root) -> Vec<Reached<'a>> {
    fn visit<'a>(
        model: &'a Model,
        field: &'a Field,
        ancestors: &[&'a Field],
        out: &mut Vec<Reached<'a>>,
    ) {
        if let Kind::Choice(variants) = &field.kind {
            return variants
                .iter()
                .for_each(|variant| visit(model, variant, ancestors, out));
        }
        out.push(Reached {
            ancestors: ancestors.to_vec(),
            field,
        });
        let is_recursive = ancestors
            .iter()
            .any(|ancestor| ancestor.value == field.value);
        for inner in model
            .find(&field.value)
            .iter()
            .flat_map(|found| &found.fields)
        {
            if !is_recursive || inner.kind == Kind::Attribute {
                visit(model, inner, &[ancestors, &[field]].concat(), out);
            }
        }
    }
    let mut out = Vec::new();
    visit(model, &root.element, &[], &mut out);
    out
}

impl Reached<'_> {
    /// How it is protected, unless it stands in a subtree that stays clear or is encrypted as one.
    pub fn protect(&self) -> Option<Protect> {
        let is_under = |test: fn(&Field) -> bool| self.ancestors.iter().any(|it| test(it));
        match self.field.protect? {
            _ if is_under(|it| it.clear) => None,
            Protect::Exposed if is_under(|it| it.protect == Some(Protect::Encrypt)) => None,
            protect => Some(protect),
        }
    }
}

/// The root's namespace, then the others.
pub fn namespaces(model: &Model, root: &Root) -> Vec<Namespace> {
    let fields = reach(model, root);
    let others: BTreeSet<_> = fields
        .iter()
        .flat_map(|Reached { field, .. }| field.namespace.iter().chain(&field.content_namespace))
        .collect();
    std::iter::once(&root.namespace)
        .chain(others)
        .cloned()
        .collect()
}

/// The names of each element's children and attributes, against which a caller's paths are checked.
pub fn outline(model: &Model, root: &Root) -> BTreeMap<String, Vec<String>> {
    let mut outline = BTreeMap::<String, Vec<String>>::new();
    let mut add = |parent: &str, child: String| {
        let children = outline.entry(parent.to_owned()).or_default();
        children.extend((!children.contains(&child)).then_some(child));
    };
    for Reached { ancestors, field } in reach(model, root) {
        if let Some(parent) = ancestors.last().filter(|_| !field.xml.is_empty()) {
            let name = if field.kind == Kind::Attribute {
                format!("@{}", field.xml)
            } else {
                field.xml.clone()
            };
            add(
                parent
                    .wrapper
                    .as_ref()
                    .map_or(&parent.xml, |wrapper| &wrapper.child),
                name,
            );
        }
        if let Some(wrapper) = &field.wrapper {
            add(&field.xml, wrapper.child.clone());
            wrapper.typed.then(|| add(&field.xml, "@type".to_owned()));
        }
    }
    outline
}

pub fn choice_keys<'a>(model: &'a Model, root: &'a Root) -> Vec<&'a str> {
    let structs = reach(model, root)
        .into_iter()
        .filter_map(|reached| model.find(&reached.field.value));
    let choices = structs
        .flat_map(|found| &found.fields)
        .filter(|field| matches!(field.kind, Kind::Choice(_)));
    Vec::from_iter(
        choices
            .map(|choice| choice.json.as_str())
            .collect::<BTreeSet<_>>(),
    )
}

/// The runtime's `Rule`s, as Rust.
pub fn sensitive(model: &Model, root: &Root) -> Vec<String> {
    let mut rules = Vec::new();
    for reached in reach(model, root) {
        if !matches!(
            reached.protect(),
            Some(Protect::Required | Protect::Encrypt)
        ) {
            continue;
        }
        for item in items(&reached) {
            let rule = item + &modifiers(reached.field);
            rules.extend((!rules.contains(&rule)).then_some(rule));
        }
    }
    rules
}

/// The start of a rule for each name under which the field's value may stand.
fn items(Reached { field, ancestors }: &Reached<'_>) -> Vec<String> {
    let on = |element: &str| format!("Rule::on({element:?})");
    let parent = ancestors.last().map_or("", |parent| &parent.xml);
    match (&field.kind, &field.wrapper) {
        (Kind::Attribute, _) => vec![format!("{}.attribute({:?})", on(parent), field.xml)],
        (Kind::Text, _) => vec![on(parent)],
        (_, Some(wrapper)) if wrapper.child_is_protected => {
            let shell = format!("{}.shell_of({:?})", on(&field.xml), wrapper.child);
            let child = (wrapper.child != field.xml).then(|| on(&wrapper.child));
            std::iter::once(shell).chain(child).collect()
        }
        _ => std::iter::once(&field.xml)
            .chain(&field.misspelt)
            .map(|name| on(name))
            .collect(),
    }
}

/// The calls that follow.
fn modifiers(field: &Field) -> String {
    let wrapper = field.wrapper.as_ref();
    let flags = [
        (wrapper.is_some_and(|wrapper| wrapper.typed), ".typed()"),
        (field.typed, ".typed_if_encrypted()"),
        (field.protect == Some(Protect::Required), ".required()"),
        (field.carries_body, ".carries_body()"),
    ];
    let mut calls: String = flags
        .iter()
        .filter(|(is_set, _)| *is_set)
        .map(|(_, call)| *call)
        .collect();
    if let Some(Wrapper {
        child,
        since: Some(since),
        ..
    }) = wrapper
    {
        calls += &format!(".since({since}).wraps({child:?})");
    }
    calls
}
