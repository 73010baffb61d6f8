//! The types that a field can have, their names, and what each of them allows.
//!
//! No match here has a catch-all arm, so the compiler asks each question of a new type.

use super::{Declarations, EnumId, IntType, Item, StructId, TableId};
use crate::syntax::time;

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

    pub fn without_option(&self) -> &Self {
        if let Self::Option(inner) = self { inner } else { self }
    }

    /// What is inside all its options and lists: the values that `min`, `max` and `pattern` apply to.
    pub fn leaf(&self) -> &Self {
        match self {
            Self::Option(inner) | Self::List(inner) => inner.leaf(),
            Self::Bool
            | Self::Time(_)
            | Self::Int(_)
            | Self::F32
            | Self::F64
            | Self::Str(_)
            | Self::Soft(_)
            | Self::Text
            | Self::Builtin(_)
            | Self::Curve
            | Self::Map(..)
            | Self::Struct(_)
            | Self::Enum(_)
            | Self::Ref { .. }
            | Self::Broken => self,
        }
    }

    /// The struct or enum that it is.
    pub fn item(&self) -> Option<Item> {
        match self {
            Self::Struct(id) => Some(Item::Struct(*id)),
            Self::Enum(id) => Some(Item::Enum(*id)),
            Self::Bool
            | Self::Time(_)
            | Self::Int(_)
            | Self::F32
            | Self::F64
            | Self::Str(_)
            | Self::Soft(_)
            | Self::Text
            | Self::Builtin(_)
            | Self::Curve
            | Self::Option(_)
            | Self::List(_)
            | Self::Map(..)
            | Self::Ref { .. }
            | Self::Broken => None,
        }
    }

    pub fn is_number(&self) -> bool {
        match self {
            Self::Int(_) | Self::F32 | Self::F64 => true,
            Self::Bool
            | Self::Time(_)
            | Self::Str(_)
            | Self::Soft(_)
            | Self::Text
            | Self::Builtin(_)
            | Self::Curve
            | Self::Option(_)
            | Self::List(_)
            | Self::Map(..)
            | Self::Struct(_)
            | Self::Enum(_)
            | Self::Ref { .. }
            | Self::Broken => false,
        }
    }

    /// Whether its values have an order, so that it takes `min`, `max` and an ordered index.
    pub fn is_ordered(&self) -> bool {
        match self {
            Self::Int(_) | Self::Time(_) | Self::F32 | Self::F64 => true,
            Self::Bool
            | Self::Str(_)
            | Self::Soft(_)
            | Self::Text
            | Self::Builtin(_)
            | Self::Curve
            | Self::Option(_)
            | Self::List(_)
            | Self::Map(..)
            | Self::Struct(_)
            | Self::Enum(_)
            | Self::Ref { .. }
            | Self::Broken => false,
        }
    }

    /// Whether it takes `min_len` and `max_len`.
    pub fn has_length(&self) -> bool {
        match self {
            Self::Str(_) | Self::Soft(_) | Self::Text | Self::List(_) | Self::Map(..) => true,
            Self::Option(inner) => inner.has_length(),
            Self::Bool
            | Self::Time(_)
            | Self::Int(_)
            | Self::F32
            | Self::F64
            | Self::Builtin(_)
            | Self::Curve
            | Self::Struct(_)
            | Self::Enum(_)
            | Self::Ref { .. }
            | Self::Broken => false,
        }
    }

    pub fn takes_pattern(&self) -> bool {
        match self {
            Self::Str(_) | Self::Soft(_) | Self::Text => true,
            Self::Bool
            | Self::Time(_)
            | Self::Int(_)
            | Self::F32
            | Self::F64
            | Self::Builtin(_)
            | Self::Curve
            | Self::Option(_)
            | Self::List(_)
            | Self::Map(..)
            | Self::Struct(_)
            | Self::Enum(_)
            | Self::Ref { .. }
            | Self::Broken => false,
        }
    }

    /// Whether `(a, b)` or `(a: 1, b: 2)` can be a value of this type.
    pub fn takes_brackets(&self) -> bool {
        match self {
            Self::Text | Self::Builtin(_) | Self::Curve | Self::List(_) | Self::Map(..) | Self::Struct(_) => true,
            Self::Option(inner) => inner.takes_brackets(),
            Self::Bool
            | Self::Time(_)
            | Self::Int(_)
            | Self::F32
            | Self::F64
            | Self::Str(_)
            | Self::Soft(_)
            | Self::Enum(_)
            | Self::Ref { .. }
            | Self::Broken => false,
        }
    }

    /// Whether a value is made of several, and so is usually written in brackets.
    pub fn is_compound(&self) -> bool {
        match self {
            Self::Builtin(_) | Self::Curve | Self::List(_) | Self::Map(..) | Self::Struct(_) => true,
            Self::Option(inner) => inner.is_compound(),
            Self::Bool
            | Self::Time(_)
            | Self::Int(_)
            | Self::F32
            | Self::F64
            | Self::Str(_)
            | Self::Soft(_)
            | Self::Text
            | Self::Enum(_)
            | Self::Ref { .. }
            | Self::Broken => false,
        }
    }

    pub fn is_float(&self) -> bool {
        match self {
            Self::F32 | Self::F64 => true,
            Self::Bool
            | Self::Time(_)
            | Self::Int(_)
            | Self::Str(_)
            | Self::Soft(_)
            | Self::Text
            | Self::Builtin(_)
            | Self::Curve
            | Self::Option(_)
            | Self::List(_)
            | Self::Map(..)
            | Self::Struct(_)
            | Self::Enum(_)
            | Self::Ref { .. }
            | Self::Broken => false,
        }
    }

    /// Whether the empty string is one of its values.
    pub fn is_string(&self) -> bool {
        match self {
            Self::Str(_) | Self::Soft(_) | Self::Text => true,
            Self::Bool
            | Self::Time(_)
            | Self::Int(_)
            | Self::F32
            | Self::F64
            | Self::Builtin(_)
            | Self::Curve
            | Self::Option(_)
            | Self::List(_)
            | Self::Map(..)
            | Self::Struct(_)
            | Self::Enum(_)
            | Self::Ref { .. }
            | Self::Broken => false,
        }
    }

    /// Whether it is free text, in which spaces and the word `None` mean themselves.
    pub fn is_prose(&self) -> bool {
        match self {
            Self::Str(StrType::String) | Self::Text => true,
            Self::Bool
            | Self::Time(_)
            | Self::Int(_)
            | Self::F32
            | Self::F64
            | Self::Str(StrType::Name)
            | Self::Str(StrType::Asset | StrType::Tag)
            | Self::Soft(_)
            | Self::Builtin(_)
            | Self::Curve
            | Self::Option(_)
            | Self::List(_)
            | Self::Map(..)
            | Self::Struct(_)
            | Self::Enum(_)
            | Self::Ref { .. }
            | Self::Broken => false,
        }
    }

    /// Whether an empty cell is one of its values.
    pub fn has_empty_value(&self) -> bool {
        match self {
            Self::Str(_) | Self::Soft(_) | Self::Text | Self::Option(_) | Self::List(_) | Self::Map(..) => true,
            Self::Bool
            | Self::Time(_)
            | Self::Int(_)
            | Self::F32
            | Self::F64
            | Self::Builtin(_)
            | Self::Curve
            | Self::Struct(_)
            | Self::Enum(_)
            | Self::Ref { .. }
            | Self::Broken => false,
        }
    }

    /// Whether a single value may be written with keys of its own, as in `(text: "x")` and `{"Heal": 5}`.
    pub fn has_keyed_form(&self) -> bool {
        match self {
            Self::Text | Self::Enum(_) => true,
            Self::Option(inner) => inner.has_keyed_form(),
            Self::Bool
            | Self::Time(_)
            | Self::Int(_)
            | Self::F32
            | Self::F64
            | Self::Str(_)
            | Self::Soft(_)
            | Self::Builtin(_)
            | Self::Curve
            | Self::List(_)
            | Self::Map(..)
            | Self::Struct(_)
            | Self::Ref { .. }
            | Self::Broken => false,
        }
    }

    /// Looks through an option.
    pub fn inside(&self) -> Inside<'_> {
        match self {
            Self::Option(inner) => inner.inside(),
            Self::List(item) => Inside::Items(item),
            Self::Builtin(builtin) => Inside::Floats(*builtin),
            Self::Struct(id) => Inside::Fields(*id),
            Self::Curve => Inside::CurveKeys,
            Self::Bool
            | Self::Int(_)
            | Self::F32
            | Self::F64
            | Self::Str(_)
            | Self::Soft(_)
            | Self::Text
            | Self::Time(_)
            | Self::Map(..)
            | Self::Enum(_)
            | Self::Ref { .. }
            | Self::Broken => Inside::Nothing,
        }
    }

    /// `None` where the type alone does not say.
    pub fn json_kind(&self) -> Option<JsonKind> {
        match self {
            Self::Bool => Some(JsonKind::Bool),
            Self::Int(_) => Some(JsonKind::Integer),
            Self::F32 | Self::F64 => Some(JsonKind::Number),
            Self::Str(_) | Self::Soft(_) | Self::Text | Self::Time(_) | Self::Enum(_) => Some(JsonKind::String),
            Self::Builtin(Builtin::Color) => Some(JsonKind::ObjectOrString),
            Self::Builtin(_) | Self::Curve | Self::Map(..) | Self::Struct(_) => Some(JsonKind::Object),
            Self::Ref { .. } | Self::Option(_) | Self::List(_) | Self::Broken => None,
        }
    }

    pub fn is_map_key(&self, declarations: &Declarations) -> bool {
        match self {
            Self::Int(_) | Self::Ref { .. } => true,
            Self::Str(StrType::String | StrType::Name) => true,
            Self::Enum(id) => !declarations.enums[*id].has_fields,
            Self::Str(StrType::Asset | StrType::Tag)
            | Self::Soft(_)
            | Self::Bool
            | Self::Time(_)
            | Self::F32
            | Self::F64
            | Self::Text
            | Self::Builtin(_)
            | Self::Curve
            | Self::Option(_)
            | Self::List(_)
            | Self::Map(..)
            | Self::Struct(_)
            | Self::Broken => false,
        }
    }

    /// Whether an index that is not ordered can have it in its key.
    pub fn can_be_indexed(&self, declarations: &Declarations) -> bool {
        match self {
            Self::Bool | Self::Int(_) | Self::Time(_) | Self::Ref { .. } => true,
            Self::Str(StrType::String | StrType::Name | StrType::Tag) => true,
            Self::Enum(id) => !declarations.enums[*id].has_fields,
            Self::Str(StrType::Asset)
            | Self::Soft(_)
            | Self::F32
            | Self::F64
            | Self::Text
            | Self::Builtin(_)
            | Self::Curve
            | Self::Option(_)
            | Self::List(_)
            | Self::Map(..)
            | Self::Struct(_)
            | Self::Broken => false,
        }
    }

    /// Calls `visit` with this type and each one written inside it, and whether a list stands between.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Self, bool)) {
        self.walk_from(false, visit);
    }

    fn walk_from<'a>(&'a self, listed: bool, visit: &mut impl FnMut(&'a Self, bool)) {
        visit(self, listed);
        match self {
            Self::Option(inner) => inner.walk_from(listed, visit),
            Self::List(inner) => inner.walk_from(true, visit),
            Self::Map(key, value) => {
                key.walk_from(listed, visit);
                value.walk_from(listed, visit);
            }
            Self::Bool
            | Self::Time(_)
            | Self::Int(_)
            | Self::F32
            | Self::F64
            | Self::Str(_)
            | Self::Soft(_)
            | Self::Text
            | Self::Builtin(_)
            | Self::Curve
            | Self::Struct(_)
            | Self::Enum(_)
            | Self::Ref { .. }
            | Self::Broken => {}
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum StrType {
    String,
    Name,
    Asset,
    Tag,
}

impl StrType {
    pub fn name(self) -> &'static str {
        match self {
            Self::String => "String",
            Self::Name => "Name",
            Self::Asset => "Asset",
            Self::Tag => "Tag",
        }
    }

    /// Whether it takes the wrappers that Unreal writes around gameplay tags.
    pub fn reads_tags(self) -> bool {
        match self {
            Self::Tag | Self::Name => true,
            Self::String | Self::Asset => false,
        }
    }
}

/// The parts of a value that can each have a column of a sheet.
#[derive(Clone, Copy)]
pub enum Inside<'a> {
    Items(&'a Type),
    Floats(Builtin),
    Fields(StructId),
    CurveKeys,
    Nothing,
}

/// What JSON writes a value as.
#[derive(Clone, Copy)]
pub enum JsonKind {
    Bool,
    Integer,
    Number,
    String,
    Object,
    ObjectOrString,
}

/// The path of an engine object, with the C++ class that it must have.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SoftType {
    pub kind: SoftKind,
    pub class: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum SoftKind {
    /// An object of the class.
    Asset,
    /// A class derived from it.
    Class,
}

impl SoftKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Asset => "Asset",
            Self::Class => "Class",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum TimeType {
    /// Never negative.
    Duration,
    /// From the Unix epoch.
    DateTime,
}

impl TimeType {
    pub fn name(self) -> &'static str {
        match self {
            Self::Duration => "Duration",
            Self::DateTime => "DateTime",
        }
    }

    /// As the data would write it.
    pub fn text(self, millis: i64) -> String {
        match self {
            Self::Duration => time::duration_text(millis),
            Self::DateTime => time::date_time_text(millis),
        }
    }
}

/// A fixed group of `f32` parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Builtin {
    Vector,
    Vector2,
    Rotator,
    Color,
    Transform,
}

impl Builtin {
    pub const ALL: [Self; 5] = [Self::Vector, Self::Vector2, Self::Rotator, Self::Color, Self::Transform];

    pub fn name(self) -> &'static str {
        match self {
            Self::Vector => "Vector",
            Self::Vector2 => "Vector2",
            Self::Rotator => "Rotator",
            Self::Color => "Color",
            Self::Transform => "Transform",
        }
    }

    /// Its members, each a float or another built-in type.
    pub fn members(self) -> &'static [(&'static str, Type)] {
        match self {
            Self::Vector => &[("x", Type::F32), ("y", Type::F32), ("z", Type::F32)],
            Self::Vector2 => &[("x", Type::F32), ("y", Type::F32)],
            Self::Rotator => &[("pitch", Type::F32), ("yaw", Type::F32), ("roll", Type::F32)],
            Self::Color => &[("r", Type::F32), ("g", Type::F32), ("b", Type::F32), ("a", Type::F32)],
            Self::Transform => &[
                ("location", Type::Builtin(Self::Vector)),
                ("rotation", Type::Builtin(Self::Rotator)),
                ("scale", Type::Builtin(Self::Vector)),
            ],
        }
    }

    /// The names of its floats, in the order that they are stored.
    pub fn parts(self) -> &'static [&'static str] {
        match self {
            Self::Vector => &["x", "y", "z"],
            Self::Vector2 => &["x", "y"],
            Self::Rotator => &["pitch", "yaw", "roll"],
            Self::Color => &["r", "g", "b", "a"],
            Self::Transform => &[
                "location.x",
                "location.y",
                "location.z",
                "rotation.pitch",
                "rotation.yaw",
                "rotation.roll",
                "scale.x",
                "scale.y",
                "scale.z",
            ],
        }
    }
}
