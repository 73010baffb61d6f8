//! `--ue-reflect`: the same data as `USTRUCT`s and `UENUM`s, within the header tool's rules.

pub mod library;
pub mod plan;
pub mod types;

use super::literal::narrow;
use crate::model::{Enum, IntType, Model, Type};

pub const CATEGORY: &str = "Category = \"ReBase\"";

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
pub fn is_beyond_blueprints(model: &Model, ty: &Type) -> bool {
    let mut found = false;
    ty.walk(&mut |ty, _| {
        found |= match ty {
            Type::Enum(id) => !model.enums[*id].has_fields && enum_repr(&model.enums[*id]) != IntType::U8,
            _ => *ty == Type::Int(IntType::U64),
        };
    });
    found
}

/// Metadata is one short literal, in which the header tool takes no escapes.
fn metadata(text: &str) -> String {
    const LONGEST: usize = 200;
    let plain = deunicode::deunicode(text)
        .replace(|character: char| character.is_control() || character == '\\', " ")
        .replace('"', "'")
        .replace("??", "?");
    narrow(plain[..plain.len().min(LONGEST)].replace("??", "?").as_str())
}

fn deprecation(kind: &str, why: Option<&String>) -> String {
    why.map(|why| format!(", meta = (Deprecated{kind}, DeprecationMessage = {})", metadata(why))).unwrap_or_default()
}
