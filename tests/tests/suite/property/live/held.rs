//! What a program must print for the constants, handles and rows that it kept from before a load.
//!
//! A constant or handle prints as its row, its position (`-` once removed), and its stable id (`-` without them).

use std::collections::HashMap;

use super::constants;
use super::world::Version;
use crate::property::dataset::Dataset;
use crate::property::oracle::row_text;

/// What a reference is in the target.
#[derive(Clone, Copy, PartialEq)]
pub enum Reference {
    /// Even in an old row, it leads to the newest version of its own.
    Handle,
    /// In an old row, it is an old row too.
    Row,
}

pub struct Held<'a> {
    reference: Reference,
    compiled: &'a Version,
    /// The versions that the program has had, in order.
    seen: Vec<&'a Version>,
    /// For a table and identity: the last of `seen` that has the row, and its position there.
    last: HashMap<(usize, usize), (usize, usize)>,
}

impl<'a> Held<'a> {
    pub fn new(reference: Reference, compiled: &'a Version) -> Self {
        Self { reference, compiled, seen: Vec::new(), last: HashMap::new() }
    }

    /// Each line, after what it is about.
    pub fn lines_after_loading(&mut self, current: &'a Version) -> Vec<(String, String)> {
        for (table, identities) in current.identities.iter().enumerate() {
            for (row, identity) in identities.iter().enumerate() {
                self.last.insert((table, *identity), (self.seen.len(), row));
            }
        }
        self.seen.push(current);
        let views: Vec<Dataset> = self.seen.iter().map(|version| self.as_references_show(version)).collect();
        let mut lines = Vec::new();
        for (id, table) in self.compiled.data.tables.iter().enumerate() {
            let about = |what: String| format!("{what} of {}", table.name.word.written);
            for (identity, name) in constants(table).iter().enumerate() {
                lines.push((about(format!("the constant {name}")), self.handle_line(&views, id, identity)));
            }
            let mut row_lines = Vec::new();
            for (loads, version) in self.seen.iter().enumerate() {
                let table = &version.data.tables[id];
                for (row, identity) in version.identities[id].iter().enumerate() {
                    let taken = about(format!("{:?}, taken after {loads} loads,", table.row_names[row]));
                    if self.reference == Reference::Handle {
                        lines.push((format!("the handle {taken}"), self.handle_line(&views, id, *identity)));
                    }
                    row_lines.push((format!("the row {taken}"), row_text(&views[loads], table, row)));
                }
            }
            lines.extend(row_lines);
        }
        lines
    }

    fn handle_line(&self, views: &[Dataset], id: usize, identity: usize) -> String {
        let (loads, row) = self.last[&(id, identity)];
        let table = &self.seen[loads].data.tables[id];
        let or_dash = |has_it: bool, number: usize| if has_it { number.to_string() } else { "-".to_owned() };
        let (position, stable_id) =
            (or_dash(loads + 1 == self.seen.len(), row), or_dash(table.stable_ids, table.ids[row]));
        format!("{} {position} {stable_id}", row_text(&views[loads], table, row))
    }

    /// The version's data, under the names that its references lead to at present.
    fn as_references_show(&self, version: &Version) -> Dataset {
        let mut data = version.data.clone();
        if self.reference == Reference::Handle {
            for (id, table) in data.tables.iter_mut().enumerate() {
                for (name, identity) in table.row_names.iter_mut().zip(&version.identities[id]) {
                    let (loads, row) = self.last[&(id, *identity)];
                    name.clone_from(&self.seen[loads].data.tables[id].row_names[row]);
                }
            }
        }
        data
    }
}
