//! What every writer of C++ is given.

use std::collections::BTreeMap;

use super::names::{ItemNames, Names, TableNames};
use super::packing::Packing;
use crate::Settings;
use crate::lower::{Item, Lowered, Table, TableId};

#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub data: &'a Lowered,
    pub settings: &'a Settings,
    pub names: &'a Names,
    /// Empty unless the build is live.
    pub packings: &'a BTreeMap<TableId, Packing>,
}

/// A table, with all that C++ calls it and its parts.
#[derive(Clone, Copy)]
pub struct NamedTable<'a> {
    pub table: &'a Table,
    pub item: &'a ItemNames,
    pub names: &'a TableNames,
}

impl NamedTable<'_> {
    /// Holds what only its sources use.
    pub fn private_namespace(self) -> Vec<String> {
        [self.item.namespace.as_slice(), std::slice::from_ref(&self.names.private_namespace)].concat()
    }
}

impl<'a> Context<'a> {
    pub fn is_live(self) -> bool {
        self.settings.is_live()
    }

    pub fn is_reflected(self) -> bool {
        self.settings.ue_reflect
    }

    /// The export macro and a space, or nothing.
    pub fn api(self) -> String {
        self.settings.ue_api.as_ref().map(|api| format!("{api} ")).unwrap_or_default()
    }

    /// One of the engine's types, qualified if a generated type could hide it.
    pub fn engine(self, name: &str) -> String {
        if self.names.hidden_engine_types.contains(name) { format!("::{name}") } else { name.to_owned() }
    }

    pub fn table(self, id: TableId) -> NamedTable<'a> {
        NamedTable {
            table: &self.data.tables[id],
            item: &self.names.items[&Item::Table(id)],
            names: &self.names.tables[&id],
        }
    }
}
