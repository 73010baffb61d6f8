//! Checks that no two rows share a unique key.

use super::rows::Drafts;
use super::schema::Schema;
use crate::diagnostic::{Sink, error, quoted};
use crate::model::{IndexKind, KeyPath, KeyedRow, KeyedRows, Model, Table};

pub fn check(model: &Model, schema: &Schema<'_>, drafts: &Drafts<'_>, sink: &mut Sink) {
    for (id, table) in model.tables.iter() {
        for index in table.indexes.iter().filter(|index| index.kind == IndexKind::Unique) {
            let Some(paths) = model.key_paths(table, index) else { continue };
            let slot = index.keys[0][0];
            let locate = |entry: KeyedRow| drafts[id].locate(entry.row as usize, &schema.tables[id].record, slot);
            for group in KeyedRows::of(model, table, &paths).groups() {
                let first = group[0];
                for &other in &group[1..] {
                    let message = clash_message(model, table, &paths, first, other);
                    sink.push(error(locate(other), message).clashing_with(locate(first)));
                }
            }
        }
    }
}

fn clash_message(model: &Model, table: &Table, paths: &[KeyPath<'_>], first: KeyedRow, second: KeyedRow) -> String {
    let record = model.row(table, second.row as usize);
    let mut key = Vec::new();
    for path in paths {
        let text = path.value(record, second.item as usize).map(|value| value.key_text()).unwrap_or_default();
        key.push(format!("{} {}", quoted(&path.name()), quoted(&text)));
    }
    let first = quoted(model.row_name(table, first.row as usize));
    let second = quoted(model.row_name(table, second.row as usize));
    format!("{first} and {second} both have {}, which must be unique", key.join(" and "))
}
