//! Searching an output folder for files that the target may have written.

use std::path::{Path, PathBuf};

use rebase_core::unstable::{Claims, Owner, is_hidden};
use walkdir::{DirEntry, WalkDir};

use crate::existing::head;
use crate::paths::resolve;

pub struct Found {
    /// From the output folder, with `/` between the parts.
    pub relative: String,
    /// Opens the file even under a name that Windows reserves.
    pub real: PathBuf,
}

impl Found {
    pub fn owner(&self, claims: &Claims) -> Owner {
        head(&self.real).map_or(Owner::User, |head| claims.owner(&self.relative, &head))
    }
}

#[derive(Default)]
pub struct Search {
    pub files: Vec<Found>,
    /// Subfolders that are outputs of their own, and were not entered.
    pub other_outputs: Vec<String>,
}

pub fn search(folder: &Path, claims: &Claims) -> Search {
    let root = resolve(folder);
    let mut walk = WalkDir::new(&root).min_depth(1).sort_by_file_name().into_iter().filter_entry(is_searched);
    let mut search = Search::default();
    while let Some(entry) = walk.next() {
        let Ok(entry) = entry else { continue };
        let Some(relative) = relative(&root, entry.path()) else { continue };
        if entry.file_type().is_dir() && !claims.may_write_below(&relative) {
            walk.skip_current_dir();
        } else if entry.file_type().is_dir() && is_output(entry.path(), claims) {
            search.other_outputs.push(relative);
            walk.skip_current_dir();
        } else if claims.may_own(&relative) && entry.path().is_file() {
            search.files.push(Found { relative, real: entry.into_path() });
        }
    }
    search
}

fn is_searched(entry: &DirEntry) -> bool {
    !is_hidden(entry.path()) && entry.file_name() != "node_modules"
}

fn relative(root: &Path, path: &Path) -> Option<String> {
    let parts: Option<Vec<&str>> = path.strip_prefix(root).ok()?.iter().map(|part| part.to_str()).collect();
    Some(parts?.join("/"))
}

fn is_output(folder: &Path, claims: &Claims) -> bool {
    let Some(name) = claims.top_file() else { return false };
    let top = Found { relative: name.to_owned(), real: folder.join(name) };
    top.real.is_file() && top.owner(claims) != Owner::User
}
