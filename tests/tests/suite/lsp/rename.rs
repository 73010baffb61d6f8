//! Renaming rows and variants.

use rebase_tests::Sandbox;
use serde_json::json;

use super::{ask, editor, game};
use crate::workbooks::{parts, text, zip};

/// Renames, and saves every file.
fn rename(sandbox: &Sandbox, file: &str, around: &str, new: &str) -> Result<(), String> {
    let mut editor = editor(sandbox);
    let edit = ask(&mut editor, "rename", file, around, json!({ "newName": new }))?;
    editor.apply_everywhere(&edit);
    editor.save_all();
    Ok(())
}

#[test]
fn after_a_rename_the_data_is_the_same_but_for_that_name() {
    for (file, around, new, written_in, written) in [
        (
            "monsters.csv",
            "=To|nic",
            "Brew",
            "items.ron",
            "// The first.\n        (name: \"Brew\", renamed_from: \"Tonic\", values: (Title: \"🍵 Tonic\"",
        ),
        ("monsters.ron", "\"Hou|nd\"", "Big \"🐕\"", "monsters.ron", "base: \"Big \\\"🐕\\\"\""),
        (
            "items.csv",
            "B|ow",
            "Bow, long",
            "items.csv",
            "Element,RenamedFrom\r\n\"Bow, long\",3,🏹,frost,Bow\r\nSling,4,Tonic,Fire,\r\n",
        ),
        ("monsters.csv", "Wi|ght", "Wraith", "monsters.csv", "2))\",Wight\n"),
        ("more items.json", "G|em", "Ruby", "more items.json", "\"Ruby\", \"renamed_from\": \"Gem\""),
        ("bosses.json", "Ki|ng", "Queen", "bosses.json", "}, \"renamed_from\": \"King\"}"),
        ("items.ron", "default: Fi|re", "Flame", "types.ron", "[(name: \"Flame\", renamed_from: \"Fire\"),"),
        ("items.csv", "fr|ost", "Deep Ice", "items.ron", "Element: \"Deep Ice\")"),
        ("bosses.json", "Gi|ve", "Grant", "types.ron", "(name: \"Grant\", renamed_from: \"Give\", fields"),
    ] {
        let sandbox = game();
        for (name, text) in sandbox.files("data") {
            sandbox.write(&format!("old/{name}"), text);
        }
        assert_eq!(rename(&sandbox, &format!("data/{file}"), around, new), Ok(()), "{around}");
        let text = sandbox.read(&format!("data/{written_in}"));
        assert!(text.contains(written), "{text}");
        sandbox.rebase("lock -i data").clean();
        let changes = sandbox.rebase("diff old data").clean().out;
        assert!(changes.lines().count() == 1 && changes.contains("renamed"), "{changes}");
    }
}

#[test]
fn renamed_from_is_written_only_where_the_lock_needs_it() {
    let sandbox = game();
    rename(&sandbox, "data/monsters.ron", "P|up", "Cub").unwrap();
    rename(&sandbox, "data/monsters.ron", "C|ub", "Whelp").unwrap();
    assert!(sandbox.read("data/monsters.ron").contains("(name: \"Whelp\", renamed_from: \"Pup\", base"));
    sandbox.rebase("lock -i data").clean();
    rename(&sandbox, "data/monsters.ron", "W|help", "Runt").unwrap();
    assert!(sandbox.read("data/monsters.ron").contains("(name: \"Runt\", renamed_from: \"Whelp\", base"));

    let unlocked = crate::data(
        r#"(type_name: "T", fields: [(name: "V", ty: "Enum(E)"), (name: "R", ty: "Ref(T)")], records: {"a": (V: X, R: "a")})"#,
    );
    rename(&unlocked, "data/t.ron", "\"|a\":", "b").unwrap();
    rename(&unlocked, "data/t.ron", "|X", "Y").unwrap();
    assert!(unlocked.read("data/t.ron").ends_with(r#"records: {"b": (V: Y, R: "b")})"#));
}

#[test]
fn it_reaches_every_overlay_and_references_by_the_naming_column() {
    let sandbox = crate::data(
        r#"(type_name: "T", fields: [(name: "Id", ty: "String"), (name: "R", ty: "Option(Ref(T.Id))")],
        indexes: [(fields: ["Id"], unique: true)], sources: ["t.csv"])"#,
    );
    sandbox.write("data/t.csv", "Id,R\naxe,\nbow,axe\ncap,\n");
    sandbox.write("x.ron", r#"(patches: "T", records: {"axe": (R: "bow")}, remove: ["cap"])"#);
    let output = |keys: &str| format!("[[output]]\ntarget = \"json\"\n{keys}\n");
    sandbox.write(
        "rebase.toml",
        format!("input = \"data\"\n{}{}", output("path = \"a\""), output("path = \"b\"\noverlay = \"x.ron\"")),
    );
    rename(&sandbox, "x.ron", "a|xe", "adze").unwrap();
    rename(&sandbox, "data/t.csv", "c|ap", "hat").unwrap();
    assert_eq!(sandbox.read("data/t.csv"), "Id,R\nadze,\nbow,adze\nhat,\n");
    assert_eq!(sandbox.read("x.ron"), r#"(patches: "T", records: {"adze": (R: "bow")}, remove: ["hat"])"#);
    sandbox.rebase("").clean();
}

#[test]
fn it_refuses_what_it_cannot_do_safely() {
    let refusal = |sandbox: &Sandbox, file: &str, around: &str, new: &str, says: &str| {
        let why = rename(sandbox, &format!("data/{file}"), around, new).unwrap_err();
        assert!(why.contains(says), "{why}");
    };
    let sandbox = game();
    refusal(&sandbox, "items.ron", "A|xe", "Bow", "is taken");
    refusal(&sandbox, "items.ron", "A|xe", " ", "cannot be a name");
    refusal(&sandbox, "items.ron", "Co|de: 2", "Id", "only a row or a variant");
    refusal(&sandbox, "types.ron", "Fi|re", "Cold", "would no longer check");
    refusal(&sandbox, "monsters.ron", "An|gry", "Cross", "declare the enum `Mood` first");
    refusal(sandbox.edit("data/bosses.json", "}}}}", "}}}"), "items.ron", "A|xe", "Adze", "mend this first");

    let sandbox = crate::data(
        r#"(type_name: "T", structs: [(name: "S", fields: [(name: "R", ty: "Ref(T)"), (name: "N", ty: "String")])],
        fields: [(name: "V", ty: "Option(Struct(S))")], sources: ["t.csv", (path: "f.ron", named_by: File)])"#,
    );
    sandbox.write("data/t.csv", "Name,V\na,\"(R=a,N=a)\"\nb,\"(R=f,N=x)\"\n").write("data/f.ron", "(V: None)");
    refusal(&sandbox, "t.csv", "\n|a,", "c", "more than one meaning");
    refusal(&sandbox, "t.csv", "=|f", "c", "comes from its file");

    let sandbox = crate::data(
        r#"(type_name: "T", fields: [(name: "R", ty: "Ref(T)")], records: {"a": (R: "a")}, sources: ["t.xlsx"])"#,
    );
    let row = |row: u32, [name, value]: [&str; 2]| {
        format!("<row r=\"{row}\">{}{}</row>", text(&format!("A{row}"), name), text(&format!("B{row}"), value))
    };
    let sheet = format!("<sheetData>{}{}</sheetData>", row(1, ["Name", "R"]), row(2, ["b", "a"]));
    sandbox.write("data/t.xlsx", zip(&parts(&[("T", &sheet)])));
    refusal(&sandbox, "t.ron", "\"|a\":", "c", "t.xlsx, sheet `T`, cell B2");
}
