//! From bytes to documents: finding files, decoding them, and parsing them.

mod discover;
mod document;
mod encoding;
mod files;
mod ron;
mod sheet;
pub mod spelling;
mod tape;
mod unreal_text;

pub use discover::is_hidden;
pub use document::{Bracket, Dialect, Document, Group, Node, Quoting, Shape};
pub use files::{Files, Found, Input, Inputs, Seen};
pub use sheet::{Cell, CellKind, Format, Grid, HEADER_SEARCH, read_grid};
pub use unreal_text::parse_cell;

use std::sync::Arc;

use crate::diagnostic::{FileId, Loc, Sink, error};
use crate::hash::digest;
use crate::parallel;

/// A RON file of the dataset.
pub struct DataFile {
    pub input: Input,
    pub document: Document,
}

/// Parses every RON file under `root`. The flag is false when some file could not be used.
/// With `text`, `root` is one file that holds it, and need not exist.
pub fn read_data(root: &Input, text: Option<&str>, files: &mut Files, sink: &mut Sink) -> (Vec<DataFile>, bool) {
    let (inputs, failures) = if text.is_some() { (vec![root.clone()], Vec::new()) } else { discover::ron_files(root) };
    for (input, message) in failures {
        files.refuse(&input, message, sink);
    }
    let parsed = parallel::map(&inputs, |input| {
        let bytes = text.map_or_else(|| input.read(), |text| Ok(text.into()))?;
        let digest = digest(&bytes);
        let (text, undecodable) = encoding::decode_unicode(bytes);
        let text = Arc::new(text);
        Ok::<_, String>((digest, text.clone(), undecodable.map_or_else(|| ron::parse(text, Dialect::Ron), Err)))
    });
    let mut data = Vec::new();
    for (input, result) in inputs.into_iter().zip(parsed) {
        match result {
            Err(message) => drop(files.refuse(&input, message, sink)),
            Ok((digest, text, parsed)) => {
                let file = files.add(&input, digest, text);
                match parsed {
                    Ok(document) => data.push(DataFile { input, document: document.in_file(file) }),
                    Err(malformed) => malformed.report(Loc::new(file, malformed.at), sink),
                }
            }
        }
    }
    files.listed = files.seen.len();
    (data, sink.error_count() == 0)
}

/// A file that may be absent. One that is there but cannot be used has no text, and has been reported.
pub fn read_optional(input: &Input, files: &mut Files, sink: &mut Sink) -> Option<(FileId, Option<Arc<String>>)> {
    if input.path.symlink_metadata().is_err() {
        files.miss(input);
        return None;
    }
    Some(match input.read() {
        Err(message) => (files.refuse(input, message, sink), None),
        Ok(bytes) => {
            let (digest, (text, undecodable)) = (digest(&bytes), encoding::decode_unicode(bytes));
            let text = Arc::new(text);
            let file = files.add(input, digest, text.clone());
            undecodable.iter().for_each(|malformed| malformed.report(Loc::new(file, malformed.at), sink));
            (file, undecodable.is_none().then_some(text))
        }
    })
}

pub fn parse_ron(text: Arc<String>, file: FileId) -> Result<Document, Malformed> {
    ron::parse(text, Dialect::Ron).map(|document| document.in_file(file))
}

/// Why a text could not be decoded or parsed, and the byte offset where.
#[derive(Debug)]
pub struct Malformed {
    pub at: usize,
    pub message: String,
    pub help: Option<String>,
}

impl Malformed {
    pub fn new(at: usize, message: impl Into<String>) -> Self {
        Self { at, message: message.into(), help: None }
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    pub fn report(&self, loc: Loc, sink: &mut Sink) {
        let finding = error(loc, &self.message);
        sink.push(match &self.help {
            Some(help) => finding.help(help),
            None => finding,
        });
    }
}
