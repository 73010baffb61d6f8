//! Numbering variants and rows, and keeping those numbers in `rebase.lock`.

mod assign;
mod file;
mod overlaid;
mod parse;

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use assign::{Wanted, assign, former_names};
use file::{Entry, Lock, State};

use super::rows::Drafts;
use super::schema::Schema;
use crate::diagnostic::{FileId, Loc, Sink, error, quoted};
use crate::model::Model;
use crate::read::{Files, Input, read_optional};

/// What to do about a lock that does not match the data.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LockMode {
    /// Fail, with the command to run.
    Read,
    /// Go on with the lock as it should be, if there is one.
    Update,
    /// Likewise, even if there is none.
    Create,
}

#[derive(Clone, Debug)]
pub struct LockUpdate {
    pub path: PathBuf,
    pub text: String,
}

pub struct Numbering<'a, 'd> {
    pub root: &'a Input,
    pub overlays: &'a [Input],
    /// Other files beside a single one may share its lock, so only a folder can tell that something is gone.
    pub is_folder: bool,
    pub mode: LockMode,
    pub schema: &'a Schema<'d>,
    pub drafts: &'a Drafts<'d>,
}

/// The lock as it is, and as it should be.
pub struct Ledger {
    path: PathBuf,
    stored_file: Option<FileId>,
    old: Lock,
    new: Lock,
    /// False if a mistake may have hidden a name.
    is_whole: bool,
}

impl Numbering<'_, '_> {
    pub fn run(&self, model: &mut Model, files: &mut Files<'_>, sink: &mut Sink) -> Ledger {
        let name = Path::new("rebase.lock");
        let input = if self.is_folder { self.root.join(name) } else { self.root.sibling(name) };
        let mut stored_file = None;
        let mut old = Lock::default();
        if let Some((file, text)) = read_optional(&input, files, sink) {
            stored_file = Some(file);
            old = text.and_then(|text| parse::parse(file, &text, sink)).unwrap_or_default();
        }

        let mut new = old.clone();
        if self.is_folder {
            new.retire_all();
        }
        self.number_enums(model, &old, &mut new, sink);
        self.number_rows(model, &old, &mut new, sink);
        Ledger { path: input.path, stored_file, old, new, is_whole: sink.error_count() == 0 }
    }

    /// Reports a lock that is missing or behind, unless it may be written.
    pub fn finish(&self, ledger: Ledger, model: &Model, sink: &mut Sink) -> Option<LockUpdate> {
        let Ledger { path, stored_file, old, new, is_whole } = ledger;
        let command = self.command(model);
        if stored_file.is_none() && self.mode != LockMode::Create {
            for table in model.tables.values().filter(|table| table.stable_ids) {
                let finding = error(
                    table.named.loc,
                    format!("{} has `stable_ids`, which needs a `rebase.lock`", quoted(&table.named.name)),
                );
                sink.push(finding.help(format!("run `{command}`, and commit the file")));
            }
            return None;
        }
        if !is_whole || (stored_file.is_some() && new == old) {
            return None;
        }
        if let Some(file) = stored_file
            && self.mode == LockMode::Read
        {
            let finding = error(
                Loc::whole_file(file),
                format!("`rebase.lock` is behind the data: {}", old.first_difference(&new)),
            );
            sink.push(finding.help(format!("run `{command}`")));
            return None;
        }
        Some(LockUpdate { path, text: new.text() })
    }

    fn command(&self, model: &Model) -> String {
        let argument = |input: &Input| {
            let path = input.shown.display().to_string();
            if path.contains(' ') { format!("\"{path}\"") } else { path }
        };
        let overlays: String =
            self.overlays.iter().map(|overlay| format!(" --overlay {}", argument(overlay))).collect();
        let namespace =
            if model.root.is_empty() { String::new() } else { format!(" --namespace {}", model.root.join("::")) };
        format!("rebase lock -i {}{namespace}{overlays}", argument(self.root))
    }

    fn number_enums(&self, model: &mut Model, old: &Lock, new: &mut Lock, sink: &mut Sink) {
        for (declared, schema) in model.enums.values_mut().zip(self.schema.enums.values()) {
            let before = old.enums.get(&declared.named.key).map_or(&[][..], Vec::as_slice);
            if schema.is_unread {
                new.enums.insert(declared.named.key.clone(), before.to_vec());
                continue;
            }
            let wanted = declared.variants.iter().enumerate().map(|(at, variant)| {
                // An inferred enum has no declaration.
                let written = schema.variants.get(at);
                Wanted {
                    name: &variant.name,
                    loc: variant.loc,
                    value: written.and_then(|written| written.value),
                    renamed_from: written.and_then(|written| written.renamed_from),
                }
            });
            let entries = assign(before, &wanted.collect::<Vec<_>>(), false, sink);
            for (variant, entry) in declared.variants.iter_mut().zip(&entries) {
                variant.number = entry.number;
            }
            declared.former_names = former_names(&entries);
            new.enums.insert(declared.named.key.clone(), self.to_store(entries, before));
        }
    }

    fn number_rows(&self, model: &mut Model, old: &Lock, new: &mut Lock, sink: &mut Sink) {
        for (id, draft) in self.drafts.iter() {
            let table = &model.tables[id];
            let before = old.tables.get(&table.named.key).map_or(&[][..], |locked| &locked.rows);
            let locked = new.tables.entry(table.named.key.clone()).or_default();
            locked.fields = table.fields.iter().map(|field| (field.name.clone(), model.type_text(&field.ty))).collect();
            // Numbers that were once given out stay as they are while `stable_ids` is off.
            locked.rows = before.to_vec();
            let has_numbers = table.stable_ids || draft.rows.iter().any(|row| row.renamed_from.is_some());
            if !has_numbers || self.schema.tables[id].is_unread {
                continue;
            }
            let rows = draft.rows.iter().take(table.row_count());
            let wanted: Vec<_> = rows.map(Wanted::of_row).collect();
            let stable_ids = table.stable_ids;
            let numbered = if stable_ids { before } else { &[] };
            let entries = assign(numbered, &wanted, table.ignore_case, sink);
            let rows = Arc::make_mut(&mut model.tables[id].rows);
            rows.former_names = former_names(&entries);
            if stable_ids {
                rows.ids = entries[..wanted.len()].iter().map(|entry| entry.number).collect();
                locked.rows = self.to_store(entries, before);
            }
        }
    }

    /// Sorted by name, so that two branches seldom add lines at the same place.
    fn to_store(&self, mut entries: Vec<Entry>, before: &[Entry]) -> Vec<Entry> {
        if !self.is_folder {
            let were_live: HashSet<u32> =
                before.iter().filter(|entry| entry.state == State::Live).map(|entry| entry.number).collect();
            for entry in &mut entries {
                if entry.state == State::Removed && were_live.contains(&entry.number) {
                    entry.state = State::Live;
                }
            }
        }
        entries.sort();
        entries
    }
}

impl Lock {
    fn retire_all(&mut self) {
        self.tables.retain(|_, table| !table.rows.is_empty());
        for table in self.tables.values_mut() {
            table.fields.clear();
            retire(&mut table.rows);
        }
        for entries in self.enums.values_mut() {
            retire(entries);
        }
    }

    fn first_difference(&self, new: &Self) -> String {
        for (key, entries) in &new.enums {
            let before = self.enums.get(key).map_or(&[][..], Vec::as_slice);
            if let Some(change) = first_change(key, before, entries) {
                return change;
            }
        }
        for (key, table) in &new.tables {
            let before = self.tables.get(key).map_or(&[][..], |locked| &locked.rows);
            if let Some(change) = first_change(key, before, &table.rows) {
                return change;
            }
        }
        for key in new.tables.keys().chain(self.tables.keys()) {
            if self.tables.get(key) != new.tables.get(key) {
                return format!("the table {} has changed", quoted(key));
            }
        }
        String::new()
    }
}

fn retire(entries: &mut [Entry]) {
    for entry in entries {
        if entry.state == State::Live {
            entry.state = State::Removed;
        }
    }
}

/// `old` is sorted.
fn first_change(key: &str, old: &[Entry], new: &[Entry]) -> Option<String> {
    let entry = new.iter().find(|entry| old.binary_search(entry).is_err())?;
    // The rows of overlays enter the lock as removed.
    let was_there = old.iter().any(|before| before.name == entry.name && before.number == entry.number);
    let change = if was_there && entry.state != State::Live { "gone" } else { "new or renamed" };
    Some(format!("{} of {} is {change}", quoted(&entry.name), quoted(key)))
}
