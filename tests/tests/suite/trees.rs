//! Rows from RON and nested JSON: where they are, and what names them.

use rebase_tests::Sandbox;

use crate::data;

pub const HP: &str = r#"(name: "Hp", ty: "Int")"#;

/// A table `T` with one source, whose keys are given.
pub fn table(fields: &str, source: &str) -> Sandbox {
    data(&format!(r#"(type_name: "T", fields: [{fields}], sources: [({source})])"#))
}

/// Each row as `name:values`, with its JSON stripped of quotes and spaces.
#[track_caller]
pub fn rows(sandbox: &Sandbox) -> Vec<String> {
    sandbox.rebase("-i data --out-json out.json").clean();
    let json = sandbox.read("out.json").replace(['"', ' '], "");
    let rows = json.lines().filter_map(|line| line.trim_end_matches(',').strip_prefix("{name:")?.strip_suffix('}'));
    rows.map(str::to_owned).collect()
}

fn with_file(name: &str, text: &str, fields: &str, keys: &str) -> Sandbox {
    let sandbox = table(fields, &format!("path: {name:?}, {keys}"));
    sandbox.write(&format!("data/{name}"), text);
    sandbox
}

#[test]
fn rows_are_found_in_maps_lists_and_under_keys() {
    for (name, text, keys) in [
        ("r.ron", r#"{"imp": (hp: 1), "orc": Unit(hp: 2)}"#, ""),
        ("r.RON", "(imp: (hp: 1), orc: (hp: 2))", ""),
        ("r.ron", "Roster({imp: (hp: 1), orc: (hp: 2)})", ""),
        ("r.ron", r#"(version: 3, units: Some({"imp": (hp: 1), "orc": (hp: 2)}))"#, r#"at: "units""#),
        ("r.json", r#"[{"Rows": {"imp": {"hp": 1}, "orc": {"hp": 2}}}]"#, r#"at: "0.Rows""#),
        ("r.json", r#"{"v1.0": {"all": {"imp": {"hp": 1}, "orc": {"hp": 2}}}}"#, r#"at: "v1.0.all""#),
        ("r.ron", r#"[(hp: 1, name: "imp"), (hp: 2, name: "orc")]"#, ""),
        ("r.ron", "[(hp: 1, tag: imp), (hp: 2, tag: Some(orc))]", r#"key: "tag""#),
        (
            "r.json",
            r#"[{"hp": 1, "meta": {"id": "imp"}}, {"hp": 2, "meta": {"id": "orc"}}]"#,
            r#"key: "meta.id", ignore: "meta""#,
        ),
        ("r.json", r#"{"items": [{"Name": "imp", "Hp": 1}, {"Name": "orc", "Hp": 2}]}"#, r#"at: "items""#),
        ("r.ron", r#"{"imp": 1, "orc": 2}"#, ""),
        ("r.json", r#"{"imp": 1, "orc": 2}"#, ""),
    ] {
        assert_eq!(rows(&with_file(name, text, HP, keys)), ["imp,Hp:1", "orc,Hp:2"], "{text}");
    }
}

#[test]
fn any_map_key_names_a_row_as_it_is_written() {
    let text =
        r#"{Enemy( Drone ): (hp: 1), Boss("Big", 2,): (hp: 2), (0, /* y */ 1): (hp: 3), 7: (hp: 4), Ally: (hp: 5)}"#;
    assert_eq!(
        rows(&with_file("r.ron", text, HP, "")),
        ["Enemy(Drone),Hp:1", "Boss(Big,2),Hp:2", "(0,1),Hp:3", "7,Hp:4", "Ally,Hp:5"]
    );
    let records = data(&format!(r#"(type_name: "T", fields: [{HP}], records: {{Enemy(Pawn): (hp: 1)}})"#));
    assert_eq!(rows(&records), ["Enemy(Pawn),Hp:1"]);
}

#[test]
fn a_row_keeps_its_name_key_and_may_have_a_base() {
    let fields = format!(r#"(name: "Title", ty: "String", column: "name"), {HP}"#);
    let text = r#"[(id: "a", tier: 1, name: "Axe", hp: 1), (id: "a", tier: 2, base: "a/1", hp: 2)]"#;
    let sandbox = with_file("r.ron", text, &fields, r#"key: ["id", "tier"]"#);
    assert_eq!(rows(&sandbox), ["a/1,Title:Axe,Hp:1", "a/2,Title:Axe,Hp:2"]);
}

#[test]
fn rows_without_names_are_numbered_across_files() {
    let sandbox = table(HP, r#"path: "rows/*", named_by: Position"#);
    sandbox.write("data/rows/a.json", r#"[{"hp": 5}, {"hp": 5}]"#).write("data/rows/b.ron", "[(hp: 6)]");
    sandbox.write("data/rows/c.csv", "Hp\n7\n");
    assert_eq!(rows(&sandbox), ["0,Hp:5", "1,Hp:5", "2,Hp:6", "3,Hp:7"]);
    sandbox.edit("data/t.ron", "fields", "stable_ids: true, fields").check().fails(&["cannot have `stable_ids`"]);
}

#[test]
fn a_row_that_is_a_list_fills_the_only_field() {
    let sandbox = with_file("r.json", r#"{"7": [1, 2], "8": []}"#, r#"(name: "V", ty: "List(Int)")"#, "");
    assert_eq!(rows(&sandbox), ["7,V:[1,2]", "8,V:[]"]);
    let map = r#"(name: "V", ty: "Map(String, Int)")"#;
    assert_eq!(rows(&with_file("r.json", r#"{"a": {"base": 1, "top": 2}}"#, map, "")).len(), 1);
}

#[test]
fn a_dot_is_a_path_only_where_no_key_has_it() {
    let fields = r#"(name: "Hp", ty: "Int", column: "stats.hp")"#;
    for text in [r#"[{"Name": "a", "stats.hp": 1}]"#, r#"[{"Name": "a", "stats": {"hp": 1}}]"#] {
        assert_eq!(rows(&with_file("r.json", text, fields, "")), ["a,Hp:1"], "{text}");
    }
}

#[test]
fn a_path_that_reaches_no_field_leaves_a_data_table_its_empty_cells() {
    let fields = r#"(name: "W", ty: "String"), (name: "V", ty: "Option(Int)", column: "s.hp")"#;
    let text = r#"[{"Name": "a", "s": 1, "x": {"y": 1}}, {"Name": "b", "W": "w"}]"#;
    let sandbox = with_file("r.json", text, fields, r#"ignore: ["s", "x", "x.y"]"#);
    assert_eq!(rows(&sandbox), ["a,W:,V:null", "b,W:w,V:null"]);
}

#[test]
fn a_mistake_names_the_key_that_mends_it() {
    for (name, text, keys, parts) in [
        ("r.json", r#"{"items": [{"Name": "a", "Hp": 1}]}"#, "", ["at: \"items\"", "r.json:1:2"]),
        ("r.json", r#"{"all": {"a": {"Hp": 1}}}"#, "", ["at: \"all\"", "r.json:1:2"]),
        ("r.ron", "(v: (all: {a: (hp: 1)}))", r#"at: "v""#, ["at: \"v.all\"", "r.ron:1:6"]),
        ("r.ron", "(hp: 1)", "", ["named_by: File", "r.ron:1:1"]),
        ("r.ron", "(units: [])", r#"at: "unit""#, ["nothing at `unit`", "t.ron:1:"]),
        ("r.ron", "(all: [], all: [])", r#"at: "all""#, ["written twice", "r.ron:1:11"]),
        ("r.ron", "5", "", ["a list of rows", "r.ron:1:1"]),
        ("r.ron", "[5]", "", ["named_by: Position", "r.ron:1:2"]),
        ("r.ron", "[(hp: 1)]", r#"key: "id""#, ["no name under `id`", "r.ron:1:2"]),
        ("r.ron", "{a: (hp: 1), a: (hp: 2)}", "", ["the row `a` twice", "r.ron:1:14"]),
        ("r.ron", "{a: (hp: 1) b}", "", ["comma", "r.ron:1:"]),
        ("r.ron", "[]", "named_by: Line", ["`Position` or `File`", "t.ron:1:"]),
        ("r.ron", "[]", r#"named_by: File, key: "id""#, ["keep one", "t.ron:1:"]),
        ("r.ron", "[]", "skip: 1", ["`skip` applies only to a sheet", "t.ron:1:"]),
        ("r.csv", "Name,Hp\n", r#"at: "x""#, ["only to RON and JSON", "t.ron:1:"]),
    ] {
        with_file(name, text, HP, keys).check().fails_once(&parts);
    }
}

#[test]
fn a_source_is_not_read_as_a_table_and_a_stray_points_to_import() {
    let sandbox = with_file("r.ron", "(types: [])", r#"(name: "Types", ty: "List(Int)")"#, "named_by: File");
    assert_eq!(rows(&sandbox), ["r,Types:[]"]);
    for stray in ["(gravity: 9.8, types: [1], lives: 3)", "[1, 2]", "{Enemy(Drone): 1}"] {
        sandbox
            .write("data/more/x.ron", stray)
            .check()
            .fails_once(&["neither a table nor a source", "rebase import data"]);
    }
    sandbox.rebase("-i data/t.ron --dry-run").clean();
    sandbox.rebase("-i data/r.ron --dry-run").clean();
    sandbox.rebase("-i data/more/x.ron --dry-run").fails_once(&["rebase import"]);
}

#[test]
fn a_table_that_names_itself_as_a_source_is_an_error() {
    table(HP, r#"path: "t.ron""#).check().fails(&["t.ron:1:"]);
    table(HP, r#"path: "*.ron""#).edit("data/t.ron", "fields", "feilds").check().fails(&["no key `feilds`"]);
}
