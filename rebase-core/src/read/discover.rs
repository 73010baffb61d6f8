//! Finding the RON files of a dataset.

use std::path::Path;

use walkdir::WalkDir;

use super::Input;

/// The files in sorted path order, and what could not be searched.
pub fn ron_files(root: &Input) -> (Vec<Input>, Vec<(Input, String)>) {
    if !root.path.is_dir() {
        return (vec![root.clone()], Vec::new());
    }
    let below_root = |path: &Path| root.join(path.strip_prefix(&root.path).unwrap_or(path));
    let (mut files, mut failures) = (Vec::new(), Vec::new());
    let walk = WalkDir::new(&root.path).follow_links(true).min_depth(1).sort_by_file_name();
    for entry in walk.into_iter().filter_entry(|entry| !is_hidden(entry.path())) {
        match entry {
            Ok(entry) if !entry.file_type().is_dir() && is_ron(entry.path()) => files.push(below_root(entry.path())),
            Ok(_) => {}
            Err(failure) => {
                let input = below_root(failure.path().unwrap_or(&root.path));
                let shown = input.shown.display();
                let message = match failure.io_error() {
                    // Editors mark an open file with a hidden link to nowhere.
                    _ if failure.depth() > 0 && is_hidden(&input.path) => continue,
                    Some(cause) => format!("cannot read `{shown}`: {cause}"),
                    None => format!("the symbolic link `{shown}` loops back to a folder that holds it"),
                };
                failures.push((input, message));
            }
        }
    }
    if files.is_empty() && failures.is_empty() {
        failures.push((root.clone(), format!("the folder `{}` holds no `.ron` file", root.shown.display())));
    }
    (files, failures)
}

pub fn is_hidden(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
}

fn is_ron(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ron"))
}
