//! Merged cells. Only the first of their cells holds the value, though each of them shows it.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::{Cell, Grid};
use crate::limits;

#[derive(Clone, Debug)]
pub struct Merge {
    /// Lines, from 0.
    pub rows: RangeInclusive<u32>,
    pub columns: RangeInclusive<usize>,
}

/// The cell of a merge that reaches down to the row at hand.
struct Spanning {
    cell: Cell,
    last_line: u32,
    last_column: usize,
}

impl Grid {
    /// The cell to the left that is merged over this place, in a row of data.
    pub fn merged_from_left(&self, row: usize, column: usize) -> Option<&Cell> {
        let (&(_, first), &last) = self.wide_cells.range((row, 0)..(row, column)).next_back()?;
        self.cell(row, first).filter(|_| column <= last)
    }

    pub fn has_wide_cells(&self) -> bool {
        !self.wide_cells.is_empty()
    }

    /// The merges that hold a value and cover a part of `row`, each with that value.
    pub fn merges_over(&self, row: usize) -> impl Iterator<Item = (&Merge, &Cell)> {
        let line = self.line(row) - 1;
        self.merges.iter().filter(move |merge| merge.rows.contains(&line)).filter_map(|merge| {
            let top = self.first_row_from(merge.rows.start().saturating_add(1));
            let cell = self.cell(top, *merge.columns.start()).filter(|_| self.line(top) - 1 == *merge.rows.start())?;
            Some((merge, cell))
        })
    }

    /// Gives each row under the header the cells that are merged down over it, and notes those merged sideways.
    pub(super) fn fill_merged(&mut self) -> Result<(), String> {
        if self.merges.is_empty() {
            return Ok(());
        }
        let by_start: BTreeMap<(u32, usize), &Merge> =
            self.merges.iter().map(|merge| ((*merge.rows.start(), *merge.columns.start()), merge)).collect();
        let (mut cells, mut row_ends, mut wide_cells) = (Vec::new(), Vec::new(), BTreeMap::new());
        let mut spanning: BTreeMap<usize, Spanning> = BTreeMap::new();
        for row in 0..self.row_count() {
            let (line, start) = (self.line(row) - 1, cells.len());
            spanning.retain(|_, span| line <= span.last_line);
            for cell in self.row(row).iter().filter(|_| row > self.header) {
                if let Some(merge) = by_start.get(&(line, cell.column())) {
                    let (last_line, last_column) = (*merge.rows.end(), *merge.columns.end());
                    spanning.insert(cell.column(), Spanning { cell: cell.clone(), last_line, last_column });
                }
            }
            cells.extend_from_slice(self.row(row));
            for (&column, span) in &spanning {
                if self.cell(row, column).is_none() {
                    cells.push(Cell { loc: self.loc(row, column), ..span.cell.clone() });
                }
                if span.last_column > column {
                    wide_cells.insert((row, column), span.last_column);
                }
            }
            cells[start..].sort_by_key(Cell::column);
            row_ends.push(cells.len() as u32);
            if cells.len() as u64 > limits::VALUES {
                return Err(format!("this sheet is past {}", limits::VALUES_TEXT));
            }
        }
        (self.cells, self.row_ends, self.wide_cells) = (cells, row_ends, wide_cells);
        Ok(())
    }
}
