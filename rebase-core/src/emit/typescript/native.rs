//! What a tag adds to its storage in TypeScript.

use crate::lower::{Builtin, Native, Shape};

pub const CURVE: &str = "Curve";

/// Types that claim no name from a dataset: `index.ts` exports one only if the data holds it, and a type of the
/// data's own keeps the plain name.
pub fn is_yielding(name: &str) -> bool {
    name == Builtin::Transform.name() || name == CURVE
}

#[derive(PartialEq)]
enum Form {
    Stored,
    /// A 64-bit integer whose every value a `number` holds exactly.
    Millis,
    /// A type in `rebase_support.ts`, and the function there that makes it from the stored value.
    Wrapped {
        type_name: &'static str,
        constructor: &'static str,
    },
}

fn form(shape: Shape<'_>) -> Form {
    let Some(native) = shape.native() else { return Form::Stored };
    match native {
        Native::Name
        | Native::Asset
        | Native::Text
        | Native::SoftObject
        | Native::SoftClass
        | Native::Tag
        | Native::Tags => Form::Stored,
        Native::Duration | Native::DateTime => Form::Millis,
        Native::Curve => Form::Wrapped { type_name: CURVE, constructor: "curve" },
    }
}

/// Whether it is a `number`, though stored in 64 bits.
pub fn is_millis(shape: Shape<'_>) -> bool {
    form(shape) == Form::Millis
}

/// The type in `rebase_support.ts` that stands for a value of this shape, if its storage does not.
pub fn type_name(shape: Shape<'_>) -> Option<&'static str> {
    if let Form::Wrapped { type_name, .. } = form(shape) { Some(type_name) } else { None }
}

/// The function in `rebase_support.ts` that makes that type from the stored value.
pub fn constructor(shape: Shape<'_>) -> Option<&'static str> {
    if let Form::Wrapped { constructor, .. } = form(shape) { Some(constructor) } else { None }
}

/// The property of that type that gives the stored value back, as an index's key.
pub fn key_property(shape: Shape<'_>) -> Option<&'static str> {
    match form(shape) {
        Form::Stored | Form::Millis | Form::Wrapped { .. } => None,
    }
}
