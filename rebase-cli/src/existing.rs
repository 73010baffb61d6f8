//! Looking at a file that is already there.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use rebase_core::unstable::HEAD_BYTES;

use rebase_core::{GeneratedFile, Target};

use crate::retry::while_busy;

/// Enough of its start to tell whose it is.
pub fn head(path: &Path) -> io::Result<Vec<u8>> {
    let mut head = Vec::new();
    while_busy(|| File::open(path))?.take(HEAD_BYTES).read_to_end(&mut head)?;
    Ok(head)
}

/// Whether the file at `path` is up to date.
pub fn holds(path: &Path, file: &GeneratedFile) -> io::Result<bool> {
    if file.target() == Target::Pack {
        // Its checksum is near its start, so a stale one is seldom read whole.
        return Ok(file.bytes().starts_with(&head(path)?) && while_busy(|| fs::read(path))? == file.bytes());
    }
    holds_text(path, file.contents())
}

/// Whether the file has that text, perhaps with the line ends that a Windows checkout gives it.
pub fn holds_text(path: &Path, text: &str) -> io::Result<bool> {
    let mut reader = BufReader::with_capacity(1 << 16, while_busy(|| File::open(path))?);
    let mut line = Vec::new();
    for expected in text.split_inclusive('\n') {
        line.clear();
        (&mut reader).take(expected.len() as u64 + 1).read_until(b'\n', &mut line)?;
        if line != expected.as_bytes()
            && line.strip_suffix(b"\r\n").is_none_or(|line| Some(line) != expected.as_bytes().strip_suffix(b"\n"))
        {
            return Ok(false);
        }
    }
    Ok(reader.fill_buf()?.is_empty())
}

/// As Perforce leaves a file that is not checked out.
pub fn is_read_only(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|metadata| metadata.permissions().readonly())
}
