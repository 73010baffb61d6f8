//! Live Rust. Each program runs beside the code of the fuzz target's data, and loads packs of edits to that data.

use std::fs;

use rebase_core::{Live, Settings, Target};
use rebase_tests::{Run, Sandbox, workspace};

use crate::{data, sandbox};

const GAME: &str = "data/game.ron";
const SWORD: &str =
    r#"(name: "Sword", values: (Code: 1, Title: "Sword", Weight: 3, Upgrade: "Axe", Tags: ["Sharp", "Iron"])),"#;
const LAST_ITEM: &str = r#"Cooldown: "1ms")),"#;

/// Has the live code in `data.rs`, and the same rows in `first.pack`.
fn game() -> Sandbox {
    let sandbox = sandbox();
    sandbox.copy("fuzz/live/data", "data");
    sandbox.rebase("-i data --out-rust-file data.rs --live").clean();
    write_pack(&sandbox, "first");
    sandbox
}

fn write_pack(sandbox: &Sandbox, name: &str) {
    sandbox.rebase(&format!("-i data --side server --out-pack {name}.pack --out-rust-file {name}.rs")).ok();
}

/// Changes the sword and moves it to the end, adds a bow, renames the axe and removes the rat.
fn edit_rows(sandbox: &Sandbox) {
    let added = r#"(name: "Bow", values: (Code: 9, Title: "Bow", Weight: 3, Tags: ["Sharp"])),"#;
    let moved = SWORD.replace("Code: 1", "Code: 11");
    sandbox.edit(GAME, SWORD, "").edit(GAME, LAST_ITEM, &format!("{LAST_ITEM} {added} {moved}"));
    sandbox.write(GAME, sandbox.read(GAME).replace("\"Axe\"", "\"Hatchet\""));
    sandbox.edit(GAME, r#"name: "Hatchet","#, r#"name: "Hatchet", renamed_from: "Axe","#);
    sandbox.edit(GAME, r#"(name: "Rat", values: (Level: 1, Effects: {Rare: Nothing})),"#, "/* rat */");
    write_pack(sandbox, "edited");
}

#[track_caller]
fn run(sandbox: &Sandbox, program: &str) {
    fs::copy(workspace().join("fuzz/live/exercise.rs"), sandbox.path("exercise.rs")).unwrap();
    let start = r#"#![deny(warnings)] #![allow(dead_code)] include!("data.rs"); include!("exercise.rs");
        fn pack(name: &str) -> Vec<u8> { std::fs::read(format!("{name}.pack")).unwrap() }"#;
    sandbox.write("main.rs", format!("{start}\n{program}"));
    Run::of(sandbox.command("rustc").args(["--edition=2024", "main.rs", "-o", "program"])).clean();
    Run::of(&mut sandbox.command(sandbox.path("program"))).clean();
}

#[test]
fn handles_follow_their_rows_and_lookups_answer_as_a_fresh_build() {
    let sandbox = game();
    edit_rows(&sandbox);
    sandbox.edit(GAME, "/* rat */", r#"(name: "RAT", values: (Level: 2)),"#);
    sandbox.edit(GAME, r#"name: "Hound","#, r#"name: "Wolf", renamed_from: "Hound","#);
    write_pack(&sandbox, "returned");
    sandbox.edit(GAME, "Tilt: -128", "Tilt: 127");
    write_pack(&sandbox, "tuned");
    run(&sandbox, include_str!("programs/scenario.rs"));
}

#[test]
fn bad_packs_are_refused_with_their_cause_and_leave_nothing_behind() {
    let sandbox = game();
    edit_rows(&sandbox);
    sandbox.rebase("-i data --out-pack client.pack").ok();
    sandbox.edit(GAME, r#"ty: "i8""#, r#"ty: "i16""#);
    write_pack(&sandbox, "wider");
    run(&sandbox, include_str!("programs/bad_packs.rs"));
}

#[test]
fn readers_see_whole_rows_while_packs_load_and_a_watcher_sees_each_change() {
    let sandbox = game();
    sandbox.edit(GAME, "Tilt: -128", "Tilt: 127");
    write_pack(&sandbox, "tuned");
    edit_rows(&sandbox);
    run(&sandbox, include_str!("programs/threads.rs"));
}

#[test]
fn it_passes_strict_lints_beside_names_that_the_loader_uses() {
    let structs = ["Vec", "Table", "Value", "Option", "Reader"];
    let declared = structs.map(|name| format!(r#"(name: "{name}", fields: [(name: "Input", ty: "Int")]),"#)).concat();
    let fields = structs.map(|name| format!(r#"(name: "{name}", ty: "Struct({name})"),"#)).concat();
    let sandbox = data(&format!(
        r#"(structs: [{declared}], types: [(type_name: "Std", fields: [{fields} (name: "Row", ty: "Int"), (name: "Item", ty: "List(Bool)")],
            indexes: [(fields: ["Row", "Item"]), (fields: ["Row"], ordered: true)], records: [])])"#
    ));
    sandbox.copy("examples/data", "data/example").rebase("lock -i data").ok();
    sandbox.rebase("-i data --side all --out-rust-file data.rs --live --namespace Studio").ok();
    assert!(!sandbox.read("data.rs").contains("unsafe"));
    let lints = "#![deny(warnings, missing_docs, missing_debug_implementations, rust_2018_idioms)]";
    sandbox.write("lib.rs", format!("//! Data.\n#![no_std]\n{lints}\ninclude!(\"data.rs\");"));
    Run::of(sandbox.command("rustc").args(["--edition=2021", "--crate-type=lib", "--emit=metadata", "lib.rs"])).clean();
}

#[test]
fn live_in_debug_is_constant_without_debug_assertions() {
    let sandbox = game();
    let mut settings = Settings::default();
    settings.live = Live::InDebug;
    let files = rebase_core::load(sandbox.path("data"), &[Target::Rust], &settings).unwrap().generate();
    let constant = sandbox.read("first.rs");
    assert!(files[0].contents().ends_with(&constant[constant.find("#[rustfmt::skip]").unwrap()..]));
    sandbox.write("data.rs", files[0].contents());
    for (assertions, item) in [
        ("on", "pub fn load() -> bool { rebase_info::load_pack(&[]).is_ok() }"),
        ("off", "const _: () = assert!(item::find_item_by_code(3).is_some() && item::ITEM_DATA.len() == 3);"),
    ] {
        sandbox.write("lib.rs", format!("#![no_std]\n#![deny(warnings)]\ninclude!(\"data.rs\");\n{item}"));
        let flags = format!("--edition=2024 --crate-type=lib --emit=metadata -Cdebug-assertions={assertions} lib.rs");
        Run::of(sandbox.command("rustc").args(flags.split(' '))).clean();
    }
}

#[test]
fn serde_reads_the_names_and_former_names_of_the_pack() {
    let main = r#"include!("../data.rs");
    fn main() {
        use item::ItemRef;
        let read = |json| serde_json::from_str::<ItemRef>(json).ok();
        assert_eq!((read("\"Bottle\""), read("\"Hatchet\""), read("3")), (Some(ItemRef::FLASK), None, None));
        rebase_info::load_pack(include_bytes!("../edited.pack")).unwrap();
        assert_eq!([read("\"Axe\""), read("\"Hatchet\""), read("1")], [Some(ItemRef::AXE); 3]);
        assert_eq!(read("3").unwrap().name, "Bow");
        assert!(serde_json::from_str::<monster::MonsterRef>("\"Rat\"").is_err());
        print!("{}", serde_json::to_string(&monster::MonsterRef::HOUND.prices).unwrap());
    }"#;
    let sandbox = game();
    sandbox.rebase("-i data --out-rust-file data.rs --live --rust-serde").clean();
    edit_rows(&sandbox);
    sandbox.cargo_crate("live_serde", "[dependencies]\nserde = \"1\"\nserde_json = \"1\"").write("src/main.rs", main);
    let printed = sandbox.fetch_dependencies().cargo("run --quiet").ok().out;
    assert_eq!(printed, r#"{"Hatchet":20,"Flask":30,"Sword":-9223372036854775808}"#);
}
