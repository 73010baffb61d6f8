//! The cells of one line of a sheet.

use super::cell::{self, Loose};
use super::constraints::Limits;
use super::context::{Known, Layout, Output};
use super::{defaults, node, spread, union, workbook_number, workbook_time};
use crate::check::source::Sheet;
use crate::diagnostic::{Finding, Loc, error, quoted, warning};
use crate::model::{Field, Origin, Type, Value};
use crate::read::spelling::{Decimal, Mark};
use crate::read::{Cell, CellKind, Grid, Quoting, Shape};

/// Why a cell has no value to read, if so.
pub fn unreadable(grid: &Grid, cell: &Cell) -> Option<Finding> {
    Some(match cell.kind {
        CellKind::Error => {
            error(cell.loc, format!("this cell holds the spreadsheet error {}", quoted(grid.text(cell))))
        }
        CellKind::Uncalculated => error(cell.loc, "this cell's formula has no stored result")
            .help("open the workbook in a spreadsheet program, and save it"),
        CellKind::Date => {
            error(cell.loc, "this cell holds a date or time, which spreadsheets also make of `1-2` or `1.5`").help(
                "format it as text or as a number, and type it again; or make the field a `DateTime` or `Duration`",
            )
        }
        CellKind::Text | CellKind::Number | CellKind::Json(_) => return None,
    })
}

/// Leaves the empty cells absent, for `base` and defaults.
pub fn set_cells<'a, 'd>(
    known: Known<'a, 'd>,
    out: &mut Output<'_>,
    sheet: &Sheet,
    row: usize,
    layout: Layout<'a, 'd>,
    start: usize,
) {
    for slot in &sheet.lacking {
        out.store.values[start + slot] = Value::Invalid;
    }
    for (slot, field) in layout.fields.iter().enumerate() {
        let Some(column) = sheet.columns[slot] else { continue };
        if field.is_broken() {
            continue;
        }
        let (line, ty, limits) = (Line { sheet, row }, &field.ty, Limits::of(field));
        let (value, loc) = match (&sheet.spreads[slot], sheet.grid.cell(row, column)) {
            (Some(spread), _) => (spread::convert(known, out, line, spread, ty, limits), line.loc(column)),
            (None, Some(cell)) => (convert_cell(known, out, sheet, cell, ty, limits), cell.loc),
            (None, None) if sheet.grid.has_wide_cells() => {
                (line.convert(known, out, column, ty, limits), line.loc(column))
            }
            (None, None) => continue,
        };
        out.store.set(start + slot, value, Origin::Written(loc));
    }
}

/// A row of a sheet.
#[derive(Clone, Copy)]
pub struct Line<'s> {
    sheet: &'s Sheet,
    row: usize,
}

impl<'s> Line<'s> {
    pub fn new(sheet: &'s Sheet, row: usize) -> Self {
        Self { sheet, row }
    }

    pub fn loc(self, column: usize) -> Loc {
        self.sheet.grid.loc(self.row, column)
    }

    pub fn is_filled(self, column: usize) -> bool {
        let grid = &self.sheet.grid;
        let cell = grid.cell(self.row, column).or_else(|| grid.merged_from_left(self.row, column));
        cell.is_some_and(|cell| grid.is_filled(cell))
    }

    /// The column's own cell, or one that is merged over it. `Value::Absent` for none.
    pub fn convert(
        self,
        known: Known<'_, '_>,
        out: &mut Output<'_>,
        column: usize,
        ty: &Type,
        limits: Limits<'_>,
    ) -> Value {
        let grid = &self.sheet.grid;
        if let Some(cell) = grid.cell(self.row, column) {
            return convert_cell(known, out, self.sheet, cell, ty, limits);
        }
        let Some(merged) = grid.merged_from_left(self.row, column) else { return Value::Absent };
        // Such a reference is looked up later, too late to take it back.
        if !matches!(ty.leaf(), Type::Ref { by: Some(_), .. }) {
            let (findings, was_exhausted) = (std::mem::take(out.sink), out.unlinked.exhausted);
            let value = convert_cell(known, out, self.sheet, merged, ty, limits);
            if std::mem::replace(out.sink, findings).error_count() == 0 {
                return value;
            }
            // The trial's errors are dropped, so a limit that it passed must be reported anew.
            out.unlinked.exhausted = was_exhausted;
        }
        let message = format!("{} is merged over this cell, but does not fit its field", quoted(grid.text(merged)));
        out.sink.push(warning(self.loc(column), message).help("the cell counts as empty; split the merged cells"));
        Value::Absent
    }

    /// What an empty cell means for a field without a default.
    pub fn convert_empty(self, known: Known<'_, '_>, out: &mut Output<'_>, column: usize, field: &Field) -> Value {
        let empty = Loose { text: "", quoting: Quoting::Bare, decimal: self.sheet.decimal, loc: self.loc(column) };
        cell::convert(known, out, empty, &field.ty, Limits::of(field))
    }
}

/// `Value::Absent` for a cell that says nothing.
fn convert_cell(
    known: Known<'_, '_>,
    out: &mut Output<'_>,
    sheet: &Sheet,
    cell: &Cell,
    ty: &Type,
    limits: Limits<'_>,
) -> Value {
    if let (CellKind::Date, Type::Time(kind)) = (cell.kind, ty.leaf()) {
        return match workbook_time::text_for(sheet.grid.text(cell), *kind, cell.loc) {
            Ok(text) => {
                let time = Loose { text: &text, quoting: Quoting::Bare, decimal: sheet.decimal, loc: cell.loc };
                cell::convert(known, out, time, ty, limits)
            }
            Err(finding) => out.refuse(*finding),
        };
    }
    if let Some(finding) = unreadable(&sheet.grid, cell) {
        return out.refuse(finding);
    }
    let inner = ty.without_option();
    if let Some(node) = sheet.grid.node(cell) {
        return match node.shape() {
            Shape::None | Shape::Str("") if union::takes_blank(known, ty, node) => {
                node::convert(known, out, node.in_column(cell.loc.column), ty, limits)
            }
            Shape::None if !matches!(ty, Type::Option(_)) => Value::Absent,
            Shape::Str("") if !inner.is_string() => Value::Absent,
            _ => node::convert(known, out, node.in_column(cell.loc.column), ty, limits),
        };
    }
    let text = sheet.grid.text(cell);
    if text.trim().is_empty() && !inner.is_prose() {
        return Value::Absent;
    }
    if cell.kind == CellKind::Number {
        let Some(text) = workbook_number::text_for(known.model, &sheet.grid, cell, ty, limits, out.sink) else {
            return Value::Invalid;
        };
        let number = Loose { text: &text, quoting: Quoting::Bare, decimal: Decimal::Fixed(Mark::Point), loc: cell.loc };
        return cell::convert(known, out, number, ty, limits);
    }
    cell::convert(known, out, Loose { text, quoting: Quoting::Bare, decimal: sheet.decimal, loc: cell.loc }, ty, limits)
}

/// For the cells that `base` has not filled: the default, or else what an empty cell means for the type.
pub fn fill_empty_cells<'a, 'd>(
    known: Known<'a, 'd>,
    out: &mut Output<'_>,
    sheet: &Sheet,
    row: usize,
    layout: Layout<'a, 'd>,
    start: usize,
) {
    for (slot, field) in layout.fields.iter().enumerate() {
        let (Some(column), true) = (sheet.columns[slot], out.is_absent(start + slot)) else { continue };
        if let Some(value) = defaults::of(known, out, layout, slot) {
            out.store.set(start + slot, value, Origin::Default);
            continue;
        }
        let line = Line { sheet, row };
        let value = line.convert_empty(known, out, column, field);
        out.store.set(start + slot, value, Origin::Written(line.loc(column)));
    }
}
