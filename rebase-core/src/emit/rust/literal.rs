//! Values as Rust expressions.

use super::context::Context;
use super::names::Nameable;
use crate::emit::code::{Code, doc_lines, is_invisible, push, push_rust_literal, put, sequence};
use crate::lower::{Datum, Item, Record, TableId, View};

/// The items of an array of all rows, one to a line.
pub fn write_rows(code: &mut Code, context: Context<'_>, id: TableId) {
    let table = &context.data.tables[id];
    let row_type = &context.names.tables[&id].row;
    let idents = context.names.items[&Item::Table(id)].fields();
    for (row, name) in context.data.row_names(table).enumerate() {
        for line in table.rows.docs.get(&row).iter().flat_map(|doc| doc_lines(doc, is_invisible)) {
            put!(code, "// {line}");
        }
        code.line_with(|out| {
            out.push_str(row_type);
            out.push_str(" { name: ");
            push_rust_literal(out, name);
            for (ident, datum) in idents.iter().zip(context.data.row(table, row).iter()) {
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
    let Some((spelling, wrapper)) = context.wrapper(datum.shape()) else {
        return stored_value(out, context, datum);
    };
    out.push_str(spelling);
    out.push_str(wrapper.before_stored);
    stored_value(out, context, datum);
    out.push_str(wrapper.after_stored);
}

fn stored_value(out: &mut String, context: Context<'_>, datum: Datum<'_>) {
    match datum.view() {
        View::Bool(flag) => push(out, flag),
        View::Int(_, number) => push(out, number),
        View::F32(number) => float(out, "f32", number),
        View::F64(number) => float(out, "f64", number),
        View::Str(text) => push_rust_literal(out, text),
        View::Text(text) => push_rust_literal(out, text.text),
        View::Builtin(builtin, _) => {
            out.push_str(context.module.spell(Nameable::Builtin(builtin)));
            out.push(' ');
            sequence(out, "{  }", datum.members(), |out, (ident, part)| member(out, context, ident, part));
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
        View::Map(map) if context.wrapper(datum.shape()).is_some() => entries(out, context, map.iter()),
        View::Map(map) => {
            out.push_str(context.module.spell(Nameable::Map));
            out.push('(');
            entries(out, context, map.iter());
            out.push(')');
        }
        View::Struct(id, record) => {
            out.push_str(context.item_type(Item::Struct(id)));
            fields(out, context, context.names.items[&Item::Struct(id)].fields(), record);
        }
        View::Variant(id, index, record) => {
            let members = &context.names.items[&Item::Enum(id)].members;
            out.push_str(context.item_type(Item::Enum(id)));
            out.push_str("::");
            out.push_str(&members.variants[index]);
            if !record.fields.is_empty() {
                fields(out, context, &members.fields[index], record);
            }
        }
        View::Ref(id, row) => push(out, format_args!("{}({row})", context.item_type(Item::Table(id)))),
    }
}

fn entries<'a>(out: &mut String, context: Context<'_>, pairs: impl ExactSizeIterator<Item = (Datum<'a>, Datum<'a>)>) {
    out.push('&');
    sequence(out, "[]", pairs, |out, (key, item)| {
        out.push('(');
        value(out, context, key);
        out.push_str(", ");
        value(out, context, item);
        out.push(')');
    });
}

/// A float's `Debug` form is the shortest that reads back the same, and always has a point or an exponent.
fn float<T: Into<f64> + std::fmt::Debug + Copy>(out: &mut String, ty: &str, number: T) {
    match number.into() {
        f64::INFINITY => push(out, format_args!("{ty}::INFINITY")),
        f64::NEG_INFINITY => push(out, format_args!("{ty}::NEG_INFINITY")),
        _ => push(out, format_args!("{number:?}")),
    }
}
