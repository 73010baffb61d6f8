//! Checks that no two rows share a unique key.

use super::rows::Drafts;
use super::schema::Schema;
use crate::diagnostic::{Sink, error, quoted};
use crate::model::{IndexKind, KeyedRows, Model};

pub fn check(model: &Model, schema: &Schema<'_>, drafts: &Drafts<'_>, sink: &mut Sink) {
    for (id, table) in model.tables.iter() {
        for index in table.indexes.iter().filter(|index| index.kind == IndexKind::Unique) {
            let fields = table.key_fields(index);
            let locate = |row: u32| drafts[id].locate(row as usize, &schema.tables[id].record, index.slots[0]);
            for rows in KeyedRows::of(model, table, index).groups() {
                for row in &rows[1..] {
                    let record = model.row(table, *row as usize);
                    let key: Vec<String> = fields
                        .iter()
                        .map(|field| format!("{} {}", quoted(&field.name), quoted(&record.get(field).key_text())))
                        .collect();
                    let [first, second] = [rows[0], *row].map(|row| quoted(model.row_name(table, row as usize)));
                    let message = format!("{first} and {second} both have {}, which must be unique", key.join(" and "));
                    sink.push(error(locate(*row), message).clashing_with(locate(rows[0])));
                }
            }
        }
    }
}
