//! Which files are the Kotlin target's.

use super::names::{INFO, LIVE_FILE, MANIFEST, PACKAGE_SOURCES, SUPPORT_FILE, class_name, file_path, package_part};
use crate::emit::banner::{self, Subject};
use crate::emit::ownership::{Folder, Layout, Ownership};
use crate::emit::reserved_paths;

pub const OWNERSHIP: Ownership = ownership(Some(SUPPORT_FILE));
pub const PACKAGE_LAYOUT: Layout = Layout { ownership: ownership(None), subfolders: &["src"] };

const fn ownership(top_file: Option<&'static str>) -> Ownership {
    Ownership {
        stamp: |_, head| banner::read(head),
        folder: Some(Folder { extensions: &["kt", "kts"], top_file, could_write }),
    }
}

fn could_write(path: &str, subject: Option<&Subject>) -> bool {
    let source = path.strip_prefix(PACKAGE_SOURCES).unwrap_or(path);
    let Some(subject) = subject else {
        return path == MANIFEST
            || [SUPPORT_FILE, LIVE_FILE].contains(&source)
            || source.rsplit('/').next() == Some(&file_path(&[], INFO));
    };
    let package: Vec<String> = subject.namespace.iter().map(|part| package_part(part)).collect();
    reserved_paths::is_spelling_of(source, &file_path(&package, &class_name(subject.kind, &subject.name)))
}
