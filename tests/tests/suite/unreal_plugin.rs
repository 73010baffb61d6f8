//! An Unreal plugin's module, started against the stand-in.

use rebase_tests::Sandbox;

use crate::{data, sandbox};

const GENERATE: &str = "-i data --ue-plugin Plugins/GameData";

fn items(gold_type: &str, gold: u32) -> String {
    let fields = format!(r#"[(name: "Gold", ty: "{gold_type}")]"#);
    format!(r#"(type_name: "Item", fields: {fields}, records: {{"Sword": (Gold: {gold})}})"#)
}

fn run_session(defines: &[&str]) -> String {
    let sandbox = sandbox();
    for (pack, ty, gold) in [("1", "Int", 1), ("2", "Int", 2), ("3", "Int", 3), ("other", "u8", 4)] {
        sandbox.write("data/t.ron", items(ty, gold)).rebase(&format!("-i data --out-pack {pack}.pack")).clean();
    }
    sandbox.write("data/t.ron", items("Int", 0)).write("Saved/Logs", "");
    sandbox.rebase(&format!("{GENERATE} --live")).clean();
    sandbox.build_with_plugins(&["GameData"], defines, "#include \"plugin/Reloading.h\"").run_game()
}

#[test]
fn a_live_plugin_follows_its_pack() {
    let expected = "\
LogGameData: Display: Using the compiled-in rows until Saved/GameData.pack changes; GameData.Reload loads it as it is.
-- in the second in which it started, and before the engine has
LogGameData: Display: Loaded Saved/GameData.pack.
-- twice within a second
LogGameData: Display: Loaded Saved/GameData.pack.
LogGameData: Display: Loaded Saved/GameData.pack.
-- at rest
-- refused
LogGameData: Warning: Did not load Saved/GameData.pack: the schema has changed; rebuild.
-- busy, and with an earlier time
LogGameData: Display: Loaded Saved/GameData.pack.
-- by command
LogGameData: Display: Loaded Saved/GameData.pack.
LogGameData: Warning: Cannot read Saved/GameData.pack; rebase writes it with --out-pack.
-- shut down, and in a commandlet
";
    assert_eq!(run_session(&["WITH_EDITOR=1"]), expected);
}

#[test]
fn a_shipping_plugin_watches_nothing() {
    assert_eq!(run_session(&["UE_BUILD_SHIPPING=1"]), "0 gold, 0 commands, 0 reads");
}

#[test]
fn each_file_of_a_plugin_compiles_alone() {
    let sandbox = data(&items("Int", 0));
    sandbox.rebase(&format!("{GENERATE} --live")).clean();
    sandbox.compile_each_plugin_file("GameData", &["WITH_EDITOR=1"]);
}

#[test]
fn a_plugin_cooks_and_tests_its_assets() {
    let sandbox = data(
        r#"(type_name: "Item", namespace: "Game", fields: [(name: "Icon", ty: "Asset"), (name: "Actor", ty: "Class(AActor)")],
        records: {"a": (Icon: "/Game/UI/T_A.T_A", Actor: "/Game/BP.BP_C"), "b": (Icon: "", Actor: "/Script/Engine.Actor")})"#,
    );
    sandbox.rebase(GENERATE).clean();
    let program = r#"extern "C" IModuleInterface* InitializeModuleGameData();
        int main() { IModuleInterface* Module = Host::Start(InitializeModuleGameData);
        Driver::Print(Host::Cook()); FAutomationTestBase::StandInRunAll();
        Host::Stop(Module); check(Host::Cook() == "[]"); }"#;
    sandbox.build_with_plugins(&["GameData"], &["WITH_EDITOR=1"], program);
    let cooked = "[/Game/BP,/Game/UI/T_A,]";
    let missing = "Error: The data names an asset that does not exist: /Game/UI/T_A.T_A";
    assert_eq!(
        sandbox.write("Content/BP.uasset", "").run_game(),
        format!("{cooked}\n{missing}\nGameData.AssetsExist failed\n")
    );
    assert_eq!(
        sandbox.write("Content/UI/T_A.uasset", "").run_game(),
        format!("{cooked}\nGameData.AssetsExist passed\n")
    );
}

/// A dataset that has every kind of file, and differs from another only in its values.
fn write_twin(sandbox: &Sandbox, name: &str, gold: u32) {
    let fields = r#"[(name: "Gold", ty: "Int"), (name: "Icon", ty: "Asset"), (name: "Tag", ty: "Tag"),
        (name: "Growth", ty: "Curve"), (name: "Kind", ty: "Enum(Kind)"), (name: "Next", ty: "Ref(Item)")]"#;
    let row = format!(
        r#"(Gold: {gold}, Icon: "/Game/{name}.{name}", Tag: "A.B", Growth: [(0, 1)], Kind: Big, Next: "Sword")"#
    );
    let declared = r#"namespace: "Game", constants: true, enums: [(name: "Kind", variants: ["Big"])]"#;
    let file = format!(r#"(type_name: "Item", {declared}, fields: {fields}, records: {{"Sword": {row}}})"#);
    sandbox.write(&format!("{name}/t.ron"), file);
}

#[test]
fn two_plugins_with_a_table_of_one_name_share_a_project() {
    let sandbox = sandbox();
    for (name, gold) in [("One", 1), ("Two", 2)] {
        write_twin(&sandbox, name, gold);
        sandbox.rebase(&format!("-i {name} --live --ue-plugin Plugins/{name}")).clean();
        sandbox.write(&format!("Content/{name}.uasset"), "");
    }
    write_twin(&sandbox, "Two", 20);
    sandbox.write("Saved/Logs", "").rebase("-i Two --out-pack next.pack").clean();
    let program = r#"extern "C" IModuleInterface* InitializeModuleOne();
        extern "C" IModuleInterface* InitializeModuleTwo();
        int main() { IModuleInterface* Modules[] = {Host::Start(InitializeModuleOne), Host::Start(InitializeModuleTwo)};
        const auto Show = [] { std::printf("%d %d\n", Game::OnePlugin::GetItemData()[0].Next->Gold, Game::TwoPlugin::GetItemData()[0].Next->Gold); };
        Show(); Host::Save("next.pack", "Saved/Two.pack", 100); Host::Tick(300); Show();
        Driver::Print(Host::Cook()); FAutomationTestBase::StandInRunAll();
        for (IModuleInterface* Module : Modules) { Host::Stop(Module); } }"#;
    let printed = sandbox.build_with_plugins(&["One", "Two"], &["WITH_EDITOR=1"], program).run_game();
    let expected = "1 2\nLogTwo: Display: Loaded Saved/Two.pack.\n1 20\n[/Game/One,/Game/Two,]\n";
    assert_eq!(printed, format!("{expected}One.AssetsExist passed\nTwo.AssetsExist passed\n"));
}
