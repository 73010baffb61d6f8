//! Values of declared and inferred enums.

use super::context::{Known, Layout, Output};
use super::{record, serde_record, union};
use crate::check::schema::Marking;
use crate::diagnostic::{Finding, Loc, Sink, closest, error, quoted};
use crate::model::{EnumId, Size, Type, Value};
use crate::read::{Group, Node};

pub fn convert(known: Known<'_, '_>, out: &mut Output<'_>, node: Node<'_>, id: EnumId) -> Value {
    let marked = match known.schema.enums[id].marking {
        Marking::Name => None,
        Marking::Tag { tag, content } => union::tagged(known, out, node, id, tag, content),
        Marking::Untagged => Some(union::untagged(known, out, node, id)),
    };
    marked.unwrap_or_else(|| by_name(known, out, without_newtypes(known, node, id), id))
}

/// Whether the type is an enum that declares this variant.
pub fn is_of(known: Known<'_, '_>, ty: &Type, name: &str) -> bool {
    matches!(ty, Type::Enum(id) if known.schema.enums[*id].matcher.find(name).is_some())
}

/// The `Fire` of `(Fire)`, and in a source that of `Weakness(Fire)`, unless the name looks like a misspelt variant.
fn without_newtypes<'n>(known: Known<'_, '_>, node: Node<'n>, id: EnumId) -> Node<'n> {
    if node.newtype().is_none() {
        return node;
    }
    let declared = &known.model.enums[id];
    let is_variant = |name: &str| known.schema.enums[id].matcher.find(name).is_some();
    let with_fields =
        || declared.variants.iter().filter(|variant| !variant.fields.is_empty()).map(|variant| variant.name.as_str());
    let is_slip = |name: &str| closest(name, with_fields()).is_some_and(|meant| strsim::osa_distance(meant, name) == 1);
    let inside = node.without_newtypes_but(|name| !node.is_source() || is_variant(name) || is_slip(name));
    let inner_name = inside.name().or_else(|| inside.group()?.name);
    if inner_name.is_some_and(is_variant) { inside } else { node.without_newtypes_but(|_| true) }
}

/// `Stun`, `Heal(5)` or `{"Heal": 5}`.
pub fn by_name(known: Known<'_, '_>, out: &mut Output<'_>, node: Node<'_>, id: EnumId) -> Value {
    if let Some(name) = node.name() {
        return bare(known, out, name, id, node.loc());
    }
    let declared = &known.model.enums[id];
    if let Some(finding) = lacks_marking(known, node, id) {
        return out.refuse(finding);
    }
    let with_fields = if declared.inferred { None } else { with_fields(known, out, node, id) };
    with_fields.unwrap_or_else(|| out.expected(&format!("a variant of {}", quoted(&declared.named.name)), node))
}

/// The error for `{"type": "Heal", ...}`, where the enum has no `tag`.
fn lacks_marking(known: Known<'_, '_>, node: Node<'_>, id: EnumId) -> Option<Finding> {
    let is_variant =
        |node: Node<'_>| node.name().is_some_and(|name| known.schema.enums[id].matcher.find(name).is_some());
    let group = node.group().filter(|group| group.name.is_none() && !union::is_marked(known, id))?;
    let (key, _) = group.entries().find(|(key, value)| !is_variant(*key) && is_variant(*value))?;
    let owner = quoted(&known.model.enums[id].named.name);
    let finding = error(node.loc(), format!("expected a variant of {owner}, found {}", node.describe()));
    Some(finding.help(format!(
        "if its key {} names the variant, set `tag: {:?}` on the enum",
        quoted(key.name()?),
        key.name()?
    )))
}

/// `None` when it is not written as a variant at all.
fn with_fields(known: Known<'_, '_>, out: &mut Output<'_>, node: Node<'_>, id: EnumId) -> Option<Value> {
    // `Some(5)` is how a variant called `Some` is written.
    if node.token() == "Some"
        && let (Some(index), Some(inside)) = (known.schema.enums[id].matcher.find("Some"), node.optional())
    {
        return Some(with_index(record::payload(known, out, inside, layout_of(known, id, index)), index));
    }
    let group = node.group()?;
    if let Some(name) = group.name {
        let Some(index) = find(known, name, id, node.loc(), out.sink) else { return Some(Value::Invalid) };
        return Some(with_index(fields_in_brackets(known, out, group, layout_of(known, id, index)), index));
    }
    let (key, value) = group.entries().next().filter(|_| group.len == 1)?;
    let Some(index) = find(known, key.name()?, id, key.loc(), out.sink) else { return Some(Value::Invalid) };
    Some(with_index(fields_under_key(known, out, value, layout_of(known, id, index)), index))
}

/// `Heal(5)`, or `Heal(amount: 5)`.
fn fields_in_brackets<'a, 'd>(
    known: Known<'a, 'd>,
    out: &mut Output<'_>,
    group: Group<'_>,
    layout: Layout<'a, 'd>,
) -> Value {
    let node = group.unnamed();
    if node.is_source() && node.is_ron() && !layout.fields.is_empty() {
        return serde_record::convert(known, out, node, layout);
    }
    if let (1, Some(item)) = (group.len, group.items().next()) {
        return record::payload(known, out, item, layout);
    }
    let is_own_key = group.len == 1 && group.entries().all(|(key, _)| layout.slot_of(key).is_some());
    match layout.fields {
        // `Teleport(1, 2, 3)`: the brackets are the one field's.
        [field] if group.len > 0 && !is_own_key && field.ty.takes_brackets() => {
            record::of_one(known, out, node, layout, 0)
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
        out.sink.mention(loc, known.model.enums[id].named.loc, name);
        return out.unlinked.infer(id, name, loc, out.table);
    }
    let Some(index) = find(known, name, id, loc, out.sink) else { return Value::Invalid };
    let layout = layout_of(known, id, index);
    if layout.fields.is_empty() {
        return Value::Variant { index: index as u32, start: 0, size: Size::SCALAR };
    }
    with_index(record::with_defaults(known, out, layout, loc, |_, _| {}), index)
}

pub fn layout_of<'a, 'd>(known: Known<'a, 'd>, id: EnumId, index: usize) -> Layout<'a, 'd> {
    Layout {
        fields: &known.model.enums[id].variants[index].fields,
        schema: &known.schema.enums[id].variants[index].record,
    }
}

pub fn find(known: Known<'_, '_>, name: &str, id: EnumId, loc: Loc, sink: &mut Sink) -> Option<usize> {
    let declared = &known.model.enums[id];
    let schema = &known.schema.enums[id];
    let index = schema.matcher.find(name);
    if let Some(index) = index {
        sink.mention(loc, declared.named.loc, &declared.variants[index].name);
    } else if !schema.partial {
        let finding = error(loc, format!("{} has no variant {}", quoted(&declared.named.name), quoted(name)));
        let aliases = schema.variants.iter().flat_map(|variant| &variant.aliases).map(|(alias, _)| *alias);
        sink.unknown(finding, name, declared.variants.iter().map(|variant| variant.name.as_str()).chain(aliases));
    }
    index
}

pub fn with_index(fields: Value, index: usize) -> Value {
    match fields {
        Value::Items { start, size, .. } => Value::Variant { index: index as u32, start, size },
        _ => Value::Invalid,
    }
}
