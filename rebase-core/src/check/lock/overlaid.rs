//! Numbers for the rows that overlays add.
//!
//! The lock holds such a row as `removed`, which is what it is to the input: its number goes to no other name, and its
//! own name gets it back. So runs with and without the overlay agree on one lock.

use std::collections::HashMap;
use std::sync::Arc;

use super::Ledger;
use super::assign::{Wanted, assign, former_names};
use super::file::{Entry, State};
use crate::check::rows::{Drafts, RowDraft};
use crate::diagnostic::Sink;
use crate::model::Model;

impl Ledger {
    /// `plain` holds the input's own rows, which have their numbers already.
    pub fn number_overlaid_rows(
        &mut self,
        model: &mut Model,
        plain: &Drafts<'_>,
        drafts: &Drafts<'_>,
        sink: &mut Sink,
    ) {
        for (id, draft) in drafts.iter() {
            let table = &mut model.tables[id];
            // The rows that overlays remove are among them, so that those keep their numbers.
            let added = draft.rows.iter().filter(|row| plain[id].find(&row.name).is_none());
            let all: Vec<&RowDraft<'_>> = plain[id].rows.iter().chain(added).collect();
            if !table.stable_ids && all.iter().all(|row| row.renamed_from.is_none()) {
                continue;
            }
            let wanted: Vec<Wanted<'_>> = all.iter().copied().map(Wanted::of_row).collect();
            let locked = &mut self.new.tables.entry(table.named.key.clone()).or_default().rows;
            let entries = assign(if table.stable_ids { locked } else { &[] }, &wanted, table.ignore_case, sink);

            let row_count = table.row_count();
            let position_of =
                |at: usize| draft.find(&all[at].name).map(|row| row as usize).filter(|row| *row < row_count);
            let rows = Arc::make_mut(&mut table.rows);
            rows.former_names =
                former_names(&entries).into_iter().filter_map(|(name, at)| Some((name, position_of(at)?))).collect();
            if table.stable_ids {
                rows.ids = vec![0; row_count];
                for (at, entry) in entries[..all.len()].iter().enumerate() {
                    if let Some(row) = position_of(at) {
                        rows.ids[row] = entry.number;
                    }
                }
                *locked = with_states_of(locked, entries);
            }
        }
        self.is_whole &= sink.error_count() == 0;
    }
}

/// Only the input says which rows are live.
fn with_states_of(before: &[Entry], mut entries: Vec<Entry>) -> Vec<Entry> {
    let states: HashMap<u32, State> = before.iter().map(|entry| (entry.number, entry.state)).collect();
    for entry in entries.iter_mut().filter(|entry| entry.state != State::Replaced) {
        entry.state = states.get(&entry.number).copied().unwrap_or(State::Removed);
    }
    entries.sort();
    entries
}
