//! Checks that no two rows share a unique key.

use super::rows::Drafts;
use super::schema::Schema;
use crate::diagnostic::{Sink, error, quoted};
use crate::model::{Index, IndexKind, KeyedRows, Model, Table};

pub fn check(model: &Model, schema: &Schema<'_>, drafts: &Drafts<'_>, sink: &mut Sink) {
    for (id, table) in model.tables.iter() {
        for index in table.indexes.iter().filter(|index| index.kind == IndexKind::Unique) {
            let locate = |row: u32| drafts[id].locate(row as usize, &schema.tables[id].record, index.slots[0]);
            for rows in KeyedRows::of(model, table, index).groups() {
                let first = rows[0];
                for &row in &rows[1..] {
                    let message = clash_message(model, table, index, first as usize, row as usize);
                    sink.push(error(locate(row), message).clashing_with(locate(first)));
                }
            }
        }
    }
}

fn clash_message(model: &Model, table: &Table, index: &Index, first: usize, second: usize) -> String {
    let record = model.row(table, second);
    let mut key = Vec::new();
    for field in table.key_fields(index) {
        key.push(format!("{} {}", quoted(&field.name), quoted(&record.get(field).key_text())));
    }
    let first = quoted(model.row_name(table, first));
    let second = quoted(model.row_name(table, second));
    format!("{first} and {second} both have {}, which must be unique", key.join(" and "))
}
