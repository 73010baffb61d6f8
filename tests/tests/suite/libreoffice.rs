//! One sheet as LibreOffice saves it in four locales and four forms. `tests/libreoffice` says how the files were made.

use std::fs;

use rebase_tests::{Sandbox, workspace};
use serde_json::{Value, json};

use crate::sandbox;

/// Each column that has a reading: its heading, its type, and its values.
fn columns() -> [(&'static str, &'static str, Value); 9] {
    [
        ("Gold", "Int", json!([25000, 1250])),
        ("Weight", "Double", json!([1234.5, -0.25])),
        ("Ratio", "Double", json!([1.125, 2.375])),
        ("Chance", "Double", json!([0.25, 0.075])),
        ("Rare", "Bool", json!([true, false])),
        ("Code", "String", json!(["007", "1.50"])),
        ("Serial", "String", json!(["0042", "0007"])),
        ("Label", "String", json!(["épée меч 剣", "101,102"])),
        ("Sum", "Int", json!([435, 110])),
    ]
}

/// The name of each file, and a sandbox that has it in `data`.
fn saved_files() -> impl Iterator<Item = (String, Sandbox)> {
    let forms = |locale: &str| ["-comma.csv", "-semicolon.csv", ".xlsx", ".ods"].map(|form| format!("{locale}{form}"));
    ["de", "fr", "ru", "ja"].into_iter().flat_map(forms).map(|name| {
        let sandbox = sandbox();
        sandbox.write(&format!("data/{name}"), fs::read(workspace().join("tests/libreoffice").join(&name)).unwrap());
        (name, sandbox)
    })
}

/// A table of these fields, which ignores the other columns.
fn write_schema(sandbox: &Sandbox, file: &str, fields: &[(&str, &str)]) {
    let headings = columns().map(|(heading, ..)| heading).into_iter().chain(["Broken", "Day"]);
    let ignored: Vec<&str> = headings.filter(|heading| fields.iter().all(|(name, _)| name != heading)).collect();
    let fields: String = fields.iter().map(|(name, ty)| format!("(name: {name:?}, ty: {ty:?}), ")).collect();
    let source = format!("(path: {file:?}, ignore: {ignored:?})");
    sandbox.write("data/t.ron", format!("(type_name: \"T\", fields: [{fields}], sources: [{source}])"));
}

/// The values of one field of the only table.
fn values(json: &str, field: &str) -> Value {
    let tables: Value = serde_json::from_str(json).unwrap();
    let rows = tables.as_object().unwrap().values().next().unwrap().as_array().unwrap();
    rows.iter().map(|row| row[field].clone()).collect()
}

#[test]
fn every_form_and_locale_gives_the_same_rows() {
    for (file, sandbox) in saved_files() {
        write_schema(&sandbox, &file, &columns().map(|(heading, ty, _)| (heading, ty)));
        sandbox.check().clean();
        let json = sandbox.json();
        for (heading, _, expected) in columns() {
            assert_eq!(values(&json, heading), expected, "{file}");
        }
    }
}

#[test]
fn an_error_or_a_date_never_passes_in_silence() {
    for (file, sandbox) in saved_files() {
        write_schema(&sandbox, &file, &[("Broken", "String")]);
        sandbox.check().says(&["#DIV/0!", "#N/A"]);
        write_schema(&sandbox, &file, &[("Day", "Double")]);
        sandbox.check().fails(&["column `Day`"]);
    }
}

#[test]
fn import_gives_the_same_rows_from_every_form_and_locale() {
    for (file, sandbox) in saved_files() {
        sandbox.rebase(&format!("import data/{file}")).says(&["#DIV/0!"]);
        sandbox.rebase(&format!("import data/{file} --force --ignore Broken --ignore Day")).ok();
        let json = sandbox.json();
        for (heading, _, expected) in columns() {
            assert_eq!(values(&json, heading), expected, "{file}");
        }
    }
}

#[test]
fn import_takes_the_decimal_comma_that_most_numbers_have() {
    let sandbox = sandbox();
    sandbox.write("data/t.csv", "Name,Gold,Weight,Build\na,25.000,\"0,5\",2.5\nb,\"1.250,5\",\"1,5\",3\n");
    assert!(sandbox.rebase("import data/t.csv").ok().out.contains("took the comma"));
    assert_eq!(values(&sandbox.json(), "Gold"), json!([25000.0, 1250.5]));
}
