//! Reviewed output, which is also compiled and run. `REBASE_BLESS=1` rewrites it.

use rebase_tests::{Run, workspace};

use crate::sandbox;

fn golden() -> rebase_tests::Sandbox {
    let sandbox = sandbox();
    sandbox.copy("tests/golden/data", "data");
    sandbox
}

#[test]
fn output_is_as_reviewed() {
    let sandbox = golden();
    let generate = |folder: &str, flag: &str| {
        sandbox.rebase(&format!(
            "-i data --out-ue {folder} --out-rust-file {folder}/data.rs --out-json {folder}/data.json --prune {flag}"
        ))
    };
    if std::env::var_os("REBASE_BLESS").is_some() {
        generate(&workspace().join("tests/golden/output").display().to_string(), "").clean();
    }
    sandbox.copy("tests/golden/output", "reviewed");
    generate("reviewed", "--check").clean();
}

#[test]
fn the_classic_api_works() {
    let sandbox = golden();
    let rust = r#"
        use game::db::tower::*;
        const STARTER: &TowerRow = find_tower_by_name("Frost1").unwrap();
        fn main() {
            // A row has these fields and no others.
            let TowerRow { name, id, range, element, muzzle: Vector { z, .. }, facing: Rotator { yaw, .. }, cost, hits_air, r#type } = *STARTER;
            let rows: &'static [TowerRow] = get_tower_data();
            assert!(std::ptr::eq(rows, TOWER_DATA) && find_tower_by_name("frost1").is_none() && element == Element::Ice);
            println!("{name} {id} {range} {element} {z} {yaw} {cost} {} {} {}", hits_air as u8, r#type, rows.len());
        }"#;
    let cpp = r#"int main() {
            using namespace Game::DB;
            const TArray<FTowerRow>& Rows = GetTowerData();
            const auto& [Name, Id, Range, Element, Muzzle, Facing, Cost, HitsAir, Type] = *FindTowerByName(FString(TEXT("Frost1")));
            check(FindTowerByName(TEXT("frost1")) == nullptr && Element == EElement::Ice);
            std::printf("%s %s %g %s %g %g %d %d %g %d\n", Driver::Narrow(Name).c_str(), Driver::Narrow(Id.ToString()).c_str(), Range,
                Driver::Narrow(ElementToString(Element)).c_str(), Muzzle.Z, Facing.Yaw, Cost, HitsAir, Type, Rows.Num());
        }"#;
    let expected = "Frost1 tower.frost 12.5 Ice 2 90 40 1 0.125 2\n";
    assert_eq!((sandbox.run_rust("", rust).as_str(), sandbox.run_cpp("", cpp).as_str()), (expected, expected));
    sandbox.compile_each_cpp_file();
}

#[test]
fn rust_builds_under_the_strictest_lints() {
    let sandbox = golden();
    sandbox
        .edit("data/towers.ron", "Enum(Element)", "Enum(Damage)")
        .copy("examples/data", "data/example")
        .rebase("lock -i data")
        .clean();
    sandbox.rebase("-i data --side all --out-rust-file data.rs").clean();
    let lints = "#![forbid(unsafe_code)]\n#![deny(warnings, missing_docs, missing_debug_implementations, rust_2018_idioms, clippy::pedantic, clippy::nursery)]";
    sandbox.write("lib.rs", format!("//! Data.\n#![no_std]\n{lints}\ninclude!(\"data.rs\");\n"));
    for edition in ["2021", "2024"] {
        Run::of(sandbox.command("clippy-driver").args([
            "--crate-type=lib",
            "--emit=metadata",
            "--edition",
            edition,
            "lib.rs",
        ]))
        .clean();
    }
    Run::of(sandbox.command("rustdoc").args(["--crate-type=lib", "--edition=2024", "lib.rs"])).clean();
    assert!(sandbox.path("doc/lib/game/db/tower/struct.TowerRow.html").exists());
}
