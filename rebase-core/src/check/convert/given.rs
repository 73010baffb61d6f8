//! The values that are written for a row: its own, and those of overlays.

use super::constraints::Limits;
use super::context::{Known, Layout, Output};
use super::sheet_row::{self, Line};
use super::{record, serde_record, spread};
use crate::check::rows::{Given, RowDraft};
use crate::check::source::Spread;
use crate::model::{Origin, Type, Value};

/// Leaves what is not written absent.
pub fn set<'a, 'd>(known: Known<'a, 'd>, out: &mut Output<'_>, given: Given<'_>, layout: Layout<'a, 'd>, start: usize) {
    match given {
        Given::Nothing => {}
        Given::Cells(sheet, line) => sheet_row::set_cells(known, out, sheet, line, layout, start),
        Given::Lost => out.store.values[start..start + layout.fields.len()].fill(Value::Invalid),
        Given::Tree(tree, node) => {
            let ignored: Vec<&str> = tree.ignore.iter().map(String::as_str).collect();
            serde_record::set_source_row(known, out, node, layout, start, &ignored);
        }
        Given::Record(node) => match node.group().filter(|group| group.is_map()) {
            Some(group) => record::set_keyed(known, out, group, layout, start),
            None => {
                let invalid = out.expected("the row's values, as `(Field: value)` or `{\"Field\": value}`", node);
                out.store.values[start..start + layout.fields.len()].fill(invalid);
            }
        },
    }
}

/// An overlay's cells for parts of a field. They wait for the other parts, which `base` or a default may give.
pub struct Amendment<'s> {
    slot: usize,
    line: Line<'s>,
    spread: &'s Spread,
}

impl Amendment<'_> {
    pub fn apply(&self, known: Known<'_, '_>, out: &mut Output<'_>, layout: Layout<'_, '_>, start: usize) {
        let Self { slot, line, spread } = *self;
        let (field, old) = (&layout.fields[slot], out.store.values[start + slot]);
        if let Some(value) = spread::amend(known, out, line, spread, &field.ty, Limits::of(field), old) {
            out.store.set(start + slot, value, Origin::Written(line.loc(spread.first_column())));
        }
    }
}

/// Gives each field the last value that is written for it. The earlier ones are not read, since they may refer to rows
/// that are removed. Returns the amendments, in order.
pub fn set_patched<'s>(
    known: Known<'_, '_>,
    out: &mut Output<'_>,
    row: &RowDraft<'s>,
    layout: Layout<'_, '_>,
    start: usize,
) -> Vec<Amendment<'s>> {
    let mut amendments = Vec::new();
    let mut is_settled = vec![false; layout.fields.len()];
    for &patch in row.patches.iter().rev() {
        let mut is_skipped = is_settled.clone();
        for amendment in amendments_in(patch, layout).filter(|amendment| !is_settled[amendment.slot]) {
            is_skipped[amendment.slot] = true;
            amendments.push(amendment);
        }
        set_except(known, out, patch, &is_skipped, layout, start);
        is_settled = (0..is_settled.len()).map(|slot| !out.is_absent(start + slot)).collect();
    }
    set_except(known, out, row.values, &is_settled, layout, start);
    amendments.reverse();
    amendments
}

fn amendments_in<'s>(patch: Given<'s>, layout: Layout<'_, '_>) -> impl Iterator<Item = Amendment<'s>> {
    layout.fields.iter().enumerate().filter_map(move |(slot, field)| {
        let Given::Cells(sheet, row) = patch else { return None };
        let spread = sheet.spreads[slot].as_ref().filter(|_| !matches!(field.ty.without_option(), Type::List(_)))?;
        Some(Amendment { slot, line: Line::new(sheet, row), spread })
    })
}

/// As `set`, but the skipped fields keep what they hold.
fn set_except(
    known: Known<'_, '_>,
    out: &mut Output<'_>,
    given: Given<'_>,
    is_skipped: &[bool],
    layout: Layout<'_, '_>,
    start: usize,
) {
    // How a source's row is read can hang on the type of its only field.
    if is_skipped == [true] && matches!(given, Given::Tree(..)) {
        return;
    }
    let mut fields = layout.fields.to_vec();
    let mut kept = Vec::new();
    for slot in (0..fields.len()).filter(|slot| is_skipped[*slot]) {
        // The value of a broken field is passed over in silence.
        fields[slot].ty = Type::Broken;
        let at = start + slot;
        kept.push((at, std::mem::replace(&mut out.store.values[at], Value::Absent), out.store.origin(at)));
    }
    set(known, out, given, Layout { fields: &fields, ..layout }, start);
    for (at, value, origin) in kept {
        out.store.set(at, value, origin.unwrap_or(Origin::Default));
    }
}
