//! Deciding what each column of a sheet is for.

use std::collections::{BTreeSet, HashSet};

use super::decimal::{self, Bound};
use super::declaration::{Naming, Source};
use super::headings;
use super::lines::Lines;
use super::spread::{Parts, Spread};
use crate::check::matcher::{Matcher, loosen, without_member_suffix};
use crate::check::schema::RecordSchema;
use crate::diagnostic::{Sink, error, quoted};
use crate::model::{Only, Table, Type};
use crate::read::spelling::Decimal;
use crate::read::{Grid, HEADER_SEARCH};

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
            .chain(record.rules.iter().filter_map(|rules| rules.column));
        Self { table, record, parts, source, wanted: names.map(loosen).collect() }
    }

    /// Fields count first; the headings that the source names break ties.
    pub fn score(&self, row: &[&str]) -> usize {
        let spread_fields = self.spread_fields(row);
        let loosened = |heading: &&str| match loosen(heading) {
            whole if self.wanted.contains(&whole) => whole,
            _ => loosen(without_member_suffix(heading)),
        };
        let row: HashSet<String> = row.iter().map(loosened).collect();
        let named = self.source.key.iter().chain(&self.source.ignore).map(|(name, _)| loosen(name));
        let others = named
            .chain(["---", DEFAULT_KEYS[0], DEFAULT_KEYS[1]].map(str::to_owned))
            .filter(|name| row.contains(name))
            .count();
        ((row.intersection(&self.wanted).count() + spread_fields) << 16) + others
    }

    /// How many fields these headings name parts of. One such cell alone may well be a value.
    fn spread_fields(&self, row: &[&str]) -> usize {
        if !self.table.fields.iter().any(|field| field.ty.is_compound()) {
            return 0;
        }
        let slots: Vec<usize> =
            row.iter().filter_map(|heading| Some(self.parts.find_inner(heading)?.path[0])).collect();
        if slots.len() > 1 { BTreeSet::from_iter(slots).len() } else { 0 }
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
        // With a field still to be found, any other heading may be a slip for it.
        let holds_words = grid.data_rows().all(|row| grid.trimmed(row, first).starts_with(char::is_alphabetic));
        let is_spare = CAPTIONS.contains(&loosen(grid.heading(first)).as_str())
            || (holds_words && named.len() == self.table.fields.len());
        (is_spare && self.parts.find(grid.heading(first)).is_none()).then_some(first)
    }

    /// Takes the columns that hold parts of fields out of `unknown`, and adds them to `columns` and `typed`.
    fn bind_spreads(
        &self,
        grid: &Grid,
        keys: &[usize],
        unknown: &mut Vec<usize>,
        columns: &mut [Option<usize>],
        typed: &mut Vec<(usize, &'a Type)>,
        sink: &mut Sink,
    ) -> Vec<Option<Spread>> {
        let part_in = |column: &usize| Some((*column, self.parts.find_inner(grid.heading(*column))?));
        let mut found: Vec<_> = unknown.iter().filter_map(part_in).collect();
        unknown.retain(|column| found.binary_search_by_key(column, |(found, _)| *found).is_err());
        // A column of names counts too, unless its field does without it.
        for (key, part) in keys.iter().filter_map(part_in) {
            let slot = part.path[0];
            let is_wanted = self.is_required(slot) || found.iter().any(|(_, other)| other.path[0] == slot);
            if is_wanted && columns[slot].is_none() && !columns.contains(&Some(key)) {
                found.push((key, part));
            }
        }
        let mut spreads: Vec<Option<Spread>> = columns.iter().map(|_| None).collect();
        for (column, part) in found {
            let (slot, path) = (part.path[0], &part.path[1..]);
            let added = match (&mut spreads[slot], columns[slot]) {
                (Some(spread), _) => spread.insert(path, column),
                (None, Some(whole)) => Err(whole),
                (None, None) => {
                    (spreads[slot], columns[slot]) = (Some(Spread::at(path, column)), Some(column));
                    Ok(())
                }
            };
            match added {
                Ok(()) => typed.push((column, part.ty)),
                Err(first) => self.report_clash(grid, slot, [first, column], sink),
            }
        }
        spreads
    }

    fn is_required(&self, slot: usize) -> bool {
        let field = &self.table.fields[slot];
        !field.is_broken() && self.record.rules[slot].default.is_none() && !matches!(field.ty, Type::Option(_))
    }

    fn report_clash(&self, grid: &Grid, slot: usize, columns: [usize; 2], sink: &mut Sink) {
        let [first, second] = columns.map(|column| grid.loc(grid.header, column));
        let message = format!("two columns are for the field {}", quoted(&self.table.fields[slot].name));
        sink.push(error(second, message).clashing_with(first));
    }

    /// Reports a sheet whose first column names more fields than its header does.
    fn report_fields_running_down(&self, grid: &Grid, present: &[usize], bound: usize, sink: &mut Sink) -> bool {
        let (Some(&first), false) = (present.first(), grid.is_json() || grid.is_transposed()) else { return false };
        let names = (0..grid.row_count().min(HEADER_SEARCH)).map(|row| grid.trimmed(row, first));
        let runs_down = names.filter(|name| self.parts.find(name).is_some()).count() > bound.max(1);
        if runs_down {
            let message = format!("the fields of {} run down this column", quoted(&self.table.named.name));
            sink.push(error(grid.loc(grid.header, first), message).help("set `transpose: true` on the source"));
        }
        runs_down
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
        // JSON has no header of its own: without rows it has no keys.
        let can_lack = has_base || (grid.is_json() && grid.data_rows().is_empty());
        for slot in unbound().filter(|slot| self.is_required(*slot)).filter(|_| !can_lack).collect::<Vec<_>>() {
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
