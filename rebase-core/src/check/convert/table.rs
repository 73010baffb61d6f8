//! The rows of a table: their own values, then those of `base`, then defaults.

use std::collections::BTreeMap;

use super::context::{Known, Layout, Output};
use super::given::{self, Amendment};
use super::{defaults, sheet_row};
use crate::check::bases::{self, Base, Step};
use crate::check::keys;
use crate::check::rows::{Given, RowDraft};
use crate::diagnostic::quoted;
use crate::model::{Origin, Rows, TableId, Value};

pub fn convert(known: Known<'_, '_>, out: &mut Output<'_>, id: TableId) -> Rows {
    if out.unlinked.exhausted {
        return Rows::default();
    }
    out.table = Some(id);
    let table = &known.model.tables[id];
    let draft = &known.drafts[id];
    let layout = Layout { fields: &table.fields, schema: &known.schema.tables[id].record };
    let mut rows = Rows { first_value: out.store.values.len(), width: layout.fields.len(), ..Rows::default() };
    // Nested values follow the rows' own, so those need their room first.
    out.store.values.resize(rows.start_of(draft.rows.len()), Value::Absent);
    let mut amendments = BTreeMap::new();
    for (position, row) in draft.rows.iter().enumerate() {
        if position % 1024 == 0 && (known.is_overtaken)() {
            out.unlinked.exhausted = true;
            return Rows::default();
        }
        rows.names.push(out.store.add_str(&row.name, row.loc));
        if let Some(doc) = keys::text(row.doc, out.sink) {
            rows.docs.insert(position, doc);
        }
        if row.patches.is_empty() {
            given::set(known, out, row.values, layout, rows.start_of(position));
        } else {
            amendments.insert(position, given::set_patched(known, out, row, layout, rows.start_of(position)));
        }
    }
    for row in &draft.repeats {
        out.compound(rows.width, row.loc, |out, start| given::set(known, out, row.values, layout, start));
    }
    for Step { row, base } in bases::in_order(table, draft, out.sink) {
        inherit(out, &rows, row, base);
        complete(known, out, &draft.rows[row], amendments.remove(&row).unwrap_or_default(), layout, rows.start_of(row));
        if out.unlinked.exhausted {
            return Rows::default();
        }
    }
    rows
}

fn inherit(out: &mut Output<'_>, rows: &Rows, row: usize, base: Base) {
    let base = match base {
        Base::None => return,
        Base::Row(base) => Some(base),
        Base::Broken => None,
    };
    for slot in 0..rows.width {
        let at = rows.start_of(row) + slot;
        if !out.is_absent(at) {
            continue;
        }
        match base {
            Some(base) => out.store.set(at, out.store.values[rows.start_of(base) + slot], Origin::Base(base as u32)),
            None => out.store.values[at] = Value::Invalid,
        }
    }
}

fn complete<'a, 'd>(
    known: Known<'a, 'd>,
    out: &mut Output<'_>,
    row: &RowDraft<'_>,
    amendments: Vec<Amendment<'_>>,
    layout: Layout<'a, 'd>,
    start: usize,
) {
    if let Given::Cells(sheet, line) = row.values {
        sheet_row::fill_empty_cells(known, out, sheet, line, layout, start);
    }
    defaults::fill_in(known, out, layout, start, row.loc, || format!("the row {}", quoted(&row.name)));
    for amendment in amendments {
        amendment.apply(known, out, layout, start);
    }
    let values = &out.store.values[start..start + layout.fields.len()];
    out.value_count += values.iter().map(|value| value.size().count()).sum::<u64>();
    out.within_limit(out.value_count, row.loc);
}
