//! One run's way to its provider, which remembers all that the run is given.

use std::sync::Arc;

use super::dependencies::{Found, Inputs, Listing, Seen};
use super::provider::{FileProvider, PathKind};
use super::{Input, discover};
use crate::diagnostic::{FileId, Loc, Sink, Source, Sources, error};

pub struct Files<'a> {
    pub(super) provider: &'a dyn FileProvider,
    pub sources: Sources,
    pub inputs: Inputs,
}

impl<'a> Files<'a> {
    pub fn new(provider: &'a dyn FileProvider) -> Self {
        Self { provider, sources: Sources::default(), inputs: Inputs::default() }
    }

    pub fn is_folder(&self, input: &Input) -> bool {
        self.provider.kind(&input.path) == PathKind::Folder
    }

    /// Reports what cannot be searched.
    pub(super) fn list_ron(&mut self, root: &Input, sink: &mut Sink) -> Vec<Input> {
        let found = discover::ron_files(root, self.provider);
        self.inputs.listings.push(Listing { root: root.path.clone(), digest: found.digest() });
        for (input, message) in found.failures {
            self.refuse(&input, message, sink);
        }
        found.files
    }

    pub(super) fn add(&mut self, input: &Input, digest: u64, text: Arc<String>) -> FileId {
        self.inputs.seen.push(Seen { path: input.path.clone(), found: Found::Bytes(digest) });
        self.sources.add(Source { shown: input.shown.display().to_string(), text, ..Source::default() })
    }

    pub(super) fn miss(&mut self, input: &Input) {
        let found = Found::after_failure(&input.path, self.provider);
        self.inputs.seen.push(Seen { path: input.path.clone(), found });
    }

    /// Reports a mistake about a whole file or folder.
    pub fn refuse(&mut self, input: &Input, message: String, sink: &mut Sink) -> FileId {
        self.miss(input);
        let file = self.sources.add(Source { shown: input.shown.display().to_string(), ..Source::default() });
        sink.push(error(Loc::whole_file(file), message));
        file
    }
}
