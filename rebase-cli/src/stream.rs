//! Outputs that are added to and never replaced: devices, pipes, and whatever the shell has opened for us.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Component, Path, PathBuf, Prefix};

use crate::paths::link_chain;

pub enum Stream {
    Stdout,
    Stderr,
    Other(PathBuf),
}

impl Stream {
    pub fn at(path: &Path) -> Option<Self> {
        // `/dev/stdout` leads to an ordinary file when the shell redirects it, so the way there must tell.
        match link_chain(path).find_map(|step| descriptor(&step)) {
            Some(1) => Some(Self::Stdout),
            Some(2) => Some(Self::Stderr),
            Some(_) => Some(Self::Other(path.to_owned())),
            None => is_device(path).then(|| Self::Other(path.to_owned())),
        }
    }

    pub fn write(&self, bytes: &[u8]) -> io::Result<()> {
        let mut out: Box<dyn Write> = match self {
            // Opened anew, these would have a position of their own, and later messages would overwrite the bytes.
            Self::Stdout => Box::new(io::stdout()),
            Self::Stderr => Box::new(io::stderr()),
            Self::Other(path) => Box::new(File::options().write(true).append(cfg!(unix)).open(path)?),
        };
        out.write_all(bytes)?;
        out.flush()
    }
}

/// The number in `/dev/fd/3`, by any name of that folder.
fn descriptor(path: &Path) -> Option<u32> {
    let number = path.file_name()?.to_str()?.parse().ok()?;
    let descriptors = Path::new("/dev/fd").canonicalize().ok()?;
    (path.parent()?.canonicalize().ok()? == descriptors).then_some(number)
}

fn is_device(path: &Path) -> bool {
    is_windows_device(path) || fs::metadata(path).is_ok_and(|metadata| !metadata.is_file() && !metadata.is_dir())
}

/// `NUL` or `\\.\pipe\name`, but not a file such as `\\.\C:\name`.
fn is_windows_device(path: &Path) -> bool {
    let Ok(absolute) = std::path::absolute(path) else { return false };
    let Some(Component::Prefix(prefix)) = absolute.components().next() else { return false };
    matches!(prefix.kind(), Prefix::DeviceNS(name) if !name.as_encoded_bytes().ends_with(b":"))
}
