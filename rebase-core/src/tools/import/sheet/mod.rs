//! Sheets without a schema: each becomes samples of its values, and the keys with which a source reads it so.

use std::collections::HashSet;
use std::path::Path;

use super::sample::Sample;
use super::table::{Column, Notes, Sampled, stem};
use super::{Import, key, whole_file};
use crate::check::default_key;
use crate::diagnostic::Sink;
use crate::emit::code::rust_literal as string;
use crate::read::spelling::{self, Decimal, Mark};
use crate::read::{CellKind, Files, Format, Grid, Input, Quoting, read_grid};

pub fn sample(
    options: Import<'_>,
    file: &Path,
    files: &mut Files<'_>,
    _: &mut Notes,
    sink: &mut Sink,
) -> Option<Vec<Sampled>> {
    let input = Input { path: file.to_owned(), shown: file.to_owned() };
    let named = whole_file(file, files);
    let format = Format { sheet: options.sheet, ..Format::default() };
    let mut grid = read_grid(&input, named, &stem(file), format, &header_score, files, sink)?;
    grid.set_header(first_full_row(&grid), None);
    let mut columns = grid.columns();
    let default = default_key(&grid, &columns);
    columns.retain(|column| {
        Some(*column) == default || !(grid.heading(*column).is_empty() || grid.heading(*column).starts_with('#'))
    });
    let decimal = decimal(&grid, &columns);
    let mut sampled = Sampled { title: stem(file), file: file.to_owned(), ..Sampled::default() };
    let keys = &mut sampled.source_keys;
    keys.extend(files.sources.get(grid.file).sheet().map(|sheet| ("sheet", string(sheet))));
    let delimiter = grid.delimiter.filter(|delimiter| *delimiter != b',');
    keys.extend(delimiter.map(|delimiter| ("delimiter", string(&char::from(delimiter).to_string()))));
    keys.extend((decimal == Decimal::Seen(Some(Mark::Comma))).then(|| ("decimal", string(","))));
    let column = |at: &usize| Column {
        heading: grid.heading(*at).to_owned(),
        samples: of_column(&grid, *at, decimal),
        ..Column::default()
    };
    sampled.columns = columns.iter().map(column).collect();
    sampled.key = match options.key {
        [] => Vec::from_iter(columns.iter().position(|column| Some(*column) == default)),
        asked => key::asked(asked, &sampled, named, sink)?,
    };
    Some(vec![sampled])
}

fn of_column(grid: &Grid, column: usize, decimal: Decimal) -> Vec<Sample> {
    let cells = || grid.data_rows().map(|row| grid.cell(row, column).filter(|cell| grid.is_filled(cell)));
    let read = |take_apart: bool| -> Vec<Sample> {
        let sample = |cell| match grid.node(cell) {
            Some(node) => Sample::of_node(node, take_apart),
            None => {
                let decimal = if cell.kind == CellKind::Number { Decimal::Fixed(Mark::Point) } else { decimal };
                Sample::of_text(grid.text(cell), Quoting::Bare, decimal, take_apart)
            }
        };
        cells().map(|cell| cell.map_or(Sample::Absent, sample)).collect()
    };
    // One remark in brackets does not make a column of lists.
    let samples = read(true);
    if super::infer::is_uniform(&samples.iter().collect::<Vec<_>>()) { samples } else { read(false) }
}

/// With no fields to go by, a header is a row of many different words.
fn header_score(row: &[&str]) -> usize {
    let is_word = |text: &&&str| {
        !text.contains([',', ';', '\t', '(', '"']) && spelling::number(text, Decimal::Seen(None)).is_err()
    };
    row.iter().filter(is_word).collect::<HashSet<_>>().len()
}

/// A title has fewer cells than the header, which has one over every column but perhaps the first.
fn first_full_row(grid: &Grid) -> usize {
    let filled = |row: usize| {
        grid.row(row).iter().filter(|cell| grid.is_filled(cell)).map(|cell| cell.column()).collect::<Vec<_>>()
    };
    let rows: Vec<Vec<usize>> = (0..grid.row_count().min(crate::read::HEADER_SEARCH)).map(filled).collect();
    let (widest, leftmost) =
        (rows.iter().map(Vec::len).max().unwrap_or(0), rows.iter().filter_map(|row| row.first()).min());
    let is_full = |row: &Vec<usize>| row.len() + usize::from(row.first() != leftmost) >= widest;
    let is_half_full = |row: &Vec<usize>| 2 * row.len() > widest && row.len() > 2;
    rows.iter().position(|row| is_full(row) || is_half_full(row)).unwrap_or(0)
}

/// Judged by the columns that hold only numbers, as it will be once they are fields.
fn decimal(grid: &Grid, columns: &[usize]) -> Decimal {
    if grid.delimiter == Some(b',') {
        return Decimal::Fixed(Mark::Point);
    }
    let texts = |column: usize| {
        grid.data_rows()
            .filter_map(move |row| grid.cell(row, column))
            .filter(|cell| cell.kind == CellKind::Text && grid.is_filled(cell))
            .map(|cell| grid.text(cell))
    };
    let is_numeric =
        |column: &usize| texts(*column).all(|text| spelling::number(text, Decimal::Seen(Some(Mark::Point))).is_ok());
    spelling::infer_decimal(columns.iter().copied().filter(is_numeric).flat_map(texts))
}
