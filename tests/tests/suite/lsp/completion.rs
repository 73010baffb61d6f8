//! Completion, in text that is still being typed.

use rebase_tests::Editor;
use serde_json::{Value, json};

use super::{edit, editor, game, problems};

fn offers(editor: &mut Editor, file: &str, offset: usize) -> Vec<Value> {
    editor.ask("completion", file, offset, json!({})).unwrap()["items"].as_array().cloned().unwrap_or_default()
}

fn labels(offers: &[Value]) -> Vec<&str> {
    offers.iter().map(|offer| offer["label"].as_str().unwrap()).collect()
}

#[test]
fn offers_fit_the_place_and_are_written_as_it_needs() {
    const ITEMS: &str = "Tonic Axe Bow Sling Gem";
    let sandbox = game();
    let mut editor = editor(&sandbox);
    problems(&mut editor);
    // What is replaced, by what; all that is offered; and the text once the last offer is taken.
    for (file, from, to, offered, completed) in [
        ("items.ron", "(Code: 2)", "(Code: 2, |)", "Title Element", "(Code: 2, Element: )"),
        ("items.ron", "(Code: 2)", "(code: 2, El|", "Title Element", "(code: 2, Element: ,"),
        ("items.ron", "(Code: 2)", "{\"Code\": 2, |}", "Title Element", "2, \"Element\": }"),
        ("items.ron", "(Code: 2)", "(Element: |, Code: 2)", "Fire Frost", "Element: Frost, Code"),
        ("items.ron", "(Code: 2)", "(Code: 2) // |", "", ""),
        ("items.ron", "default: Fire", "default: F|", "Fire Frost", "default: Frost)"),
        ("items.ron", "[\"Code\"]", "[|]", "Code Title Element", "[\"Element\"]"),
        ("items.ron", "unique: true", "unique: true, |", "ordered", "true, ordered: )"),
        ("items.ron", "\"u16\"", "\"List(Enum(|))\"", "Element Effect Mood", "\"List(Enum(Mood))\""),
        ("monsters.ron", "(Item: \"Tonic\")", "(Item: \"|)", ITEMS, "(Item: \"Gem\"), (\"Bow\""),
        ("monsters.ron", "(\"Bow\"", "(|", "Item Odds Tonic Axe Bow Sling Gem", "(\"Gem\", 0.5)"),
        ("monsters.ron", "Likes: 1", "Likes: Some(|)", "None 1 2 3 4 5", "Likes: Some(5)"),
        ("monsters.ron", "Cold: 1", "Fire: 1, |", "Frost", "{Fire: 1, Frost: }"),
        ("monsters.ron", "Mood: Angry", "Does: Give(Item: |", ITEMS, "Give(Item: \"Gem\")"),
        ("monsters.ron", "Mood: Angry", "Mood: |", "Angry Calm", "Mood: Calm)"),
        ("monsters.ron", "base: \"Hound\"", "base: \"|\"", "Hound Pup Wight King", "base: \"King\","),
        ("bosses.json", "\"Give\"", "|", "null Stun Give", "\"type\": \"Give\","),
        ("bosses.json", "\"Item\": \"Tonic\"}}}}", "\"|", "Item", "\"Give\", \"Item\": "),
        ("more items.json", "\"Code\": 5,", "\"T|\": 5,", "Code Title", "\"Title\": 5,"),
        ("items.csv", "Tonic,Fire", "Tonic,F|", "Fire Frost", "Tonic,Frost\r"),
        ("items.csv", "Title,", "|,", "Title", "Code,Title,"),
        ("monsters.csv", "Gem", "G|", ITEMS, "(Item=Gem),"),
        ("monsters.csv", "Gem", "Gem,|", "Odds", "(Item=Gem,Odds=),"),
    ] {
        let file = &format!("data/{file}");
        let good = editor.text(file);
        editor.set(file, &good);
        problems(&mut editor);
        edit(&mut editor, file, from, &to.replace('|', ""));
        let found = offers(&mut editor, file, good.find(from).unwrap() + to.find('|').unwrap());
        assert_eq!(labels(&found).join(" "), offered, "{to}");
        editor.apply(file, &Vec::from_iter(found.last().map(|offer| offer["textEdit"].clone())));
        assert!(editor.text(file).contains(completed), "{}", editor.text(file));
        editor.set(file, &good);
    }
}

#[test]
fn among_many_rows_those_that_start_as_typed_come_first() {
    let sandbox = crate::data(r#"(type_name: "T", fields: [(name: "R", ty: "Option(Ref(T))")], sources: ["t.csv"])"#);
    let rows: String = (0..1000).map(|row| format!("old_sword{row},\n")).collect();
    let text = format!("Name,R\n{rows}Sword,swo");
    sandbox.write("data/t.csv", text.trim_end_matches("swo"));
    let mut editor = editor(&sandbox);
    editor.set("data/t.csv", &text);
    let list = editor.ask("completion", "data/t.csv", text.len(), json!({})).unwrap();
    assert_eq!(
        (&list["isIncomplete"], &labels(list["items"].as_array().unwrap())[..2]),
        (&json!(true), &["Sword", "old_sword0"][..])
    );
}

/// Before each word in `«»`, it must be on offer.
const TYPED: &str = r#"(
    «type_name»: "Shop", // 🛒 (
    «enums»: [(«name»: "Size", «variants»: ["Stall", "Hall"])],
    «fields»: [
        («name»: "Sign", «ty»: "«String»", doc: "A \"🪧\"."),
        (name: "Size", ty: "«Enum»(«Size»)", «default»: «Stall»),
        (name: "Stock", ty: "«List»(«Struct»(«Loot»))"),
        (name: "Rival", ty: "«Option»(«Ref»(«Shop»))", «only»: «Server»),
        (name: "At", ty: "«Vector2»"),
    ],
    «records»: {
        "Inn🍺": («Sign»: "🍺", «At»: («x»: 1, «y»: 2), «Stock»: [(«Item»: "«Gem»", «Odds»: 0.5)]),
        "Forge": {"«Sign»": "", "«Size»": «Hall», "«Rival»": Some("«Inn🍺»"), "Stock": [], "At": (0, 0)},
    },
)"#;

#[test]
fn a_table_is_typed_a_character_at_a_time() {
    const FILE: &str = "data/shops.ron";
    let sandbox = game();
    let mut editor = editor(&sandbox);
    assert_eq!(problems(&mut editor), [""; 0]);
    let mut text = String::new();
    editor.set(FILE, "");
    for (at, character) in TYPED.char_indices().filter(|(_, character)| *character != '»') {
        if character == '«' {
            let wanted = TYPED[at..].trim_start_matches('«').split('»').next().unwrap();
            let found = offers(&mut editor, FILE, text.len());
            assert!(labels(&found).contains(&wanted), "{text}\nlacks {wanted}: {:?}", labels(&found));
            continue;
        }
        text.push(character);
        editor.set(FILE, &text);
        ask_everything(&mut editor, FILE, text.len());
    }
    assert_eq!(problems(&mut editor), [""; 0]);
    assert_eq!(editor.quit(), Some(0));
}

/// The client fails on any error but a refusal.
fn ask_everything(editor: &mut Editor, file: &str, offset: usize) {
    let more =
        json!({ "context": { "includeDeclaration": true, "diagnostics": [], "triggerKind": 1 }, "newName": "New" });
    for method in ["completion", "hover", "definition", "references", "documentSymbol", "codeAction"] {
        editor.ask(method, file, offset, more.clone()).unwrap();
    }
    let _refusal = editor.ask("rename", file, offset, more);
}

#[test]
fn no_damage_and_no_position_brings_it_down() {
    const SCRAPS: [&str; 16] =
        ["(", ")", "[", "]", "{", "}", "\"", ",", ":", "🐕", "\n", "/*", "r#\"", "'", "\\", "Some("];
    let sandbox = game();
    let mut editor = editor(&sandbox);
    let files: Vec<String> = sandbox.files("data").into_keys().map(|name| format!("data/{name}")).collect();
    for seed in crate::seeds(0..300) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let file = rng.choice(&files).unwrap();
        let good = sandbox.read(file).replace('\r', "");
        let start = good.floor_char_boundary(rng.usize(..good.len()));
        let end = good.floor_char_boundary(start + rng.usize(..6));
        let scrap = if rng.bool() { "" } else { rng.choice(SCRAPS).unwrap() };
        let text = format!("{}{scrap}{}", &good[..start], &good[end..]);
        editor.set(file, &text);
        for offset in [start, start + scrap.len(), text.floor_char_boundary(rng.usize(..=text.len()))] {
            ask_everything(&mut editor, file, offset);
        }
        editor.set(file, &good);
    }
    assert_eq!(problems(&mut editor), [""; 0]);
}
