//! The cells of one line of a sheet.

use super::cell::{self, Loose};
use super::constraints::Limits;
use super::context::{Known, Layout, Output};
use super::{defaults, node, workbook_number};
use crate::check::source::Sheet;
use crate::diagnostic::{Finding, error, quoted};
use crate::model::{Origin, Type, Value};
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
            error(cell.loc, "this cell holds a date or time, which spreadsheets also make of `1-2` or `1.5`")
                .help("format it as text or as a number, and type it again")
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
        let (Some(cell), false) = (sheet.grid.cell(row, column), field.is_broken()) else { continue };
        let value = convert_cell(known, out, sheet, cell, &field.ty, Limits::of(field));
        out.store.set(start + slot, value, Origin::Written(cell.loc));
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
    if let Some(finding) = unreadable(&sheet.grid, cell) {
        return out.refuse(finding);
    }
    let inner = ty.without_option();
    if let Some(node) = sheet.grid.node(cell) {
        return match node.shape() {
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
        let loc = sheet.grid.loc(row, column);
        let empty = Loose { text: "", quoting: Quoting::Bare, decimal: sheet.decimal, loc };
        let value = cell::convert(known, out, empty, &field.ty, Limits::of(field));
        out.store.set(start + slot, value, Origin::Written(loc));
    }
}
