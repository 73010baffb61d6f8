//! The Kotlin type of each shape, and the expression that reads one.

use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD;

use super::file::KtFile;
use crate::emit::code::put;
use crate::lower::{IntType, Item, Native, Shape, Storage};

fn int_name(int: IntType) -> &'static str {
    match int {
        IntType::I8 => "Byte",
        IntType::I16 => "Short",
        IntType::I32 => "Int",
        IntType::I64 => "Long",
        IntType::U8 => "UByte",
        IntType::U16 => "UShort",
        IntType::U32 => "UInt",
        IntType::U64 => "ULong",
    }
}

pub fn type_of(file: &mut KtFile<'_>, shape: Shape<'_>) -> String {
    match (shape.native(), shape.storage()) {
        (Some(Native::Duration), _) => file.standard("time.Duration"),
        (Some(Native::Curve), _) => file.support("Curve"),
        (_, Storage::Bool) => file.standard("Boolean"),
        (_, Storage::Integer(int)) => file.standard(int_name(int)),
        (_, Storage::F32) => file.standard("Float"),
        (_, Storage::F64) => file.standard("Double"),
        (_, Storage::String) => file.standard("String"),
        (_, Storage::Optional(inner)) => type_of(file, inner) + "?",
        (_, Storage::List(item)) => format!("{}<{}>", file.standard("collections.List"), type_of(file, item)),
        (_, Storage::Map(key, value)) => {
            format!("{}<{}, {}>", file.standard("collections.Map"), type_of(file, key), type_of(file, value))
        }
        (_, Storage::Builtin(builtin)) => file.support(builtin.name()),
        (_, Storage::Struct(id)) => file.item(Item::Struct(id)),
        (_, Storage::PlainEnum(id) | Storage::Variant(id)) => file.item(Item::Enum(id)),
        (_, Storage::Row(id)) => file.item(Item::Table(id)),
    }
}

/// From `reader`.
pub fn read(file: &mut KtFile<'_>, shape: Shape<'_>) -> String {
    match (shape.native(), shape.storage()) {
        (Some(Native::Duration), _) => "reader.duration()".to_owned(),
        (Some(Native::DateTime), _) => "reader.dateTime()".to_owned(),
        (Some(Native::Curve), _) => "reader.curve()".to_owned(),
        (_, Storage::Bool) => "reader.flag()".to_owned(),
        (_, Storage::Integer(int)) => format!("reader.{}()", int.name()),
        (_, Storage::F32) => "reader.f32()".to_owned(),
        (_, Storage::F64) => "reader.f64()".to_owned(),
        (_, Storage::String) => "reader.string()".to_owned(),
        (_, Storage::Optional(inner)) => format!("if (reader.flag()) {} else null", read(file, inner)),
        (_, Storage::List(item)) => format!("reader.list {{ {} }}", read(file, item)),
        (_, Storage::Map(key, value)) => format!("reader.map({{ {} }}, {{ {} }})", read(file, key), read(file, value)),
        (_, Storage::Builtin(builtin)) => format!("reader.{}()", builtin.name().to_ascii_lowercase()),
        (_, Storage::Struct(_) | Storage::PlainEnum(_) | Storage::Variant(_)) => {
            format!("{}.read(reader)", type_of(file, shape))
        }
        (_, Storage::Row(id)) => format!("reader.row<{}>({})", type_of(file, shape), file.names.tables[&id].place),
    }
}

/// The bytes as arguments for `unpack`, each short enough for a string constant.
pub fn write_bytes(file: &mut KtFile<'_>, bytes: &[u8]) {
    const BYTES_IN_A_CONSTANT: usize = 48_000;
    for chunk in bytes.chunks(BYTES_IN_A_CONSTANT) {
        put!(file.code, "\"{}\",", STANDARD_NO_PAD.encode(chunk));
    }
}
