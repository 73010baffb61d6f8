//! How mistakes are found and shown.

use crate::{column, data, sandbox, ty};

#[test]
fn a_typo_is_shown_at_its_place_with_a_suggestion() {
    let sandbox = data(
        "(type_name: \"Tower\", fields: [(name: \"Range\", ty: \"Float\")], records: [\n    (name: \"é\", values: {\"Rnage\": 12.5}),\n])",
    );
    let expected = "\
error: `Tower` has no field `Rnage`
 --> data/t.ron:2:26
  |
2 |     (name: \"é\", values: {\"Rnage\": 12.5}),
  |                          ^^^^^^^ did you mean `Range`?

";
    assert_eq!(sandbox.check().fails(&[]).err, expected);
    let short = sandbox.rebase("-i data --dry-run --message-format short").fails(&[]).err;
    assert_eq!(short, "data/t.ron:2:26: error: `Tower` has no field `Rnage`; did you mean `Range`?\n");
    let json: serde_json::Value =
        serde_json::from_str(&sandbox.rebase("-i data --dry-run --message-format json").fails(&[]).err).unwrap();
    assert_eq!(
        (&json["severity"], &json["file"], &json["line"], &json["column"]),
        (&"error".into(), &"data/t.ron".into(), &2.into(), &26.into())
    );
    assert!(sandbox.rebase("-i data --dry-run --color always").err.contains("\x1b["));
}

#[test]
fn an_unknown_key_is_an_error_anywhere() {
    let good = r#"(type_name: "T", namespace: "N", fields: [(name: "Level", ty: "Int", doc: "d")], records: [(name: "a", values: (Level: 1))])"#;
    for (right, wrong) in [
        ("records", "recrods"),
        ("namespace", "namespce"),
        ("type_name", "typename"),
        ("doc", "docs"),
        ("values", "value"),
        ("fields", "Fields"),
    ] {
        data(&good.replace(right, wrong)).check().fails_once(&[
            &format!("no key `{wrong}`"),
            &format!("did you mean `{right}`?"),
            "t.ron:1:",
        ]);
    }
    data(&good.replace("Level: 1", "Level: 1, Levle: 2"))
        .check()
        .fails_once(&["no field `Levle`", "did you mean `Level`?"]);
    data(&good.replace("\"Int\"", "\"Flaot\"")).check().fails_once(&["unknown type `Flaot`", "did you mean `Float`?"]);
    data(&good.replace("Level: 1", "")).check().fails_once(&["the row `a` is missing a value for `Level`"]);
    data(&good.replace("\"N\"", "\"N::\"")).check().fails_once(&["not a namespace"]);
}

#[test]
fn a_duplicate_is_reported_at_the_later_place_and_shows_the_first() {
    for (ron, message) in [
        ("(type_name: \"T\", fields: [], records: [\n(name: \"a\"),\n(name: \"a\")])", "the row `a` twice"),
        ("(type_name: \"T\", fields: [], records: {\n\"a\": (),\n\"a\": ()})", "the row `a` twice"),
        (
            "(type_name: \"T\", fields: [(name: \"V\", ty: \"Int\")], records: {\"a\": (\nV: 1,\nv: 2)})",
            "`V` is written twice",
        ),
        (
            "(type_name: \"T\", fields: [\n(name: \"V\", ty: \"Int\"),\n(name: \"V\", ty: \"Int\")])",
            "the field `V` twice",
        ),
        ("(type_name: \"T\",\nfields: [],\nfields: [])", "`fields` is written twice"),
        ("(types: [\n(type_name: \"T\", fields: []),\n(type_name: \"T\", fields: [])])", "`T` is declared twice"),
    ] {
        let err = data(ron).check().fails_once(&[message]).err;
        assert!(err.find("t.ron:3:").unwrap() < err.find("t.ron:2:").unwrap(), "{err}");
    }
}

#[test]
fn broken_syntax_is_located() {
    for (ron, parts) in [
        ("(type_name: \"T\"\n fields: [])", ["expected a comma", "t.ron:2:2"]),
        ("", ["the file is empty", "t.ron:1:1"]),
        ("// nothing\n", ["the file is empty", "t.ron:1:1"]),
        ("()", ["declares nothing", "t.ron:1:1"]),
        ("[1]", ["rebase import", "t.ron:1:1"]),
        ("(type_name: \"T\", fields: [\n", ["ends before", "t.ron:1:27"]),
        ("(type_name: \"T, fields: [])", ["never closed", "t.ron:1:13"]),
        ("(type_name: “T”)", ["straight quotes", "t.ron:1:13"]),
        ("(type_name: \"caf\\xe9\")", ["\\u{e9}", "t.ron:1:17"]),
        ("(type_name: \"C:\\games\")", ["`\\\\`", "t.ron:1:16"]),
        ("(type_name: \"T\", fields: []) x", ["trailing", "t.ron:1:30"]),
        ("\n#![enable(nothing)] ()", ["nothing", "t.ron:2:"]),
        (&"[".repeat(10_000), ["16 levels", "t.ron:1:61"]),
        (&"(".repeat(10_000), ["16 levels", "t.ron:1:61"]),
        (&"Some(".repeat(10_000), ["16 levels", "t.ron:1:301"]),
    ] {
        data(ron).check().fails_once(&parts);
    }
}

#[test]
fn one_run_reports_every_independent_mistake_in_file_order() {
    let sandbox = sandbox();
    sandbox.write("data/a.ron", column(&ty("Int"), &["1.5", "true"]));
    sandbox.write("data/b.ron", "(type_name: \"B\" fields: [])");
    sandbox.write("data/c.ron", "(type_name: \"C\", fields: [(name: \"V\", ty: \"Nope\"), (name: \"W\", ty: \"Ref(B)\"),\n(name: \"a b\", ty: \"Int\"), (name: \"a_b\", ty: \"Int\")], records: {\"a\": {\"V\": 1, \"W\": 2, \"a b\": 1,\n\"a_b\": \"x\"}})");
    let run = sandbox.rebase("-i data --dry-run --message-format short").fails(&[]);
    let places: Vec<&str> =
        run.err.lines().map(|line| line.rsplit_once(": error").unwrap().0.rsplit_once(':').unwrap().0).collect();
    assert_eq!(
        places,
        ["data/a.ron:2", "data/a.ron:3", "data/b.ron:1", "data/c.ron:1", "data/c.ron:2", "data/c.ron:3"]
    );
}

#[test]
fn fifty_mistakes_are_shown_and_the_rest_counted() {
    let run = data(&column(&ty("Int"), &["true"; 70])).check().fails(&["t.ron:51:1", "20 more errors"]);
    assert_eq!(run.err.matches("expected an integer").count(), 50);
}

#[test]
fn a_very_long_line_keeps_its_column_and_a_short_excerpt() {
    let padding = "é".repeat(100_000);
    let run = data(&format!("(doc: \"{padding}\", type_name: \"T\", fields: 5)"))
        .check()
        .fails_once(&["t.ron:1:100035", "fields: 5"]);
    assert!(run.err.len() < 1_000, "{}", run.err);
}
