//! Shipped games read packs from later releases, so version 1's bytes are pinned. `REBASE_BLESS` leaves them alone.

use std::fs;

use rebase_tests::{Sandbox, workspace};

use crate::sandbox;

pub fn golden_data() -> Sandbox {
    let sandbox = sandbox();
    sandbox.copy("tests/golden/pack/data", "data");
    sandbox
}

pub fn golden_pack() -> Vec<u8> {
    fs::read(workspace().join("tests/golden/pack/version-1.pack")).unwrap()
}

#[track_caller]
pub fn pack_of(sandbox: &Sandbox, flags: &str) -> Vec<u8> {
    sandbox.rebase(&format!("-i data --out-pack game.pack {flags}")).ok();
    fs::read(sandbox.path("game.pack")).unwrap()
}

#[test]
fn a_pack_has_the_bytes_of_version_1() {
    assert_eq!(pack_of(&golden_data(), "--locked"), golden_pack());
}

#[test]
fn the_same_data_gives_the_same_bytes_however_it_is_written() {
    let sandbox = golden_data();
    let respelled = sandbox.read("data/game.ron").replace('\n', "\r\n\t");
    sandbox.remove("data/game.ron").write("data/moved/other.ron", respelled);
    sandbox.edit("data/moved/other.ron", r#"{"b": "two", "": "none"}"#, r#"{"": "none", "b": "two"}"#);
    sandbox.edit("data/moved/other.ron", r#""90s""#, r#""1m 30s""#);
    assert_eq!(pack_of(&sandbox, "--locked --live --out-ts ts"), golden_pack());

    sandbox.edit("data/moved/other.ron", "Code: 101", "Code: 100");
    assert_ne!(pack_of(&sandbox, "--locked"), golden_pack());
}
