//! The packages in an Unreal project's `Content` folder.

use std::path::Path;

use super::glob::Glob;
use super::{Files, Input};
use crate::diagnostic::Sink;

/// A glob has no way to name just the two extensions.
const PATTERN: &str = "**/*.u*";

/// Each `.uasset` and `.umap`, as `Dir/Name`. `None` after a failure, when any of them may only seem to be missing.
pub fn list_packages(content: &Input, files: &mut Files<'_>, sink: &mut Sink) -> Option<Vec<String>> {
    if !files.is_folder(content) {
        let message =
            format!("`{}` is not a folder; `--ue-content` takes the project's `Content`", content.shown.display());
        files.refuse(content, message, sink);
        return None;
    }
    let found = files.search(Glob { folder: content.clone(), pattern: PATTERN.to_owned() }).ok()?;
    if !found.failures.is_empty() {
        for (input, message) in found.failures {
            files.refuse(&input, message, sink);
        }
        return None;
    }
    let packages = found.files.iter().filter(|file| file.has_extension("uasset") || file.has_extension("umap"));
    Some(packages.filter_map(|file| file.path.strip_prefix(&content.path).ok()).map(package_name).collect())
}

fn package_name(file: &Path) -> String {
    file.with_extension("").iter().map(|part| part.to_string_lossy()).collect::<Vec<_>>().join("/")
}
