//! A row, struct or variant as serde writes it: under any name, inside newtypes, or as the value of its only field.

use super::attempt::{self, Choice};
use super::context::{Known, Layout, Output};
use super::{ignore, record, union, variant};
use crate::diagnostic::quoted;
use crate::model::{Type, Value};
use crate::read::{Bracket, Group, Node, Shape};

/// Leaves the fields that are not written absent, for `base` and defaults.
pub fn set_source_row<'a, 'd>(
    known: Known<'a, 'd>,
    out: &mut Output<'_>,
    node: Node<'_>,
    layout: Layout<'a, 'd>,
    start: usize,
    ignored: &[&str],
) {
    let mut dropped = blank_json_keys(known, node, layout);
    for path in ignored {
        ignore::find_keys(node, path, &mut dropped);
    }
    if dropped.is_empty() {
        set_fields(known, out, node, layout, start);
    } else {
        set_fields(known, out, node.without_entries(&dropped).root_as(node), layout, start);
    }
}

/// In a JSON row, `null` and `""` say no more than an empty cell, unless they are values of the field's type.
fn blank_json_keys<'n>(known: Known<'_, '_>, row: Node<'n>, layout: Layout<'_, '_>) -> Vec<Node<'n>> {
    let is_blank = |&(key, value): &(Node<'_>, Node<'_>)| {
        let ty = || {
            layout.slot_of(key).map(|slot| &layout.fields[slot].ty).filter(|ty| !union::takes_blank(known, ty, value))
        };
        match value.shape() {
            Shape::None => ty().is_some_and(|ty| !matches!(ty, Type::Option(_))),
            Shape::Str("") => ty().is_some_and(|ty| !ty.has_empty_value()),
            _ => false,
        }
    };
    let entries = row.group().filter(|_| row.is_json()).into_iter().flat_map(Group::entries);
    entries.filter(is_blank).map(|(key, _)| key).collect()
}

pub fn convert<'a, 'd>(known: Known<'a, 'd>, out: &mut Output<'_>, node: Node<'_>, layout: Layout<'a, 'd>) -> Value {
    record::with_defaults(known, out, layout, node.loc(), |out, start| set_fields(known, out, node, layout, start))
}

fn set_fields<'a, 'd>(
    known: Known<'a, 'd>,
    out: &mut Output<'_>,
    node: Node<'_>,
    layout: Layout<'a, 'd>,
    start: usize,
) {
    if layout.fields.len() == 1
        && let Some(value) = only_field(known, out, node, layout)
    {
        return out.set_written(start, value, node);
    }
    let inside = node.without_newtypes();
    // `(5)` may still be the first of several fields.
    match inside.group().or(node.group()) {
        _ if layout.fields.is_empty() && matches!(inside.shape(), Shape::Word(_) | Shape::None) => {}
        Some(group) if !is_too_short(out, group, layout) => record::set_group(known, out, group, layout, start),
        _ => {
            let invalid = out.expected(&format!("the fields of {}", quoted(&layout.schema.owner)), inside);
            out.store.values[start..start + layout.fields.len()].fill(invalid);
        }
    }
}

/// A list that picks an untagged variant is a record only if it has every field, or any list would fit.
pub fn is_too_short(out: &Output<'_>, group: Group<'_>, layout: Layout<'_, '_>) -> bool {
    !group.is_map() && group.len < layout.fields.len().max(1) && out.attempts.picks_variant(group.unnamed())
}

/// The value of a record's one field. `None` when `node` can only be the record's own keys.
fn only_field<'a, 'd>(
    known: Known<'a, 'd>,
    out: &mut Output<'_>,
    node: Node<'_>,
    layout: Layout<'a, 'd>,
) -> Option<Value> {
    let field = &layout.fields[0];
    // Every type reads through newtypes by itself.
    let bare = |out: &mut Output<'_>| record::field(known, out, node, layout, 0);
    let is_variant = |name: &str| name == "Some" || variant::is_of(known, field.ty.leaf(), name);
    let inside = node.without_newtypes_but(is_variant).group();
    let Some(group) = inside.filter(|group| group.is_map()) else {
        return Some(bare(out));
    };
    let names_variant = group.name.is_some_and(is_variant);
    if names_variant && group.len == 0 {
        return Some(bare(out));
    }
    if !names_variant && !takes_keys(known, &field.ty, group) {
        return None;
    }
    if group.len == 0 {
        let may_be_left_out = layout.schema.fillings[0].default.is_some() || matches!(field.ty, Type::Option(_));
        let is_unit =
            matches!(field.ty.without_option(), Type::Struct(id) if known.model.structs[*id].fields.is_empty());
        let is_its_value = node.is_ron() && (is_unit || group.bracket == Bracket::Curly);
        return (!may_be_left_out || is_its_value).then(|| bare(out));
    }
    if !group.entries().any(|(key, _)| layout.slot_of(key).is_some()) {
        return Some(bare(out));
    }
    // The key may be the record's, or one of the field's own value, which is likelier under a variant's name.
    let bare_turn = usize::from(!names_variant);
    Some(attempt::first_or_its_errors(out, Choice::of(node, field), 2, |out, reading| {
        if reading == bare_turn {
            return bare(out);
        }
        let at = out.store.values.len();
        out.store.values.push(Value::Absent);
        record::set_keyed(known, out, group, layout, at);
        out.store.values[at]
    }))
}

fn takes_keys(known: Known<'_, '_>, ty: &Type, group: Group<'_>) -> bool {
    match ty.without_option() {
        Type::Map(..) => group.bracket == Bracket::Curly,
        Type::Enum(id) => known.model.enums[*id].has_fields || union::is_marked(known, *id),
        Type::List(item) => item.item().is_some(),
        other => other.takes_brackets(),
    }
}
