//! What a table's packed values are made of, and how many bytes each takes.

use std::collections::BTreeMap;

use crate::model::{EnumId, Field, IntType, Item, Model, TableId, Type};

/// A string or list: where it starts among its chunk's, and its length.
pub const RANGE_BYTES: usize = 8;

pub struct Shapes<'a> {
    model: &'a Model,
    pub table: TableId,
    /// Each list and map type, numbered by its position.
    pub lists: Vec<&'a Type>,
    /// Each struct, and each enum with fields, with its size.
    pub records: BTreeMap<Item, usize>,
    /// Kept, because finding a plain enum's width means reading all of its variants.
    reprs: BTreeMap<EnumId, IntType>,
}

impl<'a> Shapes<'a> {
    pub fn of(model: &'a Model, table: TableId) -> Self {
        let types = model.types_within(Item::Table(table));
        let lists = types.iter().copied().filter(|ty| matches!(ty, Type::List(_) | Type::Map(..))).collect();
        let mut shapes = Self { model, table, lists, records: BTreeMap::new(), reprs: BTreeMap::new() };
        types.iter().for_each(|ty| shapes.measure(ty));
        shapes
    }

    fn measure(&mut self, ty: &Type) {
        if let Type::Enum(id) = ty.without_option() {
            self.reprs.entry(*id).or_insert_with(|| self.model.enums[*id].repr());
        }
        let Some(item) = self.record(ty.without_option()).filter(|item| !self.records.contains_key(item)) else {
            return;
        };
        self.model.fields(item).for_each(|field| self.measure(&field.ty));
        let largest =
            self.model.field_lists(item).into_iter().map(|fields| self.size_of_fields(fields)).max().unwrap_or(0);
        self.records.insert(item, largest.saturating_add(if let Item::Enum(_) = item { 4 } else { 0 }));
    }

    pub fn record(&self, ty: &Type) -> Option<Item> {
        Item::of(ty).filter(|item| !matches!(item, Item::Enum(id) if !self.model.enums[*id].has_fields))
    }

    pub fn repr(&self, id: EnumId) -> IntType {
        self.reprs[&id]
    }

    pub fn list_number(&self, ty: &Type) -> usize {
        self.lists.binary_search(&ty).expect("`lists` has every list type within the table")
    }

    /// Absent options and small variants are padded, which an enormous type would make ruinous.
    pub fn is_compact(&self) -> bool {
        self.records.values().all(|size| *size <= 1 << 14)
    }

    pub fn size(&self, ty: &Type) -> usize {
        match ty {
            Type::Bool => 1,
            Type::Int(int) => int.bytes(),
            Type::F32 | Type::Ref { .. } => 4,
            Type::F64 => 8,
            Type::Str(_) | Type::Text | Type::List(_) | Type::Map(..) => RANGE_BYTES,
            Type::Builtin(builtin) => 4 * builtin.parts().len(),
            Type::Option(inner) => self.size(inner).saturating_add(1),
            Type::Struct(id) => self.records[&Item::Struct(*id)],
            Type::Enum(id) => self.records.get(&Item::Enum(*id)).copied().unwrap_or_else(|| self.repr(*id).bytes()),
        }
    }

    fn size_of_fields(&self, fields: &[Field]) -> usize {
        fields.iter().fold(0, |total, field| total.saturating_add(self.size(&field.ty)))
    }
}
