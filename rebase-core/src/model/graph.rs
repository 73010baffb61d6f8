//! Which declarations use which.

use std::collections::BTreeSet;

use super::{Declarations, EnumId, Field, Named, StructId, TableId, Type, strong_components};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Item {
    Enum(EnumId),
    Struct(StructId),
    Table(TableId),
}

impl Item {
    /// The struct or enum that `ty` is.
    pub fn of(ty: &Type) -> Option<Self> {
        ty.item()
    }
}

impl Field {
    /// The structs and enums in its type, and whether each is inside a list.
    pub fn uses(&self) -> Vec<(Item, bool)> {
        let mut used = Vec::new();
        self.ty.walk(&mut |ty, listed| used.extend(Item::of(ty).map(|item| (item, listed))));
        used
    }

    pub fn referred_tables(&self) -> Vec<TableId> {
        let mut tables = Vec::new();
        self.ty.walk(&mut |ty, _| {
            if let Type::Ref { table, .. } = ty {
                tables.push(*table);
            }
        });
        tables
    }
}

impl Declarations {
    /// Enums, then structs.
    pub fn types(&self) -> impl Iterator<Item = Item> + Clone {
        self.enums.iter().map(|(id, _)| Item::Enum(id)).chain(self.structs.iter().map(|(id, _)| Item::Struct(id)))
    }

    pub fn items(&self) -> impl Iterator<Item = Item> + Clone {
        self.types().chain(self.tables.iter().map(|(id, _)| Item::Table(id)))
    }

    pub fn named(&self, item: Item) -> &Named {
        match item {
            Item::Enum(id) => &self.enums[id].named,
            Item::Struct(id) => &self.structs[id].named,
            Item::Table(id) => &self.tables[id].named,
        }
    }

    /// One list for a table or struct, and one for each variant of an enum.
    pub fn field_lists(&self, item: Item) -> Vec<&[Field]> {
        match item {
            Item::Enum(id) => self.enums[id].variants.iter().map(|variant| &*variant.fields).collect(),
            Item::Struct(id) => vec![&self.structs[id].fields],
            Item::Table(id) => vec![&self.tables[id].fields],
        }
    }

    /// One of `field_lists`.
    pub fn field_list(&self, item: Item, list: usize) -> &[Field] {
        match item {
            Item::Enum(id) => &self.enums[id].variants[list].fields,
            Item::Struct(id) => &self.structs[id].fields,
            Item::Table(id) => &self.tables[id].fields,
        }
    }

    pub fn field_list_mut(&mut self, item: Item, list: usize) -> &mut Vec<Field> {
        match item {
            Item::Enum(id) => &mut self.enums[id].variants[list].fields,
            Item::Struct(id) => &mut self.structs[id].fields,
            Item::Table(id) => &mut self.tables[id].fields,
        }
    }

    /// Whether it, or a field or variant of it, is deprecated.
    pub fn has_deprecation(&self, item: Item) -> bool {
        let own = match item {
            Item::Enum(id) => self.enums[id].variants.iter().any(|variant| variant.deprecated.is_some()),
            Item::Struct(_) => false,
            Item::Table(id) => self.tables[id].deprecated.is_some(),
        };
        own || self.fields(item).any(|field| field.deprecated.is_some())
    }

    pub fn field_lists_mut(&mut self, item: Item) -> Vec<&mut Vec<Field>> {
        match item {
            Item::Enum(id) => self.enums[id].variants.iter_mut().map(|variant| &mut variant.fields).collect(),
            Item::Struct(id) => vec![&mut self.structs[id].fields],
            Item::Table(id) => vec![&mut self.tables[id].fields],
        }
    }

    pub fn fields(&self, item: Item) -> impl Iterator<Item = &Field> {
        self.field_lists(item).into_iter().flatten()
    }

    /// `roots`, and the types that they hold through the fields that `follow` accepts.
    pub fn reach(&self, roots: impl IntoIterator<Item = Item>, follow: impl Fn(&Field) -> bool) -> BTreeSet<Item> {
        let mut reached = BTreeSet::new();
        let mut open: Vec<Item> = roots.into_iter().collect();
        while let Some(item) = open.pop() {
            if !reached.insert(item) {
                continue;
            }
            for field in self.fields(item).filter(|field| follow(field)) {
                open.extend(field.uses().into_iter().map(|(used, _)| used));
            }
        }
        reached
    }

    /// Every type written in `item` or in what it holds. References are not followed.
    pub fn types_within(&self, item: Item) -> BTreeSet<&Type> {
        let mut types = BTreeSet::new();
        for field in self.reach([item], |_| true).into_iter().flat_map(|held| self.fields(held)) {
            field.ty.walk(&mut |ty, _| {
                types.insert(ty);
            });
        }
        types
    }

    /// The enums that take their variants from this table's rows, among others'.
    pub fn inferred_enums_within(&self, table: TableId) -> Vec<EnumId> {
        let mut inferred = Vec::new();
        for item in self.reach([Item::Table(table)], |_| true) {
            if let Item::Enum(id) = item
                && self.enums[id].inferred
            {
                inferred.push(id);
            }
        }
        inferred
    }
}

/// The groups of types that hold each other, each after all that it needs.
pub fn components(declarations: &Declarations, through_lists: bool) -> Vec<Vec<Item>> {
    let needs = |item: Item| {
        let uses = declarations.fields(item).flat_map(Field::uses);
        uses.filter(|(_, listed)| through_lists || !listed).map(|(used, _)| used).collect()
    };
    strong_components(&declarations.types().collect::<Vec<_>>(), needs)
}
