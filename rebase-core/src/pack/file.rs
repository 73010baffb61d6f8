//! A pack: all of one side's rows, with what a running program needs to take them.

use std::collections::BTreeMap;

use super::layout::{layout_hash, table_order};
use super::rows::{PackedRows, push_unsigned};
use super::text_keys;
use crate::hash::digest;
use crate::lower::{Enum, Lowered, TableId};
use crate::{Side, parallel};

pub const MAGIC: &[u8; 8] = b"ReBasePk";
const VERSION: u32 = 1;
const CHECKSUM_AT: usize = 12;
/// The checksum covers all from here on.
const LENGTH_AT: usize = 16;

pub struct PackedTable {
    pub id: TableId,
    /// Equal in two packs when a program that has one need not read the other's.
    pub hash: u64,
    pub rows: PackedRows,
    stable_ids: Vec<u8>,
    former_names: Vec<u8>,
    text_keys: String,
}

impl PackedTable {
    fn streams(&self) -> [&[u8]; 6] {
        let rows = &self.rows;
        [
            rows.names.as_bytes(),
            &self.stable_ids,
            &self.former_names,
            rows.text.as_bytes(),
            &rows.numbers,
            self.text_keys.as_bytes(),
        ]
    }

    /// Of the streams that say which row is which.
    fn identity_hash(&self) -> u64 {
        combined(self.streams()[..3].iter().map(|stream| digest(stream)))
    }
}

fn combined(hashes: impl Iterator<Item = u64>) -> u64 {
    digest(&hashes.flat_map(u64::to_le_bytes).collect::<Vec<u8>>())
}

/// In the order of `table_order`.
pub fn pack_tables(data: &Lowered) -> Vec<PackedTable> {
    let mut tables = parallel::map(&table_order(data), |id| pack_table(data, *id));
    let mut identities = data.tables.map(|_, _| 0);
    for table in &tables {
        identities[table.id] = table.identity_hash();
    }
    for table in &mut tables {
        // A reference is a position, so the same bytes mean other rows once the table that it refers to has changed.
        let mut referred = data.referred_tables(table.id).to_vec();
        referred.sort_by_key(|id| &data.tables[*id].named.key);
        let own = table.streams().map(digest);
        table.hash = combined(own.into_iter().chain(referred.into_iter().map(|id| identities[id])));
    }
    tables
}

fn pack_table(data: &Lowered, id: TableId) -> PackedTable {
    let table = &data.tables[id];
    PackedTable {
        id,
        hash: 0,
        rows: PackedRows::of(data, table),
        stable_ids: stable_ids(table.rows.ids.iter().copied()),
        former_names: former_names(&table.rows.former_names),
        text_keys: text_keys::of_table(data, id),
    }
}

/// A table as a pack holds it, for a target that compiles its rows in that way. It has no hash and no text keys.
pub fn table_bytes(data: &Lowered, id: TableId) -> Vec<u8> {
    let table = &data.tables[id];
    alone(&PackedRows::of(data, table), table.rows.ids.iter().copied(), &table.rows.former_names)
}

/// An enum in the same form: its variants are rows without values, and their numbers are the stable ids.
pub fn variant_bytes(declared: &Enum) -> Vec<u8> {
    let names = declared.variants.iter().map(|variant| format!("{}{}", variant.name, PackedRows::END_OF_STRING));
    let rows = PackedRows { count: declared.variants.len(), names: names.collect(), ..PackedRows::default() };
    alone(&rows, declared.variants.iter().map(|variant| variant.number), &declared.former_names)
}

fn alone(rows: &PackedRows, ids: impl Iterator<Item = u32>, renames: &BTreeMap<String, usize>) -> Vec<u8> {
    let mut bytes = Vec::new();
    let streams =
        [rows.names.as_bytes(), &stable_ids(ids), &former_names(renames), rows.text.as_bytes(), &rows.numbers, &[]];
    push_table(&mut bytes, 0, rows.count, streams);
    bytes
}

fn push_table(pack: &mut Vec<u8>, hash: u64, row_count: usize, streams: [&[u8]; 6]) {
    pack.extend(hash.to_le_bytes());
    pack.extend((row_count as u32).to_le_bytes());
    for stream in streams {
        pack.extend((stream.len() as u32).to_le_bytes());
        pack.extend(stream);
    }
}

fn stable_ids(ids: impl Iterator<Item = u32>) -> Vec<u8> {
    let mut bytes = Vec::new();
    ids.for_each(|id| push_unsigned(&mut bytes, id.into()));
    bytes
}

fn former_names(renames: &BTreeMap<String, usize>) -> Vec<u8> {
    let mut bytes = Vec::new();
    for (name, row) in renames {
        push_unsigned(&mut bytes, *row as u64);
        bytes.extend(name.as_bytes());
        bytes.push(0);
    }
    bytes
}

pub fn side_number(side: Side) -> u32 {
    match side {
        Side::Server => 0,
        Side::Client => 1,
        Side::All => 2,
    }
}

/// `fingerprints` are the schema's, then the data's.
pub fn write_pack(data: &Lowered, fingerprints: [u64; 2]) -> Vec<u8> {
    write_pack_with(data, || fingerprints)
}

/// Packs the rows while `fingerprints` runs, which takes about as long.
pub fn write_pack_with(data: &Lowered, fingerprints: impl FnOnce() -> [u64; 2]) -> Vec<u8> {
    let (fingerprints, tables) = parallel::join(fingerprints, || pack_tables(data));
    let mut pack = MAGIC.to_vec();
    pack.extend(VERSION.to_le_bytes());
    // The checksum and the length, which are known last.
    pack.extend([0; 12]);
    for hash in [layout_hash(data), fingerprints[0], fingerprints[1]] {
        pack.extend(hash.to_le_bytes());
    }
    pack.extend(side_number(data.side).to_le_bytes());
    pack.extend((tables.len() as u32).to_le_bytes());
    for table in &tables {
        push_table(&mut pack, table.hash, table.rows.count, table.streams());
    }
    let length = pack.len() as u64;
    pack[LENGTH_AT..][..8].copy_from_slice(&length.to_le_bytes());
    let checksum = checksum(&pack[LENGTH_AT..]);
    pack[CHECKSUM_AT..][..4].copy_from_slice(&checksum.to_le_bytes());
    pack
}

/// Quick in every language, and changed by any change within one word.
fn checksum(bytes: &[u8]) -> u32 {
    let step = |sum: u32, word: u32| (sum ^ word).wrapping_mul(0x9e37_79b1).rotate_left(15);
    let (words, rest) = bytes.as_chunks::<4>();
    let sum = words.iter().fold(1, |sum, word| step(sum, u32::from_le_bytes(*word)));
    rest.iter().fold(sum, |sum, byte| step(sum, (*byte).into()))
}
