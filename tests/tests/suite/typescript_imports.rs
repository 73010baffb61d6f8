//! The extension in imports, with the tool that each choice is for.

use rebase_tests::{Run, Sandbox};

use crate::sandbox;

/// The example, and a table large enough to be packed.
fn project(flags: &str, program: &str) -> Sandbox {
    let sandbox = sandbox();
    sandbox.copy("examples/data", "data").write("data/long.ron", crate::awkward::long_table(100, 200));
    sandbox.rebase(&format!("-i data --out-ts ts --out-pack game.pack {flags}")).ok();
    sandbox.write("package.json", r#"{"type": "module"}"#).write("main.ts", program);
    sandbox
}

const CALL_EVERY_GETTER: &str = r#"
    for (const [name, get] of Object.entries(all)) if (/^get.*Data$/.test(name)) (get as () => unknown)();
    console.log(all.findLongByName("r99")?.name);"#;

#[test]
#[ignore = "needs `npm install` in tests/"]
fn node_22_runs_the_files_as_they_are() {
    let load = r#"import { readFileSync } from "node:fs"; all.loadPack(readFileSync("game.pack"));"#;
    for (flag, start) in [("", ""), ("--live", load)] {
        let program = format!("import * as all from \"./ts/index.ts\"; {start} {CALL_EVERY_GETTER}");
        let sandbox = project(&format!("--ts-imports ts {flag}"), &program);
        assert_eq!(Run::of(&mut sandbox.npm_tool("node", "main.ts")).ok().out, "r99\n");
        sandbox.tsc("--module nodenext --noEmit --allowImportingTsExtensions --erasableSyntaxOnly ts/index.ts").clean();
    }
}

#[test]
#[ignore = "needs Node.js, and `npm install` in tests/"]
fn a_bundler_takes_imports_without_an_extension() {
    let sandbox = project("--ts-imports none --live", &format!("import * as all from \"./ts\"; {CALL_EVERY_GETTER}"));
    assert!(sandbox.files("ts").values().all(|text| !text.contains(".js\";") && !text.contains(".ts\";")));
    sandbox.tsc("--module preserve --moduleResolution bundler --noEmit ts/index.ts").clean();
    Run::of(&mut sandbox.npm_tool("esbuild", "main.ts --bundle --outfile=bundle.js")).ok();
    assert_eq!(sandbox.run_node("bundle.js"), "r99\n");
}
