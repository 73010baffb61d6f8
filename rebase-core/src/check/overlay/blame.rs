//! Finding the patch behind a mistake that shows in a row of the input.

use std::collections::{BTreeSet, VecDeque};

use super::Plain;
use crate::check::check_rows;
use crate::check::rows::{Drafts, RowDraft};
use crate::diagnostic::{FileId, Loc, Sink};
use crate::model::{Model, TableId, View};

pub struct Culprits<'a, 'd> {
    pub model: &'a Model,
    pub drafts: &'a Drafts<'d>,
    /// This file and all later ones belong to overlays.
    pub first_file: FileId,
    /// Takes the blame when no row can.
    pub first_patch: Loc,
}

impl Culprits<'_, '_> {
    /// Moves each error into an overlay, unless the input has it too.
    pub fn blame(&self, plain: Plain<'_, '_>, found: &mut Sink) {
        if found.first_error().is_none_or(|first| self.is_in_overlay(first.place_and_message().0)) {
            return;
        }
        let mut inputs_own = Sink::default();
        check_rows(&mut plain.model.clone(), plain.schema, plain.drafts, &mut inputs_own);
        found.move_errors("it shows here", |loc| {
            let stays = self.is_in_overlay(loc) || !inputs_own.is_clear_at(loc);
            (!stays).then(|| self.nearest_patch(loc).unwrap_or(self.first_patch))
        });
    }

    fn is_in_overlay(&self, loc: Loc) -> bool {
        loc.file >= self.first_file
    }

    /// Searches from the row at `loc` through bases and references.
    fn nearest_patch(&self, loc: Loc) -> Option<Loc> {
        let is_there = |row: &RowDraft<'_>| row.loc == loc || row.base.is_some_and(|(_, base)| base == loc);
        let row_at = |(id, _)| Some((id, self.drafts[id].rows.iter().position(is_there)?));
        let mut open: VecDeque<(TableId, usize)> = self.drafts.iter().filter_map(row_at).collect();
        let mut seen = BTreeSet::new();
        while let Some((id, position)) = open.pop_front() {
            let (table, draft) = (&self.model.tables[id], &self.drafts[id]);
            if position >= table.row_count() || !seen.insert((id, position)) {
                continue;
            }
            let row = &draft.rows[position];
            if self.is_in_overlay(row.loc) {
                return Some(row.loc);
            }
            open.extend(row.base.and_then(|(name, _)| draft.find(name)).map(|base| (id, base as usize)));
            for datum in self.model.row(table, position).iter() {
                datum.walk(&mut |_, view| {
                    if let View::Ref(table, row) = *view {
                        open.push_back((table, row));
                    }
                });
            }
        }
        None
    }
}
