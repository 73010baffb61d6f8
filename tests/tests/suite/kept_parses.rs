//! A run that uses the parses of earlier ones ends as a cold run does.

use rebase_core::unstable::{Parses, Request};
use rebase_core::{Settings, Target};
use rebase_tests::Sandbox;

use crate::sandbox;
use crate::workbooks::{parts, text, zip};

/// Runs with and without `parses`. Returns how many files were not parsed again, and the messages.
#[track_caller]
fn compare(sandbox: &Sandbox, parses: &Parses) -> (usize, String) {
    let (input, settings, before) = (sandbox.path("data"), Settings::default(), parses.reuses());
    let [warm, cold] = [Some(parses), None].map(|parses| {
        let outcome = Request { parses, ..Request::new(&input, &[Target::Pack, Target::Json], &settings) }.run();
        let files = if outcome.report().has_errors() { Vec::new() } else { outcome.dataset.generate() };
        (outcome.report().to_string(), files, outcome.dataset.inputs().to_vec())
    });
    assert_eq!(warm, cold);
    (parses.reuses() - before, warm.0)
}

fn table(name: &str, field: &str, source: &str) -> String {
    format!(r#"(type_name: "{name}", fields: [(name: "{field}", ty: "String", max_len: 9)], sources: [{source}])"#)
}

#[test]
fn each_kind_of_file_keeps_its_rows_its_warnings_and_its_places() {
    let (sandbox, parses) = (sandbox(), Parses::default());
    let (header, row) = (text("A1", "Name") + &text("B1", "V"), text("A2", "d") + &text("B2", "book"));
    let sheet = format!(r#"<sheetData><row r="1">{header}</row><row r="2">{row}</row></sheetData>"#);
    sandbox
        .write("data/t.ron", table("T", "V", r#""a.csv", "b.json", "../c.ron", "d.xlsx""#))
        .write("data/a.csv", b"Name,V\na,caf\xe9\n")
        .write("data/b.json", b"{\"b\": {\"V\": \"th\xe9 vert\"}}")
        .write("c.ron", r#"{"c": (V: "tree")}"#)
        .write("data/d.xlsx", zip(&parts(&[("T", &sheet)])));
    let (reused, warnings) = compare(&sandbox, &parses);
    assert_eq!((reused, warnings.matches("read as Windows-1252").count()), (0, 2), "{warnings}");
    assert_eq!(compare(&sandbox, &parses), (5, warnings.clone()));

    // Every other file's number moves.
    sandbox.write("data/first.ron", r#"(type_name: "First", fields: [], records: {"x": ()})"#);
    assert_eq!(compare(&sandbox, &parses), (5, warnings));
    sandbox.edit("data/t.ron", "max_len: 9", "max_len: 1");
    let (reused, errors) = compare(&sandbox, &parses);
    assert_eq!(reused, 5);
    for place in ["a.csv:2:3", "b.json:1:13", "c.ron:1:11", "B2"] {
        assert!(errors.contains(place), "{errors}");
    }

    sandbox.edit("data/t.ron", "max_len: 1", "max_len: 9").edit("c.ron", "tree", "bush");
    assert_eq!(compare(&sandbox, &parses).0, 4);
    sandbox.write("data/a.csv", "Name,V\na,\"open\n");
    let (_, errors) = compare(&sandbox, &parses);
    assert!(errors.contains("a.csv:2"), "{errors}");
    assert_eq!(compare(&sandbox, &parses), (5, errors));
}

#[test]
fn a_sheet_is_parsed_again_when_its_source_or_its_schema_would_read_it_otherwise() {
    let (sandbox, parses) = (sandbox(), Parses::default());
    sandbox.write("data/t.ron", table("T", "V", r#""a.csv""#)).write("data/a.csv", b"Name,W\nName,V\na,\xe9\n");
    compare(&sandbox, &parses);
    sandbox.write("data/t.ron", table("T", "W", r#""a.csv""#));
    assert_eq!(compare(&sandbox, &parses).0, 0, "the header is another line");
    sandbox.write("data/t.ron", table("T", "W", r#"(path: "a.csv", encoding: "windows-1251")"#));
    assert_eq!(compare(&sandbox, &parses).0, 0);
}

#[test]
fn a_file_that_has_left_the_data_is_forgotten() {
    let (sandbox, parses) = (sandbox(), Parses::default());
    sandbox.write("data/a.csv", "Name,V\na,x\n").write("data/b.csv", "Name,V\nb,y\n");
    for (sources, reused) in [(r#""a.csv", "b.csv""#, 0), (r#""a.csv""#, 1), (r#""a.csv", "b.csv""#, 1)] {
        sandbox.write("data/t.ron", table("T", "V", sources));
        assert_eq!(compare(&sandbox, &parses).0, reused);
        parses.forget_unused();
    }
}
