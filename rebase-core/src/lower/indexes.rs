//! A table's lookups: what each takes, and how it finds its rows.

use super::{Encoding, IndexPlan, Lowered, NamePlan, Shape, Storage};
use crate::diagnostic::Loc;
use crate::model::{Field, Index, IndexKind, Table};

/// One generated function over a declared index.
pub struct Lookup<'a> {
    pub kind: IndexKind,
    pub search: Search,
    /// One part for a sorted search.
    pub keys: Vec<KeyPart<'a>>,
    pub loc: Loc,
    table: &'a Table,
    index: &'a Index,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Search {
    /// By equality, so a hash or a direct table serves.
    Exact,
    /// By order: for ranges, and for floats, whose two zeros are equal though their bits are not.
    Sorted,
}

#[derive(Clone, Copy)]
pub struct KeyPart<'a> {
    pub field: &'a Field,
    /// Of `field`, among the table's fields.
    pub position: usize,
    /// Of the parameter, which is never optional.
    pub shape: Shape<'a>,
    /// Whether a row may lack this part, and so be left out of the index.
    pub is_optional: bool,
}

impl Lookup<'_> {
    /// As the data writes them.
    pub fn key_names(&self) -> Vec<&str> {
        self.keys.iter().map(|key| key.field.name.as_str()).collect()
    }
}

impl Lowered {
    pub fn lookups<'a>(&'a self, table: &'a Table) -> Vec<Lookup<'a>> {
        table.indexes.iter().map(|index| self.lookup(table, index)).collect()
    }

    fn lookup<'a>(&'a self, table: &'a Table, index: &'a Index) -> Lookup<'a> {
        let key_part = |position: usize| {
            let field = &table.fields[position];
            let shape = self.shape(&field.ty);
            KeyPart { field, position, shape: shape.without_option(), is_optional: shape.is_optional() }
        };
        let keys: Vec<KeyPart<'a>> = table.key_positions(index).into_iter().map(key_part).collect();
        let has_float = keys.iter().any(|key| matches!(key.shape.storage(), Storage::F32 | Storage::F64));
        let search = if index.kind == IndexKind::Ordered || has_float { Search::Sorted } else { Search::Exact };
        Lookup { kind: index.kind, search, keys, loc: index.loc, table, index }
    }

    /// For the targets whose lookup tables are built with the program. The others build theirs on first use.
    pub fn plan_lookup(&self, lookup: &Lookup<'_>, encoding: Encoding) -> IndexPlan {
        IndexPlan::of(&self.model, lookup.table, lookup.index, lookup.search, encoding)
    }

    pub fn plan_names(&self, table: &Table, encoding: Encoding) -> NamePlan {
        NamePlan::of(&self.model, table, encoding)
    }
}
