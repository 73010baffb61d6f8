//! The one way in for bytes, listings and questions about paths.

mod buffers;
mod disk;

use std::io;
use std::path::{Path, PathBuf};

pub use buffers::{Buffers, real_path};
pub use disk::Disk;

/// Where a run gets its files from.
pub trait FileProvider: Sync {
    fn kind(&self, path: &Path) -> PathKind;

    fn read(&self, path: &Path) -> Result<Vec<u8>, ReadFailure>;

    /// The files at any depth under `folder`, in sorted path order, without what is hidden or in a hidden folder.
    /// Each path starts with `folder`.
    fn list(&self, folder: &Path) -> Vec<Listed> {
        self.list_to_depth(folder, usize::MAX)
    }

    /// As `list`. The folder's own files have depth 1.
    fn list_to_depth(&self, folder: &Path, depth: usize) -> Vec<Listed>;
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PathKind {
    Missing,
    Folder,
    /// Anything else, even what cannot be read, such as a link that leads nowhere.
    File,
}

#[derive(Debug)]
pub enum ReadFailure {
    /// Such as a folder or a pipe.
    NotRegular,
    TooLarge,
    /// A symbolic link to a folder that holds it.
    LinkLoop,
    Other(io::Error),
}

/// A file in a listing, or a place that could not be searched.
pub struct Listed {
    pub path: PathBuf,
    pub failure: Option<ReadFailure>,
}

pub fn is_hidden(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
}
