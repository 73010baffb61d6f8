//! Which types reflection and Blueprints take, and what stands in for the others.

use crate::lower::{Enum, IntType, Lowered, Shape, Storage};

/// The engine keeps 255 of a `uint8` enum for itself.
pub fn enum_repr(declared: &Enum) -> IntType {
    IntType::holding(declared.variants.iter().map(|variant| variant.number.saturating_add(1)).max().unwrap_or(0))
}

/// Blueprints have only `uint8`, `int32` and `int64`.
pub fn widened(int: IntType) -> IntType {
    match int {
        IntType::I8 | IntType::I16 | IntType::U16 => IntType::I32,
        IntType::U32 => IntType::I64,
        IntType::U8 | IntType::I32 | IntType::I64 | IntType::U64 => int,
    }
}

/// Whether it holds, outside any struct, something that Blueprints have no type for.
pub fn is_beyond_blueprints(data: &Lowered, shape: Shape<'_>) -> bool {
    let mut has_wide_enum = false;
    shape.walk(&mut |inner| {
        if let Storage::PlainEnum(id) = inner.storage() {
            has_wide_enum |= enum_repr(&data.enums[id]) != IntType::U8;
        }
    });
    has_wide_enum || has_u64(shape)
}

/// Outside any struct.
pub fn has_u64(shape: Shape<'_>) -> bool {
    let mut found = false;
    shape.walk(&mut |inner| found |= inner.storage() == Storage::Integer(IntType::U64));
    found
}

/// How the name of a wrapper ends, for a shape that a container cannot hold directly.
pub fn wrapper_suffix(shape: Shape<'_>) -> Option<&'static str> {
    match shape.storage() {
        // A tag container and a curve are structs.
        Storage::List(_) | Storage::Map(..) if shape.native().is_some() => None,
        Storage::List(_) => Some("List"),
        Storage::Map(..) => Some("Map"),
        Storage::Optional(_) => Some("Option"),
        Storage::Bool
        | Storage::Integer(_)
        | Storage::F32
        | Storage::F64
        | Storage::String
        | Storage::Builtin(_)
        | Storage::Struct(_)
        | Storage::PlainEnum(_)
        | Storage::Variant(_)
        | Storage::Row(_) => None,
    }
}

/// The shapes inside a field's that each need a wrapper struct, outermost first.
pub fn wrapped_shapes(mut shape: Shape<'_>) -> Vec<Shape<'_>> {
    let mut wrapped = Vec::new();
    while let Storage::List(item) | Storage::Map(_, item) = shape.without_option().storage() {
        if wrapper_suffix(item).is_none() {
            break;
        }
        wrapped.push(item);
        shape = item;
    }
    wrapped
}
