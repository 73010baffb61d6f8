//! Which files are the C# target's.

use super::names::{INFO, LIVE_SUPPORT_FILE, SUPPORT_FILE, class_name, namespace_part, plain_file_name};
use crate::emit::banner::{self, Kind, Subject};
use crate::emit::ownership::{Folder, Ownership};
use crate::emit::reserved_paths;

pub const OWNERSHIP: Ownership = Ownership {
    stamp: |_, head| banner::read(head),
    folder: Some(Folder { extensions: &["cs"], top_file: None, could_write }),
};

fn could_write(path: &str, subject: Option<&Subject>) -> bool {
    let Some(subject) = subject else {
        let class = path.strip_suffix(".cs").and_then(|stem| stem.rsplit('.').next());
        return path == SUPPORT_FILE || path == LIVE_SUPPORT_FILE || class == Some(INFO);
    };
    let namespace: Vec<String> = subject.namespace.iter().map(|part| namespace_part(part)).collect();
    let suffix = if subject.kind == Kind::Table { "Table" } else { "" };
    let class = class_name(&subject.name, suffix);
    reserved_paths::is_spelling_of(path, &plain_file_name(&namespace, &class))
}
