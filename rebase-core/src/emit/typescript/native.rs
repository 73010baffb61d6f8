//! All that TypeScript knows of `Native` tags. Each of them is its plain storage.

use crate::lower::{Native, Shape};

/// The type in `rebase_support.ts` that stands for a value of this shape, if its storage does not.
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

/// The function in `rebase_support.ts` that makes that type from the stored value.
pub fn constructor(shape: Shape<'_>) -> Option<&'static str> {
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

/// The property of that type that gives the stored value back, as an index's key.
pub fn key_property(shape: Shape<'_>) -> Option<&'static str> {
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
