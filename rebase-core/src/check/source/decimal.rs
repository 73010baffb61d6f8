//! Which decimal mark a sheet's numbers have.

use crate::diagnostic::{Finding, Loc, Sink, quoted, warning};
use crate::model::Type;
use crate::read::spelling::{self, Decimal, Mark, Misspelt, Whole};
use crate::read::{CellKind, Grid, languages, separated};

/// A number that has a point or a comma in it.
struct Marked<'g> {
    text: &'g str,
    loc: Loc,
    is_integer: bool,
}

/// A column that fills a field, or a part of one.
pub struct Bound<'f> {
    pub column: usize,
    pub ty: &'f Type,
    pub separator: Option<&'f str>,
}

/// Only `rows` count, since notes and descriptions may hold any number.
pub fn of_sheet<'f>(
    grid: &Grid,
    rows: &[usize],
    declared: Option<Mark>,
    columns: impl Iterator<Item = Bound<'f>>,
    sink: &mut Sink,
) -> Decimal {
    if let Some(mark) = declared {
        return Decimal::Fixed(mark);
    }
    let columns: Vec<Bound<'_>> = columns.filter(|_| grid.has_character('.') || grid.has_character(',')).collect();
    let numbers = || columns.iter().flat_map(|bound| marked_numbers(grid, rows, bound));
    if grid.delimiter != Some(b',') {
        return spelling::infer_decimal(numbers().map(|number| number.text));
    }
    // Commas between cells suggest the point, but LibreOffice and Google Sheets write them in every locale.
    let has_mark = |mark: Mark| numbers().any(|number| spelling::sole_mark(number.text) == Some(mark));
    if has_mark(Mark::Point) {
        return Decimal::Fixed(Mark::Point);
    }
    if has_mark(Mark::Comma) {
        return Decimal::Seen(Some(Mark::Comma));
    }
    if numbers().next().is_some() && !numbers().any(|number| number.is_whole_only_with_point()) {
        let truths = columns.iter().filter(|bound| *bound.ty.leaf() == Type::Bool);
        let mut truths = truths.flat_map(|bound| texts(grid, rows, bound.column));
        let is_comma_language = truths.any(|(text, _)| languages::is_truth_of_comma_language(text));
        if let Some(finding) = numbers().find_map(|number| number.doubt(is_comma_language)) {
            sink.push(finding);
        }
    }
    Decimal::Fixed(Mark::Point)
}

/// The cells that are not stored as numbers.
fn texts<'g>(grid: &'g Grid, rows: &'g [usize], column: usize) -> impl Iterator<Item = (&'g str, Loc)> {
    let cells = rows.iter().filter_map(move |row| grid.cell(*row, column));
    cells.filter(|cell| cell.kind == CellKind::Text).map(|cell| (grid.text(cell), cell.loc))
}

fn marked_numbers<'g>(grid: &'g Grid, rows: &'g [usize], bound: &Bound<'g>) -> impl Iterator<Item = Marked<'g>> {
    let (leaf, separator) = (bound.ty.leaf(), bound.separator);
    let is_list = matches!(bound.ty.without_option(), Type::List(_));
    let cells =
        (leaf.is_number() && separator != Some(",")).then(|| texts(grid, rows, bound.column)).into_iter().flatten();
    cells.filter(|(text, _)| text.contains('.') || text.contains(',')).flat_map(move |(text, loc)| {
        let items = match separator {
            _ if text.trim_start().starts_with(['(', '[']) => Vec::new(),
            Some(separator) => separated::split(text, separator, false),
            None if is_list && text.contains(',') => Vec::new(),
            None => vec![text.trim()],
        };
        items.into_iter().map(move |text| Marked { text, loc, is_integer: !leaf.is_float() })
    })
}

impl Marked<'_> {
    /// Its value with the point and with the comma as the mark, if those differ.
    fn readings(&self) -> Option<(String, String)> {
        match spelling::number(spelling::without_percent(self.text).unwrap_or(self.text), Decimal::Seen(None)) {
            Err(Misspelt::Ambiguous(point, comma)) => Some((point, comma)),
            _ => None,
        }
    }

    /// `1,250` in an integer field.
    fn is_whole_only_with_point(&self) -> bool {
        self.is_integer && self.readings().is_some_and(|(_, comma)| spelling::whole(&comma) == Whole::Fraction)
    }

    fn doubt(&self, is_comma_language: bool) -> Option<Finding> {
        let (point, comma) = self.readings()?;
        let is_ordinary = match (self.is_integer, self.text.contains(',')) {
            // Nobody shows an integer with three decimals, so `1,000` is a thousand.
            (true, true) => true,
            // `1.250` has an error of its own.
            (true, false) if spelling::whole(&point) == Whole::Fraction => return None,
            (true, false) | (false, true) => false,
            // `1.125` is how any program writes that float; `25.000` is not.
            (false, false) => !point.ends_with('0'),
        };
        let message =
            format!("{} is read as {point}, but is {comma} if the `decimal` mark is the comma", quoted(self.text));
        let finding = warning(self.loc, message).help("set `decimal: \".\"` or `decimal: \",\"` on the source");
        (!is_ordinary || is_comma_language).then_some(finding)
    }
}
