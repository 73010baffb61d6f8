//! A column of a sheet before anything is decided about its values.

use std::borrow::Cow;

use super::declared::Declared;
use crate::check::workbook_time;
use crate::model::TimeType;
use crate::read::{Cell, CellKind, Grid};

#[derive(Clone, Copy, PartialEq)]
pub enum Stored {
    /// In delimited text, where only its spelling says what it is.
    Spelled,
    /// A workbook's text, or a number that it shows as a code such as `007`.
    Text,
    Number,
    Date,
    /// An error, or a formula with no result. Loading the table reports it.
    Unreadable,
}

pub struct RawCell<'g> {
    /// Trimmed.
    pub text: Cow<'g, str>,
    pub stored: Stored,
}

impl<'g> RawCell<'g> {
    /// `None` for an empty cell.
    pub fn at(grid: &'g Grid, row: usize, column: usize) -> Option<Self> {
        grid.cell(row, column).filter(|cell| grid.is_filled(cell)).map(|cell| Self::of(grid, cell))
    }

    fn of(grid: &'g Grid, cell: &'g Cell) -> Self {
        let text = Cow::Borrowed(grid.text(cell).trim());
        let (text, stored) = match cell.kind {
            CellKind::Number if grid.is_padded(cell) => (grid.shown(cell).map_or(text, Cow::Borrowed), Stored::Text),
            CellKind::Number => (grid.rounded(cell), Stored::Number),
            CellKind::Date => (text, Stored::Date),
            CellKind::Error | CellKind::Uncalculated => (text, Stored::Unreadable),
            _ if grid.delimiter.is_some() => (text, Stored::Spelled),
            _ => (text, Stored::Text),
        };
        Self { text, stored }
    }
}

pub struct RawColumn<'g> {
    pub heading: &'g str,
    /// One for each row.
    pub cells: Vec<Option<RawCell<'g>>>,
    pub declared: Option<Declared>,
}

impl RawColumn<'_> {
    /// The cells that hold a value.
    pub fn values(&self) -> impl Iterator<Item = &RawCell<'_>> + Clone {
        let is_readable = |cell: &&RawCell<'_>| !matches!(cell.stored, Stored::Date | Stored::Unreadable);
        self.cells.iter().flatten().filter(is_readable).filter(|cell| cell.text != "None")
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> + Clone {
        self.values().map(|cell| &*cell.text)
    }

    /// What a column of a workbook's dates or durations holds, if its cells agree.
    pub fn time_type(&self) -> Option<TimeType> {
        let cells = self.cells.iter().flatten().filter(|cell| cell.stored == Stored::Date);
        let mut types = cells.map(|cell| Some(workbook_time::read(&cell.text)?.0));
        let first = types.next()?;
        first.filter(|_| self.holds_dates() && types.all(|other| other == first))
    }

    /// One date among other values is a slip of the spreadsheet's, which must be reported.
    pub fn holds_dates(&self) -> bool {
        self.values().next().is_none() && self.cells.iter().flatten().any(|cell| cell.stored == Stored::Date)
    }
}
