//! What an Unreal plugin's folder holds, and which of it the command may touch.

use rebase_tests::{Run, Sandbox, workspace};
use serde_json::{Value, json};

use crate::{column, data, ty};

const GENERATE: &str = "-i data --ue-plugin Plugins/GameData";
const DESCRIPTOR: &str = "Plugins/GameData/GameData.uplugin";
const CONFIG: &str = "Plugins/GameData/Config/DefaultGameData.ini";
const RULES: &str = "Plugins/GameData/Source/GameData/GameData.Build.cs";
const SOURCE: &str = "Plugins/GameData/Source/GameData/Private/GameDataTReBase.cpp";

fn generated() -> Sandbox {
    let sandbox = data(&column(&ty("Int"), &["1"]));
    sandbox.rebase(GENERATE).clean();
    sandbox
}

#[test]
fn the_descriptor_names_the_module_and_the_plugins_that_it_needs() {
    let sandbox = generated();
    let descriptor = || serde_json::from_str::<Value>(&sandbox.read(DESCRIPTOR)).unwrap();
    assert_eq!(descriptor()["FileVersion"], 3);
    assert_eq!(descriptor()["Modules"], json!([{"Name": "GameData", "Type": "Runtime", "LoadingPhase": "PreDefault"}]));
    assert_eq!(descriptor()["Plugins"], json!([]));
    sandbox.rebase(&format!("{GENERATE} --ue-depends UMG --ue-depends Niagara")).clean();
    assert_eq!(descriptor()["Plugins"], json!([{"Name": "Niagara", "Enabled": true}]));
}

#[test]
#[ignore = "needs mcs and mono"]
fn the_build_rules_depend_on_what_the_data_needs() {
    let cases = [
        ("Int", "", "Core CoreUObject Engine"),
        ("Option(Tag)", "", "Core CoreUObject Engine GameplayTags"),
        ("List(Tag)", "", "Core CoreUObject Engine GameplayTags"),
        (
            "Asset(UUserWidget)",
            "--ue-depends UMG --ue-depends Engine --ue-depends GameData",
            "Core CoreUObject Engine UMG",
        ),
    ];
    for (field, flags, modules) in cases {
        let sandbox = data(&column(&ty(field), &[]));
        sandbox.rebase(&format!("{GENERATE} {flags}")).clean();
        assert_eq!(run_build_rules(&sandbox, "GameData"), format!("UseExplicitOrSharedPCHs: {modules}"));
    }
}

#[test]
#[ignore = "needs mcs and mono"]
fn a_plugin_may_have_the_name_of_a_csharp_keyword() {
    let sandbox = data(&column(&ty("Int"), &[]));
    sandbox.rebase("-i data --ue-plugin Plugins/base").clean();
    assert!(run_build_rules(&sandbox, "base").ends_with("Engine"));
}

fn run_build_rules(sandbox: &Sandbox, name: &str) -> String {
    let rules = format!("Plugins/{name}/Source/{name}/{name}.Build.cs");
    let tool = workspace().join("tests/unreal/plugin/BuildTool.cs");
    Run::of(sandbox.command("mcs").args(["-warnaserror", "-out:tool.exe", &rules]).arg(tool)).clean();
    Run::of(sandbox.command("mono").args(["tool.exe", name])).clean().out
}

#[test]
fn a_name_that_reads_like_the_banner_does_not_disown_its_files() {
    let sandbox = data(&column(&ty("Int"), &["1"]).replace("\"T\"", "\"Generated as T\""));
    sandbox.rebase(GENERATE).clean();
    sandbox.edit("data/t.ron", "1}", "2}").rebase(GENERATE).clean();
}

#[test]
fn renamed_variants_are_redirected() {
    let sandbox = data(
        r#"(type_name: "T", fields: [(name: "E", ty: "Enum(Element)"), (name: "F", ty: "Enum(Effect)")], records: {}, enums: [
        (name: "Element", variants: [(name: "Ice", renamed_from: "Frost"), (name: "Sure", renamed_from: "True"),
            (name: "FIRE", renamed_from: "Fire"), (name: "Top", renamed_from: "Max"), (name: "End", renamed_from: "MAX")]),
        (name: "Effect", variants: [(name: "Heal", renamed_from: "Mend", fields: [(name: "Hp", ty: "Int")])])])"#,
    );
    sandbox.rebase(GENERATE).clean();
    let config = sandbox.read(CONFIG);
    let mut lines: Vec<&str> = config.lines().filter(|line| !line.is_empty() && !line.starts_with(';')).collect();
    lines[1..].sort();
    let expected = [
        "[CoreRedirects]",
        r#"+EnumRedirects=(OldName="/Script/GameData.EGameDataEffectKind",ValueChanges=(("Mend","Heal")))"#,
        r#"+EnumRedirects=(OldName="/Script/GameData.EGameDataElement",ValueChanges=(("Frost","Ice"),("MAX_","End"),("Max","Top"),("True_","Sure")))"#,
        r#"+PropertyRedirects=(OldName="/Script/GameData.GameDataEffect.Mend",NewName="/Script/GameData.GameDataEffect.Heal")"#,
        r#"+StructRedirects=(OldName="/Script/GameData.GameDataEffectMend",NewName="/Script/GameData.GameDataEffectHeal")"#,
    ];
    assert_eq!(lines, expected);
}

#[test]
fn a_plugin_replaces_its_own_files_and_check_sees_each() {
    let sandbox = generated();
    let before = sandbox.files("Plugins");
    sandbox.rebase(&format!("{GENERATE} --check")).clean();
    for path in [DESCRIPTOR, CONFIG, RULES, SOURCE] {
        sandbox.write(path, format!("\u{feff}{}\n", sandbox.read(path)).replace('\n', "\r\n"));
        sandbox.rebase(&format!("{GENERATE} --check")).fails(&[path.rsplit('/').next().unwrap()]);
        sandbox.rebase(GENERATE).clean();
        assert_eq!(sandbox.files("Plugins"), before);
    }
}

#[test]
fn a_plugin_written_by_hand_is_not_overwritten() {
    let sandbox = generated();
    for (path, mine) in [(DESCRIPTOR, r#"{"FileVersion": 3}"#), (CONFIG, "; Mine\n[A]\n"), (RULES, "class A {}")] {
        sandbox.write(path, mine).rebase(GENERATE).fails_once(&[path.rsplit('/').next().unwrap(), "--force"]);
        assert_eq!(sandbox.read(path), mine);
        sandbox.rebase(&format!("{GENERATE} --force")).clean();
    }
}

#[test]
fn what_the_engine_and_the_user_put_in_a_plugin_stays() {
    let sandbox = generated();
    let prune = format!("{GENERATE} --prune");
    for copy in ["Intermediate/Build/GameDataTReBase.cpp", "Binaries/Source/A.cpp"] {
        sandbox.write(&format!("Plugins/GameData/{copy}"), sandbox.read(SOURCE));
    }
    for mine in ["Config/FilterPlugin.ini", "Source/GameData/Private/Mine.cpp", "Resources/Icon128.png"] {
        sandbox.write(&format!("Plugins/GameData/{mine}"), "mine");
    }
    let before = sandbox.files("Plugins");
    sandbox.rebase(&prune).clean();
    assert_eq!(sandbox.files("Plugins"), before);

    let copies = [
        (SOURCE, "Source/Backup/Private/GameDataTReBase.cpp"),
        (SOURCE, "Source/GameData/Private/OldGameDataTReBase.cpp"),
        (CONFIG, "Config/DefaultOld.ini"),
        (DESCRIPTOR, "Old.uplugin"),
    ];
    for (original, copy) in copies {
        sandbox.write(&format!("Plugins/GameData/{copy}"), sandbox.read(original));
    }
    let before = sandbox.files("Plugins");
    sandbox.rebase(&prune).ok().says(&copies.map(|(_, copy)| copy));
    assert_eq!(sandbox.files("Plugins"), before);
}

#[test]
fn pruning_leaves_what_a_fresh_plugin_has() {
    let fresh = generated().files("Plugins");
    let sandbox = data(&column(&ty("Int"), &["1"]));
    sandbox.write("data/gone.ron", r#"(type_name: "Gone", fields: [], records: {})"#);
    sandbox.rebase("-i data --live --ue-prefix My --ue-plugin Plugins/Earlier").clean();
    std::fs::rename(sandbox.path("Plugins/Earlier"), sandbox.path("Plugins/GameData")).unwrap();
    let stale = ["Earlier.uplugin", "DefaultEarlier.ini", "Earlier.Build.cs", "MyGoneReBase.cpp", "--prune"];
    sandbox.remove("data/gone.ron").rebase(GENERATE).ok().says(&stale);
    sandbox.rebase(&format!("{GENERATE} --prune")).clean();
    assert_eq!(sandbox.files("Plugins"), fresh);
    assert!(!sandbox.path("Plugins/GameData/Source/Earlier").exists());
}

#[test]
fn a_plugin_drops_a_table_that_its_side_cannot_see() {
    let sandbox = generated();
    sandbox.edit("data/t.ron", "fields:", "only: Server, fields:").rebase(GENERATE).clean();
    assert!(sandbox.files("Plugins").keys().all(|path| !path.contains("GameDataTReBase")));
}
