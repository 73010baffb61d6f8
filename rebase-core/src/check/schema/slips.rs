//! Finding the names that are one slip away from another, without comparing every pair.

use std::collections::{BTreeSet, HashMap};

/// Two names that are one slip apart become equal when each loses a letter, or none.
#[derive(Default)]
pub struct SlipIndex {
    by_shortening: HashMap<String, BTreeSet<String>>,
}

impl SlipIndex {
    pub fn of<'a>(names: impl Iterator<Item = &'a str>) -> Self {
        let mut index = Self::default();
        for name in names {
            for shortening in shortenings(name) {
                index.by_shortening.entry(shortening).or_default().insert(name.to_owned());
            }
        }
        index
    }

    /// The names that differ from this one by case, and by one letter added, lost, changed or swapped. Sorted.
    pub fn near(&self, name: &str) -> BTreeSet<&str> {
        let lower = name.to_lowercase();
        let candidates = shortenings(name).into_iter().filter_map(|shortening| self.by_shortening.get(&shortening));
        candidates
            .flatten()
            .filter(|candidate| strsim::osa_distance(&candidate.to_lowercase(), &lower) <= 1)
            .map(String::as_str)
            .collect()
    }
}

/// The name in lower case: whole, and without each letter in turn.
fn shortenings(name: &str) -> Vec<String> {
    const LONGEST_COMPARED: usize = 200;
    if name.len() > LONGEST_COMPARED {
        return Vec::new();
    }
    let lower = name.to_lowercase();
    let without = |(at, letter): (usize, char)| [&lower[..at], &lower[at + letter.len_utf8()..]].concat();
    lower.char_indices().map(without).chain([lower.clone()]).collect()
}
