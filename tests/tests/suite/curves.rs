//! Curves, in one value and as the rows of a CurveTable.

use rebase_tests::Sandbox;

use crate::written::Written::{Csv, Json, Ron};
use crate::{data, resolved, ty};

const RISING: &str = "[[1.0, 5.0], [10.0, 16.5]]";

#[test]
fn a_curve_is_sorted_by_key() {
    Ron.reads_anywhere("Curve", "{10: 16.5, 1: 5}", RISING);
    Csv.reads(&ty("Curve"), &[("{1: 5, 10: 16.5}", RISING)]);
    Csv.reads_anywhere("Curve", "((1,5),(10,16.5))", RISING);
    Json.reads_anywhere("Curve", r#"{"10": 16.5, "1": 5}"#, RISING);
    Json.reads_anywhere("Curve", RISING, RISING);
    Csv.reads(r#"ty: "Curve", default: {-0.5: 1}"#, &[("", "[[-0.5, 1.0]]")]);
    Ron.refuses(
        &ty("Curve"),
        &[
            ("{}", "at least one key"),
            ("{1: 5, 1.0: 6}", "the key 1 twice"),
            ("{1: inf}", "finite"),
            (r#"{"a": 1}"#, "expected a number"),
            ("[1, 5]", "expected a curve"),
        ],
    );
}

fn curve_table(fields: &str, file: &str, text: &str) -> Sandbox {
    let sandbox = data(&format!(r#"(type_name: "T", fields: [{fields}], sources: ["{file}"])"#));
    sandbox.write(&format!("data/{file}"), text);
    sandbox
}

const CURVE: &str = r#"(name: "V", ty: "Curve")"#;

#[test]
fn numeric_headings_are_the_keys_of_the_only_curve() {
    let expected =
        ["[[-1.0, 5.0], [1.5, 7.0], [15.0, 10.5]]", "[[-1.0, -1.0], [1.5, 1.5], [15.0, 15.0]]", "[[15.0, 2.0]]"];
    let object = r#"{"a": {"-1": 5, "1.5": 7, "15": 10.5}, "b": {"-1": -1, "1.5": 1.5, "15": 15}, "c": {"15": 2}}"#;
    let array = r#"[{"Name": "a", "15": 10.5, "-1": 5, "1.5": 7}, {"Name": "b", "-1": -1, "1.5": 1.5, "15": 15},
        {"Name": "c", "15": 2, "1.5": null}]"#;
    for (file, text) in [
        ("t.csv", "---,-1,1.5,15\na,5,7,10.5\nb,-1,1.5,15\nc,,,2\n"),
        ("t.csv", "Power\nName;-1;1,5;15\na;5;7;10,5\nb;-1;1,5;15\nc;;;2\n"),
        ("t.csv", "Name,V[-1],V.1.5,V15\na,5,7,10.5\nb,-1,1.5,15\nc,,,2\n"),
        ("t.json", array),
        ("t.json", object),
    ] {
        let sandbox = curve_table(CURVE, file, text);
        sandbox.check().clean();
        assert_eq!(resolved(&sandbox), expected, "{text}");
    }
}

#[test]
fn a_curve_tables_mistakes_are_located() {
    curve_table(CURVE, "t.csv", "---,1,2\na,5,x\n").check().fails_once(&["t.csv:2:5", "expected a number"]);
    curve_table(CURVE, "t.csv", "---,1,1.0\na,5,6\n").check().fails_once(&["t.csv:1:7", "two columns"]);
    curve_table(CURVE, "t.csv", "---,1,2\na,,\n").check().fails_once(&["t.csv:2:", "is empty"]);
    let two = format!(r#"{CURVE}, (name: "W", ty: "Curve")"#);
    curve_table(&two, "t.csv", "---,V,W,3\na,{1:1},{1:1},5\n").check().fails_once(&["no field for the column `3`"]);
}
