//! A pack: all of one side's rows, with what a running program needs to take them.

use super::layout::{layout_hash, table_order};
use super::rows::{PackedRows, push_unsigned};
use super::text_keys;
use crate::hash::digest;
use crate::lower::{Lowered, Table, TableId};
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
    let mut stable_ids = Vec::new();
    for stable_id in &table.rows.ids {
        push_unsigned(&mut stable_ids, (*stable_id).into());
    }
    let rows = PackedRows::of(data, table);
    PackedTable {
        id,
        hash: 0,
        rows,
        stable_ids,
        former_names: former_names(table),
        text_keys: text_keys::of_table(data, id),
    }
}

fn former_names(table: &Table) -> Vec<u8> {
    let mut bytes = Vec::new();
    for (name, row) in &table.rows.former_names {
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
        pack.extend(table.hash.to_le_bytes());
        pack.extend((table.rows.count as u32).to_le_bytes());
        for stream in table.streams() {
            pack.extend((stream.len() as u32).to_le_bytes());
            pack.extend(stream);
        }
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
