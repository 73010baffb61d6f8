//! Checks on types that need every declaration: map keys, types that hold themselves, and depth.

use std::collections::{BTreeMap, BTreeSet};

use super::broken::break_fields;
use crate::diagnostic::{Sink, error, quoted};
use crate::limits;
use crate::model::{Declarations, Field, Item, Type, components};

pub fn check(declarations: &mut Declarations, sink: &mut Sink) {
    check_map_keys(declarations, sink);
    check_cycles(declarations, sink);
    // Depth is finite only once the cycles are broken.
    check_depth(declarations, sink);
}

fn check_map_keys(declarations: &mut Declarations, sink: &mut Sink) {
    break_fields(declarations, |declarations, _, field| {
        let mut refused = None;
        field.ty.walk(&mut |ty, _| {
            if let Type::Map(key, _) = ty
                && !key.is_map_key(declarations)
            {
                refused = Some(declarations.type_text(key));
            }
        });
        let Some(key) = refused else { return false };
        let finding = error(field.loc, format!("the map in {} cannot have keys of type `{key}`", quoted(&field.name)));
        sink.push(finding.help(
            "a key is an integer, string, name, plain enum or reference; for any other, write `List(Struct(Entry))`: \
             a list of two-field structs reads a map",
        ));
        true
    });
}

fn check_cycles(declarations: &mut Declarations, sink: &mut Sink) {
    let mut group_of: BTreeMap<Item, usize> = BTreeMap::new();
    for (group, items) in components(declarations, false).into_iter().enumerate() {
        group_of.extend(items.into_iter().map(|item| (item, group)));
    }
    let mut reported = BTreeSet::new();
    break_fields(declarations, |declarations, item, field| {
        let Some(&group) = group_of.get(&item) else { return false };
        let closes_cycle = held(field).any(|used| group_of[&used] == group);
        if closes_cycle && reported.insert(group) {
            let owner = quoted(&declarations.named(item).name);
            let finding = error(field.loc, format!("{owner} holds itself, through {}", quoted(&field.name)));
            sink.push(finding.help(
                "a type can be recursive only through `List` or `Ref`; put it in `List(...)`, \
                 which reads a single value as a list of one",
            ));
        }
        closes_cycle
    });
}

fn check_depth(declarations: &mut Declarations, sink: &mut Sink) {
    let depths = type_depths(declarations);
    break_fields(declarations, |_, item, field| {
        let is_table = matches!(item, Item::Table(_));
        let too_deep = !is_table && field_depth(field, &depths) >= limits::NESTING;
        if too_deep {
            let message = format!("the type of {} is past {}", quoted(&field.name), limits::NESTING_TEXT);
            sink.push(error(field.loc, message));
        }
        too_deep
    });
}

/// How many levels of records each struct and enum is.
fn type_depths(declarations: &Declarations) -> BTreeMap<Item, usize> {
    let mut depths = BTreeMap::new();
    for item in components(declarations, false).into_iter().flatten() {
        let is_plain_enum = matches!(item, Item::Enum(id) if !declarations.enums[id].has_fields);
        let mut depth = if is_plain_enum { 0 } else { 1 };
        for field in declarations.fields(item) {
            let inside = field_depth(field, &depths);
            // A field past the limit counts as flat, so that only the first of a long chain is reported.
            if inside < limits::NESTING {
                depth = depth.max(inside + 1);
            }
        }
        depths.insert(item, depth);
    }
    depths
}

/// Zero for a field that holds no record.
fn field_depth(field: &Field, depths: &BTreeMap<Item, usize>) -> usize {
    held(field).map(|used| depths[&used]).max().unwrap_or(0)
}

/// The types whose size is part of the field's own.
fn held(field: &Field) -> impl Iterator<Item = Item> {
    field.uses().into_iter().filter(|(_, listed)| !listed).map(|(used, _)| used)
}
