//! Whether a column holds numbers, and which decimal mark a sheet has.

use std::collections::HashMap;

use super::declared::Scalar;
use super::raw::{RawCell, RawColumn, Stored};
use crate::diagnostic::quoted;
use crate::emit::ident;
use crate::read::spelling::{self, Decimal, Mark};

fn without_percent(text: &str) -> &str {
    spelling::without_percent(text).unwrap_or(text)
}

fn read_with(text: &str, mark: Mark) -> Option<String> {
    spelling::number(without_percent(text), Decimal::Fixed(mark)).ok()
}

/// With either mark.
pub fn is_number(text: &str) -> bool {
    read_with(text, Mark::Point).or_else(|| read_with(text, Mark::Comma)).is_some()
}

/// The cells whose spelling depends on the mark, of the columns that hold only numbers.
fn marked<'c>(columns: &'c [RawColumn<'_>]) -> impl Iterator<Item = &'c str> {
    let is_numeric = |column: &&RawColumn<'_>| match column.declared {
        Some(declared) if declared.is_list || declared.scalar == Some(Scalar::String) => false,
        Some(_) => column.texts().all(is_number),
        None => {
            column.values().all(|cell| cell.stored != Stored::Text && is_number(&cell.text) && !is_code(&cell.text))
        }
    };
    let cells = columns.iter().filter(is_numeric).flat_map(RawColumn::values);
    cells.filter(|cell| cell.stored != Stored::Number && cell.text.contains(['.', ','])).map(|cell| &*cell.text)
}

/// How many numbers can be read only with the point, and how many only with the comma.
pub fn count_marks(columns: &[RawColumn<'_>]) -> [usize; 2] {
    [Mark::Point, Mark::Comma]
        .map(|mark| marked(columns).filter(|text| spelling::sole_mark(text) == Some(mark)).count())
}

/// A number such as `1.250`, which each mark reads in its own way.
pub fn first_ambiguous<'c>(columns: &'c [RawColumn<'_>]) -> Option<&'c str> {
    marked(columns).find(|text| spelling::sole_mark(text).is_none())
}

/// Fails unless every value is a number, with the reason if they might be taken for numbers.
pub fn check_column(column: &RawColumn<'_>, mark: Option<Mark>) -> Result<(), Option<String>> {
    if let Some(word) = column.texts().find(|text| !is_number(text)) {
        let numbers = column.texts().filter(|text| is_number(text)).count();
        return Err((2 * numbers > column.texts().count()).then(|| format!("{} is no number", quoted(word))));
    }
    let is_declared = column.declared.is_some_and(|declared| declared.scalar.is_some());
    if let Some(cell) = column.values().find(|cell| cell.stored == Stored::Text && !is_declared) {
        return Err(Some(format!("{} is stored as text", quoted(&cell.text))));
    }
    if let Some(cell) = column.values().find(|cell| read_cell(cell, mark).is_none()) {
        let why = if mark.is_some() { "has the other decimal mark" } else { "depends on the decimal mark" };
        return Err(Some(format!("{} {why}; `--decimal` sets it", quoted(&cell.text))));
    }
    match if is_declared { None } else { why_spelling_matters(column, mark) } {
        Some(why) => Err(Some(why)),
        None => Ok(()),
    }
}

/// As Rust would parse it.
pub fn read_cell(cell: &RawCell<'_>, mark: Option<Mark>) -> Option<String> {
    let mark = if cell.stored == Stored::Number { Some(Mark::Point) } else { mark };
    let digits = without_percent(&cell.text);
    let number = spelling::number(digits, mark.map_or(Decimal::Seen(None), Decimal::Fixed)).ok()?;
    Some(if digits.len() < cell.text.len() { spelling::hundredth(&number) } else { number })
}

fn why_spelling_matters(column: &RawColumn<'_>, mark: Option<Mark>) -> Option<String> {
    let because = |text: Option<&str>, why: &str| text.map(|text| format!("{} {why}", quoted(text)));
    let spelled = || column.values().filter(|cell| cell.stored == Stored::Spelled).map(|cell| &*cell.text);
    let is_percent = |text: &str| without_percent(text).len() < text.len();
    let lacks_percent = spelled().find(|text| !is_percent(text) && *text != "0");
    because(spelled().find(|text| is_code(text)), "would lose its spelling as a number")
        .or_else(|| because(possible_list(spelled(), mark), "may be a list, or one number with grouped digits"))
        .or_else(|| because(version(column.heading, spelled()), "may be a version, whose last zero counts"))
        .or_else(|| because(lacks_percent.filter(|_| spelled().any(is_percent)), "stands among percentages"))
}

/// `007`, `+44` and `0x1F`, which a number would not give back.
fn is_code(text: &str) -> bool {
    matches!(text.trim_start_matches('-').as_bytes(), [b'0', b'0'..=b'9' | b'x', ..] | [b'+', ..])
}

/// `101,102` or `101 102`, unless another cell shows that the column groups its digits: `12,000` or `1,250.5`.
fn possible_list<'t>(texts: impl Iterator<Item = &'t str> + Clone, mark: Option<Mark>) -> Option<&'t str> {
    let (separators, symbol): (&[char], char) =
        if mark == Some(Mark::Comma) { (&[' ', '_'], ',') } else { (&[' ', '_', ','], '.') };
    let mut grouped = texts.filter(|text| without_percent(text).contains(separators));
    let is_surely_one = |text: &str| {
        let has_padded_group = text.split(separators).skip(1).any(|group| group.starts_with('0'));
        has_padded_group || text.contains(symbol)
    };
    if grouped.clone().any(is_surely_one) { None } else { grouped.next() }
}

/// `1.10` under a heading such as `Version`, or beside `1.1` or `1.9`. Prices all have as many decimals.
fn version<'t>(heading: &str, texts: impl Iterator<Item = &'t str> + Clone) -> Option<&'t str> {
    let is_named_so = ident::snake(heading).split('_').any(|word| matches!(word, "version" | "ver" | "patch"));
    let parts = texts.filter_map(|text| text.split_once('.').map(|(major, minor)| (text, major, minor)));
    let mut shortest: HashMap<&str, usize> = HashMap::new();
    for (_, major, minor) in parts.clone() {
        let length = shortest.entry(major).or_insert(minor.len());
        *length = minor.len().min(*length);
    }
    let mut padded = parts.filter(|(_, _, minor)| matches!(minor.as_bytes(), [b'1'..=b'9', b'0']));
    padded.find(|(_, major, _)| is_named_so || (*major != "0" && shortest[major] == 1)).map(|(text, ..)| text)
}
