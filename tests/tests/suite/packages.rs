//! `--package`.

use rebase_tests::{Run, Sandbox, workspace};

fn example() -> Sandbox {
    let sandbox = crate::sandbox();
    sandbox.copy("examples/data", "data");
    sandbox
}

#[test]
fn each_target_gets_its_manifest_and_keeps_its_own_files() {
    const OUTPUTS: &str = "-i data --out-kotlin kt --out-swift swift --out-ts ts --out-csharp cs";
    let sandbox = example();
    sandbox.edit("data/waves.ron", "type_name", "only: Server, type_name");
    sandbox.rebase(&format!("{OUTPUTS} --package @Studio/EmberData --side all")).clean();
    let secrets = [
        "kt/src/commonMain/kotlin/game/WaveTable.kt",
        "swift/Sources/EmberData/Game.WaveTable.swift",
        "ts/src/game/wave.ts",
        "cs/Game.WaveTable.cs",
    ];
    assert!(secrets.iter().all(|path| sandbox.path(path).exists()));
    for (manifest, name) in [
        ("kt/build.gradle.kts", "\"EmberData\""),
        ("swift/Package.swift", "\"EmberData\""),
        ("ts/package.json", "\"@studio/ember-data\""),
        ("cs/EmberData.csproj", ">EmberData<"),
    ] {
        assert!(sandbox.read(manifest).contains(name), "{manifest}");
    }

    sandbox.write("ts/dist/index.d.ts", sandbox.read("ts/src/index.ts"));
    sandbox.rebase(&format!("{OUTPUTS} --package @Studio/EmberData")).clean();
    assert!(secrets.iter().all(|path| !sandbox.path(path).exists()));
    sandbox.rebase(&format!("{OUTPUTS} --package Other --prune")).clean();
    assert!(!sandbox.path("swift/Sources/EmberData").exists() && !sandbox.path("cs/EmberData.csproj").exists());

    sandbox.write("mine/package.json", "{}").rebase("-i data --out-ts mine --package a").fails_once(&["--force"]);
    for call in ["--package 1a", "--package a/b", "--package a --unity"] {
        assert_eq!(sandbox.rebase(&format!("{OUTPUTS} {call}")).code, Some(2), "{call}");
    }
}

#[test]
#[ignore = "needs Swift"]
fn another_swift_package_builds_on_it() {
    let sandbox = example();
    sandbox.rebase("-i data --out-swift EmberData --package EmberData --live").clean();
    sandbox.write(
        "App/Package.swift",
        r#"// swift-tools-version: 6.0
        import PackageDescription
        let package = Package(name: "App", dependencies: [.package(path: "../EmberData")],
            targets: [.executableTarget(name: "App", dependencies: ["EmberData"])])"#,
    );
    sandbox.write("App/Sources/App/main.swift", "import EmberData\nprint(Game.ItemRows.tonic.upgrade!.title)");
    let built = sandbox.with_swift("cd App && swift build -Xswiftc -warnings-as-errors >&2 && .build/debug/App");
    assert_eq!(built.ok().out, "Ember cordial\n");
}

#[test]
#[ignore = "needs Node.js, and `npm install` in tests/"]
fn what_npm_packs_installs_and_runs_elsewhere() {
    let sandbox = example();
    sandbox.rebase("-i data --out-ts package --package ember-data --ts-imports ts").clean();
    sandbox.write("package/dist/stale.js", "").write("app/package.json", r#"{"type": "module"}"#);
    let path = format!("{}:{}", std::env::var("PATH").unwrap(), workspace().join("tests/node_modules/.bin").display());
    let npm = |folder: &str, arguments: &str| {
        Run::of(sandbox.command("npm").args(arguments.split(' ')).current_dir(sandbox.path(folder)).env("PATH", &path))
            .ok()
    };
    npm("package", "pack --offline --pack-destination ..");
    npm("app", "install --offline --no-audit ../ember-data-1.0.0.tgz");
    assert!(!sandbox.path("app/node_modules/ember-data/dist/stale.js").exists());
    sandbox.write(
        "app/main.ts",
        "import { type ItemRow, ItemRows } from 'ember-data'; declare const console: { log(text: string): void };
        const upgrade: ItemRow = ItemRows.Tonic.upgrade!; console.log(upgrade.title);",
    );
    sandbox.tsc("--module nodenext app/main.ts").clean();
    assert_eq!(sandbox.run_node("app/main.js"), "Ember cordial\n");
}
