//! What an overlay does to rows, through each way in.

use rebase_core::unstable::{Disk, Request};
use rebase_core::{Settings, Target};
use rebase_tests::Sandbox;
use serde_json::{Value, json};

use crate::data;

const GAME: &str = r#"(
    namespace: "Game",
    structs: [(name: "Stats", fields: [(name: "Hp", ty: "Int"), (name: "Mp", ty: "Int", default: 0)])],
    types: [
        (
            type_name: "Item",
            ignore_case: true,
            fields: [
                (name: "Code", ty: "Int"),
                (name: "Title", ty: "String"),
                (name: "Level", ty: "Int", default: 1, max: 50),
                (name: "Kind", ty: "Enum(Kind)", default: Potion),
                (name: "Next", ty: "Option(Ref(Item))"),
                (name: "Stats", ty: "Struct(Stats)", default: (Hp: 1, Mp: 2)),
                (name: "Spot", ty: "Vector", default: (1, 2, 3)),
                (name: "Hush", ty: "String", default: "", only: Server),
            ],
            indexes: [(fields: ["Code"], unique: true)],
            rules: [(check: "Code < 200 || Level < 20", message: "too strong")],
            records: [
                (name: "Flask", values: (Code: 100, Title: "Flask", Kind: Bottle)),
                (name: "Tonic", values: (Code: 101, Title: "Tonic", Level: 3, Next: "Flask")),
                (name: "Elixir", base: "Tonic", values: (Code: 202)),
                (name: "Sword", values: (Code: 103, Title: "Sword", Kind: Weapon)),
            ],
        ),
        (
            type_name: "Shop",
            fields: [(name: "Sells", ty: "Ref(Item.Code)"), (name: "Most", ty: "Int")],
            rules: [(check: "Sells.Level <= Most", message: "too rare")],
            records: {"Smith": (Sells: 103, Most: 5)},
        ),
        (type_name: "Tuning", single: true, fields: [(name: "Xp", ty: "Int"), (name: "Gold", ty: "Int")], values: (Xp: 1, Gold: 2)),
    ],
)"#;

const EVENT: &str = r#"(patches: "Game::Item", remove: ["Flask"],
    records: {"tonic": (Level: 7, Next: "Lantern", Hush: "HushValue"), "Lantern": (Code: 301, Title: "Lantern")})"#;

pub fn game() -> Sandbox {
    data(GAME)
}

#[track_caller]
fn overlaid(sandbox: &Sandbox, flags: &str) -> Value {
    sandbox.rebase(&format!("-q -i data --out-json out.json {flags}")).clean();
    serde_json::from_str(&sandbox.read("out.json")).unwrap()
}

fn items(json: &Value, field: &str) -> Value {
    json["Game::Item"].as_array().unwrap().iter().map(|row| row[field].clone()).collect()
}

#[test]
fn rows_are_changed_added_and_removed_before_base() {
    let json = overlaid(game().write("event.ron", EVENT), "--overlay event.ron");
    assert_eq!(items(&json, "name"), json!(["Tonic", "Elixir", "Sword", "Lantern"]));
    assert_eq!(items(&json, "Level"), json!([7, 7, 1, 1]));
    assert_eq!(items(&json, "Title"), json!(["Tonic", "Tonic", "Sword", "Lantern"]));
    assert_eq!(items(&json, "Next"), json!(["Lantern", "Lantern", null, null]));
    assert_eq!(items(&json, "Kind"), json!(["Potion", "Potion", "Weapon", "Potion"]));
}

#[test]
fn overlays_apply_in_order() {
    let sandbox = game();
    sandbox.write("event.ron", EVENT).write(
        "region.ron",
        r#"(namespace: "Game", types: [
            (patches: "Item", remove: ["Flask"], records: [(name: "Tonic", values: (Level: 9)), (name: "Elixir", base: "Sword")]),
            (patches: "Tuning", values: (Gold: 20)),
            (patches: "Item", records: {"Tonic": (Next: None)}),
        ])"#,
    );
    let json = overlaid(&sandbox, "--overlay event.ron --overlay region.ron");
    assert_eq!(items(&json, "Level"), json!([9, 1, 1, 1]));
    assert_eq!(items(&json, "Hush"), json!(["HushValue", "", "", ""]));
    assert_eq!(items(&json, "Next"), json!([null, null, null, null]));
    assert_eq!(json["Game::Tuning"], json!([{"name": "Tuning", "Xp": 1, "Gold": 20}]));
    assert_eq!(items(&overlaid(&sandbox, "--overlay region.ron --overlay event.ron"), "Level"), json!([7, 1, 1, 1]));
}

#[test]
fn an_empty_cell_or_a_missing_column_changes_nothing() {
    let sandbox = game();
    sandbox
        .write("event/items.ron", r#"(patches: "Game::Item", sources: ["items.csv", "*.ron", "more.json"])"#)
        .write("event/items.csv", "Name,Title,Level,Stats.Hp,Stats.Mp,Spot.Y\nTonic,,4,,8,\nElixir,\"\",,5,,9\n")
        .write("event/rows.ron", r#"{"Sword": (Title: "Blade")}"#)
        .write("event/more.json", r#"[{"Name": "Flask", "Level": 2}, {"Name": "Rope", "Code": 1, "Title": "Rope"}]"#)
        .write("event/tuning.ron", r#"(patches: "Game::Tuning", sources: ["tuning.csv"])"#)
        .write("event/tuning.csv", "Xp\n3\n");
    let (plain, json) = (overlaid(&sandbox, ""), overlaid(&sandbox, "--overlay event"));
    assert_eq!(items(&json, "Title"), json!(["Flask", "Tonic", "Tonic", "Blade", "Rope"]));
    assert_eq!(items(&json, "Level"), json!([2, 4, 4, 1, 1]));
    assert_eq!(items(&json, "Code"), json!([100, 101, 202, 103, 1]));
    assert_eq!(items(&json, "Stats")[1], json!({"Hp": 1, "Mp": 8}));
    assert_eq!(items(&json, "Stats")[2], json!({"Hp": 5, "Mp": 8}));
    assert_eq!(items(&json, "Spot")[1], items(&plain, "Spot")[1]);
    assert_eq!(items(&json, "Spot")[2].to_string(), items(&plain, "Spot")[2].to_string().replace('2', "9"));
    assert_eq!(json["Game::Tuning"], json!([{"name": "Tuning", "Xp": 3, "Gold": 2}]));
}

#[test]
fn a_row_from_a_sheet_keeps_what_its_empty_cells_mean() {
    let sandbox = data(
        r#"(type_name: "T", fields: [(name: "A", ty: "String"), (name: "B", ty: "Int")], sources: ["t.csv", "t.json"])"#,
    );
    sandbox.write("data/t.csv", "Name,A,B\na,,1\n").write("data/t.json", r#"{"b": {"A": "x", "B": 2}}"#);
    sandbox.write("event.ron", r#"(patches: "T", records: {"a": (B: 5), "b": (A: "y")})"#);
    let expected = json!([{"name": "a", "A": "", "B": 5}, {"name": "b", "A": "y", "B": 2}]);
    assert_eq!(overlaid(&sandbox, "--overlay event.ron")["T"], expected);
}

#[test]
fn the_layout_stays_when_a_variant_loses_its_last_use_and_the_client_sees_no_secret() {
    let sandbox = game();
    sandbox.write("event.ron", EVENT);
    for side in ["client", "server"] {
        let pack = |flags: &str| {
            sandbox.rebase(&format!("-q -i data --out-pack game.pack --side {side} {flags}")).clean();
            std::fs::read(sandbox.path("game.pack")).unwrap()
        };
        let (plain, event) = (pack(""), pack("--overlay event.ron"));
        assert_eq!(plain[24..32], event[24..32]);
        assert_ne!(plain, event);
        assert_eq!(String::from_utf8_lossy(&event).contains("HushValue"), side == "server");
    }
    sandbox.rebase("-i data --overlay event.ron --out-ue out/ue --out-ts out/ts --out-csharp out/cs").ok();
    assert!(sandbox.files("out").values().all(|text| !text.contains("Hush")));
    let main = "fn main() { use game::item::*; print!(\"{} {}\", Kind::Bottle as u32, find_item_by_code(103).unwrap().kind as u32); }";
    assert_eq!(sandbox.run_rust("--overlay event.ron", main), "0 2");
}

#[test]
fn the_subcommands_take_overlays() {
    let sandbox = game();
    sandbox.write("event.ron", r#"(patches: "Game::Item", records: {"Sword": (Level: 2)})"#);
    assert_eq!(sandbox.rebase("diff data data --overlay event.ron").clean().out, "Item Sword Level: 1 -> 2\n");
    assert!(sandbox.rebase("show -i data --overlay event.ron Item Sword").clean().out.contains("Level: 2"));
    let [plain, event] =
        ["", "--overlay event.ron"].map(|flags| sandbox.rebase(&format!("fingerprint -i data {flags}")).clean().out);
    assert_eq!(plain.lines().next(), event.lines().next());
    assert_ne!(plain, event);
}

#[test]
fn the_macros_cache_and_the_watchers_follow_an_overlay() {
    let sandbox = game();
    sandbox.write("event/a.ron", EVENT).write("out/keep", "");
    let base = sandbox.path("");
    let mut settings = Settings::default();
    let expand = |settings: &Settings| {
        let request = Request { base: Some(&base), ..Request::new("data".as_ref(), &[Target::Rust], settings) };
        request.expand(Some(&sandbox.path("out")))
    };
    assert!(!expand(&settings).code.contains("Lantern"));
    settings.overlays.push("event".into());
    assert!(expand(&settings).code.contains("Lantern"));
    assert!(expand(&settings).inputs.contains(&sandbox.path("event/a.ron")));
    sandbox.edit("event/a.ron", "HushValue", "Edited");
    assert!(expand(&settings).code.contains("Edited"));

    let inputs = Request { base: Some(&base), ..Request::new("data".as_ref(), &[], &settings) }.run().inputs;
    assert_eq!(Vec::from_iter(inputs.glob_folders()), [(sandbox.path("event").as_path(), true)]);
    sandbox.write("event/deep/b.ron", r#"(patches: "Game::Item", records: {"Sword": (Title: "Newer")})"#);
    assert!(!inputs.is_current(&Disk) && expand(&settings).code.contains("Newer"));
}

#[test]
fn a_cell_changes_one_part_of_a_transform() {
    let table = |scale: &str| {
        let value = format!("(location: (1, 2, 3), rotation: (4, 5, 6), scale: {scale})");
        data(&crate::column(&crate::ty("Transform"), &[&value]))
    };
    let sandbox = table("(7, 8, 9)");
    sandbox.write("event.ron", r#"(patches: "T", sources: ["t.csv"])"#);
    sandbox.write("t.csv", "Name,V.Location.X,V.Scale.Y\nr0,,20\n");
    assert_eq!(overlaid(&sandbox, "--overlay event.ron"), overlaid(&table("(7, 20, 9)"), ""));
}
