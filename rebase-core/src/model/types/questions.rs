//! What each type holds and allows.
//!
//! No match here has a catch-all arm, so the compiler asks each question of a new type.

use super::{Builtin, StrType, Type};
use crate::model::{Declarations, Item, StructId};

impl Type {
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
