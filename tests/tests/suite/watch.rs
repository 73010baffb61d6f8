//! `--watch`.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use rebase_tests::Sandbox;

use crate::data;

/// A program that keeps running, and what it prints.
pub struct Watching {
    child: Child,
    lines: Receiver<String>,
}

impl Watching {
    pub fn start(sandbox: &Sandbox, arguments: &str) -> Self {
        Self::of(&mut sandbox.rebase_command(arguments))
    }

    pub fn of(command: &mut Command) -> Self {
        let (reader, writer) = std::io::pipe().unwrap();
        let child = command.stdout(writer.try_clone().unwrap()).stderr(writer).spawn().unwrap();
        let (sender, lines) = channel();
        std::thread::spawn(move || {
            BufReader::new(reader).lines().map_while(Result::ok).try_for_each(|line| sender.send(line))
        });
        Self { child, lines }
    }

    pub fn next_line(&self) -> String {
        self.lines.recv_timeout(Duration::from_secs(60)).expect("another line")
    }

    /// All that the next run prints.
    pub fn next_run(&self) -> String {
        let next = || self.next_line();
        std::iter::repeat_with(next).take_while(|line| line != "watching for changes").collect::<Vec<_>>().join("\n")
    }
}

impl Drop for Watching {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

/// As editors save: aside, then into place.
pub fn save_edit(sandbox: &Sandbox, path: &str, from: &str, to: &str) {
    let aside = sandbox.write("aside", sandbox.read(path).replace(from, to)).path("aside");
    std::fs::rename(aside, sandbox.path(path)).unwrap();
}

#[test]
fn outputs_follow_an_edit_a_mistake_and_its_repair() {
    let sandbox = data(
        r#"(type_name: "T", stable_ids: true, fields: [(name: "V", ty: "Int")], records: {"a": (V: 1)}, sources: ["../sheets/t.csv"])"#,
    );
    sandbox.write("sheets/t.csv", "Name,V\nb,2\n").rebase("lock -i data").clean();
    let save = |path: &str, from: &str, to: &str| save_edit(&sandbox, path, from, to);
    let watching = Watching::start(&sandbox, "-i data --out-json data/out.json --watch");
    let follows = |json: &str| {
        let printed = watching.next_run();
        assert!(printed.contains("wrote data/out.json") && sandbox.read("data/out.json").contains(json), "{printed}");
    };
    follows("\"V\": 1");
    save("data/t.ron", "V: 1", "V: 3");
    follows("\"V\": 3");
    save("data/t.ron", "V: 3", "V: three");
    assert!(watching.next_run().contains("expected an integer") && sandbox.read("data/out.json").contains("\"V\": 3"));
    save("data/t.ron", "three", "4");
    follows("\"V\": 4");
    save("sheets/t.csv", "b,2", "b,2\nc,5");
    follows("\"V\": 5");
    assert!(sandbox.read("data/rebase.lock").contains("(name: \"c\", number: 2)"));

    // Any run that these caused, or its own writing, would show up as one that changes nothing.
    sandbox.write("data/.t.ron.swp", "").write("data/t.ron~", "").write("data/.#t.ron", "").write("sheets/~$t.csv", "");
    std::thread::sleep(Duration::from_millis(500));
    save("data/t.ron", "../sheets/", "../later/");
    assert!(watching.next_run().contains("cannot read"));
    sandbox.write("staged/t.csv", "Name,V\nb,6\n");
    std::fs::rename(sandbox.path("staged"), sandbox.path("later")).unwrap();
    follows("\"V\": 6");
    sandbox.write("staged/more.ron", r#"(extends: "T", records: {"d": (V: 7)})"#);
    std::fs::rename(sandbox.path("staged"), sandbox.path("data/new")).unwrap();
    follows("\"V\": 7");
}

#[test]
fn a_failed_write_is_tried_again_though_no_input_changes() {
    let sandbox = data(r#"(type_name: "T", fields: [], records: {"a": ()})"#);
    // In a folder that is not watched.
    sandbox.write("server/src/data.rs", "mine");
    let watching = Watching::start(&sandbox, "-i data --out-rust-file server/src/data.rs --watch");
    assert!(watching.next_run().contains("--force"));
    sandbox.remove("server/src/data.rs");
    assert!((0..3).any(|_| watching.next_run().contains("wrote")));
    assert!(sandbox.read("server/src/data.rs").contains("TRow"));
}

#[test]
fn a_new_match_of_a_glob_is_noticed_at_any_depth() {
    let sandbox = crate::trees::table(crate::trees::HP, r#"path: "../rows/**/*.ron", named_by: File"#);
    sandbox.write("rows/a.ron", "(hp: 1)").write("rows/empty/so/far.txt", "");
    let watching = Watching::start(&sandbox, "-i data --out-json out.json --watch");
    assert!(watching.next_run().contains("wrote"));
    std::fs::rename(sandbox.write("aside", "(hp: 2)").path("aside"), sandbox.path("rows/empty/so/b.ron")).unwrap();
    assert!(watching.next_run().contains("wrote") && sandbox.read("out.json").contains("\"Hp\": 2"));
}

#[test]
fn an_asset_that_comes_or_goes_is_noticed() {
    let sandbox = data(&crate::column(&crate::ty("Asset"), &[r#""/Game/UI/Icons/T.T""#]));
    sandbox.write("Content/UI/Icons/Other.uasset", "");
    let watching = Watching::start(&sandbox, "-i data --out-json out.json --ue-content Content --watch");
    assert!(watching.next_run().contains("has no `.uasset`"));
    sandbox.write("Content/UI/Icons/T.uasset", "");
    assert!(watching.next_run().contains("wrote"));
    sandbox.remove("Content/UI/Icons/T.uasset");
    assert!(watching.next_run().contains("has no `.uasset`"));
}

#[test]
fn bad_data_leaves_the_last_good_pack_and_each_run_ends_as_a_cold_one() {
    let sandbox = data(r#"(type_name: "T", fields: [(name: "V", ty: "u8")], sources: ["a.csv", "b.csv"])"#);
    sandbox.write("data/a.csv", b"Name,V\ncaf\xe9,1\n").write("data/b.csv", "Name,V\nb,2\n");
    let watching = Watching::start(&sandbox, "-i data --out-pack game.pack --watch");
    assert!(watching.next_run().contains("wrote game.pack"));
    let pack = |name: &str| std::fs::read(sandbox.path(name)).unwrap();
    let mut last_good = pack("game.pack");
    for (row, is_good) in [("b,3", true), ("b,300", false), ("b,\"", false), ("café,4", false), ("b,5", true)] {
        let aside = sandbox.write("aside", format!("Name,V\n{row}\n")).path("aside");
        std::fs::rename(aside, sandbox.path("data/b.csv")).unwrap();
        let printed = watching.next_run();
        let cold = sandbox.rebase("-i data --out-pack cold.pack");
        assert!(printed.contains("Windows-1252") && printed.starts_with(cold.err.trim_end()), "{printed}");
        assert_eq!(printed.contains("error"), !is_good, "{printed}");
        assert_eq!(pack("game.pack") == last_good, !is_good);
        assert_eq!(pack("game.pack"), pack("cold.pack"));
        last_good = pack("game.pack");
    }
}
