//! The things that have names, and finding one by its identity.

use crate::diagnostic::{Identity, Loc};
use crate::model::{EnumId, Field, Item, Model, TableId};

#[derive(Clone, Copy, PartialEq)]
pub enum SymbolKind {
    Table,
    Struct,
    Enum,
    Field,
    Variant,
    Row,
}

#[derive(Clone, Copy)]
pub enum Symbol<'m> {
    Item(Item),
    Field(&'m Field),
    Variant(EnumId, usize),
    Row(TableId, usize),
}

/// A symbol, with the model that its positions refer to.
#[derive(Clone, Copy)]
pub struct Declared<'m> {
    pub model: &'m Model,
    pub symbol: Symbol<'m>,
}

impl<'m> Declared<'m> {
    pub fn all(model: &'m Model) -> impl Iterator<Item = Self> {
        let items = model.items().map(Symbol::Item);
        let fields = model.items().flat_map(|item| model.fields(item)).map(Symbol::Field);
        let variants = model
            .enums
            .iter()
            .flat_map(|(id, declared)| (0..declared.variants.len()).map(move |at| Symbol::Variant(id, at)));
        let rows =
            model.tables.iter().flat_map(|(id, table)| (0..table.row_count()).map(move |row| Symbol::Row(id, row)));
        items.chain(fields).chain(variants).chain(rows).map(move |symbol| Self { model, symbol })
    }

    pub fn find(model: &'m Model, identity: Identity) -> Option<Self> {
        Self::all(model).find(|declared| declared.anchor() == identity.declared && declared.identity() == identity)
    }

    pub fn name(self) -> &'m str {
        match self.symbol {
            Symbol::Item(item) => &self.model.named(item).name,
            Symbol::Field(field) => &field.name,
            Symbol::Variant(id, at) => &self.model.enums[id].variants[at].name,
            Symbol::Row(id, row) => self.model.row_name(&self.model.tables[id], row),
        }
    }

    /// For what is inferred, its first use.
    pub fn loc(self) -> Loc {
        match self.symbol {
            Symbol::Item(item) => self.model.named(item).loc,
            Symbol::Field(field) => field.loc,
            Symbol::Variant(id, at) => self.model.enums[id].variants[at].loc,
            Symbol::Row(id, row) => self.model.store.loc(self.model.tables[id].rows.names[row]),
        }
    }

    pub fn identity(self) -> Identity {
        Identity::new(self.anchor(), self.name())
    }

    fn anchor(self) -> Loc {
        if let Symbol::Variant(id, _) = self.symbol { self.model.enums[id].named.loc } else { self.loc() }
    }

    pub fn kind(self) -> SymbolKind {
        match self.symbol {
            Symbol::Item(Item::Table(_)) => SymbolKind::Table,
            Symbol::Item(Item::Struct(_)) => SymbolKind::Struct,
            Symbol::Item(Item::Enum(_)) => SymbolKind::Enum,
            Symbol::Field(_) => SymbolKind::Field,
            Symbol::Variant(..) => SymbolKind::Variant,
            Symbol::Row(..) => SymbolKind::Row,
        }
    }

    /// The table of a row, or the enum of a variant.
    pub fn owner(self) -> Option<Item> {
        match self.symbol {
            Symbol::Variant(id, _) => Some(Item::Enum(id)),
            Symbol::Row(id, _) => Some(Item::Table(id)),
            Symbol::Item(_) | Symbol::Field(_) => None,
        }
    }
}
