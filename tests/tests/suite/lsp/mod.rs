//! `rebase lsp`.

mod completion;
mod diagnostics;
mod editors;
mod navigation;
mod rename;

use rebase_tests::{Editor, Sandbox};
use serde_json::{Value, json};

const TYPES: &str = r#"(
    enums: [
        (name: "Element", variants: ["Fire", (name: "Frost", aliases: ["Cold"], doc: "Slows.")]),
        (name: "Effect", tag: "type", variants: ["Stun", (name: "Give", fields: [(name: "Item", ty: "Ref(Item)")])]),
    ],
    structs: [(name: "Loot", fields: [(name: "Item", ty: "Ref(Item)"), (name: "Odds", ty: "Float", default: 1)])],
)"#;

const ITEMS: &str = r#"(
    type_name: "Item", stable_ids: true,
    fields: [
        (name: "Code", ty: "u16", min: 1, doc: "At the till."),
        (name: "Title", ty: "String", default: ""),
        (name: "Element", ty: "Enum(Element)", default: Fire),
    ],
    indexes: [(fields: ["Code"], unique: true)],
    rules: [(check: "Element != \"Frost\" || Code > 0")],
    records: {
        // The first.
        "Tonic": (Title: "🍵 Tonic", Code: 1, Element: Frost),
        "Axe": (Code: 2),
    },
    sources: ["items.csv", "more items.json"],
)"#;

const MONSTERS: &str = r#"(
    type_name: "Monster", stable_ids: true,
    fields: [
        (name: "Drops", ty: "List(Struct(Loot))", default: []),
        (name: "Likes", ty: "Option(Ref(Item.Code))"),
        (name: "Resists", ty: "Map(Enum(Element), Int)", default: {}),
        (name: "Does", ty: "Option(Enum(Effect))"),
        (name: "Mood", ty: "Enum(Mood)", default: Calm),
    ],
    records: [
        (name: "Hound", values: (/* 🐕🐕 */ Drops: [(Item: "Tonic"), ("Bow", 0.5)], Likes: 1, Resists: {Cold: 1})),
        (name: "Pup", base: "Hound", values: (Mood: Angry)),
    ],
    sources: ["monsters.csv", (path: "bosses.json", at: "bosses")],
)"#;

/// Tables that refer to each other from RON, CSV and JSON, with a lock.
fn game() -> Sandbox {
    let sandbox = crate::sandbox();
    sandbox.write("data/types.ron", TYPES).write("data/items.ron", ITEMS).write("data/monsters.ron", MONSTERS);
    sandbox.write("data/items.csv", "Name,Code,Title,Element\r\nBow,3,🏹,frost\r\nSling,4,Tonic,Fire\r\n");
    sandbox.write("data/more items.json", r#"[{"Name": "Gem", "Code": 5, "Element": "Frost"}]"#);
    sandbox.write(
        "data/monsters.csv",
        "Name, Drops, Resists\nWight, \"((Item=Tonic),(Item=Gem),(Item=Tonic))\", \"((Frost,2))\"\n",
    );
    sandbox.write("data/bosses.json", r#"{"bosses": {"King": {"Does": {"type": "Give", "Item": "Tonic"}}}}"#);
    sandbox.rebase("lock -i data").clean();
    sandbox
}

fn editor(sandbox: &Sandbox) -> Editor {
    Editor::start(&mut sandbox.rebase_command("lsp"), &sandbox.path(""), json!({}))
}

/// A request at the `|` of `around`, which is otherwise part of the file's text.
#[track_caller]
fn ask(editor: &mut Editor, method: &str, file: &str, around: &str, more: Value) -> Result<Value, String> {
    let start = editor.text(file).find(&around.replace('|', "")).unwrap_or_else(|| panic!("{file} lacks {around}"));
    editor.ask(method, file, start + around.find('|').unwrap(), more)
}

/// `file:line text`, for a location.
fn located(editor: &Editor, uri: &Value, range: &Value) -> String {
    let file = editor.file_of(uri.as_str().unwrap());
    format!(
        "{}:{} {}",
        file.trim_start_matches("data/"),
        range["start"]["line"].as_u64().unwrap() + 1,
        editor.excerpt(&file, range)
    )
}

/// Each as `file:line text: message`.
fn problems(editor: &mut Editor) -> Vec<String> {
    let describe = |editor: &Editor, (file, diagnostic): (String, Value)| {
        format!(
            "{}: {}",
            located(editor, &editor.uri(&file).into(), &diagnostic["range"]),
            diagnostic["message"].as_str().unwrap()
        )
    };
    editor.all_diagnostics().into_iter().map(|found| describe(editor, found)).collect()
}

fn edit(editor: &mut Editor, file: &str, from: &str, to: &str) -> i32 {
    let text = editor.text(file);
    assert!(text.contains(from), "{file} lacks {from}");
    editor.set(file, &text.replacen(from, to, 1))
}
