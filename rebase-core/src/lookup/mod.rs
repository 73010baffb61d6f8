//! Lookup structures, chosen from the data alone so that output is reproducible.

mod index;
mod perfect;
// Also the text that generated Rust holds, so the planner and the lookups cannot disagree.
#[allow(dead_code)]
mod runtime;
mod text_hash;

pub use index::{Axis, Finder, IndexPlan, KeyedRows};
pub use perfect::PerfectHash;
pub use runtime::fold;
pub use text_hash::{Encoding, NamePlan};

pub const RUST_RUNTIME: &str = include_str!("runtime.rs");

/// A hash that is the same on every machine and in every release: 64-bit FNV-1a.
pub fn stable_hash(bytes: &[u8]) -> u64 {
    bytes.iter().fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(*byte)).wrapping_mul(0x100_0000_01b3))
}
