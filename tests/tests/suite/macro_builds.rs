//! The macro and the build helper under real cargo.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use rebase_tests::Sandbox;

use crate::{column, data, sandbox, ty};

pub const TRACKER: &str = "fn main() { println!(\"cargo::rerun-if-changed=data\"); }";
const PRINT_ROWS: &str = "fn main() { for row in t::get_t_data() { print!(\"{} \", row.v); } }";
const EXTENSION: &str = r#"(extends: "T", records: {"more": (V: 9)})"#;

/// Builds the crate, and returns cargo's messages about it alone.
fn build_messages(sandbox: &Sandbox) -> Vec<serde_json::Value> {
    let folder = sandbox.path("").file_name().unwrap().to_str().unwrap().to_owned();
    let output = sandbox.cargo("build --quiet --message-format json").clean().out;
    let messages = output.lines().map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap());
    messages.filter(|message| message["package_id"].as_str().is_some_and(|id| id.contains(&folder))).collect()
}

/// Builds a crate that has a build script and one call of the macro, and finds where that kept its expansion.
pub fn cache_entry(sandbox: &Sandbox, package: &str) -> PathBuf {
    // The target folder outlives the sandbox, and may hold the entries of earlier runs.
    sandbox.cargo(&format!("clean --quiet --package {package}")).ok();
    let messages = build_messages(sandbox);
    let out_dir = messages.iter().find_map(|message| message["out_dir"].as_str()).unwrap();
    let mut entries: Vec<PathBuf> = fs::read_dir(out_dir).unwrap().map(|entry| entry.unwrap().path()).collect();
    assert_eq!(entries.len(), 1, "{entries:?}");
    entries.remove(0)
}

#[test]
fn the_macro_uses_its_cache_until_the_data_changes() {
    let sandbox = data(&column(&ty("Int"), &["1"]));
    sandbox
        .macro_crate("cached", "")
        .write("build.rs", TRACKER)
        .write("src/main.rs", format!("rebase_macros::rebase!(\"data\");\n{PRINT_ROWS}"));
    // A miss writes the entry anew, which shows in its time.
    let entry = cache_entry(&sandbox, "cached");
    File::options().append(true).open(&entry).unwrap().set_modified(SystemTime::UNIX_EPOCH).unwrap();
    let was_rewritten = || entry.metadata().unwrap().modified().unwrap() != SystemTime::UNIX_EPOCH;

    sandbox.edit("src/main.rs", "{} ", "{}!");
    assert_eq!(sandbox.cargo("run --quiet").clean().out, "1!");
    assert!(!was_rewritten());
    sandbox.edit("data/t.ron", "1}", "2}");
    assert_eq!(sandbox.cargo("run --quiet").clean().out, "2!");
    assert!(was_rewritten());
}

fn holds(file: &Path, text: &str) -> bool {
    String::from_utf8_lossy(&fs::read(file).unwrap()).contains(text)
}

#[test]
fn no_library_of_a_client_holds_server_text() {
    let sandbox = data(
        r#"(type_name: "T", fields: [(name: "V", ty: "String"), (name: "HushField", ty: "String", only: Server)],
            sources: ["t.csv"]) // HushComment"#,
    );
    sandbox.write("data/t.csv", "Name,V,HushField\na,SharedFirst,HushValue\n");
    sandbox
        .write("data/HushFile.ron", r#"(type_name: "HushTable", only: Server, fields: [], records: {"HushRow": ()})"#);
    sandbox.write(
        "src/lib.rs",
        r#"#![deny(warnings)]
        rebase_macros::rebase!("data", side = "client");
        #[unsafe(no_mangle)]
        pub extern "C" fn text() -> *const u8 { t::T_DATA[0].v.as_ptr() }"#,
    );
    let build_and_search = |kinds: &str, profile: &str, shared: &str| {
        let manifest = format!("[lib]\ncrate-type = {kinds}\n[profile.dev.package.shipped]\n{profile}");
        let messages = build_messages(sandbox.macro_crate("shipped", &manifest));
        let files = messages.iter().filter_map(|message| message["filenames"].as_array()).flatten();
        let files: Vec<&Path> = files.map(|file| Path::new(file.as_str().unwrap())).collect();
        assert!(files.iter().any(|file| holds(file, shared)), "{shared} is in none of {files:?}");
        for file in files {
            assert!(!holds(file, "Hush"), "{file:?} with {profile}");
        }
    };
    // A dylib and a cdylib would have the same file name.
    for kinds in [r#"["rlib", "dylib"]"#, r#"["cdylib", "staticlib"]"#] {
        build_and_search(kinds, "opt-level = 3", "SharedFirst");
        build_and_search(kinds, "debug = true", "SharedFirst");
        sandbox.edit("data/t.csv", "SharedFirst", "SharedSecond");
        // The manifest is as it was, so only the edit can cause this build.
        build_and_search(kinds, "debug = true", "SharedSecond");
        sandbox.edit("data/t.csv", "SharedSecond", "SharedFirst");
    }
}

#[test]
fn an_edit_or_a_deletion_rebuilds_the_crate_and_a_new_file_needs_a_build_script() {
    let sandbox = data(&column(&ty("Int"), &["1"]));
    sandbox
        .write("data/more.ron", EXTENSION)
        .macro_crate("untracked", "")
        .write("src/main.rs", format!("rebase_macros::rebase!(\"data\");\n{PRINT_ROWS}"));
    let run = || sandbox.cargo("run --quiet").ok().out;
    assert_eq!(run(), "1 9 ");
    sandbox.edit("data/t.ron", "1}", "2}");
    assert_eq!(run(), "2 9 ");
    sandbox.remove("data/more.ron");
    assert_eq!(run(), "2 ");
    sandbox.write("data/new.ron", EXTENSION);
    assert_eq!(run(), "2 ");

    sandbox.remove("data/new.ron").write("build.rs", TRACKER);
    assert_eq!(run(), "2 ");
    sandbox.write("data/deeper/new.ron", EXTENSION);
    assert_eq!(run(), "2 9 ");
    assert!(!sandbox.cargo("build").ok().err.contains("Compiling untracked"));
}

#[test]
fn the_build_helper_follows_every_change() {
    let sandbox = data(&column(&ty("Int"), &["1"]));
    sandbox.cargo_crate("helper", "[build-dependencies]\nrebase-core = { path = \"{workspace}/rebase-core\" }");
    sandbox.write("build.rs", "fn main() { rebase_core::build(\"data\"); }");
    sandbox.write(
        "src/main.rs",
        format!("#![forbid(unsafe_code)]\ninclude!(concat!(env!(\"OUT_DIR\"), \"/rebase.rs\"));\n{PRINT_ROWS}"),
    );
    assert_eq!(sandbox.cargo("run --quiet").clean().out, "1 ");
    assert_eq!(sandbox.write("data/new.ron", EXTENSION).cargo("run --quiet").clean().out, "1 9 ");
    let run =
        sandbox.edit("data/t.ron", "1}", "x}").cargo("run --quiet").says(&["expected an integer", "data/t.ron:2:1"]);
    assert_eq!(run.code, Some(101));
}

#[test]
fn the_macro_and_the_cli_say_the_same() {
    let sandbox = data(&column(&ty("Int"), &["1.5", "true"]));
    sandbox
        .macro_crate("same_text", "")
        .write("src/main.rs", format!("rebase_macros::rebase!(\"data\");\n{PRINT_ROWS}"));
    let unindented = |text: &str| text.lines().map(str::trim).collect::<Vec<_>>().join("\n");
    let compiler = unindented(&sandbox.cargo("build --quiet").says(&["due to 2 previous errors"]).err);
    for diagnostic in sandbox.check().fails(&[]).err.trim().split("\n\n") {
        assert!(compiler.contains(&unindented(diagnostic)), "{diagnostic}\n{compiler}");
    }
}

#[test]
fn options_work_and_datasets_stand_side_by_side() {
    let sandbox = sandbox();
    sandbox
        .copy("tests/released/data", "game")
        .write("a.ron", column(&ty("Int"), &["1"]))
        .write("b.ron", column(&ty("Int"), &["2"]).replace("\"T\"", "\"U\""));
    sandbox.macro_crate("options", "").write(
        "src/lib.rs",
        r#"//! Data.
        #![no_std]
        #![forbid(unsafe_code)]
        #![deny(warnings, missing_docs)]
        rebase_macros::rebase!("a.ron", derive(Default));
        rebase_macros::rebase!("b.ron");
        rebase_macros::rebase!("game", namespace = "Client::DB", side = "client", derive(PartialOrd, core::fmt::Debug),);"#,
    );
    sandbox.write(
        "src/main.rs",
        r#"use options::client::db::game::monster::get_monster_data;
        fn main() {
            rebase_macros::rebase!("a.ron", namespace = "Local");
            let [first, second, ..] = get_monster_data() else { return };
            print!("{} {} {} {} {}", options::t::TRow::default().v, local::t::T_DATA[0].v, options::u::U_DATA[0].v, second.glow.g, first < second);
        }"#,
    );
    assert_eq!(sandbox.cargo("run --quiet").clean().out, "0 1 2 0.4 true");
}
