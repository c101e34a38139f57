//! What is generated, with every reference resolved.

use std::collections::BTreeSet;

#[derive(Default)]
pub struct Model {
    pub modules: Vec<Module>,
    pub namespaces: BTreeSet<Namespace>,
}

#[derive(Default)]
pub struct Module {
    pub name: String,
    pub doc: String,
    pub sources: Vec<String>,
    /// The Cargo feature that it needs.
    pub feature: Option<String>,
    pub documents: Vec<Root>,
    /// Roots that are no SIP body, and so are never recognised in one.
    pub standalone: Vec<Root>,
    pub structs: Vec<Struct>,
    pub enumerations: Vec<Enumeration>,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Namespace {
    /// The name of its Rust constant.
    pub constant: String,
    pub name: String,
    pub prefix: String,
    pub misspelt: Vec<String>,
}

pub struct Root {
    pub media_type: String,
    pub other_media_types: Vec<String>,
    /// The root element, as a field of nothing.
    pub element: Field,
    pub namespace: Namespace,
    pub has_selectors: bool,
    pub keeps_octets: bool,
}

#[derive(Clone, PartialEq)]
pub struct Struct {
    pub name: String,
    pub doc: String,
    pub fields: Vec<Field>,
    /// A `Foreign` of the runtime, as Rust.
    pub foreign: String,
    pub has_any_ext: bool,
    pub open: bool,
}

pub struct Enumeration {
    pub name: String,
    pub doc: String,
    pub closed: bool,
    /// Variant, text and first release.
    pub values: Vec<(String, String, Option<&'static str>)>,
}

#[derive(Clone, Default, PartialEq)]
pub enum Kind {
    Attribute,
    #[default]
    Element,
    InAnyExt,
    Text,
    Mixed,
    Choice(Vec<Field>),
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Count {
    #[default]
    One,
    Optional,
    Many,
}

/// A Rust type: one of a generated module's, or with no module one of the crate's or a primitive one.
#[derive(Clone, Default, PartialEq)]
pub struct Type {
    pub module: String,
    pub name: String,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Protect {
    /// Encrypted on sending, and refused in clear.
    Required,
    /// Encrypted on sending, and accepted either way.
    Encrypt,
    /// An identity that the standard gives no way to encrypt.
    Exposed,
}

#[derive(Clone, Default, PartialEq)]
pub struct Wrapper {
    pub child: String,
    pub typed: bool,
    pub through_any_ext: bool,
    pub always: bool,
    pub interchangeable: bool,
    /// The child's content is encrypted, not the wrapper's.
    pub child_is_protected: bool,
    pub since: Option<&'static str>,
}

#[derive(Clone, Default, PartialEq)]
pub struct Field {
    pub xml: String,
    /// Another name that the standard has for the element.
    pub misspelt: Option<String>,
    pub rust: String,
    pub json: String,
    pub doc: String,
    pub kind: Kind,
    pub count: Count,
    pub value: Type,
    pub min: usize,
    pub max: Option<usize>,
    pub namespace: Option<Namespace>,
    pub content_namespace: Option<Namespace>,
    pub wrapper: Option<Wrapper>,
    pub protect: Option<Protect>,
    /// It has no wrapper, but has a wrapper's `type` when it is encrypted.
    pub typed: bool,
    pub carries_body: bool,
    /// Its type is that of a struct around it.
    pub boxed: bool,
    pub vital: bool,
    pub clear: bool,
    /// Further calls on the runtime's `Field`, as Rust.
    pub modifiers: Vec<String>,
}

impl Module {
    pub fn roots(&self) -> impl Iterator<Item = &Root> {
        self.documents.iter().chain(&self.standalone)
    }
}

impl Model {
    pub fn find(&self, value: &Type) -> Option<&Struct> {
        let module = self
            .modules
            .iter()
            .find(|module| module.name == value.module)?;
        module.structs.iter().find(|found| found.name == value.name)
    }

    /// The fields that a constructor must be given.
    pub fn mandatory<'a>(&'a self, of: &'a Struct) -> Vec<&'a Field> {
        let has_default = |field: &Field| {
            field.count == Count::One
                && self
                    .find(&field.value)
                    .is_some_and(|inner| self.mandatory(inner).is_empty())
        };
        of.fields
            .iter()
            .filter(|field| (field.min > 0 || field.kind == Kind::Text) && !has_default(field))
            .collect()
    }
}
