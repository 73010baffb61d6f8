//! Which tables a set of values could refer to.

use std::collections::HashSet;

use super::forms::{Atom, Spelling};
use super::graph::Place;
use super::words::singular;
use crate::check::loosen;
use crate::tools::import::table::Table;

pub struct Targets<'a> {
    tables: &'a [Table],
    /// In step with `tables`.
    row_names: Vec<HashSet<&'a str>>,
}

impl<'a> Targets<'a> {
    pub fn new(tables: &'a [Table]) -> Self {
        let names =
            |table: &'a Table| table.row_names.iter().map(String::as_str).filter(|name| !name.is_empty()).collect();
        Self { tables, row_names: tables.iter().map(names).collect() }
    }

    pub fn is_ron(&self, place: &Place) -> bool {
        self.tables[place.table].is_ron()
    }

    /// `ty` is what they are if they are no references.
    pub fn of_scalars(&self, atoms: &[Atom<'_>], ty: &str, place: &Place) -> Vec<usize> {
        // RON reads only words and strings as names.
        let are_numbers = ty == "Int" && atoms.iter().all(|atom| atom.spelling != Spelling::Ron);
        if ty != "String" && !are_numbers {
            return Vec::new();
        }
        let names = atoms.iter().filter(|atom| !atom.is_blank()).map(|atom| atom.text).collect();
        let mut tables = self.of_names(&names, place);
        // Any small number is some row's id, so it takes the heading to say whose.
        if names.iter().all(|name| name.parse::<f64>().is_ok()) {
            tables.retain(|table| self.is_id_of(*table, place));
        }
        tables
    }

    pub fn of_names(&self, names: &HashSet<&str>, place: &Place) -> Vec<usize> {
        let has_all = |table: &usize| names.iter().all(|name| self.row_names[*table].contains(name));
        // One value that is also a row of its own table may be chance.
        let is_likely = |table: &usize| *table != place.table || names.len() > 1 || loosen(&place.word).ends_with("id");
        (0..self.tables.len()).filter(|table| !names.is_empty() && has_all(table) && is_likely(table)).collect()
    }

    /// The only one, or the only one that the place is called after.
    pub fn choose(&self, tables: &[usize], place: &Place) -> Option<usize> {
        let word = loosen(&place.word);
        let named: Vec<usize> = tables.iter().copied().filter(|table| word.contains(&self.noun(*table))).collect();
        match (tables, &named[..]) {
            ([only], _) | (_, [only]) => Some(*only),
            _ => None,
        }
    }

    fn is_id_of(&self, table: usize, place: &Place) -> bool {
        loosen(&place.word).ends_with(&format!("{}id", self.noun(table)))
    }

    fn noun(&self, table: usize) -> String {
        loosen(&singular(&self.tables[table].name))
    }
}
