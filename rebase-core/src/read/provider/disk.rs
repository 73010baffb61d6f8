//! The files as they are saved.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use walkdir::WalkDir;

use super::{FileProvider, Listed, PathKind, ReadFailure, is_hidden};
use crate::limits;

pub struct Disk;

impl FileProvider for Disk {
    fn kind(&self, path: &Path) -> PathKind {
        if path.is_dir() {
            PathKind::Folder
        } else if path.symlink_metadata().is_ok() {
            PathKind::File
        } else {
            PathKind::Missing
        }
    }

    fn read(&self, path: &Path) -> Result<Vec<u8>, ReadFailure> {
        // Asked before opening, which would block on a pipe.
        let metadata = path.metadata().map_err(ReadFailure::Other)?;
        if !metadata.is_file() {
            return Err(ReadFailure::NotRegular);
        }
        if metadata.len() > limits::FILE_BYTES {
            return Err(ReadFailure::TooLarge);
        }
        let file = File::open(path).map_err(ReadFailure::Other)?;
        let mut bytes = Vec::with_capacity(metadata.len() as usize);
        file.take(limits::FILE_BYTES).read_to_end(&mut bytes).map_err(ReadFailure::Other)?;
        Ok(bytes)
    }

    fn list_to_depth(&self, folder: &Path, depth: usize) -> Vec<Listed> {
        let mut listed = Vec::new();
        let walk = WalkDir::new(folder).follow_links(true).min_depth(1).max_depth(depth).sort_by_file_name();
        for entry in walk.into_iter().filter_entry(|entry| !is_hidden(entry.path())) {
            match entry {
                Ok(entry) if entry.file_type().is_dir() => {}
                Ok(entry) => listed.push(Listed { path: entry.into_path(), failure: None }),
                Err(cause) => {
                    let path = cause.path().unwrap_or(folder).to_owned();
                    // Editors mark an open file with a hidden link to nowhere.
                    if cause.depth() > 0 && is_hidden(&path) {
                        continue;
                    }
                    let failure = cause.into_io_error().map_or(ReadFailure::LinkLoop, ReadFailure::Other);
                    listed.push(Listed { path, failure: Some(failure) });
                }
            }
        }
        listed
    }
}
