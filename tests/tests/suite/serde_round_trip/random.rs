//! Random Rust types, and random values of them.

use fastrand::Rng;

use super::value::{Body, Name, Value};

const STRUCTS: &[Name] = &["Stats", "Hp", "Timer", "Wrapper", "Marker", "Srgba"];
const VARIANTS: &[Name] = &["Fire", "Ice", "Heal", "Spawn", "Idle", "Chase", "two-words"];
const FIELDS: &[Name] = &["hp", "name", "type", "value", "speed", "max_count", "tags", "x", "kebab-key"];
const STRINGS: &[&str] =
    &["", "axe", "Iron Axe", "None", "12", "1.5", "true", "(1,2)", "a\"b\\c", "火\n", " a ", "a,b"];

pub enum Type {
    /// Makes a value that holds no other of a random type.
    Leaf(fn(&mut Rng) -> Value),
    Option(Box<Type>),
    Seq(Box<Type>),
    Tuple(Vec<Type>),
    Array(Box<Type>, usize),
    Map(Box<Type>, Box<Type>),
    Struct(Name, Body<Type>),
    Enum(Vec<(Name, Body<Type>)>),
}

/// Those that a map may have as keys come first.
const LEAVES: &[fn(&mut Rng) -> Value] = &[
    |rng| Value::Bool(rng.bool()),
    |rng| Value::U8(rng.u8(..)),
    |rng| Value::I32(rng.i32(-500..500)),
    |rng| Value::I64(rng.i64(..)),
    |rng| Value::U64(rng.u64(..)),
    |rng| Value::Char(pick(rng, &['a', 'Z', '7', '\'', '"', '(', 'é', '\n'])),
    |rng| Value::Str(pick(rng, STRINGS).to_owned()),
    |rng| Value::F32(pick(rng, &[0.0, 1.0, -2.5, 0.1, 1.0 / 3.0, 1e-7, 3e20, f32::INFINITY])),
    |rng| Value::F64(if rng.bool() { rng.f64() * 1e3 } else { pick(rng, &[2.0, 0.1, -1e100, 16_777_217.0]) }),
    // Unescaped, a carriage return is a line end like any other.
    |rng| Value::Bytes((0..rng.usize(..4)).map(|_| rng.u8(..)).filter(|byte| *byte != b'\r').collect()),
    |_| Value::Unit,
    |rng| range(rng, "Range"),
    |rng| range(rng, "RangeInclusive"),
    condition,
];
const KEY_LEAVES: usize = 7;

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

fn range(rng: &mut Rng, name: Name) -> Value {
    Value::Struct(name, Body::Fields(["start", "end"].map(|bound| (bound, Value::I32(rng.i32(-9..9)))).into()))
}

/// `enum Condition { Always, Not(Box<Condition>), Any(Vec<Condition>) }`, which ends early enough for the limit on nesting.
fn condition(rng: &mut Rng) -> Value {
    let mut value = Value::Variant("Always", Body::Unit);
    for _ in 0..rng.usize(..3) {
        value = match rng.bool() {
            true => Value::Variant("Not", Body::Newtype(Box::new(value))),
            false => Value::Variant("Any", Body::Newtype(Box::new(Value::Seq(vec![value; rng.usize(1..3)])))),
        };
    }
    value
}

fn names(rng: &mut Rng, all: &[Name], most: usize) -> Vec<Name> {
    let count = rng.usize(1..=most);
    let mut names = all.to_vec();
    rng.shuffle(&mut names);
    names.truncate(count);
    names
}

impl Type {
    pub fn random(rng: &mut Rng, depth: usize) -> Self {
        let Some(depth) = depth.checked_sub(1) else { return Self::Leaf(pick(rng, LEAVES)) };
        let inner = |rng: &mut Rng| Box::new(Self::random(rng, depth));
        match rng.usize(..12) {
            0 | 1 => Self::Option(inner(rng)),
            2 => Self::Seq(inner(rng)),
            3 => Self::Tuple(Self::several(rng, depth)),
            4 => Self::Array(inner(rng), rng.usize(2..5)),
            5 => Self::Map(Box::new(Self::key(rng)), inner(rng)),
            6 | 7 => Self::Struct(pick(rng, STRUCTS), Self::body(rng, depth)),
            8 | 9 => {
                Self::Enum(names(rng, VARIANTS, 4).into_iter().map(|name| (name, Self::body(rng, depth))).collect())
            }
            _ => Self::random(rng, 0),
        }
    }

    fn several(rng: &mut Rng, depth: usize) -> Vec<Self> {
        (0..rng.usize(2..4)).map(|_| Self::random(rng, depth)).collect()
    }

    fn body(rng: &mut Rng, depth: usize) -> Body<Self> {
        match rng.usize(..4) {
            0 => Body::Unit,
            1 => Body::Newtype(Box::new(Self::random(rng, depth))),
            2 => Body::Tuple(Self::several(rng, depth)),
            _ => Body::Fields(names(rng, FIELDS, 3).into_iter().map(|name| (name, Self::random(rng, depth))).collect()),
        }
    }

    fn key(rng: &mut Rng) -> Self {
        let leaf = |rng: &mut Rng| Self::Leaf(pick(rng, &LEAVES[..KEY_LEAVES]));
        match rng.usize(..6) {
            0 => Self::Enum(VARIANTS.iter().map(|name| (*name, Body::Unit)).collect()),
            1 => Self::Enum(vec![("Ally", Body::Unit), ("Enemy", Body::Newtype(Box::new(leaf(rng))))]),
            2 => Self::Tuple(vec![leaf(rng), leaf(rng)]),
            _ => leaf(rng),
        }
    }

    pub fn value(&self, rng: &mut Rng) -> Value {
        match self {
            Self::Leaf(make) => make(rng),
            Self::Option(inner) => Value::Option((rng.usize(..3) > 0).then(|| Box::new(inner.value(rng)))),
            Self::Seq(item) => Value::Seq((0..rng.usize(..4)).map(|_| item.value(rng)).collect()),
            Self::Tuple(items) => Value::Tuple(items.iter().map(|item| item.value(rng)).collect()),
            Self::Array(item, len) => Value::Tuple((0..*len).map(|_| item.value(rng)).collect()),
            Self::Map(key, value) => {
                let mut entries: Vec<(Value, Value)> = Vec::new();
                for _ in 0..rng.usize(..4) {
                    let key = key.value(rng);
                    if entries.iter().all(|(other, _)| *other != key) {
                        entries.push((key, value.value(rng)));
                    }
                }
                Value::Map(entries)
            }
            Self::Struct(name, body) => Value::Struct(name, body.map(|ty| ty.value(rng))),
            Self::Enum(variants) => {
                let (name, body) = &variants[rng.usize(..variants.len())];
                Value::Variant(name, body.map(|ty| ty.value(rng)))
            }
        }
    }
}
