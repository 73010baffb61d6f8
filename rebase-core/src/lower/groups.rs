//! Which tables refer to which.

use std::collections::BTreeSet;

use crate::model::{Declarations, Field, Item, Registry, TableId, strong_components};

pub struct TableLinks {
    pub referred: Vec<TableId>,
    pub is_in_cycle: bool,
    /// The same for all tables that can reach each other, and for no others.
    pub group: usize,
}

pub fn link_tables(declarations: &Declarations) -> Registry<TableId, TableLinks> {
    let mut links = declarations.tables.map(|id, _| {
        let referred = referred_tables(declarations, id);
        TableLinks { is_in_cycle: referred.contains(&id), referred, group: 0 }
    });
    let tables: Vec<TableId> = declarations.tables.ids().collect();
    let groups = strong_components(&tables, |id| links[id].referred.clone());
    for (number, group) in groups.iter().enumerate() {
        for id in group {
            links[*id].is_in_cycle |= group.len() > 1;
            links[*id].group = number;
        }
    }
    links
}

fn referred_tables(declarations: &Declarations, id: TableId) -> Vec<TableId> {
    let held = declarations.reach([Item::Table(id)], |_| true);
    let fields = held.into_iter().flat_map(|item| declarations.fields(item));
    let referred: BTreeSet<TableId> = fields.flat_map(Field::referred_tables).collect();
    referred.into_iter().collect()
}
