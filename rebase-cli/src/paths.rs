//! Telling when two paths are one file.

use std::collections::HashMap;
use std::ffi::OsString;
use std::fs;
use std::iter::successors;
use std::path::{Component, Path, PathBuf};

/// One spelling for each file, whether or not it exists yet.
pub fn resolve(path: &Path) -> PathBuf {
    let absolute = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    // From the longest down. A bare drive such as `S:` is never among them: it would mean the working folder there.
    let existing = absolute.ancestors().find_map(|ancestor| Some((ancestor, ancestor.canonicalize().ok()?)));
    let Some((ancestor, mut real)) = existing else { return absolute };
    let mut went_up = false;
    for component in absolute.components().skip(ancestor.components().count()) {
        if component == Component::ParentDir {
            real.pop();
            went_up = true;
        } else {
            real.push(component);
        }
    }
    // `missing/../link` is back among what exists.
    if went_up { resolve(&real) } else { real }
}

/// The path, then each that it leads to as a symbolic link. The last need not exist.
pub fn link_chain(path: &Path) -> impl Iterator<Item = PathBuf> {
    const MOST_LINKS: usize = 40;
    let follow = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    successors(Some(path.to_owned()), follow).take(MOST_LINKS)
}

/// Files, however their paths are spelled.
#[derive(Default)]
pub struct FileSet {
    by_lower_case: HashMap<OsString, Vec<PathBuf>>,
}

impl FileSet {
    /// False if it was there already.
    pub fn insert(&mut self, path: &Path) -> bool {
        let real = resolve(path);
        let alike = self.by_lower_case.entry(real.as_os_str().to_ascii_lowercase()).or_default();
        let is_new = !is_among(&real, alike);
        alike.push(real);
        is_new
    }

    pub fn contains(&self, path: &Path) -> bool {
        let real = resolve(path);
        self.by_lower_case.get(&real.as_os_str().to_ascii_lowercase()).is_some_and(|alike| is_among(&real, alike))
    }
}

/// The paths differ at most in case. Whether that counts is up to the file system, which can tell only if they exist.
fn is_among(real: &Path, alike: &[PathBuf]) -> bool {
    let is_same = |other: &PathBuf| real.is_file() && same_file::is_same_file(real, other).unwrap_or(false);
    alike.iter().any(|other| other == real || cfg!(windows) || is_same(other))
}
