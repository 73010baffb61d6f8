//! `rebase.toml`: a team's options, under the names of their flags.

mod parse;
mod scope;

pub use scope::{is_output_flag, suits};

use std::path::{Path, PathBuf};

use rebase_core::Report;
use rebase_core::unstable::{Inputs, TextFile};

use crate::flags::Flags;

pub const FILE_NAME: &str = "rebase.toml";

#[derive(Default)]
pub struct Project {
    /// The keys at the top, which hold for every output.
    pub shared: Flags,
    /// The keys of each `[[output]]`, with its target and path as their flag.
    pub outputs: Vec<Flags>,
    /// The file itself.
    pub inputs: Inputs,
}

pub struct BrokenProject {
    pub report: Report,
    pub inputs: Inputs,
}

impl Project {
    pub fn read(path: &Path) -> Result<Self, Box<BrokenProject>> {
        let (mut file, text) = TextFile::read(path);
        let folder = path.parent().unwrap_or(Path::new(""));
        let project = text.map(|text| parse::parse(&text, folder, &mut file)).unwrap_or_default();
        let (report, inputs) = file.finish();
        if report.has_errors() {
            Err(Box::new(BrokenProject { report, inputs }))
        } else {
            Ok(Self { inputs, ..project })
        }
    }
}

/// The nearest one, as a path from the working folder, since messages show the paths that start from it.
pub fn find() -> Option<PathBuf> {
    let steps = std::env::current_dir().ok()?.ancestors().position(|folder| folder.join(FILE_NAME).is_file())?;
    Some(std::iter::repeat_n("..", steps).chain([FILE_NAME]).collect())
}
