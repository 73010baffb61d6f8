//! Changing files so that a full disk or a kill leaves none half-written.

use std::fs;
use std::io::{self, Write};
use std::path::{Component, Path, PathBuf};

use tempfile::TempPath;

use crate::Failed;
use crate::plan::{Change, Plan};
use crate::terminal::Terminal;

/// Writes every new text aside first, so that running out of room changes nothing at all.
pub fn apply(plan: &Plan<'_>, terminal: &Terminal) -> Result<(), Failed> {
    let failed = |verb: &str, path: &Path, cause: io::Error| {
        terminal.error(&format!("cannot {verb} `{}`: {cause}", path.display()))
    };
    let mut staged = Vec::new();
    for (path, change) in &plan.changes {
        if let Change::Write(text) = change {
            staged.push((path, stage(path, text).map_err(|cause| failed("write", path, cause))?));
        }
    }
    for (path, staged) in staged {
        staged.commit().map_err(|cause| failed("write", path, cause))?;
        terminal.status(&format!("wrote {}", path.display()));
    }
    for (path, _) in plan.changes.iter().filter(|(_, change)| matches!(change, Change::Remove)) {
        fs::remove_file(path).map_err(|cause| failed("remove", path, cause))?;
        // A folder is named after a namespace, which may be as secret as its tables.
        let _ = path.ancestors().skip(1).try_for_each(fs::remove_dir);
        terminal.status(&format!("removed {}", path.display()));
    }
    Ok(())
}

pub fn one(path: &Path, text: &str, terminal: &Terminal) -> Result<(), Failed> {
    apply(&Plan { changes: vec![(path.to_owned(), Change::Write(text))], ..Plan::default() }, terminal)
}

enum Staged<'a> {
    Aside(TempPath, PathBuf),
    /// A device or pipe, which must not be replaced.
    Stream(&'a Path, &'a str),
}

fn stage<'a>(path: &'a Path, text: &'a str) -> io::Result<Staged<'a>> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        return Ok(Staged::Stream(path, text));
    }
    // Writes through a symbolic link rather than over it.
    let real = resolve(path);
    let folder = real.parent().unwrap_or(Path::new("."));
    fs::create_dir_all(folder)?;
    // Made as any new file is, since a temporary one would be private to this user.
    let create = |path: &Path| fs::File::create_new(path);
    let mut file = tempfile::Builder::new().prefix(".rebase-").suffix(".tmp").make_in(folder, create)?;
    file.as_file_mut().write_all(text.as_bytes())?;
    if let Some(metadata) = existing {
        file.as_file().set_permissions(metadata.permissions())?;
    }
    Ok(Staged::Aside(file.into_temp_path(), real))
}

impl Staged<'_> {
    fn commit(self) -> io::Result<()> {
        match self {
            Self::Aside(aside, path) => aside.persist(path).map_err(|failure| failure.error),
            Self::Stream(path, text) => fs::write(path, text),
        }
    }
}

/// One spelling for each file, whether or not it exists yet.
pub fn resolve(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| {
        let mut real = PathBuf::new();
        for component in std::path::absolute(path).unwrap_or_else(|_| path.to_owned()).components() {
            if component == Component::ParentDir {
                real.pop();
            } else {
                real.push(component);
                real = real.canonicalize().unwrap_or(real);
            }
        }
        real
    })
}
