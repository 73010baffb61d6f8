//! Opening input files, and remembering which ones a build depends on.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::diagnostic::{FileId, Loc, Sink, Source, Sources, error};
use crate::limits;
use crate::lookup::{fold, stable_hash};

/// A path to open, and the same path as the user would type it.
#[derive(Clone, Debug)]
pub struct Input {
    pub path: PathBuf,
    pub shown: PathBuf,
}

impl Input {
    pub fn join(&self, relative: &Path) -> Self {
        if relative.as_os_str().is_empty() {
            return self.clone();
        }
        Self { path: self.path.join(relative), shown: self.shown.join(relative) }
    }

    /// The file at `relative` from this one's folder.
    pub fn sibling(&self, relative: &Path) -> Self {
        Self { path: self.path.with_file_name("").join(relative), shown: self.shown.with_file_name("").join(relative) }
    }

    pub fn read(&self) -> Result<Vec<u8>, String> {
        let unreadable = |cause: io::Error| format!("cannot read `{}`: {cause}", self.shown.display());
        // Asked before opening, which would block on a pipe.
        let metadata = self.path.metadata().map_err(unreadable)?;
        if !metadata.is_file() {
            return Err(format!("`{}` is not a regular file", self.shown.display()));
        }
        if metadata.len() > limits::FILE_BYTES {
            return Err(format!("`{}` is past {}", self.shown.display(), limits::FILE_BYTES_TEXT));
        }
        let mut bytes = Vec::with_capacity(metadata.len() as usize);
        File::open(&self.path)
            .and_then(|file| file.take(limits::FILE_BYTES).read_to_end(&mut bytes))
            .map_err(unreadable)?;
        Ok(bytes)
    }
}

/// A file that a result depends on, and the hash of the very bytes that were used. `None` if it was absent.
#[derive(Clone, Debug)]
pub struct Seen {
    pub path: PathBuf,
    pub digest: Option<u64>,
}

/// Whether reading `root` again would find the same files with the same bytes.
pub fn is_current(root: &Input, seen: &[Seen]) -> bool {
    let (found, failures) = super::discover::ron_files(root);
    let is_same = |seen: &Seen| match seen.digest {
        Some(hash) => {
            Input { path: seen.path.clone(), shown: PathBuf::new() }.read().is_ok_and(|bytes| digest(&bytes) == hash)
        }
        None => seen.path.symlink_metadata().is_err(),
    };
    // The RON files were read first, and in this order.
    let (data, others) = seen.split_at(found.len().min(seen.len()));
    let has_same_files = found.iter().map(|input| &input.path).eq(data.iter().map(|seen| &seen.path));
    failures.is_empty()
        && has_same_files
        && !others.iter().any(|seen| super::is_ron(&seen.path))
        && seen.iter().all(is_same)
}

/// Tells versions of a file apart, quickly even when unoptimised. No defence against a forger.
pub fn digest(bytes: &[u8]) -> u64 {
    let (mut blocks, rest) = bytes.as_chunks::<16>();
    let mut hash = stable_hash(rest) ^ bytes.len() as u64;
    while let [block, later @ ..] = blocks {
        let words = u128::from_le_bytes(*block);
        hash = hash.rotate_left(5) ^ fold(hash ^ words as u64, (words >> 64) as u64 ^ 0xa076_1d64_f8bd_e42f);
        blocks = later;
    }
    hash
}

#[derive(Default)]
pub struct Files {
    pub sources: Sources,
    pub seen: Vec<Seen>,
}

impl Files {
    pub fn add(&mut self, input: &Input, digest: u64, text: Arc<String>) -> FileId {
        self.seen.push(Seen { path: input.path.clone(), digest: Some(digest) });
        self.sources.add(Source { shown: input.shown.display().to_string(), text, ..Source::default() })
    }

    /// Reports a mistake about a whole file or folder.
    pub fn refuse(&mut self, input: &Input, message: String, sink: &mut Sink) {
        let file = self.sources.add(Source { shown: input.shown.display().to_string(), ..Source::default() });
        sink.push(error(Loc::whole_file(file), message));
    }
}
