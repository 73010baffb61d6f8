//! A lock that changes between a run's reading and its writing.
#![cfg(target_os = "linux")]

use std::fs::File;
use std::time::{Duration, Instant};

use rebase_tests::{Run, Sandbox};

use crate::read_only::locked_data;

/// Runs take turns through a lock on the folder, so holding that stops one just before its last look.
fn run_while_lock_becomes(sandbox: &Sandbox, call: &str, text: &str) -> Run {
    std::thread::scope(|scope| {
        let folder = File::open(sandbox.path("data")).unwrap();
        folder.lock().unwrap();
        let run = scope.spawn(|| sandbox.rebase(call));
        let start = Instant::now();
        while !sandbox.files("data").keys().any(|name| name.ends_with(".tmp")) {
            assert!(start.elapsed() < Duration::from_secs(60), "no new lock was written aside");
            std::thread::sleep(Duration::from_millis(10));
        }
        sandbox.write("data/rebase.lock", text);
        folder.unlock().unwrap();
        run.join().unwrap()
    })
}

/// The lock after someone else has added that row.
fn lock_with(row: &str) -> String {
    let sandbox = locked_data();
    sandbox.edit("data/t.ron", "1)", &format!("1), {row:?}: (V: 2)")).rebase("lock -i data").clean();
    sandbox.read("data/rebase.lock")
}

#[test]
fn a_lock_that_arrives_during_a_run_is_kept() {
    let theirs = lock_with("theirs");
    for (call, had_lock) in [("-i data --out-ue ue", true), ("lock -i data", true), ("lock -i data", false)] {
        let sandbox = locked_data();
        if !had_lock {
            sandbox.remove("data/rebase.lock");
        }
        sandbox.edit("data/t.ron", "1)", "1), \"ours\": (V: 2)");
        run_while_lock_becomes(&sandbox, call, &theirs).fails_once(&["rebase.lock", "changed during this run"]);
        assert_eq!(sandbox.read("data/rebase.lock"), theirs);
        assert_eq!(Vec::from_iter(sandbox.files("").into_keys()), ["data/rebase.lock", "data/t.ron"]);
    }
}

#[test]
fn a_parallel_run_that_made_the_same_change_is_no_conflict() {
    let sandbox = locked_data();
    sandbox.edit("data/t.ron", "1)", "1), \"ours\": (V: 2)");
    run_while_lock_becomes(&sandbox, "-i data --out-json out.json", &lock_with("ours")).clean();
    assert!(sandbox.read("out.json").contains("ours"));
}
