//! What a number that a workbook stores is to a field: a spreadsheet shows fewer digits than it keeps, and formats them.

use std::borrow::Cow;
use std::ptr;

use super::constraints::Limits;
use super::number::fit_float;
use crate::diagnostic::{Sink, error, quoted, warning};
use crate::model::{Model, Type};
use crate::read::{Cell, Grid, SHEET_DIGITS};

/// The text for `ty` to read, with a point as its decimal mark. `None` for a mistake, which is reported.
pub fn text_for<'g>(
    model: &Model,
    grid: &'g Grid,
    cell: &Cell,
    ty: &Type,
    limits: Limits<'_>,
    sink: &mut Sink,
) -> Option<Cow<'g, str>> {
    let stored = grid.text(cell);
    // Typed as `101,102`, a list became one number. Only its format remembers the commas.
    if matches!(ty.without_option(), Type::List(_))
        && matches!(limits.separator(), None | Some(","))
        && let Some(shown) = grid.shown(cell).filter(|shown| shown.replace(',', "") == stored)
        && stored.len() <= SHEET_DIGITS
    {
        return Some(shown.into());
    }
    let mut item = ty;
    while let Type::Option(inner) | Type::List(inner) = item {
        item = inner;
    }
    if item.is_float() {
        let breaks_bound = |text: &str| {
            let number = text.parse().ok().and_then(|number| fit_float(number, item, cell.loc, || text).ok());
            number.is_some_and(|number| limits.broken_bound(number, item, cell.loc).is_some())
        };
        let is_noise = stored.len() > SHEET_DIGITS && breaks_bound(stored) && !breaks_bound(&grid.rounded(cell));
        return Some(if is_noise { grid.rounded(cell) } else { stored.into() });
    }
    if !stored.contains('.') && stored.trim_start_matches('-').len() > SHEET_DIGITS {
        let finding = error(cell.loc, "a spreadsheet keeps only 15 digits of a number");
        sink.push(finding.help("format the cell as text, and type it again"));
        return None;
    }
    Some(match item {
        Type::Ref { table, by: Some(slot) } if model.tables[*table].fields[*slot].ty.without_option().is_number() => {
            return text_for(model, grid, cell, &model.tables[*table].fields[*slot].ty, Limits::NONE, sink);
        }
        Type::Ref { .. } | Type::Enum(_) => as_name(grid, cell, sink).into(),
        _ if item.is_string() => as_text(model, grid, cell, ty, sink),
        _ => grid.rounded(cell),
    })
}

/// A name is the stored number, whatever the sheet shows, because stable ids hang on it.
pub fn as_name<'g>(grid: &'g Grid, cell: &Cell, sink: &mut Sink) -> &'g str {
    let stored = grid.text(cell);
    let rounded = grid.rounded(cell);
    if let Some(shown) = grid.shown(cell).or((rounded != stored).then_some(&rounded)) {
        warn_of_format(cell, shown, stored, sink);
    }
    stored
}

fn as_text<'g>(model: &Model, grid: &'g Grid, cell: &Cell, ty: &Type, sink: &mut Sink) -> Cow<'g, str> {
    let rounded = grid.rounded(cell);
    let shown = grid.shown(cell);
    if (shown.is_some() || rounded != grid.text(cell)) && is_key_of_references(model, ty) {
        return as_name(grid, cell, sink).into();
    }
    if let Some(exact) = grid.shown_exactly(cell) {
        return exact.into();
    }
    if let Some(shown) = shown {
        warn_of_format(cell, shown, &rounded, sink);
    }
    rounded
}

/// Whether `ty` is that of a table's field by which references find its rows, so that its values are names too.
fn is_key_of_references(model: &Model, ty: &Type) -> bool {
    let of_tables = model.tables.values().flat_map(|table| &table.fields);
    let of_structs = model.structs.values().flat_map(|declared| &declared.fields);
    let of_variants = model.enums.values().flat_map(|declared| &declared.variants).flat_map(|variant| &variant.fields);
    let mut is_key = false;
    for field in of_tables.chain(of_structs).chain(of_variants) {
        field.ty.walk(&mut |part, _| {
            if let Type::Ref { table, by: Some(slot) } = part {
                is_key |= ptr::eq(&model.tables[*table].fields[*slot].ty, ty);
            }
        });
    }
    is_key
}

fn warn_of_format(cell: &Cell, shown: &str, read: &str, sink: &mut Sink) {
    let message = format!("this cell shows {}, but holds a number that is read as {}", quoted(shown), quoted(read));
    sink.push(warning(cell.loc, message).help("format the cell as text, and type what is meant"));
}
