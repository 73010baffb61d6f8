//! How a key names a field, and a value a variant: exactly, or uniquely once case, spaces and underscores
//! are ignored.

use std::collections::HashMap;

pub use crate::read::spelling::loosen;

#[derive(Default)]
pub struct Matcher {
    exact: HashMap<String, usize>,
    /// `None` where several names are alike.
    loose: HashMap<String, Option<usize>>,
}

impl Matcher {
    /// Returns the position that already has this very name.
    pub fn add(&mut self, name: &str, position: usize) -> Option<usize> {
        if let Some(first) = self.exact.get(name) {
            return Some(*first);
        }
        self.exact.insert(name.to_owned(), position);
        let sole = self.loose.entry(loosen(name)).or_insert(Some(position));
        if *sole != Some(position) {
            *sole = None;
        }
        None
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        match self.exact.get(name) {
            Some(position) => Some(*position),
            None => *self.loose.get(&loosen(name))?,
        }
    }
}
