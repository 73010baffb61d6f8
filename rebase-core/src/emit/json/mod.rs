//! The resolved rows as JSON, one to a line.

mod files;

use super::code::{push, push_quoted, sequence};
use super::{Backend, GeneratedFile, Job, Plan, Role};
use crate::lower::{Datum, Lowered, Record, View};
use crate::{Side, Target};

pub const BACKEND: Backend = Backend {
    target: Target::Json,
    default_side: Side::All,
    ownership: files::OWNERSHIP,
    plan: |_, _, _| Box::new(Json),
};

/// Names are written as they are, so there is nothing to plan.
struct Json;

impl Plan for Json {
    fn emit(&self, job: Job<'_>) -> Vec<GeneratedFile> {
        emit(job.data)
    }
}

fn emit(data: &Lowered) -> Vec<GeneratedFile> {
    let mut out = String::from("{");
    for (position, table) in data.tables.values().enumerate() {
        out += if position == 0 { "\n  " } else { ",\n  " };
        push_quoted(&mut out, &table.named.qualified());
        out += ": [";
        for (row, name) in data.row_names(table).enumerate() {
            out += if row == 0 { "\n    {\"name\": " } else { ",\n    {\"name\": " };
            push_quoted(&mut out, name);
            let record = data.row(table, row);
            for field in record.fields {
                out += ", ";
                member(&mut out, &field.name, |out| value(out, record.get(field)));
            }
            out.push('}');
        }
        out += if table.row_count() == 0 { "]" } else { "\n  ]" };
    }
    out += "\n}\n";
    vec![GeneratedFile { target: Target::Json, role: Role::Data, path: "rebase.json".to_owned(), contents: out }]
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
        View::Str(_, text) => push_quoted(out, text),
        View::Text(text) => push_quoted(out, text.text),
        View::Builtin(builtin, parts) => sequence(out, "{}", builtin.parts().iter().zip(parts), |out, (name, part)| {
            member(out, name, |out| float(out, part.is_finite(), part));
        }),
        View::Option(None) => out.push_str("null"),
        View::Option(Some(inner)) => value(out, inner),
        View::List(list) => sequence(out, "[]", list.iter(), value),
        View::Map(map) => {
            sequence(out, "{}", map.iter(), |out, (key, item)| member(out, &key.key_text(), |out| value(out, item)))
        }
        View::Struct(_, record) => object(out, record),
        View::Variant(_, _, record) if !record.fields.is_empty() => {
            sequence(out, "{}", [record].into_iter(), |out, record| {
                member(out, &datum.key_text(), |out| object(out, record))
            });
        }
        View::Variant(..) | View::Ref(..) => push_quoted(out, &datum.key_text()),
    }
}

fn object(out: &mut String, record: Record<'_>) {
    sequence(out, "{}", record.fields.iter(), |out, field| {
        member(out, &field.name, |out| value(out, record.get(field)))
    });
}

fn member(out: &mut String, name: &str, write: impl FnOnce(&mut String)) {
    push_quoted(out, name);
    out.push_str(": ");
    write(out);
}

fn float(out: &mut String, is_finite: bool, number: impl std::fmt::Debug) {
    let quote = if is_finite { "" } else { "\"" };
    push(out, format_args!("{quote}{number:?}{quote}"));
}
