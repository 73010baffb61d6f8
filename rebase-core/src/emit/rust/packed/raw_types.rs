//! What a table's packed values are made of, and how many bytes each takes.
//!
//! The encoder pads by these sizes, so they must be those of the types that the decoder declares.

use std::collections::BTreeMap;

use crate::lower::{Builtin, EnumId, Field, IntType, Item, Lowered, Shape, Storage, TableId};

/// A string or list: where it starts among its chunk's, and its length.
pub const RANGE_BYTES: usize = 8;
/// Before the fields of a variant: its position in its enum.
pub const VARIANT_BYTES: usize = 4;
pub const HANDLE_BYTES: usize = 4;
/// Absent options and small variants are padded, which a larger type would make ruinous.
const MOST_RECORD_BYTES: usize = 1 << 14;

pub struct RawTypes<'a> {
    data: &'a Lowered,
    /// Each list and map, in order, and numbered by its position.
    pub lists: Vec<List<'a>>,
    pub builtins: Vec<Builtin>,
    /// Each struct, and each enum with fields, with its size.
    pub records: BTreeMap<Item, usize>,
    /// Kept, because finding a plain enum's width means reading all of its variants.
    reprs: BTreeMap<EnumId, IntType>,
}

/// A list, or a map as the list of its entries.
pub struct List<'a> {
    shape: Shape<'a>,
    /// Only a map has one.
    pub key: Option<Shape<'a>>,
    pub item: Shape<'a>,
}

impl<'a> RawTypes<'a> {
    pub fn of(data: &'a Lowered, table: TableId) -> Self {
        let mut types =
            Self { data, lists: Vec::new(), builtins: Vec::new(), records: BTreeMap::new(), reprs: BTreeMap::new() };
        for shape in data.shapes_within(Item::Table(table)) {
            match shape.storage() {
                Storage::List(item) => types.lists.push(List { shape, key: None, item }),
                Storage::Map(key, item) => types.lists.push(List { shape, key: Some(key), item }),
                Storage::Builtin(builtin) => types.builtins.push(builtin),
                Storage::Struct(_) | Storage::PlainEnum(_) | Storage::Variant(_) => types.measure(shape),
                Storage::Bool
                | Storage::Integer(_)
                | Storage::F32
                | Storage::F64
                | Storage::String
                | Storage::Optional(_)
                | Storage::Row(_) => {}
            }
        }
        types
    }

    /// Notes what `size` needs for that shape. The items of a list lie elsewhere, so they are not followed.
    fn measure(&mut self, shape: Shape<'_>) {
        let data = self.data;
        match shape.storage() {
            Storage::Optional(inner) => self.measure(inner),
            Storage::PlainEnum(id) => {
                self.reprs.entry(id).or_insert_with(|| data.enums[id].repr());
            }
            Storage::Struct(id) => {
                if !self.records.contains_key(&Item::Struct(id)) {
                    let size = self.measure_fields(&data.structs[id].fields);
                    self.records.insert(Item::Struct(id), size);
                }
            }
            Storage::Variant(id) => {
                if !self.records.contains_key(&Item::Enum(id)) {
                    let mut size = VARIANT_BYTES;
                    for variant in &data.enums[id].variants {
                        size = size.max(VARIANT_BYTES.saturating_add(self.measure_fields(&variant.fields)));
                    }
                    self.records.insert(Item::Enum(id), size);
                }
            }
            Storage::Bool
            | Storage::Integer(_)
            | Storage::F32
            | Storage::F64
            | Storage::String
            | Storage::List(_)
            | Storage::Map(..)
            | Storage::Builtin(_)
            | Storage::Row(_) => {}
        }
    }

    /// Returns their total size.
    fn measure_fields(&mut self, fields: &[Field]) -> usize {
        let mut total: usize = 0;
        for field in fields {
            let shape = self.data.shape(&field.ty);
            self.measure(shape);
            total = total.saturating_add(self.size(shape));
        }
        total
    }

    pub fn repr(&self, id: EnumId) -> IntType {
        self.reprs[&id]
    }

    pub fn list_number(&self, shape: Shape<'_>) -> usize {
        self.lists.binary_search_by(|list| list.shape.cmp(&shape)).expect("`lists` has every list within the table")
    }

    pub fn is_compact(&self) -> bool {
        self.records.values().all(|size| *size <= MOST_RECORD_BYTES)
    }

    pub fn size(&self, shape: Shape<'_>) -> usize {
        match shape.storage() {
            Storage::Bool => size_of::<bool>(),
            Storage::Integer(int) => int.bytes(),
            Storage::F32 => size_of::<f32>(),
            Storage::F64 => size_of::<f64>(),
            Storage::String | Storage::List(_) | Storage::Map(..) => RANGE_BYTES,
            Storage::Optional(inner) => self.size(inner).saturating_add(size_of::<bool>()),
            Storage::Builtin(_) => shape.members().map(|(_, member)| self.size(member)).sum(),
            Storage::Struct(id) => self.records[&Item::Struct(id)],
            Storage::PlainEnum(id) => self.repr(id).bytes(),
            Storage::Variant(id) => self.records[&Item::Enum(id)],
            Storage::Row(_) => HANDLE_BYTES,
        }
    }
}
