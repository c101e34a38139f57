//! The tables of sensitive items.

use super::Release;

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
