//! Lookups in Rust, against `hashify`, `phf` and a foldhash `HashMap`.

use std::hint::black_box;
use std::time::Instant;

use fastrand::Rng;
use foldhash::HashMap;

use crate::keys::{Keys, SIZES, keys};
use crate::measure::{Goal, median, report};

#[allow(unsafe_code)]
mod tables {
    include!(concat!(env!("OUT_DIR"), "/tables.rs"));
}
use tables::*;

/// Too many for a branch predictor to learn.
pub const QUERIES: usize = 100_000;
/// An unoptimised build only shows that the benchmark runs.
const ROUNDS: usize = if cfg!(debug_assertions) { 1 } else { 100 };

/// Random picks, as copies that share no memory with any table.
pub fn picks<T: Clone>(keys: &[T]) -> Vec<T> {
    let mut rng = Rng::with_seed(7);
    (0..QUERIES).map(|_| keys[rng.usize(..keys.len())].clone()).collect()
}

/// Names to look up: all present, all absent, and three present to one absent, where no branch can be predicted.
pub fn name_queries(keys: &Keys) -> [(&'static str, Vec<String>); 3] {
    let (hits, misses) = (picks(&keys.names), picks(&keys.absent_names));
    let mut rng = Rng::with_seed(8);
    let mix = hits.iter().zip(&misses).map(|(hit, miss)| if rng.u8(..4) == 0 { miss } else { hit }.clone()).collect();
    [("hit", hits), ("miss", misses), ("mix", mix)]
}

/// Nanoseconds for each lookup, and a sum of what was found.
#[inline(never)]
pub fn pass<T>(queries: &[T], find: impl Fn(&T) -> Option<u32>) -> (f64, u64) {
    let start = Instant::now();
    let sum = queries.iter().map(|query| find(black_box(query)).map_or(0, u64::from)).sum();
    (start.elapsed().as_secs_f64() * 1e9 / queries.len() as f64, black_box(sum))
}

/// Each contender's median over many short rounds in which they take turns, so that all meet the same noise.
pub fn race<const N: usize>(round: impl Fn() -> [(f64, u64); N]) -> [f64; N] {
    let rounds: Vec<_> = (0..ROUNDS).map(|_| round()).collect();
    assert!(rounds.iter().flatten().all(|(_, sum)| *sum == rounds[0][0].1), "the contenders disagree");
    std::array::from_fn(|at| median(rounds.iter().map(|round| round[at].0).collect()))
}

/// The names as parts of `text`, which joins them, so that the state of the heap is not what is measured.
pub fn side_by_side<'a>(names: &[String], mut text: &'a str) -> Vec<&'a str> {
    let next = |name: &String| {
        let (own, rest) = text.split_at(name.len());
        text = rest;
        own
    };
    names.iter().map(next).collect()
}

/// Each contender finds the row and reads one field of it.
fn by_name<Row>(
    keys: &Keys,
    phf: &phf::Map<&str, u32>,
    hashify: impl Fn(&str) -> Option<&'static u32>,
    rows: &'static [Row],
    find: impl Fn(&str) -> Option<&'static Row> + Copy,
    read: impl Fn(&Row) -> u32 + Copy,
) {
    let text = keys.names.concat();
    let map: HashMap<&str, &Row> = side_by_side(&keys.names, &text).into_iter().zip(rows).collect();
    for (what, picked) in name_queries(keys) {
        let text = picked.concat();
        let queries = side_by_side(&picked, &text);
        let [ours, by_hashify, by_phf, by_map] = race(|| {
            [
                pass(&queries, |name| find(name).map(read)),
                pass(&queries, |name| hashify(name).map(|row| read(&rows[*row as usize]))),
                pass(&queries, |name| phf.get(name).map(|row| read(&rows[*row as usize]))),
                pass(&queries, |name| map.get(name).map(|row| read(row))),
            ]
        });
        let subject = format!("{} names, {what}", keys.names.len());
        let goal = |least: f64| Goal::Faster(if what == "mix" { 1.0 } else { least });
        report(&subject, "ns", ours, "hashify", by_hashify, goal(1.1));
        report(&subject, "ns", ours, "phf", by_phf, goal(3.0));
        report(&subject, "ns", ours, "foldhash", by_map, goal(1.3));
    }
}

fn by_number<Row>(
    kind: &str,
    present: &[u32],
    absent: &[u32],
    rows: &'static [Row],
    find: impl Fn(u32) -> Option<&'static Row> + Copy,
    read: impl Fn(&Row) -> u32 + Copy,
) {
    let map: HashMap<u32, &Row> = present.iter().copied().zip(rows).collect();
    for (what, numbers) in [("hit", present), ("miss", absent)] {
        let queries = picks(numbers);
        let [ours, by_map] = race(|| {
            [pass(&queries, |key| find(*key).map(read)), pass(&queries, |key| map.get(key).map(|row| read(row)))]
        });
        report(
            &format!("{} {kind} integers, {what}", rows.len()),
            "ns",
            ours,
            "foldhash",
            by_map,
            Goal::Faster(if kind == "dense" { 2.0 } else { 1.0 }),
        );
    }
}

macro_rules! table {
    ($size:expr, $phf:ident, $hashify:ident, $module:ident: $rows:ident, $name:ident, $dense:ident, $sparse:ident) => {
        let keys = keys($size);
        by_name(&keys, &$phf, $hashify, $module::$rows, $module::$name, |row| row.dense);
        by_number("dense", &keys.dense, &keys.absent_dense, $module::$rows, $module::$dense, |row| row.sparse);
        by_number("sparse", &keys.sparse, &keys.absent_sparse, $module::$rows, $module::$sparse, |row| row.dense);
    };
}

pub fn run() {
    table!(SIZES[0], PHF_SMALL, hashify_small, small: SMALL_DATA, find_small_by_name, find_small_by_dense, find_small_by_sparse);
    table!(SIZES[1], PHF_MEDIUM, hashify_medium, medium: MEDIUM_DATA, find_medium_by_name, find_medium_by_dense, find_medium_by_sparse);
    table!(SIZES[2], PHF_LARGE, hashify_large, large: LARGE_DATA, find_large_by_name, find_large_by_dense, find_large_by_sparse);
}
