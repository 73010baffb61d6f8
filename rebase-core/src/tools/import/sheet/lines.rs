//! Which line of a sheet is its header, and which lines under it hold no data. There are no fields to go by.

use std::collections::BTreeMap;
use std::ops::Range;

use super::declared::Declared;
use super::numbers::is_number;
use crate::read::spelling::{loosen, truth};
use crate::read::{CellKind, Grid, HEADER_SEARCH};

/// How many lines of types and descriptions may stand under a header.
const MOST_SKIPPED: usize = 4;

/// The filled cells of a sheet's first rows, by column.
pub struct Top<'g> {
    rows: Vec<BTreeMap<usize, &'g str>>,
}

pub fn is_comment(text: &str) -> bool {
    text.starts_with('#') || text.starts_with("//")
}

/// What can only be data: a number, a truth value, or a value in brackets.
pub fn is_value(text: &str) -> bool {
    is_number(text) || (text.len() > 3 && truth(text).is_some()) || text.starts_with(['(', '[', '{'])
}

fn is_identifier(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_')
        && text.chars().all(|character| character.is_ascii_alphanumeric() || "_.[]".contains(character))
}

fn heads_names(text: &str) -> bool {
    matches!(loosen(text).as_str(), "---" | "name" | "rowname" | "id" | "key")
}

impl<'g> Top<'g> {
    pub fn of(grid: &'g Grid) -> Self {
        let row = |row: usize| {
            let cells = grid.row(row).iter().filter(|cell| grid.is_filled(cell));
            // A date is data, as a number is.
            cells.map(|cell| (cell.column(), if cell.kind == CellKind::Date { "0" } else { grid.text(cell).trim() }))
        };
        Self { rows: (0..grid.row_count().min(2 * HEADER_SEARCH)).map(|index| row(index).collect()).collect() }
    }

    fn texts(&self, row: usize) -> impl Iterator<Item = &'g str> {
        self.rows.get(row).into_iter().flat_map(|cells| cells.values().copied())
    }

    fn first(&self, row: usize) -> &'g str {
        self.texts(row).next().unwrap_or_default()
    }

    fn is_words(&self, row: usize) -> bool {
        row < self.rows.len() && !self.texts(row).any(is_value)
    }

    /// The first row that is no title. It is data if the sheet has no header.
    pub fn first_full_row(&self) -> usize {
        let mut counts: BTreeMap<usize, usize> = BTreeMap::new();
        for column in self.rows.iter().flat_map(BTreeMap::keys) {
            *counts.entry(*column).or_default() += 1;
        }
        // The first column may have no heading.
        let usual: Vec<usize> =
            counts.iter().skip(1).filter(|(_, count)| 2 * **count >= self.rows.len()).map(|(at, _)| *at).collect();
        let is_full = |row: &usize| {
            let cells = &self.rows[*row];
            let covered = usual.iter().filter(|column| cells.contains_key(column)).count();
            let is_outdone = self.is_words(row + 1) && self.rows[row + 1].len() > cells.len();
            let is_remark = is_comment(self.first(*row)) && self.first(*row) != "#" && self.is_words(row + 1);
            match covered {
                _ if is_remark => false,
                0 => usual.is_empty() && !(cells.len() == 1 && is_outdone),
                _ => covered == usual.len() || (2 * covered > usual.len() && !is_outdone),
            }
        };
        (0..self.rows.len().min(HEADER_SEARCH)).find(is_full).unwrap_or(0)
    }

    /// `None` where the first full row is data.
    pub fn header(&self) -> Option<usize> {
        if let Some(row) = (0..self.rows.len()).find(|row| matches!(self.first(*row), "##var" | "##field")) {
            return Some(row);
        }
        let first = self.first_full_row();
        if let Some(upper) = (first.saturating_sub(1)..=first).find(|row| self.has_lower_line(*row)) {
            return Some(upper);
        }
        if !self.is_words(first) && !self.is_numbered_header(first) {
            return None;
        }
        // Types or descriptions may come first, and the names under them.
        let are_names = |row: &usize| self.texts(*row).all(is_identifier) && !self.is_types(*row);
        if self.is_types(first) && !heads_names(self.first(first)) && self.is_words(first + 1) {
            return Some(first + 1);
        }
        let is_labelled = self.texts(first).any(|text| !text.is_ascii());
        let names = self.skipped(first).filter(are_names).find(|row| self.texts(*row).any(heads_names));
        Some(names.filter(|_| is_labelled).unwrap_or(first))
    }

    /// Whether the next row names no row, but the parts of a heading such as `Pos`, which spans several columns.
    fn has_lower_line(&self, row: usize) -> bool {
        if !self.is_words(row) || !self.is_words(row + 1) || self.rows[row].len() < 2 || self.is_types(row + 1) {
            return false;
        }
        let (upper, lower) = (&self.rows[row], &self.rows[row + 1]);
        let starts_group = |column: &usize| {
            lower.contains_key(column) && lower.contains_key(&(column + 1)) && !upper.contains_key(&(column + 1))
        };
        upper.keys().next() < lower.keys().next() && upper.keys().any(starts_group)
    }

    /// The last row of the header that starts at `header`.
    pub fn header_end(&self, header: usize) -> usize {
        header + usize::from(self.has_lower_line(header))
    }

    /// One column of sentences, as on a sheet that explains the others.
    pub fn is_prose(&self) -> bool {
        self.rows.iter().all(|cells| cells.len() == 1)
            && (0..self.rows.len()).any(|row| self.first(row).split(' ').count() > 2)
    }

    /// `Name,1,2,3`: a column for each level or year.
    fn is_numbered_header(&self, row: usize) -> bool {
        let has_names = self.texts(row).any(heads_names);
        let lacks_corner = self.rows.get(row + 1).is_some_and(|next| next.keys().next() < self.rows[row].keys().next());
        has_names || lacks_corner
    }

    /// A row further down that would make a header, as one does that was sorted with the data.
    pub fn stray_header(&self) -> Option<usize> {
        (0..self.rows.len())
            .find(|row| self.is_words(*row) && self.rows[*row].len() > 1 && heads_names(self.first(*row)))
    }

    pub fn is_types(&self, row: usize) -> bool {
        let names_types = |row: usize| {
            let cells = self.texts(row).filter(|text| !is_comment(text));
            let (types, others): (Vec<&str>, Vec<&str>) = cells.partition(|text| Declared::parse(text).is_some());
            let has_scalar = types.iter().filter_map(|text| Declared::parse(text)?.scalar).next().is_some();
            has_scalar && types.len() > others.len() && !others.iter().any(|text| is_value(text))
        };
        // A table may be about types.
        self.first(row) == "##type" || (names_types(row) && !names_types(row + 1))
    }

    /// The rows under the header that hold types or descriptions.
    pub fn skipped(&self, header: usize) -> Range<usize> {
        let start = header + 1;
        if start >= self.rows.len() {
            return start..start;
        }
        let may_be_skipped = |row: &usize| self.is_words(*row) || self.is_types(*row) || self.is_units(*row);
        let words_end = start + (start..start + MOST_SKIPPED).take_while(may_be_skipped).count();
        let types = (start..words_end).find(|row| self.is_types(*row));
        // One word over a column of numbers may be a slip in the data.
        let needed = if types.is_some() { 1 } else { 2 };
        let describes = |row: &usize| {
            self.first(*row).starts_with("##")
                || self.is_units(*row)
                || self.words_over_values(*row, words_end) >= needed
        };
        let after_types = types.map_or(start, |row| row + 1);
        start..after_types + (after_types..words_end).take_while(describes).count()
    }

    /// Whether it lacks the name that the next row has, and has no number where that row has one: `kg`, `(m/s)`, `-`.
    fn is_units(&self, row: usize) -> bool {
        let (Some(cells), Some(next)) = (self.rows.get(row), self.rows.get(row + 1)) else { return false };
        let is_over_number = |column: &usize| next.get(column).is_some_and(|text| is_number(text));
        next.keys().next() < cells.keys().next() && !self.texts(row).any(is_number) && cells.keys().any(is_over_number)
    }

    /// How many columns hold only values from `data` on, if `row` has a word over each.
    fn words_over_values(&self, row: usize, data: usize) -> usize {
        let holds_values = |column: &&usize| {
            let below = self.rows[data..].iter().filter_map(|cells| cells.get(*column));
            let mut below = below.filter(|text| !is_comment(text)).peekable();
            below.peek().is_some() && below.all(|text| is_value(text))
        };
        let is_placeholder = |text: &str| {
            !text.contains(char::is_alphabetic)
                || ["none", "null", "nil", "n/a", "na", "tbd", "todo", "unknown"].contains(&loosen(text).as_str())
                || text.starts_with('#')
        };
        let over: Vec<&str> = self.rows[row].keys().filter(holds_values).map(|column| self.rows[row][column]).collect();
        if over.iter().any(|text| is_placeholder(text)) { 0 } else { over.len() }
    }
}
