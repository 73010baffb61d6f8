//! Values as C# expressions.

use super::TABLES;
use super::file::CsFile;
use crate::emit::code::{push, sequence};
use crate::model::{Datum, Item, Record, TableId, View};

/// ASCII, so that no compiler's idea of the file's encoding matters.
pub fn string(text: &str) -> String {
    let mut out = String::from('"');
    for unit in text.encode_utf16() {
        match u8::try_from(unit) {
            Ok(b'\n') => out.push_str("\\n"),
            Ok(byte @ (b'"' | b'\\')) => out.extend(['\\', byte.into()]),
            Ok(byte @ b' '..=b'~') => out.push(byte.into()),
            _ => push(&mut out, format_args!("\\u{unit:04x}")),
        }
    }
    out + "\""
}

/// The class that holds a table's rows while they may still be blank.
pub fn loader(file: &CsFile<'_>, table: TableId) -> String {
    format!("{}._Loader", file.full_name(Item::Table(table)))
}

pub fn arguments(out: &mut String, file: &CsFile<'_>, record: Record<'_>) {
    sequence(out, "()", record.iter(), |out, field| value(out, file, field));
}

pub fn value(out: &mut String, file: &CsFile<'_>, datum: Datum<'_>) {
    match datum.view() {
        View::Bool(flag) => push(out, flag),
        View::Int(_, number) => push(out, number),
        View::F32(number) => single(out, number),
        View::F64(number) => real(out, "double", number, format!("{number:?}")),
        View::Str(_, text) => out.push_str(&string(text)),
        View::Text(text) => out.push_str(&string(text.text)),
        View::Builtin(_, parts) => {
            push(out, format_args!("new {}", file.type_of(datum.ty)));
            sequence(out, "()", parts.iter(), |out, part| single(out, *part));
        }
        View::Option(None) => out.push_str("null"),
        View::Option(Some(inner)) => value(out, file, inner),
        View::List(list) if list.iter().len() == 0 => {
            push(out, format_args!("{TABLES}.Empty<{}>()", file.type_of(list.ty)))
        }
        View::List(list) => {
            push(out, format_args!("{TABLES}.List(new {}[] ", file.type_of(list.ty)));
            sequence(out, "{  }", list.iter(), |out, item| value(out, file, item));
            out.push(')');
        }
        View::Map(map) => {
            push(
                out,
                format_args!("{TABLES}.Map(new Dictionary<{}, {}> ", file.type_of(map.key), file.type_of(map.ty)),
            );
            sequence(out, "{  }", map.iter(), |out, (key, item)| {
                sequence(out, "{  }", [key, item].into_iter(), |out, part| value(out, file, part))
            });
            out.push(')');
        }
        View::Struct(_, record) => {
            push(out, format_args!("new {}", file.type_of(datum.ty)));
            arguments(out, file, record);
        }
        View::Variant(id, index, record) if datum.model.enums[id].has_fields => {
            push(
                out,
                format_args!("new {}.{}", file.type_of(datum.ty), file.names.items[&Item::Enum(id)].classes[index]),
            );
            arguments(out, file, record);
        }
        View::Variant(id, index, _) => push(
            out,
            format_args!(
                "{}.{}",
                file.full_name(Item::Enum(id)),
                file.names.items[&Item::Enum(id)].members.variants[index]
            ),
        ),
        View::Ref(table, row) => push(out, format_args!("{}.Rows[{row}]", loader(file, table))),
    }
}

fn single(out: &mut String, number: f32) {
    // Some compilers read a float by way of a double, which can round the shortest digits the other way.
    let shortest =
        Some(format!("{number:?}")).filter(|text| text.parse::<f64>().is_ok_and(|wide| wide as f32 == number));
    real(out, "float", number.into(), shortest.unwrap_or_else(|| format!("{:?}", f64::from(number))) + "f");
}

fn real(out: &mut String, ty: &str, number: f64, digits: String) {
    match number {
        f64::INFINITY => push(out, format_args!("{ty}.PositiveInfinity")),
        f64::NEG_INFINITY => push(out, format_args!("{ty}.NegativeInfinity")),
        _ if number == 0.0 && number.is_sign_negative() => push(out, format_args!("{TABLES}.NegativeZero")),
        _ => out.push_str(&digits),
    }
}
