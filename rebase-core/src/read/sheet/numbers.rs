//! A workbook's numbers: what is stored, and what the sheet shows of it.

use std::borrow::Cow;

use super::{Cell, CellKind, Grid};
use crate::diagnostic::Loc;

/// A spreadsheet stores doubles, and shows this many of their digits. The rest are noise from its arithmetic.
pub const SHEET_DIGITS: usize = 15;

/// What a number's format makes of it, where that is more than another decimal mark.
#[derive(Clone)]
pub(super) struct Shown {
    /// Where the cell's own text starts, which stays so when the cell is moved or copied.
    text_start: u32,
    text: Box<str>,
}

impl Grid {
    /// A number cell's text, to the digits that the sheet has.
    pub fn rounded(&self, cell: &Cell) -> Cow<'_, str> {
        round(self.text(cell))
    }

    /// How the sheet shows a number cell, if its format changes it: `007`, `25%`, `1,250.00`.
    pub fn shown(&self, cell: &Cell) -> Option<&str> {
        let at = self.shown.binary_search_by_key(&cell.text.start, |shown| shown.text_start).ok()?;
        (cell.kind == CellKind::Number).then(|| &*self.shown[at].text)
    }

    /// As `shown`, if that has all of the number's digits and no mark that depends on the reader's language.
    pub fn shown_exactly(&self, cell: &Cell) -> Option<&str> {
        let shown = self.shown(cell)?;
        let from_first_digit = shown.trim_start_matches(|letter: char| !letter.is_ascii_digit());
        let figures = from_first_digit.trim_end_matches(|letter: char| !letter.is_ascii_digit());
        if shown.contains(['.', ',']) || !figures.chars().all(|letter| matches!(letter, '0'..='9' | '-' | ' ')) {
            return None;
        }
        let whole: f64 = figures.replace(['-', ' '], "").parse().ok()?;
        let size = if shown.contains('%') { whole / 100.0 } else { whole };
        let number: f64 = self.rounded(cell).parse().ok()?;
        (size == number.abs() && (number >= 0.0 || shown.starts_with('-'))).then_some(shown)
    }

    /// Whether the number is shown as a code with leading zeros, such as `007`.
    pub fn is_padded(&self, cell: &Cell) -> bool {
        self.shown_exactly(cell).is_some_and(|shown| matches!(shown.as_bytes(), [b'0', b'0'..=b'9', ..]))
    }

    pub(super) fn push_number(&mut self, loc: Loc, number: f64, shown: Option<&str>) {
        let text = number.to_string();
        let differs = |shown: &&str| !shown.is_empty() && shown.replace(',', ".") != round(&text);
        if let Some(shown) = shown.map(str::trim).filter(differs) {
            self.shown.push(Shown { text_start: self.text.len() as u32, text: shown.into() });
        }
        self.push(loc, CellKind::Number, &text);
    }
}

/// Rounds only decimals away: a longer whole number has lost digits, which is not to be hidden.
fn round(text: &str) -> Cow<'_, str> {
    if text.len() <= SHEET_DIGITS {
        return text.into();
    }
    let number = text.parse::<f64>().ok().filter(|number| number.abs() < 10f64.powi(SHEET_DIGITS as i32));
    let rounded = number.and_then(|number| format!("{number:.*e}", SHEET_DIGITS - 1).parse::<f64>().ok());
    rounded.map_or(text.into(), |rounded| rounded.to_string().into())
}
