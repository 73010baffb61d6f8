//! Which files on disk are a target's own. Whoever writes or removes files asks here, and knows no name or banner.
//!
//! Paths are relative to the output folder, with `/` between the parts.

use std::collections::BTreeSet;

use super::banner::{Stamp, Subject, subject};
use crate::lower::Declarations;

/// How much of a file's start is needed to judge it.
pub const HEAD_BYTES: u64 = 4096;

/// Each target has one, in its `files.rs`.
pub struct Ownership {
    /// What the file at a path says of its origin, from its start. `None` if the target did not write it.
    pub stamp: fn(path: &str, head: &[u8]) -> Option<Stamp>,
    /// `None` for a target that is one file, which the user names.
    pub folder: Option<Folder>,
}

pub struct Folder {
    pub extensions: &'static [&'static str],
    /// For a target with subfolders: a file that stands only at the top of an output.
    pub top_file: Option<&'static str>,
    /// Whether any data, settings and platform give a subject that path. No subject means the dataset as a whole.
    pub could_write: fn(path: &str, subject: Option<&Subject>) -> bool,
}

/// An output whose folder also holds what other tools write, as an engine's plugin does.
pub struct Layout {
    pub ownership: Ownership,
    /// Besides the top, the target writes only in and below these.
    pub subfolders: &'static [&'static str],
}

/// Whose a file is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Owner {
    /// The target did not write it.
    User,
    /// It looks generated, but the target would not have put it there: a copy, or part of another output.
    Copy,
    /// The target wrote it, for data that is gone or for another dataset.
    AnyDataset,
    /// The target wrote it for a table or type of this dataset, whichever side sees that.
    ThisDataset,
}

/// Judges files for one target of one dataset.
pub struct Claims {
    ownership: &'static Ownership,
    subfolders: &'static [&'static str],
    subjects: BTreeSet<Subject>,
}

impl Claims {
    /// `declarations` are those of all sides.
    pub(crate) fn new(usual: &'static Ownership, layout: Option<&'static Layout>, declarations: &Declarations) -> Self {
        Self {
            ownership: layout.map_or(usual, |layout| &layout.ownership),
            subfolders: layout.map_or(&[], |layout| layout.subfolders),
            subjects: declarations.items().map(|item| subject(declarations, item)).collect(),
        }
    }

    pub fn is_folder(&self) -> bool {
        self.ownership.folder.is_some()
    }

    /// A subfolder with a generated file of this name is an output of its own. `None` if there are no subfolders.
    pub fn top_file(&self) -> Option<&'static str> {
        self.ownership.folder.as_ref()?.top_file
    }

    /// Whether a folder within the output is worth entering.
    pub fn may_write_below(&self, folder: &str) -> bool {
        let outermost = folder.split('/').next().unwrap_or(folder);
        self.top_file().is_some() || self.subfolders.contains(&outermost)
    }

    /// Whether a file in the output folder is worth opening.
    pub fn may_own(&self, path: &str) -> bool {
        let Some((_, extension)) = path.rsplit_once('.') else { return false };
        self.ownership.folder.as_ref().is_some_and(|folder| folder.extensions.contains(&extension))
    }

    pub fn owner(&self, path: &str, head: &[u8]) -> Owner {
        let subject = match (self.ownership.stamp)(path, head) {
            None => return Owner::User,
            Some(Stamp::Early) => return Owner::AnyDataset,
            Some(Stamp::Elsewhere) => return Owner::Copy,
            Some(Stamp::Dataset) => None,
            Some(Stamp::Item(subject)) => Some(subject),
        };
        let could_write = match &self.ownership.folder {
            Some(folder) => (folder.could_write)(path, subject.as_ref()),
            None => subject.is_none(),
        };
        match subject {
            _ if !could_write => Owner::Copy,
            Some(subject) if self.subjects.contains(&subject) => Owner::ThisDataset,
            _ => Owner::AnyDataset,
        }
    }
}
