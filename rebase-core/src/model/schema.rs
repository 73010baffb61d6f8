//! Tables, enums and structs, as declared.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::{Constraints, IntType, Only, StrId, Type};
use crate::diagnostic::Loc;

#[derive(Clone, Debug, Default)]
pub struct Named {
    pub name: String,
    /// Includes the namespace given to the macro or the CLI.
    pub namespace: Vec<String>,
    /// The qualified name without the given namespace: what locks, fingerprints and texts go by.
    pub key: String,
    pub loc: Loc,
    pub doc: Option<String>,
    /// What Unreal's types are named after, whatever else the data holds.
    pub ue_name: Option<String>,
}

impl Named {
    pub fn qualified(&self) -> String {
        self.namespace.iter().map(|part| format!("{part}::")).collect::<String>() + &self.name
    }
}

#[derive(Clone, Debug)]
pub struct Field {
    pub name: String,
    pub loc: Loc,
    pub ty: Type,
    /// Where its value is among the record's stored values, hidden ones included.
    pub slot: usize,
    /// Where its written default is among the store's values.
    pub default: Option<usize>,
    pub constraints: Constraints,
    pub doc: Option<String>,
    pub deprecated: Option<String>,
    pub only: Only,
}

impl Field {
    #[inline(always)]
    pub fn is_broken(&self) -> bool {
        matches!(self.ty, Type::Broken)
    }
}

#[derive(Clone, Default)]
pub struct Table {
    pub named: Named,
    pub fields: Vec<Field>,
    pub indexes: Vec<Index>,
    pub rows: Arc<Rows>,
    pub only: Only,
    pub deprecated: Option<String>,
    pub constants: bool,
    pub ignore_case: bool,
    pub stable_ids: bool,
    /// Whether it has exactly one row, named after it.
    pub single: bool,
}

impl Table {
    pub fn row_count(&self) -> usize {
        self.rows.names.len()
    }
}

#[derive(Clone, Default)]
pub struct Rows {
    pub names: Vec<StrId>,
    pub docs: BTreeMap<usize, String>,
    /// Empty without `stable_ids`.
    pub ids: Vec<u32>,
    /// The row that each old name now means.
    pub former_names: BTreeMap<String, usize>,
    /// The rows' values are `width` at a time in the store, from `first_value`.
    pub first_value: usize,
    pub width: usize,
}

impl Rows {
    /// Where the row's values start in the store.
    #[inline(always)]
    pub fn start_of(&self, row: usize) -> usize {
        self.first_value + row * self.width
    }
}

#[derive(Clone, Debug)]
pub struct Index {
    pub loc: Loc,
    /// For each part of the key, the slots of the fields on its `KeyPath`.
    pub keys: Vec<Vec<usize>>,
    pub kind: IndexKind,
}

/// One generated lookup. An index that is both ordered and unique becomes two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IndexKind {
    Unique,
    Grouped,
    Ordered,
}

#[derive(Clone, Default)]
pub struct Struct {
    pub named: Named,
    pub fields: Vec<Field>,
}

#[derive(Clone, Default)]
pub struct Enum {
    pub named: Named,
    /// Never empty once checked.
    pub variants: Vec<Variant>,
    /// The variant that each old name now means.
    pub former_names: BTreeMap<String, usize>,
    pub inferred: bool,
    /// Whether some variant has fields, on either side.
    pub has_fields: bool,
}

impl Enum {
    /// The narrowest type for its numbers.
    pub fn repr(&self) -> IntType {
        IntType::holding(self.variants.iter().map(|variant| variant.number).max().unwrap_or(0))
    }

    /// Each variant's name and then each former name, with the position of the variant that it means.
    pub fn spellings(&self) -> impl Iterator<Item = (&str, usize)> {
        let current = self.variants.iter().map(|variant| variant.name.as_str()).zip(0..);
        current.chain(self.former_names.iter().map(|(name, position)| (name.as_str(), *position)))
    }
}

#[derive(Clone, Debug, Default)]
pub struct Variant {
    /// As written.
    pub name: String,
    pub loc: Loc,
    pub number: u32,
    pub fields: Vec<Field>,
    pub doc: Option<String>,
    pub deprecated: Option<String>,
}
