//! Lists and maps.

use std::collections::BTreeSet;

use super::attempt::{self, Choice};
use super::constraints::Limits;
use super::context::{Known, Layout, Output};
use super::{node, record, sizes, string, variant};
use crate::check::link::UnsortedMap;
use crate::model::{Item, Model, Type, Value, components};
use crate::read::{Bracket, Group, Node, Shape};

/// The structs and enums that hold themselves.
pub fn recursive_types(model: &Model) -> BTreeSet<Item> {
    let holds_itself = |item: Item| model.fields(item).flat_map(|field| field.uses()).any(|(used, _)| used == item);
    let cycles = components(model, true)
        .into_iter()
        .filter(|items| items.len() > 1 || items.iter().any(|item| holds_itself(*item)));
    cycles.flatten().collect()
}

pub fn is_recursive(known: Known<'_, '_>, ty: &Type) -> bool {
    ty.item().is_some_and(|item| known.recursive.contains(&item))
}

/// What can stand for a list, in order of preference.
#[derive(Clone, Copy)]
enum Reading<'n, 'a, 'd> {
    /// The inside of `Name([1, 2])`.
    Newtype(Node<'n>),
    Items(Group<'n>),
    /// What Rust has in a `Box`.
    Single,
    /// A map, as structs of a key and a value.
    Entries(Group<'n>, Layout<'a, 'd>),
}

pub fn list(known: Known<'_, '_>, out: &mut Output<'_>, node: Node<'_>, item: &Type, limits: Limits<'_>) -> Value {
    // Unreal writes a list in round brackets.
    let is_list = |group: &Group<'_>| {
        group.bracket == Bracket::Square || (!node.is_ron() && !group.keyed && group.name.is_none())
    };
    if let Some(group) = node.group().filter(is_list) {
        return items(known, out, group, item, limits);
    }
    let read = |out: &mut Output<'_>, reading| match reading {
        Reading::Newtype(inside) => list(known, out, inside, item, limits),
        Reading::Items(group) => items(known, out, group, item, limits),
        Reading::Single => single(known, out, node, item, limits),
        Reading::Entries(group, layout) => entries(known, out, group, layout, limits),
    };
    match other_readings(known, out, node, item)[..] {
        [] => out.expected("a list, as `[...]`", node),
        [reading @ (Reading::Items(_) | Reading::Entries(..))] => read(out, reading),
        ref readings => {
            attempt::first_or_its_errors(out, Choice::of(node, item), readings.len(), |out, at| read(out, readings[at]))
        }
    }
}

fn other_readings<'n, 'a, 'd>(
    known: Known<'a, 'd>,
    out: &Output<'_>,
    node: Node<'n>,
    item: &Type,
) -> Vec<Reading<'n, 'a, 'd>> {
    let takes_single = is_recursive(known, item) && !out.attempts.picks_variant(node);
    let group = node.group().filter(|group| !group.name.is_some_and(|name| variant::is_of(known, item, name)));
    let inside = node.newtype().map(|(_, inside)| inside).filter(|inside| group.is_some() && inside.group().is_some());
    let tuple = group.filter(|group| node.is_ron() && !group.keyed);
    let map = group.filter(|group| group.bracket == Bracket::Curly).zip(pair_layout(known, item));
    // In JSON, one struct that lacks the list's brackets looks like a map.
    let map = map.filter(|(group, layout)| {
        node.is_ron() || group.len == 0 || !group.entries().all(|(key, _)| layout.slot_of(key).is_some())
    });
    let readings = [
        inside.map(Reading::Newtype),
        tuple.map(Reading::Items),
        map.map(|(group, layout)| Reading::Entries(group, layout)),
        takes_single.then_some(Reading::Single),
    ];
    readings.into_iter().flatten().collect()
}

fn pair_layout<'a, 'd>(known: Known<'a, 'd>, item: &Type) -> Option<Layout<'a, 'd>> {
    let Type::Struct(id) = item else { return None };
    Some(Layout::of_struct(known, *id)).filter(|layout| layout.fields.len() == 2)
}

fn single(known: Known<'_, '_>, out: &mut Output<'_>, node: Node<'_>, item: &Type, limits: Limits<'_>) -> Value {
    limits.check_length(|| 1, "list", node.loc(), out.sink);
    out.compound(1, node.loc(), |out, start| {
        let value = node::convert(known, out, node, item, limits.for_items());
        out.set_written(start, value, node);
    })
}

fn entries<'a, 'd>(
    known: Known<'a, 'd>,
    out: &mut Output<'_>,
    group: Group<'_>,
    layout: Layout<'a, 'd>,
    limits: Limits<'_>,
) -> Value {
    limits.check_length(|| group.len, "map", group.loc(), out.sink);
    let key_field = &layout.fields[0];
    out.compound(group.len, group.loc(), |out, start| {
        for (offset, (key_node, value_node)) in group.entries().enumerate() {
            let pair = out.compound(2, key_node.loc(), |out, start| {
                let key = map_key(known, out, key_node, &key_field.ty, Limits::of(key_field));
                out.set_written(start, key, key_node);
                record::set_field(known, out, value_node, layout, start, 1);
            });
            out.set_written(start + offset, pair, key_node);
        }
    })
}

fn items(known: Known<'_, '_>, out: &mut Output<'_>, group: Group<'_>, item: &Type, limits: Limits<'_>) -> Value {
    let node = group.unnamed();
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
            let key = map_key(known, out, key_node, key_type, Limits::NONE);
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
fn map_key(known: Known<'_, '_>, out: &mut Output<'_>, key: Node<'_>, ty: &Type, limits: Limits<'_>) -> Value {
    match (ty, key.shape()) {
        (Type::Str(kind), Shape::Word(word)) if key.is_ron() => {
            string::convert(word, *kind, key.loc(), limits, &mut out.store, out.sink)
        }
        _ => {
            // JSON has every key in quotes, so those say nothing of its type.
            let untagged_at = out.attempts.untagged_at.take();
            let value = node::convert(known, out, key, ty, limits);
            out.attempts.untagged_at = untagged_at;
            value
        }
    }
}
