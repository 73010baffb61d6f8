//! The resolved rows as JSON, one to a line.

mod files;

use super::code::{push, push_quoted, sequence};
use super::{Backend, GeneratedFile, Job, Plan, Role};
use crate::lower::{Datum, Lowered, Native, Record, Table, View};
use crate::{Side, Target};

pub const BACKEND: Backend =
    Backend { default_side: Side::All, ownership: files::OWNERSHIP, plan: |_, _, _| Box::new(Json) };

/// Names are written as they are, so there is nothing to plan.
struct Json;

impl Plan for Json {
    fn emit(&self, job: Job<'_>) -> Vec<GeneratedFile> {
        let contents = document(job.data);
        vec![GeneratedFile {
            target: Target::Json,
            role: Role::Data,
            path: "rebase.json".to_owned(),
            contents: contents.into(),
        }]
    }
}

fn document(data: &Lowered) -> String {
    let mut out = String::from("{");
    for (position, table) in data.tables.values().enumerate() {
        out += if position == 0 { "\n  " } else { ",\n  " };
        key(&mut out, &table.named.qualified());
        rows(&mut out, data, table);
    }
    out + "\n}\n"
}

fn rows(out: &mut String, data: &Lowered, table: &Table) {
    out.push('[');
    for (row, name) in data.row_names(table).enumerate() {
        out.push_str(if row == 0 { "\n    " } else { ",\n    " });
        out.push_str("{\"name\": ");
        push_quoted(out, name);
        let record = data.row(table, row);
        for field in record.fields {
            out.push_str(", ");
            member(out, &field.name, record.get(field));
        }
        out.push('}');
    }
    out.push_str(if table.row_count() == 0 { "]" } else { "\n  ]" });
}

pub fn text(datum: Datum<'_>) -> String {
    let mut out = String::new();
    value(&mut out, datum);
    out
}

fn value(out: &mut String, datum: Datum<'_>) {
    match datum.view() {
        View::Bool(flag) => push(out, flag),
        View::Int(_, number) => push(out, number),
        View::F32(number) => float(out, number.is_finite(), number),
        View::F64(number) => float(out, number.is_finite(), number),
        View::Str(text) => push_quoted(out, text),
        View::Text(text) => push_quoted(out, text.text),
        View::Builtin(..) => sequence(out, "{}", datum.members(), |out, (name, part)| member(out, name, part)),
        View::Option(None) => out.push_str("null"),
        View::Option(Some(inner)) => value(out, inner),
        View::List(list) => sequence(out, "[]", list.iter(), value),
        View::Map(map) if datum.shape().native() == Some(Native::Curve) => {
            sequence(out, "[]", map.iter(), |out, (x, y)| sequence(out, "[]", [x, y].into_iter(), value));
        }
        View::Map(map) => sequence(out, "{}", map.iter(), |out, (key, item)| member(out, &key.key_text(), item)),
        View::Struct(_, record) => object(out, record),
        View::Variant(_, _, record) if !record.fields.is_empty() => {
            out.push('{');
            key(out, &datum.key_text());
            object(out, record);
            out.push('}');
        }
        View::Variant(..) | View::Ref(..) => push_quoted(out, &datum.key_text()),
    }
}

fn object(out: &mut String, record: Record<'_>) {
    sequence(out, "{}", record.fields.iter(), |out, field| member(out, &field.name, record.get(field)));
}

fn member(out: &mut String, name: &str, datum: Datum<'_>) {
    key(out, name);
    value(out, datum);
}

fn key(out: &mut String, name: &str) {
    push_quoted(out, name);
    out.push_str(": ");
}

/// A float's `Debug` form is the shortest that reads back the same. JSON has no infinity, so that is a string.
fn float(out: &mut String, is_finite: bool, number: impl std::fmt::Debug) {
    let quote = if is_finite { "" } else { "\"" };
    push(out, format_args!("{quote}{number:?}{quote}"));
}
