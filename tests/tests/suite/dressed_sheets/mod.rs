//! Random tables, dressed in designers' habits and locales. `REBASE_SEEDS=1000..5000` tries others.

mod dress;
mod locale;
mod table;

use dress::Dress;
use table::Table;

use crate::{data, seeds};

/// Asserts the table's values, unless there is a message. Then the error shows the whole case.
fn loads_silently(table: &Table, dress: &Dress, has_keys: bool, seed: u64) -> Result<(), String> {
    let (schema, sheet) = (dress.schema(table, has_keys), dress.sheet(table));
    let sandbox = data(&schema);
    let run = sandbox.write("data/t.csv", dress.encode(&sheet)).rebase("-q -i data --out-json out.json");
    let case = format!("seed {seed}\n{schema}\n{sheet}\n{}", run.err);
    if !run.err.is_empty() {
        assert!(matches!(run.code, Some(0 | 1)) && run.err.contains("t.csv"), "{case}");
        return Err(case);
    }
    let values: serde_json::Value = serde_json::from_str(&sandbox.read("out.json")).unwrap();
    assert_eq!(values, table.json(), "{case}");
    Ok(())
}

fn cases() -> impl Iterator<Item = (Table, Dress, u64)> {
    seeds(0..150).map(|seed| {
        let mut rng = fastrand::Rng::with_seed(seed);
        let dress = Dress::random(&mut rng);
        (Table::random(&mut rng, &dress.locale.words), dress, seed)
    })
}

#[test]
fn a_clean_sheet_gives_its_values_and_no_message() {
    for (table, _, seed) in cases() {
        loads_silently(&table, &Dress::clean(), false, seed).unwrap_or_else(|case| panic!("{case}"));
    }
}

#[test]
fn a_dressed_sheet_gives_the_clean_values_or_a_message() {
    let outcomes: Vec<bool> =
        cases().map(|(table, dress, seed)| loads_silently(&table, &dress, false, seed).is_ok()).collect();
    // Refusing everything would pass otherwise.
    assert!(outcomes.iter().filter(|is_silent| **is_silent).count() >= outcomes.len() / 6);
}

#[test]
fn with_its_keys_a_dressed_sheet_gives_the_clean_values_and_no_message() {
    for (table, dress, seed) in cases() {
        loads_silently(&table, &dress, true, seed).unwrap_or_else(|case| panic!("{case}"));
    }
}
