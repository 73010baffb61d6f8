//! A table's rows in the order of an index's key.

use super::{Key, KeyPath, Model, Table};

/// Each row once for each key that it has, ordered by key and then as written.
pub struct KeyedRows<'a> {
    entries: Vec<KeyedRow>,
    /// `width` for each entry.
    keys: Vec<Key<'a>>,
    pub width: usize,
}

/// A row under one of its keys.
#[derive(Clone, Copy)]
pub struct KeyedRow {
    pub row: u32,
    /// The first item of the row's list that gives this key. Zero in an index without a list.
    pub item: u32,
    key_start: usize,
}

impl<'a> KeyedRows<'a> {
    pub fn of(model: &'a Model, table: &'a Table, paths: &[KeyPath<'a>]) -> Self {
        let width = paths.len();
        let mut entries = Vec::new();
        let mut keys = Vec::with_capacity(width * table.row_count());
        for row in 0..table.row_count() {
            let record = model.row(table, row);
            for item in 0..paths.iter().find_map(|path| path.item_count(record)).unwrap_or(1) {
                let key_start = keys.len();
                keys.extend(paths.iter().map_while(|path| path.value(record, item)?.key()));
                if keys.len() == key_start + width {
                    entries.push(KeyedRow { row: row as u32, item: item as u32, key_start });
                } else {
                    keys.truncate(key_start);
                }
            }
        }
        let key = |entry: &KeyedRow| &keys[entry.key_start..][..width];
        entries.sort_by_key(key);
        entries.dedup_by_key(|entry| (entry.row, key(entry)));
        Self { entries, keys, width }
    }

    pub fn rows(&self) -> Vec<u32> {
        self.entries.iter().map(|entry| entry.row).collect()
    }

    pub fn key(&self, entry: KeyedRow) -> &[Key<'a>] {
        &self.keys[entry.key_start..][..self.width]
    }

    /// The rows of each distinct key.
    pub fn groups(&self) -> impl Iterator<Item = &[KeyedRow]> {
        self.entries.chunk_by(|left, right| self.key(*left) == self.key(*right))
    }
}
