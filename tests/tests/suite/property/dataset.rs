//! The test's own picture of a dataset, which shares no code with the product's.

use std::collections::BTreeMap;

use super::words::Word;

#[derive(Clone, Debug, PartialEq)]
pub enum Ty {
    Bool,
    Int(&'static str),
    F32,
    F64,
    /// A type that holds a string, as a schema writes it.
    Str(&'static str),
    Parts(&'static str, &'static [&'static str]),
    Transform,
    Curve,
    /// Its values, like those of `DateTime`, are milliseconds.
    Duration,
    DateTime,
    Option(Box<Ty>),
    List(Box<Ty>),
    Map(Box<Ty>, Box<Ty>),
    Struct(usize),
    Enum(usize),
    /// Whether it is written as the row's `Code`.
    Ref(usize, bool),
}

const VECTOR: Ty = Ty::Parts("Vector", &["x", "y", "z"]);
const ROTATOR: Ty = Ty::Parts("Rotator", &["pitch", "yaw", "roll"]);
pub const COLOR: Ty = Ty::Parts("Color", &["r", "g", "b", "a"]);
pub const TRANSFORM: [(&str, Ty); 3] = [("location", VECTOR), ("rotation", ROTATOR), ("scale", VECTOR)];

/// Those that an index can have in its key, but a map cannot.
pub const NATIVE_KEYS: [Ty; 3] = [Ty::Str("Tag"), Ty::Duration, Ty::DateTime];

pub fn natives() -> [Ty; 7] {
    let [tag, asset, class] = ["Tag", "Asset(UTexture2D)", "Class(AActor)"].map(Ty::Str);
    [tag, asset, class, Ty::Transform, Ty::Curve, Ty::Duration, Ty::DateTime]
}

pub fn scalars() -> Vec<Ty> {
    let parts = [VECTOR, Ty::Parts("Vector2", &["x", "y"]), ROTATOR, COLOR];
    let ints = ["i8", "i16", "i32", "i64", "u8", "u16", "u32", "u64"].map(Ty::Int);
    [Ty::Bool, Ty::F32, Ty::F64]
        .into_iter()
        .chain(ints)
        .chain(["String", "FName", "Asset", "Text"].map(Ty::Str))
        .chain(parts)
        .chain(natives())
        .collect()
}

impl Ty {
    /// What is inside all its options and lists.
    pub fn leaf(&self) -> &Self {
        if let Self::Option(inner) | Self::List(inner) = self { inner.leaf() } else { self }
    }

    pub fn without_option(&self) -> &Self {
        if let Self::Option(inner) = self { inner } else { self }
    }
}

/// Floats compare as numbers, as keys do.
#[derive(Clone, Debug, PartialEq, PartialOrd)]
pub enum Val {
    None,
    Bool(bool),
    Int(i128),
    Float(f64),
    Str(String),
    /// A list, the parts of a vector, or the fields of a struct.
    Items(Vec<Val>),
    /// A map, or the keys of a curve.
    Map(Vec<(Val, Val)>),
    Variant(usize, Vec<Val>),
    Row(usize),
}

#[derive(Clone)]
pub struct Field {
    pub word: &'static Word,
    pub ty: Ty,
    pub default: Option<Val>,
}

#[derive(Clone)]
pub struct Declared {
    pub word: &'static Word,
    pub namespace: &'static str,
}

#[derive(Clone)]
pub struct Struct {
    pub name: Declared,
    pub fields: Vec<Field>,
}

#[derive(Clone)]
pub struct Variant {
    pub written: &'static str,
    pub ident: &'static str,
    pub number: u32,
    pub fields: Vec<Field>,
}

#[derive(Clone)]
pub struct Enum {
    pub name: Declared,
    pub variants: Vec<Variant>,
    pub inferred: bool,
}

impl Enum {
    pub fn has_fields(&self) -> bool {
        self.variants.iter().any(|variant| !variant.fields.is_empty())
    }
}

#[derive(Clone)]
pub struct Index {
    /// For each part, the positions of the fields on the way to it.
    pub keys: Vec<Vec<usize>>,
    pub unique: bool,
    pub ordered: bool,
}

#[derive(Clone)]
pub struct Table {
    pub name: Declared,
    pub ignore_case: bool,
    pub stable_ids: bool,
    pub constants: bool,
    /// The first is `Code`, which is unique.
    pub fields: Vec<Field>,
    pub indexes: Vec<Index>,
    pub row_names: Vec<String>,
    pub rows: Vec<Vec<Val>>,
    /// Each row's stable id, if the table has them.
    pub ids: Vec<usize>,
    /// By the row's position.
    pub renamed_from: BTreeMap<usize, String>,
}

#[derive(Clone, Default)]
pub struct Dataset {
    pub enums: Vec<Enum>,
    pub structs: Vec<Struct>,
    pub tables: Vec<Table>,
}
