//! A dataset's tables and types, apart from the store that holds their values.

use super::{Enum, EnumId, Registry, Struct, StructId, Table, TableId, Type};

#[derive(Clone, Default)]
pub struct Declarations {
    /// The namespace given to the macro or the CLI.
    pub root: Vec<String>,
    pub tables: Registry<TableId, Table>,
    pub enums: Registry<EnumId, Enum>,
    pub structs: Registry<StructId, Struct>,
}

impl Declarations {
    pub fn type_text(&self, ty: &Type) -> String {
        ty.text(self)
    }
}
