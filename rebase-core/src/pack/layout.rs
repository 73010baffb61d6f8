//! What a program and a pack must agree on. Shipped games compare this hash with that of packs from later releases, so
//! nothing here may change what any schema hashes to.

use std::collections::{BTreeMap, BTreeSet};

use crate::hash::stable_hash;
use crate::lower::{Field, IndexKind, Item, Lowered, Table, TableId};

/// By name, so that moving a table to another file changes nothing.
pub fn table_order(data: &Lowered) -> Vec<TableId> {
    let mut order: Vec<TableId> = data.tables.ids().collect();
    order.sort_by_key(|id| &data.tables[*id].named.key);
    order
}

/// Each table's position in that order.
pub fn table_places(data: &Lowered) -> BTreeMap<TableId, usize> {
    table_order(data).into_iter().zip(0..).collect()
}

/// Of the side's tables and of the types that they hold.
pub fn layout_hash(data: &Lowered) -> u64 {
    let held = data.reach(data.tables.ids().map(Item::Table), |_| true);
    let lines: BTreeSet<String> = held.into_iter().flat_map(|item| lines_of(data, item)).collect();
    stable_hash(lines.into_iter().collect::<String>().as_bytes())
}

fn lines_of(data: &Lowered, item: Item) -> Vec<String> {
    let key = &data.named(item).key;
    match item {
        Item::Struct(id) => vec![line(&["struct", key], data, &data.structs[id].fields)],
        Item::Enum(id) => {
            let variants = data.enums[id].variants.iter();
            variants
                .map(|variant| {
                    line(&["variant", key, &variant.name, &variant.number.to_string()], data, &variant.fields)
                })
                .collect()
        }
        Item::Table(id) => table_lines(data, &data.tables[id]),
    }
}

fn table_lines(data: &Lowered, table: &Table) -> Vec<String> {
    let key = table.named.key.as_str();
    let mut lines = vec![line(&["table", key], data, &table.fields)];
    for (is_set, flag) in
        [(table.stable_ids, "stable_ids"), (table.ignore_case, "ignore_case"), (table.single, "single")]
    {
        if is_set {
            lines.push(line(&[flag, key], data, &[]));
        }
    }
    for lookup in data.lookups(table) {
        let kind = match lookup.kind {
            IndexKind::Unique => "unique",
            IndexKind::Grouped => "grouped",
            IndexKind::Ordered => "ordered",
        };
        let mut words = vec![kind.to_owned(), key.to_owned()];
        words.extend(lookup.key_names().into_iter().map(|name| name.to_string()));
        lines.push(line(&words.iter().map(String::as_str).collect::<Vec<_>>(), data, &[]));
    }
    lines
}

/// Each word, then each field's name and type, with U+0000 after each and a line break after all.
fn line(words: &[&str], data: &Lowered, fields: &[Field]) -> String {
    let mut line = String::new();
    for word in words {
        line.extend([word, "\0"]);
    }
    for field in fields {
        line.extend([&field.name, "\0", &data.type_text(&field.ty), "\0"]);
    }
    line + "\n"
}
