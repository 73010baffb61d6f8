//! The C++: its lookups, and what it costs to compile against the stand-in headers.

use std::process::Command;

use crate::keys::{SIZES, keys, table_ron};
use crate::lookups::QUERIES;
use crate::measure::{Cost, Goal, Scratch, cost, is_installed, output, report, typical, workspace};
use crate::rows;

pub fn compilers() -> Vec<&'static str> {
    ["g++", "clang++"].into_iter().filter(|compiler| is_installed(compiler)).collect()
}

pub fn compile(scratch: &Scratch, compiler: &str, arguments: &str) -> Command {
    let mut command = scratch.command(compiler, &format!("-std=c++17 -O2 -fno-exceptions -fno-rtti -I ue {arguments}"));
    command.arg("-I").arg(workspace().join("tests/unreal/include"));
    command
}

/// Compiles each source in `ue` by itself.
pub fn compile_generated(scratch: &Scratch, compiler: &str) -> Cost {
    let files = std::fs::read_dir(scratch.path("ue")).expect("generated sources").flatten().map(|entry| entry.path());
    cost(
        compile(scratch, compiler, "-c")
            .args(files.filter(|path| path.extension().is_some_and(|extension| extension == "cpp"))),
    )
}

pub fn lookups() {
    for compiler in compilers() {
        for size in SIZES {
            let (scratch, keys) = (Scratch::new(), keys(size));
            scratch.write("data/key.ron", table_ron("Key", &keys));
            scratch.write("Lookups.cpp", include_str!("programs/Lookups.cpp"));
            let absent: String = keys.absent_names.iter().map(|name| format!("TEXT({name:?}),")).collect();
            scratch.write(
                "Absent.h",
                format!("constexpr int Queries = {QUERIES};\nconst TCHAR* const Absent[] = {{{absent}}};\n"),
            );
            output(&mut scratch.rebase("-i data --out-ue ue"));
            output(&mut compile(&scratch, compiler, "Lookups.cpp ue/KeyReBase.cpp -o lookups"));
            let times: Vec<f64> = output(&mut scratch.command(scratch.path("lookups"), ""))
                .split_whitespace()
                .flat_map(str::parse)
                .collect();
            for (what, times) in ["hit", "miss"].into_iter().zip(times.chunks(2)) {
                report(
                    &format!("{compiler}, {} names, {what}", keys.names.len()),
                    "ns",
                    times[0],
                    "unordered_map",
                    times[1],
                    Goal::Faster(1.5),
                );
            }
        }
    }
}

pub fn build() {
    let scratch = Scratch::new();
    rows::write_ron(&scratch.path("data/item.ron"), "Item", 1_000);
    rows::write_baseline_cpp(&scratch.path("baseline.cpp"), 1_000);
    output(&mut scratch.rebase("-i data --out-ue ue"));
    for compiler in compilers() {
        let baseline = typical(|| cost(&mut compile(&scratch, compiler, "-c baseline.cpp")));
        report(
            &format!("{compiler} -O2, 1,000 rows"),
            "s",
            typical(|| compile_generated(&scratch, compiler)).cpu,
            "one Add a row",
            baseline.cpu,
            Goal::Faster(20.0),
        );
    }
}
