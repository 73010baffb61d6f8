//! Gathering every table's rows by name before any value is read, since values refer to rows.

use std::borrow::Cow;
use std::collections::HashMap;

use super::convert::{check_name, unreadable, workbook_number};
use super::keys::{self, KeySet};
use super::schema::grammar::RecordKeys;
use super::schema::{RecordSchema, RowsPart, Schema};
use super::source::{Content, RowNames, Sheet, SourceFile, SourceFiles, Tree, follow};
use super::tree_row;
use crate::diagnostic::{Loc, Sink, error, quoted};
use crate::limits;
use crate::model::{Model, Named, Registry, Table, TableId};
use crate::read::{Bracket, CellKind, Node};

pub const NAMING_HELP: &str = "the source's `key` says which column names the rows; `named_by: Position` numbers them";

#[derive(Clone)]
pub struct RowDraft<'d> {
    pub name: Cow<'d, str>,
    pub loc: Loc,
    /// Stays where the row is first named, when an overlay moves `loc`.
    pub first_loc: Loc,
    pub values: Given<'d>,
    /// What overlays give it, in their order.
    pub patches: Vec<Given<'d>>,
    pub base: Option<(&'d str, Loc)>,
    pub renamed_from: Option<(&'d str, Loc)>,
    pub doc: Option<Node<'d>>,
}

#[derive(Clone, Copy)]
pub enum Given<'d> {
    Nothing,
    Record(Node<'d>),
    Cells(&'d Sheet, usize),
    /// A row of a RON or JSON source.
    Tree(&'d Tree, Node<'d>),
    /// Stands in for the row of a `single` table that has none, which has been reported.
    Lost,
}

impl Given<'_> {
    fn locate(self, record: &RecordSchema<'_>, slot: usize) -> Option<Loc> {
        match self {
            Self::Nothing | Self::Lost => None,
            Self::Tree(_, node) => {
                let path = record.fillings[slot].column.unwrap_or(record.field_names[slot]);
                follow(node, path, &mut Sink::default()).map(Node::loc)
            }
            Self::Cells(sheet, row) => sheet.columns[slot].map(|column| sheet.grid.loc(row, column)),
            Self::Record(node) => {
                let mut entries = node.group()?.entries();
                entries
                    .find(|(key, _)| key.name().and_then(|name| record.matcher.find(name)) == Some(slot))
                    .map(|(_, value)| value.loc())
            }
        }
    }

    /// As `locate`, but never an empty cell.
    fn locate_filled(self, record: &RecordSchema<'_>, slot: usize) -> Option<Loc> {
        if let Self::Cells(sheet, row) = self
            && sheet.spreads[slot].is_none()
        {
            sheet.grid.cell(row, sheet.columns[slot]?).filter(|cell| sheet.grid.is_filled(cell))?;
        }
        self.locate(record, slot)
    }
}

#[derive(Clone, Default)]
pub struct TableDraft<'d> {
    pub rows: Vec<RowDraft<'d>>,
    /// Rows whose name was taken. Their values are checked, then dropped.
    pub repeats: Vec<RowDraft<'d>>,
    positions: HashMap<Cow<'d, str>, u32>,
    /// The rows that overlays have removed, and where.
    removed: HashMap<Cow<'d, str>, Loc>,
    ignore_case: bool,
    /// Whether rows may have been lost to a mistake, so that an unknown name may be theirs.
    pub partial: bool,
    overflowed: bool,
    /// How many rows have been named by their position.
    numbered: usize,
}

pub type Drafts<'d> = Registry<TableId, TableDraft<'d>>;

pub fn gather<'d>(model: &Model, schema: &Schema<'d>, sources: &'d SourceFiles, sink: &mut Sink) -> Drafts<'d> {
    model.tables.map(|id, table| {
        let partial = !schema.complete || schema.tables[id].is_unread;
        let mut draft = TableDraft { partial, ..TableDraft::new(table) };
        for (part, files) in schema.tables[id].parts.iter().zip(&sources[id]) {
            draft.add_part(table, part, files, sink);
        }
        if table.single && draft.rows.is_empty() {
            draft.add_stand_in(table, sink);
        }
        draft
    })
}

impl<'d> TableDraft<'d> {
    pub fn new(table: &Table) -> Self {
        Self { ignore_case: table.ignore_case, ..Self::default() }
    }

    pub fn find(&self, name: &str) -> Option<u32> {
        if self.ignore_case { self.positions.get(name.to_ascii_lowercase().as_str()) } else { self.positions.get(name) }
            .copied()
    }

    /// As `find`, reporting a name that no row has.
    pub fn resolve(&self, table: &Table, name: &str, loc: Loc, sink: &mut Sink) -> Option<u32> {
        let row = self.find(name);
        if let Some(row) = row {
            let row = &self.rows[row as usize];
            sink.mention(loc, row.first_loc, &row.name);
        } else if let Some(removal) = self.removed_at(name) {
            let message =
                format!("the row {} of {} is removed, but still used", quoted(name), quoted(&table.named.name));
            sink.push(error(removal, message).related(loc, "it is used here"));
        } else if !self.partial {
            let finding = error(loc, format!("{} has no row {}", quoted(&table.named.name), quoted(name)));
            sink.unknown(finding, name, self.rows.iter().map(|row| &*row.name));
        }
        row
    }

    /// Where an overlay removed the row of this name.
    pub fn removed_at(&self, name: &str) -> Option<Loc> {
        self.removed.get(&*self.key(name.into())).copied()
    }

    /// Takes out the rows at these positions, each at the word of an overlay.
    pub fn remove(&mut self, removals: &[(u32, Loc)]) {
        if removals.is_empty() {
            return;
        }
        let removals: HashMap<u32, Loc> = removals.iter().copied().collect();
        self.positions.clear();
        for (position, row) in (0..).zip(std::mem::take(&mut self.rows)) {
            let key = self.key(row.name.clone());
            if let Some(loc) = removals.get(&position) {
                self.removed.insert(key, *loc);
            } else {
                self.positions.insert(key, self.rows.len() as u32);
                self.rows.push(row);
            }
        }
    }

    fn key<'n>(&self, name: Cow<'n, str>) -> Cow<'n, str> {
        if self.ignore_case { name.to_ascii_lowercase().into() } else { name }
    }

    /// Where a row's value is written, or else the row.
    pub fn locate(&self, row: usize, record: &RecordSchema<'_>, slot: usize) -> Loc {
        let row = &self.rows[row];
        let patched = row.patches.iter().rev().find_map(|patch| patch.locate_filled(record, slot));
        patched.or_else(|| row.values.locate(record, slot)).unwrap_or(row.loc)
    }

    pub fn add_part(&mut self, table: &Table, part: &RowsPart<'d>, files: &'d [Option<SourceFile>], sink: &mut Sink) {
        if let Some(values) = part.values {
            self.add_values(table, values, sink);
        }
        if let Some(records) = part.records {
            self.add_records(table, records, sink);
        }
        self.partial |= files.iter().any(Option::is_none);
        files.iter().flatten().for_each(|file| self.add_file(table, file, sink));
    }

    fn add_values(&mut self, table: &Table, values: Node<'d>, sink: &mut Sink) {
        if !table.single {
            self.partial = true;
            let finding = error(values.loc(), "only a `single` table has `values`");
            return sink.push(finding.help("set `single: true`, or write its rows as `records`"));
        }
        let row = RowDraft::new(table.named.name.clone().into(), values.loc(), Given::Record(values));
        self.add(table, Some(row), sink);
    }

    /// Later stages count on the row of a `single` table.
    fn add_stand_in(&mut self, table: &Table, sink: &mut Sink) {
        let Named { name, loc, .. } = &table.named;
        if !self.partial {
            let finding = error(*loc, format!("{} is `single`, but has no row", quoted(name)));
            sink.push(finding.help("give it `values: (...)`, or a source that holds one record"));
        }
        self.add(table, Some(RowDraft::new(name.clone().into(), *loc, Given::Lost)), sink);
    }

    fn add_records(&mut self, table: &Table, records: Node<'d>, sink: &mut Sink) {
        if table.single {
            self.partial = true;
            return sink.push(error(records.loc(), "a `single` table has no `records`").help("write `values: (...)`"));
        }
        let Some(group) = records.group().filter(|group| group.bracket == Bracket::Square || group.is_map()) else {
            self.partial = true;
            return keys::expected("a list of records, or a map from row names to values", records, sink);
        };
        if !self.make_room(table, group.len, records.loc(), sink) {
            return;
        }
        for node in group.items() {
            let row = read_record(table, node, sink);
            self.add(table, row, sink);
        }
        for (name, values) in group.entries() {
            let row = keys::record_name(name, sink).map(|(name, loc)| RowDraft::new(name, loc, Given::Record(values)));
            self.add(table, row, sink);
        }
    }

    fn add_file(&mut self, table: &Table, file: &'d SourceFile, sink: &mut Sink) {
        match &file.content {
            Content::Sheet(sheet) => {
                let rows: Vec<usize> = sheet.rows().collect();
                if self.make_room(table, rows.len(), Loc::whole_file(sheet.grid.file), sink) {
                    for row in rows {
                        let row = read_sheet_row(sheet, row, self.next_name(&file.names), sink);
                        self.add(table, row, sink);
                    }
                }
            }
            Content::Tree(tree) => {
                let rows = tree.rows();
                if rows.first().is_some_and(|(_, first)| self.make_room(table, rows.len(), first.loc(), sink)) {
                    for entry in rows {
                        let row = tree_row::read(tree, entry, self.next_name(&file.names), sink);
                        self.add(table, row, sink);
                    }
                }
            }
        }
    }

    /// `None` for a row whose name is written in its file.
    fn next_name(&mut self, names: &'d RowNames) -> Option<Cow<'d, str>> {
        match names {
            RowNames::Written => None,
            RowNames::Fixed(name) => Some(name.into()),
            RowNames::Positions => {
                self.numbered += 1;
                Some((self.numbered - 1).to_string().into())
            }
        }
    }

    pub fn make_room(&mut self, table: &Table, count: usize, loc: Loc, sink: &mut Sink) -> bool {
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

    pub fn add(&mut self, table: &Table, row: Option<RowDraft<'d>>, sink: &mut Sink) {
        let Some(row) = row else {
            self.partial = true;
            return;
        };
        check_name(&row.name, row.loc, sink);
        let key = self.key(row.name.clone());
        let position = *self.positions.entry(key).or_insert(self.rows.len() as u32);
        if let Some(first) = self.rows.get(position as usize) {
            let case = if first.name == row.name { "" } else { ", since it ignores case" };
            let message = if table.single {
                format!("{} is `single`, but this is a second row", quoted(&table.named.name))
            } else {
                format!("{} has the row {} twice{case}", quoted(&table.named.name), quoted(&row.name))
            };
            let finding = error(row.loc, message).clashing_with(first.loc);
            sink.push(match row.values {
                Given::Cells(..) | Given::Tree(..) if !table.single => {
                    finding.help("rename one, or set `key` on the source to what tells them apart")
                }
                _ => finding,
            });
            return self.repeats.push(row);
        }
        self.rows.push(row);
    }
}

impl<'d> RowDraft<'d> {
    pub fn new(name: Cow<'d, str>, loc: Loc, values: Given<'d>) -> Self {
        Self { name, loc, first_loc: loc, values, patches: Vec::new(), base: None, renamed_from: None, doc: None }
    }
}

fn read_record<'d>(table: &Table, node: Node<'d>, sink: &mut Sink) -> Option<RowDraft<'d>> {
    let is_field = |name: &str| {
        RecordKeys::KEYS.iter().all(|key| key.name != name) && table.fields.iter().any(|field| field.name == name)
    };
    let mut written = node.group().into_iter().flat_map(|group| group.entries());
    if let Some((name, loc)) = written.find_map(|(key, _)| Some((key.name().filter(|name| is_field(name))?, key.loc())))
    {
        let finding = error(loc, format!("a record has no key {}", quoted(name)));
        sink.push(
            finding.help(
                "put its fields in `values: (...)`, or keep a list of plain structs in a file that `sources` names",
            ),
        );
        return None;
    }
    let RecordKeys { name, values, doc, base, renamed_from } = RecordKeys::read(node, sink)?;
    let (name, loc) = keys::name(keys::required(name, "name", "a record", node, sink)?, sink)?;
    let values = values.and_then(Node::optional).map_or(Given::Nothing, Given::Record);
    Some(RowDraft {
        base: keys::optional_name(base, sink),
        renamed_from: keys::optional_name(renamed_from, sink),
        doc,
        ..RowDraft::new(name.into(), loc, values)
    })
}

/// `given_name` is for a row that its cells do not name.
fn read_sheet_row<'d>(
    sheet: &'d Sheet,
    row: usize,
    given_name: Option<Cow<'d, str>>,
    sink: &mut Sink,
) -> Option<RowDraft<'d>> {
    let grid = &sheet.grid;
    let mut text_at = |column: usize| match grid.cell(row, column).map(|cell| (cell, unreadable(grid, cell))) {
        Some((_, Some(finding))) => {
            sink.push(finding);
            None
        }
        Some((cell, None)) if cell.kind == CellKind::Number => Some(workbook_number::as_name(grid, cell, sink)),
        Some((cell, None)) => Some(grid.text(cell).trim()),
        None => Some(""),
    };
    let parts: Vec<&str> = sheet.keys.iter().map(|column| text_at(*column)).collect::<Option<_>>()?;
    let [base, renamed_from] = [sheet.base, sheet.renamed_from]
        .map(|column| Some((text_at(column?).filter(|name| !name.is_empty())?, grid.loc(row, column?))));
    if let Some(name) = given_name {
        let loc = grid.loc(row, 0).without_column();
        return Some(RowDraft { base, renamed_from, ..RowDraft::new(name, loc, Given::Cells(sheet, row)) });
    }
    if let Some(at) = parts.iter().position(|part| part.is_empty() || part.contains('\0')) {
        let problem = if parts[at].is_empty() { "this row has no name" } else { "a string cannot hold U+0000" };
        sink.push(error(grid.loc(row, sheet.keys[at]), problem).help(NAMING_HELP));
        return None;
    }
    let name = if let [name] = parts[..] { name.into() } else { parts.join("/").into() };
    Some(RowDraft {
        base,
        renamed_from,
        ..RowDraft::new(name, grid.loc(row, *sheet.keys.first()?), Given::Cells(sheet, row))
    })
}
