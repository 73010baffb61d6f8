//! Random Rust values of every serde shape, written by `ron` in its various styles, come back from `rebase import`.

mod compare;
mod names;
mod random;
mod value;

use fastrand::Rng;
use ron::extensions::Extensions;
use ron::ser::PrettyConfig;

use crate::sandbox;
use random::Type;
use value::{Body, Name, Value};

const COLUMNS: [Name; 3] = ["first", "second", "third"];
const ROWS: [&str; 5] = ["imp", "orc", "elf", "rat", "bat"];

fn write(value: &Value, rng: &mut Rng) -> String {
    if rng.usize(..6) == 0 {
        return ron::to_string(value).unwrap();
    }
    let style = PrettyConfig::new()
        .extensions(Extensions::from_bits_truncate(if rng.bool() { rng.usize(..) } else { 0 }))
        .depth_limit(rng.usize(1..5))
        .struct_names(rng.bool())
        .separate_tuple_members(rng.bool())
        .enumerate_arrays(rng.bool())
        .escape_strings(rng.bool())
        .number_suffixes(rng.bool())
        .compact_ranges(rng.bool());
    ron::ser::to_string_pretty(value, style).unwrap()
}

/// What went wrong, if anything.
fn round_trip(seed: u64) -> Option<String> {
    let rng = &mut Rng::with_seed(seed);
    let types = COLUMNS.map(|column| (column, Type::random(rng, 1 + seed as usize % 3)));
    let mut row =
        || Value::Struct("Mob", Body::Fields(types.iter().map(|(column, ty)| (*column, ty.value(rng))).collect()));
    let mut rows = Value::Map(ROWS.map(|name| (Value::Str(name.into()), row())).into());
    let text = write(&rows, rng);
    names::forget_constant_variants(&mut rows);
    let Value::Map(rows) = rows else { unreachable!() };

    let sandbox = sandbox();
    sandbox.write("data/mobs.ron", &text);
    let import = sandbox.rebase("import data");
    if import.code != Some(0) {
        return Some(format!("seed {seed}: {}\n{text}", import.err));
    }
    assert_eq!(sandbox.read("data/mobs.ron"), text);
    let output = compare::parse_in_order(&sandbox.json());
    let read = output.as_object().unwrap().values().next().unwrap().as_array().unwrap();
    assert_eq!(read.len(), ROWS.len(), "seed {seed}: {text}");
    for ((name, (_, row)), json) in ROWS.iter().zip(&rows).zip(read) {
        let Value::Struct(_, Body::Fields(row)) = row else { unreachable!() };
        assert_eq!(compare::member(json, "name").unwrap(), name);
        for (column, value) in row {
            let json = compare::member(json, column);
            if !json.is_some_and(|json| compare::holds(json, value)) {
                let (json, schema) =
                    (json.map(ToString::to_string).unwrap_or_default(), sandbox.read("data/mobs.table.ron"));
                return Some(format!("seed {seed}: {name}.{column} is {json}, not {value:?}\n{text}\n{schema}"));
            }
        }
    }
    None
}

#[test]
fn what_ron_writes_is_imported_unchanged() {
    let failures: Vec<String> = crate::seeds(0..80).filter_map(round_trip).collect();
    assert!(failures.is_empty(), "{} seeds failed:\n{}", failures.len(), failures.join("\n\n"));
}

#[test]
fn the_comparison_notices_a_changed_value() {
    let some = |value| Value::Option(Some(Box::new(value)));
    for (json, value) in [
        ("\"12\"", Value::I32(12)),
        ("12", Value::Str("12".into())),
        ("0.33333334", Value::F64(1.0 / 3.0)),
        ("null", some(Value::Option(None))),
        (r#"{"b": 2, "a": 1}"#, Value::Tuple(vec![Value::I32(1), Value::I32(2)])),
        (r#"{"Ice": {"value": 1}}"#, Value::Variant("Fire", Body::Newtype(Box::new(Value::I32(1))))),
        ("{}", Value::Map(vec![(Value::I32(1), Value::Unit)])),
    ] {
        assert!(!compare::holds(&compare::parse_in_order(json), &value), "{json}");
    }
}
