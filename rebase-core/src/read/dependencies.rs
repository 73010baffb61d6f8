//! What a run's result depends on, and whether that has changed.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use super::glob::Glob;
use super::provider::{FileProvider, PathKind};
use super::{Input, discover};
use crate::hash::digest;

/// A file that a result depends on, and what was found there.
#[derive(Clone, Debug)]
pub struct Seen {
    pub path: PathBuf,
    pub found: Found,
    /// The position of the table whose rows were looked for there.
    pub table: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Found {
    Nothing,
    /// Such as a folder, or a link that leads nowhere.
    Unreadable,
    /// The digest of the very bytes that were used.
    Bytes(u64),
}

impl Found {
    pub(super) fn after_failure(path: &Path, provider: &dyn FileProvider) -> Self {
        match provider.kind(path) {
            PathKind::Missing => Self::Nothing,
            PathKind::Folder | PathKind::File => Self::Unreadable,
        }
    }
}

impl Seen {
    fn is_current(&self, provider: &dyn FileProvider) -> bool {
        let found = match provider.read(&self.path) {
            Ok(bytes) => Found::Bytes(digest(&bytes)),
            Err(_) => Found::after_failure(&self.path, provider),
        };
        found == self.found
    }
}

/// A search for files that a result depends on.
#[derive(Clone, Debug)]
pub struct Listing {
    pub root: PathBuf,
    /// A source's glob, from `root`. Without one, the search was for the RON files of the input or an overlay.
    pub pattern: Option<String>,
    /// The digest of the paths that it found.
    pub digest: u64,
}

impl Listing {
    fn is_current(&self, provider: &dyn FileProvider) -> bool {
        let root = Input { path: self.root.clone(), shown: PathBuf::new() };
        let found = match &self.pattern {
            Some(pattern) => Glob { folder: root, pattern: pattern.clone() }.search(provider).unwrap_or_default(),
            None => discover::ron_files(&root, provider),
        };
        found.digest() == self.digest
    }
}

/// All that a run listed and read, or tried to.
#[derive(Clone, Debug, Default)]
pub struct Inputs {
    pub(crate) listings: Vec<Listing>,
    pub(crate) seen: Vec<Seen>,
}

impl Inputs {
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.seen.iter().map(|seen| seen.path.as_path())
    }

    /// The folders in which a new file may match a source's glob or join an overlay, and whether it may be in a folder below.
    pub fn glob_folders(&self) -> impl Iterator<Item = (&Path, bool)> {
        // The first listing is that of the input.
        self.listings.iter().skip(1).map(|listing| {
            let is_deep =
                listing.pattern.as_ref().is_none_or(|pattern| pattern.contains('/') || pattern.contains("**"));
            (listing.root.as_path(), is_deep)
        })
    }

    pub(crate) fn read_paths(&self) -> Vec<PathBuf> {
        self.seen.iter().filter(|seen| matches!(seen.found, Found::Bytes(_))).map(|seen| seen.path.clone()).collect()
    }

    /// Whether another run would find the same files with the same bytes.
    pub fn is_current(&self, provider: &dyn FileProvider) -> bool {
        self.listings.iter().all(|listing| listing.is_current(provider))
            && self.seen.iter().all(|seen| seen.is_current(provider))
    }

    /// The files whose bytes are no longer the same. `None` if a search would now find others.
    pub(crate) fn changed_files(&self, provider: &dyn FileProvider) -> Option<Vec<PathBuf>> {
        let changed = self.seen.iter().filter(|seen| !seen.is_current(provider)).map(|seen| seen.path.clone());
        self.listings.iter().all(|listing| listing.is_current(provider)).then(|| changed.collect())
    }

    /// Whether all that `part` listed and read is here too, and the same.
    pub(crate) fn agrees_with(&self, part: &Self) -> bool {
        let is_listed = |theirs: &Listing| {
            self.listings
                .iter()
                .any(|own| own.root == theirs.root && own.pattern == theirs.pattern && own.digest == theirs.digest)
        };
        let own: HashMap<&Path, Found> = self.seen.iter().map(|seen| (seen.path.as_path(), seen.found)).collect();
        part.listings.iter().all(is_listed)
            && part.seen.iter().all(|seen| own.get(seen.path.as_path()) == Some(&seen.found))
    }

    /// Whether that input still has the bytes that the run read, or is still missing.
    pub fn is_unchanged(&self, path: &Path, provider: &dyn FileProvider) -> bool {
        self.seen.iter().filter(|seen| seen.path == path).all(|seen| seen.is_current(provider))
    }

    /// Adds those of a later run. A file that both read counts as the first found it.
    pub fn add(&mut self, later: Self) {
        let known: HashSet<PathBuf> = self.paths().map(Path::to_owned).collect();
        self.seen.extend(later.seen.into_iter().filter(|seen| !known.contains(&seen.path)));
        for listing in later.listings {
            if !self.listings.iter().any(|own| own.root == listing.root && own.pattern == listing.pattern) {
                self.listings.push(listing);
            }
        }
    }

    /// Takes note that the caller has rewritten an input.
    pub fn wrote(&mut self, path: &Path, text: &str) {
        for seen in &mut self.seen {
            if seen.path == path {
                seen.found = Found::Bytes(digest(text.as_bytes()));
            }
        }
    }
}
