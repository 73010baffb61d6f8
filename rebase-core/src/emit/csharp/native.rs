//! All that C# knows of `Native` tags: the type that wraps a stored value, and the way in and out of it.

use crate::lower::{Native, Shape};

/// `None` where the stored type serves.
pub fn type_name(shape: Shape<'_>) -> Option<&'static str> {
    match shape.native()? {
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

/// Whether the wrapper is a C# `struct`. `None` where the stored type serves.
pub fn is_value_type(shape: Shape<'_>) -> Option<bool> {
    match shape.native()? {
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

/// The expression that users see, from one of the stored type.
pub fn wrap(shape: Shape<'_>, stored: String) -> String {
    match shape.native() {
        None
        | Some(
            Native::Name
            | Native::Asset
            | Native::Text
            | Native::SoftObject
            | Native::SoftClass
            | Native::Tag
            | Native::Tags
            | Native::Curve
            | Native::Duration
            | Native::DateTime,
        ) => stored,
    }
}

/// Undoes `wrap`, for an index, which compares stored values.
pub fn stored_key(shape: Shape<'_>, wrapped: String) -> String {
    match shape.native() {
        None
        | Some(
            Native::Name
            | Native::Asset
            | Native::Text
            | Native::SoftObject
            | Native::SoftClass
            | Native::Tag
            | Native::Tags
            | Native::Curve
            | Native::Duration
            | Native::DateTime,
        ) => wrapped,
    }
}
