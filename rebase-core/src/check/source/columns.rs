//! Deciding what each column of a sheet is for.

use std::collections::{BTreeSet, HashSet};

use super::declaration::{Naming, Source};
use crate::check::matcher::{Matcher, loosen};
use crate::check::schema::RecordSchema;
use crate::diagnostic::{Sink, error, quoted};
use crate::model::{Only, Table, Type};
use crate::read::Grid;
use crate::read::spelling::Decimal;

const DEFAULT_KEYS: [&str; 2] = ["rowname", "name"];

pub struct Sheet {
    pub grid: Grid,
    pub keys: Vec<usize>,
    pub base: Option<usize>,
    pub renamed_from: Option<usize>,
    /// The column of each field.
    pub columns: Vec<Option<usize>>,
    /// The fields that need a column and have none, which has been reported.
    pub lacking: Vec<usize>,
    pub decimal: Decimal,
}

impl Sheet {
    /// Leaves out the rows that hold nothing but notes.
    pub fn rows(&self) -> impl Iterator<Item = usize> {
        let used = || self.keys.iter().chain(self.columns.iter().flatten()).chain(&self.base);
        self.grid.data_rows().filter(move |row| {
            used().any(|column| self.grid.cell(*row, *column).is_some_and(|cell| self.grid.is_filled(cell)))
        })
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
    source: &'a Source<'a>,
    /// The loose form of every heading that a field would take.
    wanted: HashSet<String>,
}

impl<'a> Binder<'a> {
    pub fn new(table: &'a Table, record: &'a RecordSchema<'a>, source: &'a Source<'a>) -> Self {
        let names = table
            .fields
            .iter()
            .map(|field| field.name.as_str())
            .chain(record.rules.iter().filter_map(|rules| rules.column));
        Self { table, record, source, wanted: names.map(loosen).collect() }
    }

    /// Fields count first; the headings that the source names break ties.
    pub fn score(&self, row: &[&str]) -> usize {
        let row: HashSet<String> = row.iter().copied().map(loosen).collect();
        let named = self.source.key.iter().chain(&self.source.ignore).map(|(name, _)| loosen(name));
        let others = named
            .chain(["---", DEFAULT_KEYS[0], DEFAULT_KEYS[1]].map(str::to_owned))
            .filter(|name| row.contains(name))
            .count();
        (row.intersection(&self.wanted).count() << 16) + others
    }

    /// `None` when its rows cannot even be named.
    pub fn bind(&self, grid: Grid, sink: &mut Sink) -> Option<Sheet> {
        let present = grid.columns();
        let mut headings = Matcher::default();
        for column in present.iter().filter(|column| !grid.heading(**column).is_empty()) {
            headings.add(grid.heading(*column), *column);
        }
        let ignored: HashSet<String> = self.source.ignore.iter().map(|(name, _)| loosen(name)).collect();
        let is_ignored = |column: usize| ignored.contains(&loosen(grid.heading(column)));
        let keys = match self.source.key.as_slice() {
            [] if self.source.naming != Naming::Key => Some(Vec::new()),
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
            self.record.rules.iter().map(|rules| headings.find(rules.column?)).collect();
        let by_name: BTreeSet<usize> = columns.iter().flatten().copied().collect();
        let (mut base, mut renamed_from, mut unknown) = (None, None, Vec::new());
        for column in present.iter().copied().filter(|column| !is_ignored(*column)) {
            let heading = grid.heading(column);
            let slot = self.record.matcher.find(heading).filter(|slot| {
                columns[*slot].is_none_or(|taken| self.record.rules[*slot].column.is_none() && taken != column)
            });
            let is_spoken_for = by_name.contains(&column) || keys.contains(&column);
            match slot.map(|slot| (slot, columns[slot])) {
                Some((slot, None)) => columns[slot] = Some(column),
                _ if is_spoken_for || heading.starts_with('#') => {}
                Some((slot, Some(first))) => {
                    let message = format!("two columns are for the field {}", quoted(&self.table.fields[slot].name));
                    sink.push(
                        error(grid.loc(grid.header, column), message).clashing_with(grid.loc(grid.header, first)),
                    );
                }
                None if base.is_none() && loosen(heading) == "base" => base = Some(column),
                None if renamed_from.is_none() && loosen(heading) == "renamedfrom" => renamed_from = Some(column),
                None => unknown.push(column),
            }
        }
        let lacking = self.report_mismatches(&grid, &columns, &unknown, base.is_some(), sink);
        self.warn_of_server_keys(&grid, &keys, &columns, sink);
        let bound = columns.iter().zip(&self.table.fields).filter_map(|(column, field)| Some(((*column)?, field)));
        let decimal = super::decimal::of_sheet(&grid, self.source.decimal, bound, sink);
        Some(Sheet { grid, keys, base, renamed_from, columns, lacking, decimal })
    }

    fn warn_of_server_keys(&self, grid: &Grid, keys: &[usize], columns: &[Option<usize>], sink: &mut Sink) {
        if self.table.only == Only::Server {
            return;
        }
        for (field, column) in self.table.fields.iter().zip(columns).filter(|(field, _)| field.only == Only::Server) {
            let Some(column) = column.filter(|column| keys.contains(column)) else { continue };
            sink.push(super::server_key_warning(&field.name, grid.loc(grid.header, column)));
        }
    }

    /// Returns the fields that are not to be reported again for each row.
    fn report_mismatches(
        &self,
        grid: &Grid,
        columns: &[Option<usize>],
        unknown: &[usize],
        has_base: bool,
        sink: &mut Sink,
    ) -> Vec<usize> {
        let (fields, rules, table) = (&self.table.fields, &self.record.rules, quoted(&self.table.named.name));
        let heading_of = |slot: usize| rules[slot].column.unwrap_or(&fields[slot].name);
        let unbound = || (0..fields.len()).filter(|slot| columns[*slot].is_none());
        let mut lacking = Vec::new();
        for column in unknown.iter().copied().filter(|_| !self.record.partial) {
            let heading = grid.heading(column);
            if heading.is_empty() {
                let first = grid.data_rows().find_map(|row| grid.cell(row, column).filter(|cell| grid.is_filled(cell)));
                let finding = error(
                    first.map_or(grid.loc(grid.header, column), |cell| cell.loc),
                    "this value is in a column that has no header",
                );
                sink.push(finding.help("quote a cell that holds the delimiter, or head a column of notes with `#`"));
                continue;
            }
            let finding = error(
                grid.loc(grid.header, column),
                format!("{table} has no field for the column {}", quoted(heading)),
            );
            let meant = sink.unknown(
                finding.help("add a field, list the column in the source's `ignore`, or start its header with `#`"),
                heading,
                unbound().map(heading_of),
            );
            lacking.extend(unbound().filter(|slot| Some(heading_of(*slot)) == meant));
        }
        let is_required = |slot: &usize| {
            !fields[*slot].is_broken() && rules[*slot].default.is_none() && !matches!(fields[*slot].ty, Type::Option(_))
        };
        // JSON has no header of its own: without rows it has no keys.
        let can_lack = has_base || (grid.is_json() && grid.data_rows().is_empty());
        for slot in unbound().filter(is_required).filter(|_| !can_lack).collect::<Vec<_>>() {
            if !lacking.contains(&slot) {
                let finding = error(
                    grid.loc(grid.header, 0).without_column(),
                    format!("there is no column {}, which {table} needs", quoted(heading_of(slot))),
                );
                sink.push(finding.help("add it, or give the field a `default`; if the header was split wrongly, set `delimiter` on the source"));
                lacking.push(slot);
            }
        }
        lacking
    }
}
