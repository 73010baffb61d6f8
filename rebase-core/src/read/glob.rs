//! Source paths that stand for many files.

use std::path::Path;

use glob::{MatchOptions, Pattern};

use super::Input;
use super::discover::Discovered;
use super::provider::{FileProvider, PathKind, ReadFailure};

/// The same on every system, so that all of a team builds the same data.
const OPTIONS: MatchOptions =
    MatchOptions { case_sensitive: true, require_literal_separator: true, require_literal_leading_dot: false };

/// A pattern, and the deepest folder that holds all that it can match.
pub struct Glob {
    pub folder: Input,
    pub pattern: String,
}

impl Glob {
    /// `path` starts from the folder of `file`. `None` when it is a plain path: whatever exists under that very
    /// name, such as `Items [v2].csv`, is meant.
    pub fn of(file: &Input, path: &str, provider: &dyn FileProvider) -> Option<Self> {
        let is_plain = |path: &str| {
            !path.contains(['*', '?', '[']) || provider.kind(&file.sibling(Path::new(path)).path) != PathKind::Missing
        };
        if is_plain(path) {
            return None;
        }
        let folder_ends = path.match_indices('/').map(|(at, _)| at + 1);
        let mut split = 0;
        for end in folder_ends {
            if !is_plain(&path[..end]) {
                break;
            }
            split = end;
        }
        let mut folder = file.sibling(Path::new(&path[..split]));
        if folder.path.as_os_str().is_empty() {
            folder.path = ".".into();
        }
        Some(Self { folder, pattern: path[split..].to_owned() })
    }

    /// Fails with the reason why the pattern is malformed.
    pub fn search(&self, provider: &dyn FileProvider) -> Result<Discovered, &'static str> {
        let pattern = Pattern::new(&self.pattern).map_err(|failure| failure.msg)?;
        let mut found = Discovered::default();
        if provider.kind(&self.folder.path) != PathKind::Folder {
            return Ok(found);
        }
        let depth = if self.pattern.contains("**") { usize::MAX } else { self.pattern.split('/').count() };
        for listed in provider.list_to_depth(&self.folder.path, depth) {
            let relative = listed.path.strip_prefix(&self.folder.path).unwrap_or(&listed.path);
            let input = self.folder.join(relative);
            let may_hold_matches = |failure: &ReadFailure| {
                matches!(failure, ReadFailure::LinkLoop) || provider.kind(&listed.path) == PathKind::Folder
            };
            match &listed.failure {
                Some(failure) if relative.components().count() < depth && may_hold_matches(failure) => {
                    let message = input.explain(failure);
                    found.failures.push((input, message));
                }
                _ if is_match(&pattern, relative) && !is_office_lock(relative) => found.files.push(input),
                _ => {}
            }
        }
        Ok(found)
    }
}

/// The extension matches in any case, as it does wherever it decides how a file is read.
fn is_match(pattern: &Pattern, path: &Path) -> bool {
    let lowered = path.with_extension(path.extension().unwrap_or_default().to_ascii_lowercase());
    [path, &lowered].into_iter().any(|path| pattern.matches_with(&path.to_string_lossy(), OPTIONS))
}

/// Excel keeps `~$Items.xlsx` beside a workbook while it is open.
fn is_office_lock(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"~$"))
}
