//! The macro's cache. A stale, damaged or concurrently written entry never gives a wrong result.

use std::fs::File;
use std::sync::atomic::{AtomicBool, Ordering};

use rebase_core::unstable::{Expansion, Request};
use rebase_core::{Settings, Target};
use rebase_tests::Sandbox;

use crate::{column, data, ty};

/// The expansion, and whether the data was parsed for it.
fn expand_with(sandbox: &Sandbox, settings: &Settings) -> (Expansion, bool) {
    let (input, parsed) = (sandbox.path("data"), AtomicBool::new(false));
    let progress = |_| parsed.store(true, Ordering::Relaxed);
    let request = Request { progress: &progress, ..Request::new(&input, &[Target::Rust], settings) };
    let expansion = request.expand(Some(&sandbox.path("out")));
    let was_parsed = parsed.load(Ordering::Relaxed);
    assert_eq!(expansion, request.expand(None));
    (expansion, was_parsed)
}

pub fn is_parsed(sandbox: &Sandbox) -> bool {
    expand_with(sandbox, &Settings::default()).1
}

pub fn cached(sandbox: Sandbox) -> Sandbox {
    std::fs::create_dir(sandbox.path("out")).unwrap();
    assert!(is_parsed(&sandbox) && !is_parsed(&sandbox));
    sandbox
}

fn one_table() -> Sandbox {
    cached(data(&column(&ty("Enum(E)"), &["A"])))
}

#[test]
fn any_change_to_the_data_or_the_options_is_noticed() {
    let sandbox = one_table();
    let time = sandbox.path("data/t.ron").metadata().unwrap().modified().unwrap();
    sandbox.edit("data/t.ron", "A}", "B}");
    File::options().append(true).open(sandbox.path("data/t.ron")).unwrap().set_modified(time).unwrap();
    assert!(is_parsed(&sandbox));
    assert!(is_parsed(sandbox.write("data/z/u.ron", column(&ty("Enum(E)"), &["C"]).replace("\"T\"", "\"U\""))));
    let (expansion, parsed) = expand_with(&sandbox, &Settings::default());
    assert!(!parsed && expansion.warnings.contains("share the inferred enum"));
    assert!(is_parsed(sandbox.remove("data/z/u.ron")));
    let mut settings = Settings::default();
    settings.namespace = Some("Other".to_owned());
    assert!(expand_with(&sandbox, &settings).1 && !is_parsed(&sandbox));
    assert!(is_parsed(sandbox.edit("data/t.ron", "B}", "5}")) && is_parsed(&sandbox));
}

#[test]
fn a_damaged_entry_is_replaced() {
    let sandbox = one_table();
    let (name, entry) = sandbox.files("out").pop_first().unwrap();
    let mut rng = fastrand::Rng::with_seed(1);
    for round in 0..200 {
        let (mut damaged, at) = (entry.clone().into_bytes(), rng.usize(..entry.len()));
        if round % 2 == 0 {
            damaged.truncate(at)
        } else {
            damaged[at] ^= 1 << rng.u8(..8)
        }
        assert!(is_parsed(sandbox.write(&format!("out/{name}"), damaged)), "round {round}");
    }
    assert!(!is_parsed(&sandbox));
    std::fs::remove_dir_all(sandbox.path("out")).unwrap();
    assert!(is_parsed(&sandbox));
}

#[test]
fn concurrent_builds_agree() {
    let sandbox = one_table();
    for round in 0..20 {
        sandbox.write("data/t.ron", column(&ty("Int"), &[&round.to_string()]));
        std::thread::scope(|scope| (0..4).for_each(|_| drop(scope.spawn(|| is_parsed(&sandbox)))));
        assert!(!is_parsed(&sandbox) && sandbox.files("out").len() == 1);
    }
}

#[test]
fn a_lock_that_cannot_be_read_is_not_taken_for_an_absent_one() {
    let sandbox = one_table();
    std::fs::create_dir(sandbox.path("data/rebase.lock")).unwrap();
    let (expansion, parsed) = expand_with(&sandbox, &Settings::default());
    assert!(parsed && expansion.errors[0].contains("not a regular file"), "{:?}", expansion.errors);
}
