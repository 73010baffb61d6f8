//! Which files are the TypeScript target's.

use super::names::{INDEX, INFO, LANGUAGE, LIVE, PACKAGE_SOURCES, SUPPORT, module_name};
use super::package::{CONFIG, MANIFEST};
use crate::emit::banner::{self, Subject};
use crate::emit::ownership::{Folder, Layout, Ownership};
use crate::emit::{ident, manifest, reserved_paths};

pub const OWNERSHIP: Ownership = Ownership {
    stamp: |_, head| banner::read(head),
    folder: Some(Folder { extensions: &["ts"], top_file: Some("rebase_support.ts"), could_write }),
};

pub const PACKAGE_LAYOUT: Layout = Layout {
    ownership: Ownership {
        stamp: |path, head| if path == MANIFEST { manifest::stamp(LANGUAGE, head) } else { banner::read(head) },
        folder: Some(Folder { extensions: &["ts", "json"], top_file: None, could_write: could_package_write }),
    },
    subfolders: &["src"],
};

fn could_package_write(path: &str, subject: Option<&Subject>) -> bool {
    [MANIFEST, CONFIG].contains(&path) || could_write(path.strip_prefix(PACKAGE_SOURCES).unwrap_or(path), subject)
}

fn could_write(path: &str, subject: Option<&Subject>) -> bool {
    let Some(module) = path.strip_suffix(".ts") else { return false };
    let Some(subject) = subject else {
        return [INDEX, SUPPORT, LIVE].contains(&module) || module.rsplit('/').next() == Some(INFO);
    };
    let folders: Vec<String> = subject.namespace.iter().map(|part| ident::snake(part)).collect();
    [false, true].into_iter().any(|is_beside_loader| {
        let mut parts = folders.clone();
        parts.push(module_name(subject.kind, &subject.name, is_beside_loader && folders.is_empty()));
        reserved_paths::is_spelling_of(module, &parts.join("/"))
    })
}
