//! From bytes to documents: finding files, decoding them, and parsing them.
//!
//! Only `provider` touches the disk. All else asks a `FileProvider`, so unsaved text reads as a saved file does.

#[cfg(feature = "tools")]
mod content;
mod dependencies;
mod discover;
mod document;
mod encoding;
mod excerpt;
mod files;
mod glob;
mod input;
pub mod languages;
pub mod lookalikes;
mod parses;
mod provider;
mod ron;
mod ron_file;
mod row_name;
pub mod separated;
mod sheet;
pub mod spelling;
mod tape;
mod tree;
#[cfg(feature = "tools")]
pub mod unfinished;
mod unreal_text;

#[cfg(feature = "tools")]
pub use content::list_packages;
pub use dependencies::{Found, Inputs, Listing, Seen};
pub use document::{Bracket, Dialect, Document, Group, Node, Quoting, Shape};
pub use encoding::{must_guess_encoding, unify_line_ends};
pub use files::Files;
pub use input::Input;
pub use parses::Parses;
pub use provider::{Buffers, Disk, FileProvider, Listed, PathKind, ReadFailure, is_hidden, real_path};
pub use sheet::json_grid;
pub use sheet::{Cell, CellKind, EMPTY_SHEET, Format, Grid, HEADER_SEARCH, read_grid};
pub use sheet::{SHEET_DIGITS, is_workbook, visible_sheets};
pub use tree::read_tree;
pub use unreal_text::{parse_cell, parse_cell_of_strings};

use std::sync::Arc;

use crate::diagnostic::{FileId, Loc, Sink, error};
use crate::hash::digest;
use crate::parallel;
use ron_file::ParsedFile;

/// A RON file of the dataset.
#[derive(Clone)]
pub struct DataFile {
    pub input: Input,
    pub document: Arc<Document>,
}

/// Parses every RON file under `root`. The flag is false when some file could not be used.
pub fn read_data(root: &Input, files: &mut Files<'_>, sink: &mut Sink) -> (Vec<DataFile>, bool) {
    let inputs = files.list_ron(root, sink);
    let (provider, parses) = (files.provider, files.parses);
    let results = parallel::map(&inputs, |input| {
        (input.identity(), input.read(provider).map(|bytes| ParsedFile::new(input, bytes, parses)))
    });
    let mut data = Vec::new();
    for (input, (identity, result)) in inputs.into_iter().zip(results) {
        let parsed = match result {
            Ok(parsed) => parsed,
            Err(message) => {
                files.refuse(&input, message, sink);
                files.ron_documents.insert(identity, None);
                continue;
            }
        };
        let document = parsed.add_to(files, &input, sink);
        files.ron_documents.insert(identity, document.clone());
        data.extend(document.map(|document| DataFile { input, document }));
    }
    (data, sink.error_count() == 0)
}

/// A file that may be absent. One that is there but cannot be used has no text, and has been reported.
pub fn read_optional(input: &Input, files: &mut Files<'_>, sink: &mut Sink) -> Option<(FileId, Option<Arc<String>>)> {
    if files.provider.kind(&input.path) == PathKind::Missing {
        files.miss(input);
        return None;
    }
    let bytes = match input.read(files.provider) {
        Ok(bytes) => bytes,
        Err(message) => return Some((files.refuse(input, message, sink), None)),
    };
    let digest = digest(&bytes);
    let (text, undecodable) = encoding::decode_unicode(bytes);
    let text = Arc::new(text);
    let file = files.add(input, digest, text.clone());
    if let Some(malformed) = undecodable {
        malformed.report(file, sink);
        return Some((file, None));
    }
    Some((file, Some(text)))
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

    pub fn report(&self, file: FileId, sink: &mut Sink) {
        let finding = error(Loc::new(file, self.at), &self.message);
        sink.push(match &self.help {
            Some(help) => finding.help(help),
            None => finding,
        });
    }
}
