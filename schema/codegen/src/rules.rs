//! Walks a document's types for what is recorded once per document: sensitive items and namespaces.

use std::collections::{BTreeMap, BTreeSet};

use crate::model::{Field, Kind, Model, Namespace, Protect, Root};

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
    /// How it is protected, unless it stands in a subtree that stays clear.
    pub fn protect(&self) -> Option<Protect> {
        self.field
            .protect
            .filter(|_| !self.ancestors.iter().any(|ancestor| ancestor.clear))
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
        let Some(protect @ (Protect::Required | Protect::Encrypt)) = reached.protect() else {
            continue;
        };
        let Reached { field, ancestors } = reached;
        let parent = ancestors.last().map_or("", |parent| &parent.xml);
        let mut found = match (&field.kind, &field.wrapper) {
            (Kind::Attribute, _) => {
                vec![format!("Rule::on({parent:?}).attribute({:?})", field.xml)]
            }
            (Kind::Text, _) => vec![format!("Rule::on({parent:?})")],
            (_, Some(wrapper)) if wrapper.child_is_protected => {
                let shell = format!("Rule::on({:?}).shell_of({:?})", field.xml, wrapper.child);
                std::iter::once(shell)
                    .chain(
                        (wrapper.child != field.xml)
                            .then(|| format!("Rule::on({:?})", wrapper.child)),
                    )
                    .collect()
            }
            _ => std::iter::once(&field.xml)
                .chain(&field.misspelt)
                .map(|name| format!("Rule::on({name:?})"))
                .collect(),
        };
        for rule in &mut found {
            *rule += if field.wrapper.as_ref().is_some_and(|wrapper| wrapper.typed) {
                ".typed()"
            } else {
                ""
            };
            *rule += if protect == Protect::Required {
                ".required()"
            } else {
                ""
            };
            *rule += if field.carries_body {
                ".carries_body()"
            } else {
                ""
            };
            rule.extend(
                field
                    .wrapper
                    .as_ref()
                    .and_then(|wrapper| wrapper.since)
                    .map(|since| format!(".since({since})")),
            );
        }
        found.retain(|rule| !rules.contains(rule));
        rules.extend(found);
    }
    rules
}
