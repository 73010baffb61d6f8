//! What the cells of one column mean.

use std::borrow::Cow;

use super::declared::{Declared, Scalar};
use super::numbers;
use super::raw::{RawCell, RawColumn, Stored};
use crate::diagnostic::quoted;
use crate::emit::code::rust_literal;
use crate::model::TimeType;
use crate::read::Quoting;
use crate::read::spelling::{self, Decimal, Mark};
use crate::tools::import::infer::is_uniform;
use crate::tools::import::sample::Sample;
use crate::tools::import::table::Column;

/// The column, and what the user should know of how it was read.
pub fn sample(raw: &RawColumn<'_>, mark: Option<Mark>) -> (Column, Option<String>) {
    let mut column = Column { heading: raw.heading.to_owned(), ..Column::default() };
    if let Some(kind) = raw.time_type() {
        let note = format!("is read as a `{}`, since the workbook stores it so", kind.name());
        return (Column { samples: times(raw, kind), ..column }, Some(note));
    }
    let Some(separator) = separator(raw) else {
        let (samples, note) = whole_cells(raw, mark);
        return (Column { samples, ..column }, note);
    };
    column.samples = split_cells(raw, separator, mark);
    column.field_keys.push(("separator", rust_literal(&separator.to_string())));
    (column, Some(format!("is read as lists, split at `{separator}`")))
}

/// Inference needs only their type, so each is a text that leaves no doubt of it.
fn times(raw: &RawColumn<'_>, kind: TimeType) -> Vec<Sample> {
    let sample = |cell: &Option<RawCell<'_>>| match cell {
        Some(cell) if cell.stored == Stored::Date => bare(&kind.text(0), false),
        _ => Sample::Absent,
    };
    raw.cells.iter().map(sample).collect()
}

fn scalar(text: &str, number: Option<String>, is_quoted: bool) -> Sample {
    Sample::Scalar { text: text.to_owned(), is_none: false, number, is_quoted }
}

/// `read` is asked only about the cells that hold a value.
fn each_cell(raw: &RawColumn<'_>, mut read: impl FnMut(&RawCell<'_>) -> Sample) -> Vec<Sample> {
    let sample = |cell: &Option<RawCell<'_>>| match cell {
        None | Some(RawCell { stored: Stored::Date | Stored::Unreadable, .. }) => Sample::Absent,
        Some(cell) if cell.text == "None" => bare(&cell.text, false),
        Some(cell) => read(cell),
    };
    raw.cells.iter().map(sample).collect()
}

fn bare(text: &str, take_apart: bool) -> Sample {
    Sample::of_text(text, Quoting::Bare, Decimal::Fixed(Mark::Point), take_apart)
}

fn whole_cells(raw: &RawColumn<'_>, mark: Option<Mark>) -> (Vec<Sample>, Option<String>) {
    let declared = raw.declared.filter(|declared| !declared.is_list).and_then(|declared| declared.scalar);
    let as_text = |cell: &RawCell<'_>| scalar(&cell.text, None, true);
    if declared == Some(Scalar::String) {
        return (each_cell(raw, as_text), None);
    }
    let is_truth = |text: &str| spelling::truth(text).is_some() && (declared == Some(Scalar::Bool) || is_plain(text));
    if raw.texts().all(is_truth) {
        let truth = |cell: &RawCell<'_>| spelling::truth(&cell.text).unwrap_or_default().to_string();
        return (each_cell(raw, |cell| scalar(&truth(cell), None, false)), None);
    }
    match numbers::check_column(raw, mark) {
        Ok(()) => {
            let as_declared = |number: String| match declared {
                Some(Scalar::Float) if !number.contains(['.', 'e', 'E', 'i']) => number + ".0",
                _ => number,
            };
            (each_cell(raw, |cell| scalar(&cell.text, numbers::read_cell(cell, mark).map(as_declared), false)), None)
        }
        Err(Some(why)) => (each_cell(raw, as_text), Some(format!("stays a string: {why}"))),
        Err(None) => words_or_brackets(raw),
    }
}

/// A column of `Y` and `N`, `on` and `off`, or `1` and `0` may yet get a third value.
fn is_plain(truth: &str) -> bool {
    let is_short = truth.is_ascii() && truth.len() == 1;
    !is_short && !numbers::is_number(truth) && !["on", "off"].iter().any(|word| truth.eq_ignore_ascii_case(word))
}

fn words_or_brackets(raw: &RawColumn<'_>) -> (Vec<Sample>, Option<String>) {
    let samples = each_cell(raw, |cell| bare(&cell.text, true));
    // One remark in brackets does not make a column of lists.
    if !is_uniform(&samples.iter().collect::<Vec<_>>()) {
        let in_brackets = raw.texts().filter(|text| text.starts_with(['(', '[', '{'])).count();
        let note = (2 * in_brackets > raw.texts().count()).then_some("stays a string: its cells differ in shape");
        return (each_cell(raw, |cell| bare(&cell.text, false)), note.map(str::to_owned));
    }
    let has_lists = samples.iter().any(|sample| matches!(sample, Sample::List(_)));
    let is_prose = |text: &&str| text.starts_with('(') && text.contains(' ') && !text.contains(['=', '"', ':']);
    let remark = raw.texts().filter(is_prose).find(|text| has_lists && text.contains(char::is_alphabetic));
    let note = remark.map(|text| format!("is read as lists; make it a `String` if {} is a remark", quoted(text)));
    (samples, note)
}

/// What stands between the items of lists that have no brackets.
fn separator(raw: &RawColumn<'_>) -> Option<char> {
    let is_declared_list = match raw.declared {
        Some(declared) if !declared.is_list && declared.scalar.is_some() => return None,
        declared => declared.is_some_and(|declared| declared.is_list),
    };
    if raw.texts().any(|text| text.starts_with(['(', '[', '{'])) {
        return None;
    }
    let found = ['|', ';', ','].into_iter().find(|separator| raw.texts().any(|text| text.contains(*separator)));
    if is_declared_list {
        return found.or(Some('|'));
    }
    let separator = found?;
    let is_item = |item: &str| {
        // Prose has commas and semicolons too, and a space after each.
        let item = if separator == '|' { item.trim() } else { item };
        let is_allowed = |character: char| {
            character.is_alphanumeric() || "_-.:/".contains(character) || (character == ' ' && separator == '|')
        };
        (1..=40).contains(&item.len()) && item.chars().all(is_allowed)
    };
    let mut with_commas = raw.texts().filter(|text| text.contains(','));
    let may_be_numbers = separator == ',' && with_commas.all(|text| numbers::is_number(text.trim_matches(is_unit)));
    (!may_be_numbers && raw.texts().flat_map(|text| text.split(separator)).all(is_item)).then_some(separator)
}

/// `2,5kg` is one amount.
fn is_unit(character: char) -> bool {
    !character.is_ascii_digit()
}

fn split_cells(raw: &RawColumn<'_>, separator: char, mark: Option<Mark>) -> Vec<Sample> {
    fn items<'c>(cell: &'c RawCell<'_>, separator: char) -> impl Iterator<Item = RawCell<'c>> {
        let stored = if cell.stored == Stored::Number { Stored::Number } else { Stored::Spelled };
        let texts = cell.text.split(separator).map(str::trim).filter(|item| !item.is_empty());
        texts.map(move |item| RawCell { text: Cow::Borrowed(item), stored })
    }
    let all_items = RawColumn {
        heading: raw.heading,
        cells: raw.values().flat_map(|cell| items(cell, separator)).map(Some).collect(),
        declared: raw.declared.map(|declared| Declared { is_list: false, ..declared }),
    };
    let mut read = whole_cells(&all_items, mark).0.into_iter();
    each_cell(raw, |cell| Sample::List(read.by_ref().take(items(cell, separator).count()).collect()))
}
