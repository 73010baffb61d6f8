//! Runs with and without an overlay agree on one lock.

use rebase_tests::Sandbox;

use crate::data;

const TABLE: &str = r#"(type_name: "T", stable_ids: true, fields: [(name: "K", ty: "Enum(K)", default: Z)],
    records: {"a": (K: A), "b": ()})"#;
const EVENT: &str = r#"(patches: "T", remove: ["a"], records: {"lantern": ()})"#;

fn ids(sandbox: &Sandbox, flags: &str) -> String {
    sandbox
        .run_rust(flags, r#"fn main() { for row in t::TRef::all() { print!("{}={} ", row.name, row.stable_id()); } }"#)
}

#[test]
fn an_added_row_keeps_its_id_and_nothing_is_retired() {
    let sandbox = data(TABLE);
    sandbox.write("event.ron", EVENT).rebase("lock -i data").ok();
    let plain = sandbox.read("data/rebase.lock");
    sandbox
        .rebase("-i data --overlay event.ron --dry-run")
        .fails_once(&["`lantern` of `T` is new", "rebase lock -i data --overlay event.ron"]);
    sandbox.rebase("lock -i data --overlay event.ron").clean();
    let lock = sandbox.read("data/rebase.lock");
    let added: Vec<&str> = lock.lines().filter(|line| !plain.contains(line)).map(str::trim).collect();
    assert_eq!(added, ["count: 3,", r#"(name: "lantern", number: 2, removed: true),"#]);
    for flags in ["-i data", "-i data --overlay event.ron", "-i data/t.ron --overlay event.ron"] {
        sandbox.rebase(&format!("lock {flags}")).ok();
        assert_eq!(sandbox.read("data/rebase.lock"), lock);
    }

    sandbox.edit("data/t.ron", r#""b": ()"#, r#""b": (), "c": ()"#);
    assert_eq!(ids(&sandbox, ""), "a=0 b=1 c=3 ");
    sandbox.write("other.ron", r#"(patches: "T", records: {"rope": ()})"#);
    assert_eq!(ids(&sandbox, "--overlay other.ron"), "a=0 b=1 c=3 rope=4 ");
    assert_eq!(ids(&sandbox, "--locked --overlay other.ron --overlay event.ron"), "b=1 c=3 rope=4 lantern=2 ");

    sandbox.write("event.ron", r#"(patches: "T", records: [(name: "lamp", renamed_from: "lantern")])"#);
    assert_eq!(ids(&sandbox, "--overlay event.ron"), "a=0 b=1 c=3 lamp=2 ");
    sandbox.edit("data/t.ron", r#""c": ()"#, r#""c": (), "lamp": ()"#).rebase("lock -i data").clean();
    assert_eq!(ids(&sandbox, "--locked --overlay event.ron"), "a=0 b=1 c=3 lamp=2 ");
}

#[test]
fn a_first_lock_gives_the_input_the_numbers_that_it_would_have_alone() {
    let sandbox = data(TABLE);
    sandbox.write("event.ron", EVENT).rebase("lock -i data --overlay event.ron").clean();
    assert_eq!(ids(&sandbox, "--locked"), "a=0 b=1 ");
}
