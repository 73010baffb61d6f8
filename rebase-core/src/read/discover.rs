//! Finding the RON files of a dataset.

use super::Input;
use super::provider::{FileProvider, PathKind};
use crate::hash::digest;

#[derive(Default)]
pub struct Discovered {
    /// In sorted path order.
    pub files: Vec<Input>,
    /// What could not be searched, each with its message.
    pub failures: Vec<(Input, String)>,
}

impl Discovered {
    /// Changes when a file or a failure comes, goes or is renamed.
    pub fn digest(&self) -> u64 {
        let failed = self.failures.iter().map(|(input, _)| input);
        let mut paths = Vec::new();
        for input in failed.chain(&self.files) {
            paths.extend_from_slice(input.path.as_os_str().as_encoded_bytes());
            paths.push(0);
        }
        digest(&paths)
    }
}

/// A `root` that is no folder is itself the one file.
pub fn ron_files(root: &Input, provider: &dyn FileProvider) -> Discovered {
    let mut found = Discovered::default();
    if provider.kind(&root.path) != PathKind::Folder {
        found.files.push(root.clone());
        return found;
    }
    for listed in provider.list(&root.path) {
        let input = root.join(listed.path.strip_prefix(&root.path).unwrap_or(&listed.path));
        match listed.failure {
            Some(failure) => {
                let message = input.explain(&failure);
                found.failures.push((input, message));
            }
            None if input.has_extension("ron") => found.files.push(input),
            None => {}
        }
    }
    if found.files.is_empty() && found.failures.is_empty() {
        let message = format!("the folder `{}` holds no `.ron` file", root.shown.display());
        found.failures.push((root.clone(), message));
    }
    found
}
