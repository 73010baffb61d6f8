//! Refusing data that is sure to pass the limit on values, before any memory goes to them.

use super::context::{Known, Output};
use crate::model::{Field, Item, Model, Registry, StructId, Type, components};

/// The fewest values that each struct comes to.
pub fn of_structs(model: &Model) -> Registry<StructId, u64> {
    let mut sizes = model.structs.map(|_, _| 1);
    for item in components(model, false).into_iter().flatten() {
        if let Item::Struct(id) = item {
            sizes[id] = least_total(&model.structs[id].fields, &sizes).saturating_add(1);
        }
    }
    sizes
}

/// The fewest values that one of this type comes to.
pub fn least(ty: &Type, struct_sizes: &Registry<StructId, u64>) -> u64 {
    if let Type::Struct(id) = ty { struct_sizes[*id] } else { 1 }
}

fn least_total(fields: &[Field], struct_sizes: &Registry<StructId, u64>) -> u64 {
    fields.iter().fold(0, |total, field| total.saturating_add(least(&field.ty, struct_sizes)))
}

pub fn reserve_rows(known: Known<'_, '_>, out: &mut Output<'_>) {
    let mut least_values = 0u64;
    let mut cells = 0;
    for (id, table) in known.model.tables.iter() {
        let rows = known.drafts[id].rows.len();
        let in_table = least_total(&table.fields, known.struct_sizes).saturating_mul(rows as u64);
        least_values = least_values.saturating_add(in_table);
        cells += table.fields.len() * rows;
        if !out.within_limit(least_values, table.named.loc) {
            return;
        }
    }
    out.store.values.reserve(cells);
}
