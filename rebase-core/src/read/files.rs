//! Opening input files, and remembering which ones a build depends on.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::diagnostic::{FileId, Loc, Sink, Source, Sources, error};
use crate::hash::digest;
use crate::limits;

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

/// A file that a result depends on, and what was found there.
#[derive(Clone, Debug)]
pub struct Seen {
    pub path: PathBuf,
    pub found: Found,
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
    fn at(path: &Path) -> Self {
        match (Input { path: path.to_owned(), shown: PathBuf::new() }).read() {
            Ok(bytes) => Self::Bytes(digest(&bytes)),
            Err(_) => Self::after_failure(path),
        }
    }

    fn after_failure(path: &Path) -> Self {
        if path.symlink_metadata().is_ok() { Self::Unreadable } else { Self::Nothing }
    }
}

/// All that a run read, or tried to.
#[derive(Clone, Debug)]
pub struct Inputs {
    pub(crate) root: Input,
    pub(crate) seen: Vec<Seen>,
    /// How many of the first came from searching `root`.
    pub(crate) listed: usize,
}

impl Inputs {
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.seen.iter().map(|seen| seen.path.as_path())
    }

    pub(crate) fn read_paths(&self) -> Vec<PathBuf> {
        self.seen.iter().filter(|seen| matches!(seen.found, Found::Bytes(_))).map(|seen| seen.path.clone()).collect()
    }

    /// Whether another run would find the same files with the same bytes.
    pub fn is_current(&self) -> bool {
        let (found, failures) = super::discover::ron_files(&self.root);
        let listed = failures.iter().map(|(input, _)| input).chain(&found).map(|input| &input.path);
        listed.eq(self.paths().take(self.listed)) && self.seen.iter().all(|seen| Found::at(&seen.path) == seen.found)
    }

    /// Whether that input still has the bytes that the run read, or is still missing.
    pub fn is_unchanged(&self, path: &Path) -> bool {
        self.seen.iter().filter(|seen| seen.path == path).all(|seen| Found::at(path) == seen.found)
    }

    /// Takes note that the caller has rewritten an input.
    pub fn wrote(&mut self, path: &Path, text: &str) {
        self.seen
            .iter_mut()
            .filter(|seen| seen.path == path)
            .for_each(|seen| seen.found = Found::Bytes(digest(text.as_bytes())));
    }
}

#[derive(Default)]
pub struct Files {
    pub sources: Sources,
    pub seen: Vec<Seen>,
    pub listed: usize,
}

impl Files {
    pub fn add(&mut self, input: &Input, digest: u64, text: Arc<String>) -> FileId {
        self.seen.push(Seen { path: input.path.clone(), found: Found::Bytes(digest) });
        self.sources.add(Source { shown: input.shown.display().to_string(), text, ..Source::default() })
    }

    pub fn miss(&mut self, input: &Input) {
        self.seen.push(Seen { path: input.path.clone(), found: Found::after_failure(&input.path) });
    }

    /// Reports a mistake about a whole file or folder.
    pub fn refuse(&mut self, input: &Input, message: String, sink: &mut Sink) -> FileId {
        self.miss(input);
        let file = self.sources.add(Source { shown: input.shown.display().to_string(), ..Source::default() });
        sink.push(error(Loc::whole_file(file), message));
        file
    }
}
