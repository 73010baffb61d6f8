//! The types of CEL, and which of them each field has.

use crate::diagnostic::quoted;
use crate::model::{EnumId, Field, IntType, Item, Model, TimeType, Type};

pub const ROW_NAME: &str = "Name";
pub const VARIANT_NAME: &str = "kind";
/// The row or value that a rule is about.
pub const SELF: &str = "self";

/// An option has the type of what it holds.
#[derive(Clone, PartialEq)]
pub enum Ty {
    /// Known only when the rule runs.
    Any,
    Null,
    Bool,
    Int,
    Uint,
    Double,
    String,
    /// A string that names a variant.
    VariantName(EnumId),
    Bytes,
    Duration,
    Timestamp,
    List(Box<Ty>),
    Map(Box<Ty>, Box<Ty>),
    /// A row, struct, variant with fields, or built-in type.
    Record(Type),
}

impl Ty {
    pub fn of(ty: &Type, model: &Model) -> Self {
        match ty {
            Type::Bool => Self::Bool,
            Type::Int(IntType::U64) => Self::Uint,
            Type::Int(_) => Self::Int,
            Type::F32 | Type::F64 => Self::Double,
            Type::Str(_) | Type::Soft(_) | Type::Text => Self::String,
            Type::Time(TimeType::Duration) => Self::Duration,
            Type::Time(TimeType::DateTime) => Self::Timestamp,
            Type::Curve => Self::Double.list().list(),
            Type::Option(inner) => Self::of(inner, model),
            Type::List(item) => Self::of(item, model).list(),
            Type::Map(key, value) => {
                let key = if matches!(**key, Type::Ref { .. }) { Self::String } else { Self::of(key, model) };
                Self::Map(key.into(), Self::of(value, model).into())
            }
            Type::Enum(id) if !model.enums[*id].has_fields => Self::VariantName(*id),
            Type::Ref { table, .. } => Self::Record(Type::Ref { table: *table, by: None }),
            Type::Enum(_) | Type::Struct(_) | Type::Builtin(_) => Self::Record(ty.clone()),
            Type::Broken => Self::Any,
        }
    }

    pub fn list(self) -> Self {
        Self::List(self.into())
    }

    pub fn is_number(&self) -> bool {
        matches!(self, Self::Int | Self::Uint | Self::Double)
    }

    /// With a variant's name as the string that it is.
    pub fn plain(&self) -> &Self {
        if let Self::VariantName(_) = self { &Self::String } else { self }
    }

    pub fn may_be(&self, other: &Self) -> bool {
        *self == Self::Any || self.plain() == other
    }

    /// Whether `==` can ever be true.
    pub fn may_equal(&self, other: &Self) -> bool {
        match (self.plain(), other.plain()) {
            (Self::Any | Self::Null, _) | (_, Self::Any | Self::Null) | (Self::Map(..), Self::Map(..)) => true,
            (Self::List(left), Self::List(right)) => left.may_equal(right),
            (left, right) => left == right || (left.is_number() && right.is_number()),
        }
    }

    /// The type of a value that is one or the other.
    pub fn or(self, other: Self) -> Self {
        match (self, other) {
            (Self::Null, ty) | (ty, Self::Null) => ty,
            (Self::List(left), Self::List(right)) => left.or(*right).list(),
            (left, right) if left == right => left,
            (left, right) if left.plain() == right.plain() => Self::String,
            _ => Self::Any,
        }
    }

    pub fn describe(&self, model: &Model) -> String {
        let text = match self {
            Self::Any => "a value",
            Self::Null => "`null`",
            Self::Bool => "a bool",
            Self::Int => "an int",
            Self::Uint => "a uint",
            Self::Double => "a double",
            Self::String | Self::VariantName(_) => "a string",
            Self::Bytes => "bytes",
            Self::Duration => "a duration",
            Self::Timestamp => "a timestamp",
            Self::List(_) => "a list",
            Self::Map(..) => "a map",
            Self::Record(ty @ Type::Ref { .. }) => return format!("a row of {}", record_name(ty, model)),
            Self::Record(ty) => return format!("a value of {}", record_name(ty, model)),
        };
        text.to_owned()
    }
}

pub fn declaration_of(record: &Type) -> Option<Item> {
    if let Type::Ref { table, .. } = record { Some(Item::Table(*table)) } else { record.item() }
}

pub fn record_name(record: &Type, model: &Model) -> String {
    quoted(&declaration_of(record).map_or_else(|| record.text(model), |item| model.named(item).name.clone()))
}

/// What can be read from a record. Several variants may each have a field of the same name.
pub fn members<'a>(record: &Type, model: &'a Model) -> Vec<(&'a str, Ty)> {
    let mut members = match record {
        Type::Ref { .. } => vec![(ROW_NAME, Ty::String)],
        Type::Enum(id) => vec![(VARIANT_NAME, Ty::VariantName(*id))],
        Type::Builtin(builtin) => builtin.members().iter().map(|(name, ty)| (*name, Ty::of(ty, model))).collect(),
        _ => Vec::new(),
    };
    members.extend(fields(record, model).map(|field| (field.name.as_str(), Ty::of(&field.ty, model))));
    members
}

pub fn fields<'a>(record: &Type, model: &'a Model) -> impl Iterator<Item = &'a Field> {
    declaration_of(record).into_iter().flat_map(|item| model.fields(item))
}
