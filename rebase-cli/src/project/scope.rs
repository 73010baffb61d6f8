//! Where in a project file each flag may stand.

use clap::Arg;

use crate::flags::{self, Flags, name_of};

/// They hold for a whole run, so no output has its own.
const RUN_FLAGS: [&str; 9] =
    ["input", "dry-run", "check", "locked", "watch", "message-format", "color", "deny-warnings", "quiet"];

/// The target that it names, if it is an output flag.
pub fn target_of(flag: &str) -> Option<&str> {
    match flag {
        "ue-plugin" => Some(flag),
        "out-ue-headers" => None,
        _ => flag.strip_prefix("out-"),
    }
}

pub fn is_output_flag(flag: &str) -> bool {
    target_of(flag).is_some()
}

/// Each target, and its flag.
pub fn targets() -> impl Iterator<Item = (&'static str, &'static Arg)> {
    flags::all().iter().filter_map(|flag| Some((target_of(name_of(flag))?, flag)))
}

/// The flags that a key can name.
pub fn keys() -> impl Iterator<Item = &'static Arg> {
    flags::all().iter().filter(|flag| name_of(flag) != "project" && !is_output_flag(name_of(flag)))
}

pub fn is_for_whole_run(flag: &str) -> bool {
    RUN_FLAGS.contains(&flag)
}

/// The only targets that take notice of it. `None` for a flag that all do.
pub fn only_for(flag: &str) -> Option<&'static [&'static str]> {
    Some(match flag {
        "ue-content" | "ue-plugin" => return None,
        "package" => &["kotlin", "swift", "ts", "csharp"],
        "ue-depends" => &["ue-plugin"],
        "out-ue-headers" | "ue-api" | "ue-module" => &["ue"],
        _ => match flag.split('-').next()? {
            "ue" => &["ue", "ue-plugin"],
            "rust" => &["rust-file"],
            "ts" => &["ts"],
            "unity" | "csharp" => &["csharp"],
            _ => return None,
        },
    })
}

/// Whether the flag means something to one of the outputs among `flags`.
pub fn suits(flag: &str, flags: &Flags) -> bool {
    let has_target = |wanted: &&str| targets().any(|(target, own)| target == *wanted && flags.has(name_of(own)));
    only_for(flag).is_none_or(|targets| targets.iter().any(has_target))
}
