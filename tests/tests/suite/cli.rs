//! Flags, subcommands and exit codes.

use std::process::Stdio;

use crate::{column, data, sandbox, ty};

#[test]
fn a_wrong_call_exits_with_2() {
    let sandbox = data(&column(&ty("Int"), &["1"]));
    for call in [
        "",
        "--out-ue ue",
        "-i data",
        "-i data --nope",
        "-i data --dry-run --namespace A::",
        "-i data --dry-run --side moon",
        "-i data --dry-run --rust-derive a-b",
        "-i data --check",
        "--force show -i data",
    ] {
        let run = sandbox.rebase(call);
        assert_eq!((run.code, run.err.is_empty()), (Some(2), false), "{call}");
    }
}

#[test]
fn a_dry_run_prints_the_plan_and_writes_nothing() {
    let sandbox = data(&column(&ty("Int"), &["1"]));
    let plan = sandbox.rebase("--input data --out-ue out --out-rust-file out/data.rs --dry-run").clean().out;
    assert!(plan.contains("would write out/TReBase.cpp") && plan.contains("would write out/data.rs"), "{plan}");
    assert!(!sandbox.path("out").exists());
    assert_eq!(sandbox.rebase("-i data --out-ue out --quiet").clean().out, "");
}

#[test]
fn show_lists_tables_and_prints_resolved_rows() {
    let sandbox = sandbox();
    sandbox.copy("examples/data", "data");
    assert!(sandbox.rebase("show -i data").clean().out.contains("Game::Monster: 3 rows, 5 fields\n"));
    let row = "\"PackLeader\": (\n    Health: 80,\n    Resists: {Fire: 0.5},\n    Fury: {0.0: 1.0, 8.0: 2.0},\n    Glow: (1.0, 0.40197778, 0.0, 1.0),\n    Drops: [(Item: \"Tonic\", Chance: 0.25)],\n),\n";
    assert_eq!(sandbox.rebase("show -i data Monster PackLeader").clean().out, row);
    assert!(sandbox.rebase("show -i data --namespace A A::Game::Monster").clean().out.contains(row));
    assert!(!sandbox.rebase("show -i data --side client Monster").clean().out.contains("Drops"));
    sandbox.rebase("show -i data Monstre").fails_once(&["did you mean `Monster`?"]);
    sandbox.rebase("show -i data Monster PackLeadr").fails_once(&["did you mean `PackLeader`?"]);
}

#[test]
fn completions_name_the_flags() {
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(sandbox().rebase(&format!("completions {shell}")).clean().out.contains("out-rust-file"), "{shell}");
    }
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let sandbox = data(&column(&ty("Int"), &["1"]));
    for call in ["show -i data T", "completions bash", "-i data --out-ue ue", "--help"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = sandbox.rebase_command(call).stdout(writer).stderr(Stdio::piped()).output().unwrap();
        assert_eq!((output.status.code(), output.stderr.as_slice()), (Some(0), &b""[..]), "{call}");
    }
}

#[test]
fn a_plugin_needs_a_name_that_a_module_can_have() {
    for (flags, why) in [
        ("--ue-plugin Plugins/game-data", "cannot name an Unreal module"),
        ("--ue-plugin Plugins/engine", "one of the engine's modules"),
        ("--ue-plugin Plugins/Data --ue-depends a.b", "cannot name an Unreal module"),
        ("--ue-plugin Plugins/Data --out-ue-headers Public", "cannot be used with"),
    ] {
        assert_eq!(sandbox().rebase(&format!("-i data {flags}")).says(&[why]).code, Some(2));
    }
}
