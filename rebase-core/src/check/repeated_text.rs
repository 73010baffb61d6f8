//! The limit on text that is written once and stands in many rows. The model shares it, but outputs spell it out.

use std::sync::Arc;

use crate::diagnostic::{Loc, Sink, error};
use crate::limits;
use crate::model::{Field, Model, View};

/// Outputs repeat each field's name too, but the limit on values covers names up to this length.
const USUAL_NAME_BYTES: usize = 64;

/// Past the limit the rows are dropped, so that not even stand-ins are made of them.
pub fn check(model: &mut Model, sink: &mut Sink) {
    let Some(loc) = first_row_past_the_limit(model) else { return };
    sink.push(error(loc, format!("the data is past {}", limits::REPEATED_BYTES_TEXT)));
    for table in model.tables.values_mut() {
        table.rows = Arc::default();
    }
}

fn first_row_past_the_limit(model: &Model) -> Option<Loc> {
    if upper_bound(model) <= limits::REPEATED_BYTES {
        return None;
    }
    let allowed = limits::REPEATED_BYTES + model.store.written_bytes() as u64;
    let mut total = 0;
    for table in model.tables.values() {
        for (row, name) in table.rows.names.iter().enumerate() {
            total += long_name_bytes(&table.fields) as u64;
            for datum in model.row(table, row).iter() {
                datum.walk(&mut |_, view| total += own_bytes(model, view) as u64);
            }
            if total > allowed {
                return Some(model.store.loc(*name));
            }
        }
    }
    None
}

/// Spares nearly every dataset the walk through its values.
fn upper_bound(model: &Model) -> u64 {
    let fields = model.items().flat_map(|item| model.fields(item)).map(|field| field.name.len());
    let variants = model.enums.values().flat_map(|declared| &declared.variants).map(|variant| variant.name.len());
    let longest_name = fields.chain(variants).max().unwrap_or(0);
    let mut values = 0;
    for table in model.tables.values() {
        let cells = &model.store.values[table.rows.first_value..][..table.row_count() * table.rows.width];
        values += cells.iter().map(|value| value.size().count()).sum::<u64>();
    }
    // A text has three strings, and a variant's name stands beside its field's.
    values.saturating_mul(3 * model.store.longest_str() as u64 + 2 * longest_name as u64)
}

/// Leaves out the values inside it.
fn own_bytes(model: &Model, view: &View<'_>) -> usize {
    match *view {
        View::Str(text) => text.len(),
        View::Text(text) => text.text.len() + text.namespace.map_or(0, str::len) + text.key.map_or(0, str::len),
        View::Ref(table, row) => model.row_name(&model.tables[table], row).len(),
        View::Struct(_, record) => long_name_bytes(record.fields),
        View::Variant(id, index, record) => {
            model.enums[id].variants[index].name.len().saturating_sub(USUAL_NAME_BYTES) + long_name_bytes(record.fields)
        }
        View::Bool(_)
        | View::Int(..)
        | View::F32(_)
        | View::F64(_)
        | View::Builtin(..)
        | View::Option(_)
        | View::List(_)
        | View::Map(_) => 0,
    }
}

fn long_name_bytes(fields: &[Field]) -> usize {
    fields.iter().map(|field| field.name.len().saturating_sub(USUAL_NAME_BYTES)).sum()
}
