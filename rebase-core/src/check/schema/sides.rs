//! Checks that each side's part of the data stands on its own, and tells nothing of the other's.

use std::collections::{BTreeMap, BTreeSet};

use crate::Side;
use crate::diagnostic::{Loc, Sink, error, quoted};
use crate::model::{EnumId, Field, Item, Model, Only, Table};

pub fn check(model: &Model, sink: &mut Sink) {
    for table in model.tables.values() {
        check_contradictions(model, table, sink);
    }
    for side in [Side::Server, Side::Client] {
        for item in model.seen_by(side) {
            for field in model.fields(item).filter(|field| field.only.is_seen_by(side)) {
                check_references(model, field, side, sink);
            }
        }
    }
    check_inferred_enums(model, sink);
}

fn check_contradictions(model: &Model, table: &Table, sink: &mut Sink) {
    for field in table.fields.iter().filter(|field| narrowed(table.only, field.only).is_none()) {
        let message = format!(
            "{} is only for {}, in a table that is only for {}",
            quoted(&field.name),
            field.only.name(),
            table.only.name()
        );
        sink.push(error(field.loc, message));
    }
    for index in &table.indexes {
        let paths = model.key_paths(table, index).unwrap_or_default();
        let has_field_for = |only: Only| paths.iter().flat_map(|path| &path.fields).any(|field| field.only == only);
        let mut struct_fields = paths.iter().flat_map(|path| &path.fields[1..]);
        if has_field_for(Only::Server) && has_field_for(Only::Client) {
            let message = "this index has a server-only and a client-only field, so neither side could have it";
            sink.push(error(index.loc, message));
        } else if let Some(field) = struct_fields.find(|field| narrowed(table.only, field.only).is_none()) {
            let message = format!(
                "this index goes through {}, which is only for {}, in a table that is only for {}",
                quoted(&field.name),
                field.only.name(),
                table.only.name()
            );
            sink.push(error(index.loc, message));
        }
    }
}

/// A field that `side` sees may refer only to tables that it sees.
fn check_references(model: &Model, field: &Field, side: Side, sink: &mut Sink) {
    let other_side = if side == Side::Server { "Client" } else { "Server" };
    for id in field.referred_tables() {
        let table = &model.tables[id];
        if table.only.is_seen_by(side) {
            continue;
        }
        let message = format!(
            "{} refers to {}, which is only for {}, so it would dangle on the other side",
            quoted(&field.name),
            quoted(&table.named.name),
            table.only.name()
        );
        let finding = error(field.loc, message).related(table.named.loc, "the table is declared here");
        sink.push(finding.help(format!("mark the field `only: {other_side}` too")));
    }
}

/// An inferred enum's variants are its values, so one side's values would show in the other's enum.
fn check_inferred_enums(model: &Model, sink: &mut Sink) {
    for (id, mut feeders) in inferred_enum_feeders(model) {
        let Some((only, loc)) = feeders.pop_last() else { continue };
        let Some((other, other_loc)) = feeders.pop_first() else { continue };
        let message = format!(
            "the inferred enum {} takes values that are only for {}, and others that are for {}",
            quoted(&model.enums[id].named.name),
            only.name(),
            other.name()
        );
        let finding = error(loc, message).related(other_loc, "the others come from here");
        sink.push(finding.help("declare it in `enums`, so that its variants give nothing away"));
    }
}

/// For each inferred enum, the sides whose values it takes, each with one field that gives them.
fn inferred_enum_feeders(model: &Model) -> BTreeMap<EnumId, BTreeMap<Only, Loc>> {
    let mut open: Vec<(Item, Only)> = model.tables.iter().map(|(id, table)| (Item::Table(id), table.only)).collect();
    let mut seen = BTreeSet::new();
    let mut feeders: BTreeMap<EnumId, BTreeMap<Only, Loc>> = BTreeMap::new();
    while let Some((item, outer)) = open.pop() {
        if !seen.insert((item, outer)) {
            continue;
        }
        for field in model.fields(item) {
            // What neither side sees still must not show on either.
            let only = narrowed(outer, field.only).unwrap_or(outer);
            for (used, _) in field.uses() {
                if let Item::Enum(id) = used
                    && model.enums[id].inferred
                {
                    feeders.entry(id).or_default().entry(only).or_insert(field.loc);
                } else {
                    open.push((used, only));
                }
            }
        }
    }
    feeders
}

/// Who sees a part marked `inner` within one marked `outer`; `None` for nobody.
fn narrowed(outer: Only, inner: Only) -> Option<Only> {
    match (outer, inner) {
        (Only::Both, only) | (only, Only::Both) => Some(only),
        _ => (outer == inner).then_some(outer),
    }
}
