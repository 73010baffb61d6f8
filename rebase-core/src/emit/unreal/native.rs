//! The engine's own types for tagged values and built-in records.
//!
//! Blocks hold every value as it is stored. The wrapping is done by the type's `Read` overload in `ReBaseSupport.h`.

use crate::lower::{Builtin, Native, Shape};

/// The engine's type for a tagged value.
pub struct NativeType {
    pub name: &'static str,
    /// Where it is declared, if `CoreMinimal.h` lacks it.
    pub header: Option<&'static str>,
    /// What follows a value to give back what was stored. `None` if it cannot: an `FName` may have lost its case, and
    /// giving its text would allocate.
    pub to_stored: Option<&'static str>,
    pub treatment: Treatment,
}

/// What the engine does with a value, beyond holding it.
#[derive(Clone, Copy, PartialEq)]
pub enum Treatment {
    /// Keeps it in the table of names, which limits its length and ignores its case.
    Interned,
    /// Must be told of it, to put what it names in the cook.
    Cooked,
    /// Gathers it for translation.
    Gathered,
}

pub fn native_type(shape: Shape<'_>) -> Option<NativeType> {
    Some(match shape.native()? {
        Native::Name => NativeType { name: "FName", header: None, to_stored: None, treatment: Treatment::Interned },
        Native::Asset => NativeType {
            name: "FSoftObjectPath",
            header: Some("UObject/SoftObjectPath.h"),
            to_stored: Some(""),
            treatment: Treatment::Cooked,
        },
        Native::Text => NativeType { name: "FText", header: None, to_stored: None, treatment: Treatment::Gathered },
        Native::SoftObject
        | Native::SoftClass
        | Native::Tag
        | Native::Tags
        | Native::Curve
        | Native::Duration
        | Native::DateTime => return None,
    })
}

pub fn treatment(shape: Shape<'_>) -> Option<Treatment> {
    native_type(shape).map(|native| native.treatment)
}

/// An expression for what `value` was stored as, if its type can give that back.
pub fn stored(shape: Shape<'_>, value: &str) -> Option<String> {
    match native_type(shape) {
        Some(native) => Some(format!("{value}{}", native.to_stored?)),
        None => Some(value.to_owned()),
    }
}

/// The engine's type for a built-in record. Its constructor takes the members in order.
pub struct BuiltinType {
    pub name: &'static str,
    /// A zero of the precision that the engine gives its numbers.
    pub zero: &'static str,
}

pub fn builtin_type(builtin: Builtin) -> BuiltinType {
    match builtin {
        Builtin::Vector => BuiltinType { name: "FVector", zero: "0.0" },
        Builtin::Vector2 => BuiltinType { name: "FVector2D", zero: "0.0" },
        Builtin::Rotator => BuiltinType { name: "FRotator", zero: "0.0" },
        Builtin::Color => BuiltinType { name: "FLinearColor", zero: "0.0f" },
        Builtin::Transform => BuiltinType { name: "FTransform", zero: "0.0" },
    }
}
