//! The core's stages use only those before them, and only the provider touches the disk.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

/// Small modules that any stage may use, each only those before it.
const FOUNDATIONS: &[&str] = &[
    "limits",
    "hash",
    "parallel",
    "code",
    "syntax",
    "diagnostic",
    "settings",
    "Layout",
    "Live",
    "Settings",
    "Side",
    "TsImports",
    "Target",
];

/// Each stage, and the others that it may use.
const STAGES: &[(&str, &[&str])] = &[
    ("read", &[]),
    ("model", &[]),
    ("check", &["read", "model"]),
    ("lower", &["model"]),
    ("pack", &["lower"]),
    ("emit", &["lower", "pack"]),
];

fn core() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../rebase-core/src")
}

/// The code of a module and of those inside it, without comments and unit tests.
fn sources(module: &str) -> Vec<(PathBuf, String)> {
    let mut open = vec![core().join(module), core().join(format!("{module}.rs"))];
    let mut sources = Vec::new();
    while let Some(path) = open.pop() {
        if path.is_dir() {
            open.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        } else if path.is_file() && path.extension().is_some_and(|extension| extension == "rs") {
            let text = fs::read_to_string(&path).unwrap();
            let lines = text.split("#[cfg(test)]").next().unwrap().lines();
            let code: Vec<&str> = lines.filter(|line| !line.trim_start().starts_with("//")).collect();
            sources.push((path, code.join("\n")));
        }
    }
    sources
}

/// The first name of each path that follows `prefix`, in `prefix::a::b` and in `prefix::{a, b::c}`.
fn names_after(prefix: &str, code: &str) -> BTreeSet<String> {
    let first_name = |path: &str| path.trim_start().chars().take_while(|c| c.is_alphanumeric() || *c == '_').collect();
    let mut names = BTreeSet::new();
    for rest in code.split(prefix).skip(1) {
        match rest.strip_prefix('{') {
            Some(list) => names.extend(list.split(';').next().unwrap().split(',').map(first_name)),
            None => drop(names.insert(first_name(rest))),
        }
    }
    names.remove("");
    names
}

fn assert_uses_only(module: &str, allowed: &[&str]) {
    for (path, code) in sources(module) {
        for used in names_after("crate::", &code) {
            assert!(used == module || allowed.contains(&used.as_str()), "{} uses `{used}`", path.display());
        }
        let depth = path.strip_prefix(core()).unwrap().iter().count() - usize::from(path.ends_with("mod.rs"));
        let to_the_root = format!("use {}", "super::".repeat(depth));
        assert!(!code.lines().any(|line| line.starts_with(&to_the_root)), "{} leaves its stage", path.display());
    }
}

#[test]
fn no_stage_uses_a_later_one() {
    for (stage, earlier) in STAGES {
        assert!(sources(stage).len() > 1, "there is no stage `{stage}`");
        assert_uses_only(stage, &[FOUNDATIONS, earlier].concat());
    }
    for (position, foundation) in FOUNDATIONS.iter().enumerate() {
        assert_uses_only(foundation, &FOUNDATIONS[..position]);
    }
}

#[test]
fn only_the_provider_touches_the_disk() {
    const DISK: &[&str] = &[
        "std::fs",
        "fs::",
        "File::open",
        ".is_dir()",
        ".is_file()",
        ".exists()",
        ".metadata()",
        "symlink_metadata",
        "WalkDir",
    ];
    for (path, code) in STAGES.iter().flat_map(|(stage, _)| sources(stage)) {
        // Text that generated programs hold is theirs to run.
        let is_exempt = path.iter().any(|part| part == "provider" || part == "support");
        for call in DISK.iter().filter(|_| !is_exempt) {
            // `keyed_refs::` is no use of `fs::`.
            let is_inside_a_word =
                |at: usize| !call.starts_with('.') && code[..at].ends_with(|before: char| before.is_alphanumeric());
            assert!(code.match_indices(call).all(|(at, _)| is_inside_a_word(at)), "{} has `{call}`", path.display());
        }
    }
}

#[test]
fn no_emitter_has_a_circle_of_files() {
    for emitter in ["rust", "unreal", "typescript", "csharp", "kotlin", "swift"] {
        let folder = core().join("emit").join(emitter);
        let mut needs: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
        for (path, code) in sources(&format!("emit/{emitter}")) {
            let inside = path.strip_prefix(&folder).unwrap().with_extension("");
            let part = inside.iter().next().unwrap().to_string_lossy().into_owned();
            let mut used = names_after(&format!("crate::emit::{emitter}::"), &code);
            if inside.iter().count() == 1 || path.ends_with("mod.rs") {
                used.extend(names_after("use super::", &code));
            }
            used.remove(&part);
            needs.entry(part).or_default().extend(used);
        }
        assert!(needs.len() > 3);
        let is_free = |needs: &BTreeMap<_, BTreeSet<_>>, part| !needs[part].iter().any(|used| needs.contains_key(used));
        let parts: Vec<String> = needs.keys().cloned().collect();
        while let Some(free) = parts.iter().find(|part| needs.contains_key(*part) && is_free(&needs, *part)) {
            needs.remove(free);
        }
        assert!(needs.is_empty(), "these files of `{emitter}` use each other: {:?}", needs.keys());
    }
}
