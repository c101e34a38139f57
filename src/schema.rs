//! What the generator records about a document type, for the models and the protection alike.

/// The version of TS 24.379 whose schemas a body is written to. Every version is always read.
///
/// Writing a value that the chosen version has no place for is an error. The default is the newest that
/// this crate knows, and will move with it: name a version to keep the output fixed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Release {
    /// Release 17. `associated-group-id` is plain text, and is encrypted only if it arrived so.
    V17_15,
    /// Early Release 18, as in the conformance suite. `associated-group-id` is still plain text.
    V18_8,
    /// Late Release 18.
    V18_13,
    /// The newest schemas, which Release 19 shares.
    #[default]
    V20_0,
}

impl Release {
    pub(crate) const OLDEST: Self = Self::V17_15;
    pub(crate) const NEWEST: Self = Self::V20_0;
}

impl std::fmt::Display for Release {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Self::V17_15 => "V17.15.0",
            Self::V18_8 => "V18.8.0",
            Self::V18_13 => "V18.13.0",
            Self::V20_0 => "V20.0.0",
        })
    }
}

/// One type of document. It is `pub` only to appear in a sealed trait.
#[derive(Debug)]
pub struct Schema {
    pub(crate) media_type: &'static str,
    /// What some clause calls it instead. Services may share such a name.
    pub(crate) other_media_types: &'static [&'static str],
    pub(crate) root: &'static str,
    /// The root's namespace, then those of the extensions.
    pub(crate) namespaces: &'static [Namespace],
    pub(crate) sensitive: Rules,
    /// Children of the root in which nothing is sensitive, though they reuse sensitive names.
    pub(crate) clear: &'static [&'static str],
    /// Elements that must never pass for absent: one that stands where it cannot be read is an error.
    pub(crate) vital: &'static [&'static str],
    /// The children that any wrapper may hold.
    pub(crate) value_elements: &'static [&'static str],
    /// Each element that has children or attributes, with their names. `anyExt` is left out.
    pub(crate) outline: &'static [(&'static str, &'static [&'static str])],
    /// The keys of the JSON form that stand for no element.
    pub(crate) choice_keys: &'static [&'static str],
    /// Values hold XPath, which depends on the namespace declarations around it.
    pub(crate) has_selectors: bool,
    /// Programs took it as octets before it had a model. It keeps them, and is not refused for its model's sake.
    pub(crate) keeps_octets: bool,
}

#[derive(Debug)]
pub(crate) struct Namespace {
    pub(crate) name: &'static str,
    pub(crate) prefix: &'static str,
    pub(crate) misspelt: &'static [&'static str],
}

impl Schema {
    pub(crate) fn namespace(&self) -> &'static Namespace {
        &self.namespaces[0]
    }

    /// Whether it is mcptt-info or a twin of another service, which says how grave a call is.
    pub(crate) fn is_info(&self) -> bool {
        !self.vital.is_empty()
    }

    /// The namespace of this schema that `written` names or misspells.
    pub(crate) fn recognise(&self, written: &str) -> Option<&'static Namespace> {
        self.namespaces
            .iter()
            .find(|known| known.is_meant_by(written))
    }

    /// Whether the reader may take a name in the namespace `written` for one of its own.
    pub(crate) fn tolerates(&self, written: &str) -> bool {
        written.is_empty() || self.recognise(written).is_some()
    }
}

impl Namespace {
    pub(crate) fn is_meant_by(&self, written: &str) -> bool {
        written == self.name
            || written.eq_ignore_ascii_case(self.name)
            || self.misspelt.contains(&written)
    }
}

/// The sensitive items of one type of document.
#[derive(Debug)]
pub(crate) struct Rules {
    rules: &'static [Rule],
    /// A bit for the length of each rule's element name: first those on content, then those on attributes.
    lengths: [u64; 2],
    pub(crate) carry_bodies: bool,
}

impl Rules {
    pub(crate) const fn new(rules: &'static [Rule]) -> Self {
        let (mut all, mut at) = (
            Self {
                rules,
                lengths: [0; 2],
                carry_bodies: false,
            },
            0,
        );
        while at < rules.len() {
            all.lengths[rules[at].attribute.is_some() as usize] |=
                1 << (rules[at].element.len() % 64);
            all.carry_bodies |= rules[at].carries_body;
            at += 1;
        }
        all
    }

    /// Rules out most items without comparing a name.
    #[inline]
    pub(crate) fn may_match<A>(&self, element_length: usize, attribute: Option<A>) -> bool {
        self.lengths[usize::from(attribute.is_some())] >> (element_length % 64) & 1 == 1
    }

    pub(crate) fn on_element(&self, element: &str) -> impl Iterator<Item = &'static Rule> {
        let has_length = (self.lengths[0] | self.lengths[1]) >> (element.len() % 64) & 1 == 1;
        self.rules
            .iter()
            .take_while(move |_| has_length)
            .filter(move |rule| rule.element == element)
    }

    pub(crate) fn find(&self, element: &str, attribute: Option<&str>) -> Option<&'static Rule> {
        self.rules
            .iter()
            .find(|rule| rule.element == element && rule.attribute == attribute)
    }
}

/// A sensitive item: an element's content, or one of its attributes.
///
/// A rule matches by local name, in any namespace and under any parent. That is wider than anything
/// the reader tolerates, so no tolerated form escapes encryption.
#[derive(Debug)]
pub(crate) struct Rule {
    pub(crate) element: &'static str,
    pub(crate) attribute: Option<&'static str>,
    /// It must arrive encrypted.
    pub(crate) required: bool,
    pub(crate) typed: Typed,
    /// The element is the item only when it lacks this child, which is the item otherwise.
    pub(crate) shell_of: Option<&'static str>,
    /// Earlier releases have no encrypted form of it.
    pub(crate) since: Release,
    /// From that release on, its value stands in this child. Before, it is bare text.
    pub(crate) wraps: Option<&'static str>,
    /// The URI may carry a `body=` header.
    pub(crate) carries_body: bool,
}

/// When an element has a `type` of `Normal` or `Encrypted`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Typed {
    Never,
    Always,
    /// The text gives it one (TS 24.379 F.1.3 item 3), though the schema has a plain value.
    IfEncrypted,
}

/// Defines `const` methods that each set one field.
macro_rules! setters {
    ($($method:ident($($argument:ident: $type:ty)?) => $field:ident = $value:expr;)*) => {$(
        pub(crate) const fn $method(mut self $(, $argument: $type)?) -> Self {
            self.$field = $value;
            self
        }
    )*};
}
pub(crate) use setters;

impl Rule {
    pub(crate) const fn on(element: &'static str) -> Self {
        Self {
            element,
            attribute: None,
            required: false,
            typed: Typed::Never,
            shell_of: None,
            since: Release::OLDEST,
            wraps: None,
            carries_body: false,
        }
    }

    setters! {
        attribute(name: &'static str) => attribute = Some(name);
        required() => required = true;
        typed() => typed = Typed::Always;
        typed_if_encrypted() => typed = Typed::IfEncrypted;
        shell_of(child: &'static str) => shell_of = Some(child);
        since(release: Release) => since = release;
        wraps(child: &'static str) => wraps = Some(child);
        carries_body() => carries_body = true;
    }
}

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
