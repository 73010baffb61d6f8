//! The types that a field can have, and their names.

mod builtin;
mod kinds;
mod questions;

pub use builtin::Builtin;
pub use kinds::{SoftKind, SoftType, StrType, TimeType};
pub use questions::{Inside, JsonKind};

use super::{Declarations, EnumId, IntType, StructId, TableId};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Type {
    Bool,
    Int(IntType),
    F32,
    F64,
    Str(StrType),
    /// `Asset(UTexture2D)` or `Class(AActor)`.
    Soft(SoftType),
    Text,
    /// Whole milliseconds.
    Time(TimeType),
    Builtin(Builtin),
    /// Stored as a map from x to y.
    Curve,
    /// Never directly inside another.
    Option(Box<Type>),
    List(Box<Type>),
    Map(Box<Type>, Box<Type>),
    Struct(StructId),
    Enum(EnumId),
    /// `by` is the slot of the field whose value the data writes, instead of the row's name.
    Ref {
        table: TableId,
        by: Option<usize>,
    },
    /// The whole type of a field whose declaration had a mistake. No side's view has such a field.
    Broken,
}

impl Type {
    /// How each type that takes arguments is written in `ty`, by its name.
    pub const GENERIC_FORMS: &[(&str, &str)] = &[
        ("Option", "Option(Type)"),
        ("List", "List(Type)"),
        ("Map", "Map(Key, Value)"),
        ("Struct", "Struct(Name)"),
        ("Enum", "Enum(Name)"),
        ("Ref", "Ref(Table)"),
        ("Class", "Class(AActor)"),
    ];

    /// Those whose argument is a name rather than a type.
    pub const NAMING_GENERICS: &[&str] = &["Struct", "Enum", "Ref", "Asset", "Class"];

    /// Every name in `ty` that takes no arguments. Of two that are as close to a slip, the earlier is suggested.
    pub fn plain_names() -> impl Iterator<Item = (&'static str, Self)> {
        let named = [
            ("String", Self::Str(StrType::String)),
            ("Int", Self::Int(IntType::I32)),
            ("Float", Self::F32),
            ("Double", Self::F64),
            ("Bool", Self::Bool),
            ("FName", Self::Str(StrType::Name)),
            ("Name", Self::Str(StrType::Name)),
            ("Asset", Self::Str(StrType::Asset)),
            ("Text", Self::Text),
            ("Int64", Self::Int(IntType::I64)),
            ("Byte", Self::Int(IntType::U8)),
            ("f32", Self::F32),
            ("f64", Self::F64),
            ("bool", Self::Bool),
            ("Tag", Self::Str(StrType::Tag)),
            ("Curve", Self::Curve),
            ("Duration", Self::Time(TimeType::Duration)),
            ("DateTime", Self::Time(TimeType::DateTime)),
        ];
        let builtins = Builtin::ALL.map(|builtin| (builtin.name(), Self::Builtin(builtin)));
        let integers = IntType::ALL.map(|int| (int.name(), Self::Int(int)));
        named.into_iter().chain(builtins).chain(integers)
    }

    /// As a schema would write it, free of aliases and of the given namespace. Locks store this text.
    pub fn text(&self, declarations: &Declarations) -> String {
        match self {
            Self::Bool => "Bool".to_owned(),
            Self::Int(int) => int.name().to_owned(),
            Self::F32 => "f32".to_owned(),
            Self::F64 => "f64".to_owned(),
            Self::Str(kind) => kind.name().to_owned(),
            Self::Soft(soft) => format!("{}({})", soft.kind.name(), soft.class),
            Self::Text => "Text".to_owned(),
            Self::Time(kind) => kind.name().to_owned(),
            Self::Curve => "Curve".to_owned(),
            Self::Builtin(builtin) => builtin.name().to_owned(),
            Self::Option(inner) => format!("Option({})", inner.text(declarations)),
            Self::List(item) => format!("List({})", item.text(declarations)),
            Self::Map(key, value) => format!("Map({}, {})", key.text(declarations), value.text(declarations)),
            Self::Struct(id) => format!("Struct({})", declarations.structs[*id].named.key),
            Self::Enum(id) => format!("Enum({})", declarations.enums[*id].named.key),
            Self::Ref { table, .. } => format!("Ref({})", declarations.tables[*table].named.key),
            Self::Broken => "?".to_owned(),
        }
    }
}
