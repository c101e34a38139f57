//! The methods that only store their arguments.

/// Each changes the field `$field` of its builder, and hands the builder back.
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

/// Defines a builder over a `Draft`, with the methods that every builder has.
macro_rules! builder {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Debug)]
        #[must_use]
        pub struct $name {
            pub(in crate::procedure) draft: Draft,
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
