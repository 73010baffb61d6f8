//! Replacing `rebase.lock`. Unlike an output it cannot be made again, so no version of it may be lost.

use std::fs::File;
use std::io;
use std::path::Path;

use rebase_core::unstable::{Disk, Inputs};

use crate::Failed;
use crate::existing::{holds_text, is_read_only};
use crate::generated::Generated;
use crate::retry::while_busy;
use crate::terminal::Terminal;
use crate::write::Aside;

const READ_ONLY: &str = "it is read-only, and the data needs it to change; check it out, or make it writable";
const CHANGED: &str = "it changed during this run, so nothing was written; run again";

pub struct LockChange<'a> {
    pub path: &'a Path,
    text: &'a str,
    inputs: &'a Inputs,
}

impl<'a> LockChange<'a> {
    pub fn planned(generated: &'a Generated, terminal: &Terminal) -> Result<Option<Self>, Failed> {
        let Some(lock) = &generated.lock else { return Ok(None) };
        // Version control would not notice the change, and the next sync would undo it.
        if is_read_only(&lock.path) {
            return Err(terminal.error(&format!("cannot write `{}`: {READ_ONLY}", lock.path.display())));
        }
        Ok(Some(Self { path: &lock.path, text: &lock.text, inputs: &generated.inputs }))
    }

    pub fn stage(&self) -> io::Result<Aside> {
        Aside::flushed(self.path, self.text.as_bytes())
    }

    pub fn commit(&self, aside: &Aside) -> io::Result<()> {
        // Where a folder can be opened and locked, two runs take turns between their look and their rename.
        let folder = File::open(aside.folder()).ok();
        if let Some(folder) = &folder {
            let _ = folder.lock();
        }
        while_busy(|| self.replace_if_unchanged(aside))?;
        // Makes the rename last as well. Some file systems cannot.
        if let Some(folder) = &folder {
            let _ = folder.sync_all();
        }
        Ok(())
    }

    fn replace_if_unchanged(&self, aside: &Aside) -> io::Result<()> {
        // A parallel build may have run the same data.
        if self.path.is_file() && holds_text(self.path, self.text)? {
            return Ok(());
        }
        if is_read_only(self.path) {
            return Err(io::Error::other(READ_ONLY));
        }
        if !self.inputs.is_unchanged(self.path, &Disk) {
            return Err(io::Error::other(CHANGED));
        }
        aside.rename()
    }
}
