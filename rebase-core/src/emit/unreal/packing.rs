//! What a live table must know of packs to recognise its own rows in one.

use std::collections::BTreeMap;

use crate::lower::{Lowered, TableId};
use crate::pack::pack_tables;

/// How a table stands in a pack of the compiled-in rows.
#[derive(Clone, Copy)]
pub struct Packing {
    pub place: usize,
    pub hash: u64,
}

pub fn packings(data: &Lowered) -> BTreeMap<TableId, Packing> {
    let tables = pack_tables(data).into_iter().enumerate();
    tables.map(|(place, table)| (table.id, Packing { place, hash: table.hash })).collect()
}
