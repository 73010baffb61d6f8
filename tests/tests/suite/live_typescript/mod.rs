//! Loading packs into running TypeScript. Each program throws at the first thing that does not hold.

use rebase_tests::{Run, Sandbox};

use crate::golden_pack::{golden_data, golden_pack, pack_of};
use crate::{column, data, ty};

const FILE: &str = "data/game.ron";

/// Compiles `program` beside `expect.ts` and a `packs.ts` that exports each pack, and runs it.
fn run(sandbox: &Sandbox, packs: &[(&str, Vec<u8>)], program: &str) -> String {
    let exports = packs.iter().map(|(name, bytes)| format!("export const {name} = new Uint8Array({bytes:?});\n"));
    sandbox.write("packs.ts", exports.collect::<String>()).write("expect.ts", include_str!("expect.ts"));
    sandbox.compile_typescript("--live", program).clean();
    Run::of(sandbox.command("node").args(["--expose-gc", "js/main.js"])).clean().out
}

/// The pack of the golden data after these edits.
fn edited(edits: &[(&str, &str)]) -> Vec<u8> {
    let sandbox = golden_data();
    for (from, to) in edits {
        sandbox.edit(FILE, from, to);
    }
    pack_of(&sandbox, "")
}

#[test]
#[ignore = "needs Node.js, and `npm install` in tests/"]
fn constants_and_lookups_follow_their_rows_while_held_rows_stay() {
    let changed = edited(&[
        ("Code: 101", "Code: 111"),
        ("Short: -300", "Short: 4"),
        // Flask is renamed, Lamp is removed, and a new row goes first.
        (r#"(name: "Flask","#, r#"(name: "Vial", renamed_from: "Flask","#),
        (r#"("Flask", 2)"#, r#"("Vial", 2)"#),
        (r#""Flask": 0.25"#, r#""Vial": 0.25"#),
        (r#"(name: "Lamp","#, "// "),
        (r#"(name: "Tonic","#, r#"(name: "Rope", values: (Code: 7, Title: "Rope")), (name: "Tonic","#),
        // Without stable ids: Bat is renamed, Imp is removed, and Rat changes case.
        (
            r#""Bat", renamed_from: "Flitter", values: (Likes: "Flask")"#,
            r#""Owl", renamed_from: "Bat", values: (Likes: "Vial")"#,
        ),
        (r#"(name: "Imp","#, "// "),
        (r#"(name: "Rat","#, r#"(name: "Elk", values: (Likes: "Tonic")), (name: "RAT","#),
    ]);
    let packs = [("golden", golden_pack()), ("changed", changed)];
    assert_eq!(run(&golden_data(), &packs, include_str!("scenario.ts")), "done\n");
}

#[test]
#[ignore = "needs Node.js, and `npm install` in tests/"]
fn bad_packs_are_refused_with_their_cause_or_load_safely() {
    let packs = [
        ("golden", golden_pack()),
        ("server", pack_of(&golden_data(), "--side server")),
        ("otherSchema", edited(&[(r#""Short", ty: "i16""#, r#""Short", ty: "Int""#)])),
    ];
    assert_eq!(run(&golden_data(), &packs, include_str!("damage.ts")), "done\n");
}

#[test]
#[ignore = "needs Node.js, and `npm install` in tests/"]
fn packed_tables_and_names_like_the_loaders_own_load() {
    let tables = |value: u32| {
        format!(
            r#"(structs: [(name: "Uint8Array", fields: []), (name: "Error", fields: [])], types: [
                (type_name: "RebaseLive", constants: true, stable_ids: true, records: {{"a": (V: {value}, Pad: "{}")}},
                    fields: [(name: "V", ty: "Int"), (name: "Pad", ty: "String"), (name: "Next", ty: "Ref(RebaseLive)", default: "a"),
                        (name: "A", ty: "Struct(Uint8Array)", default: ()), (name: "B", ty: "Struct(Error)", default: ())]),
                (type_name: "Bare", fields: [], records: {{"b{value}": ()}}),
                (type_name: "Bare", namespace: "Other", fields: [(name: "V", ty: "Int")], records: {{}})])"#,
            "x".repeat(9000)
        )
    };
    let sandbox = data(&tables(2));
    sandbox.rebase("lock -i data").ok();
    let pack = pack_of(&sandbox, "");
    sandbox.write("data/t.ron", tables(1)).rebase("-i data --out-ts ts").ok();
    assert!(sandbox.read("ts/rebase_live.ts").contains("$unpack"));
    let program = r#"import { loadPack } from "./ts/rebase_live.js";
        import { RebaseLiveRows } from "./ts/rebase_live_.js";
        import { getBareData } from "./ts/bare.js";
        import { pack } from "./packs.js";
        const before = RebaseLiveRows.A;
        loadPack(pack);
        console.log([before.next.v, RebaseLiveRows.A.next.v, getBareData()[0]!.name].join());"#;
    assert_eq!(run(&sandbox, &[("pack", pack)], program), "1,2,b2\n");

    sandbox.rebase("-i data --out-ts ts --prune").ok();
    assert!(!sandbox.path("ts/rebase_live_.ts").exists() && sandbox.read("ts/rebase_live.ts").contains("$unpack"));
}

#[test]
#[ignore = "needs Node.js, and `npm install` in tests/"]
fn a_page_that_loads_no_pack_drops_the_loader_and_unused_tables() {
    let sandbox = golden_data();
    sandbox.write("data/t.ron", column(&ty("Int"), &["7"])).rebase("-i data --out-ts ts --live").ok();
    sandbox.write(
        "page.ts",
        "import { getTData, onPackLoaded } from './ts/index'; onPackLoaded(() => {}); console.log(getTData()[0].v);",
    );
    let bundle = Run::of(&mut sandbox.npm_tool("esbuild", "page.ts --bundle")).clean().out;
    assert!(!["Tonic", "Monster", "DataView", "History"].iter().any(|unused| bundle.contains(unused)), "{bundle}");
    assert_eq!(sandbox.write("bundle.js", bundle).run_node("bundle.js"), "7\n");

    sandbox.rebase("-i data --out-ts ts --prune").ok();
    assert!(!sandbox.path("ts/rebase_live.ts").exists());
}
