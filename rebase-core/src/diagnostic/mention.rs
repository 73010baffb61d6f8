//! What a name in the data was taken to mean, for editors.

use super::Loc;
use crate::hash::stable_hash;

/// A table, type, field, row or variant. A variant goes by the place of its enum, since it may have none of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Identity {
    pub declared: Loc,
    /// Tells apart those that share a place.
    name_hash: u32,
}

impl Identity {
    pub fn new(declared: Loc, name: &str) -> Self {
        let hash = stable_hash(name.as_bytes());
        Self { declared, name_hash: (hash ^ hash >> 32) as u32 }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Mention {
    pub at: Loc,
    pub of: Identity,
    /// Whether it gives a value of the row, and not its name.
    pub is_by_key: bool,
}
