//! The macro and the build helper under real cargo.

use crate::{column, data, sandbox, ty};

const TRACKER: &str = "fn main() { println!(\"cargo::rerun-if-changed=data\"); }";
const PRINT_ROWS: &str = "fn main() { for row in t::get_t_data() { print!(\"{} \", row.v); } }";
const EXTENSION: &str = r#"(extends: "T", records: {"more": (V: 9)})"#;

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
        .copy("examples/data", "game")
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
