//! The path of an input, for opening and for messages.

use std::path::{Path, PathBuf};

use super::provider::{FileProvider, ReadFailure, real_path};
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

    /// In any letter case.
    pub fn has_extension(&self, extension: &str) -> bool {
        self.path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
    }

    /// The same for every path to one file.
    pub fn identity(&self) -> PathBuf {
        real_path(&self.path)
    }

    pub(super) fn read(&self, provider: &dyn FileProvider) -> Result<Vec<u8>, String> {
        provider.read(&self.path).map_err(|failure| self.explain(&failure))
    }

    pub(super) fn explain(&self, failure: &ReadFailure) -> String {
        let shown = self.shown.display();
        match failure {
            ReadFailure::NotRegular => format!("`{shown}` is not a regular file"),
            ReadFailure::TooLarge => format!("`{shown}` is past {}", limits::FILE_BYTES_TEXT),
            ReadFailure::LinkLoop => format!("the symbolic link `{shown}` loops back to a folder that holds it"),
            ReadFailure::Other(cause) => format!("cannot read `{shown}`: {cause}"),
        }
    }
}
