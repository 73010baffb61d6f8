//! Spreadsheets and DataTables, as grids of cells that no schema has been applied to yet.

mod arrange;
mod delimited;
mod json;
mod merge;
mod numbers;
mod quoting;
#[cfg(any(feature = "xlsx", feature = "ods"))]
mod workbook;
mod workbook_kind;

pub use numbers::SHEET_DIGITS;
pub use workbook_kind::{is_workbook, visible_sheets};

pub use json::{grid_of as json_grid, parse as parse_json};
pub use merge::Merge;

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use super::parses::{InFile, Subject, reuse_or_parse};
use super::{Document, Files, Input, Node};
use crate::diagnostic::{FileId, Loc, Sink, error};
use crate::limits;

/// How far down the header is looked for, in rows that are not blank.
pub const HEADER_SEARCH: usize = 100;

pub const EMPTY_SHEET: &str = "the file is empty: it has not even a header";

/// What a source says about how to read its file.
#[derive(Clone, Copy, Debug, Default)]
pub struct Format<'a> {
    pub sheet: Option<&'a str>,
    pub encoding: Option<&'static encoding_rs::Encoding>,
    pub delimiter: Option<u8>,
    /// The header's line, from 1.
    pub header: Option<u32>,
    /// How many lines under the header are no data.
    pub skip: Option<u32>,
    /// What starts a line of comment.
    pub comment: Option<&'a str>,
    pub transpose: bool,
}

/// How much a row of these texts looks like the header.
pub type Score<'a> = &'a dyn Fn(&[&str]) -> usize;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CellKind {
    Text,
    /// Stored as a number, so its spelling is ours.
    Number,
    /// A date, time or duration. Its text is ISO 8601, or empty if it is out of range.
    Date,
    Error,
    /// A formula with no stored result.
    Uncalculated,
    /// A value of the JSON document.
    Json(u32),
}

#[derive(Clone)]
pub struct Cell {
    pub loc: Loc,
    pub kind: CellKind,
    /// In the grid. It is that of `loc` unless the grid is transposed.
    column: u16,
    text: Range<u32>,
}

impl Cell {
    pub fn column(&self) -> usize {
        self.column as usize
    }
}

/// Only the cells that hold something, so blank rows and far corners cost nothing.
#[derive(Clone, Default)]
pub struct Grid {
    pub file: FileId,
    cells: Vec<Cell>,
    row_ends: Vec<u32>,
    text: String,
    /// The row that is the header.
    pub header: usize,
    /// How many rows under the header are no data.
    skipped: usize,
    /// The line of each row. Empty for a workbook, whose cells know theirs.
    lines: Vec<u32>,
    /// In a transposed grid, where each column is in the file, as `Loc::at`.
    turned_lines: BTreeMap<usize, u32>,
    /// By column: the headings that are not simply the header's cell.
    joined_headings: BTreeMap<usize, String>,
    merges: Vec<Merge>,
    /// The last column of each cell that is merged sideways, by its row and first column.
    wide_cells: BTreeMap<(usize, usize), usize>,
    pub delimiter: Option<u8>,
    shown: Vec<numbers::Shown>,
    json: Option<Arc<Document>>,
}

impl Grid {
    pub fn row_count(&self) -> usize {
        self.row_ends.len()
    }

    /// Never empty, unless it is the header or comes from JSON.
    pub fn row(&self, row: usize) -> &[Cell] {
        let start = if row == 0 { 0 } else { self.row_ends[row - 1] };
        &self.cells[start as usize..self.row_ends[row] as usize]
    }

    pub fn data_rows(&self) -> Range<usize> {
        self.header + 1 + self.skipped..self.row_count()
    }

    pub fn cell(&self, row: usize, column: usize) -> Option<&Cell> {
        let cells = self.row(row);
        cells.binary_search_by_key(&column, Cell::column).ok().map(|at| &cells[at])
    }

    /// Also for a cell that is empty.
    pub fn loc(&self, row: usize, column: usize) -> Loc {
        let first = self.row(row).first().map_or(Loc::whole_file(self.file), |cell| cell.loc);
        match self.cell(row, column) {
            Some(cell) => cell.loc,
            None if self.is_transposed() => self.turned_lines.get(&column).map_or(first, |at| Loc { at: *at, ..first }),
            None => Loc { column: column as u16, ..first },
        }
    }

    pub fn is_transposed(&self) -> bool {
        !self.turned_lines.is_empty()
    }

    pub fn text(&self, cell: &Cell) -> &str {
        &self.text[cell.text.start as usize..cell.text.end as usize]
    }

    pub fn node(&self, cell: &Cell) -> Option<Node<'_>> {
        if let CellKind::Json(index) = cell.kind { Some(self.json.as_ref()?.node(index).in_source()) } else { None }
    }

    /// Whether any cell holds it.
    pub fn has_character(&self, character: char) -> bool {
        self.text.contains(character)
    }

    pub fn is_json(&self) -> bool {
        self.json.is_some()
    }

    /// Trimmed, and empty for a column that has none.
    pub fn heading(&self, column: usize) -> &str {
        self.joined_headings.get(&column).map_or_else(|| self.trimmed(self.header, column), String::as_str)
    }

    /// Empty where there is no cell, and for a date.
    pub fn trimmed(&self, row: usize, column: usize) -> &str {
        self.cell(row, column).filter(|cell| cell.kind != CellKind::Date).map_or("", |cell| self.text(cell).trim())
    }

    /// For a column whose heading takes two lines, or is merged.
    pub fn set_heading(&mut self, column: usize, heading: String) {
        self.joined_headings.insert(column, heading);
    }

    /// What messages call each column of the file.
    pub fn shown_headings(&self) -> BTreeMap<u16, String> {
        let columns = self.row(self.header).iter().map(Cell::column).chain(self.joined_headings.keys().copied());
        columns
            .filter(|_| !self.is_transposed())
            .map(|column| (column as u16, self.heading(column).to_owned()))
            .collect()
    }

    /// The columns that have a heading or a value, in order.
    pub fn columns(&self) -> Vec<usize> {
        self.columns_in(self.data_rows())
    }

    /// As `columns`, counting only the values of `rows`.
    pub fn columns_in(&self, rows: impl Iterator<Item = usize>) -> Vec<usize> {
        let mut used = vec![false; Loc::NO_COLUMN as usize];
        self.joined_headings.keys().for_each(|column| used[*column] = true);
        for row in rows.chain([self.header]) {
            for cell in self.row(row) {
                if self.is_filled(cell) {
                    used[cell.column()] = true;
                }
            }
        }
        (0..used.len()).filter(|column| used[*column]).collect()
    }

    pub fn is_filled(&self, cell: &Cell) -> bool {
        cell.kind != CellKind::Text || !self.text(cell).trim().is_empty()
    }

    fn push(&mut self, loc: Loc, kind: CellKind, text: &str) {
        let start = self.text.len() as u32;
        self.text.push_str(text);
        self.cells.push(Cell { loc, kind, column: loc.column, text: start..self.text.len() as u32 });
    }

    /// Drops the row if it is blank.
    fn end_row(&mut self) {
        let start = self.row_ends.last().map_or(0, |end| *end as usize);
        if self.cells[start..].iter().any(|cell| self.is_filled(cell)) {
            self.row_ends.push(self.cells.len() as u32);
        } else {
            self.cells.truncate(start);
        }
    }

    fn check_size(&self) -> Result<(), String> {
        if self.row_count() > limits::ROWS + HEADER_SEARCH {
            return Err(format!("this sheet is past {}", limits::ROWS_TEXT));
        }
        if self.cells.len() as u64 > limits::VALUES {
            return Err(format!("this sheet is past {}", limits::VALUES_TEXT));
        }
        if self.text.len() as u64 > limits::FILE_BYTES {
            return Err(format!("this sheet's text is past {}", limits::FILE_BYTES_TEXT));
        }
        Ok(())
    }
}

impl InFile for Grid {
    fn in_file(mut self, file: FileId) -> Self {
        if self.file != file {
            self.file = file;
            self.cells.iter_mut().for_each(|cell| cell.loc.file = file);
            self.json = self.json.map(|document| document.in_file(file));
        }
        self
    }
}

/// `declared` is where the file is named, and `table` is the name of the sheet to prefer.
pub fn read_grid(
    input: &Input,
    declared: Loc,
    table: &str,
    format: Format<'_>,
    score: Score<'_>,
    files: &mut Files<'_>,
    sink: &mut Sink,
) -> Option<Grid> {
    let (file, bytes, digest) = files.open(input, declared, sink)?;
    let extension = input.path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    let is_workbook = is_workbook(&input.path);
    if format.sheet.is_some() && !is_workbook {
        sink.push(error(declared, "`sheet` applies only to a workbook"));
    }
    let subject = Subject { input, options: &format!("{table:?} {format:?}"), digest };
    let shelf = files.parses.map(|parses| &parses.grids);
    reuse_or_parse(shelf, subject, file, score, &mut files.sources, sink, |score, sources, sink| {
        let mut grid = match extension.as_str() {
            "csv" => delimited::read(bytes, file, b',', format, score, sources, sink),
            "tsv" | "tab" | "txt" => delimited::read(bytes, file, b'\t', format, score, sources, sink),
            "json" => json::read(bytes, file, format, sources, sink),
            #[cfg(feature = "xlsx")]
            "xlsx" | "xlsm" => workbook::read(&bytes, file, table, format, score, sources, sink),
            #[cfg(feature = "ods")]
            "ods" => workbook::read(&bytes, file, table, format, score, sources, sink),
            _ if is_workbook => {
                sink.push(workbook_kind::missing_feature(&input.path, table, declared));
                None
            }
            _ => {
                let message = format!("cannot read rows from `{}`", input.shown.display());
                sink.push(
                    error(declared, message).help("save it as `.csv`, `.tsv`, `.xlsx`, `.ods`, `.json` or `.ron`"),
                );
                None
            }
        }?;
        if grid.row_count() == 0 {
            sink.push(error(Loc::whole_file(file), EMPTY_SHEET));
            return None;
        }
        if !grid.is_json() {
            grid.arrange(format, score).map_err(|message| sink.push(error(Loc::whole_file(file), message))).ok()?;
        }
        sources.get_mut(file).headings = grid.shown_headings();
        Some(grid)
    })
}
