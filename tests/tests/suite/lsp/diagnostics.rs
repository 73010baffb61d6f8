//! Diagnostics, their fixes, and finding the dataset.

use rebase_tests::Editor;
use serde_json::{Value, json};

use super::{ask, edit, editor, game, problems};

fn has_any(params: &Value) -> bool {
    params["diagnostics"] != json!([])
}

#[test]
fn a_slip_in_unsaved_text_is_marked_and_its_fix_clears_it() {
    let sandbox = game();
    let mut editor = editor(&sandbox);
    for (file, from, to, marked) in [
        (
            "data/items.ron",
            "Element: Frost",
            "Element: Fr|st",
            "items.ron:12 Frst: `Element` has no variant `Frst`\ndid you mean `Frost`?",
        ),
        ("data/items.ron", "Code: 1", "Co|d: 1", "items.ron:12 Cod: `Item` has no field `Cod`"),
        ("data/items.ron", "\\\"Frost", "\\\"Fr|st", "`Element` has no variant `Frst`"),
        (
            "data/monsters.ron",
            "Struct(Loot)",
            "Struct(Lo|oot)",
            "monsters.ron:4 \"List(Struct(Looot))\": unknown struct",
        ),
        ("data/items.csv", "Tonic,Fire", "Tonic,Fi|r", "items.csv:3 Fir: `Element` has no variant `Fir`"),
        (
            "data/monsters.csv",
            "Gem",
            "Ge|mm",
            "monsters.csv:2 \"((Item=Tonic),(Item=Gemm),(Item=Tonic))\": `Item` has no row",
        ),
        ("data/bosses.json", "Tonic", "To|nik", "bosses.json:1 \"Tonik\": `Item` has no row `Tonik`"),
    ] {
        let good = editor.text(file);
        edit(&mut editor, file, from, &to.replace('|', ""));
        let found = problems(&mut editor);
        assert!(found.len() == 1 && found[0].contains(marked), "{found:?}");
        let actions = ask(&mut editor, "codeAction", file, to, json!({ "context": { "diagnostics": [] } })).unwrap();
        editor.apply_everywhere(&actions[0]["edit"]);
        assert_eq!((editor.text(file), problems(&mut editor)), (good, Vec::new()));
    }
    assert_eq!(editor.quit(), Some(0));
}

#[test]
fn an_edit_marks_the_files_that_it_breaks_until_it_is_dropped() {
    let sandbox = game();
    let mut editor = editor(&sandbox);
    edit(&mut editor, "data/more items.json", "Gem", "Axe");
    let found = editor.all_diagnostics();
    assert_eq!(
        found.iter().map(|(file, _)| file.as_str()).collect::<Vec<_>>(),
        ["data/monsters.csv", "data/more items.json"]
    );
    let first = &found[1].1["relatedInformation"][0]["location"];
    assert_eq!((&first["uri"], &first["range"]["start"]["line"]), (&json!(editor.uri("data/items.ron")), &json!(12)));

    editor.notify("textDocument/didClose", json!({ "textDocument": { "uri": editor.uri("data/more items.json") } }));
    assert_eq!(editor.all_diagnostics(), []);
}

#[test]
fn columns_are_utf8_for_an_editor_that_offers_it() {
    let sandbox = game();
    sandbox.edit("data/items.csv", "frost", "frst");
    for (offered, chosen, column) in [(json!(["utf-16"]), "utf-16", 9), (json!(["utf-16", "utf-8"]), "utf-8", 11)] {
        let capabilities = json!({ "general": { "positionEncodings": offered } });
        let mut editor = Editor::start(&mut sandbox.rebase_command("lsp --stdio"), &sandbox.path(""), capabilities);
        assert_eq!(editor.capabilities["positionEncoding"], chosen);
        assert_eq!(editor.all_diagnostics()[0].1["range"]["start"]["character"], column);
    }
}

#[test]
fn it_follows_the_project_file_and_what_other_programs_save() {
    let sandbox = crate::sandbox();
    sandbox.write("game/t.ron", r#"(type_name: "T", fields: [(name: "V", ty: "Int")], sources: ["t.csv"])"#);
    sandbox.write("game/t.csv", "Name,V\na,1\n").write("rebase.toml", "inptu = \"game\"");
    let mut editor = editor(&sandbox);
    assert_eq!(problems(&mut editor), ["rebase.toml:1 inptu: unknown key `inptu`\ndid you mean `input`?"]);
    sandbox.write("rebase.toml", "input = \"game\"");
    editor.wait_for_diagnostics("rebase.toml", |params| !has_any(params));
    sandbox.write("game/t.csv", "Name,V\na,x\n");
    editor.wait_for_diagnostics("game/t.csv", has_any);
    sandbox.write("game/t.csv", "Name,V\na,2\n");
    editor.wait_for_diagnostics("game/t.csv", |params| !has_any(params));
}

#[test]
fn the_dataset_is_named_or_found_from_an_opened_file() {
    let sandbox = crate::sandbox();
    let bad = r#"(type_name: "T", fields: [(name: "V", ty: "Itn")])"#;
    sandbox.write("games/one/data/t.ron", bad);
    let mut named = Editor::start(&mut sandbox.rebase_command("lsp -i games/one/data"), &sandbox.path(""), json!({}));
    assert_eq!(problems(&mut named).len(), 1);
    let mut searching = editor(&sandbox);
    assert_eq!(problems(&mut searching).len(), 0);
    searching.set("games/one/data/t.ron", bad);
    assert_eq!(problems(&mut searching), problems(&mut named));
}

#[test]
fn beside_large_tables_the_edited_file_is_told_first_and_the_rest_follows() {
    let sandbox = game();
    let rows: String = (0..3000).map(|row| format!("r{row},Tonic\n")).collect();
    for table in ["Far", "Near"] {
        let schema =
            format!(r#"(type_name: "{table}", fields: [(name: "I", ty: "Ref(Item)")], sources: ["{table}.csv"])"#);
        sandbox
            .write(&format!("data/{table}.ron"), schema)
            .write(&format!("data/{table}.csv"), format!("Name,I\n{rows}"));
    }
    sandbox.edit("data/items.ron", "fields: [", r#"fields: [(name: "N", ty: "Ref(Near)", default: "r7"),"#);
    sandbox.edit("data/Far.csv", "r0,Tonic", "r0,Axe");
    let mut editor = editor(&sandbox);
    assert_eq!(problems(&mut editor), [""; 0]);
    editor.set("data/items.ron", &editor.text("data/items.ron"));
    let version = edit(&mut editor, "data/items.ron", "\"Axe\": (", "\"Ax\": (N: \"r3000\", ");
    let first = editor.wait_for_diagnostics("data/items.ron", |params| params["version"] == version);
    assert!(
        first.len() == 1 && first[0]["message"].as_str().unwrap().contains("`Near` has no row `r3000`"),
        "{first:?}"
    );
    let all = problems(&mut editor);
    assert!(all.len() == 2 && all[0].starts_with("Far.csv:2 Axe"), "{all:?}");
}
