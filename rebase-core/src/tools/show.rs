//! Tables and resolved rows, for people to read.

use super::ron_text::value_text;
use crate::diagnostic::{closest, quoted};
use crate::emit::code::{push, push_rust_literal};
use crate::model::{Model, Only, Table};
use crate::{Dataset, Side};

/// Lists the tables, or prints the rows of one as RON.
pub fn show(dataset: &Dataset, side: Side, table: Option<&str>, row: Option<&str>) -> Result<String, String> {
    let model = &dataset.model.for_side(side);
    let Some(table) = table else { return Ok(model.tables.values().map(summary).collect()) };
    let table = find_table(model, table)?;
    match row {
        Some(name) => Ok(row_text(model, table, find_row(model, table, name)?)),
        None => Ok((0..table.row_count()).map(|row| row_text(model, table, row)).collect()),
    }
}

fn summary(table: &Table) -> String {
    let rows = counted(table.row_count(), "row");
    let fields = counted(table.fields.len(), "field");
    let only = match table.only {
        Only::Both => String::new(),
        Only::Server | Only::Client => format!(", only for {}", table.only.name()),
    };
    format!("{}: {rows}, {fields}{only}\n", table.named.qualified())
}

pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn row_text(model: &Model, table: &Table, row: usize) -> String {
    let mut out = String::new();
    push_rust_literal(&mut out, model.row_name(table, row));
    out += ": (\n";
    let record = model.row(table, row);
    for field in record.fields {
        push(&mut out, format_args!("    {}: {},\n", field.name, value_text(record.get(field))));
    }
    out + "),\n"
}

/// By its qualified name, or by an end of it that no other table has.
fn find_table<'a>(model: &'a Model, name: &str) -> Result<&'a Table, String> {
    let tables = model.tables.values();
    if let Some(table) = tables.clone().find(|table| table.named.qualified() == name) {
        return Ok(table);
    }
    let ending = format!("::{name}");
    let candidates: Vec<&Table> = tables.clone().filter(|table| table.named.qualified().ends_with(&ending)).collect();
    match candidates.as_slice() {
        [table] => Ok(table),
        [] => Err(unknown("there is no table", name, tables.map(|table| table.named.name.as_str()))),
        several => {
            let names: Vec<String> = several.iter().map(|table| quoted(&table.named.qualified())).collect();
            Err(format!("{} could be {}", quoted(name), names.join(" or ")))
        }
    }
}

fn find_row(model: &Model, table: &Table, name: &str) -> Result<usize, String> {
    let is_wanted = |other: &str| if table.ignore_case { other.eq_ignore_ascii_case(name) } else { other == name };
    match model.row_names(table).position(is_wanted) {
        Some(row) => Ok(row),
        None => Err(unknown(&format!("{} has no row", quoted(&table.named.name)), name, model.row_names(table))),
    }
}

fn unknown<'a>(message: &str, name: &str, known: impl Iterator<Item = &'a str>) -> String {
    let suggestion = closest(name, known).map(|meant| format!("; did you mean {}?", quoted(meant)));
    format!("{message} {}{}", quoted(name), suggestion.unwrap_or_default())
}
