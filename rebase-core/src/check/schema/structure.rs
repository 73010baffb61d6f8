//! Checks on types that need every declaration: map keys, types that hold themselves, and depth.

use std::collections::BTreeMap;

use super::Reader;
use super::indexes::is_map_key;
use crate::diagnostic::{error, quoted};
use crate::limits;
use crate::model::{Field, Item, Type, components};

impl Reader<'_, '_> {
    pub(super) fn check_structure(&mut self) {
        self.check_map_keys();
        self.check_cycles();
        self.check_depth();
    }

    fn check_map_keys(&mut self) {
        self.break_fields(|model, _, field, sink| {
            let mut refused = None;
            field.ty.walk(&mut |ty, _| match ty {
                Type::Map(key, _) if !is_map_key(model, key) => refused = Some(model.type_text(key)),
                _ => {}
            });
            let Some(key) = refused else { return false };
            let finding =
                error(field.loc, format!("the map in {} cannot have keys of type `{key}`", quoted(&field.name)));
            sink.push(finding.help("a key is an integer, string, name, plain enum or reference"));
            true
        });
    }

    fn check_cycles(&mut self) {
        let groups = components(&self.model, false);
        let group_of: BTreeMap<Item, usize> =
            groups.iter().enumerate().flat_map(|(at, group)| group.iter().map(move |item| (*item, at))).collect();
        let mut reported = vec![false; groups.len()];
        self.break_fields(|model, item, field, sink| {
            let Some(&group) = group_of.get(&item) else { return false };
            let closes_cycle = held(field).any(|used| group_of[&used] == group);
            if closes_cycle && !std::mem::replace(&mut reported[group], true) {
                let message =
                    format!("{} holds itself, through {}", quoted(&model.named(item).name), quoted(&field.name));
                sink.push(error(field.loc, message).help("a type can be recursive only through `List` or `Ref`"));
            }
            closes_cycle
        });
    }

    fn check_depth(&mut self) {
        // A type past the limit counts as flat, so that only the first of a long chain is reported.
        let mut depths: BTreeMap<Item, usize> = BTreeMap::new();
        let below =
            |field: &Field, depths: &BTreeMap<Item, usize>| held(field).map(|used| depths[&used]).max().unwrap_or(0);
        for item in components(&self.model, false).into_iter().flatten() {
            let inside = self
                .model
                .fields(item)
                .map(|field| below(field, &depths))
                .filter(|depth| *depth < limits::NESTING)
                .max();
            let is_plain_enum = matches!(item, Item::Enum(id) if !self.model.enums[id].has_fields);
            depths.insert(item, inside.unwrap_or(0) + usize::from(!is_plain_enum));
        }
        self.break_fields(|_, item, field, sink| {
            let too_deep = !matches!(item, Item::Table(_)) && below(field, &depths) >= limits::NESTING;
            if too_deep {
                sink.push(error(
                    field.loc,
                    format!("the type of {} is past {}", quoted(&field.name), limits::NESTING_TEXT),
                ));
            }
            too_deep
        });
    }
}

/// The types whose size is part of the field's own.
fn held(field: &Field) -> impl Iterator<Item = Item> {
    field.uses().into_iter().filter(|(_, listed)| !listed).map(|(used, _)| used)
}
