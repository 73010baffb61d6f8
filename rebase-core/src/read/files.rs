//! Opening input files, and remembering which ones a build depends on.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::diagnostic::{FileId, Loc, Sink, Source, Sources, error};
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

#[derive(Default)]
pub struct Files {
    pub sources: Sources,
    /// Every file that was read.
    pub paths: Vec<PathBuf>,
}

impl Files {
    pub fn add(&mut self, input: &Input, text: Arc<String>) -> FileId {
        self.paths.push(input.path.clone());
        self.sources.add(Source { shown: input.shown.display().to_string(), text })
    }

    /// Reports a mistake about a whole file or folder.
    pub fn refuse(&mut self, input: &Input, message: String, sink: &mut Sink) {
        let file = self.sources.add(Source { shown: input.shown.display().to_string(), ..Source::default() });
        sink.push(error(Loc::whole_file(file), message));
    }
}
