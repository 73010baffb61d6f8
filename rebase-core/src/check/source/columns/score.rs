//! How much a line looks like a table's header.

use std::collections::{BTreeSet, HashSet};

use super::{Binder, DEFAULT_KEYS};
use crate::check::matcher::{loosen, without_member_suffix};

impl Binder<'_> {
    /// Fields count first; the headings that the source names break ties.
    pub fn score(&self, row: &[&str]) -> usize {
        let spread_fields = self.spread_fields(row);
        let loosened = |heading: &&str| match (loosen(heading), without_member_suffix(heading)) {
            (whole, member) if member.len() == heading.len() || self.wanted.contains(&whole) => whole,
            (_, member) => loosen(member),
        };
        let row: HashSet<String> = row.iter().map(loosened).collect();
        let named = self.source.key.iter().chain(&self.source.ignore).map(|(name, _)| loosen(name));
        let others = named
            .chain(["---", DEFAULT_KEYS[0], DEFAULT_KEYS[1]].map(str::to_owned))
            .filter(|name| row.contains(name))
            .count();
        ((row.intersection(&self.wanted).count() + spread_fields) << 16) + others
    }

    /// How many fields these headings name parts of. One such cell alone may well be a value.
    fn spread_fields(&self, row: &[&str]) -> usize {
        if !self.table.fields.iter().any(|field| field.ty.is_compound()) {
            return 0;
        }
        let slots: Vec<usize> =
            row.iter().filter_map(|heading| Some(self.parts.find_inner(heading)?.path[0])).collect();
        if slots.len() > 1 { BTreeSet::from_iter(slots).len() } else { 0 }
    }
}
