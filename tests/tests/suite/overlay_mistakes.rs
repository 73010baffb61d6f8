//! An overlay's mistakes are shown in the overlay, wherever they come to light.

use crate::overlays::game;

#[test]
fn each_mistake_is_located_in_the_overlay() {
    let cases = [
        (r#"records: {"Sword": (Levle: 2)}"#, "did you mean `Level`"),
        (r#"records: {"Sword": (Level: 51)}"#, "50"),
        (r#"records: {"Sword": (Kind: Wepon)}"#, "cannot add the variant `Wepon`"),
        (r#"records: {"Flask": (Code: 101)}"#, "must be unique"),
        (r#"records: {"Sword": (Code: 7)}"#, "no row whose `Code` is `103`"),
        (r#"records: {"Elixir": (Level: 20)}"#, "`Elixir` breaks a rule"),
        (r#"records: {"Tonic": (Level: 20)}"#, "`Elixir` breaks a rule"),
        (r#"records: {"Sword": (Level: 6)}"#, "`Smith` breaks a rule"),
        (r#"records: {"Rope": (Code: 1)}"#, "missing a value for `Title`"),
        (r#"records: {"Sword": (), "sword": ()}"#, "twice"),
        (r#"records: [(name: "Tonic", base: "Elixir")]"#, "cycle"),
        (r#"records: [(name: "Blade", renamed_from: "Sword", base: "Flask", values: (Code: 1))]"#, "can rename only"),
        (r#"remove: ["Flask"]"#, "`Flask` of `Item` is removed, but still used"),
        (r#"remove: ["Tonic"]"#, "`Tonic` of `Item` is removed, but still used"),
        (r#"remove: ["Sword"]"#, "no row whose `Code` is `103`"),
        (r#"remove: ["Swrod"]"#, "did you mean `Sword`"),
        (r#"remove: ["Elixir"], records: {"Elixir": ()}"#, "both removed and given values"),
        ("remove: 5", "expected a list"),
        ("values: (Level: 1)", "only a `single` table"),
        ("fields: []", "cannot change the schema"),
        ("enums: []", "cannot change the schema"),
        (r#"sources: ["none.csv"]"#, "cannot read"),
        (r#"types: [(patches: "Game::Itme")]"#, "unknown table"),
        (r#"types: [(extends: "Game::Item")]"#, "with `patches`"),
        (r#"types: [(patches: "Game::Tuning", remove: ["Tuning"])]"#, "cannot be removed"),
    ];
    let sandbox = game();
    for (keys, message) in cases {
        sandbox.write("event.ron", format!("(patches: \"Game::Item\",\n{keys})"));
        let run = sandbox.rebase("-i data --overlay event.ron --dry-run --message-format short").fails(&[message]);
        let errors: Vec<&str> = run.err.lines().filter(|line| line.contains("error:")).collect();
        assert!(errors.len() == 1 && errors[0].starts_with("event.ron:2:"), "{keys}\n{}", run.err);
    }
}

#[test]
fn the_inputs_own_mistakes_stay_in_the_input() {
    let sandbox = game();
    sandbox.write("event.ron", r#"(patches: "Game::Item", records: {"Flask": (Level: 2)})"#);
    sandbox.edit("data/t.ron", "Most: 5", "Most: 0");
    sandbox.rebase("-i data --overlay event.ron --dry-run").fails_once(&["too rare\n  --> data/t.ron"]);
    sandbox.edit("data/t.ron", "Most: 0", "Most: x");
    sandbox.rebase("-i data --overlay event.ron --dry-run").fails_once(&["--> data/t.ron"]);
}

#[test]
fn an_overlay_must_be_a_patch_outside_the_input() {
    let sandbox = game();
    let check = |overlay: &str| sandbox.rebase(&format!("-i data --overlay {overlay} --dry-run"));
    check("none.ron").fails_once(&["cannot read `none.ron`"]);
    sandbox.write("stray/a.ron", "(records: {})");
    check("stray").fails_once(&["needs the key `patches`"]);
    check(".").fails_once(&["holds the input"]);
    check("data").fails_once(&["is the input"]);
    sandbox.write("data/event/a.ron", r#"(patches: "Game::Item")"#);
    check("stray/../data/event").fails_once(&["is inside the input `data`"]);
    sandbox.check().fails_once(&["is an overlay, but lies inside the input"]);
}
