//! The checked dataset: all that an emitter sees.

mod fingerprint;
mod graph;
mod ids;
mod schema;
mod side;
mod store;
mod types;
mod view;

pub use fingerprint::Fingerprints;
pub use graph::{Item, components};
pub use ids::{EnumId, Registry, StructId, TableId};
pub use schema::{Enum, Field, Index, IndexKind, Named, Rows, Struct, Table, Variant};
pub use side::Only;
pub use store::{Size, Store, StoredText, StrId, TextValue, Value};
pub use types::{Builtin, IntType, StrType, Type};
pub use view::{Datum, Key, Record, View};

use std::sync::Arc;

#[derive(Clone, Default)]
pub struct Model {
    /// The namespace given to the macro or the CLI.
    pub root: Vec<String>,
    pub tables: Registry<TableId, Table>,
    pub enums: Registry<EnumId, Enum>,
    pub structs: Registry<StructId, Struct>,
    pub store: Arc<Store>,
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
        Record::new(self, &table.fields, table.rows.first_value + row * table.rows.width)
    }

    pub fn default_of<'a>(&'a self, field: &'a Field) -> Option<Datum<'a>> {
        Some(Datum { model: self, ty: &field.ty, value: self.store.values[field.default?] })
    }

    /// A type as a schema would write it, free of aliases and of the given namespace.
    pub fn type_text(&self, ty: &Type) -> String {
        match ty {
            Type::Bool => "Bool".to_owned(),
            Type::Int(int) => int.name().to_owned(),
            Type::F32 => "f32".to_owned(),
            Type::F64 => "f64".to_owned(),
            Type::Str(kind) => kind.name().to_owned(),
            Type::Text => "Text".to_owned(),
            Type::Builtin(builtin) => builtin.name().to_owned(),
            Type::Option(inner) => format!("Option({})", self.type_text(inner)),
            Type::List(inner) => format!("List({})", self.type_text(inner)),
            Type::Map(key, value) => format!("Map({}, {})", self.type_text(key), self.type_text(value)),
            Type::Struct(id) => format!("Struct({})", self.structs[*id].named.key),
            Type::Enum(id) => format!("Enum({})", self.enums[*id].named.key),
            Type::Ref { table, .. } => format!("Ref({})", self.tables[*table].named.key),
        }
    }
}
