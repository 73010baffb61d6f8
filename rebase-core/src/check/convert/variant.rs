//! Values of declared and inferred enums.

use super::context::{Known, Layout, Output};
use super::record;
use crate::diagnostic::{Loc, Sink, error, quoted};
use crate::model::{EnumId, Size, Value};
use crate::read::{Group, Node};

pub fn convert(known: Known<'_, '_>, out: &mut Output<'_>, node: Node<'_>, id: EnumId) -> Value {
    if let Some(name) = node.name() {
        return bare(known, out, name, id, node.loc());
    }
    let declared = &known.model.enums[id];
    let with_fields = if declared.inferred { None } else { with_fields(known, out, node, id) };
    with_fields.unwrap_or_else(|| out.expected(&format!("a variant of {}", quoted(&declared.named.name)), node))
}

/// `None` when it is not written as a variant at all.
fn with_fields(known: Known<'_, '_>, out: &mut Output<'_>, node: Node<'_>, id: EnumId) -> Option<Value> {
    // `Some(5)` is how a variant called `Some` is written.
    if node.token() == "Some"
        && let (Some(index), Some(inside)) = (known.schema.enums[id].matcher.find("Some"), node.optional())
    {
        return Some(as_variant(record::payload(known, out, inside, layout_of(known, id, index)), index));
    }
    let group = node.group()?;
    if let Some(name) = group.name {
        let Some(index) = find(known, name, id, node.loc(), out.sink) else { return Some(Value::Invalid) };
        return Some(as_variant(fields_in_brackets(known, out, group, layout_of(known, id, index)), index));
    }
    let (key, value) = group.entries().next().filter(|_| group.len == 1)?;
    let Some(index) = find(known, key.name()?, id, key.loc(), out.sink) else { return Some(Value::Invalid) };
    Some(as_variant(fields_under_key(known, out, value, layout_of(known, id, index)), index))
}

/// `Heal(5)`, or `Heal(amount: 5)`.
fn fields_in_brackets<'a, 'd>(
    known: Known<'a, 'd>,
    out: &mut Output<'_>,
    group: Group<'_>,
    layout: Layout<'a, 'd>,
) -> Value {
    if let (1, Some(item)) = (group.len, group.items().next()) {
        return record::payload(known, out, item, layout);
    }
    let is_own_key = group.len == 1 && group.entries().all(|(key, _)| layout.slot_of(key).is_some());
    match layout.fields {
        // `Teleport(1, 2, 3)`: the brackets are the one field's.
        [field] if group.len > 0 && !is_own_key && field.ty.takes_brackets() => {
            record::of_one(known, out, group.unnamed(), layout, 0)
        }
        _ => record::record(known, out, group, layout),
    }
}

/// The `value` of `{"Heal": value}`.
fn fields_under_key<'a, 'd>(
    known: Known<'a, 'd>,
    out: &mut Output<'_>,
    value: Node<'_>,
    layout: Layout<'a, 'd>,
) -> Value {
    match value.group() {
        Some(items) if !items.keyed && items.name.is_none() && layout.fields.len() > 1 => {
            record::record(known, out, items, layout)
        }
        _ => record::payload(known, out, value, layout),
    }
}

/// A variant written as its name alone.
pub fn bare(known: Known<'_, '_>, out: &mut Output<'_>, name: &str, id: EnumId, loc: Loc) -> Value {
    if known.model.enums[id].inferred {
        if name.as_bytes().contains(&0) {
            return out.refuse(error(loc, "a string cannot hold U+0000"));
        }
        return out.unlinked.infer(id, name, loc, out.table);
    }
    let Some(index) = find(known, name, id, loc, out.sink) else { return Value::Invalid };
    let layout = layout_of(known, id, index);
    if layout.fields.is_empty() {
        return Value::Variant { index: index as u32, start: 0, size: Size::SCALAR };
    }
    as_variant(record::with_defaults(known, out, layout, loc, |_, _| {}), index)
}

fn layout_of<'a, 'd>(known: Known<'a, 'd>, id: EnumId, index: usize) -> Layout<'a, 'd> {
    Layout {
        fields: &known.model.enums[id].variants[index].fields,
        schema: &known.schema.enums[id].variants[index].record,
    }
}

fn find(known: Known<'_, '_>, name: &str, id: EnumId, loc: Loc, sink: &mut Sink) -> Option<usize> {
    let declared = &known.model.enums[id];
    let schema = &known.schema.enums[id];
    let index = schema.matcher.find(name);
    if index.is_none() && !schema.partial {
        let finding = error(loc, format!("{} has no variant {}", quoted(&declared.named.name), quoted(name)));
        sink.unknown(finding, name, declared.variants.iter().map(|variant| variant.name.as_str()));
    }
    index
}

fn as_variant(fields: Value, index: usize) -> Value {
    match fields {
        Value::Items { start, size, .. } => Value::Variant { index: index as u32, start, size },
        _ => Value::Invalid,
    }
}
