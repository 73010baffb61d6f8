//! Which tables refer to which.

use std::collections::BTreeSet;

use crate::model::{Declarations, Field, Item, Registry, TableId, strong_components};

pub struct TableLinks {
    pub referred: Vec<TableId>,
    pub is_in_cycle: bool,
}

pub fn link_tables(declarations: &Declarations) -> Registry<TableId, TableLinks> {
    let mut links = declarations.tables.map(|id, _| {
        let referred = referred_tables(declarations, id);
        TableLinks { is_in_cycle: referred.contains(&id), referred }
    });
    let tables: Vec<TableId> = declarations.tables.ids().collect();
    let groups = strong_components(&tables, |id| links[id].referred.clone());
    for id in groups.into_iter().filter(|group| group.len() > 1).flatten() {
        links[id].is_in_cycle = true;
    }
    links
}

fn referred_tables(declarations: &Declarations, id: TableId) -> Vec<TableId> {
    let held = declarations.reach([Item::Table(id)], |_| true);
    let fields = held.into_iter().flat_map(|item| declarations.fields(item));
    let referred: BTreeSet<TableId> = fields.flat_map(Field::referred_tables).collect();
    referred.into_iter().collect()
}
