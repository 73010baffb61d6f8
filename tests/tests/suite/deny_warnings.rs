//! `--deny-warnings`, and the macro's option of that name.

use crate::data;

/// `Knid` is one slip from a declared enum.
const DOUBTFUL: &str = r#"(enums: [(name: "Kind", variants: ["A"])],
    type_name: "T", fields: [(name: "V", ty: "Enum(Knid)")], records: {"a": (V: A)})"#;

#[test]
fn a_warning_about_the_data_fails_each_command_and_nothing_is_written() {
    let sandbox = data(DOUBTFUL);
    for command in
        ["-i data --out-json out.json", "show -i data", "lock -i data", "fingerprint -i data", "diff data data"]
    {
        sandbox.rebase(&format!("{command} --deny-warnings")).fails(&["error: the enum `Knid`", "t.ron:2:"]);
    }
    assert!(!sandbox.path("out.json").exists() && !sandbox.path("data/rebase.lock").exists());
    sandbox.rebase("-i data --out-json out.json").ok().says(&["warning: the enum `Knid`"]);
    sandbox.edit("data/t.ron", "Knid", "Kind").rebase("-i data --out-json out.json --deny-warnings").clean();
}

#[test]
fn a_warning_about_the_outputs_stops_the_run_before_it_writes() {
    let sandbox = data(r#"(type_name: "Old", fields: [], records: {"a": ()})"#);
    sandbox.rebase("-i data --out-ts ts").clean();
    let before = sandbox.files("ts");
    sandbox.edit("data/t.ron", "Old", "New");
    sandbox.rebase("-i data --out-ts ts --deny-warnings").fails(&["error: ", "old.ts", "--prune"]);
    assert_eq!(sandbox.files("ts"), before);
}

#[test]
fn the_macro_denies_warnings_on_request() {
    let sandbox = data(DOUBTFUL);
    sandbox.macro_crate("denied", "");
    sandbox.write("src/main.rs", "rebase_macros::rebase!(\"data\"); fn main() {}").cargo("check").ok();
    sandbox.edit("src/main.rs", "\"data\"", "\"data\", deny_warnings");
    assert_eq!(sandbox.cargo("check").says(&["error: the enum `Knid`"]).code, Some(101));
}
