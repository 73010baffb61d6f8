//! What each side sees. Emitters get a model with the rest taken out, so none of them can leak it.

use std::collections::BTreeSet;

use super::{Field, Index, Item, Model};
use crate::Side;

/// The one side that sees a table or field, if it is not both.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Only {
    #[default]
    Both,
    Server,
    Client,
}

impl Only {
    pub fn is_seen_by(self, side: Side) -> bool {
        match self {
            Self::Both => true,
            Self::Server => side != Side::Client,
            Self::Client => side != Side::Server,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Both => "both sides",
            Self::Server => "the server",
            Self::Client => "the client",
        }
    }
}

impl Model {
    pub fn for_side(&self, side: Side) -> Self {
        self.keeping(&self.seen_by(side), |only| only.is_seen_by(side))
    }

    /// What both sides see.
    pub fn shared(&self) -> Self {
        let seen_by_both = &self.seen_by(Side::Server) & &self.seen_by(Side::Client);
        self.keeping(&seen_by_both, |only| only == Only::Both)
    }

    /// The types that no table holds. They are there for the program's own use.
    pub fn unused_types(&self) -> BTreeSet<Item> {
        let used = self.reach(self.tables.iter().map(|(id, _)| Item::Table(id)), |_| true);
        self.types().filter(|item| !used.contains(item)).collect()
    }

    /// The side's tables, the unused types that give nothing away, and all that those hold for that side.
    pub fn seen_by(&self, side: Side) -> BTreeSet<Item> {
        let unused = self.unused_types();
        let hidden = self.behind_hidden_fields(&unused, side);
        let tables = self.tables.iter().filter(|(_, table)| table.only.is_seen_by(side)).map(|(id, _)| Item::Table(id));
        let roots = tables.chain(unused.difference(&hidden).copied());
        self.reach(roots, |field| field.only.is_seen_by(side))
    }

    /// The other types that `items` hold through fields that `side` does not see.
    fn behind_hidden_fields(&self, items: &BTreeSet<Item>, side: Side) -> BTreeSet<Item> {
        let mut held = Vec::new();
        for &item in items {
            for field in self.fields(item).filter(|field| !field.only.is_seen_by(side)) {
                held.extend(field.uses().into_iter().map(|(used, _)| used).filter(|used| *used != item));
            }
        }
        self.reach(held, |_| true)
    }

    fn keeping(&self, items: &BTreeSet<Item>, keep: impl Fn(Only) -> bool) -> Self {
        let mut model = self.clone();
        model.tables.retain(|id| items.contains(&Item::Table(id)));
        model.enums.retain(|id| items.contains(&Item::Enum(id)));
        model.structs.retain(|id| items.contains(&Item::Struct(id)));
        // A dangling reference has been reported; dropping it keeps the stand-ins whole.
        let dangles = |field: &Field| field.referred_tables().into_iter().any(|id| !items.contains(&Item::Table(id)));
        for item in items {
            for fields in model.field_lists_mut(*item) {
                fields.retain(|field| keep(field.only) && !field.is_broken() && !dangles(field));
            }
        }
        for (id, table) in self.tables.iter().filter(|(id, _)| items.contains(&Item::Table(*id))) {
            let is_whole = |index: &&Index| model.key_paths(&model.tables[id], index).is_some();
            model.tables[id].indexes = table.indexes.iter().filter(is_whole).cloned().collect();
        }
        model
    }
}
