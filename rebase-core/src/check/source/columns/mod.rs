//! Deciding what each column of a sheet is for.

mod mismatches;
mod score;
mod spreads;

use std::collections::{BTreeSet, HashSet};

use super::decimal::{self, Bound};
use super::declaration::{Naming, Source};
use super::headings;
use super::lines::Lines;
use super::spread::{Parts, Spread};
use crate::check::matcher::{Matcher, loosen};
use crate::check::schema::RecordSchema;
use crate::diagnostic::{Sink, error, quoted};
use crate::model::{Table, Type};
use crate::read::Grid;
use crate::read::spelling::Decimal;

const DEFAULT_KEYS: [&str; 2] = ["rowname", "name"];
/// What heads the names of the fields in a sheet of settings.
const CAPTIONS: [&str; 9] = ["", "---", "key", "name", "rowname", "setting", "field", "parameter", "property"];

pub struct Sheet {
    pub grid: Grid,
    pub keys: Vec<usize>,
    pub base: Option<usize>,
    pub renamed_from: Option<usize>,
    /// The column of each field, or one of them.
    pub columns: Vec<Option<usize>>,
    /// The columns of each field that has several.
    pub spreads: Vec<Option<Spread>>,
    /// The rows of the grid that are rows of the table.
    rows: Vec<usize>,
    /// The fields that need a column and have none, which has been reported.
    pub lacking: Vec<usize>,
    pub decimal: Decimal,
}

impl Sheet {
    pub fn rows(&self) -> impl Iterator<Item = usize> {
        self.rows.iter().copied()
    }
}

/// The column that names the rows when a source does not say.
pub fn default_key(grid: &Grid, columns: &[usize]) -> Option<usize> {
    let headed = |name: &str| columns.iter().copied().find(|column| loosen(grid.heading(*column)) == name);
    let first =
        columns.iter().copied().find(|column| !grid.heading(*column).starts_with('#')).or(columns.first().copied());
    first
        .filter(|column| matches!(grid.heading(*column), "" | "---"))
        .or_else(|| DEFAULT_KEYS.into_iter().find_map(headed))
        .or(first)
}

pub struct Binder<'a> {
    table: &'a Table,
    record: &'a RecordSchema<'a>,
    parts: Parts<'a>,
    source: &'a Source<'a>,
    /// The loose form of every heading that a field would take.
    wanted: HashSet<String>,
}

impl<'a> Binder<'a> {
    pub fn new(table: &'a Table, parts: Parts<'a>, source: &'a Source<'a>) -> Self {
        let record = parts.record;
        let names = table
            .fields
            .iter()
            .map(|field| field.name.as_str())
            .chain(record.fillings.iter().filter_map(|filling| filling.column));
        Self { table, record, parts, source, wanted: names.map(loosen).collect() }
    }

    /// `None` when its rows cannot even be named.
    pub fn bind(&self, mut grid: Grid, sink: &mut Sink) -> Option<Sheet> {
        let present = self.present_columns(&grid);
        let joined = headings::join(&mut grid, &present, self.parts, self.source);
        let mut headings = Matcher::default();
        for column in present.iter().filter(|column| !grid.heading(**column).is_empty()) {
            headings.add(grid.heading(*column), *column);
        }
        let ignored: HashSet<String> = self.source.ignore.iter().map(|(name, _)| loosen(name)).collect();
        let is_ignored = |column: usize| ignored.contains(&loosen(grid.heading(column)));
        let keys = match self.source.key.as_slice() {
            [] if self.table.single => Some(self.caption(&grid, &present).into_iter().collect()),
            [] if self.source.naming != Naming::Key => Some(Vec::new()),
            [] if joined.sole_unheaded == present.first().copied() => Some(Vec::from_iter(joined.sole_unheaded)),
            [] => Some(default_key(&grid, &present).into_iter().collect()),
            named => {
                let find = |&(name, loc): &(&str, _)| {
                    let first = present.iter().copied().find(|column| loosen(grid.heading(*column)) == loosen(name));
                    headings.find(name).or(first).or_else(|| {
                        let finding = error(loc, format!("`{}` has no column {}", self.source.path, quoted(name)));
                        sink.unknown(
                            finding.related(grid.loc(grid.header, 0), "its header is here"),
                            name,
                            present.iter().map(|column| grid.heading(*column)),
                        );
                        None
                    })
                };
                named.iter().map(find).collect::<Option<Vec<usize>>>()
            }
        }?;

        let mut columns: Vec<Option<usize>> =
            self.record.fillings.iter().map(|filling| headings.find(filling.column?)).collect();
        let by_name: BTreeSet<usize> = columns.iter().flatten().copied().collect();
        let (mut base, mut renamed_from, mut unknown) = (None, None, Vec::new());
        for column in present.iter().copied().filter(|column| !is_ignored(*column)) {
            let heading = grid.heading(column);
            let slot = self.record.matcher.find(heading).filter(|slot| {
                columns[*slot].is_none_or(|taken| self.record.fillings[*slot].column.is_none() && taken != column)
            });
            let is_spoken_for = by_name.contains(&column) || keys.contains(&column);
            match slot.map(|slot| (slot, columns[slot])) {
                Some((slot, None)) => columns[slot] = Some(column),
                _ if is_spoken_for || heading.starts_with('#') => {}
                Some((slot, Some(first))) => self.report_clash(&grid, slot, [first, column], sink),
                None if base.is_none() && loosen(heading) == "base" => base = Some(column),
                None if renamed_from.is_none() && loosen(heading) == "renamedfrom" => renamed_from = Some(column),
                None => unknown.push(column),
            }
        }
        let fields = self.table.fields.iter().zip(&columns);
        let mut typed: Vec<(usize, &Type)> =
            fields.filter_map(|(field, column)| Some(((*column)?, &field.ty))).collect();
        let spreads = self.bind_spreads(&grid, &keys, &mut unknown, &mut columns, &mut typed, sink);
        if !unknown.is_empty() && self.report_fields_running_down(&grid, &present, typed.len(), sink) {
            return None;
        }
        for (field, column, spread) in
            (0..columns.len()).filter_map(|slot| Some((self.table.fields.get(slot)?, columns[slot]?, &spreads[slot])))
        {
            for column in spread.as_ref().map_or_else(|| vec![column], Spread::columns) {
                sink.mention(grid.loc(grid.header, column), field.loc, &field.name);
            }
        }
        let lacking = self.report_mismatches(&grid, &columns, &unknown, base.is_some(), sink);
        self.warn_of_server_keys(&grid, &keys, &columns, sink);
        let lines = Lines { grid: &grid, format: self.source.format, keys: &keys, base, typed: &typed };
        lines.warn_of_rows_above(joined.upper_row.unwrap_or(grid.header), sink);
        let mut candidates: Vec<usize> = self.uncommented_rows(&grid).collect();
        if let (true, [key]) = (grid.is_transposed(), &keys[..]) {
            // These are columns to whoever keeps the sheet, so they are left out as columns are.
            let is_left_out = |name: &str| name.starts_with('#') || ignored.contains(&loosen(name));
            candidates.retain(|row| !is_left_out(grid.trimmed(*row, *key)));
        }
        let rows = lines.rows(candidates, sink);
        let with_separators = typed.iter().map(|&(column, ty)| {
            let whole = columns.iter().position(|own| *own == Some(column)).filter(|slot| spreads[*slot].is_none());
            Bound {
                column,
                ty,
                separator: whole.and_then(|slot| self.table.fields[slot].constraints.separator.as_deref()),
            }
        });
        let decimal = decimal::of_sheet(&grid, &rows, self.source.decimal, with_separators, sink);
        Some(Sheet { grid, keys, base, renamed_from, columns, spreads, rows, lacking, decimal })
    }

    fn uncommented_rows(&self, grid: &Grid) -> impl Iterator<Item = usize> {
        let mark = self.source.format.comment;
        grid.data_rows().filter(move |row| !mark.is_some_and(|mark| grid.is_comment(*row, mark)))
    }

    /// In a transposed sheet, a line of comment is a column.
    fn present_columns(&self, grid: &Grid) -> Vec<usize> {
        let mut present = grid.columns_in(self.uncommented_rows(grid));
        if let Some(mark) = self.source.format.comment.filter(|mark| grid.is_transposed() && !mark.is_empty()) {
            present.retain(|column| !grid.heading(*column).starts_with(mark));
        }
        present
    }

    /// The sheet of a `single` table needs no column of names, but may start with one: `Key`, beside `Value`.
    fn caption(&self, grid: &Grid, present: &[usize]) -> Option<usize> {
        let first = present.iter().copied().find(|column| !grid.heading(*column).starts_with('#'))?;
        let named: BTreeSet<usize> =
            present.iter().filter_map(|column| Some(self.parts.find(grid.heading(*column))?.path[0])).collect();
        let holds_words = grid.data_rows().all(|row| grid.trimmed(row, first).starts_with(char::is_alphabetic));
        // With a field still to be found, any other heading may be a slip for it.
        let is_spare = CAPTIONS.contains(&loosen(grid.heading(first)).as_str())
            || (holds_words && named.len() == self.table.fields.len());
        (is_spare && self.parts.find(grid.heading(first)).is_none()).then_some(first)
    }

    fn is_required(&self, slot: usize) -> bool {
        let field = &self.table.fields[slot];
        !field.is_broken() && self.record.fillings[slot].default.is_none() && !matches!(field.ty, Type::Option(_))
    }
}
