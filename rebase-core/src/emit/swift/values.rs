//! The Swift type of each shape. Each type reads itself, as a `ReBaseReadable`.

use super::file::SwiftFile;
use crate::lower::{Item, Native, Shape, Storage};

pub fn type_of(file: &SwiftFile<'_>, shape: Shape<'_>) -> String {
    match (shape.native(), shape.storage()) {
        (Some(Native::Duration), _) => "Duration".to_owned(),
        (Some(Native::DateTime), _) => "Date".to_owned(),
        (Some(Native::Curve), _) => "ReBase.Curve".to_owned(),
        (_, Storage::Bool) => "Bool".to_owned(),
        (_, Storage::Integer(int)) => format!("{}Int{}", if int.is_signed() { "" } else { "U" }, 8 * int.bytes()),
        (_, Storage::F32) => "Float".to_owned(),
        (_, Storage::F64) => "Double".to_owned(),
        (_, Storage::String) => "String".to_owned(),
        (_, Storage::Optional(inner)) => type_of(file, inner) + "?",
        (_, Storage::List(item)) => format!("[{}]", type_of(file, item)),
        // A dictionary would merge keys whose accents are composed differently.
        (_, Storage::Map(key, value)) if key.storage() == Storage::String => {
            format!("ReBase.TextMap<{}>", type_of(file, value))
        }
        (_, Storage::Map(key, value)) => format!("[{}: {}]", type_of(file, key), type_of(file, value)),
        (_, Storage::Builtin(builtin)) => format!("ReBase.{}", builtin.name()),
        (_, Storage::Struct(id)) => file.item(Item::Struct(id)),
        (_, Storage::PlainEnum(id) | Storage::Variant(id)) => file.item(Item::Enum(id)),
        (_, Storage::Row(id)) => file.item(Item::Table(id)),
    }
}
