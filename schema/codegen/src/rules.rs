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
    let rules = encrypted(model, root).flat_map(|reached| {
        let calls = form(reached.field) + &demands(reached.field);
        items(&reached).into_iter().map(move |item| item + &calls)
    });
    without_repeats(rules)
}

/// The runtime's `Rule`s for the items that have no encrypted form.
pub fn exposed(model: &Model, root: &Root) -> Vec<String> {
    let fields = reach(model, root);
    let exposed = fields
        .iter()
        .filter(|it| it.protect() == Some(Protect::Exposed));
    without_repeats(exposed.flat_map(items))
}

/// Each element, with its parent, that has a sensitive name but stands in a subtree that stays clear.
pub fn namesakes<'a>(model: &'a Model, root: &'a Root) -> Vec<(&'a str, &'a str)> {
    let fields = reach(model, root);
    let is_sensitive = |name: &str| {
        fields
            .iter()
            .any(|it| it.field.xml == name && it.protect().is_some())
    };
    let in_clear = fields
        .iter()
        .filter(|it| it.ancestors.iter().any(|ancestor| ancestor.clear));
    let pairs = in_clear
        .filter(|it| is_sensitive(&it.field.xml))
        .filter_map(|it| Some((it.ancestors.last()?.xml.as_str(), it.field.xml.as_str())));
    Vec::from_iter(pairs.collect::<BTreeSet<_>>())
}

/// The rules of all documents for the items whose names no other format would use.
pub fn unmistakable(model: &Model) -> Vec<String> {
    let is_coined = |field: &Field| {
        field.kind == Kind::Attribute || field.xml.contains(|c: char| !c.is_lowercase())
    };
    let roots = model.modules.iter().flat_map(|module| &module.documents);
    let rules = roots
        .flat_map(|root| encrypted(model, root))
        .filter(|reached| is_coined(reached.field))
        .flat_map(|reached| {
            let calls = form(reached.field);
            items(&reached).into_iter().map(move |item| item + &calls)
        });
    without_repeats(rules)
}

fn encrypted<'a>(model: &'a Model, root: &'a Root) -> impl Iterator<Item = Reached<'a>> {
    reach(model, root).into_iter().filter(|reached| {
        matches!(
            reached.protect(),
            Some(Protect::Required | Protect::Encrypt)
        )
    })
}

fn without_repeats(rules: impl Iterator<Item = String>) -> Vec<String> {
    let mut seen = BTreeSet::new();
    rules.filter(|rule| seen.insert(rule.clone())).collect()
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

/// The calls that say how the encrypted item is written.
fn form(field: &Field) -> String {
    match &field.wrapper {
        Some(Wrapper {
            child,
            since: Some(since),
            ..
        }) => format!(".typed().since({since}).wraps({child:?})"),
        Some(wrapper) if wrapper.typed => ".typed()".to_owned(),
        _ if field.typed => ".typed_if_encrypted()".to_owned(),
        _ => String::new(),
    }
}

/// The calls that hold only in the item's own document.
fn demands(field: &Field) -> String {
    let calls = [
        (field.protect == Some(Protect::Required)).then_some(".required()"),
        field.carries_body.then_some(".carries_body()"),
    ];
    calls.into_iter().flatten().collect()
}
