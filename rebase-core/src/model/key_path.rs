//! The way from a row to one part of an index's key.

use super::{Datum, Declarations, Field, Index, Record, Table, Type, View};

/// A field of the table, then a field of the struct that it holds, and so on. At most one of them holds a list.
#[derive(Clone)]
pub struct KeyPath<'a> {
    /// Never empty.
    pub fields: Vec<&'a Field>,
}

impl Declarations {
    /// One for each part of the key. `None` if a field on the way is broken, or is the other side's.
    pub fn key_paths<'a>(&'a self, table: &'a Table, index: &Index) -> Option<Vec<KeyPath<'a>>> {
        index.keys.iter().map(|slots| self.key_path(table, slots)).collect()
    }

    pub fn key_path<'a>(&'a self, table: &'a Table, slots: &[usize]) -> Option<KeyPath<'a>> {
        let mut candidates = table.fields.as_slice();
        let mut fields = Vec::new();
        for slot in slots {
            let field = candidates.iter().find(|field| field.slot == *slot && !field.is_broken())?;
            candidates = if let Type::Struct(id) = field.ty.leaf() { &self.structs[*id].fields } else { &[] };
            fields.push(field);
        }
        Some(KeyPath { fields })
    }
}

impl<'a> KeyPath<'a> {
    /// With dots between the fields.
    pub fn name(&self) -> String {
        self.fields.iter().map(|field| field.name.as_str()).collect::<Vec<_>>().join(".")
    }

    pub fn last_field(&self) -> &'a Field {
        self.fields[self.fields.len() - 1]
    }

    /// How many of the fields lead to the list, if there is one.
    pub fn list_depth(&self) -> Option<usize> {
        let holds_list = |field: &&Field| matches!(field.ty.without_option(), Type::List(_));
        Some(self.fields.iter().position(holds_list)? + 1)
    }

    /// The length of the row's list. `None` for a path without one.
    pub fn item_count(&self, row: Record<'a>) -> Option<usize> {
        let list = follow(&self.fields[..self.list_depth()?], row, None);
        Some(if let Some(View::List(list)) = list.map(Datum::view) { list.iter().len() } else { 0 })
    }

    /// The key, by way of that item of the list if there is one. `None` if something on the way is absent.
    pub fn value(&self, row: Record<'a>, item: usize) -> Option<Datum<'a>> {
        follow(&self.fields, row, Some(item))
    }
}

fn follow<'a>(fields: &[&'a Field], record: Record<'a>, item: Option<usize>) -> Option<Datum<'a>> {
    let (field, rest) = fields.split_first()?;
    let mut datum = record.get(field);
    while !datum.is_mistake() {
        datum = match (datum.view(), item) {
            (View::Option(inner), _) => inner?,
            (View::List(list), Some(item)) => list.get(item)?,
            (View::Struct(_, inner), _) => return follow(rest, inner, item),
            _ => return Some(datum),
        };
    }
    None
}
