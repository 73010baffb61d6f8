//! Values as packed bytes.

use std::collections::BTreeMap;

use super::shapes::Shapes;
use crate::model::{Datum, Model, Table, View};

/// Values of one type side by side, with the strings and the list items that they point to.
#[derive(Default)]
pub struct Pool {
    pub count: usize,
    pub bytes: Vec<u8>,
    pub text: String,
    pub lists: BTreeMap<usize, Pool>,
}

impl Pool {
    /// Chunks must be equally long, so past the table's end the last row's bytes repeat.
    pub fn of_rows(model: &Model, table: &Table, shapes: &Shapes<'_>, first: usize, count: usize) -> Self {
        let encoder = Encoder { shapes };
        let mut pool = Self { count, ..Self::default() };
        let mut last = 0..0;
        for row in first..first + count {
            if row < table.row_count() {
                let start = pool.bytes.len();
                pool.string(model.row_name(table, row));
                let record = model.row(table, row);
                for field in record.fields {
                    encoder.value(&mut pool, record.get(field));
                }
                last = start..pool.bytes.len();
            } else {
                pool.bytes.extend_from_within(last.clone());
            }
        }
        pool
    }

    fn number(&mut self, number: u64, bytes: usize) {
        self.bytes.extend_from_slice(number.to_le_bytes().split_at(bytes).0);
    }

    fn range(&mut self, start: usize, len: usize) {
        self.number(start as u64 | (len as u64) << 32, 8);
    }

    fn string(&mut self, text: &str) {
        self.range(self.text.len(), text.len());
        self.text.push_str(text);
    }
}

struct Encoder<'a> {
    shapes: &'a Shapes<'a>,
}

impl Encoder<'_> {
    fn value(&self, pool: &mut Pool, datum: Datum<'_>) {
        let start = pool.bytes.len();
        match datum.view() {
            View::Bool(flag) => pool.bytes.push(flag as u8),
            View::Int(int, number) => pool.number(number as u64, int.bytes()),
            View::F32(number) => pool.number(number.to_bits() as u64, 4),
            View::F64(number) => pool.number(number.to_bits(), 8),
            View::Str(_, text) => pool.string(text),
            View::Text(text) => pool.string(text.text),
            View::Builtin(_, parts) => parts.iter().for_each(|part| pool.number(part.to_bits() as u64, 4)),
            View::Option(None) => pool.bytes.resize(start + self.shapes.size(datum.ty), 0),
            View::Option(Some(inner)) => {
                pool.bytes.push(1);
                self.value(pool, inner);
            }
            View::List(list) => self.list(pool, datum, list.iter().len(), list.iter()),
            View::Map(map) => self.list(pool, datum, map.iter().len(), map.iter().flat_map(|(key, item)| [key, item])),
            View::Struct(_, record) => record.iter().for_each(|field| self.value(pool, field)),
            View::Variant(id, index, record) if datum.model.enums[id].has_fields => {
                pool.number(index as u64, 4);
                record.iter().for_each(|field| self.value(pool, field));
                pool.bytes.resize(start + self.shapes.size(datum.ty), 0);
            }
            View::Variant(id, index, _) => {
                let bytes = self.shapes.repr(id).bytes();
                pool.number(datum.model.enums[id].variants[index].number as u64, bytes);
            }
            View::Ref(_, row) => pool.number(row as u64, 4),
        }
    }

    fn list<'a>(&self, pool: &mut Pool, list: Datum<'_>, len: usize, values: impl Iterator<Item = Datum<'a>>) {
        if len == 0 {
            return pool.range(0, 0);
        }
        let inner = pool.lists.entry(self.shapes.list_number(list.ty)).or_default();
        let start = inner.count;
        inner.count += len;
        values.for_each(|value| self.value(inner, value));
        pool.range(start, len);
    }
}
