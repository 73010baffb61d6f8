//! `rebase import`: a schema for a spreadsheet or DataTable that has none.

mod infer;
mod sample;
mod write;

use std::collections::HashSet;
use std::path::Path;

use infer::{Inferrer, Member};
use sample::Sample;

use crate::check::{LockMode, default_key, loosen};
use crate::diagnostic::{Loc, Report, Sink, Source, error, quoted};
use crate::emit::ident;
use crate::read::spelling::{self, Decimal, Mark};
use crate::read::{Buffers, CellKind, Disk, Files, Format, Grid, Input, read_grid};
use crate::request::Request;
use crate::{Dataset, Settings, Target};

#[derive(Clone, Copy)]
pub struct Import<'a> {
    pub file: &'a Path,
    pub output: &'a Path,
    pub key: &'a [String],
    pub sheet: Option<&'a str>,
    pub inline: bool,
}

impl Import<'_> {
    /// The schema's text, which has passed every check, and the dataset that it gives.
    pub fn run(self) -> Result<(String, Dataset), Report> {
        let mut files = Files::new(&Disk);
        let mut sink = Sink::default();
        let Some(schema) = self.infer(&mut files, &mut sink) else { return Err(sink.into_report(&files.sources)) };
        let linked = schema.with_source();
        let dataset = self.check(&linked)?;
        if !self.inline {
            return Ok((linked, dataset));
        }
        let inline = schema.with_rows(&dataset.model);
        self.check(&inline).map(|_| (inline, dataset))
    }

    fn check(self, schema: &str) -> Result<Dataset, Report> {
        let mut buffers = Buffers::default();
        buffers.insert(self.output, schema.to_owned());
        Request {
            provider: &buffers,
            lock: LockMode::Update,
            ..Request::new(self.output, &[Target::Rust, Target::Unreal], &Settings::default())
        }
        .run()
        .into_result()
    }

    fn infer(self, files: &mut Files<'_>, sink: &mut Sink) -> Option<write::Schema> {
        let stem = self.file.file_stem().unwrap_or_default().to_string_lossy();
        let table = ident::pascal(stem.strip_prefix("DT_").unwrap_or(&stem));
        let input = Input { path: self.file.to_owned(), shown: self.file.to_owned() };
        let named =
            Loc::whole_file(files.sources.add(Source { shown: self.file.display().to_string(), ..Source::default() }));
        let format = Format { sheet: self.sheet, ..Format::default() };
        let mut grid = read_grid(&input, named, &table, format, &header_score, files, sink)?;
        grid.header = if grid.is_json() { 0 } else { first_full_row(&grid) };

        let columns = grid.columns();
        let mut keys = Vec::new();
        for name in self.key {
            let headed = |is_match: &dyn Fn(&str) -> bool| {
                columns.iter().copied().find(|column| is_match(grid.heading(*column)))
            };
            let Some(column) =
                headed(&|heading| heading == name).or_else(|| headed(&|heading| loosen(heading) == loosen(name)))
            else {
                sink.unknown(
                    error(named, format!("there is no column {}", quoted(name))),
                    name,
                    columns.iter().map(|column| grid.heading(*column)),
                );
                return None;
            };
            keys.push(column);
        }
        if keys.is_empty() {
            keys.extend(default_key(&grid, &columns));
        }

        let decimal = decimal(&grid, &columns);
        let mut inferrer = Inferrer::default();
        let (mut fields, mut taken) = (Vec::new(), HashSet::from(["name".to_owned()]));
        for column in columns {
            let (heading, is_key) = (grid.heading(column), keys.contains(&column));
            if heading.starts_with('#') || heading.is_empty() {
                continue;
            }
            let samples = Sample::of_column(&grid, column, decimal);
            // The row's name holds a key's text, but a number is worth a field as well.
            if is_key && (heading == "---" || (keys.len() == 1 && !samples.iter().all(Sample::is_number))) {
                continue;
            }
            let name = field_name(heading, &mut taken);
            let ty = inferrer.infer(
                &samples.iter().collect::<Vec<_>>(),
                &format!("{table}{}", ident::capitalized(&name)),
                false,
            );
            fields.push(Member { column: (name != heading).then(|| heading.to_owned()), name, ty });
        }
        let keys = keys
            .iter()
            .map(|column| grid.heading(*column).to_owned())
            .filter(|heading| !self.key.is_empty() || !matches!(heading.as_str(), "" | "---"));
        Some(write::Schema {
            table,
            fields,
            declared: inferrer,
            path: self.file.file_name().unwrap_or_default().to_string_lossy().into_owned(),
            sheet: files.sources.get(grid.file).sheet().map(str::to_owned),
            keys: keys.collect(),
            delimiter: grid.delimiter.filter(|delimiter| *delimiter != b',').map(char::from),
            has_decimal_commas: decimal == Decimal::Seen(Some(Mark::Comma)),
        })
    }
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

/// The heading itself where it can be a field, and otherwise something near it.
fn field_name(heading: &str, taken: &mut HashSet<String>) -> String {
    let name = match heading {
        _ if ident::snake(heading) == "name" => "DisplayName".to_owned(),
        _ if super::ron_text::is_word(heading) => heading.to_owned(),
        _ => ident::variant(heading),
    };
    infer::distinct(name, taken)
}
