//! The names of functions that give way: data may hold a name that comes out the same, and keeps it.

use super::names::Names;
use crate::lower::Item;

/// `ident`, with underscores until nothing else in `namespace` has it.
pub fn free_name(names: &Names, namespace: &[String], mut ident: String) -> String {
    while is_taken(names, namespace, &ident) {
        ident.push('_');
    }
    ident
}

fn is_taken(names: &Names, namespace: &[String], ident: &str) -> bool {
    let is_of_item = names.items.values().any(|item| {
        let mut types = [&item.ident, &item.kind].into_iter().chain(item.payloads.iter().flatten());
        let is_type = types.any(|own| own == ident) && item.type_namespace == namespace;
        let is_namespace = item.namespace.get(namespace.len()).is_some_and(|part| part == ident);
        is_type || (is_namespace && item.namespace.starts_with(namespace))
    });
    is_of_item
        || names.tables.iter().any(|(id, table)| {
            let mut functions = table.indexes.iter().chain(&table.get_single);
            functions.any(|own| own == ident) && names.items[&Item::Table(*id)].namespace == namespace
        })
}
