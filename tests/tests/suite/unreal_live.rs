//! Live C++: the programs in `tests/unreal/live` load packs of the dataset beside them.

use rebase_tests::{Run, Sandbox, cpp_compiler};

use crate::sandbox;

const PLAIN: &str = "";
const REFLECTED: &str = "--ue-reflect";

/// `data` holds the rows from before, `after` those from after, and each pack that the programs load is there.
fn with_packs() -> Sandbox {
    let sandbox = sandbox();
    sandbox.copy("tests/unreal/live/before", "data").rebase("lock -i data").ok();
    sandbox.rebase("-i data --out-pack before.pack").ok();
    let write_pack = |name: &str, file: &str, from: &str, to: &str, flags: &str| {
        sandbox.copy("tests/unreal/live/before", name).copy("tests/unreal/live/after", name);
        sandbox.write(&format!("{name}/rebase.lock"), sandbox.read("data/rebase.lock"));
        sandbox.edit(&format!("{name}/{file}.ron"), from, to);
        sandbox.rebase(&format!("-i {name} --out-pack {name}.pack {flags}")).ok();
    };
    write_pack("after", "rules", "Lives: 3", "Lives: 3", "");
    write_pack("schema", "rules", "\"Int\"", "\"u8\"", "");
    write_pack("server", "rules", "\"Int\"", "\"u8\"", "--side server");
    write_pack("tag", "kit", "Kind: \"A.B\"", "Kind: \"New.Tag\"", "");
    write_pack("name", "kit", "Label: \"X\"", &format!("Label: \"{}\"", "x".repeat(1_024)), "");
    write_pack("keys", "kit", "\"b\": 2", "\"A\": 2", "");
    for (name, text) in sandbox.files("after") {
        sandbox.write(&format!("reuse/{name}"), text);
    }
    let sword = r#"(name: "Sword", values: (Code: 7, Twice: "14")), (name: "Blade","#;
    sandbox.edit("reuse/item.ron", r#"(name: "Blade", renamed_from: "Sword","#, sword);
    sandbox.rebase("-i reuse --out-pack reuse.pack").ok();
    sandbox
}

fn program(mode: &str, header: &str) -> String {
    format!("#define REFLECTED {}\n#include \"live/{header}\"\n", u8::from(mode == REFLECTED))
}

fn check_scenario(mode: &str) {
    let sandbox = with_packs();
    let loaded = sandbox.run_cpp(&format!("--live {mode}"), &program(mode, "Scenario.h"));
    for (name, text) in sandbox.files("after") {
        sandbox.write(&format!("data/{name}"), text);
    }
    let fresh = sandbox.run_cpp(mode, &(program(mode, "Describe.h") + "int main() { Print(Describe()); }"));
    assert_eq!(loaded, fresh);
    assert!(sandbox.files("ue").keys().all(|name| !name.contains("Live")));
}

#[test]
fn plain_rows_follow_packs() {
    check_scenario(PLAIN);
}

#[test]
fn reflected_rows_follow_packs() {
    check_scenario(REFLECTED);
}

#[test]
fn threads_see_only_whole_rows() {
    assert_eq!(with_packs().run_cpp("--live", &program(PLAIN, "Threads.h")), "1000 loads");
}

fn run_sanitized(sanitizers: &str, mode: &str, header: &str) -> String {
    let sandbox = with_packs();
    sandbox.write_cpp(&format!("--live {mode}"), &program(mode, header));
    let mut build = sandbox.cpp_command(&cpp_compiler(), "c++20");
    build.arg(format!("-fsanitize={sanitizers}"));
    Run::of(build.args(["-fno-sanitize-recover=all", "-pthread", "main.cpp", "-o", "sanitized"])).clean();
    // Older sanitizers cannot start under the address randomisation of newer kernels. A container may forbid turning it off.
    let unrandomised = |program: &str| Run::of(sandbox.command("setarch").args(["-R", program]));
    let can_unrandomise =
        sandbox.command("setarch").args(["-R", "true"]).output().is_ok_and(|run| run.status.success());
    let run = if can_unrandomise {
        unrandomised("./sanitized")
    } else {
        Run::of(&mut sandbox.command(sandbox.path("sanitized")))
    };
    run.clean().out
}

#[test]
#[ignore = "needs the compiler's sanitizer libraries"]
fn the_thread_sanitizer_finds_no_race() {
    assert_eq!(run_sanitized("thread", REFLECTED, "Threads.h"), "1000 loads");
}

#[test]
#[ignore = "needs the compiler's sanitizer libraries"]
fn the_address_sanitizer_finds_no_fault() {
    assert_eq!(run_sanitized("address,undefined", PLAIN, "Threads.h"), "1000 loads");
    assert!(!run_sanitized("address,undefined", REFLECTED, "Scenario.h").is_empty());
}

#[test]
fn two_datasets_load_their_own_packs() {
    let sandbox = sandbox();
    let mut includes = String::new();
    for (name, mode) in [("One", PLAIN), ("Two", REFLECTED)] {
        let file = format!("{name}/t.ron");
        let schema = r#"fields: [(name: "V", ty: "Int")], indexes: [(fields: ["V"])]"#;
        sandbox.write(&file, format!(r#"(type_name: "{name}", {schema}, records: {{}})"#));
        sandbox.rebase(&format!("-i {name} --namespace {name} --live {mode} --out-ue ue/{name}")).clean();
        sandbox.edit(&file, "{}", r#"{"a": (V: 5)}"#);
        sandbox.rebase(&format!("-i {name} --namespace {name} --out-pack {name}.pack")).clean();
        includes += &format!("#include \"{name}/{name}ReBase.cpp\"\n#include \"{name}/{name}_ReBaseInfo.cpp\"\n");
    }
    sandbox.run_header_tool("ue");
    let main = r#"const int32 AtStart = One::GetOneData().Num();
        int main() { FString Error;
        check(!Two::LoadReBasePack(ReadFile("One.pack"), Error) && One::LoadReBasePack(ReadFile("One.pack"), Error));
        std::printf("%d %d %d", AtStart, One::FindAllOneByV(5).Num(), Two::FindAllTwoByV(5).Num());
        check(Two::LoadReBasePack(ReadFile("Two.pack"), Error) && Two::FindAllTwoByV(5)[0]->V == 5); }"#;
    sandbox.write("main.cpp", format!("#include \"live/Packs.h\"\n{includes}{main}"));
    assert_eq!(sandbox.rerun_cpp(), "0 1 0");
}

#[test]
fn each_live_file_compiles_alone() {
    let sandbox = sandbox();
    sandbox.copy("tests/unreal/live/before", "data").rebase("lock -i data").ok();
    sandbox.rebase("-i data --out-ue ue --live").ok();
    sandbox.compile_each_cpp_file();
}
