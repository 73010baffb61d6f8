//! Merged cells.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::{Cell, Grid};
use crate::diagnostic::Loc;
use crate::limits;

/// A block of cells that shows as one. Only its top left cell holds the value.
#[derive(Clone, Debug)]
pub struct Merge {
    /// As `Loc::at` counts them.
    pub rows: RangeInclusive<u32>,
    pub columns: RangeInclusive<usize>,
}

impl Grid {
    /// A cell under the header that is merged down over several rows shows its value in each.
    pub fn fill_merged_down(&mut self) -> Result<(), String> {
        let downward = self.merges.iter().filter(|merge| merge.rows.end() > merge.rows.start());
        let last_rows: BTreeMap<(u32, usize), u32> =
            downward.map(|merge| ((*merge.rows.start(), *merge.columns.start()), *merge.rows.end())).collect();
        if last_rows.is_empty() {
            return Ok(());
        }
        let mut cells = Vec::new();
        let mut row_ends = Vec::new();
        // By column: the merged cell that reaches down to here, and its last row.
        let mut spanning: BTreeMap<u16, (Cell, u32)> = BTreeMap::new();
        for row in 0..self.row_count() {
            let own = self.row(row);
            let sheet_row = own[0].loc.at;
            let start = cells.len();
            spanning.retain(|_, (_, last_row)| sheet_row <= *last_row);
            cells.extend_from_slice(own);
            let carried = spanning.values().filter(|(cell, _)| self.cell(row, cell.column()).is_none());
            cells.extend(carried.map(|(cell, _)| Cell { loc: Loc { at: sheet_row, ..cell.loc }, ..cell.clone() }));
            cells[start..].sort_by_key(Cell::column);
            row_ends.push(cells.len() as u32);
            if row > self.header {
                for cell in own {
                    if let Some(last_row) = last_rows.get(&(cell.loc.at, cell.column())) {
                        spanning.insert(cell.loc.column, (cell.clone(), *last_row));
                    }
                }
            }
            if cells.len() as u64 > limits::VALUES {
                return Err(format!("this sheet is past {}", limits::VALUES_TEXT));
            }
        }
        self.cells = cells;
        self.row_ends = row_ends;
        Ok(())
    }
}
