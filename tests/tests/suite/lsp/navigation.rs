//! Hover, definition, references and symbols.

use rebase_tests::Editor;
use serde_json::{Value, json};

use super::{ask, edit, editor, game, located};

#[track_caller]
fn places(editor: &mut Editor, method: &str, file: &str, around: &str) -> Vec<String> {
    let found =
        ask(editor, method, &format!("data/{file}"), around, json!({ "context": { "includeDeclaration": false } }))
            .unwrap();
    found.as_array().into_iter().flatten().map(|place| located(editor, &place["uri"], &place["range"])).collect()
}

#[track_caller]
fn hover(editor: &mut Editor, file: &str, around: &str) -> String {
    let hover = ask(editor, "hover", &format!("data/{file}"), around, json!({})).unwrap();
    hover["contents"]["value"].as_str().unwrap_or_default().to_owned()
}

#[test]
fn each_kind_of_name_leads_to_its_declaration() {
    let sandbox = game();
    let mut editor = editor(&sandbox);
    for (file, around, declaration) in [
        ("monsters.ron", "\"To|nic", "items.ron:12 Tonic"),
        ("monsters.ron", "|\"Bow", "items.csv:2 Bow"),
        ("monsters.ron", "Likes: |1", "items.ron:12 Tonic"),
        ("monsters.ron", "base: \"H|ound", "monsters.ron:11 Hound"),
        ("monsters.ron", "Cold|:", "types.ron:3 Frost"),
        ("monsters.ron", "(It|em: ", "types.ron:6 Item"),
        ("monsters.ron", "Struct(L|oot)", "types.ron:6 Loot"),
        ("monsters.ron", "Ref(It|em.Code)", "items.ron:2 Item"),
        ("monsters.ron", "Ref(Item.C|ode)", "items.ron:4 Code"),
        ("items.ron", "[\"Co|de\"]", "items.ron:4 Code"),
        ("items.ron", "\\\"Fr|ost", "types.ron:3 Frost"),
        ("items.csv", ",Ti|tle", "items.ron:5 Title"),
        ("items.csv", "🏹,f|rost", "types.ron:3 Frost"),
        ("monsters.csv", "=G|em", "more items.json:1 Gem"),
        ("monsters.csv", "Gem),(It|em", "types.ron:6 Item"),
        ("bosses.json", "Gi|ve", "types.ron:4 Give"),
        ("bosses.json", "Do|es", "monsters.ron:7 Does"),
        ("more items.json", "Co|de", "items.ron:4 Code"),
    ] {
        assert_eq!(places(&mut editor, "definition", file, around), [declaration], "{around}");
    }
    assert_eq!(places(&mut editor, "definition", "items.ron", "🍵 To|nic"), [""; 0]);
}

#[test]
fn references_cross_ron_csv_and_json() {
    let sandbox = game();
    let mut editor = editor(&sandbox);
    assert_eq!(
        places(&mut editor, "references", "items.ron", "\"T|onic\":"),
        [
            "bosses.json:1 Tonic",
            "monsters.csv:2 Tonic",
            "monsters.csv:2 Tonic",
            "monsters.ron:11 Tonic",
            "monsters.ron:11 1"
        ]
    );
    assert_eq!(
        places(&mut editor, "references", "items.csv", "fro|st"),
        [
            "items.csv:2 frost",
            "items.ron:9 Frost",
            "items.ron:12 Frost",
            "monsters.csv:2 Frost",
            "monsters.ron:11 Cold",
            "more items.json:1 Frost"
        ]
    );
    assert_eq!(
        places(&mut editor, "references", "items.ron", "\"Ti|tle\""),
        ["items.csv:1 Title", "items.ron:12 Title"]
    );
    assert_eq!(
        places(&mut editor, "references", "types.ron", "El|ement"),
        ["items.ron:6 Element", "monsters.ron:6 Element"]
    );
}

#[test]
fn hover_gives_a_fields_limits_and_a_rows_resolved_values() {
    let sandbox = game();
    let mut editor = editor(&sandbox);
    assert_eq!(hover(&mut editor, "items.ron", "Co|de: 2"), "```ron\nCode: u16\n    min: 1\n```\n\nAt the till.");
    assert!(hover(&mut editor, "items.csv", "Ele|ment").contains("default: Fire"));
    let bow = "```ron\nItem \"Bow\"\n    Code: 3\n    Title: \"🏹\"\n    Element: Frost\n```";
    assert_eq!(hover(&mut editor, "monsters.ron", "B|ow"), bow);
    assert!(hover(&mut editor, "monsters.ron", "P|up").contains("Likes: \"Tonic\""));
    editor.set("data/items.ron", &editor.text("data/items.ron"));
    assert!(hover(&mut editor, "items.ron", "stable|_ids").contains("the lock keeps"));

    edit(&mut editor, "data/monsters.ron", "Mood: Angry)),", "Mood: ((");
    assert_eq!(hover(&mut editor, "monsters.ron", "B|ow"), bow);
    assert_eq!(places(&mut editor, "definition", "monsters.ron", "Lik|es: 1"), ["monsters.ron:5 Likes"]);
}

#[test]
fn symbols_list_tables_and_rows() {
    let sandbox = game();
    let mut editor = editor(&sandbox);
    let names = |symbols: Value| {
        symbols
            .as_array()
            .unwrap()
            .iter()
            .map(|symbol| format!("{} {}", symbol["containerName"], symbol["name"]).replace('"', ""))
            .collect::<Vec<_>>()
    };
    assert_eq!(
        names(ask(&mut editor, "documentSymbol", "data/items.ron", "|(", json!({})).unwrap()),
        ["null Item", "Item Tonic", "Item Axe"]
    );
    assert_eq!(
        names(editor.request("workspace/symbol", json!({ "query": "ING" })).unwrap()),
        ["Monster King", "Item Sling"]
    );
}
