//! A table's rows in the order of an index's key.

use super::{Index, Key, Model, Table};

/// The rows that have a key, ordered by it and then as written.
pub struct KeyedRows<'a> {
    pub rows: Vec<u32>,
    /// `width` for each row of the table.
    keys: Vec<Key<'a>>,
    pub width: usize,
}

impl<'a> KeyedRows<'a> {
    pub fn of(model: &'a Model, table: &'a Table, index: &Index) -> Self {
        let fields = table.key_fields(index);
        let mut keyed =
            Self { rows: Vec::new(), keys: Vec::with_capacity(fields.len() * table.row_count()), width: fields.len() };
        for row in 0..table.row_count() {
            let mut whole = true;
            for field in &fields {
                let key = model.row(table, row).get(field).key();
                whole &= key.is_some();
                keyed.keys.push(key.unwrap_or(Key::Number(0)));
            }
            keyed.rows.extend(whole.then_some(row as u32));
        }
        let mut rows = std::mem::take(&mut keyed.rows);
        rows.sort_by_key(|row| keyed.key(*row));
        Self { rows, ..keyed }
    }

    pub fn key(&self, row: u32) -> &[Key<'a>] {
        &self.keys[row as usize * self.width..][..self.width]
    }

    /// The rows of each distinct key.
    pub fn groups(&self) -> impl Iterator<Item = &[u32]> {
        self.rows.chunk_by(|left, right| self.key(*left) == self.key(*right))
    }
}
