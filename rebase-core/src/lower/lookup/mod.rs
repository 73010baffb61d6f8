//! Lookup structures, chosen from the data alone so that output is reproducible.

mod index;
mod perfect;
// Also the text that generated Rust holds, so the planner and the lookups cannot disagree.
#[allow(dead_code)]
mod runtime;
mod text_hash;

pub use index::{Axis, Finder, IndexPlan};
pub use perfect::PerfectHash;
pub use text_hash::{Encoding, NamePlan};

pub const RUST_RUNTIME: &str = include_str!("runtime.rs");
