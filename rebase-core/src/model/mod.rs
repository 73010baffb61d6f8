//! The checked dataset, with both sides in it.

mod components;
mod constraints;
mod declarations;
mod fingerprint;
mod graph;
mod ids;
mod int_type;
mod key_path;
mod keyed_rows;
mod origin;
mod schema;
mod side;
mod store;
mod types;
mod view;

pub use components::strong_components;
pub use constraints::{Bound, Constraints, Number, Pattern};
pub use declarations::Declarations;
pub use fingerprint::{Fingerprints, add_to_fingerprint};
pub use graph::{Item, components};
pub use ids::{EnumId, Id, Registry, StructId, TableId};
pub use int_type::IntType;
pub use key_path::KeyPath;
pub use keyed_rows::{KeyedRow, KeyedRows};
pub use origin::Origin;
pub use schema::{Enum, Field, Index, IndexKind, Named, Rows, Struct, Table, Variant};
pub use side::Only;
pub use store::{Size, Store, StoredText, StrId, TextKind, TextValue, Value};
pub use types::{Builtin, Inside, JsonKind, SoftKind, SoftType, StrType, TimeType, Type};
pub use view::{Datum, Key, Record, View};

use std::ops::{Deref, DerefMut};
use std::sync::Arc;

/// Derefs to its declarations.
#[derive(Clone, Default)]
pub struct Model {
    pub declarations: Declarations,
    pub store: Arc<Store>,
}

impl Deref for Model {
    type Target = Declarations;

    #[inline(always)]
    fn deref(&self) -> &Declarations {
        &self.declarations
    }
}

impl DerefMut for Model {
    fn deref_mut(&mut self) -> &mut Declarations {
        &mut self.declarations
    }
}

impl Model {
    pub fn row_name(&self, table: &Table, row: usize) -> &str {
        // Only the stand-ins of a failed build can refer to a row that is not there.
        table.rows.names.get(row).map_or("", |name| self.store.str(*name))
    }

    pub fn row_names<'a>(&'a self, table: &'a Table) -> impl ExactSizeIterator<Item = &'a str> + Clone {
        table.rows.names.iter().map(|name| self.store.str(*name))
    }

    pub fn row<'a>(&'a self, table: &'a Table, row: usize) -> Record<'a> {
        Record::new(self, &table.fields, table.rows.start_of(row))
    }

    pub fn default_of<'a>(&'a self, field: &'a Field) -> Option<Datum<'a>> {
        Some(Datum { model: self, ty: &field.ty, value: self.store.values[field.default?] })
    }
}
