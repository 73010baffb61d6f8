//! Values as packed bytes.

use std::collections::BTreeMap;

use super::raw_types::{HANDLE_BYTES, RANGE_BYTES, RawTypes, VARIANT_BYTES};
use crate::lower::{Datum, Lowered, Record, Table, View};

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
    pub fn of_rows(data: &Lowered, table: &Table, types: &RawTypes<'_>, first: usize, count: usize) -> Self {
        let encoder = Encoder { data, types };
        let mut pool = Self { count, ..Self::default() };
        let mut last = 0..0;
        for row in first..first + count {
            if row < table.row_count() {
                let start = pool.bytes.len();
                pool.string(data.row_name(table, row));
                encoder.fields(&mut pool, data.row(table, row));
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
        self.number(start as u64 | (len as u64) << 32, RANGE_BYTES);
    }

    fn string(&mut self, text: &str) {
        self.range(self.text.len(), text.len());
        self.text.push_str(text);
    }
}

struct Encoder<'a> {
    data: &'a Lowered,
    types: &'a RawTypes<'a>,
}

impl Encoder<'_> {
    fn value(&self, pool: &mut Pool, datum: Datum<'_>) {
        let start = pool.bytes.len();
        match datum.view() {
            View::Bool(flag) => pool.bytes.push(flag as u8),
            View::Int(int, number) => pool.number(number as u64, int.bytes()),
            View::F32(number) => pool.number(number.to_bits() as u64, 4),
            View::F64(number) => pool.number(number.to_bits(), 8),
            View::Str(text) => pool.string(text),
            View::Text(text) => pool.string(text.text),
            // Packed records have no padding, so nested members lie just as their floats do.
            View::Builtin(_, floats) => {
                for float in floats {
                    pool.number(float.to_bits() as u64, 4);
                }
            }
            View::Option(None) => pool.bytes.resize(start + self.types.size(datum.shape()), 0),
            View::Option(Some(inner)) => {
                pool.bytes.push(1);
                self.value(pool, inner);
            }
            View::List(list) => self.list(pool, datum, list.iter().len(), list.iter()),
            View::Map(map) => self.list(pool, datum, map.iter().len(), map.iter().flat_map(|(key, item)| [key, item])),
            View::Struct(_, record) => self.fields(pool, record),
            View::Variant(id, index, record) => {
                let declared = &self.data.enums[id];
                if declared.has_fields {
                    pool.number(index as u64, VARIANT_BYTES);
                    self.fields(pool, record);
                    pool.bytes.resize(start + self.types.size(datum.shape()), 0);
                } else {
                    pool.number(declared.variants[index].number as u64, self.types.repr(id).bytes());
                }
            }
            View::Ref(_, row) => pool.number(row as u64, HANDLE_BYTES),
        }
    }

    fn fields(&self, pool: &mut Pool, record: Record<'_>) {
        for field in record.fields {
            self.value(pool, record.get(field));
        }
    }

    fn list<'a>(&self, pool: &mut Pool, list: Datum<'_>, len: usize, values: impl Iterator<Item = Datum<'a>>) {
        if len == 0 {
            return pool.range(0, 0);
        }
        let inner = pool.lists.entry(self.types.list_number(list.shape())).or_default();
        let start = inner.count;
        inner.count += len;
        for value in values {
            self.value(inner, value);
        }
        pool.range(start, len);
    }
}
