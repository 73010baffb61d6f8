//! Tables and resolved rows, for people to read.

use crate::diagnostic::{closest, quoted};
use crate::emit::code::{push, push_rust_literal, sequence};
use crate::model::{Datum, Model, Only, Record, Table, View};
use crate::{Dataset, Side};

/// Lists the tables, or prints the rows of one as RON.
pub fn show(dataset: &Dataset, side: Side, table: Option<&str>, row: Option<&str>) -> Result<String, String> {
    let model = &dataset.model.for_side(side);
    let Some(table) = table else { return Ok(model.tables.values().map(summary).collect()) };
    let table = find_table(model, table)?;
    let is_wanted =
        |name: &str| row.is_none_or(|row| name == row || (table.ignore_case && name.eq_ignore_ascii_case(row)));
    let mut out = String::new();
    for (position, name) in model.row_names(table).enumerate().filter(|(_, name)| is_wanted(name)) {
        push_rust_literal(&mut out, name);
        out += ": (\n";
        let record = model.row(table, position);
        for field in record.fields {
            push(&mut out, format_args!("    {}: {},\n", field.name, value_text(record.get(field))));
        }
        out += "),\n";
    }
    match row {
        Some(row) if out.is_empty() => {
            Err(unknown(&format!("{} has no row", quoted(&table.named.name)), row, model.row_names(table)))
        }
        _ => Ok(out),
    }
}

fn summary(table: &Table) -> String {
    let only = if table.only == Only::Both { String::new() } else { format!(", only for {}", table.only.name()) };
    format!(
        "{}: {}, {}{only}\n",
        table.named.qualified(),
        counted(table.row_count(), "row"),
        counted(table.fields.len(), "field")
    )
}

pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn find_table<'a>(model: &'a Model, name: &str) -> Result<&'a Table, String> {
    if let Some(table) = model.tables.values().find(|table| table.named.qualified() == name) {
        return Ok(table);
    }
    let matches: Vec<&Table> =
        model.tables.values().filter(|table| table.named.qualified().ends_with(&format!("::{name}"))).collect();
    match matches.as_slice() {
        [table] => Ok(table),
        [] => Err(unknown("there is no table", name, model.tables.values().map(|table| table.named.name.as_str()))),
        _ => Err(format!(
            "{} could be {}",
            quoted(name),
            matches.iter().map(|table| quoted(&table.named.qualified())).collect::<Vec<_>>().join(" or ")
        )),
    }
}

fn unknown<'a>(message: &str, name: &str, known: impl Iterator<Item = &'a str>) -> String {
    let suggestion = closest(name, known).map(|meant| format!("; did you mean {}?", quoted(meant)));
    format!("{message} {}{}", quoted(name), suggestion.unwrap_or_default())
}

/// A value on one line, as RON.
pub fn value_text(datum: Datum<'_>) -> String {
    let mut out = String::new();
    value(&mut out, datum);
    out
}

fn value(out: &mut String, datum: Datum<'_>) {
    match datum.view() {
        View::Bool(flag) => push(out, flag),
        View::Int(_, number) => push(out, number),
        View::F32(number) => push(out, format_args!("{number:?}")),
        View::F64(number) => push(out, format_args!("{number:?}")),
        View::Str(_, text) => push_rust_literal(out, text),
        View::Text(text) if text.namespace.or(text.key).is_none() && !text.invariant => {
            push_rust_literal(out, text.text)
        }
        View::Text(text) => {
            let parts = [("text", Some(text.text)), ("namespace", text.namespace), ("key", text.key)];
            let written = parts.into_iter().filter_map(|(key, part)| Some(format!("{key}: {:?}", part?)));
            sequence(out, "()", written.chain(text.invariant.then(|| "invariant: true".to_owned())), push);
        }
        View::Builtin(_, parts) => sequence(out, "()", parts.iter(), |out, part| push(out, format_args!("{part:?}"))),
        View::Option(None) => out.push_str("None"),
        View::Option(Some(inner)) if matches!(inner.view(), View::Variant(..)) && inner.key_text() == "None" => {
            out.push_str("Some(None)")
        }
        View::Option(Some(inner)) => value(out, inner),
        View::List(list) => sequence(out, "[]", list.iter(), value),
        View::Map(map) => sequence(out, "{}", map.iter(), |out, (key, item)| {
            push(out, format_args!("{}: {}", value_text(key), value_text(item)))
        }),
        View::Struct(_, record) => out.push_str(&record_text(record)),
        View::Variant(_, _, record) => {
            let name = datum.key_text();
            if is_word(&name) && (name != "Some" || !record.fields.is_empty()) {
                out.push_str(&name)
            } else {
                push_rust_literal(out, &name)
            }
            if !record.fields.is_empty() {
                let fields = record_text(record);
                out.push_str(&if fields.starts_with('(') { fields } else { format!("({fields})") });
            }
        }
        View::Ref(..) => push_rust_literal(out, &datum.key_text()),
    }
}

pub fn record_text(record: Record<'_>) -> String {
    let are_words = record.fields.iter().all(|field| is_word(&field.name));
    let mut out = String::new();
    sequence(&mut out, if are_words { "()" } else { "{}" }, record.fields.iter(), |out, field| {
        if are_words {
            out.push_str(&field.name)
        } else {
            push_rust_literal(out, &field.name)
        }
        out.push_str(": ");
        value(out, record.get(field));
    });
    out
}

/// Whether RON takes it without quotes.
pub fn is_word(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_alphabetic())
        && text.chars().all(|character| character.is_ascii_alphanumeric() || character == '_')
}
