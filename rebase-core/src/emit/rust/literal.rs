//! Values as Rust expressions.

use super::Context;
use super::names::Nameable;
use crate::emit::code::{Code, doc_lines, is_invisible, push, push_rust_literal, put, sequence};
use crate::model::{Datum, Item, Record, TableId, View};

/// The items of an array of all rows, one to a line.
pub fn write_rows(code: &mut Code, context: Context<'_>, id: TableId) {
    let table = &context.model.tables[id];
    let (row_type, idents) = (&context.names.tables[&id].row, &context.names.items[&Item::Table(id)].members.fields[0]);
    for (row, name) in context.model.row_names(table).enumerate() {
        for line in table.rows.docs.get(&row).iter().flat_map(|doc| doc_lines(doc, is_invisible)) {
            put!(code, "// {line}");
        }
        code.line_with(|out| {
            out.push_str(row_type);
            out.push_str(" { name: ");
            push_rust_literal(out, name);
            for (ident, datum) in idents.iter().zip(context.model.row(table, row).iter()) {
                out.push_str(", ");
                member(out, context, ident, datum);
            }
            out.push_str(" },");
        });
    }
}

fn member(out: &mut String, context: Context<'_>, ident: &str, datum: Datum<'_>) {
    out.push_str(ident);
    out.push_str(": ");
    value(out, context, datum);
}

fn fields(out: &mut String, context: Context<'_>, idents: &[String], record: Record<'_>) {
    out.push(' ');
    sequence(out, "{  }", idents.iter().zip(record.iter()), |out, (ident, datum)| member(out, context, ident, datum));
}

fn value(out: &mut String, context: Context<'_>, datum: Datum<'_>) {
    out.push_str(Nameable::of(datum.ty).map_or("", |nameable| context.module.spell(nameable)));
    match datum.view() {
        View::Bool(flag) => push(out, flag),
        View::Int(_, number) => push(out, number),
        View::F32(number) => float(out, "f32", number),
        View::F64(number) => float(out, "f64", number),
        View::Str(_, text) => push_rust_literal(out, text),
        View::Text(text) => push_rust_literal(out, text.text),
        View::Builtin(builtin, parts) => {
            out.push(' ');
            sequence(out, "{  }", builtin.parts().iter().zip(parts), |out, (name, part)| {
                out.push_str(name);
                out.push_str(": ");
                float(out, "f32", *part);
            });
        }
        View::Option(None) => out.push_str("None"),
        View::Option(Some(inner)) => {
            out.push_str("Some(");
            value(out, context, inner);
            out.push(')');
        }
        View::List(list) => {
            out.push('&');
            sequence(out, "[]", list.iter(), |out, item| value(out, context, item));
        }
        View::Map(map) => {
            out.push_str("(&");
            sequence(out, "[]", map.iter(), |out, (key, item)| {
                sequence(out, "()", [key, item].into_iter(), |out, part| value(out, context, part))
            });
            out.push(')');
        }
        View::Struct(id, record) => {
            fields(out, context, &context.names.items[&Item::Struct(id)].members.fields[0], record)
        }
        View::Variant(id, index, record) => {
            let members = &context.names.items[&Item::Enum(id)].members;
            out.push_str("::");
            out.push_str(&members.variants[index]);
            if !record.fields.is_empty() {
                fields(out, context, &members.fields[index], record);
            }
        }
        View::Ref(_, row) => push(out, format_args!("({row})")),
    }
}

fn float<T: Into<f64> + std::fmt::Debug + Copy>(out: &mut String, ty: &str, number: T) {
    match number.into() {
        f64::INFINITY => push(out, format_args!("{ty}::INFINITY")),
        f64::NEG_INFINITY => push(out, format_args!("{ty}::NEG_INFINITY")),
        _ => push(out, format_args!("{number:?}")),
    }
}

/// A static of little-endian numbers. As one byte string it costs the compiler next to nothing.
pub fn write_numbers(code: &mut Code, name: &str, width: usize, numbers: impl Iterator<Item = u32>) {
    let mut bytes = Vec::new();
    numbers.for_each(|number| bytes.extend_from_slice(&number.to_le_bytes()[..width]));
    write_bytes(code, name, &bytes);
}

pub fn write_bytes(code: &mut Code, name: &str, bytes: &[u8]) {
    code.line_with(|out| {
        push(out, format_args!("static {name}: [u8; {}] = *", bytes.len()));
        push_bytes(out, bytes);
        out.push(';');
    });
}

pub fn push_bytes(out: &mut String, bytes: &[u8]) {
    const PER_LINE: usize = 256;
    const HEX: &[u8; 16] = b"0123456789abcdef";
    let mut text = vec![0; 4 * bytes.len() + 2 * bytes.len() / PER_LINE];
    let (out_bytes, mut end, mut at) = (text.as_mut_slice(), 0, 0);
    // Plain indexing, because the macro runs this unoptimised over megabytes.
    while at < bytes.len() {
        let byte = bytes[at];
        at += 1;
        // A line that is continued loses its leading spaces.
        if matches!(byte, b'#'..=b'[' | b']'..=b'~') || (byte == b' ' && at % PER_LINE != 1) {
            out_bytes[end] = byte;
            end += 1;
        } else if byte == 0 {
            (out_bytes[end], out_bytes[end + 1]) = (b'\\', b'0');
            end += 2;
        } else {
            (out_bytes[end], out_bytes[end + 1]) = (b'\\', b'x');
            (out_bytes[end + 2], out_bytes[end + 3]) = (HEX[byte as usize >> 4], HEX[byte as usize & 15]);
            end += 4;
        }
        if at % PER_LINE == 0 && at < bytes.len() {
            (out_bytes[end], out_bytes[end + 1]) = (b'\\', b'\n');
            end += 2;
        }
    }
    out.push_str("b\"");
    out.push_str(str::from_utf8(&text[..end]).unwrap_or_default());
    out.push('"');
}
