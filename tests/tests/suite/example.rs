//! The example game: its server and client print the same rows, and shake hands.

use rebase_tests::{Run, workspace};

use crate::sandbox;

pub fn source(path: &str) -> String {
    std::fs::read_to_string(workspace().join("examples").join(path)).unwrap()
}

#[test]
fn the_server_and_the_client_agree() {
    let sandbox = sandbox();
    sandbox.copy("examples/data", "data").check().clean();
    let server = sandbox.run_rust("", source("server/src/main.rs").split_once("rebase!(\"../data\");").unwrap().1);
    sandbox
        .write("Armoury.h", format!("#define EMBERHOLD_API\n{}", source("client/Source/Emberhold/Public/Armoury.h")));
    let module =
        ["Source/Emberhold/Private/Armoury.cpp", "Source/Emberhold/Private/EmberholdModule.cpp", "Console.cpp"]
            .map(|path| source(&format!("client/{path}")));
    let run_client = || {
        sandbox.rebase("-i data --live --ue-plugin Plugins/EmberData --ue-prefix Ember").ok();
        sandbox.build_with_plugins(&["EmberData"], &[], &module.concat()).run_game()
    };
    let client = run_client();
    assert!(client.contains("Item Ember cordial: Rare, level 8, heals 90, leaves 1 Empty flask\n"), "{client}");
    let secrets = server.strip_prefix(&client).unwrap();
    assert!(secrets.starts_with("Secret: CinderHound drops Tonic at 0.25\n"), "{secrets}");

    let run = |program: &str, argument: &str| Run::of(sandbox.command(sandbox.path(program)).arg(argument)).ok().out;
    let answer = || run("rust-program", &run("game", "hello"));
    assert_eq!(answer(), "Welcome\n");
    sandbox.edit("data/waves.csv", "Scouts,1", "Scouts,2");
    run_client();
    assert_eq!(answer(), "Refused: your data is out of date\n");
}

#[test]
fn the_projects_pre_build_step_writes_its_plugin() {
    let project: serde_json::Value = serde_json::from_str(&source("client/Emberhold.uproject")).unwrap();
    let plugin = project["Plugins"][0]["Name"].as_str().unwrap();
    for host in ["Win64", "Mac", "Linux"] {
        let sandbox = sandbox();
        sandbox.copy("examples/data", "data").write("client/Emberhold.uproject", "");
        let step = project["PreBuildSteps"][host][0].as_str().unwrap();
        let arguments = step.strip_prefix("rebase ").unwrap().replace("$(ProjectDir)", "client").replace('"', "");
        sandbox.rebase(&arguments).ok();
        assert!(sandbox.path(&format!("client/Plugins/{plugin}/{plugin}.uplugin")).is_file());
    }
}

#[test]
#[ignore = "needs mcs and mono"]
fn the_projects_build_rules_compile_and_name_the_plugin() {
    let sandbox = sandbox();
    sandbox.copy("examples/client/Source", "Source").copy("tests/unreal/plugin", "tool");
    let rules =
        ["Source/Emberhold/Emberhold.Build.cs", "Source/Emberhold.Target.cs", "Source/EmberholdEditor.Target.cs"];
    let tool = ["-warnaserror", "-out:tool.exe", "tool/BuildTool.cs", "tool/TargetRules.cs"];
    Run::of(sandbox.command("mcs").args(tool).args(rules)).clean();
    let asked = Run::of(sandbox.command("mono").args(["tool.exe", "Emberhold"])).clean().out;
    assert!(asked.ends_with("Engine EmberData"), "{asked}");
}

const FIRST_ITEM: &str = "Nettle tonic: Common, level 1, heals 25\n";

#[test]
#[ignore = "needs Chromium, Node.js, and Rust for wasm"]
fn the_web_page_shows_what_its_wasm_core_answers() {
    let (sandbox, web) = (sandbox(), workspace().join("examples/web"));
    Run::of(sandbox.command("sh").arg(web.join("build.sh")).env("REBASE", env!("CARGO_BIN_EXE_rebase-under-test")))
        .ok();
    let data = &crate::fingerprints::fingerprints(sandbox.copy("examples/data", "data"))[1];
    sandbox.run_in_browser("planner.mjs", &[web.join("dist").to_str().unwrap(), &format!("0x{data}")]);
}

#[test]
#[ignore = "needs mcs and mono"]
fn the_csharp_client_lists_the_items() {
    let (sandbox, program) = (sandbox(), source("csharp/Program.cs"));
    let page =
        sandbox.copy("examples/data", "data").run_csharp("", program.split_once("using System.Linq;").unwrap().1);
    assert!(page.starts_with(FIRST_ITEM) && page.ends_with("Nettle tonic becomes Ember cordial\n"), "{page}");
}
