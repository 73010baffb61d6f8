//! `rebase.toml` and `rebase init`.

use rebase_tests::{Run, Sandbox};

use crate::watch::{Watching, save_edit};
use crate::{data, sandbox};

const TABLE: &str = r#"(type_name: "T", stable_ids: true,
    fields: [(name: "V", ty: "Int"), (name: "Odds", ty: "Int", only: Server)], records: {"a": (V: 1, Odds: 777)})"#;

fn project(text: &str) -> Sandbox {
    let sandbox = data(TABLE);
    sandbox.rebase("lock -i data").clean();
    sandbox.write("rebase.toml", text);
    sandbox
}

fn output(target: &str, path: &str, keys: &str) -> String {
    format!("\n[[output]]\ntarget = {target:?}\npath = {path:?}\n{keys}\n")
}

fn with_outputs(top: &str, outputs: &[(&str, &str, &str)]) -> Sandbox {
    let outputs: String = outputs.iter().map(|(target, path, keys)| output(target, path, keys)).collect();
    project(&format!("input = \"data\"\n{top}\n{outputs}"))
}

#[test]
fn each_output_is_what_its_flags_would_give() {
    let sandbox = with_outputs(
        "namespace = \"Game\"\nlive = true\nue-depends = [\"Extra\"]",
        &[
            ("ue-plugin", "out/GameData", ""),
            ("ue", "out/ue", "out-ue-headers = \"out/headers\"\nlive = false\nue-module = \"M\""),
            ("rust-file", "out/data.rs", "rust-derive = [\"Default\", \"a::B\"]"),
            ("pack", "out/server.pack", "side = \"server\""),
            ("pack", "out/client.pack", ""),
            ("ts", "out/ts", "ts-imports = \"ts\"\nnamespace = \"Web\""),
        ],
    );
    sandbox.rebase("").clean();
    for flags in [
        "--namespace Game --live --ue-plugin out/GameData --ue-depends Extra",
        "--namespace Game --out-ue out/ue --out-ue-headers out/headers --ue-module M",
        "--namespace Game --live --out-rust-file out/data.rs --rust-derive Default,a::B",
        "--namespace Game --out-pack out/server.pack --side server",
        "--namespace Game --out-pack out/client.pack",
        "--namespace Web --live --out-ts out/ts --ts-imports ts",
    ] {
        sandbox.rebase(&format!("-i data --check {flags}")).clean();
    }
}

#[test]
fn it_is_found_from_below_and_its_paths_start_from_it() {
    let sandbox = with_outputs("", &[("ue-plugin", "Plugins/GameData", "")]);
    sandbox.write("deep/er/keep", "");
    let from_below = |arguments: &str| Run::of(sandbox.rebase_command(arguments).current_dir(sandbox.path("deep/er")));
    assert!(from_below("").clean().out.contains("wrote ../../Plugins/GameData/GameData.uplugin"));
    sandbox.rebase("--check").clean();
    assert_eq!(from_below("show").clean().out, "T: 1 row, 2 fields\n");
    assert_eq!(from_below("fingerprint").clean().out, sandbox.rebase("fingerprint -i data").out);
    sandbox.edit("data/t.ron", "V: 1", "V: x");
    from_below("").fails_once(&["--> ../../data/t.ron:2"]);
}

#[test]
fn the_command_line_overrules_it() {
    let sandbox = with_outputs("side = \"server\"", &[("json", "file.json", "side = \"all\"")]);
    sandbox.rebase("--out-json typed.json").clean();
    assert!(sandbox.read("typed.json").contains("777") && !sandbox.path("file.json").exists());
    sandbox.rebase("--side client").clean();
    assert!(!sandbox.read("file.json").contains("777"));

    sandbox.write("other/game.toml", format!("input = \"../data\"{}", output("json", "named.json", "")));
    sandbox.write("rebase.toml", "broken");
    sandbox.rebase("--project other/game.toml").clean();
    assert!(sandbox.path("other/named.json").exists());
    sandbox.check().clean();
    sandbox.rebase("show --project lost.toml").fails_once(&["there is no `lost.toml`"]);
}

#[test]
fn outputs_with_their_own_overlays_share_one_lock() {
    let sandbox = with_outputs(
        "",
        &[("json", "plain.json", ""), ("json", "x.json", "overlay = [\"x\"]"), ("json", "y.json", "overlay = \"y\"")],
    );
    for name in ["x", "y"] {
        sandbox.write(&format!("{name}/t.ron"), format!("(patches: \"T\", records: {{{name:?}: (V: 2, Odds: 0)}})"));
    }
    sandbox.rebase("--locked").fails(&["is behind"]);
    sandbox.rebase("lock").clean();
    sandbox.rebase("--locked").clean();
    let has = |file: &str| ["\"x\"", "\"y\""].map(|row| sandbox.read(file).contains(row));
    assert_eq!(["plain.json", "x.json", "y.json"].map(has), [[false, false], [true, false], [false, true]]);
    sandbox.rebase("-i data --overlay x --overlay y --dry-run").clean();
    sandbox.edit("data/t.ron", "V: 1", "V: x").rebase("").fails_once(&["data/t.ron:2"]);
}

#[test]
fn a_mistake_is_shown_at_its_line_and_nothing_is_written() {
    let good = output("json", "out.json", "");
    for (text, says) in [
        ("inptu = \"data\"", "1:1: error: unknown key `inptu`; did you mean `input`?"),
        ("live = true", "1:1: error: the project needs its data folder"),
        ("input = data", "1:9: error"),
        ("input = 5", "1:9: error: expected a string in quotes, found `5`"),
        ("input = \"game\\data\"", "write a path with `/`"),
        ("input = \"game\\new\"", "expected a path, written with `/`"),
        ("input = \"data\"\ninput = \"data\"", "2:1: error: duplicate key"),
        ("input = \"data\"\nlive = \"yes\"", "2:8: error: expected `true` or `false`"),
        ("input = \"data\"\nue_prefix = \"A\"", "did you mean `ue-prefix`?"),
        ("input = \"data\"\nside = \"sever\"", "2:8: error: `side` cannot be `sever`"),
        ("input = \"data\"\nnamespace = \"A::\"", "2:13: error: `A::` is not a namespace"),
        ("input = \"data\"\nout-ts = \"ts\"", "with `target = \"ts\"`"),
        ("input = \"data\"\n[[output]]\ntarget = \"csarp\"\npath = \"x\"", "did you mean `csharp`?"),
        ("input = \"data\"\n[[output]]\ntarget = \"ts\"", "2:1: error: this output needs a `path`"),
        ("input = \"data\"\n[[output]]\ntarget = \"ts\"\npth = \"x\"", "did you mean `path`?"),
        (
            "input = \"data\"\n[[output]]\ntarget = \"ts\"\npath = \"x\"\nunity = true",
            "5:1: error: `unity` means nothing",
        ),
        ("input = \"data\"\n[[output]]\ntarget = \"ts\"\npath = \"x\"\nlocked = true", "holds for the whole run"),
        ("input = \"data\"\n[[output]]\ntarget = \"ue-plugin\"\npath = \"a b\"", "4:8: error: `a b` cannot name"),
    ] {
        let sandbox = project(&format!("{text}\n{good}"));
        let run = sandbox.rebase("--message-format short").fails(&["rebase.toml:", says]);
        assert!(run.err.lines().count() == 1 && !sandbox.path("out.json").exists(), "{}", run.err);
    }
    project("input = \"data\"\n[output]\ntarget = \"ts\"").rebase("").fails_once(&["two pairs of brackets"]);
    with_outputs("", &[("json", "rebase.toml", "force = true")]).rebase("").fails_once(&["one of the inputs"]);
    with_outputs("", &[("json", "a", ""), ("pack", "a", "")]).rebase("").fails_once(&["two outputs have this path"]);
}

#[test]
fn it_reads_as_windows_saves_it() {
    let text = format!("\u{feff}input = 'data'{}", output("json", "out\\t.json", "")).replace('\n', "\r\n");
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [text.into_bytes(), utf16] {
        let sandbox = project("");
        sandbox.write("rebase.toml", bytes).rebase("").clean();
        assert!(sandbox.path("out/t.json").exists());
    }
}

#[test]
fn it_can_deny_warnings() {
    let sandbox = with_outputs("deny-warnings = true", &[("ts", "ts", "")]);
    sandbox.rebase("").clean();
    sandbox.write("ts/copy.ts", sandbox.read("ts/t.ts")).rebase("").fails_once(&["looks generated"]);
}

#[test]
fn watching_follows_the_project_file_too() {
    let sandbox = with_outputs("", &[("json", "first.json", "")]);
    let watching = Watching::start(&sandbox, "--watch");
    assert!(watching.next_run().contains("wrote first.json"));
    save_edit(&sandbox, "rebase.toml", "path", "pth");
    assert!(watching.next_run().contains("did you mean `path`?"));
    save_edit(&sandbox, "rebase.toml", "pth = \"first", "path = \"second");
    assert!(watching.next_run().contains("wrote second.json"));
}

#[test]
fn init_gives_a_project_that_generates_and_overwrites_nothing() {
    let fresh = sandbox();
    fresh.rebase("init").clean();
    assert!(fresh.rebase("").clean().out.contains("1 table, 2 rows"));
    fresh.write("rebase.toml", "mine").rebase("init").fails_once(&["exists already"]);
    assert_eq!(fresh.read("rebase.toml"), "mine");

    let with_data = sandbox();
    with_data.write("game/data/towers.ron", "mine").rebase("init game").clean();
    assert_eq!(Vec::from_iter(with_data.files("game/data").into_values()), ["mine"]);
    assert!(with_data.path("game/rebase.toml").exists());
}
