//! Gathering every table's rows by name before any value is read, since values refer to rows.

use std::borrow::Cow;
use std::collections::HashMap;

use super::convert::unreadable;
use super::keys::{self, read_keys};
use super::schema::{RecordSchema, Schema};
use super::source::{Sheet, Sheets};
use crate::diagnostic::{Loc, Sink, error, quoted};
use crate::limits;
use crate::model::{Model, Registry, Table, TableId};
use crate::read::{Bracket, Node};

pub struct RowDraft<'d> {
    pub name: Cow<'d, str>,
    pub loc: Loc,
    pub values: Given<'d>,
    pub base: Option<(&'d str, Loc)>,
    pub renamed_from: Option<(&'d str, Loc)>,
    pub doc: Option<Node<'d>>,
}

#[derive(Clone, Copy)]
pub enum Given<'d> {
    Nothing,
    Record(Node<'d>),
    Cells(&'d Sheet, usize),
}

#[derive(Default)]
pub struct TableDraft<'d> {
    pub rows: Vec<RowDraft<'d>>,
    /// Rows whose name was taken. Their values are checked, then dropped.
    pub repeats: Vec<RowDraft<'d>>,
    positions: HashMap<Cow<'d, str>, u32>,
    ignore_case: bool,
    /// Whether rows may have been lost to a mistake, so that an unknown name may be theirs.
    pub partial: bool,
    overflowed: bool,
}

pub type Drafts<'d> = Registry<TableId, TableDraft<'d>>;

pub fn gather<'d>(model: &Model, schema: &Schema<'d>, sheets: &'d Sheets, sink: &mut Sink) -> Drafts<'d> {
    model.tables.map(|id, table| {
        let mut draft =
            TableDraft { ignore_case: table.ignore_case, partial: !schema.complete, ..TableDraft::default() };
        for (part, sheets) in schema.tables[id].parts.iter().zip(&sheets[id]) {
            if let Some(records) = part.records {
                draft.add_records(table, records, sink);
            }
            draft.partial |= sheets.iter().any(Option::is_none);
            sheets.iter().flatten().for_each(|sheet| draft.add_sheet(table, sheet, sink));
        }
        draft
    })
}

impl<'d> TableDraft<'d> {
    pub fn find(&self, name: &str) -> Option<u32> {
        if self.ignore_case { self.positions.get(name.to_ascii_lowercase().as_str()) } else { self.positions.get(name) }
            .copied()
    }

    /// As `find`, reporting a name that no row has.
    pub fn resolve(&self, table: &Table, name: &str, loc: Loc, sink: &mut Sink) -> Option<u32> {
        let row = self.find(name);
        if row.is_none() && !self.partial {
            let finding = error(loc, format!("{} has no row {}", quoted(&table.named.name), quoted(name)));
            sink.unknown(finding, name, self.rows.iter().map(|row| &*row.name));
        }
        row
    }

    /// Where a row's value is written, or else the row.
    pub fn locate(&self, row: usize, record: &RecordSchema<'_>, slot: usize) -> Loc {
        let row = &self.rows[row];
        match row.values {
            Given::Nothing => None,
            Given::Cells(sheet, row) => sheet.columns[slot].map(|column| sheet.grid.loc(row, column)),
            Given::Record(node) => node.group().and_then(|group| {
                let mut entries = group.entries();
                entries
                    .find(|(key, _)| key.name().and_then(|name| record.matcher.find(name)) == Some(slot))
                    .map(|(_, value)| value.loc())
            }),
        }
        .unwrap_or(row.loc)
    }

    fn add_records(&mut self, table: &Table, records: Node<'d>, sink: &mut Sink) {
        let Some(group) = records.group().filter(|group| group.bracket == Bracket::Square || group.is_map()) else {
            self.partial = true;
            return keys::expected("a list of records, or a map from row names to values", records, sink);
        };
        if !self.make_room(table, group.len, records.loc(), sink) {
            return;
        }
        for node in group.items() {
            let row = read_record(node, sink);
            self.add(table, row, sink);
        }
        for (name, values) in group.entries() {
            let row = keys::name(name, sink).map(|(name, loc)| RowDraft::new(name.into(), loc, Given::Record(values)));
            self.add(table, row, sink);
        }
    }

    fn add_sheet(&mut self, table: &Table, sheet: &'d Sheet, sink: &mut Sink) {
        let rows: Vec<usize> = sheet.rows().collect();
        if self.make_room(table, rows.len(), Loc::whole_file(sheet.grid.file), sink) {
            for row in rows {
                let row = read_sheet_row(sheet, row, sink);
                self.add(table, row, sink);
            }
        }
    }

    fn make_room(&mut self, table: &Table, count: usize, loc: Loc, sink: &mut Sink) -> bool {
        if !self.overflowed && self.rows.len() + count > limits::ROWS {
            sink.push(error(loc, format!("{} is past {}", quoted(&table.named.name), limits::ROWS_TEXT)));
            *self = Self { partial: true, overflowed: true, ..Self::default() };
        }
        if !self.overflowed {
            self.rows.reserve(count);
            self.positions.reserve(count);
        }
        !self.overflowed
    }

    fn add(&mut self, table: &Table, row: Option<RowDraft<'d>>, sink: &mut Sink) {
        let Some(row) = row else {
            self.partial = true;
            return;
        };
        let key = if self.ignore_case { row.name.to_ascii_lowercase().into() } else { row.name.clone() };
        let position = *self.positions.entry(key).or_insert(self.rows.len() as u32);
        if let Some(first) = self.rows.get(position as usize) {
            let case = if first.name == row.name { "" } else { ", since it ignores case" };
            let message = format!("{} has the row {} twice{case}", quoted(&table.named.name), quoted(&row.name));
            sink.push(error(row.loc, message).clashing_with(first.loc));
            return self.repeats.push(row);
        }
        self.rows.push(row);
    }
}

impl<'d> RowDraft<'d> {
    fn new(name: Cow<'d, str>, loc: Loc, values: Given<'d>) -> Self {
        Self { name, loc, values, base: None, renamed_from: None, doc: None }
    }
}

fn read_record<'d>(node: Node<'d>, sink: &mut Sink) -> Option<RowDraft<'d>> {
    let [name, values, doc, base, renamed_from] =
        read_keys(node, "a record", &["name", "values", "doc", "base", "renamed_from"], sink)?;
    let (name, loc) = keys::name(keys::required(name, "name", "a record", node, sink)?, sink)?;
    let values = values.and_then(Node::optional).map_or(Given::Nothing, Given::Record);
    Some(RowDraft {
        base: keys::optional_name(base, sink),
        renamed_from: keys::optional_name(renamed_from, sink),
        doc,
        ..RowDraft::new(name.into(), loc, values)
    })
}

fn read_sheet_row<'d>(sheet: &'d Sheet, row: usize, sink: &mut Sink) -> Option<RowDraft<'d>> {
    let grid = &sheet.grid;
    let mut text_at = |column: usize| match grid.cell(row, column).map(|cell| (cell, unreadable(grid, cell))) {
        Some((_, Some(finding))) => {
            sink.push(finding);
            None
        }
        Some((cell, None)) => Some(grid.text(cell).trim()),
        None => Some(""),
    };
    let parts: Vec<&str> = sheet.keys.iter().map(|column| text_at(*column)).collect::<Option<_>>()?;
    let [base, renamed_from] = [sheet.base, sheet.renamed_from]
        .map(|column| Some((text_at(column?).filter(|name| !name.is_empty())?, grid.loc(row, column?))));
    if let Some(at) = parts.iter().position(|part| part.is_empty() || part.contains('\0')) {
        let problem = if parts[at].is_empty() { "this row has no name" } else { "a string cannot hold U+0000" };
        sink.push(
            error(grid.loc(row, sheet.keys[at]), problem).help("the source's `key` says which column names the rows"),
        );
        return None;
    }
    let name = if let [name] = parts[..] { name.into() } else { parts.join("/").into() };
    Some(RowDraft {
        base,
        renamed_from,
        ..RowDraft::new(name, grid.loc(row, *sheet.keys.first()?), Given::Cells(sheet, row))
    })
}
