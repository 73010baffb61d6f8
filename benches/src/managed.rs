//! TypeScript, C#, Kotlin and Swift: lookups by name, and start-up beside reading the rows from a file.

use std::path::Path;
use std::process::Command;

use rebase_tests::{SWIFT_FLAGS, kotlin_compiler, kotlin_program, swift_shell};

use crate::keys::{SIZES, keys, table_ron};
use crate::lookups::QUERIES;
use crate::measure::{Goal, Scratch, is_installed, output, report, workspace};
use crate::rows;

/// Where Debian's `libnewtonsoft-json5.0-cil` puts it.
const JSON_NET: &str = "/usr/lib/cli/Newtonsoft.Json-5.0/Newtonsoft.Json.dll";

/// Generates the target from `data` and builds `program` with it.
type Build = fn(&Scratch, &str);
/// Runs what was built, with arguments.
type Start = fn(&Scratch, &str) -> Command;

pub fn typescript() {
    if !is_installed("node") || !is_installed(&esbuild()) {
        return;
    }
    let build: Build = |scratch, program| {
        output(&mut scratch.rebase("-i data --out-ts ts"));
        scratch.write("program.mjs", program);
        // The program is bundled too, so that its own `Map` is compiled as ours is.
        for files in ["ts/index.ts --outfile=data.mjs", "program.mjs --external:./data.mjs --outfile=main.mjs"] {
            let flags = "--bundle --minify --format=esm --platform=node --log-level=error";
            output(&mut scratch.command(esbuild(), &format!("{files} {flags}")));
        }
    };
    let start: Start = |scratch, arguments| scratch.command("node", &format!("main.mjs {arguments}"));
    lookups(build, start, include_str!("programs/lookups.mjs"), "Map");
    start_up(build, start, include_str!("programs/start.mjs"), "JSON.parse", Some(1.2));
}

pub fn csharp() {
    if !is_installed("mcs") {
        return;
    }
    let build: Build = |scratch, program| {
        output(&mut scratch.rebase("-i data --out-csharp cs"));
        output(&mut scratch.command("mcs", "-optimize -target:library -out:data.dll -recurse:cs/*.cs"));
        scratch.write("Main.cs", program);
        let json = if program.contains("Newtonsoft") { format!("-r:{JSON_NET}") } else { String::new() };
        output(&mut scratch.command("mcs", &format!("-optimize -r:data.dll {json} Main.cs")));
    };
    let start: Start = |scratch, arguments| {
        let mut command = scratch.command("mono", &format!("Main.exe {arguments}"));
        command.env("LC_ALL", "C");
        command
    };
    lookups(build, start, include_str!("programs/Lookups.cs"), "Dictionary");
    if Path::new(JSON_NET).exists() {
        start_up(build, start, include_str!("programs/Start.cs"), "Json.NET", None);
    } else {
        println!("Json.NET is not installed, so start-up is left out");
    }
}

pub fn kotlin() {
    if !is_installed("java") {
        return;
    }
    let build: Build = |scratch, program| {
        output(&mut scratch.rebase("-i data --out-kotlin kt"));
        scratch.write("Main.kt", program);
        output(kotlin_compiler("kotlinc").args(["kt", "Main.kt", "-d", "classes"]).current_dir(scratch.path("")));
    };
    let start: Start = |scratch, arguments| {
        let mut command = kotlin_program();
        command.args(arguments.split_whitespace()).current_dir(scratch.path(""));
        command
    };
    lookups(build, start, include_str!("programs/Lookups.kt"), "HashMap");
    start_up(build, start, include_str!("programs/Start.kt"), "a TSV file", None);
}

pub fn swift() {
    fn shell(scratch: &Scratch, line: &str) -> Command {
        let mut command = swift_shell(line);
        command.current_dir(scratch.path(""));
        command
    }
    if !swift_shell("swiftc --version").output().is_ok_and(|run| run.status.success()) {
        return println!("Swift is not installed, so its figures are left out");
    }
    let build: Build = |scratch, program| {
        output(&mut scratch.rebase("-i data --out-swift swift"));
        scratch.write("main.swift", program);
        let library = "-parse-as-library -module-name GameData -emit-module -c -o data.o swift/*.swift";
        for files in [library, "-I . main.swift data.o -o main"] {
            output(&mut shell(scratch, &format!("swiftc -O {SWIFT_FLAGS} {files}")));
        }
    };
    let start: Start = |scratch, arguments| shell(scratch, &format!("./main {arguments}"));
    lookups(build, start, include_str!("programs/lookups.swift"), "Dictionary");
    start_up(build, start, include_str!("programs/start.swift"), "JSONDecoder", None);
}

fn esbuild() -> String {
    workspace().join("tests/node_modules/.bin/esbuild").display().to_string()
}

fn numbers(mut command: Command) -> Vec<f64> {
    output(&mut command).split_whitespace().flat_map(str::parse).collect()
}

fn lookups(build: Build, start: Start, program: &str, baseline: &str) {
    for size in SIZES {
        let (scratch, keys, mut rng) = (Scratch::new(), keys(size), fastrand::Rng::with_seed(7));
        scratch.write("data/key.ron", table_ron("Key", &keys));
        for (file, pool) in [("hits.txt", &keys.names), ("misses.txt", &keys.absent_names)] {
            let names: Vec<&str> = (0..QUERIES).map(|_| pool[rng.usize(..pool.len())].as_str()).collect();
            scratch.write(file, names.join("\n"));
        }
        build(&scratch, program);
        for (what, times) in ["hit", "miss"].into_iter().zip(numbers(start(&scratch, "")).chunks(2)) {
            report(
                &format!("{} names, {what}", keys.names.len()),
                "ns",
                times[0],
                baseline,
                times[1],
                Goal::Faster(1.0),
            );
        }
    }
}

/// `most_ratio` is the goal from 10,000 rows up. Below that, loading any module at all is much of the time.
fn start_up(build: Build, start: Start, program: &str, baseline: &str, most_ratio: Option<f64>) {
    for count in [1_000, 10_000, 100_000] {
        let scratch = Scratch::new();
        rows::write_ron(&scratch.path("data/item.ron"), "Item", count);
        build(&scratch, program);
        output(&mut start(&scratch, "write"));
        let [ours, theirs] = ["ours", "file"].map(|mode| {
            let mut times = [(); 5].map(|()| numbers(start(&scratch, &format!("{mode} {}", rows::first_name())))[0]);
            times.sort_by(f64::total_cmp);
            times[2]
        });
        let goal = match most_ratio {
            Some(ratio) if count >= 10_000 => Goal::Within(ratio),
            _ => Goal::None,
        };
        report(&format!("start-up, {count} rows"), "ms", ours, baseline, theirs, goal);
    }
}
