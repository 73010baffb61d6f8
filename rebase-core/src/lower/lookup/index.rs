//! Planning a declared index.

use super::runtime::{EXACT, mix};
use super::{Encoding, PerfectHash};
use crate::model::{Key, KeyedRows, Table};

/// One part of a key in a direct table.
pub struct Axis {
    /// As the low 64 bits, so that a wrapping subtraction serves signed and unsigned keys alike.
    pub min: u64,
    pub len: u64,
}

/// How a key becomes a position: a row for a unique index without a list, and a group for the others.
pub enum Finder {
    /// The parts' offsets give a cell, and `entries` gives its position, or one out of range. Without
    /// `entries` the cell is the position.
    Direct { axes: Vec<Axis>, entries: Option<Vec<u32>> },
    /// Gives the only candidate, whose key is then compared.
    Hashed(PerfectHash),
    /// A binary search of `rows`.
    Sorted,
}

pub struct IndexPlan {
    pub finder: Finder,
    /// In key order. Empty when the finder gives rows.
    pub rows: Vec<u32>,
    /// Where each group starts in `rows`, and then its length. Empty unless the finder gives groups.
    pub starts: Vec<u32>,
    /// For each group, the item of its first row's list that has the key.
    pub items: Vec<u32>,
    /// Positions are below this.
    pub positions: usize,
}

impl IndexPlan {
    /// From a stable id to its row.
    pub fn of_ids(table: &Table) -> Self {
        let keys: Vec<[Key<'_>; 1]> = table.rows.ids.iter().map(|id| [Key::Number((*id).into())]).collect();
        let targets: Vec<(&[Key<'_>], u32)> = keys.iter().map(|key| key.as_slice()).zip(0..).collect();
        let finder = direct(&targets, 1, keys.len()).unwrap_or_else(|| hashed(&targets, Encoding::Utf8));
        Self::without_rows(finder, keys.len())
    }

    pub(in crate::lower) fn sorted(keyed: &KeyedRows<'_>) -> Self {
        let rows = keyed.rows();
        let positions = rows.len();
        Self { rows, ..Self::without_rows(Finder::Sorted, positions) }
    }

    /// For keys that each have one row, which has no other.
    pub(in crate::lower) fn of_rows(keyed: &KeyedRows<'_>, row_count: usize, encoding: Encoding) -> Self {
        let targets: Vec<(&[Key<'_>], u32)> = keyed.groups().map(|group| (keyed.key(group[0]), group[0].row)).collect();
        let finder = direct(&targets, keyed.width, row_count).unwrap_or_else(|| hashed(&targets, encoding));
        Self::without_rows(finder, row_count)
    }

    pub(in crate::lower) fn of_groups(keyed: &KeyedRows<'_>, encoding: Encoding) -> Self {
        let targets: Vec<(&[Key<'_>], u32)> = keyed.groups().map(|group| keyed.key(group[0])).zip(0..).collect();
        let positions = targets.len();
        let finder = direct(&targets, keyed.width, positions).unwrap_or_else(|| hashed(&targets, encoding));
        let mut starts = vec![0];
        let mut items = Vec::new();
        for group in keyed.groups() {
            starts.push(starts[starts.len() - 1] + group.len() as u32);
            items.push(group[0].item);
        }
        Self { finder, rows: keyed.rows(), starts, items, positions }
    }

    fn without_rows(finder: Finder, positions: usize) -> Self {
        Self { finder, rows: Vec::new(), starts: Vec::new(), items: Vec::new(), positions }
    }

    pub fn gives_groups(&self) -> bool {
        !self.starts.is_empty()
    }
}

fn direct(targets: &[(&[Key<'_>], u32)], width: usize, positions: usize) -> Option<Finder> {
    /// A table this empty is still no larger than a perfect hash, whose slots are wider.
    const CELLS_PER_KEY: usize = 4;
    const ALWAYS_SMALL: usize = 256;
    let number = |key: &Key<'_>| if let Key::Number(number) = key { Some(*number) } else { None };
    let mut axes = Vec::new();
    let mut cells = 1i128;
    for part in 0..width {
        let numbers: Vec<i128> = targets.iter().map(|(key, _)| number(&key[part])).collect::<Option<_>>()?;
        let (min, max) = (*numbers.iter().min()?, *numbers.iter().max()?);
        cells *= max - min + 1;
        if cells > (CELLS_PER_KEY * targets.len()).max(ALWAYS_SMALL) as i128 {
            return None;
        }
        axes.push(Axis { min: min as u64, len: (max - min + 1) as u64 });
    }
    let mut entries = vec![positions as u32; cells as usize];
    for (key, position) in targets {
        let offsets = key.iter().filter_map(number).zip(&axes);
        entries[offsets.fold(0, |cell, (number, axis)| cell * axis.len + (number as u64).wrapping_sub(axis.min))
            as usize] = *position;
    }
    let is_identity = entries.len() <= positions && entries.iter().copied().eq(0..cells as u32);
    Some(Finder::Direct { axes, entries: (!is_identity).then_some(entries) })
}

fn hashed(targets: &[(&[Key<'_>], u32)], encoding: Encoding) -> Finder {
    let hash = |target: usize, seed: u64| hash_key(targets[target].0, seed, encoding);
    Finder::Hashed(PerfectHash::build(targets.len(), hash, |target| targets[target].1))
}

fn hash_key(key: &[Key<'_>], seed: u64, encoding: Encoding) -> u64 {
    key.iter().fold(seed, |hash, part| match part {
        Key::Number(number) => mix(hash, *number as u64),
        Key::Text(text) => encoding.hash(text, EXACT, hash),
    })
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::super::runtime::{bucket, slot};
    use super::*;

    /// Planning ends, in both hashes, with tables of the usual size that give each key its own position.
    fn assert_planned(keys: BTreeSet<Vec<Key<'_>>>) {
        let targets: Vec<(&[Key<'_>], u32)> = keys.iter().map(Vec::as_slice).zip(0..).collect();
        for encoding in [Encoding::Utf8, Encoding::Utf16] {
            let Finder::Hashed(PerfectHash { seed, pilots, slots }) = hashed(&targets, encoding) else {
                unreachable!()
            };
            assert!(slots.len() <= 2_048.max(8 * keys.len()), "{} slots for {} keys", slots.len(), keys.len());
            for (key, position) in &targets {
                let hash = hash_key(key, seed, encoding);
                let pilot = if pilots.is_empty() { 0 } else { pilots[bucket(hash, pilots.len())] };
                assert_eq!(slots[slot(hash, pilot.into(), slots.len())] ^ hash as u32, *position, "{key:?}");
            }
        }
    }

    fn numbers(numbers: impl Iterator<Item = u64>) -> BTreeSet<Vec<Key<'static>>> {
        numbers.map(|number| vec![Key::Number(number.into())]).collect()
    }

    #[test]
    fn shifted_keys_are_planned() {
        for shift in 0..64 {
            for count in [2, 3, 4, 7, 32, 33, 200] {
                assert_planned(numbers((0..count).map(|number: u64| number << shift)));
            }
        }
    }

    #[test]
    fn strided_and_clustered_keys_are_planned() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..400 {
            let (start, stride) = (rng.u64(..), (rng.u64(..) >> rng.u32(..64)) << rng.u32(..64));
            let count = rng.choice([3, 9, 30, 40, 500]).unwrap();
            assert_planned(numbers((0..count).map(|step: u64| start.wrapping_add(step.wrapping_mul(stride)))));
            let clusters: Vec<u64> = (0..rng.usize(1..6)).map(|_| rng.u64(..) << rng.u32(..64)).collect();
            assert_planned(numbers(clusters.iter().flat_map(|first| (0..count).map(move |step| first ^ step))));
        }
    }

    #[test]
    fn composite_keys_are_planned() {
        let mut rng = fastrand::Rng::with_seed(2);
        let pad = "x".repeat(24);
        let texts: Vec<String> =
            (0..40).map(|at| format!("{}{}{pad}", &pad[..at % 24], (b'A' + at as u8) as char)).collect();
        for _ in 0..400 {
            // A shift for each part that is a number.
            let parts: Vec<Option<u32>> = (0..rng.usize(2..5)).map(|_| rng.bool().then(|| rng.u32(..62))).collect();
            let count = rng.choice([3, 20, 300]).unwrap();
            let mut part = |shift: &Option<u32>| match shift {
                Some(shift) => Key::Number((rng.u64(..4) << shift).into()),
                None => Key::Text(&texts[rng.usize(..texts.len())]),
            };
            assert_planned((0..count).map(|_| parts.iter().map(&mut part).collect()).collect());
        }
    }
}
