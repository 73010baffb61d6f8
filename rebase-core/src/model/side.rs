//! What each side sees. Emitters get a model with the rest taken out, so none of them can leak it.

use std::collections::BTreeSet;

use super::{Field, Item, Model};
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
        !matches!((self, side), (Self::Server, Side::Client) | (Self::Client, Side::Server))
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
        self.keeping(&(&self.seen_by(Side::Server) & &self.seen_by(Side::Client)), |only| only == Only::Both)
    }

    /// The types that no table holds. They are there for the program's own use.
    pub fn unused_types(&self) -> BTreeSet<Item> {
        let used = self.reach(self.tables.iter().map(|(id, _)| Item::Table(id)), |_| true);
        self.types().filter(|item| !used.contains(item)).collect()
    }

    pub fn seen_by(&self, side: Side) -> BTreeSet<Item> {
        let is_seen = |field: &Field| field.only.is_seen_by(side);
        let unused = self.unused_types();
        let hidden_uses = unused.iter().flat_map(|item| {
            let hidden = self.fields(*item).filter(|field| !is_seen(field));
            hidden.flat_map(Field::uses).map(|(used, _)| used).filter(move |used| used != item)
        });
        let behind_hidden = self.reach(hidden_uses, |_| true);
        let tables = self.tables.iter().filter(|(_, table)| table.only.is_seen_by(side)).map(|(id, _)| Item::Table(id));
        self.reach(tables.chain(unused.difference(&behind_hidden).copied()), is_seen)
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
                fields.retain(|field| keep(field.only) && !field.broken && !dangles(field));
            }
        }
        for table in model.tables.values_mut() {
            table
                .indexes
                .retain(|index| index.slots.iter().all(|slot| table.fields.iter().any(|field| field.slot == *slot)));
        }
        model
    }
}
