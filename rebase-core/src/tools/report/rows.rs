//! A table's rows as JSON, column by column.

use std::collections::BTreeMap;

use serde_json::json;

use super::places::Places;
use crate::code::push;
use crate::diagnostic::Loc;
use crate::model::{Datum, Model, Origin, Table, Type, View};

/// JavaScript's numbers hold every integer up to this.
const LARGEST_EXACT: u128 = (1 << 53) - 1;

pub fn json(model: &Model, table: &Table, places: &mut Places<'_>, shows_places: bool) -> String {
    let mut out = String::from("{\"names\":");
    push_array(&mut out, model.row_names(table), push_string);
    out += ",\"columns\":";
    push_array(&mut out, &table.fields, |out, field| {
        push_array(out, 0..table.row_count(), |out, row| push_value(out, model.row(table, row).get(field)));
    });
    let mut origins = Origins { columns: vec![String::new(); table.fields.len()], ..Origins::default() };
    for row in 0..table.row_count() {
        origins.add_row(model, table, row, places, shows_places);
    }
    for column in &mut origins.columns {
        column.truncate(column.trim_end_matches(WRITTEN).len());
    }
    let Origins { columns, bases, overlaid, runs, .. } = origins;
    let rest = json!({
        "docs": table.rows.docs, "ids": table.rows.ids,
        "origins": columns, "bases": bases, "overlaid": overlaid, "places": runs,
    });
    out + "," + &rest.to_string()[1..]
}

const WRITTEN: char = 'w';

#[derive(Default)]
struct Origins {
    /// A letter for each row.
    columns: Vec<String>,
    bases: BTreeMap<usize, u32>,
    overlaid: BTreeMap<String, [usize; 2]>,
    /// A row, its file and its line, for each row that does not follow on the line after the last.
    runs: Vec<[usize; 3]>,
}

impl Origins {
    fn add_row(&mut self, model: &Model, table: &Table, row: usize, places: &mut Places<'_>, shows_places: bool) {
        let record = model.row(table, row);
        let mut in_input: Option<Loc> = None;
        for (column, field) in table.fields.iter().enumerate() {
            let letter = match record.origin(field) {
                Some(Origin::Default) => 'd',
                Some(Origin::Base(base)) => {
                    self.bases.insert(row, base);
                    'b'
                }
                Some(Origin::Written(loc)) if places.is_in_overlay(loc) => {
                    if shows_places {
                        self.overlaid.insert(format!("{row} {column}"), places.locate(loc));
                    }
                    'o'
                }
                Some(Origin::Written(loc)) => {
                    in_input.get_or_insert(loc);
                    WRITTEN
                }
                None => WRITTEN,
            };
            self.columns[column].push(letter);
        }
        if shows_places {
            // A patched row has its name's place in the overlay.
            let named = model.store.loc(table.rows.names[row]);
            let [file, line] = places.locate(in_input.filter(|_| places.is_in_overlay(named)).unwrap_or(named));
            if self.runs.last().is_none_or(|last| last[1] != file || last[2] + (row - last[0]) != line) {
                self.runs.push([row, file, line]);
            }
        }
    }
}

fn push_value(out: &mut String, datum: Datum<'_>) {
    match datum.view() {
        View::Bool(flag) => push(out, flag),
        View::Int(_, millis) if matches!(datum.ty, Type::Time(_)) => {
            push(out, format_args!("[{millis},{}]", json!(datum.key_text())))
        }
        View::Int(_, number) if number.unsigned_abs() > LARGEST_EXACT => push(out, format_args!("\"{number}\"")),
        View::Int(_, number) => push(out, number),
        View::F32(number) if number.is_finite() => push_float(out, format!("{number:?}")),
        View::F64(number) if number.is_finite() => push_float(out, format!("{number:?}")),
        View::F32(_) | View::F64(_) => push_string(out, &datum.key_text()),
        View::Str(text) => push_string(out, text),
        View::Text(text) => push_string(out, text.text),
        View::Builtin(..) => push_array(out, datum.members(), |out, (_, member)| push_value(out, member)),
        View::Option(None) => out.push_str("null"),
        View::Option(Some(inner)) => push_value(out, inner),
        View::List(list) => push_array(out, list.iter(), push_value),
        View::Map(map) => push_array(out, map.iter(), |out, (key, item)| push_array(out, [key, item], push_value)),
        View::Struct(_, record) => push_array(out, record.iter(), push_value),
        View::Variant(_, position, record) if record.fields.is_empty() => push(out, position),
        View::Variant(_, position, record) => {
            push(out, format_args!("[{position},"));
            push_array(out, record.iter(), push_value);
            out.push(']');
        }
        View::Ref(_, row) => push(out, row),
    }
}

fn push_float(out: &mut String, text: String) {
    out.push_str(text.strip_suffix(".0").unwrap_or(&text));
}

fn push_string(out: &mut String, text: &str) {
    push(out, json!(text));
}

fn push_array<T>(out: &mut String, items: impl IntoIterator<Item = T>, mut push_item: impl FnMut(&mut String, T)) {
    out.push('[');
    for (position, item) in items.into_iter().enumerate() {
        if position > 0 {
            out.push(',');
        }
        push_item(out, item);
    }
    out.push(']');
}
