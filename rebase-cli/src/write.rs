//! Changing files so that a full disk or a kill leaves none half-written.

use std::fs::{self, File, Permissions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::{NamedTempFile, TempPath};

use crate::Failed;
use crate::existing::is_read_only;
use crate::paths::{link_chain, resolve};
use crate::plan::{Change, Plan};
use crate::retry::while_busy;
use crate::stream::Stream;
use crate::terminal::Terminal;

/// Writes every new text aside first, so that running out of room changes nothing at all.
pub fn apply(plan: &Plan<'_>, terminal: &Terminal) -> Result<(), Failed> {
    let failed = |verb: &str, path: &Path, cause: io::Error| {
        terminal.error(&format!("cannot {verb} `{}`: {cause}", path.display()))
    };
    let staged_lock = match &plan.lock {
        Some(lock) => Some((lock, lock.stage().map_err(|cause| failed("write", lock.path, cause))?)),
        None => None,
    };
    let mut staged = Vec::new();
    for (path, change) in &plan.changes {
        if let Change::Write(bytes) = change {
            staged.push((path, Staged::new(path, bytes).map_err(|cause| failed("write", path, cause))?));
        }
    }

    // First, so that no output ever has a number that the lock lacks.
    if let Some((lock, aside)) = staged_lock {
        lock.commit(&aside).map_err(|cause| failed("write", lock.path, cause))?;
        terminal.status(&format!("wrote {}", lock.path.display()));
    }
    for (path, staged) in staged {
        let was_read_only = staged.commit().map_err(|cause| failed("write", path, cause))?;
        terminal.status(&format!("wrote {}", path.display()));
        if was_read_only {
            terminal.warning(&format!("`{}` was read-only; it has been replaced and is now writable", path.display()));
        }
    }
    for (path, change) in &plan.changes {
        match change {
            Change::Write(_) => {}
            Change::Recase { from } => {
                recase(from, path).map_err(|cause| failed("rename", path, cause))?;
                terminal.status(&format!("corrected the case of {}", path.display()));
            }
            Change::Remove { real } => {
                let was_read_only = remove(real).map_err(|cause| failed("remove", path, cause))?;
                terminal.status(&format!("removed {}", path.display()));
                if was_read_only {
                    terminal.warning(&format!("`{}` was read-only; it has been removed", path.display()));
                }
            }
        }
    }
    Ok(())
}

enum Staged<'a> {
    File(Aside),
    Stream(Stream, &'a [u8]),
}

impl<'a> Staged<'a> {
    fn new(path: &Path, bytes: &'a [u8]) -> io::Result<Self> {
        match Stream::at(path) {
            Some(stream) => Ok(Self::Stream(stream, bytes)),
            None => Aside::new(path, bytes).map(Self::File),
        }
    }

    /// Returns whether it replaced a read-only file.
    fn commit(self) -> io::Result<bool> {
        match self {
            Self::File(aside) => even_if_read_only(&aside.destination, || aside.rename()),
            Self::Stream(stream, bytes) => stream.write(bytes).map(|()| false),
        }
    }
}

/// A file's new contents, beside it. They are removed on drop, unless renamed into place.
pub struct Aside {
    temporary: TempPath,
    destination: PathBuf,
}

impl Aside {
    fn new(path: &Path, bytes: &[u8]) -> io::Result<Self> {
        let (file, destination) = write_beside(path, bytes)?;
        Ok(Self { temporary: file.into_temp_path(), destination })
    }

    /// On the disk itself, so that a power cut after the rename cannot leave an empty file.
    pub fn flushed(path: &Path, bytes: &[u8]) -> io::Result<Self> {
        let (file, destination) = write_beside(path, bytes)?;
        file.as_file().sync_all()?;
        Ok(Self { temporary: file.into_temp_path(), destination })
    }

    pub fn folder(&self) -> &Path {
        folder_of(&self.destination)
    }

    pub fn rename(&self) -> io::Result<()> {
        fs::rename(&self.temporary, &self.destination)
    }
}

fn temporary_name() -> tempfile::Builder<'static, 'static> {
    let mut builder = tempfile::Builder::new();
    builder.prefix(".rebase-").suffix(".tmp");
    builder
}

fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(Path::new("."))
}

/// Returns the new file, and the real path of the one that it will replace.
fn write_beside(path: &Path, bytes: &[u8]) -> io::Result<(NamedTempFile, PathBuf)> {
    // Writes through a symbolic link rather than over it.
    let destination = resolve(&link_chain(path).last().unwrap_or_else(|| path.to_owned()));
    let folder = folder_of(&destination);
    fs::create_dir_all(folder)?;
    // Made as any new file is, since a temporary one would be private to this user.
    let create = |path: &Path| File::create_new(path);
    let mut file = temporary_name().make_in(folder, create)?;
    file.as_file_mut().write_all(bytes)?;
    if let Ok(metadata) = fs::metadata(&destination) {
        file.as_file().set_permissions(writable(metadata.permissions()))?;
    }
    Ok((file, destination))
}

/// By way of a third name, since some systems take a direct rename for one of a file onto itself, and do nothing.
fn recase(from: &Path, to: &Path) -> io::Result<()> {
    let aside = temporary_name().make_in(folder_of(from), |aside| while_busy(|| fs::rename(from, aside)))?;
    while_busy(|| fs::rename(aside.path(), to))
}

/// Returns whether it was read-only.
fn remove(path: &Path) -> io::Result<bool> {
    let was_read_only = even_if_read_only(path, || fs::remove_file(path))?;
    // A folder is named after a namespace, which may be as secret as its tables. The output's own is never empty.
    let _ = path.ancestors().skip(1).try_for_each(fs::remove_dir);
    Ok(was_read_only)
}

/// Runs `displace`, which replaces or removes the file, and returns whether that was read-only.
fn even_if_read_only(path: &Path, displace: impl Fn() -> io::Result<()>) -> io::Result<bool> {
    let was_read_only = is_read_only(path);
    // Elsewhere only the folder's permissions count.
    if was_read_only && cfg!(windows) {
        let before = fs::metadata(path)?.permissions();
        while_busy(|| fs::set_permissions(path, writable(before.clone())))?;
        while_busy(displace).inspect_err(|_| drop(fs::set_permissions(path, before)))?;
    } else {
        while_busy(displace)?;
    }
    Ok(was_read_only)
}

#[cfg(unix)]
fn writable(permissions: Permissions) -> Permissions {
    use std::os::unix::fs::PermissionsExt;
    const OWNER_WRITES: u32 = 0o200;
    Permissions::from_mode(permissions.mode() | OWNER_WRITES)
}

#[cfg(not(unix))]
fn writable(mut permissions: Permissions) -> Permissions {
    #[allow(clippy::permissions_set_readonly_false, reason = "only on Unix would everyone gain the right")]
    permissions.set_readonly(false);
    permissions
}
