//! What each field type is stored as, and what a target may wrap it in.

use std::cmp::Ordering;

use crate::model::{
    Builtin, Datum, Declarations, EnumId, IntType, Item, SoftKind, SoftType, StrType, StructId, TableId, TimeType, Type,
};

/// A field type as targets see it.
#[derive(Clone, Copy)]
pub struct Shape<'a> {
    declarations: &'a Declarations,
    ty: &'a Type,
}

/// How a value is held. A new field type picks one of these, and adds none.
#[derive(Clone, Copy, PartialEq)]
pub enum Storage<'a> {
    Bool,
    Integer(IntType),
    F32,
    F64,
    String,
    /// Never directly inside another.
    Optional(Shape<'a>),
    List(Shape<'a>),
    /// Keys and values, in key order.
    Map(Shape<'a>, Shape<'a>),
    /// A record that the product declares. `Shape::members` gives its members.
    Builtin(Builtin),
    Struct(StructId),
    /// An enum in which no variant has fields: only a number.
    PlainEnum(EnumId),
    /// An enum in which some variant has fields.
    Variant(EnumId),
    /// A row, by its position in that table.
    Row(TableId),
}

/// What a value means beyond its storage. A target with a type for that meaning wraps the value in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Native {
    /// A string that is an identifier.
    Name,
    /// A string that is the path of an engine asset.
    Asset,
    /// A string that players read, and that may be translated. Its values read as `View::Text`.
    Text,
    /// A string that is the path of an object of the class `Shape::engine_class`.
    SoftObject,
    /// A string that is the path of a class derived from `Shape::engine_class`.
    SoftClass,
    /// A string of names with dots between, or empty for no tag.
    Tag,
    /// A list of tags.
    Tags,
    /// A map from x to y, both finite `F32`s, with at least one key.
    Curve,
    /// An `I64` of milliseconds, from 0 to below 2^50.
    Duration,
    /// An `I64` of milliseconds from the Unix epoch, within the years 1 to 9999.
    DateTime,
}

impl<'a> Shape<'a> {
    pub(super) fn new(declarations: &'a Declarations, ty: &'a Type) -> Self {
        Self { declarations, ty }
    }

    fn inner(self, ty: &'a Type) -> Self {
        Self { ty, ..self }
    }

    pub fn storage(self) -> Storage<'a> {
        match self.ty {
            Type::Bool => Storage::Bool,
            Type::Int(int) => Storage::Integer(*int),
            Type::F32 => Storage::F32,
            Type::F64 => Storage::F64,
            Type::Time(_) => Storage::Integer(IntType::I64),
            Type::Str(_) | Type::Soft(_) | Type::Text => Storage::String,
            Type::Curve => Storage::Map(self.inner(&Type::F32), self.inner(&Type::F32)),
            Type::Builtin(builtin) => Storage::Builtin(*builtin),
            Type::Option(inner) => Storage::Optional(self.inner(inner)),
            Type::List(item) => Storage::List(self.inner(item)),
            Type::Map(key, value) => Storage::Map(self.inner(key), self.inner(value)),
            Type::Struct(id) => Storage::Struct(*id),
            Type::Enum(id) if self.declarations.enums[*id].has_fields => Storage::Variant(*id),
            Type::Enum(id) => Storage::PlainEnum(*id),
            Type::Ref { table, .. } => Storage::Row(*table),
            Type::Broken => unreachable!("no side's view has a broken field"),
        }
    }

    pub fn native(self) -> Option<Native> {
        match self.ty {
            Type::Str(StrType::Name) => Some(Native::Name),
            Type::Str(StrType::Asset) => Some(Native::Asset),
            Type::Text => Some(Native::Text),
            Type::Str(StrType::Tag) => Some(Native::Tag),
            Type::List(item) if **item == Type::Str(StrType::Tag) => Some(Native::Tags),
            Type::Soft(SoftType { kind: SoftKind::Asset, .. }) => Some(Native::SoftObject),
            Type::Soft(SoftType { kind: SoftKind::Class, .. }) => Some(Native::SoftClass),
            Type::Time(TimeType::Duration) => Some(Native::Duration),
            Type::Time(TimeType::DateTime) => Some(Native::DateTime),
            Type::Curve => Some(Native::Curve),
            Type::Str(StrType::String)
            | Type::Bool
            | Type::Int(_)
            | Type::F32
            | Type::F64
            | Type::Builtin(_)
            | Type::Option(_)
            | Type::List(_)
            | Type::Map(..)
            | Type::Struct(_)
            | Type::Enum(_)
            | Type::Ref { .. }
            | Type::Broken => None,
        }
    }

    /// The C++ name of the class that a `SoftObject` or `SoftClass` is of.
    pub fn engine_class(self) -> Option<&'a str> {
        if let Type::Soft(soft) = self.ty { Some(&soft.class) } else { None }
    }

    pub fn is_optional(self) -> bool {
        matches!(self.storage(), Storage::Optional(_))
    }

    pub fn without_option(self) -> Self {
        self.inner(self.ty.without_option())
    }

    /// The struct or enum that it is.
    pub fn item(self) -> Option<Item> {
        Item::of(self.ty)
    }

    /// The members of a built-in record. Nothing for any other shape.
    pub fn members(self) -> impl Iterator<Item = (&'static str, Shape<'a>)> + Clone {
        let members = if let Storage::Builtin(builtin) = self.storage() { builtin.members() } else { &[] };
        members.iter().map(move |(name, ty)| (*name, self.inner(ty)))
    }

    /// Calls `visit` with this shape and each one inside it, short of the fields of structs and enums.
    pub fn walk(self, visit: &mut impl FnMut(Self)) {
        visit(self);
        match self.storage() {
            Storage::Optional(inner) | Storage::List(inner) => inner.walk(visit),
            Storage::Map(key, value) => {
                key.walk(visit);
                value.walk(visit);
            }
            Storage::Builtin(_) => self.members().for_each(|(_, member)| member.walk(visit)),
            Storage::Bool
            | Storage::Integer(_)
            | Storage::F32
            | Storage::F64
            | Storage::String
            | Storage::Struct(_)
            | Storage::PlainEnum(_)
            | Storage::Variant(_)
            | Storage::Row(_) => {}
        }
    }
}

impl<'a> Datum<'a> {
    pub fn shape(self) -> Shape<'a> {
        Shape::new(self.declarations(), self.ty)
    }
}

impl PartialEq for Shape<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.ty == other.ty
    }
}

impl Eq for Shape<'_> {}

impl PartialOrd for Shape<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Shape<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.ty.cmp(other.ty)
    }
}
