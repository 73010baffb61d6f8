//! A diagnostic's range covers the whole value or cell that it is about.

use rebase_core::unstable::{Position, TextRange};
use rebase_core::{Report, Settings};
use rebase_tests::Sandbox;

use crate::{column, data, ty};

fn report(sandbox: &Sandbox) -> Report {
    rebase_core::load(sandbox.path("data"), &[], &Settings::default()).unwrap_err()
}

#[track_caller]
fn first_error(sandbox: &Sandbox) -> Option<TextRange> {
    report(sandbox).diagnostics().iter().find(|diagnostic| diagnostic.is_error()).unwrap().range()
}

#[track_caller]
fn covered(sandbox: &Sandbox, path: &str) -> String {
    let range = first_error(sandbox).unwrap();
    sandbox.read(path)[range.start.offset..range.end.offset].to_owned()
}

fn with_source(name: &str, text: &str) -> Sandbox {
    let fields = r#"[(name: "S", ty: "String"), (name: "V", ty: "Int")]"#;
    let sandbox = data(&format!(r#"(type_name: "T", fields: {fields}, sources: [{name:?}])"#));
    sandbox.write(&format!("data/{name}"), text);
    sandbox
}

#[test]
fn a_value_is_covered_to_its_last_bracket() {
    for value in [
        "true",
        r#""a \" ) b""#,
        "[1, [2, 3],\n 4]",
        r##"(a: ")", b: r#"]"#, c: ')')"##,
        "{\"k\": 1 /* } */, // }\n}",
        "Heal /* why */ (5, 6)",
    ] {
        assert_eq!(covered(&data(&column(&ty("Int"), &[value])), "data/t.ron"), value);
    }
}

#[test]
fn a_name_does_not_take_the_next_value_for_its_own() {
    assert_eq!(covered(&data(&column(&ty("List(Int)"), &["[Oops, (1, 2)]"])), "data/t.ron"), "Oops");
}

#[test]
fn both_ends_have_a_line_and_a_column_in_characters() {
    let text = column(&ty("Int"), &["/* é */ [1,\n\"ü\"]"]);
    let start = Position { offset: text.find("[1,").unwrap(), line: 2, column: 9 };
    let end = Position { offset: text.find("]}").unwrap() + 1, line: 3, column: 5 };
    assert_eq!(first_error(&data(&text)), Some(TextRange { start, end }));
    assert_eq!(first_error(&data(&text.replace('\n', "\r\n"))), Some(TextRange { start, end }));
}

#[test]
fn a_cell_is_covered_with_its_quotes_and_without_its_padding() {
    for cell in ["many", "\"one, \"\"two\"\"\nthree\""] {
        let plain = format!("Name,S,V\na,\"x\ny\",1\nb,\"é,\",{cell}\n");
        let padded = format!("Name, S, V\na, \"x\ny\", 1\nb, \"é,\", {cell} \n");
        for text in [plain, padded] {
            assert_eq!(covered(&with_source("t.csv", &text), "data/t.csv"), cell);
        }
    }
}

#[test]
fn a_json_value_is_covered_whole() {
    let sandbox = with_source("t.json", r#"[{"Name": "a", "S": "x", "V": {"b": ["}"]}}]"#);
    assert_eq!(covered(&sandbox, "data/t.json"), r#"{"b": ["}"]}"#);
}

#[test]
fn a_mistake_about_a_whole_file_has_no_range() {
    assert_eq!(first_error(&with_source("t.csv", "")), None);
}

#[test]
fn half_typed_text_has_its_ranges_within_it() {
    let text = column(&ty("Int"), &["Heal( /* é */ [r#\"ü\"#, '\\'', \"\\\\\"])"]);
    let sandbox = data("");
    for (cut, _) in text.char_indices() {
        let range = first_error(sandbox.write("data/t.ron", &text[..cut])).unwrap();
        assert!(text[..cut].get(range.start.offset..range.end.offset).is_some(), "{}", &text[..cut]);
    }
}
