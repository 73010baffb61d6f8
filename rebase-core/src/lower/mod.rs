//! One side's view of the data, in the terms that every target shares.
//!
//! This is all that an emitter sees. It holds nothing of the other side, and it names no field type: each has become
//! a kind of storage and a tag, so a new type leaves most of an emitter alone.

mod groups;
mod indexes;
mod lookup;
mod path;
mod shape;

pub use indexes::{KeyPart, Lookup, Member, Search, Step};
pub use lookup::{Axis, Encoding, Finder, IndexPlan, NamePlan, PerfectHash, RUST_RUNTIME};
pub use path::Path;
pub use shape::{Native, Shape, Storage};

pub use crate::model::{
    Builtin, Datum, Declarations, Enum, EnumId, Field, IndexKind, IntType, Item, Key, Named, Number, Record, StructId,
    Table, TableId, TextKind, TextValue, View, components,
};

use std::ops::Deref;

use groups::TableLinks;

use crate::Side;
use crate::diagnostic::Loc;
use crate::model::{Model, Registry, Type};

/// Derefs to the declarations that its side sees.
pub struct Lowered {
    pub side: Side,
    model: Model,
    links: Registry<TableId, TableLinks>,
}

impl Deref for Lowered {
    type Target = Declarations;

    #[inline(always)]
    fn deref(&self) -> &Declarations {
        &self.model.declarations
    }
}

impl Lowered {
    pub fn new(whole: &Model, side: Side) -> Self {
        let model = whole.for_side(side);
        Self { side, links: groups::link_tables(&model), model }
    }

    /// `ty` is that of a field, a value, or the items of a list or map.
    pub fn shape<'a>(&'a self, ty: &'a Type) -> Shape<'a> {
        Shape::new(self, ty)
    }

    /// Every shape in `item` and in the types that it holds, in a fixed order. References are not followed.
    pub fn shapes_within(&self, item: Item) -> Vec<Shape<'_>> {
        let mut shapes = Vec::new();
        for ty in self.types_within(item) {
            self.shape(ty).walk(&mut |shape| shapes.push(shape));
        }
        shapes.sort();
        shapes.dedup();
        shapes
    }

    pub fn row_name(&self, table: &Table, row: usize) -> &str {
        self.model.row_name(table, row)
    }

    pub fn row_names<'a>(&'a self, table: &'a Table) -> impl ExactSizeIterator<Item = &'a str> + Clone {
        self.model.row_names(table)
    }

    /// Where the row's name is written.
    pub fn row_loc(&self, table: &Table, row: usize) -> Loc {
        self.model.store.loc(table.rows.names[row])
    }

    pub fn row<'a>(&'a self, table: &'a Table, row: usize) -> Record<'a> {
        self.model.row(table, row)
    }

    /// The tables that its rows refer to, itself too if they do, in the order of their ids.
    pub fn referred_tables(&self, id: TableId) -> &[TableId] {
        &self.links[id].referred
    }

    /// Whether references can lead from a row back to its own table. Such rows must exist before they are filled; all
    /// others can be built whole, once the tables that they refer to are.
    pub fn is_in_cycle(&self, id: TableId) -> bool {
        self.links[id].is_in_cycle
    }

    /// A number that tables share when references lead from each to the other, so that they are built together.
    pub fn group_of(&self, id: TableId) -> usize {
        self.links[id].group
    }
}
