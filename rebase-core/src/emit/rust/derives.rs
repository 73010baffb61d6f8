//! `#[derive]` lines: the traits that generated types need, and those that the user adds.

use crate::Settings;
use crate::emit::code::{Code, put};

/// For a type that may hold floats.
pub const DATA_TRAITS: &[&str] = &["Debug", "Clone", "Copy", "PartialEq"];
/// For plain enums and handles.
pub const KEY_TRAITS: &[&str] = &["Debug", "Clone", "Copy", "PartialEq", "Eq", "PartialOrd", "Ord", "Hash"];

/// Derives `traits` and the user's, each once. Leaves out `written`, which generated code implements itself.
pub fn write(code: &mut Code, settings: &Settings, traits: &[&str], written: &[&str]) {
    let mut implemented = written.to_vec();
    if settings.rust_serde {
        implemented.push("Serialize");
        let is_key = traits.contains(&"Hash");
        if is_key {
            implemented.push("Deserialize");
        }
    }
    let mut paths = Vec::new();
    for path in traits.iter().copied().chain(settings.rust_derives.iter().map(String::as_str)) {
        let name = trait_name(path);
        if !implemented.contains(&name) {
            implemented.push(name);
            paths.push(path);
        }
    }
    put!(code, "#[derive({})]", paths.join(", "));
}

pub fn has_default(settings: &Settings) -> bool {
    settings.rust_derives.iter().any(|path| trait_name(path) == "Default")
}

/// Lets a derive that the caller imported be named alone, `depth` modules below the private root.
pub fn write_import(code: &mut Code, settings: &Settings, depth: usize) {
    let is_imported = |path: &String| !path.contains("::") && path != "Default" && !KEY_TRAITS.contains(&path.as_str());
    if settings.rust_derives.iter().any(is_imported) {
        put!(code, "use {}*;", "super::".repeat(depth + 1));
    }
}

fn trait_name(path: &str) -> &str {
    match path.rsplit_once("::") {
        Some((_, name)) => name,
        None => path,
    }
}
