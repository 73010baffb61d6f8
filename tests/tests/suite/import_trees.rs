//! `rebase import` of RON, nested JSON and folders.

use rebase_tests::{Run, Sandbox};

use crate::sandbox;
use crate::sheets::rows;

/// Imports the folder, which must stay as it was and then generate for every target.
fn import(files: &[(&str, &str)]) -> (Sandbox, Run) {
    let sandbox = sandbox();
    for (name, text) in files {
        sandbox.write(&format!("data/{name}"), text);
    }
    let run = sandbox.rebase("import data").ok();
    for (name, text) in files {
        assert_eq!(sandbox.read(&format!("data/{name}")), *text);
    }
    sandbox.rebase("-i data --out-ue ue --out-rust-file db.rs --out-ts ts --out-csharp cs").clean();
    (sandbox, run)
}

#[track_caller]
fn has(sandbox: &Sandbox, schema: &str, parts: &[&str]) {
    let text = sandbox.read(&format!("data/{schema}"));
    for part in parts {
        assert!(text.contains(part), "{part} is not in\n{text}");
    }
}

#[track_caller]
fn notes(run: &Run, parts: &[&str]) {
    for part in parts {
        assert!(run.out.contains(part), "{part} is not in\n{}", run.out);
    }
}

const TOWERS: &str = r#"Towers(towers: {
    Arrow: (name: "Arrow tower", aim: None, reach: (start: 1.0, end: 4.5), at: (1.0, 2.0), hp: Hp(5), hit: [Slow((by: 0.5)), Stun]),
    Frost: (name: "Frost tower", aim: Near, reach: (start: 0.0, end: 2.0), at: (0.5, 2.0), hp: Hp(9), hit: [], next: Some(Arrow), drop: Some("coin")),
})"#;

const TOWERS_SCHEMA: &str = r#"(
    type_name: "Towers",
    enums: [
        (name: "TowerAim", variants: ["None", "Near"]),
        (name: "TowerHit", variants: [
            (name: "Slow", fields: [(name: "value", ty: "Struct(TowerSlowData)")]),
            "Stun",
        ]),
        (name: "TowerNext", variants: ["Arrow"]),
    ],
    structs: [
        (name: "TowerSlowData", fields: [
            (name: "by", ty: "Float"),
        ]),
    ],
    fields: [
        (name: "display_name", ty: "String", column: "name"),
        (name: "aim", ty: "Enum(TowerAim)"),
        (name: "reach", ty: "Struct(FloatSpan)"),
        (name: "at", ty: "Vector2"),
        (name: "hp", ty: "Int"),
        (name: "hit", ty: "List(Enum(TowerHit))"),
        (name: "next", ty: "Option(Enum(TowerNext))"),
        (name: "drop", ty: "Option(Ref(Loot))"),
    ],
    sources: [(path: "towers.ron", at: "towers")],
)
"#;

#[test]
fn a_folder_gets_tables_that_share_types_and_refer_to_each_other() {
    let rules = "(lives: 3, pause: (start: 0.5, end: 1.5))";
    let (sandbox, _) =
        import(&[("towers.ron", TOWERS), ("rules.ron", rules), ("loot.csv", "Name,Worth\ncoin,1\ngem,9\n")]);
    assert_eq!(sandbox.read("data/towers.table.ron"), TOWERS_SCHEMA);
    has(&sandbox, "rules.table.ron", &["single: true", "Struct(FloatSpan)"]);
    has(&sandbox, "shared_types.ron", &["FloatSpan"]);
    let rust = "fn main() { let frost = &towers::TOWERS_DATA[1]; print!(\"{} {} {}\", frost.display_name, frost.reach.end, frost.drop.unwrap().worth); }";
    assert_eq!(sandbox.run_rust("", rust), "Frost tower 2 1");
}

#[test]
fn a_second_run_imports_only_what_is_new_under_free_names() {
    let (sandbox, _) = import(&[("gems.csv", "Name,Cut\nruby,ECut::Oval\n")]);
    sandbox.rebase("import data").fails_once(&["lacks a table", "--force"]);
    sandbox.write("data/more/gems.csv", "Name,Cut,Size\nopal,ECut::Pear,2\n");
    notes(&sandbox.rebase("import data").ok(), &["a table reads it already"]);
    has(&sandbox, "more/gems.ron", &["\"MoreGems\"", "Enum(MoreGemsCut)"]);
    sandbox.check().clean();
}

#[test]
fn files_of_one_shape_are_one_table_with_a_glob() {
    let (sandbox, _) = import(&[
        ("cards/red/ember.ron", "Card(name: \"Ember\", cost: 1)"),
        ("cards/blue/wave.ron", "Card(name: \"Wave\", cost: 2, after: \"x\")"),
        ("cards/blue/mist.ron", "Card(name: \"Mist\", cost: 3)"),
        ("quests_east.csv", "Name,Xp\nferry,5\n"),
        ("quests_west.csv", "Name,Xp\nmine,7\n"),
        ("titles.csv", "Name,Xp\nsquire,70\n"),
    ]);
    has(&sandbox, "cards.table.ron", &[r#"sources: [(path: "cards/**/*.ron", named_by: File)]"#]);
    has(&sandbox, "quests.table.ron", &["\"quests_*.csv\""]);
    has(&sandbox, "titles.ron", &["\"titles.csv\""]);
    assert!(sandbox.json().contains(r#"{"name": "mist", "display_name": "Mist", "cost": 3, "after": null}"#));
}

#[test]
fn rows_get_a_unique_key_or_else_their_position() {
    let (sandbox, run) = import(&[("t.json", r#"[{"name": "Dash", "slug": "d1"}, {"name": "Dash", "slug": "d2"}]"#)]);
    notes(&run, &["`name` does not tell the rows apart", "`slug`", "--key"]);
    assert_eq!(rows(&sandbox)[1], r#"{"name": "d2", "display_name": "Dash"}"#);
    let (sandbox, run) = import(&[("t.ron", "[(count: 4), (count: 5)]")]);
    notes(&run, &["named by position"]);
    assert_eq!(rows(&sandbox)[1], r#"{"name": "1", "count": 5}"#);
}

#[test]
fn rows_are_found_under_a_key() {
    let (sandbox, run) =
        import(&[("DT_Ore.json", r#"[{"Type": "DataTable", "Rows": {"tin": {"Mass": 5}, "zinc": {"Mass": 7}}}]"#)]);
    notes(&run, &["`0.Rows`"]);
    assert_eq!(rows(&sandbox), [r#"{"name": "tin", "Mass": 5}"#, r#"{"name": "zinc", "Mass": 7}"#]);
    let (sandbox, _) =
        import(&[("ores.json", r#"{"version": 2, "ores": [{"id": "tin", "mass": 5}, {"id": "zinc", "mass": 7}]}"#)]);
    let json = sandbox.json();
    assert!(
        json.contains(r#"{"name": "zinc", "mass": 7}"#) && json.contains(r#"{"name": "OresInfo", "version": 2}"#),
        "{json}"
    );
}

#[test]
fn flags_say_where_the_rows_are_and_what_to_leave_out() {
    let sandbox = sandbox();
    sandbox.write("data/t.json", r#"{"a": {"b": [{"name": "x", "art": {"url": "u", "size": 2}}]}}"#);
    sandbox.rebase("import data/t.json --at a.c").fails_once(&["nothing at `a.c`"]);
    sandbox.rebase("import data/t.json --at a.b --ignore art.url --name Pic").clean();
    assert_eq!(rows(&sandbox), [r#"{"name": "x", "art": {"size": 2}}"#]);
    has(&sandbox, "t.ron", &["Struct(PicArt)"]);
}

#[test]
fn keys_that_are_data_make_maps() {
    let (sandbox, _) = import(&[
        ("ranks.json", r#"[{"name": "a", "pay": {"1": 5, "2": 9}}, {"name": "b", "pay": {"7": 1}}]"#),
        ("hides.csv", "---,Soak\nc,\"((Cut,0.500000),(Burn,1.000000))\"\nd,\"((Cut,2.000000))\"\n"),
        ("grid.ron", "(size: 2, walls: {(0, 1): true}, doors: {Key(Red): 1, Open: 2}, tolls: {Foot: 1})"),
    ]);
    has(&sandbox, "ranks.ron", &["Map(Int, Int)"]);
    has(&sandbox, "hides.ron", &["Map(String, Float)"]);
    has(
        &sandbox,
        "grid.table.ron",
        &["List(Struct(GridWallEntry))", "List(Struct(GridDoorEntry))", "Map(Enum(GridTollKey), Int)"],
    );
    assert!(sandbox.json().contains(r#""walls": [{"key": [0, 1], "value": true}]"#));
}

#[test]
fn one_shape_is_one_struct() {
    let (sandbox, _) =
        import(&[("t.json", r#"[{"Name": "a", "Wood": {"Low": 1, "High": 2}, "Iron": {"Low": 0, "High": 1}}]"#)]);
    assert_eq!(sandbox.read("data/t.ron").matches("Struct(TWood)").count(), 2);
}

#[test]
fn recursive_values_and_nested_options_are_kept() {
    let (sandbox, _) = import(&[(
        "t.ron",
        "{a: (when: Not(Not(All([Day, Not(Day)]))), cap: Some(None), chain: (step: 1, next: Some((step: 2, next: None)))),
          b: (when: Day, cap: Some(Some(3)), chain: (step: 3, next: None))}",
    )]);
    has(
        &sandbox,
        "t.table.ron",
        &[r#"(name: "Not", fields: [(name: "value", ty: "List(Enum(TWhen))")])"#, "Option(List(Struct(TChain)))"],
    );
    let rows = rows(&sandbox);
    assert!(
        rows[0].contains(r#""cap": {"value": null}, "chain": {"step": 1, "next": [{"step": 2, "next": null}]}"#),
        "{rows:?}"
    );
    assert!(rows[1].contains(r#""cap": {"value": 3}"#), "{rows:?}");
}

#[test]
fn unions_in_json_become_enums() {
    let (sandbox, run) = import(&[(
        "t.json",
        r#"[{"name": "a", "roll": 2, "cost": {"kind": "gold", "sum": 3}, "aim": {"t": "At", "c": 4}, "hit": "Stun"},
            {"name": "b", "roll": "2", "cost": {"kind": "free"}, "aim": {"t": "Tag", "c": "x"}, "hit": {"Heal": 5}}]"#,
    )]);
    notes(&run, &["`roll` holds values of several kinds"]);
    has(&sandbox, "t.ron", &["untagged: true", "tag: \"kind\"", "tag: \"t\", content: \"c\""]);
    assert_eq!(
        rows(&sandbox),
        [
            r#"{"name": "a", "roll": {"Number": {"value": 2}}, "cost": {"gold": {"sum": 3}}, "aim": {"At": {"value": 4}}, "hit": "Stun"}"#,
            r#"{"name": "b", "roll": {"Text": {"value": "2"}}, "cost": "free", "aim": {"Tag": {"value": "x"}}, "hit": {"Heal": {"value": 5}}}"#,
        ]
    );
}

#[test]
fn references_need_one_table_that_has_every_value() {
    let (sandbox, run) = import(&[
        ("herbs.csv", "Name,Smell\nmint,1\nsage,2\n"),
        ("teas.csv", "Name,Heat\nmint,3\nchai,4\n"),
        ("towns.csv", "id,People\n1,50\n2,60\n"),
        ("shops.csv", "Name,Sells,Gift,Tea,Odd,town_id,Floors\nx,sage,mint,mint,sage,1,1\ny,,mint,mint,rue,2,2\n"),
    ]);
    notes(&run, &["`Gift` is no `Ref`"]);
    let types = [
        ("Sells", "Option(Ref(Herbs))"),
        ("Gift", "String"),
        ("Tea", "Ref(Teas)"),
        ("Odd", "String"),
        ("town_id", "Ref(Towns)"),
        ("Floors", "Int"),
    ];
    for (field, ty) in types {
        has(&sandbox, "shops.ron", &[&format!("(name: {field:?}, ty: {ty:?})")]);
    }
}

#[test]
fn a_scope_makes_an_enum_and_made_up_names_are_free() {
    let (sandbox, _) = import(&[("DT_Chest.csv", "---,Grade,Row,Ref\na,EGrade::Tin,\"(Slot=1)\",\"(Page=2)\"\n")]);
    has(
        &sandbox,
        "DT_Chest.ron",
        &[r#"(name: "Grade", variants: ["Tin"])"#, "Struct(ChestRowData)", "Struct(ChestRefData)"],
    );
}

#[test]
fn a_schema_never_replaces_data_and_a_broken_file_stops_the_run() {
    let (sandbox, _) = import(&[("t.csv", "Name,Hp\na,1\n"), ("t.ron", "(speed: 2)")]);
    assert_eq!(sandbox.files("data").len(), 4);
    sandbox.write("data/new.json", "[{\"name\": 1}]").write("data/torn.ron", "(speed: ");
    sandbox.rebase("import data").fails_once(&["torn.ron:1"]);
    assert_eq!(sandbox.files("data").len(), 6);
}

#[test]
fn inline_rows_equal_those_of_the_documents() {
    let json = r#"[{"name": "a", "roll": 2, "cost": {"kind": "gold", "sum": 3}}, {"name": "b", "roll": "x", "cost": {"kind": "free"}}]"#;
    let (sandbox, _) =
        import(&[("towers.ron", TOWERS), ("rules.ron", "(lives: 3, doors: {Key(Red): 1})"), ("t.json", json)]);
    let linked = sandbox.json();
    notes(&sandbox.rebase("import data --inline --force").ok(), &["move it out"]);
    assert_eq!(sandbox.remove("data/towers.ron").remove("data/rules.ron").remove("data/t.json").json(), linked);
}
