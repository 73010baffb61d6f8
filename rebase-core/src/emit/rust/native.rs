//! All that the Rust target knows of `Native` tags: the types that wrap stored values.

use crate::lower::{Native, Shape};

/// A type around a stored value. Its texts are Rust, and must work in a `const fn`.
#[derive(Clone, Copy)]
pub struct Wrapper {
    /// The name in `definition`, or else the full path of a type in `core`.
    pub name: &'static str,
    pub definition: Option<Definition>,
    /// Between the type and the stored value that it is made from, such as `(` or `::from_millis(`.
    pub before_stored: &'static str,
    /// After that value, such as `)`.
    pub after_stored: &'static str,
    /// After a wrapped value, to get the stored one back, such as `.0`.
    pub to_stored: &'static str,
}

/// What the support module holds for a wrapper, when the data uses it.
#[derive(Clone, Copy)]
pub struct Definition {
    pub doc: &'static str,
    pub derived_traits: &'static [&'static str],
    /// Those that `source` implements, and that therefore cannot be derived.
    pub written_traits: &'static [&'static str],
    /// Starts with the type's declaration.
    pub source: &'static str,
    /// Added by the `serde` option.
    pub serde_source: &'static str,
}

impl Wrapper {
    /// `None` where the stored value serves as it is.
    pub fn of(native: Native) -> Option<Self> {
        match native {
            Native::Name
            | Native::Asset
            | Native::Text
            | Native::SoftObject
            | Native::SoftClass
            | Native::Tag
            | Native::Tags
            | Native::Curve
            | Native::Duration
            | Native::DateTime => None,
        }
    }
}

/// The expression for what `value`, which has that shape, stores.
pub fn stored_value(shape: Shape<'_>, value: &str) -> String {
    match shape.native().and_then(Wrapper::of) {
        Some(wrapper) => format!("{value}{}", wrapper.to_stored),
        None => value.to_owned(),
    }
}
