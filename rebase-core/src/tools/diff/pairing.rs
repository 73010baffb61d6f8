//! Which old row or variant is which new one.

use std::collections::{BTreeMap, HashMap};

use super::change::{Change, Kind, Place};

/// What one key stands for in each version that has it.
pub struct Versions<T> {
    pub old: Option<T>,
    pub new: Option<T>,
}

impl<T> Default for Versions<T> {
    fn default() -> Self {
        Self { old: None, new: None }
    }
}

/// The names of a table's rows or an enum's variants, in both versions.
pub struct Names<'a> {
    pub old: Vec<&'a str>,
    pub new: Vec<&'a str>,
    /// The position in `new` that each former name means.
    pub former: &'a BTreeMap<String, usize>,
    pub ignore_case: bool,
}

/// Positions in `Names::old` and `Names::new`.
pub struct Pair {
    pub old: usize,
    pub new: usize,
}

impl Names<'_> {
    /// Pairs by name, or else by a former name, in the old order. Reports what is removed, renamed or added.
    pub fn pair(&self, at: &Place, describe_added: impl Fn(usize) -> String, changes: &mut Vec<Change>) -> Vec<Pair> {
        let positions: HashMap<String, usize> = self.new.iter().map(|name| self.key(name)).zip(0..).collect();
        let mut pairs = Vec::new();
        let mut is_paired = vec![false; self.new.len()];
        for (old, &old_name) in self.old.iter().enumerate() {
            let Some(&new) = positions.get(&self.key(old_name)).or(self.former.get(old_name)) else {
                changes.push(at.row(old_name).breaking(Kind::Removed));
                continue;
            };
            let new_name = self.new[new];
            if old_name != new_name {
                changes.push(at.row(new_name).safe(Kind::Renamed).between(old_name, new_name));
            }
            is_paired[new] = true;
            pairs.push(Pair { old, new });
        }
        for (new, name) in self.new.iter().enumerate() {
            if !is_paired[new] {
                changes.push(at.row(name).safe(Kind::Added).noting(describe_added(new)));
            }
        }
        pairs
    }

    fn key(&self, name: &str) -> String {
        if self.ignore_case { name.to_ascii_lowercase() } else { name.to_owned() }
    }
}
