//! The test's own picture of a dataset, which shares no code with the product's.

use super::words::Word;

#[derive(Clone, Debug, PartialEq)]
pub enum Ty {
    Bool,
    Int(&'static str),
    F32,
    F64,
    /// `String`, `FName`, `Asset` or `Text`.
    Str(&'static str),
    Parts(&'static str, &'static [&'static str]),
    Option(Box<Ty>),
    List(Box<Ty>),
    Map(Box<Ty>, Box<Ty>),
    Struct(usize),
    Enum(usize),
    /// Whether it is written as the row's `Code`.
    Ref(usize, bool),
}

pub fn scalars() -> Vec<Ty> {
    let parts = [
        Ty::Parts("Vector", &["x", "y", "z"]),
        Ty::Parts("Vector2", &["x", "y"]),
        Ty::Parts("Rotator", &["pitch", "yaw", "roll"]),
        Ty::Parts("Color", &["r", "g", "b", "a"]),
    ];
    let ints = ["i8", "i16", "i32", "i64", "u8", "u16", "u32", "u64"].map(Ty::Int);
    [Ty::Bool, Ty::F32, Ty::F64]
        .into_iter()
        .chain(ints)
        .chain(["String", "FName", "Asset", "Text"].map(Ty::Str))
        .chain(parts)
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
    Map(Vec<(Val, Val)>),
    Variant(usize, Vec<Val>),
    Row(usize),
}

pub struct Field {
    pub word: &'static Word,
    pub ty: Ty,
    pub default: Option<Val>,
}

pub struct Declared {
    pub word: &'static Word,
    pub namespace: &'static str,
}

pub struct Struct {
    pub name: Declared,
    pub fields: Vec<Field>,
}

pub struct Variant {
    pub written: &'static str,
    pub ident: &'static str,
    pub number: u32,
    pub fields: Vec<Field>,
}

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

pub struct Index {
    /// For each part, the positions of the fields on the way to it.
    pub keys: Vec<Vec<usize>>,
    pub unique: bool,
    pub ordered: bool,
}

pub struct Table {
    pub name: Declared,
    pub ignore_case: bool,
    pub stable_ids: bool,
    /// The first is `Code`, which is unique.
    pub fields: Vec<Field>,
    pub indexes: Vec<Index>,
    pub row_names: Vec<String>,
    pub rows: Vec<Vec<Val>>,
}

#[derive(Default)]
pub struct Dataset {
    pub enums: Vec<Enum>,
    pub structs: Vec<Struct>,
    pub tables: Vec<Table>,
}

impl Dataset {
    /// Dense for some datasets, and sparse for others.
    pub fn stable_id(&self, row: usize) -> usize {
        1 + row * if self.tables[0].ignore_case == self.tables[1].ignore_case { 100_003 } else { 2 }
    }
}
