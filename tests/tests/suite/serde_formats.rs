//! Handles and enums go through each serde format and come back the same, whatever their names look like.

use crate::sandbox;

const DEPENDENCIES: &str = r#"
bson = "2"
csv = "1"
postcard = { version = "1", default-features = false, features = ["alloc"] }
rmp-serde = "1"
ron = "0.12"
serde = { version = "1", features = ["derive"] }
serde_json = "1"
"#;

/// No number among them is its own row's id.
const NAMES: [&str; 11] = ["1", "0", "007", "1.5", "true", "-3", "1e3", "NaN", "4294967296", "a,b", "Plain"];

fn table(name: &str, stable_ids: bool, rows: &[&str]) -> String {
    let records: String = rows.iter().map(|row| format!("(name: {row:?}, values: {{}}),")).collect();
    format!("(type_name: {name:?}, stable_ids: {stable_ids}, fields: [], records: [{records}])")
}

#[test]
fn what_serde_writes_is_read_back_as_the_same() {
    let sandbox = sandbox();
    let rows = [&NAMES[..], &[""]].concat();
    let variants: String = NAMES.iter().map(|name| format!("{name:?},")).collect();
    sandbox
        .write("data/numbered.ron", table("Numbered", true, &rows))
        .write("data/named.ron", table("Named", false, &rows))
        .write("data/alike.ron", table("Alike", true, &["7", "007", "7.0", "8"]))
        .write(
            "data/e.ron",
            format!(r#"(enums: [(name: "E", variants: [{variants} (name: "Last", value: 4294967295)])])"#),
        );
    sandbox.rebase("lock -i data").ok();
    sandbox.edit("data/alike.ron", r#"name: "8""#, r#"name: "Eight", renamed_from: "8""#).rebase("lock -i data").ok();
    sandbox.macro_crate("formats", DEPENDENCIES).write("src/main.rs", include_str!("../../programs/serde_formats.rs"));
    assert_eq!(sandbox.fetch_dependencies().cargo("run --quiet").clean().out, "12 12 12\n");
}
