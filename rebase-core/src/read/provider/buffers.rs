//! Unsaved text, laid over the disk.

use std::collections::BTreeMap;
use std::path::{self, Component, Path, PathBuf};
use std::sync::Arc;

use super::{Disk, FileProvider, Listed, PathKind, ReadFailure, is_hidden};
use crate::limits;

/// Each text stands for the file at its path. Neither that file nor its folder need exist.
#[derive(Clone, Default)]
pub struct Buffers {
    /// By real path, since a source may reach its file through `..` or a link.
    texts: BTreeMap<PathBuf, Arc<String>>,
}

impl Buffers {
    pub fn insert(&mut self, path: &Path, text: String) {
        self.texts.insert(real_path(path), Arc::new(text));
    }

    pub fn get(&self, path: &Path) -> Option<&str> {
        self.texts.get(&real_path(path)).map(|text| text.as_str())
    }

    pub fn remove(&mut self, path: &Path) {
        self.texts.remove(&real_path(path));
    }
}

impl FileProvider for Buffers {
    fn kind(&self, path: &Path) -> PathKind {
        let real = real_path(path);
        if self.texts.contains_key(&real) {
            PathKind::File
        } else if self.texts.keys().any(|buffer| buffer.starts_with(&real)) {
            PathKind::Folder
        } else {
            Disk.kind(path)
        }
    }

    fn read(&self, path: &Path) -> Result<Vec<u8>, ReadFailure> {
        let Some(text) = self.texts.get(&real_path(path)) else { return Disk.read(path) };
        if text.len() as u64 > limits::FILE_BYTES {
            return Err(ReadFailure::TooLarge);
        }
        // The editor has decoded the text already. A byte order mark overrules a source's `encoding`.
        Ok(["\u{feff}", text.as_str()].concat().into_bytes())
    }

    fn list_to_depth(&self, folder: &Path, depth: usize) -> Vec<Listed> {
        let mut listed =
            if Disk.kind(folder) == PathKind::Folder { Disk.list_to_depth(folder, depth) } else { Vec::new() };
        let real_folder = real_path(folder);
        for buffer in self.texts.keys() {
            let Ok(relative) = buffer.strip_prefix(&real_folder) else { continue };
            if relative.ancestors().any(is_hidden) || relative.components().count() > depth {
                continue;
            }
            let path = folder.join(relative);
            if let Err(position) = listed.binary_search_by(|entry| entry.path.cmp(&path)) {
                listed.insert(position, Listed { path, failure: None });
            }
        }
        listed
    }
}

/// The absolute path without `.`, `..` or links, whether or not it exists.
pub fn real_path(path: &Path) -> PathBuf {
    if let Ok(real) = path.canonicalize() {
        return real;
    }
    let Ok(absolute) = path::absolute(path) else { return path.to_owned() };
    let mut real = PathBuf::new();
    for component in absolute.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir => {
                real.pop();
            }
            Component::Prefix(_) => real.push(component),
            Component::RootDir | Component::Normal(_) => {
                real.push(component);
                real = real.canonicalize().unwrap_or(real);
            }
        }
    }
    real
}
