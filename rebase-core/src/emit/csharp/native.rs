//! The C# type that wraps each tagged kind of storage. A new field type is a new arm in `Wrapper::of`.

use super::syntax::TABLES;
use crate::lower::{Builtin, Native, Shape};

struct Wrapper {
    type_name: &'static str,
    is_value_type: bool,
    /// The method of `Tables` that makes it from the stored value.
    maker: &'static str,
    /// The property that an index compares. It has the stored type.
    key: Option<&'static str>,
}

impl Wrapper {
    /// `None` where the stored type serves.
    fn of(shape: Shape<'_>) -> Option<Self> {
        match shape.native()? {
            Native::Name
            | Native::Asset
            | Native::Text
            | Native::SoftObject
            | Native::SoftClass
            | Native::Tag
            | Native::Tags => None,
            Native::Curve => {
                Some(Self { type_name: "global::ReBase.Values.Curve", is_value_type: false, maker: "Curve", key: None })
            }
            // Times are compared in ticks, since a lookup's argument can lie between two milliseconds.
            Native::Duration => Some(Self {
                type_name: "global::System.TimeSpan",
                is_value_type: true,
                maker: "Duration",
                key: Some("Ticks"),
            }),
            Native::DateTime => Some(Self {
                type_name: "global::System.DateTimeOffset",
                is_value_type: true,
                maker: "DateTime",
                key: Some("UtcTicks"),
            }),
        }
    }
}

pub fn builtin_type(builtin: Builtin) -> String {
    let namespace = match builtin {
        Builtin::Vector | Builtin::Vector2 | Builtin::Rotator | Builtin::Color => "ReBase",
        Builtin::Transform => "ReBase.Values",
    };
    format!("global::{namespace}.{}", builtin.name())
}

/// `None` where the stored type serves.
pub fn type_name(shape: Shape<'_>) -> Option<&'static str> {
    Wrapper::of(shape).map(|wrapper| wrapper.type_name)
}

/// Whether the wrapper is a C# `struct`. `None` where the stored type serves.
pub fn is_value_type(shape: Shape<'_>) -> Option<bool> {
    Wrapper::of(shape).map(|wrapper| wrapper.is_value_type)
}

/// The expression that users see, from one of the stored type.
pub fn wrap(shape: Shape<'_>, stored: String) -> String {
    match Wrapper::of(shape) {
        Some(Wrapper { maker, .. }) => format!("{TABLES}.{maker}({stored})"),
        None => stored,
    }
}

/// What an index compares, from the expression that users see.
pub fn stored_key(shape: Shape<'_>, wrapped: String) -> String {
    match Wrapper::of(shape).and_then(|wrapper| wrapper.key) {
        Some(property) => format!("{wrapped}.{property}"),
        None => wrapped,
    }
}
