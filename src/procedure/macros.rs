//! The forms in which builders and rules are written down.

/// Methods that change the field `$field` of a builder, and hand the builder back.
macro_rules! setters {
    ($field:ident: $($(#[$doc:meta])* $name:ident($($argument:ident: $type:ty),*) $change:block)*) => {$(
        $(#[$doc])*
        pub fn $name(mut self $(, $argument: $type)*) -> Self {
            let $field = &mut self.$field;
            $change;
            self
        }
    )*};
}

/// Defines a builder over a `Draft` or, with no name, the methods that every builder has.
macro_rules! builder {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Debug)]
        #[must_use]
        pub struct $name {
            pub(crate) draft: Draft,
        }

        impl super::draft::FromDraft for $name {
            fn from_draft(draft: Draft) -> Self {
                Self { draft }
            }
        }

        impl $name {
            builder!();
        }
    };
    () => {
        setters! { draft:
            /// Sets the session description, in place of any that it has.
            with_sdp(sdp: impl Into<Vec<u8>>) { draft.message.set_sdp(sdp) }
            /// Sets a header field, in place of any with its name.
            with_header(name: &str, value: impl std::fmt::Display) { draft.message.headers.set(name, value) }
        }

        /// The request.
        ///
        /// # Errors
        /// If an identity is empty, or its receiver would refuse it. The error names the clause.
        pub fn into_request(self) -> crate::Result<crate::procedure::outgoing::Request> {
            self.draft.into_request()
        }
    };
}

/// Gives a draft these parameters of mcptt-info, and makes it the builder that is due.
macro_rules! with_params {
    ($draft:expr; $($field:ident: $value:expr),+) => {{
        let mut draft = $draft;
        $(draft.params().$field = Some($value.into());)+
        draft.end()
    }};
}

/// Functions of one argument that are one expression each, for a table to name.
macro_rules! definitions {
    ($it:ident: $input:ty => $output:ty; $($(#[$doc:meta])* $name:ident = $value:expr;)*) => {
        $($(#[$doc])* pub(super) fn $name($it: $input) -> $output { $value })*
    };
}

/// Returns the error of a clause unless its rule holds.
macro_rules! ensure {
    ($holds:expr, $clause:expr, $cause:expr $(=> $answer:ident($with:expr))?) => {
        let holds: bool = $holds;
        if !holds {
            return Err(broken($clause, $cause)$(.$answer($with))?);
        }
    };
}
