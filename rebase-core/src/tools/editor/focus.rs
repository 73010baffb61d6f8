//! Which large tables a check can pass over, and still find the mistakes in the files that were just edited.

use std::collections::BTreeSet;
use std::path::PathBuf;

use super::analysis::Analysis;
use crate::diagnostic::FileId;
use crate::model::{Item, Model, TableId, Type};

/// Below this, a table costs too little to be worth a second check.
const LARGE: usize = 2_000;

/// Tables go by their keys. The default passes over none.
#[derive(Default)]
pub struct Focus {
    pub(super) unread: Vec<String>,
    pub(super) names_only: Vec<String>,
}

impl Analysis {
    /// `None` when nothing could be spared. `edited` holds real paths.
    pub fn focus_on(&self, edited: &BTreeSet<PathBuf>) -> Option<Focus> {
        let pass = self.passes.first()?;
        let (model, trace) = (pass.models().next()?, pass.trace());
        let mut files: Vec<FileId> = Vec::new();
        for path in edited {
            let numbers: Vec<FileId> = pass.numbers_of(path).collect();
            if numbers.is_empty() || pass.dataset.sources.get(numbers[0]).is_overlay {
                return None;
            }
            files.extend(numbers);
        }
        let has_rows_there = |item: &Item| {
            let Item::Table(id) = *item else { return false };
            let table = &model.tables[id];
            trace.sources.iter().any(|source| files.contains(&source.file) && source.table == table.named.key)
                || table.rows.names.iter().any(|name| files.contains(&model.store.loc(*name).file))
        };
        let concerned =
            model.items().filter(|item| files.contains(&model.named(*item).loc.file) || has_rows_there(item));
        let (whole, named) = needs(model, concerned.collect(), has_rows_there);

        let mut focus = Focus::default();
        for (id, table) in model.tables.iter().filter(|(id, table)| table.row_count() >= LARGE && !whole.contains(id)) {
            if named.contains(&id) { &mut focus.names_only } else { &mut focus.unread }.push(table.named.key.clone());
        }
        (!files.is_empty() && focus.unread.len() + focus.names_only.len() > 0).then_some(focus)
    }
}

/// The tables whose values are needed, and those whose rows' names are. What only the values of a table that is declared
/// in an edited file, or a rule that follows a reference, would show is left to the full check.
fn needs(
    model: &Model,
    concerned: Vec<Item>,
    has_rows_there: impl Fn(&Item) -> bool,
) -> (BTreeSet<TableId>, BTreeSet<TableId>) {
    let table_of = |item: &Item| if let Item::Table(id) = item { Some(*id) } else { None };
    let mut whole: BTreeSet<TableId> =
        concerned.iter().filter(|item| has_rows_there(item)).filter_map(table_of).collect();
    let mut named = BTreeSet::new();
    for ty in concerned.iter().flat_map(|item| model.types_within(*item)) {
        match *ty {
            Type::Ref { table, by: Some(_) } => whole.insert(table),
            Type::Ref { table, by: None } => named.insert(table),
            _ => false,
        };
    }
    (whole, named)
}
