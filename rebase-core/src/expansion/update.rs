//! Bringing a cached expansion up to date after an edit to sheets or JSON, by reading only the tables concerned.
//!
//! Whenever there is doubt, or anything to report, this gives up, and a whole run follows.

use std::mem;
use std::path::PathBuf;

use super::entry::Entry;
use super::summary::{self, Summary};
use crate::emit::PieceOf;
use crate::model::{Id, TableId};
use crate::read::{Found, Inputs};
use crate::request::Request;

pub fn update(request: &Request<'_>, mut entry: Entry, changed: &[PathBuf]) -> Option<Entry> {
    let count = entry.tables.len();
    let mut edited = edited_tables(&entry.inputs, changed).filter(|_| count > 0)?;
    if entry.has_rules {
        // A rule can read any value of a row that it reaches through references.
        let reaches_an_edit = |id: &TableId| {
            let reached = with_needs(&entry.tables, vec![*id]);
            edited.iter().any(|edited| reached[edited.position()])
        };
        edited = (0..count).map(TableId::at).filter(reaches_an_edit).collect();
    }
    let is_read = with_needs(&entry.tables, edited);
    let unread: Vec<TableId> = (0..count).filter(|at| !is_read[*at]).map(TableId::at).collect();
    if unread.is_empty() {
        return None;
    }

    let outcome = request.run_without(&unread);
    if !outcome.report().diagnostics().is_empty() {
        return None;
    }
    adopt_inputs(&mut entry.inputs, &outcome.inputs, changed)?;
    let is_needed_by_unread = with_needs(&entry.tables, unread);
    let (_, summaries) = summary::summarise(&outcome.dataset.model);
    for (at, new) in summaries.into_iter().enumerate().filter(|(at, _)| is_read[*at]) {
        let old = &mut entry.tables[at];
        if new.variants != old.variants || (is_needed_by_unread[at] && new.keys != old.keys) {
            return None;
        }
        *old = new;
    }

    let data_fingerprint = summary::data_fingerprint(entry.schema_fingerprint, &entry.tables);
    let pieces = outcome.dataset.rust_pieces(&|| [entry.schema_fingerprint, data_fingerprint]);
    if pieces.len() != entry.pieces.len() {
        return None;
    }
    for (old, mut new) in entry.pieces.iter_mut().zip(pieces) {
        match new.of {
            _ if new.of != old.of => return None,
            PieceOf::Table(id) if !is_read[id.position()] => {}
            PieceOf::Table(_) | PieceOf::Fingerprints => mem::swap(old, &mut new),
            PieceOf::Schema => {}
        }
    }
    Some(entry)
}

/// `None` if one of the files is more than rows. Any RON file may declare things.
fn edited_tables(inputs: &Inputs, changed: &[PathBuf]) -> Option<Vec<TableId>> {
    let mut edited = Vec::new();
    for seen in inputs.seen.iter().filter(|seen| changed.contains(&seen.path)) {
        let is_ron = seen.path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ron"));
        let is_rows = !is_ron && matches!(seen.found, Found::Bytes(_));
        edited.push(TableId::at(seen.table.filter(|_| is_rows)?));
    }
    Some(edited)
}

/// For each table, whether it is one of these, or needed by one, however indirectly.
fn with_needs(tables: &[Summary], mut open: Vec<TableId>) -> Vec<bool> {
    let mut is_reached = vec![false; tables.len()];
    while let Some(id) = open.pop() {
        if !mem::replace(&mut is_reached[id.position()], true) {
            open.extend(&tables[id.position()].needs);
        }
    }
    is_reached
}

/// Notes the bytes that the run found in the changed files. Fails if anything else changed while it ran.
fn adopt_inputs(inputs: &mut Inputs, found: &Inputs, changed: &[PathBuf]) -> Option<()> {
    for seen in inputs.seen.iter_mut().filter(|seen| changed.contains(&seen.path)) {
        seen.found = found.seen.iter().find(|again| again.path == seen.path)?.found;
    }
    inputs.agrees_with(found).then_some(())
}
