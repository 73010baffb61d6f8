//! Where the row of a `single` table comes from.

use rebase_tests::Sandbox;

use crate::data;
use crate::trees::rows;

fn settings(keys: &str) -> Sandbox {
    let fields = r#"[(name: "Lives", ty: "Int"), (name: "Hard", ty: "Bool", default: false)]"#;
    data(&format!(r#"(type_name: "Rules", single: true, fields: {fields}, {keys})"#))
}

#[test]
fn the_row_is_named_after_the_table_wherever_it_is_written() {
    assert_eq!(rows(&settings("values: (Lives: 3)")), ["Rules,Lives:3,Hard:false"]);
    for (name, text, keys) in [
        ("s.ron", "Config(lives: 3)", ""),
        ("s.json", r#"{"lives": 3}"#, ""),
        ("s.json", r#"[{"Name": "Default", "lives": 3}]"#, ""),
        ("s.json", r#"{"video": {}, "game": {"lives": 3}}"#, r#"at: "game""#),
        ("s.csv", "Lives,Hard\n3,\n", ""),
        ("s.csv", "Lives,3\nHard,no\n", "transpose: true"),
    ] {
        let sandbox = settings(&format!("sources: [(path: {name:?}, {keys})]"));
        assert_eq!(rows(sandbox.write(&format!("data/{name}"), text)), ["Rules,Lives:3,Hard:false"], "{text}");
    }
}

#[test]
fn no_row_and_several_are_errors() {
    for (keys, message) in [
        ("", "has no row"),
        (r#"sources: ["../none.csv"]"#, "has no row"),
        (r#"sources: ["../two.csv"]"#, "a second row"),
        (r#"sources: ["../two.json"]"#, "a second row"),
        (r#"values: (Lives: 1), sources: ["../one.ron"]"#, "a second row"),
        (r#"sources: ["../gone.ron"]"#, "cannot read"),
        (r#"records: {"a": (Lives: 1)}"#, "write `values"),
        (r#"sources: [(path: "../one.ron", named_by: File)]"#, "named after the table"),
    ] {
        let sandbox = settings(keys);
        sandbox.write("none.csv", "Lives\n").write("two.csv", "Lives\n1\n2\n").write("one.ron", "(lives: 1)");
        sandbox.write("two.json", r#"[{"lives": 1}, {"lives": 2}]"#).check().fails_once(&[message]);
    }
    settings("values: (Lives: 1)").edit("data/t.ron", "true", "false").check().fails_once(&["`single: true`"]);
}
