//! The types that a field can have.

use super::{EnumId, StructId, TableId};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Type {
    Bool,
    Int(IntType),
    F32,
    F64,
    Str(StrType),
    Text,
    Builtin(Builtin),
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
}

impl Type {
    pub fn without_option(&self) -> &Self {
        if let Self::Option(inner) = self { inner } else { self }
    }

    /// Whether `(a, b)` or `(a: 1, b: 2)` can be a value of this type.
    pub fn takes_brackets(&self) -> bool {
        matches!(self.without_option(), Self::Builtin(_) | Self::Struct(_) | Self::Map(..) | Self::List(_) | Self::Text)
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
            _ => {}
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum IntType {
    I8,
    I16,
    I32,
    I64,
    U8,
    U16,
    U32,
    U64,
}

impl IntType {
    pub const ALL: [Self; 8] = [Self::I8, Self::I16, Self::I32, Self::I64, Self::U8, Self::U16, Self::U32, Self::U64];

    pub fn name(self) -> &'static str {
        ["i8", "i16", "i32", "i64", "u8", "u16", "u32", "u64"][self as usize]
    }

    pub fn is_signed(self) -> bool {
        self < Self::U8
    }

    pub fn bytes(self) -> usize {
        1 << (self as usize % 4)
    }

    pub fn range(self) -> (i128, i128) {
        let bits = 8 * self.bytes();
        if self.is_signed() { (-(1 << (bits - 1)), (1 << (bits - 1)) - 1) } else { (0, (1 << bits) - 1) }
    }

    /// The narrowest unsigned type that holds `number`.
    pub fn holding(number: u32) -> Self {
        match number {
            0..=0xff => Self::U8,
            0x100..=0xffff => Self::U16,
            _ => Self::U32,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum StrType {
    String,
    Name,
    Asset,
}

impl StrType {
    pub fn name(self) -> &'static str {
        ["String", "Name", "Asset"][self as usize]
    }
}

/// A fixed group of `f32` parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Builtin {
    Vector,
    Vector2,
    Rotator,
    Color,
}

impl Builtin {
    pub const ALL: [Self; 4] = [Self::Vector, Self::Vector2, Self::Rotator, Self::Color];

    pub fn name(self) -> &'static str {
        ["Vector", "Vector2", "Rotator", "Color"][self as usize]
    }

    /// Its members, each a float or another built-in type.
    pub fn members(self) -> &'static [(&'static str, Type)] {
        match self {
            Self::Vector => &[("x", Type::F32), ("y", Type::F32), ("z", Type::F32)],
            Self::Vector2 => &[("x", Type::F32), ("y", Type::F32)],
            Self::Rotator => &[("pitch", Type::F32), ("yaw", Type::F32), ("roll", Type::F32)],
            Self::Color => &[("r", Type::F32), ("g", Type::F32), ("b", Type::F32), ("a", Type::F32)],
        }
    }

    /// The names of its floats, in the order that they are stored.
    pub fn parts(self) -> &'static [&'static str] {
        match self {
            Self::Vector => &["x", "y", "z"],
            Self::Vector2 => &["x", "y"],
            Self::Rotator => &["pitch", "yaw", "roll"],
            Self::Color => &["r", "g", "b", "a"],
        }
    }
}
