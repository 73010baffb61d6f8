//! Which files are the Swift target's.

use super::names::{INFO, LIVE_FILE, MANIFEST, SUPPORT_FILE, file_name, main_type, type_name};
use crate::emit::banner::{self, Subject};
use crate::emit::ownership::{Folder, Layout, Ownership};
use crate::emit::reserved_paths;

pub const OWNERSHIP: Ownership = Ownership {
    stamp: |_, head| banner::read(head),
    folder: Some(Folder { extensions: &["swift"], top_file: None, could_write }),
};
pub const PACKAGE_LAYOUT: Layout = Layout { ownership: OWNERSHIP, subfolders: &["Sources"] };

fn could_write(path: &str, subject: Option<&Subject>) -> bool {
    let name = path.strip_prefix("Sources/").and_then(|rest| rest.split_once('/')).map_or(path, |(_, name)| name);
    let Some(subject) = subject else {
        let main_type = name.strip_suffix(".swift").and_then(|stem| stem.rsplit('.').next());
        return path == MANIFEST || [SUPPORT_FILE, LIVE_FILE].contains(&name) || main_type == Some(INFO);
    };
    let namespace: Vec<String> = subject.namespace.iter().map(|part| type_name(part)).collect();
    reserved_paths::is_spelling_of(name, &file_name(&namespace, &main_type(subject.kind, &subject.name)))
}
