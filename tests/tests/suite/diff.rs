//! `rebase diff`.

use rebase_tests::Sandbox;

use crate::sandbox;

/// The example as `old`, and as `new` after these edits.
fn edited(edits: &[(&str, &str, &str)]) -> Sandbox {
    let sandbox = sandbox();
    sandbox.copy("examples/data", "old").copy("examples/data", "new");
    for (file, from, to) in edits {
        sandbox.edit(&format!("new/{file}"), from, to);
    }
    sandbox
}

#[test]
fn balance_changes_read_as_notes() {
    assert_eq!(edited(&[]).rebase("diff old new").clean().out, "");
    let sandbox = edited(&[
        ("items/item.ron", "Level: 8", "Level: 9"),
        ("items/item.ron", "Heal(25)", "Heal(30)"),
        ("items/bombs.ron", "\"WinterHeart\",", "\"IceHeart\", renamed_from: \"WinterHeart\","),
        ("monsters.ron", "WinterHeart", "IceHeart"),
        ("monsters.ron", "Frost: 1, Steel: 0.25", "Frost: 0.75"),
        ("types.ron", "[\"Steel\",", "[\"Void\", \"Steel\","),
        ("waves.csv", "LongNight", "Dawn,12,(PackLeader),,,\nLongNight"),
    ]);
    let expected = "\
Element Void: added as number 3
Item IceHeart: renamed WinterHeart -> IceHeart
Item Tonic OnUse[0].Heal.Amount: 25 -> 30
Item Cordial Level: 8 -> 9
Monster RimeWight Resists[Frost]: 1.0 -> 0.75
Monster RimeWight Resists[Steel]: 0.25 -> (absent)
Wave Dawn: added (Minute: 12, Monsters: [\"PackLeader\"], Gate: (0.0, 0.0, 0.0), Prize: None, Rest: \"30s\")
";
    assert_eq!(sandbox.rebase("diff old new").clean().out, expected);
    assert_eq!(sandbox.read("new/rebase.lock"), sandbox.read("old/rebase.lock"));
    let json = sandbox.rebase("diff old new --message-format json").clean().out;
    let changes: Vec<serde_json::Value> = json.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let level = serde_json::json!({"table": "Item", "row": "Cordial", "field": "Level", "kind": "value", "old": 8, "new": 9, "breaking": false, "text": "Item Cordial Level: 8 -> 9"});
    assert_eq!((changes.len(), &changes[3]), (7, &level));
}

#[test]
fn what_breaks_saves_or_peers_fails() {
    for (edit, line) in [
        (("waves.csv", "LongNight", "Night"), "Wave LongNight: removed"),
        (("towers.ron", "Everyone", "All"), "Targeting Everyone: removed"),
        (("items/item.ron", "\"u32\"", "\"u16\""), "Item Code: type u32 -> u16"),
        (("types.ron", ", (name: \"Count\", ty: \"u8\", default: 1)", ""), "Effect Give Count: removed field"),
        (("monsters.ron", "min: 1", "only: Server"), "Monster Health: side both sides -> the server"),
        (("waves.ron", "fields: [", "ignore_case: true, fields: ["), "Wave ignore_case: false -> true"),
        (("rebase.lock", "\"Flask\", number: 2", "\"Flask\", number: 70"), "Item Flask: number 2 -> 70"),
        (("rebase.lock", "\"Frost\", number: 2", "\"Frost\", number: 9"), "Element Frost: number 2 -> 9"),
    ] {
        let out = edited(&[edit]).rebase("diff old new").fails_once(&["1 change would break"]).out;
        assert!(out.contains(&format!("{line} [breaking]\n")), "{out}");
    }
}

#[test]
fn reordered_fields_break_peers_unless_one_side_has_them() {
    let table = |fields: [&str; 3]| {
        let field = |name: &str| {
            format!("(name: {name:?}, ty: \"Int\", only: {}),", if name == "S" { "Server" } else { "None" })
        };
        format!("(type_name: \"T\", fields: [{}])", fields.map(field).concat())
    };
    let sandbox = sandbox();
    sandbox.write("old/t.ron", table(["A", "B", "S"])).write("new/t.ron", table(["B", "A", "S"]));
    assert_eq!(
        sandbox.rebase("diff old new").fails_once(&["would break"]).out,
        "T: fields reordered as B, A, S [breaking]\n"
    );
    let run = sandbox.write("new/t.ron", table(["S", "A", "B"])).rebase("diff old new");
    assert_eq!(run.clean().out, "T: fields reordered as S, A, B\n");
}

#[test]
fn a_type_that_the_other_side_starts_to_share_is_reported() {
    let ron = r#"(structs: [(name: "S", fields: [])], type_name: "T", fields: [
        (name: "A", ty: "Struct(S)", only: Client), (name: "B", ty: "Int", only: Server)])"#;
    let sandbox = sandbox();
    sandbox.write("old/t.ron", ron).write("new/t.ron", ron.replace("\"Int\"", "\"Struct(S)\""));
    assert!(
        sandbox
            .rebase("diff old new --side client")
            .fails_once(&["would break"])
            .out
            .starts_with("schema: fingerprint ")
    );
}
