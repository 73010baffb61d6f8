//! The order in which to complete a table's rows: each after its `base`.

use super::rows::{RowDraft, TableDraft};
use crate::diagnostic::{Sink, error, quoted};
use crate::model::Table;

#[derive(Clone, Copy)]
pub enum Base {
    None,
    Row(usize),
    /// Unknown or in a cycle, which has been reported.
    Broken,
}

pub struct Step {
    pub row: usize,
    pub base: Base,
}

#[derive(Clone, Copy, PartialEq)]
enum Progress {
    Waiting,
    OnPath,
    Done,
}

pub fn in_order(table: &Table, draft: &TableDraft<'_>, sink: &mut Sink) -> Vec<Step> {
    let mut progress = vec![Progress::Waiting; draft.rows.len()];
    let mut steps = Vec::with_capacity(draft.rows.len());
    let mut path = Vec::new();
    for first in 0..draft.rows.len() {
        let mut next = Base::Row(first);
        while let Base::Row(row) = next
            && progress[row] == Progress::Waiting
        {
            progress[row] = Progress::OnPath;
            path.push(row);
            next = base_of(table, draft, row, sink);
        }
        if let Base::Row(row) = next
            && progress[row] == Progress::OnPath
        {
            let cycle: Vec<&RowDraft<'_>> =
                path.iter().skip_while(|other| **other != row).map(|row| &draft.rows[*row]).collect();
            report_cycle(&cycle, sink);
            next = Base::Broken;
        }
        while let Some(row) = path.pop() {
            steps.push(Step { row, base: next });
            progress[row] = Progress::Done;
            next = Base::Row(row);
        }
    }
    steps
}

fn base_of(table: &Table, draft: &TableDraft<'_>, row: usize, sink: &mut Sink) -> Base {
    let Some((name, loc)) = draft.rows[row].base else { return Base::None };
    match draft.resolve(table, name, loc, sink) {
        Some(base) => Base::Row(base as usize),
        None => Base::Broken,
    }
}

fn report_cycle(cycle: &[&RowDraft<'_>], sink: &mut Sink) {
    const LISTED: usize = 8;
    let mut names: Vec<String> = cycle.iter().take(LISTED).map(|row| quoted(&row.name)).collect();
    if cycle.len() > LISTED {
        names.push("...".to_owned());
    }
    names.push(names[0].clone());
    let closing = cycle[cycle.len() - 1];
    let loc = closing.base.map_or(closing.loc, |(_, loc)| loc);
    sink.push(error(loc, format!("`base` forms a cycle: {}", names.join(" -> "))));
}
