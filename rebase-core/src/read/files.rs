//! One run's way to its provider, which remembers all that the run is given.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::dependencies::{Found, Inputs, Listing, Seen};
use super::glob::Glob;
use super::provider::{FileProvider, PathKind};
use super::{Document, Input, Parses, discover};
use crate::diagnostic::{FileId, Loc, Sink, Source, Sources, error, quoted};
use crate::hash::digest;

pub struct Files<'a> {
    pub(super) provider: &'a dyn FileProvider,
    /// Those of earlier runs, if they are kept.
    pub parses: Option<&'a Parses>,
    pub sources: Sources,
    pub inputs: Inputs,
    /// Each RON file that has been read, by its identity. `None` for one whose mistake has been reported.
    pub(super) ron_documents: HashMap<PathBuf, Option<Arc<Document>>>,
}

/// The files that a source's path stands for.
pub struct Matches {
    pub files: Vec<Input>,
    pub is_glob: bool,
}

impl<'a> Files<'a> {
    pub fn new(provider: &'a dyn FileProvider) -> Self {
        Self {
            provider,
            parses: None,
            sources: Sources::default(),
            inputs: Inputs::default(),
            ron_documents: HashMap::new(),
        }
    }

    pub fn is_folder(&self, input: &Input) -> bool {
        self.provider.kind(&input.path) == PathKind::Folder
    }

    /// Reports what cannot be searched.
    pub(super) fn list_ron(&mut self, root: &Input, sink: &mut Sink) -> Vec<Input> {
        let found = discover::ron_files(root, self.provider);
        self.inputs.listings.push(Listing { root: root.path.clone(), pattern: None, digest: found.digest() });
        for (input, message) in found.failures {
            self.refuse(&input, message, sink);
        }
        found.files
    }

    /// `path` starts from the folder of `file`. Fails with a message when the glob is malformed or its search fails.
    pub fn expand(&mut self, file: &Input, path: &str) -> Result<Matches, String> {
        let path = path.replace('\\', "/");
        let literal = file.sibling(Path::new(&path));
        let Some(glob) = Glob::of(file, &path, self.provider) else {
            return Ok(Matches { files: vec![literal], is_glob: false });
        };
        // A file of that very name would take the glob's place.
        self.miss(&literal);
        let found =
            self.search(glob).map_err(|why| format!("{} is neither a file nor a glob: {why}", quoted(&path)))?;
        match found.failures.into_iter().next() {
            Some((_, message)) => Err(message),
            None => Ok(Matches { files: found.files, is_glob: true }),
        }
    }

    /// Fails with the reason why the pattern is malformed.
    pub(super) fn search(&mut self, glob: Glob) -> Result<discover::Discovered, &'static str> {
        let found = glob.search(self.provider)?;
        let (root, pattern) = (glob.folder.path, Some(glob.pattern));
        if !self.inputs.listings.iter().any(|listing| listing.root == root && listing.pattern == pattern) {
            self.inputs.listings.push(Listing { root, pattern, digest: found.digest() });
        }
        Ok(found)
    }

    /// The bytes of a source, which is named at `declared`.
    pub(super) fn read(&mut self, input: &Input, declared: Loc, sink: &mut Sink) -> Option<Vec<u8>> {
        match input.read(self.provider) {
            Ok(bytes) => Some(bytes),
            Err(message) => {
                self.miss(input);
                sink.push(error(declared, message));
                None
            }
        }
    }

    /// As `read`, with the file's number and digest. Its text is yet to be set.
    pub(super) fn open(&mut self, input: &Input, declared: Loc, sink: &mut Sink) -> Option<(FileId, Vec<u8>, u64)> {
        let bytes = self.read(input, declared, sink)?;
        let digest = digest(&bytes);
        Some((self.add(input, digest, Arc::default()), bytes, digest))
    }

    pub(super) fn add(&mut self, input: &Input, digest: u64, text: Arc<String>) -> FileId {
        self.inputs.seen.push(Seen { path: input.path.clone(), found: Found::Bytes(digest), table: None });
        self.sources.add(Source { shown: input.shown.display().to_string(), text, ..Source::default() })
    }

    pub(super) fn miss(&mut self, input: &Input) {
        let found = Found::after_failure(&input.path, self.provider);
        self.inputs.seen.push(Seen { path: input.path.clone(), found, table: None });
    }

    /// Reports a mistake about a whole file or folder.
    pub fn refuse(&mut self, input: &Input, message: String, sink: &mut Sink) -> FileId {
        self.miss(input);
        let file = self.sources.add(Source { shown: input.shown.display().to_string(), ..Source::default() });
        sink.push(error(Loc::whole_file(file), message));
        file
    }
}
