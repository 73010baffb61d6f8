//! Which files are the TypeScript target's.

use super::names::{INDEX, INFO, SUPPORT, module_name};
use crate::emit::banner::{self, Subject};
use crate::emit::ownership::{Folder, Ownership};
use crate::emit::{ident, reserved_paths};

pub const OWNERSHIP: Ownership = Ownership {
    stamp: |_, head| banner::read(head),
    folder: Some(Folder { extensions: &["ts"], top_file: Some("rebase_support.ts"), could_write }),
};

fn could_write(path: &str, subject: Option<&Subject>) -> bool {
    let Some(module) = path.strip_suffix(".ts") else { return false };
    let Some(subject) = subject else {
        return module == INDEX || module == SUPPORT || module.rsplit('/').next() == Some(INFO);
    };
    let mut parts: Vec<String> = subject.namespace.iter().map(|part| ident::snake(part)).collect();
    parts.push(module_name(subject.kind, &subject.name));
    reserved_paths::is_spelling_of(module, &parts.join("/"))
}
