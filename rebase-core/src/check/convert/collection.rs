//! Lists and maps.

use super::constraints::Limits;
use super::context::{Known, Output};
use super::{node, sizes, string};
use crate::check::link::UnsortedMap;
use crate::model::{Type, Value};
use crate::read::{Bracket, Group, Node, Shape};

pub fn list(known: Known<'_, '_>, out: &mut Output<'_>, node: Node<'_>, item: &Type, limits: Limits<'_>) -> Value {
    // Unreal writes a list in round brackets.
    let is_list = |group: &Group<'_>| {
        group.bracket == Bracket::Square || (!node.is_ron() && !group.keyed && group.name.is_none())
    };
    let Some(group) = node.group().filter(is_list) else { return out.expected("a list, as `[...]`", node) };
    limits.check_length(|| group.len, "list", node.loc(), out.sink);
    let least_values = sizes::least(item, known.struct_sizes).saturating_mul(group.len as u64);
    out.within_limit(out.value_count.saturating_add(least_values), node.loc());
    out.compound(group.len, node.loc(), |out, start| {
        for (offset, node) in group.items().enumerate() {
            let value = node::convert(known, out, node, item, limits.for_items());
            out.set_written(start + offset, value, node);
        }
    })
}

pub fn map(
    known: Known<'_, '_>,
    out: &mut Output<'_>,
    node: Node<'_>,
    key_type: &Type,
    value_type: &Type,
    limits: Limits<'_>,
) -> Value {
    let Some(entries) = entries_of(node) else { return out.expected("a map, as `{key: value}`", node) };
    limits.check_length(|| entries.len(), "map", node.loc(), out.sink);
    out.compound(2 * entries.len(), node.loc(), |out, start| {
        for (offset, &(key_node, value_node)) in entries.iter().enumerate() {
            let key = map_key(known, out, key_node, key_type);
            out.set_written(start + 2 * offset, key, key_node);
            let value = node::convert(known, out, value_node, value_type, Limits::NONE);
            out.set_written(start + 2 * offset + 1, value, value_node);
        }
        if entries.len() > 1 {
            let key_locs = entries.iter().map(|(key, _)| key.loc()).collect();
            out.unlinked.maps.push(UnsortedMap { start, key: key_type.clone(), key_locs });
        }
    })
}

fn entries_of(node: Node<'_>) -> Option<Vec<(Node<'_>, Node<'_>)>> {
    let group = node.group().filter(|group| group.name.is_none())?;
    if group.is_map() {
        return Some(group.entries().collect());
    }
    if node.is_ron() {
        return None;
    }
    // Unreal writes a map as a list of pairs.
    let pair = |item| match Node::group(item)?.items().collect::<Vec<_>>()[..] {
        [key, value] => Some((key, value)),
        _ => None,
    };
    group.items().map(pair).collect()
}

/// A key that is a string needs no quotes.
fn map_key(known: Known<'_, '_>, out: &mut Output<'_>, key: Node<'_>, ty: &Type) -> Value {
    match (ty, key.shape()) {
        (Type::Str(kind), Shape::Word(word)) if key.is_ron() => {
            string::convert(word, *kind, key.loc(), Limits::NONE, &mut out.store, out.sink)
        }
        _ => node::convert(known, out, key, ty, Limits::NONE),
    }
}
