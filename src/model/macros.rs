//! The trait implementations that generated code asks for, so that it states only the facts.

/// Ties a struct's fields to their XML, which gives it a reader, a writer and a short `Debug`.
macro_rules! complex {
    ($type:ident, $foreign:expr, any_ext: $any_ext:literal, open: $open:literal, { $($name:ident: $field:expr,)* }) => {
        const _: () = {
            #[allow(non_camel_case_types, clippy::enum_variant_names)]
            enum Index { $($name),* }

            const SHAPE: &Shape = &Shape { has_any_ext: $any_ext, open: $open, ..Shape::new(&[$($field),*], $foreign) };
            const INDICES: &[Index] = &[$(Index::$name),*];

            impl Complex for $type {
                fn shape(&self) -> &'static Shape {
                    SHAPE
                }

                fn slot(&self, index: usize) -> &dyn Slot {
                    match INDICES[index] { $(Index::$name => &self.$name),* }
                }

                fn slot_mut(&mut self, index: usize) -> &mut dyn Slot {
                    match INDICES[index] { $(Index::$name => &mut self.$name),* }
                }

                fn filled(&self) -> u128 {
                    0 $(| u128::from(Slot::count(&self.$name) > 0) << Index::$name as u32)*
                }

                fn extensions(&self) -> &Extensions {
                    &self.extensions
                }

                fn extensions_mut(&mut self) -> &mut Extensions {
                    &mut self.extensions
                }
            }

            impl Blank for $type {
                fn blank() -> Self {
                    Self { $($name: Blank::blank(),)* extensions: Extensions::default() }
                }
            }

            impl Value for $type {
                fn sort() -> Sort {
                    Sort::Complex(SHAPE)
                }

                fn read(reader: &mut Reader<'_>, input: &Input<'_>) -> Result<Self> {
                    let mut value = Self::blank();
                    reader.complex(&mut value, input)?;
                    Ok(value)
                }

                fn view(&self) -> View<'_> {
                    View::Complex { variant: 0, value: self }
                }
            }

            impl std::fmt::Debug for $type {
                fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                    let mut out = f.debug_struct(stringify!($type));
                    $(if Slot::count(&self.$name) > 0 {
                        out.field(stringify!($name), &self.$name);
                    })*
                    if !self.extensions.is_empty() {
                        out.field("extensions", &self.extensions);
                    }
                    out.finish_non_exhaustive()
                }
            }
        };
    };
}

/// Lets a struct hold another of its own type.
macro_rules! boxed {
    ($type:ident) => {
        impl Value for Box<$type> {
            fn sort() -> Sort {
                <$type as Value>::sort()
            }

            fn read(reader: &mut Reader<'_>, input: &Input<'_>) -> Result<Self> {
                reader.budget.spend(size_of::<$type>())?;
                <$type as Value>::read(reader, input).map(Box::new)
            }

            fn view(&self) -> View<'_> {
                Value::view(&**self)
            }
        }
    };
}

/// Ties an enum's variants to the elements of a choice.
macro_rules! choice {
    ($type:ident { $($index:literal => $variant:ident: $field:expr,)* }) => {
        impl $type {
            const FIELDS: &[Field] = &[$($field),*];
        }

        impl Value for $type {
            fn sort() -> Sort {
                Sort::Other
            }

            fn read(reader: &mut Reader<'_>, input: &Input<'_>) -> Result<Self> {
                match input.variant {
                    $($index => Value::read(reader, input).map(Self::$variant),)*
                    _ => unreachable!("the reader takes the variant from `FIELDS`"),
                }
            }

            fn view(&self) -> View<'_> {
                match self { $(Self::$variant(value) => View::Complex { variant: $index, value }),* }
            }
        }
    };
}

/// Defines an enumeration that keeps a value it does not know. In a closed one that is a deviation.
macro_rules! enumeration {
    ($(#[$doc:meta])* $type:ident, closed: $closed:literal, { $($variant:ident = $text:literal $(since $release:expr)?,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(from = "String", into = "String"))]
        #[non_exhaustive]
        pub enum $type {
            $(#[doc = concat!("`", $text, "`")] $variant,)*
            /// Any other value. A later version of this crate may know it, so make it with `From` and compare by `as_str`.
            #[non_exhaustive]
            Unknown(String),
        }

        impl $type {
            /// The value as the XML has it.
            pub fn as_str(&self) -> &str {
                match self {
                    $(Self::$variant => $text,)*
                    Self::Unknown(text) => text,
                }
            }
        }

        impl From<&str> for $type {
            fn from(text: &str) -> Self {
                match text.trim_ascii() {
                    $($text => Self::$variant,)*
                    other => Self::Unknown(other.to_owned()),
                }
            }
        }

        impl From<String> for $type {
            fn from(text: String) -> Self {
                text.as_str().into()
            }
        }

        impl From<$type> for String {
            fn from(value: $type) -> Self {
                value.as_str().to_owned()
            }
        }

        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.as_str())
            }
        }

        impl Blank for $type {
            fn blank() -> Self {
                Self::Unknown(String::new())
            }
        }

        impl Text for $type {
            fn parse(text: &str) -> Result<Self, &'static str> {
                Ok(text.into())
            }

            fn print(&self) -> std::borrow::Cow<'_, str> {
                self.as_str().into()
            }

            fn oddity(&self, _: &str) -> Option<&'static str> {
                ($closed && matches!(self, Self::Unknown(_))).then_some("the value is not in the enumeration")
            }

            fn since(&self) -> Release {
                $($(if *self == Self::$variant {
                    return $release;
                })?)*
                Release::OLDEST
            }
        }
    };
}

/// Defines `AnyDocument`, and makes each root a `Document`.
macro_rules! documents {
    ($($module:ident::$type:ident = $key:literal, $schema:ident;)*) => {
        use exported::*;

        /// What `model` takes from here.
        pub(super) mod exported {
            $(#[doc(inline)] pub use crate::model::generated::$module::$type;)*
            pub use super::{AnyDocument, Document};
        }

        /// A document of any of the modelled types.
        #[derive(Clone, Debug, PartialEq, Eq)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        #[non_exhaustive]
        pub enum AnyDocument {
            $(
                #[doc = concat!("See [`", stringify!($type), "`].")]
                #[cfg_attr(feature = "serde", serde(rename = $key))]
                $type(Box<$type>),
            )*
        }

        impl AnyDocument {
            pub(crate) const TYPES: &[DocumentType] = &[$(DocumentType::of::<$type>()),*];

            pub(crate) fn erased(&self) -> Erased<'_> {
                match self { $(Self::$type(document) => document.erased()),* }
            }

            pub(crate) fn kind(&self) -> &'static DocumentType {
                match self { $(Self::$type(_) => const { &DocumentType::of::<$type>() }),* }
            }

            pub(super) fn root_mut(&mut self) -> &mut dyn Complex {
                match self { $(Self::$type(document) => &mut **document),* }
            }
        }

        $(
            impl From<$type> for AnyDocument {
                fn from(document: $type) -> Self {
                    Self::$type(Box::new(document))
                }
            }

            impl Document for $type {
                const MEDIA_TYPE: &'static str = $module::$schema.media_type;
            }

            impl Sealed for $type {
                const SCHEMA: &'static Schema = &$module::$schema;

                fn blank_any() -> AnyDocument {
                    Self::blank().into()
                }

                fn erased(&self) -> Erased<'_> {
                    Erased(Self::SCHEMA, self)
                }

                fn in_any(any: &AnyDocument) -> Option<&Self> {
                    if let AnyDocument::$type(document) = any { Some(document) } else { None }
                }

                fn in_any_mut(any: &mut AnyDocument) -> Option<&mut Self> {
                    if let AnyDocument::$type(document) = any { Some(document) } else { None }
                }

                fn from_any(any: AnyDocument) -> Option<Self> {
                    if let AnyDocument::$type(document) = any { Some(*document) } else { None }
                }
            }
        )*
    };
}
