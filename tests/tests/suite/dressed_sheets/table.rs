//! A random table, as values that no spelling has touched.

use fastrand::Rng;
use serde_json::json;

/// Each with its type.
const FIELDS: [(&str, &str); 9] = [
    ("Cost", "Int"),
    ("Speed", "Double"),
    ("Chance", "Double"),
    ("Rare", "Bool"),
    ("Note", "String"),
    ("Tags", "List(String)"),
    ("Weights", "List(Double)"),
    ("Pos", "Vector2"),
    ("Drops", "List(Struct(Loot))"),
];
pub const LONGEST_LIST: usize = 3;

#[derive(Clone)]
pub enum Value {
    Int(i64),
    /// In thousandths, since three decimals are what passes for a group of digits.
    Float(i64),
    /// A float that may be shown as a percentage.
    Share(i64),
    Bool(bool),
    Text(String),
    List(Vec<Value>),
    Record(Vec<(&'static str, Value)>),
}

pub struct Table {
    pub fields: Vec<(&'static str, &'static str)>,
    pub rows: Vec<(String, Vec<Value>)>,
}

impl Table {
    pub fn random(rng: &mut Rng, words: &[&str]) -> Self {
        let count = rng.usize(1..=5);
        let fields = rng.choose_multiple(FIELDS, count);
        let row = |rng: &mut Rng| fields.iter().map(|(name, _)| Value::random(name, rng, words)).collect();
        let rows = (0..rng.usize(1..=4)).map(|at| (format!("unit{at}"), row(rng))).collect();
        Self { fields, rows }
    }

    /// What `--out-json` must hold.
    pub fn json(&self) -> serde_json::Value {
        let row = |(name, values): &(String, Vec<Value>)| {
            let cells = self.fields.iter().zip(values).map(|((field, _), value)| (*field, value.json()));
            cells.chain([("name", json!(name))]).collect::<serde_json::Value>()
        };
        json!({ "T": self.rows.iter().map(row).collect::<Vec<_>>() })
    }
}

impl Value {
    fn random(field: &str, rng: &mut Rng, words: &[&str]) -> Self {
        let word = |rng: &mut Rng| words[rng.usize(..words.len())].to_owned();
        let number = |rng: &mut Rng| rng.i64(-99..2000) * rng.choice([1, 1, 10, 125, 1000]).unwrap();
        let list = |rng: &mut Rng, item: &dyn Fn(&mut Rng) -> Self| {
            Self::List((0..rng.usize(..=LONGEST_LIST)).map(|_| item(rng)).collect())
        };
        // Eighths are exact in a vector's `f32`.
        let part = |rng: &mut Rng| Self::Float(rng.i64(-80..800) * 125);
        match field {
            "Cost" => Self::Int(number(rng)),
            "Speed" => Self::Float(number(rng)),
            "Chance" => Self::Share(rng.i64(0..=1000)),
            "Rare" => Self::Bool(rng.bool()),
            "Note" => Self::Text([word(rng), word(rng)].join(rng.choice([" ", ", ", "; ", "\n", " \"x\" "]).unwrap())),
            "Tags" => list(rng, &|rng| Self::Text(word(rng))),
            "Weights" => list(rng, &|rng| Self::Float(number(rng))),
            "Pos" => Self::Record(vec![("x", part(rng)), ("y", part(rng))]),
            _ => {
                list(rng, &|rng| Self::Record(vec![("Item", Self::Text(word(rng))), ("Count", Self::Int(number(rng)))]))
            }
        }
    }

    fn json(&self) -> serde_json::Value {
        match self {
            Self::Int(number) => json!(number),
            Self::Float(thousandths) | Self::Share(thousandths) => json!(*thousandths as f64 / 1000.0),
            Self::Bool(flag) => json!(flag),
            Self::Text(text) => json!(text),
            Self::List(items) => items.iter().map(Self::json).collect(),
            Self::Record(members) => members.iter().map(|(name, value)| (*name, value.json())).collect(),
        }
    }
}
