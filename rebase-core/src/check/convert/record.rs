//! The fields of a row, struct or variant: matching what is written to them.

use super::attempt::{self, Choice};
use super::constraints::Limits;
use super::context::{Known, Layout, Output};
use super::{defaults, key_path, node, serde_record};
use crate::check::keys;
use crate::diagnostic::{Loc, Sink, error, quoted};
use crate::model::{Field, StructId, Value};
use crate::read::spelling::loosen;
use crate::read::{Group, Node, Quoting};

pub fn field<'a, 'd>(
    known: Known<'a, 'd>,
    out: &mut Output<'_>,
    node: Node<'_>,
    layout: Layout<'a, 'd>,
    slot: usize,
) -> Value {
    let field = &layout.fields[slot];
    // `(Count=,Item=axe)` leaves `Count` out.
    if node.loose() == Some(("", Quoting::Bare)) && layout.schema.fillings[slot].default.is_some() {
        return Value::Absent;
    }
    if field.is_broken() { Value::Invalid } else { node::convert(known, out, node, &field.ty, Limits::of(field)) }
}

pub fn set_field<'a, 'd>(
    known: Known<'a, 'd>,
    out: &mut Output<'_>,
    node: Node<'_>,
    layout: Layout<'a, 'd>,
    start: usize,
    slot: usize,
) {
    let value = field(known, out, node, layout, slot);
    out.set_written(start + slot, value, node);
}

pub fn structure(known: Known<'_, '_>, out: &mut Output<'_>, node: Node<'_>, id: StructId) -> Value {
    let layout = Layout::of_struct(known, id);
    if !node.is_source() {
        return by_hand(known, out, without_newtype(node, layout), id);
    }
    let group = node.without_newtypes().group();
    if out.attempts.picks_variant(node) {
        return match group.filter(|group| !serde_record::is_too_short(out, *group, layout)) {
            Some(group) => record(known, out, group, layout),
            None => out.expected(&format!("the fields of {}", quoted(&layout.schema.owner)), node),
        };
    }
    if node.is_ron() || (layout.fields.is_empty() && group.is_none()) {
        return serde_record::convert(known, out, node, layout);
    }
    match group.filter(|group| group.len == 1 && group.entries().any(|(key, _)| layout.slot_of(key).is_some())) {
        Some(group) => record(known, out, group, layout),
        None if layout.fields.len() == 1 => {
            attempt::first_or_its_errors(out, Choice::of(node, layout.schema), 2, |out, reading| match reading {
                0 => by_hand(known, out, node, id),
                _ => serde_record::convert(known, out, node, layout),
            })
        }
        None => by_hand(known, out, node, id),
    }
}

/// The inside of `((a: 1, b: 2))`, where that cannot be the value of the first field.
fn without_newtype<'n>(node: Node<'n>, layout: Layout<'_, '_>) -> Node<'n> {
    let Some((None, inside)) = node.newtype() else { return node };
    let is_first_fields =
        layout.fields.first().is_some_and(|first| first.ty.takes_brackets() || first.ty.has_keyed_form());
    let has_fields = inside.group().is_some_and(|group| group.keyed || group.len > 1);
    if has_fields && !is_first_fields { inside } else { node }
}

/// A name in front must be the struct's own, or a field's.
fn by_hand(known: Known<'_, '_>, out: &mut Output<'_>, node: Node<'_>, id: StructId) -> Value {
    let layout = Layout::of_struct(known, id);
    let name = &known.model.structs[id].named.name;
    let Some(group) = node.group() else {
        return out.expected(&format!("a {}, as `(Field: value)`", quoted(name)), node);
    };
    let (front, inside) = split_front(group);
    let Some(front) = front else { return record(known, out, group, layout) };
    let is_named = group.name.is_some();
    let is_own_name = || loosen(front) == loosen(name);
    // A field's name wins over the struct's.
    match (layout.schema.matcher.find(front), inside) {
        (Some(slot), Some(value)) if is_named => of_one(known, out, value, layout, slot),
        (None, Some(inside)) if is_own_name() => payload(known, out, inside, layout),
        _ if is_named && !is_own_name() => out.expected(&format!("a {}", quoted(name)), node),
        _ => record(known, out, group, layout),
    }
}

/// The name and the value of `Name(value)` and of `{"Name": value}`, which say the same.
fn split_front(group: Group<'_>) -> (Option<&str>, Option<Node<'_>>) {
    if group.len != 1 {
        return (group.name, None);
    }
    match (group.name, group.entries().next()) {
        (Some(name), _) => (Some(name), group.items().next()),
        (None, Some((key, value))) => (key.name(), Some(value)),
        (None, None) => (None, None),
    }
}

/// The fields written as `value` in `Name(value)` or `{"Name": value}`.
pub fn payload<'a, 'd>(known: Known<'a, 'd>, out: &mut Output<'_>, node: Node<'_>, layout: Layout<'a, 'd>) -> Value {
    match node.group().filter(|group| group.name.is_none()) {
        Some(group) if holds_the_fields(group, layout) => record(known, out, group, layout),
        None if layout.fields.is_empty() => {
            out.refuse(error(node.loc(), format!("{} has no fields", quoted(&layout.schema.owner))))
        }
        _ => of_one(known, out, node, layout, 0),
    }
}

/// Whether the brackets are the record's own, rather than those of its first field's value.
fn holds_the_fields(group: Group<'_>, layout: Layout<'_, '_>) -> bool {
    let names_fields = || group.keyed && group.entries().all(|(key, _)| layout.slot_of(key).is_some());
    match layout.fields {
        [] => true,
        [first, ..] if has_the_keys_of(first, group, layout) => false,
        [_] => group.len == 1 && names_fields(),
        [first, ..] => !first.ty.is_compound() || names_fields(),
    }
}

/// `Say((text: "x"))` and `Cast({"Heal": 5})`: the keys are those of the field's own value.
fn has_the_keys_of(field: &Field, group: Group<'_>, layout: Layout<'_, '_>) -> bool {
    field.ty.has_keyed_form()
        && group.keyed
        && group.len > 0
        && group.entries().all(|(key, _)| layout.slot_of(key).is_none())
}

/// A record in which only the field at `slot` is written.
pub fn of_one<'a, 'd>(
    known: Known<'a, 'd>,
    out: &mut Output<'_>,
    node: Node<'_>,
    layout: Layout<'a, 'd>,
    slot: usize,
) -> Value {
    with_defaults(known, out, layout, node.loc(), |out, start| set_field(known, out, node, layout, start, slot))
}

pub fn record<'a, 'd>(known: Known<'a, 'd>, out: &mut Output<'_>, group: Group<'_>, layout: Layout<'a, 'd>) -> Value {
    with_defaults(known, out, layout, group.loc(), |out, start| set_group(known, out, group, layout, start))
}

/// Keyed or positional.
pub fn set_group<'a, 'd>(
    known: Known<'a, 'd>,
    out: &mut Output<'_>,
    group: Group<'_>,
    layout: Layout<'a, 'd>,
    start: usize,
) {
    set_keyed(known, out, group, layout, start);
    for (slot, node) in group.items().enumerate() {
        if slot == layout.fields.len() {
            return report_surplus(node.loc(), layout, out.sink);
        }
        set_field(known, out, node, layout, start, slot);
    }
}

fn report_surplus(loc: Loc, layout: Layout<'_, '_>, sink: &mut Sink) {
    let count = layout.fields.len();
    let noun = if count == 1 { "field" } else { "fields" };
    sink.push(error(loc, format!("too many values: {} has {count} {noun}", quoted(&layout.schema.owner))));
}

/// A record whose written fields `set` stores, given where they start.
pub fn with_defaults<'a, 'd, 's>(
    known: Known<'a, 'd>,
    out: &mut Output<'s>,
    layout: Layout<'a, 'd>,
    loc: Loc,
    set: impl FnOnce(&mut Output<'s>, usize),
) -> Value {
    out.compound(layout.fields.len(), loc, |out, start| {
        set(out, start);
        defaults::fill_in(known, out, layout, start, loc, || quoted(&layout.schema.owner));
    })
}

pub fn set_keyed<'a, 'd>(
    known: Known<'a, 'd>,
    out: &mut Output<'_>,
    group: Group<'_>,
    layout: Layout<'a, 'd>,
    start: usize,
) {
    if layout.schema.source_keys.is_some()
        && let Some(source_keys) = layout.source_keys(group.unnamed())
    {
        return key_path::set_keyed(known, out, group, layout, source_keys, start);
    }
    let mut next = 0;
    let mut unknown = Vec::new();
    for (key, node) in group.entries() {
        // Keys usually come in the order of the fields.
        let is_next = next < layout.fields.len() && key.name() == Some(layout.fields[next].name.as_str());
        let Some(slot) = (if is_next { Some(next) } else { layout.slot_of(key) }) else {
            unknown.push(key);
            continue;
        };
        next = slot + 1;
        layout.mention(key, slot, out.sink);
        if out.is_absent(start + slot) {
            let value = field(known, out, node, layout, slot);
            out.set_written(start + slot, value, node);
        } else if let Some((first, _)) = group.entries().find(|(other, _)| layout.slot_of(*other) == Some(slot)) {
            keys::repeated(&layout.fields[slot].name, first.loc(), key.loc(), out.sink);
        }
    }
    for key in unknown {
        refuse_key(out, key, layout, start);
    }
}

pub fn refuse_key(out: &mut Output<'_>, key: Node<'_>, layout: Layout<'_, '_>, start: usize) {
    // The field that was meant is not missing as well.
    if let Some(slot) = report_unknown_key(key, layout, out.sink)
        && out.is_absent(start + slot)
    {
        out.store.values[start + slot] = Value::Invalid;
    }
}

/// Returns the field that it seems to mean.
fn report_unknown_key(key: Node<'_>, layout: Layout<'_, '_>, sink: &mut Sink) -> Option<usize> {
    let Some(name) = key.name() else {
        keys::expected("a field's name", key, sink);
        return None;
    };
    if layout.schema.partial {
        return None;
    }
    let finding = error(key.loc(), format!("{} has no field {}", quoted(&layout.schema.owner), quoted(name)));
    let finding = if key.is_source() {
        finding
            .help("add a field, name the key in a field's `column`, or list its dotted path in the source's `ignore`")
    } else if let Some(slot) = layout.schema.fillings.iter().position(|filling| filling.column == Some(name)) {
        let field = quoted(&layout.fields[slot].name);
        sink.push(finding.help(format!("write {field}: `column` applies only to the files in `sources`")));
        return Some(slot);
    } else {
        finding
    };
    let key_of = |slot: usize| {
        layout.schema.fillings[slot].column.filter(|_| key.is_source()).unwrap_or(&layout.fields[slot].name)
    };
    let meant = sink.unknown(finding, name, (0..layout.fields.len()).map(key_of))?;
    (0..layout.fields.len()).find(|slot| key_of(*slot) == meant)
}
