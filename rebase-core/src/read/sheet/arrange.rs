//! Which way a grid runs, which of its lines is the header, and where its data starts.

use super::{Cell, CellKind, Format, Grid, HEADER_SEARCH, Merge, Score};
use crate::diagnostic::Loc;

impl Grid {
    /// As `header` counts it: from 1, with blank lines. A record with line breaks in its cells is one line.
    pub fn line(&self, row: usize) -> u32 {
        match self.lines.get(row) {
            Some(line) => *line,
            None => self.row(row).first().map_or(0, |cell| cell.loc.at).saturating_add(1),
        }
    }

    /// Whether the row's first filled cell starts with `mark`.
    pub fn is_comment(&self, row: usize, mark: &str) -> bool {
        self.row(row).iter().find(|cell| self.is_filled(cell)).is_some_and(|cell| self.is_marked(cell, mark))
    }

    /// `#N/A` is a failed formula, whatever marks comments.
    pub fn is_marked(&self, cell: &Cell, mark: &str) -> bool {
        !mark.is_empty() && cell.kind != CellKind::Error && self.text(cell).trim_start().starts_with(mark)
    }

    /// Makes `row` the header, with `skip` lines between it and the data.
    pub fn set_header(&mut self, row: usize, skip: Option<u32>) {
        self.header = row;
        self.skipped = skip.map_or(0, |skip| {
            let first_line = self.line(row).saturating_add(skip).saturating_add(1);
            self.first_row_from(first_line).saturating_sub(row + 1)
        });
    }

    /// The first row that is on `line` or below it, or else the count of rows.
    pub(super) fn first_row_from(&self, line: u32) -> usize {
        let (mut low, mut high) = (0, self.row_count());
        while low < high {
            let middle = low.midpoint(high);
            if self.line(middle) < line { low = middle + 1 } else { high = middle }
        }
        low
    }

    /// Lays out a grid that has rows as its source says.
    pub(super) fn arrange(&mut self, format: Format<'_>, score: Score<'_>) -> Result<(), String> {
        if format.transpose {
            self.transpose()?;
        }
        let Some((header, _)) = self.find_header(format, score) else {
            let line = if format.transpose { "column" } else { "line" };
            return Err(format!("`header` is {}, but that {line} of the sheet is blank", format.header.unwrap_or(1)));
        };
        self.set_header(header, format.skip);
        self.fill_merged()
    }

    /// Chooses the header of a sample, to rank delimiters or sheets by its score. 0 is no fit.
    pub(super) fn header_score(&mut self, format: Format<'_>, score: Score<'_>) -> usize {
        if format.transpose && self.transpose().is_err() {
            return 0;
        }
        let (header, header_score) = self.find_header(format, score).unwrap_or_default();
        self.header = header;
        header_score
    }

    /// The row that `header` names, or else the best one, and its score. On a tie, the first that is no comment.
    fn find_header(&self, format: Format<'_>, score: Score<'_>) -> Option<(usize, usize)> {
        let scored = |row: usize| {
            let texts = self.row(row).iter().map(|cell| self.text(cell).trim());
            (row, score(&texts.filter(|text| !text.is_empty()).collect::<Vec<_>>()))
        };
        if let Some(line) = format.header {
            let row = self.first_row_from(line);
            return (row < self.row_count() && self.line(row) == line).then(|| scored(row));
        }
        let is_comment = |row: usize| format.comment.is_some_and(|mark| self.is_comment(row, mark));
        // The last of equals wins.
        (0..self.row_count().min(HEADER_SEARCH)).rev().map(scored).max_by_key(|&(row, score)| (score, !is_comment(row)))
    }

    /// Turns columns into rows. Each cell keeps the place that messages show.
    fn transpose(&mut self) -> Result<(), String> {
        let mut turned = Vec::with_capacity(self.cells.len());
        for row in 0..self.row_count() {
            let column = u16::try_from(self.line(row) - 1).ok().filter(|column| *column != Loc::NO_COLUMN);
            let column = column.ok_or("a transposed sheet cannot have more than 65,534 lines")?;
            turned.extend(self.row(row).iter().map(|cell| Cell { column, ..cell.clone() }));
            self.turned_lines.insert(column.into(), self.loc(row, 0).at);
        }
        turned.sort_by_key(|cell| cell.loc.column);
        (self.cells, self.row_ends, self.lines) = Default::default();
        for cells in turned.chunk_by(|first, second| first.loc.column == second.loc.column) {
            self.cells.extend_from_slice(cells);
            self.end_line(u32::from(cells[0].loc.column) + 1);
        }
        for merge in &mut self.merges {
            *merge = Merge {
                rows: *merge.columns.start() as u32..=*merge.columns.end() as u32,
                columns: *merge.rows.start() as usize..=*merge.rows.end() as usize,
            };
        }
        Ok(())
    }

    /// As `end_row`, where the cells' places do not tell the line.
    pub(super) fn end_line(&mut self, line: u32) {
        self.end_row();
        self.lines.resize(self.row_count(), line);
    }
}
