//! Loading schemas as one dataset, before they are on the disk and apart from whatever is around them.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use crate::check::LockMode;
use crate::diagnostic::Report;
use crate::read::{Buffers, FileProvider, Listed, PathKind, ReadFailure, real_path};
use crate::request::{Outcome, Request};
use crate::{Dataset, Settings, Target};

/// Has the empty path be a folder that holds just the schemas, wherever they are.
struct Selection<'a> {
    schemas: &'a [PathBuf],
    buffers: Buffers,
}

impl FileProvider for Selection<'_> {
    fn kind(&self, path: &Path) -> PathKind {
        match path.to_str() {
            Some("") => PathKind::Folder,
            Some("rebase.lock") => PathKind::Missing,
            _ => self.buffers.kind(path),
        }
    }

    fn read(&self, path: &Path) -> Result<Vec<u8>, ReadFailure> {
        self.buffers.read(path)
    }

    fn list_to_depth(&self, folder: &Path, depth: usize) -> Vec<Listed> {
        if !folder.as_os_str().is_empty() {
            return self.buffers.list_to_depth(folder, depth);
        }
        self.schemas.iter().map(|path| Listed { path: path.clone(), failure: None }).collect()
    }
}

fn load(selection: &Selection<'_>, targets: &[Target]) -> Outcome {
    let settings = Settings::default();
    Request { provider: selection, lock: LockMode::Update, ..Request::new(Path::new(""), targets, &settings) }.run()
}

/// Runs every check on these texts.
pub fn check(schemas: &[(PathBuf, String)]) -> Result<Dataset, Report> {
    let mut buffers = Buffers::default();
    for (path, text) in schemas {
        buffers.insert(path, text.clone());
    }
    let paths: Vec<PathBuf> = schemas.iter().map(|(path, _)| path.clone()).collect();
    load(&Selection { schemas: &paths, buffers }, &[Target::Rust, Target::Unreal]).into_result()
}

/// The real paths of the files that these schemas on the disk read.
pub fn sources_of(schemas: &[PathBuf]) -> BTreeSet<PathBuf> {
    let outcome = load(&Selection { schemas, buffers: Buffers::default() }, &[]);
    outcome.dataset.inputs().iter().map(|path| real_path(path)).collect()
}
