//! A table's lookups: what each takes, and how it finds its rows.

use super::{Encoding, IndexPlan, Lowered, NamePlan, Shape, Storage};
use crate::diagnostic::Loc;
use crate::model::{Field, Index, IndexKind, Item, Key, KeyPath, KeyedRows, StructId, Table, TableId};

/// One generated function over a declared index.
pub struct Lookup<'a> {
    pub kind: IndexKind,
    pub search: Search,
    /// One part for a sorted search.
    pub keys: Vec<KeyPart<'a>>,
    pub loc: Loc,
    table: &'a Table,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Search {
    /// By equality, so a hash or a direct table serves.
    Exact,
    /// By order: for ranges, and for floats, whose two zeros are equal though their bits are not.
    Sorted,
}

pub struct KeyPart<'a> {
    /// As the data writes it, with dots between the fields.
    pub name: String,
    /// From the row to the key.
    pub steps: Vec<Step>,
    /// The last field on the way, after which a parameter is named.
    pub field: &'a Field,
    pub member: Member,
    /// Of the parameter, which is never an option or a list.
    pub shape: Shape<'a>,
    path: KeyPath<'a>,
}

/// One move on the way from a row to its key.
#[derive(Clone, Copy, PartialEq)]
pub enum Step {
    Member(Member),
    /// Into an option. Where it is absent, there is no key.
    Unwrap,
    /// Into each item of the index's list. All parts of one key are read from the same item.
    Item,
}

/// A field of a row or struct.
#[derive(Clone, Copy, PartialEq)]
pub struct Member {
    /// `None` for the row.
    pub owner: Option<StructId>,
    /// Among the owner's fields.
    pub position: usize,
}

impl Member {
    /// What declares it, in a lookup of that table.
    pub fn item(self, table: TableId) -> Item {
        self.owner.map_or(Item::Table(table), Item::Struct)
    }
}

impl KeyPart<'_> {
    /// The steps from the row to the list, and from an item to the key. `None` if it goes through no list.
    pub fn around_list(&self) -> Option<(&[Step], &[Step])> {
        let at = self.steps.iter().position(|step| *step == Step::Item)?;
        Some((&self.steps[..at], &self.steps[at + 1..]))
    }
}

impl Lookup<'_> {
    /// As the data writes them.
    pub fn key_names(&self) -> Vec<&str> {
        self.keys.iter().map(|key| key.name.as_str()).collect()
    }

    /// From the row to the list under whose items it is found, if there is one. A sorted search has none.
    pub fn steps_to_list(&self) -> Option<&[Step]> {
        self.keys.iter().find_map(|key| Some(key.around_list()?.0))
    }
}

impl Lowered {
    pub fn lookups<'a>(&'a self, table: &'a Table) -> Vec<Lookup<'a>> {
        table.indexes.iter().map(|index| self.lookup(table, index)).collect()
    }

    fn lookup<'a>(&'a self, table: &'a Table, index: &Index) -> Lookup<'a> {
        let paths = self.key_paths(table, index).expect("a side keeps only the indexes whose fields it has");
        let keys: Vec<KeyPart<'a>> = paths.into_iter().map(|path| self.key_part(table, path)).collect();
        let has_float = keys.iter().any(|key| matches!(key.shape.storage(), Storage::F32 | Storage::F64));
        let search = if index.kind == IndexKind::Ordered || has_float { Search::Sorted } else { Search::Exact };
        Lookup { kind: index.kind, search, keys, loc: index.loc, table }
    }

    fn key_part<'a>(&'a self, table: &'a Table, path: KeyPath<'a>) -> KeyPart<'a> {
        let mut steps = Vec::new();
        let mut member = Member { owner: None, position: 0 };
        for field in &path.fields {
            let siblings = member.owner.map_or(&table.fields, |id| &self.structs[id].fields);
            member.position = siblings.partition_point(|sibling| sibling.slot < field.slot);
            steps.push(Step::Member(member));
            self.shape(&field.ty).walk(&mut |shape| match shape.storage() {
                Storage::Optional(_) => steps.push(Step::Unwrap),
                Storage::List(_) => steps.push(Step::Item),
                Storage::Struct(id) => member.owner = Some(id),
                _ => {}
            });
        }
        let field = path.last_field();
        KeyPart { name: path.name(), steps, field, member, shape: self.shape(field.ty.leaf()), path }
    }

    /// For the targets whose lookup tables are built with the program. The others build theirs on first use.
    pub fn plan_lookup(&self, lookup: &Lookup<'_>, encoding: Encoding) -> IndexPlan {
        let paths: Vec<KeyPath<'_>> = lookup.keys.iter().map(|key| key.path.clone()).collect();
        let keyed = KeyedRows::of(&self.model, lookup.table, &paths);
        match lookup.search {
            Search::Sorted => IndexPlan::sorted(&keyed),
            Search::Exact if lookup.kind == IndexKind::Unique && lookup.steps_to_list().is_none() => {
                IndexPlan::of_rows(&keyed, lookup.table.row_count(), encoding)
            }
            Search::Exact => IndexPlan::of_groups(&keyed, encoding),
        }
    }

    /// That part of the key at each of the plan's positions. `None` for a row that lacks it.
    pub fn planned_keys<'a>(&'a self, table: &'a Table, key: &KeyPart<'a>, plan: &IndexPlan) -> Vec<Option<Key<'a>>> {
        let key_at = |position: usize| {
            let (row, item) = match plan.starts.get(position) {
                Some(start) => (plan.rows[*start as usize] as usize, plan.items[position] as usize),
                None => (position, 0),
            };
            key.path.value(self.row(table, row), item)?.key()
        };
        (0..plan.positions).map(key_at).collect()
    }

    pub fn plan_names(&self, table: &Table, encoding: Encoding) -> NamePlan {
        NamePlan::of(&self.model, table, encoding)
    }
}
