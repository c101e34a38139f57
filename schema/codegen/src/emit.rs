//! Writes the Rust of `src/model/generated/`.

use std::collections::{BTreeMap, BTreeSet};

use crate::model::{Count, Enumeration, Field, Kind, Model, Module, Protect, Root, Struct, Type};
use crate::{names, rules};

const SERDE: &str = "#[cfg_attr(feature = \"serde\", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]";

const PRELUDE: &str = "
mod prelude {
    pub(super) use super::namespaces::*;
    pub(super) use super::unmistakable::UNMISTAKABLE;
    pub(super) use crate::error::Result;
    pub(super) use crate::model::coordinate::{Latitude, Longitude};
    pub(super) use crate::model::date_time::DateTime;
    pub(super) use crate::model::extensions::Extensions;
    pub(super) use crate::model::read::{Input, Reader};
    #[cfg(feature = \"mikey\")]
    pub(super) use crate::model::secret::Secret;
    pub(super) use crate::model::shape::{Field, Foreign, Shape, Wrapper};
    pub(super) use crate::model::slot::{Complex, Slot, Sort, Value, View};
    pub(super) use crate::model::unknown::Node;
    pub(super) use crate::model::value::{Blank, Text, Token, Uri};
    pub(super) use crate::schema::{Release, Rule, Rules, Schema};
}
";

fn header(sources: &str) -> String {
    format!("// Generated from {sources} by `cargo run -p mcptt-codegen`. Do not edit.\n\n")
}

pub fn files(model: &Model) -> BTreeMap<String, String> {
    let modules = model
        .modules
        .iter()
        .map(|module| (module.name.clone(), Emitter { model, module }.file()));
    let others = [
        ("mod", index(model)),
        ("documents", documents(model)),
        ("namespaces", namespaces(model)),
        ("unmistakable", unmistakable(model)),
    ];
    let all = modules.chain(others.map(|(name, text)| (name.to_owned(), text)));
    all.map(|(name, text)| (format!("src/model/generated/{name}.rs"), text))
        .collect()
}

fn index(model: &Model) -> String {
    let mut out = header("schema/");
    // `model` itself re-exports the common types.
    let visibility = |module: &Module| {
        if module.name == "common" {
            "pub(super)"
        } else {
            "pub"
        }
    };
    out.extend(model.modules.iter().map(|module| {
        format!(
            "{}{} mod {};\n",
            condition(module),
            visibility(module),
            module.name
        )
    }));
    out + "mod namespaces;\npub(crate) mod unmistakable;\n" + PRELUDE
}

fn condition(module: &Module) -> String {
    let attribute = |feature| format!("#[cfg(feature = {feature:?})]\n");
    module.feature.as_ref().map(attribute).unwrap_or_default()
}

/// The list of roots, which `model/document.rs` includes.
fn documents(model: &Model) -> String {
    let mut out = header("schema/") + "documents! {\n";
    let mut keys = BTreeSet::new();
    let mut roots: Vec<_> = model
        .modules
        .iter()
        .flat_map(|module| module.documents.iter().map(move |root| (module, root)))
        .collect();
    // Binary serde formats store a variant's position, so the later models come last.
    roots.sort_by_key(|(_, root)| root.keeps_octets);
    for (module, root) in roots {
        let element = &root.element;
        // Where the services share a root's name, a sibling's key has the service in front.
        let service = root
            .media_type
            .trim_start_matches("application/vnd.3gpp.")
            .split('-')
            .next()
            .unwrap_or_default();
        let key = if keys.insert(&element.xml) {
            element.xml.clone()
        } else {
            format!("{service}:{}", element.xml)
        };
        out += &format!(
            "    {}::{} = {key:?}, {};\n",
            module.name,
            element.value.name,
            schema_constant(element)
        );
    }
    out + "}\n"
}

fn schema_constant(root: &Field) -> String {
    names::constant(&root.value.name) + "_SCHEMA"
}

fn namespaces(model: &Model) -> String {
    let constants = model.namespaces.iter().map(|it| {
        let value = format!(
            "Namespace {{ name: {:?}, prefix: {:?}, misspelt: &{:?} }}",
            it.name, it.prefix, it.misspelt
        );
        let home = model
            .modules
            .iter()
            .find(|module| module.roots().any(|root| root.namespace == *it));
        let condition = home.map(condition).unwrap_or_default();
        format!(
            "{condition}pub(super) const {}: Namespace = {value};\n",
            it.constant
        )
    });
    header("schema/") + "use crate::schema::Namespace;\n\n" + &constants.collect::<String>()
}

fn unmistakable(model: &Model) -> String {
    format!(
        "{}use super::prelude::*;\n\n/// The sensitive items of all documents whose names no other format would use.\n\
         pub(crate) static UNMISTAKABLE: Rules = {};\n",
        header("schema/"),
        table(&rules::unmistakable(model), "")
    )
}

/// The runtime's `Rules`, for a line with this indentation.
fn table(rules: &[String], indent: &str) -> String {
    let lines: String = rules
        .iter()
        .map(|rule| format!("{indent}    {rule},\n"))
        .collect();
    format!("Rules::new(&[\n{lines}{indent}])")
}

struct Emitter<'a> {
    model: &'a Model,
    module: &'a Module,
}

impl Emitter<'_> {
    fn file(&self) -> String {
        let sources: Vec<_> = self
            .module
            .sources
            .iter()
            .map(|source| format!("schema/{source}.xsd"))
            .collect();
        let mut out = header(&sources.join(", "))
            + &format!("//! {}\n\nuse super::prelude::*;\n", self.module.doc);
        out.extend(self.module.roots().map(|root| self.schema(root)));
        for structure in &self.module.structs {
            out += &(self.structure(structure)
                + &self.constructor(structure)
                + &self.binding(structure));
            out.extend(
                structure
                    .fields
                    .iter()
                    .filter_map(|field| self.choice(field)),
            );
            let boxed = structure.fields.iter().filter(|field| field.boxed);
            out.extend(boxed.map(|field| format!("\nboxed!({});\n", field.value.name)));
        }
        out.extend(self.module.enumerations.iter().map(enumeration));
        out
    }

    fn schema(&self, root: &Root) -> String {
        let fields: Vec<_> = rules::reach(self.model, root)
            .into_iter()
            .map(|reached| reached.field)
            .collect();
        let names = |pick: fn(&Field) -> Option<&str>| {
            Vec::from_iter(
                fields
                    .iter()
                    .filter_map(|field| pick(field))
                    .collect::<BTreeSet<_>>(),
            )
        };
        let namespaces: Vec<_> = rules::namespaces(self.model, root)
            .into_iter()
            .map(|namespace| namespace.constant)
            .collect();
        let sensitive = table(&rules::sensitive(self.model, root), "    ");
        let exposed = table(&rules::exposed(self.model, root), "    ");
        // A patch quotes other documents by right, and all of it is encrypted.
        let borrowed = if root.has_selectors {
            "Rules::NONE"
        } else {
            "&UNMISTAKABLE"
        };
        let outline = rules::outline(self.model, root).into_iter();
        let outline: String = outline
            .map(|(parent, children)| format!("        ({parent:?}, &{children:?}),\n"))
            .collect();
        format!(
            "\npub(in crate::model) const {}: Schema = Schema {{\n    media_type: {:?},\n    other_media_types: &{:?},\n    root: {:?},\n    namespaces: &[{}],\n    \
             sensitive: {sensitive},\n    borrowed: {borrowed},\n    exposed: {exposed},\n    clear: &{:?},\n    namesakes: &{:?},\n    vital: &{:?},\n    value_elements: &{:?},\n    \
             outline: &[\n{outline}    ],\n    choice_keys: &{:?},\n    has_selectors: {},\n    keeps_octets: {},\n}};\n",
            schema_constant(&root.element),
            root.media_type,
            root.other_media_types,
            root.element.xml,
            namespaces.join(", "),
            names(|field| field.clear.then_some(&field.xml)),
            rules::namesakes(self.model, root),
            names(|field| field.vital.then_some(&field.xml)),
            names(|field| Some(
                &field
                    .wrapper
                    .as_ref()
                    .filter(|wrapper| wrapper.interchangeable)?
                    .child
            )),
            rules::choice_keys(self.model, root),
            root.has_selectors,
            root.keeps_octets,
        )
    }

    fn path(&self, value: &Type) -> String {
        let is_local = value.module.is_empty() || value.module == self.module.name;
        if is_local {
            value.name.clone()
        } else {
            format!("super::{}::{}", value.module, value.name)
        }
    }

    fn structure(&self, structure: &Struct) -> String {
        let mandatory = self.model.mandatory(structure);
        let default = if mandatory.is_empty() {
            "Default, "
        } else {
            ""
        };
        let mut out = format!(
            "\n/// {}\n#[derive(Clone, {default}PartialEq, Eq)]\n{SERDE}\n#[non_exhaustive]\n",
            structure.doc
        );
        out += &format!("pub struct {} {{\n", structure.name);
        for field in &structure.fields {
            let value = match field.boxed {
                true => format!("Box<{}>", self.path(&field.value)),
                false => self.path(&field.value),
            };
            let (value, absent) = match field.count {
                Count::One if mandatory.contains(&field) => (value, ""),
                Count::One => (value, ", default"),
                Count::Optional => (
                    format!("Option<{value}>"),
                    ", default, skip_serializing_if = \"Option::is_none\"",
                ),
                Count::Many => (
                    format!("Vec<{value}>"),
                    ", default, skip_serializing_if = \"Vec::is_empty\"",
                ),
            };
            let doc = match field.kind {
                Kind::Attribute => format!("`@{}`: {}", field.xml, field.doc),
                Kind::Element | Kind::InAnyExt => format!("`{}`: {}", field.xml, field.doc),
                Kind::Choice(_) => "The children, in order.".to_owned(),
                Kind::Text | Kind::Mixed => field.doc.clone(),
            } + match field.protect {
                Some(Protect::Required | Protect::Encrypt) => " *Encrypted.*",
                Some(Protect::Exposed) => " *Sent in clear.*",
                None => "",
            };
            out += &format!(
                "    /// {doc}\n    #[cfg_attr(feature = \"serde\", serde(rename = {:?}{absent}))]\n",
                field.json
            );
            out += &format!("    pub {}: {value},\n", field.rust);
        }
        out + "    /// What the schema does not know.\n    #[cfg_attr(feature = \"serde\", serde(rename = \"#extensions\", default, \
               skip_serializing_if = \"Extensions::is_unused\"))]\n    pub extensions: Extensions,\n}\n"
    }

    fn constructor(&self, structure: &Struct) -> String {
        let (mut parameters, mut values) = (Vec::new(), String::new());
        for Field {
            rust, value, count, ..
        } in self.model.mandatory(structure)
        {
            let is_text = ["Uri", "String"].contains(&value.name.as_str());
            let item = if is_text {
                format!("impl Into<{}>", value.name)
            } else {
                self.path(value)
            };
            let one = if is_text {
                format!("{rust}.into()")
            } else {
                rust.clone()
            };
            let (parameter, value) = match count {
                Count::One => (item, one),
                Count::Optional => (item, format!("Some({one})")),
                Count::Many if is_text => (
                    format!("impl IntoIterator<Item = {item}>"),
                    format!("{rust}.into_iter().map(Into::into).collect()"),
                ),
                Count::Many => (
                    format!("impl IntoIterator<Item = {item}>"),
                    format!("{rust}.into_iter().collect()"),
                ),
            };
            parameters.push(format!("{rust}: {parameter}"));
            values += &if value == *rust {
                format!("{rust}, ")
            } else {
                format!("{rust}: {value}, ")
            };
        }
        if parameters.is_empty() {
            return String::new();
        }
        format!(
            "\nimpl {} {{\n    /// One with its mandatory values, and no others.\n    pub fn new({}) -> Self {{\n        \
             Self {{ {values}..Self::blank() }}\n    }}\n}}\n",
            structure.name,
            parameters.join(", "),
        )
    }

    fn binding(
        &self,
        Struct {
            name,
            fields,
            foreign,
            has_any_ext,
            open,
            ..
        }: &Struct,
    ) -> String {
        let lines: String = fields
            .iter()
            .map(|field| format!("    {}: {},\n", field.rust, description(field)))
            .collect();
        format!(
            "\ncomplex!({name}, {foreign}, any_ext: {has_any_ext}, open: {open}, {{\n{lines}}});\n"
        )
    }

    fn choice(&self, field: &Field) -> Option<String> {
        let Kind::Choice(variants) = &field.kind else {
            return None;
        };
        let (name, mut definitions, mut bindings) =
            (&field.value.name, String::new(), String::new());
        for (index, variant) in variants.iter().enumerate() {
            let pascal = names::pascal(&variant.xml);
            definitions += &format!(
                "    /// {}\n    #[cfg_attr(feature = \"serde\", serde(rename = {:?}))]\n",
                variant.doc, variant.json
            );
            definitions += &format!("    {pascal}({}),\n", self.path(&variant.value));
            bindings += &format!("    {index} => {pascal}: {},\n", description(variant));
        }
        Some(format!(
            "\n/// {}\n#[derive(Clone, Debug, PartialEq, Eq)]\n{SERDE}\n#[non_exhaustive]\n\
             #[allow(clippy::large_enum_variant, reason = \"a box would be in the way of every match\")]\n\
             pub enum {name} {{\n{definitions}}}\n\nchoice!({name} {{\n{bindings}}});\n",
            field.doc,
        ))
    }
}

/// The runtime's `Field`.
fn description(field: &Field) -> String {
    let mut calls = vec![match field.kind {
        Kind::Attribute => format!("Field::attribute({:?})", field.xml),
        Kind::Element => format!("Field::element({:?})", field.xml),
        Kind::InAnyExt => format!("Field::in_any_ext({:?})", field.xml),
        Kind::Text => "Field::text()".to_owned(),
        Kind::Mixed => "Field::mixed()".to_owned(),
        Kind::Choice(_) => format!("Field::choice({}::FIELDS)", field.value.name),
    }];
    calls.extend(
        field
            .namespace
            .iter()
            .map(|namespace| format!("namespace(&{})", namespace.constant)),
    );
    calls.extend(
        field
            .content_namespace
            .iter()
            .map(|namespace| format!("content_namespace(&{})", namespace.constant)),
    );
    if let Some(wrapper) = &field.wrapper {
        let flags = [
            (wrapper.typed, ".typed()"),
            (wrapper.through_any_ext, ".through_any_ext()"),
            (wrapper.always, ".always()"),
        ];
        let mut flags: String = flags
            .iter()
            .filter(|(set, _)| *set)
            .map(|(_, call)| *call)
            .collect();
        flags.extend(wrapper.since.map(|release| format!(".since({release})")));
        calls.push(format!("wrapped(Wrapper::of({:?}){flags})", wrapper.child));
    }
    calls.extend(
        field
            .misspelt
            .iter()
            .map(|name| format!("misspelt({name:?})")),
    );
    calls.extend((field.min > 0).then(|| format!("min({})", field.min)));
    calls.extend(field.max.map(|max| format!("max({max})")));
    calls.extend(field.modifiers.iter().cloned());
    calls.join(".")
}

fn enumeration(
    Enumeration {
        name,
        doc,
        closed,
        values,
    }: &Enumeration,
) -> String {
    let line = |(variant, text, since): &(String, String, Option<&str>)| {
        format!(
            "        {variant} = {text:?}{},\n",
            since.map_or(String::new(), |release| format!(" since {release}"))
        )
    };
    format!(
        "\nenumeration! {{\n    /// {doc}\n    {name}, closed: {closed}, {{\n{}    }}\n}}\n",
        values.iter().map(line).collect::<String>()
    )
}
