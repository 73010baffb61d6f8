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
