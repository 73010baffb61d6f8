//! Which keys of a RON or JSON source fill which fields, where some field has a `column`.

use super::records::RecordSchema;
use crate::check::matcher::Matcher;

#[derive(Default)]
pub struct SourceKeys<'d> {
    /// Gives positions in `targets`.
    matcher: Matcher,
    targets: Vec<Vec<Target<'d>>>,
}

/// A field that a key fills.
#[derive(Clone, Copy)]
pub struct Target<'d> {
    pub slot: usize,
    /// The dotted path from the key's value to the field's, unless they are the same.
    pub below: Option<&'d str>,
}

impl<'d> SourceKeys<'d> {
    /// `None` when every field goes by its name.
    pub fn of(record: &RecordSchema<'d>) -> Option<Self> {
        record.fillings.iter().find_map(|filling| filling.column)?;
        let mut keys = Self::default();
        for (slot, (filling, name)) in record.fillings.iter().zip(&record.field_names).enumerate() {
            keys.add(filling.column.unwrap_or(name), Target { slot, below: None });
            for (key, below) in filling.column.into_iter().flat_map(path_splits) {
                keys.add(key, Target { slot, below: Some(below) });
            }
        }
        Some(keys)
    }

    fn add(&mut self, key: &str, target: Target<'d>) {
        match self.matcher.add(key, self.targets.len()) {
            Some(position) => self.targets[position].push(target),
            None => self.targets.push(vec![target]),
        }
    }

    pub fn targets(&self, key: &str) -> &[Target<'d>] {
        self.matcher.find(key).map_or(&[], |position| &self.targets[position])
    }
}

/// Each way to part a dotted path into a key and the rest, since a key may have dots of its own. Longest key first.
pub fn path_splits(path: &str) -> impl Iterator<Item = (&str, &str)> {
    /// Keeps the work on a path linear in its length.
    const MOST_DOTS_IN_A_KEY: usize = 16;
    let dots: Vec<usize> = path.match_indices('.').map(|(at, _)| at).take(MOST_DOTS_IN_A_KEY + 1).collect();
    dots.into_iter().rev().map(move |at| (&path[..at], &path[at + 1..]))
}
