//! Source paths that stand for many files.

use crate::cache::{cached, is_parsed};
use crate::trees::{HP, rows, table};

#[test]
fn each_file_is_a_row_in_sorted_order_and_no_schema_file_is() {
    let sandbox = table(HP, r#"path: "**/*.ron", named_by: File"#);
    sandbox.write("data/z.ron", "(hp: 3)").write("data/deep/er/b.RON", "Unit(hp: 2)").write("data/a.ron", "(hp: 1)");
    sandbox.write("data/enums.ron", r#"(enums: [(name: "E", variants: ["A"])])"#).write("data/.old/c.ron", "broken(");
    sandbox.write("data/more.ron", r#"(extends: "T", records: {"last": (Hp: 4)})"#);
    assert_eq!(rows(&sandbox), ["a,Hp:1", "b,Hp:2", "z,Hp:3", "last,Hp:4"]);
    let mut from_its_folder = sandbox.rebase_command("-i t.ron --out-json ../one.json");
    rebase_tests::Run::of(from_its_folder.current_dir(sandbox.path("data"))).clean();
    assert!(sandbox.read("one.json").contains("\"z\"") && !sandbox.read("one.json").contains("last"));
}

#[test]
fn a_star_stays_in_its_folder_and_a_file_without_at_has_no_rows() {
    let sandbox = table(HP, r#"path: "../mods/*/rows.json", at: "units""#);
    sandbox.write("mods/a/rows.json", r#"{"units": {"imp": {"hp": 1}}}"#).write("mods/b/rows.json", "{}");
    sandbox.write("mods/a/old/rows.json", "broken").write("mods/c/rows.json", r#"{"units": null}"#);
    assert_eq!(rows(&sandbox), ["imp,Hp:1"]);
    sandbox.edit("data/t.ron", "units", "unit").check().fails_once(&["nothing at `unit`"]);
}

#[test]
fn sheets_are_matched_and_a_literal_name_wins() {
    let sandbox = table(HP, r#"path: "Old [1]/Items [v2].csv""#);
    sandbox.write("data/Old [1]/Items v.csv", "Name,Hp\nv,1\n").write("data/Old [1]/Items 2.csv", "Name,Hp\ntwo,2\n");
    assert_eq!(rows(&sandbox), ["two,Hp:2", "v,Hp:1"]);
    assert_eq!(rows(sandbox.write("data/Old [1]/Items [v2].csv", "Name,Hp\nliteral,3\n")), ["literal,Hp:3"]);
    sandbox.write("data/Old [1]/~$Items.csv", "locked").edit("data/t.ron", "Items [v2]", "*");
    assert_eq!(rows(&sandbox).len(), 3);
}

#[test]
fn a_glob_that_is_malformed_or_matches_nothing_is_an_error() {
    for (path, message) in [("*.ron", "no file matches"), ("gone/*.csv", "no file matches"), ("a[.csv", "nor a glob")] {
        table(HP, &format!("path: {path:?}")).check().fails_once(&[message, "t.ron:1:"]);
    }
}

#[test]
fn the_cache_notices_a_new_match_and_nothing_else() {
    let sandbox = table(HP, r#"path: "../rows/**/[a-c].json", named_by: File"#);
    sandbox.write("rows/a.json", r#"{"hp": 1}"#);
    let sandbox = cached(sandbox);
    assert!(!is_parsed(sandbox.write("rows/notes.txt", "")));
    assert!(is_parsed(sandbox.write("rows/new/b.json", r#"{"hp": 2}"#)));
    assert!(is_parsed(sandbox.remove("rows/a.json")) && !is_parsed(&sandbox));
}
