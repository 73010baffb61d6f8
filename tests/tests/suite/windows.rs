//! The command's Windows build, under Wine. `.ci/env` sets the two variables that find them.
#![cfg(unix)]

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};
use std::time::Duration;

use rebase_tests::{Run, Sandbox};

use crate::read_only::{self, locked_data};
use crate::{data, sandbox};

fn variable(name: &str) -> String {
    std::env::var(name).unwrap_or_else(|_| panic!("{name} is not set: run .ci/build-windows, and source .ci/env"))
}

fn wine(sandbox: &Sandbox) -> Command {
    sandbox.command(variable("REBASE_WINE"))
}

fn rebase_exe(sandbox: &Sandbox, arguments: &str) -> Run {
    Run::of(wine(sandbox).arg(variable("REBASE_WINDOWS_EXE")).args(arguments.split_whitespace()))
}

#[test]
#[ignore = "needs Wine and the Windows build"]
fn it_writes_the_same_bytes() {
    let sandbox = sandbox();
    sandbox.copy("examples/data", "data");
    let call = |to: &str| {
        format!(
            "-i data --out-ue {to}/ue --out-ts {to}/ts --out-csharp {to}/cs --out-rust-file {to}/data.rs --out-json {to}/data.json"
        )
    };
    sandbox.rebase(&call("unix")).clean();
    rebase_exe(&sandbox, &call("windows")).clean();
    assert!(sandbox.files("unix").len() > 10);
    assert_eq!(sandbox.files("windows"), sandbox.files("unix"));
    rebase_exe(&sandbox, &(call("unix") + " --check")).clean();
}

#[test]
#[ignore = "needs Wine and the Windows build"]
fn paths_take_backslashes_drives_and_any_case() {
    let sandbox = data(r#"(type_name: "T", fields: [(name: "V", ty: "Int")], sources: ["../sheets/t.csv"])"#);
    sandbox.write("sheets/t.csv", "Name,V\na,987\n");
    let absolute = format!("Z:{}", sandbox.path("new/deep/data.rs").display()).replace('/', "\\");
    let run = rebase_exe(&sandbox, &format!(r"-i .\data\ --out-ue new\gone\..\ue --out-rust-file {absolute}")).clean();
    assert!(run.out.contains(r"ue\TReBase.cpp"), "{}", run.out);
    assert!(sandbox.read("new/ue/TReBase.cpp").contains("987") && sandbox.read("new/deep/data.rs").contains("987"));
    rebase_exe(&sandbox, r"-i data --out-json DATA\T.RON --force").fails_once(&["one of the inputs"]);
    rebase_exe(&sandbox, r"-i data --out-json a\same --out-rust-file A/SAME").fails_once(&["two outputs"]);
}

#[test]
#[ignore = "needs Wine and the Windows build"]
fn the_lock_is_made_and_updated() {
    let sandbox = locked_data();
    let expected = sandbox.read("data/rebase.lock");
    rebase_exe(sandbox.remove("data/rebase.lock"), "lock -i data").clean();
    assert_eq!(sandbox.read("data/rebase.lock"), expected);
    rebase_exe(sandbox.edit("data/t.ron", "{", "{\"b\": (V: 2), "), "-i data --out-json out.json").clean();
    assert!(sandbox.read("data/rebase.lock").contains("(name: \"b\", number: 1)"));
}

#[test]
#[ignore = "needs Wine and the Windows build"]
fn read_only_files_are_treated_as_elsewhere() {
    read_only::check_lock(rebase_exe);
    read_only::check_outputs(rebase_exe);
}

#[test]
#[ignore = "needs Wine and the Windows build"]
fn reserved_names_are_escaped() {
    let sandbox = data(r#"(type_name: "Prn", namespace: "Nul", fields: [], records: {"a": ()})"#);
    rebase_exe(&sandbox, "-i data --out-ts ts --out-csharp cs").clean();
    assert!(sandbox.path("ts/nul_/prn_.ts").exists() && sandbox.path("cs/Nul_.PrnTable.cs").exists());
    assert!(sandbox.read("ts/index.ts").contains("./nul_/prn_.js"));
}

#[test]
#[ignore = "needs Wine and the Windows build"]
fn a_rename_of_case_alone_takes_effect() {
    let call = "-i data --out-ue out --out-csharp out --prune";
    let sandbox = data(r#"(type_name: "Npc", fields: [], records: {"a": ()})"#);
    sandbox.rebase(call).clean();
    rebase_exe(sandbox.edit("data/t.ron", "Npc", "NPC"), call).clean();
    sandbox.rebase("-i data --out-ue fresh --out-csharp fresh").clean();
    assert_eq!(sandbox.files("out"), sandbox.files("fresh"));
}

#[test]
#[ignore = "needs Wine and the Windows build"]
fn an_output_that_is_briefly_open_is_waited_for() {
    let sandbox = locked_data();
    sandbox.json();
    sandbox.edit("data/t.ron", "V: 1", "V: 987").write("hold.bat", "@echo open\r\n@set /p line=\r\n");
    let mut holder = wine(&sandbox);
    holder.args(["cmd", "/c", "call hold.bat 2>>out.json"]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut holder = holder.spawn().unwrap();
    BufReader::new(holder.stdout.as_mut().unwrap()).read_line(&mut String::new()).unwrap();

    std::thread::scope(|scope| {
        let run = scope.spawn(|| rebase_exe(&sandbox, "-i data --out-json out.json"));
        while !run.is_finished() && !sandbox.files("").keys().any(|name| name.ends_with(".tmp")) {
            std::thread::sleep(Duration::from_millis(20));
        }
        std::thread::sleep(Duration::from_millis(500));
        let while_open = sandbox.read("out.json");
        // Closes its input, which ends it.
        holder.wait().unwrap();
        run.join().unwrap().clean();
        assert!(!while_open.contains("987") && sandbox.read("out.json").contains("987"));
    });
}
