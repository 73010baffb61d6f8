//! The C++: its lookups, and what it costs to compile against the stand-in headers.

use std::path::PathBuf;
use std::process::Command;

use crate::keys::{Keys, SIZES, keys, table_ron};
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

fn generated_sources(scratch: &Scratch) -> impl Iterator<Item = PathBuf> {
    let files = std::fs::read_dir(scratch.path("ue")).expect("generated sources").flatten().map(|entry| entry.path());
    files.filter(|path| path.extension().is_some_and(|extension| extension == "cpp"))
}

/// Compiles each source in `ue` by itself.
pub fn compile_generated(scratch: &Scratch, compiler: &str) -> Cost {
    cost(compile(scratch, compiler, "-c").args(generated_sources(scratch)))
}

/// gperf's lookup of these names, if it can make one within a minute.
fn gperf_code(keys: &Keys) -> Option<String> {
    let scratch = Scratch::new();
    let entries: String = keys.names.iter().enumerate().map(|(row, name)| format!("{name:?}, {row}\n")).collect();
    scratch.write("names.gperf", format!("struct FEntry {{ const char* name; int Position; }};\n%%\n{entries}"));
    let flags = "--language=C++ --struct-type --readonly-tables --compare-lengths --enum names.gperf";
    let run = scratch.command("timeout", &format!("60 gperf {flags}")).output().ok();
    let code = run.filter(|run| run.status.success()).map(|run| String::from_utf8_lossy(&run.stdout).into_owned());
    if code.is_none() {
        println!("gperf is not installed, or made no table of {} names within a minute", keys.names.len());
    }
    code
}

/// Builds `lookups` over a table of these keys.
fn build_lookups(keys: &Keys, compiler: &str, is_live: bool, gperf: Option<&str>) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("data/key.ron", table_ron("Key", keys));
    scratch.write("Lookups.cpp", include_str!("programs/Lookups.cpp"));
    let absent: String = keys.absent_names.iter().map(|name| format!("TEXT({name:?}),")).collect();
    scratch.write(
        "Absent.h",
        format!("constexpr int Queries = {QUERIES};\nconst TCHAR* const Absent[] = {{{absent}}};\n"),
    );
    scratch.write("Gperf.h", gperf.unwrap_or_default());
    let plain_define = if gperf.is_some() { "-DGPERF" } else { "" };
    let (flag, define) = if is_live { ("--live", "-DLIVE -pthread") } else { ("", plain_define) };
    output(&mut scratch.rebase(&format!("-i data --out-ue ue {flag}")));
    output(compile(&scratch, compiler, &format!("{define} Lookups.cpp -o lookups")).args(generated_sources(&scratch)));
    scratch
}

fn report_lookups(scratch: &Scratch, arguments: &str, subject: &str, goal: Goal) {
    let printed = output(&mut scratch.command(scratch.path("lookups"), arguments));
    let times: Vec<f64> = printed.split_whitespace().flat_map(str::parse).collect();
    for (what, times) in ["hit", "miss", "mix"].into_iter().zip(times.chunks(3)) {
        report(&format!("{subject}, {what}"), "ns", times[0], "unordered_map", times[1], goal);
        if times[2] > 0.0 {
            report(&format!("{subject}, {what}"), "ns", times[0], "gperf", times[2], Goal::Faster(1.0));
        }
    }
}

pub fn lookups() {
    for keys in SIZES.map(keys) {
        let gperf = gperf_code(&keys);
        for compiler in compilers() {
            let subject = format!("{compiler}, {} names", keys.names.len());
            report_lookups(&build_lookups(&keys, compiler, false, gperf.as_deref()), "", &subject, Goal::Faster(1.5));
        }
    }
}

pub fn live_lookups() {
    for compiler in compilers() {
        for mut keys in SIZES.map(keys) {
            let subject = format!("{compiler}, {} names", keys.names.len());
            let scratch = build_lookups(&keys, compiler, true, None);
            report_lookups(&scratch, "", &format!("{subject}, compiled in"), Goal::Faster(1.0));
            // A table that has not changed would be kept.
            keys.names.reverse();
            scratch.write("data/key.ron", table_ron("Key", &keys));
            output(&mut scratch.rebase("-i data --out-pack game.pack"));
            report_lookups(&scratch, "game.pack", &format!("{subject}, loaded"), Goal::Faster(1.0));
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
