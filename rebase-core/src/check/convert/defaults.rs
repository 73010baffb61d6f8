//! What a field holds when it is left out.

use super::context::{Known, Layout, Output};
use super::record;
use crate::check::schema::DefaultState;
use crate::diagnostic::{Loc, error, quoted};
use crate::model::{Item, Model, Origin, Type, Value};

/// Checks each default, also those that no row uses. Returns where each is stored, in the order of the model's fields.
pub fn convert_all(known: Known<'_, '_>, out: &mut Output<'_>) -> Vec<Option<usize>> {
    // Those of an earlier reading are in another store.
    for record in known.model.items().flat_map(|item| known.schema.records(item)) {
        record.fillings.iter().for_each(|filling| filling.default_state.set(DefaultState::Unread));
    }
    let mut stored = Vec::new();
    for item in known.model.items() {
        out.table = if let Item::Table(id) = item { Some(id) } else { None };
        for (fields, schema) in known.model.field_lists(item).into_iter().zip(known.schema.records(item)) {
            for slot in 0..fields.len() {
                match (of(known, out, Layout { fields, schema }, slot), schema.fillings[slot].default) {
                    (Some(value), Some(node)) => {
                        let at = out.store.values.len();
                        out.store.values.push(value);
                        out.set_written(at, value, node);
                        stored.push(Some(at));
                    }
                    _ => stored.push(None),
                }
            }
        }
    }
    stored
}

/// `stored` is what `convert_all` returned.
pub fn set_all(model: &mut Model, stored: Vec<Option<usize>>) {
    let mut stored = stored.into_iter();
    for item in model.items().collect::<Vec<_>>() {
        for field in model.field_lists_mut(item).into_iter().flatten() {
            field.default = stored.next().flatten();
        }
    }
}

/// `None` for a field that may not be left out.
pub fn of<'a, 'd>(known: Known<'a, 'd>, out: &mut Output<'_>, layout: Layout<'a, 'd>, slot: usize) -> Option<Value> {
    let field = &layout.fields[slot];
    let filling = &layout.schema.fillings[slot];
    if field.is_broken() {
        return Some(Value::Invalid);
    }
    let Some(node) = filling.default else { return matches!(field.ty, Type::Option(_)).then_some(Value::None) };
    let value = match filling.default_state.replace(DefaultState::Reading) {
        DefaultState::Read(value) => value,
        DefaultState::Reading => {
            out.refuse(error(node.loc(), format!("the default of {} needs itself, without end", quoted(&field.name))))
        }
        DefaultState::Unread => {
            out.attempts.note_default(&filling.default_state);
            record::field(known, out, node, layout, slot)
        }
    };
    filling.default_state.set(DefaultState::Read(value));
    Some(value)
}

/// Gives each absent field its default, and reports those that have none.
pub fn fill_in<'a, 'd>(
    known: Known<'a, 'd>,
    out: &mut Output<'_>,
    layout: Layout<'a, 'd>,
    start: usize,
    loc: Loc,
    subject: impl Fn() -> String,
) {
    let mut missing = Vec::new();
    for slot in 0..layout.fields.len() {
        if !out.is_absent(start + slot) {
            continue;
        }
        let default = of(known, out, layout, slot);
        if default.is_none() {
            missing.push(layout.fields[slot].name.as_str());
        }
        out.store.set(start + slot, default.unwrap_or(Value::Invalid), Origin::Default);
    }
    if !missing.is_empty() {
        out.sink.push(error(loc, format!("{} is missing a value for {}", subject(), some_of(&missing))));
    }
}

fn some_of(names: &[&str]) -> String {
    const LISTED: usize = 8;
    let listed = names.iter().take(LISTED).map(|name| quoted(name)).collect::<Vec<_>>().join(", ");
    if names.len() > LISTED { format!("{listed} and {} more", names.len() - LISTED) } else { listed }
}
