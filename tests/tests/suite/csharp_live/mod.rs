//! Live C#: what a running program sees as packs are loaded or refused.

use rebase_tests::Sandbox;

use crate::data;

const FIRST: [&str; 2] = [
    r#"{"Sword": (Code: 1, Weight: 1, Seller: "Smith", Tags: ["Blade"]), "Flask": (Code: 5), "Tonic": (Code: 6)}"#,
    r#"{"Smith": (Best: "Sword", Stock: {"Sword": 1, "Tonic": 3}), "Inn": (Best: "Flask")}"#,
];

/// Changes, adds, removes, renames and reorders.
const SECOND: [&str; 2] = [
    r#"[(name: "Lantern", values: (Code: 9, Rarity: Rare)), (name: "Elixir", renamed_from: "Tonic", values: (Code: 6)),
        (name: "Sword", values: (Code: 2, Weight: 2, Seller: "Forge", Tags: ["Blade", "A.B"]))]"#,
    r#"[(name: "INN", values: (Best: "Lantern")),
        (name: "Forge", renamed_from: "Smith", values: (Best: "Sword", Stock: {"Sword": 2, "Elixir": 4}))]"#,
];

fn write_rows(sandbox: &Sandbox, [items, shops]: [&str; 2]) {
    sandbox.write("data/items.ron", format!("(extends: \"Item\", records: {items})"));
    sandbox.write("data/shops.ron", format!("(extends: \"Shop\", records: {shops})"));
}

/// Has `first.pack` and `second.pack`, and the data of the first.
fn with_packs() -> Sandbox {
    let sandbox = data(include_str!("schema.ron"));
    write_rows(&sandbox, FIRST);
    sandbox.rebase("lock -i data").ok();
    sandbox.rebase("-i data --out-pack first.pack").ok();
    let lock = sandbox.read("data/rebase.lock");
    write_rows(&sandbox, SECOND);
    sandbox.rebase("-i data --out-pack second.pack").ok();
    sandbox.write("second.lock", sandbox.read("data/rebase.lock")).write("data/rebase.lock", lock);
    write_rows(&sandbox, FIRST);
    sandbox
}

fn run(sandbox: &Sandbox, flags: &str, program: &str) -> String {
    sandbox
        .run_csharp(flags, &format!("using System.IO;\nusing System.Threading;\n{program}{}", include_str!("Dump.cs")))
}

#[test]
#[ignore = "needs mcs and mono"]
fn rows_follow_packs_and_then_answer_as_a_fresh_build() {
    let sandbox = with_packs();
    let live = run(&sandbox, "--live", include_str!("Scenario.cs"));

    write_rows(&sandbox, SECOND);
    sandbox.write("data/rebase.lock", sandbox.read("second.lock"));
    let fresh = run(&sandbox, "", "static class Program { static void Main() => Console.Write(Dump.Everything()); }");
    assert!(fresh.contains("Elixir#6"), "{fresh}");
    assert!(!sandbox.path("cs/ReBaseLive.cs").exists());

    let story = "changed: 1 2 1 2\nequal: True True False False\nrenamed: Tonic Elixir Forge INN\n\
        removed: 5 True True True\nkeys: Forge 0 4\nback: True Smith Tonic True\nagain: True Forge\n\
        told: 1\nthrew: 1\ncollected: True\ntorn: 0\n";
    assert_eq!(live, story.to_owned() + &fresh);
}

#[test]
#[ignore = "needs mcs and mono"]
fn any_bytes_are_refused_with_a_cause_or_load_safely() {
    let sandbox = with_packs();
    sandbox.rebase("-i data --side server --out-pack server.pack").ok();
    sandbox.edit("data/t.ron", "\"u16\"", "\"u32\"").rebase("-i data --out-pack schema.pack").ok();
    sandbox.edit("data/t.ron", "\"u32\"", "\"u16\"");
    let printed = run(&sandbox, "--live", include_str!("Refusals.cs"));

    let mut lines = printed.lines();
    for expected in [
        "Elixir",
        "not a pack",
        "newer format",
        "damaged: it is longer",
        "damaged: its checksum",
        "made for the server, and this build is for the client",
        "schema has changed; rebuild",
        "any side",
        "True",
        "nested too deeply",
        "a count is more than",
        "loaded",
    ] {
        assert!(lines.next().unwrap().contains(expected), "expected {expected:?} in:\n{printed}");
    }
    let causes: Vec<&str> = lines.map(|line| line.strip_prefix("the pack is damaged: ").unwrap()).collect();
    for expected in
        ["NaN", "out of range", "no row", "UTF-8", "variant", "flag", "curve", "stable id", "left over", "twice"]
    {
        assert!(causes.iter().any(|cause| cause.contains(expected)), "expected {expected:?} in:\n{printed}");
    }
}
