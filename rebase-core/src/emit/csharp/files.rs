//! Which files are the C# target's.

use super::names::{
    ASSEMBLY_FILE, INFO, LANGUAGE, LIVE_SUPPORT_FILE, PACKAGE_FILE, SUPPORT_FILE, UNITY_SUPPORT_FILE, class_name,
    namespace_part, plain_file_name,
};
use super::project;
use crate::emit::banner::{self, Kind, Stamp, Subject};
use crate::emit::ownership::{Folder, Ownership};
use crate::emit::{manifest, reserved_paths};

pub const OWNERSHIP: Ownership = Ownership {
    stamp,
    folder: Some(Folder { extensions: &["cs", "json", "asmdef", "csproj"], top_file: None, could_write }),
};

const FIXED_FILES: [&str; 5] = [SUPPORT_FILE, LIVE_SUPPORT_FILE, UNITY_SUPPORT_FILE, PACKAGE_FILE, ASSEMBLY_FILE];

fn stamp(path: &str, head: &[u8]) -> Option<Stamp> {
    match path.rsplit('.').next() {
        Some("cs") => banner::read(head),
        Some("csproj") => project::stamp(head),
        _ => manifest::stamp(LANGUAGE, head),
    }
}

fn could_write(path: &str, subject: Option<&Subject>) -> bool {
    let Some(subject) = subject else {
        let class = path.strip_suffix(".cs").and_then(|stem| stem.rsplit('.').next());
        return FIXED_FILES.contains(&path) || path.ends_with(".csproj") || class == Some(INFO);
    };
    let namespace: Vec<String> = subject.namespace.iter().map(|part| namespace_part(part)).collect();
    let suffix = if subject.kind == Kind::Table { "Table" } else { "" };
    let class = class_name(&subject.name, suffix);
    reserved_paths::is_spelling_of(path, &plain_file_name(&namespace, &class))
}
