//! How a `ReBase.Live.ValueReader` is told which values a type can hold.

use crate::emit::csharp::file::CsFile;
use crate::emit::csharp::reader::Dialect;
use crate::emit::csharp::syntax::{int_name, qualified};
use crate::lower::{Item, Native, Shape, Storage};
use crate::syntax::time::{DATES, DURATIONS};

pub const CHECKED: Dialect = Dialect {
    reader: "global::ReBase.Live.ValueReader",
    zero: "reader.Number(0)",
    unknown_variant: "throw reader.UnknownVariant()",
    read_checked,
};

fn read_checked(file: &CsFile<'_>, shape: Shape<'_>, reader: &str) -> Option<String> {
    let time = |range: std::ops::RangeInclusive<i64>| format!("{reader}.Signed({}, {})", range.start(), range.end());
    let ty = file.stored_type(shape);
    Some(match (shape.native(), shape.storage()) {
        (Some(Native::Duration), _) => time(DURATIONS),
        (Some(Native::DateTime), _) => time(DATES),
        (Some(Native::Curve), _) => format!("{reader}.CurveKeys()"),
        (_, Storage::Integer(int)) if int.is_signed() => format!("({ty}){reader}.Signed({ty}.MinValue, {ty}.MaxValue)"),
        (_, Storage::Integer(_)) => format!("({ty}){reader}.Number({ty}.MaxValue)"),
        (_, Storage::PlainEnum(id)) => {
            let names = &file.names.items[&Item::Enum(id)];
            let extensions = qualified(&names.namespace, &names.extensions);
            let number = format!("{reader}.Number({}.MaxValue)", int_name(file.data.enums[id].repr()));
            format!("{reader}.Variant(({ty}){number}, variant => {extensions}.ToText(variant))")
        }
        (_, Storage::Row(table)) => format!("{reader}.Row<{ty}>({})", file.names.pack_positions[&table]),
        // The reader checks these without being told anything.
        (
            _,
            Storage::Bool
            | Storage::F32
            | Storage::F64
            | Storage::String
            | Storage::Optional(_)
            | Storage::List(_)
            | Storage::Map(..)
            | Storage::Builtin(_)
            | Storage::Struct(_)
            | Storage::Variant(_),
        ) => return None,
    })
}
