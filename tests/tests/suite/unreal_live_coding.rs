//! Live Coding, played by two shared libraries that each keep their own functions, and share their statics.
#![cfg(target_os = "linux")]

use rebase_tests::{Run, Sandbox, cpp_compiler};

use crate::sandbox;

const TABLE: &str = r#"(type_name: "T", fields: [(name: "Key", ty: "Int"), (name: "V", ty: "Int")], indexes: [(fields: ["Key"])],
    records: {"a": (Key: 1, V: 10), "b": (Key: 2, V: 20)})"#;

fn build(sandbox: &Sandbox, arguments: &str) {
    Run::of(sandbox.cpp_command(&cpp_compiler(), "c++17").arg("-DWITH_LIVE_CODING=1").args(arguments.split(' ')))
        .clean();
}

/// The library's one function, which has its name, prints what the index finds under the key 2.
fn build_library(sandbox: &Sandbox, name: &str, table: &str, flags: &str) {
    let function = format!(r#"void {name}() {{ std::printf("%d ", FindAllTByKey(2)[0]->V); }}"#);
    sandbox.write("data/t.ron", table).write_cpp(flags, &function);
    // The linker shares the statics of inline functions alone.
    let source = sandbox.read("ue/TReBase.cpp");
    let source = source.replace("const TArray<FTRow>& GetTData()\n", "inline const TArray<FTRow>& GetTData()\n");
    sandbox.write("ue/TReBase.cpp", source);
    build(sandbox, &format!("-fPIC -shared -Wl,-Bsymbolic-functions main.cpp -o lib{name}.so"));
}

/// Runs the old code, and then the code for the table with `from` replaced by `to`.
fn patch(flags: &str, from: &str, to: &str) -> Run {
    let sandbox = sandbox();
    build_library(&sandbox, "Old", TABLE, flags);
    build_library(&sandbox, "New", &TABLE.replace(from, to), flags);
    sandbox.write("game.cpp", "void Old(); void New(); int main() { Old(); New(); }");
    build(&sandbox, "game.cpp -L. -lOld -lNew -Wl,-rpath,$ORIGIN -o game");
    Run::of(sandbox.command("sh").args(["-c", "./game || exit 1"]))
}

const MESSAGE: [&str; 3] = ["table T,", "Restart", "load a pack"];

#[test]
fn new_lookups_never_read_old_rows() {
    patch("", r#""a":"#, r#""new": (Key: 0, V: 0), "a":"#).fails(&MESSAGE);
    patch("--ue-reflect", "Key: 1", "Key: 2").fails(&MESSAGE);
}

#[test]
fn new_code_never_reads_rows_of_an_old_layout() {
    patch("--live", "fields: [(", r#"fields: [(name: "Wide", ty: "i64", default: 0), ("#).fails(&MESSAGE);
}

#[test]
fn a_patch_of_other_values_runs_on_with_the_old_ones() {
    assert_eq!(patch("", "V: 20", "V: 21").ok().out, "20 20 ");
}
