//! All that the Rust target knows of `Native` tags: the types that wrap stored values.

use super::derives::{DATA_TRAITS, KEY_TRAITS};
use crate::emit::code::Code;
use crate::lower::{Lookup, Lowered, Native, Search, Shape};

/// A type around a stored value, or around the slice of a map's entries. Its texts are Rust, and must work in a `const fn`.
#[derive(Clone, Copy)]
pub struct Wrapper {
    /// The name in `definition`, or else the full path of a type in `core`.
    pub name: &'static str,
    pub definition: Option<Definition<'static>>,
    /// Between the type and the stored value that it is made from, such as `(` or `::from_millis(`.
    pub before_stored: &'static str,
    /// After that value, such as `)`.
    pub after_stored: &'static str,
}

/// What the support module holds for a wrapper, when the data uses it.
#[derive(Clone, Copy)]
pub struct Definition<'a> {
    pub doc: &'static str,
    pub derived_traits: &'static [&'static str],
    /// Those that `source` implements, and that therefore cannot be derived.
    pub written_traits: &'static [&'static str],
    /// Starts with the type's declaration.
    pub source: &'a str,
    /// Added by the `serde` option.
    pub serde_source: &'static str,
}

const TAG: Definition<'static> = Definition {
    doc: "A gameplay tag, such as `Damage.Fire`. It is empty where the data gives none.",
    derived_traits: KEY_TRAITS,
    written_traits: &["Default"],
    source: include_str!("support/tag.rs"),
    serde_source: include_str!("support/tag_serde.rs"),
};

const CURVE: Definition<'static> = Definition {
    doc: "A function that is linear between its keys, and level outside them.",
    derived_traits: DATA_TRAITS,
    written_traits: &["Default"],
    source: include_str!("support/curve.rs"),
    serde_source: include_str!("support/curve_serde.rs"),
};

const DATE_TIME: Definition<'static> = Definition {
    doc: "An instant, to the millisecond.",
    derived_traits: KEY_TRAITS,
    written_traits: &["Default"],
    source: include_str!("support/date_time.rs"),
    serde_source: include_str!("support/date_time_serde.rs"),
};

impl Wrapper {
    /// `None` where the stored value serves as it is.
    pub fn of(native: Native) -> Option<Self> {
        let (name, definition, before_stored, after_stored) = match native {
            Native::Tag => ("Tag", Some(TAG), "(", ")"),
            Native::Curve => ("Curve", Some(CURVE), "(", ")"),
            Native::Duration => ("::core::time::Duration", None, "::from_millis(", " as u64)"),
            Native::DateTime => ("DateTime", Some(DATE_TIME), " { unix_millis: ", " }"),
            Native::Name | Native::Asset | Native::Text | Native::SoftObject | Native::SoftClass | Native::Tags => {
                return None;
            }
        };
        Some(Self { name, definition, before_stored, after_stored })
    }
}

/// The expression that an index compares in place of `value`, which has that shape.
pub fn key_value(shape: Shape<'_>, value: &str, search: Search) -> String {
    match (shape.native(), search) {
        (Some(Native::Tag), _) => format!("{value}.0"),
        (Some(Native::DateTime), _) => format!("{value}.unix_millis"),
        // A caller's duration may lie between two milliseconds, so neither search may round it.
        (Some(Native::Duration), Search::Sorted) => format!("{value}.as_nanos()"),
        (Some(Native::Duration), Search::Exact) => format!("__support::whole_millis({value})"),
        _ => value.to_owned(),
    }
}

/// The functions that `key_value` calls for this data's indexes.
pub fn write_key_helpers(code: &mut Code, data: &Lowered) {
    let has_duration = |lookup: Lookup<'_>| lookup.keys.iter().any(|key| key.shape.native() == Some(Native::Duration));
    if data.tables.values().flat_map(|table| data.lookups(table)).any(has_duration) {
        code.gap();
        code.lines(include_str!("support/duration.rs").trim_end());
    }
}
