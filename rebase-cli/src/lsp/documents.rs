//! The files that the editor has open, and how it names places in any file.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use lsp_types::{Location, Position, Range, TextDocumentContentChangeEvent, Uri};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use rebase_core::unstable::editor::{Encoding, Place, Point};
use rebase_core::unstable::{Buffers, real_path, unify_line_ends};

const ESCAPED_IN_PATHS: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b':');

pub struct Documents {
    pub encoding: Encoding,
    /// With `\n` line ends, as the core reads them. Lines and columns are the same as the editor's.
    pub buffers: Buffers,
    /// By real path: the editor's own name for each, and its version.
    open: HashMap<PathBuf, (Uri, i32)>,
}

impl Documents {
    pub fn new(encoding: Encoding) -> Self {
        Self { encoding, buffers: Buffers::default(), open: HashMap::new() }
    }

    /// A change without a range is the whole text.
    pub fn change(&mut self, path: &Path, uri: Uri, version: i32, changes: Vec<TextDocumentContentChangeEvent>) {
        let mut text = self.buffers.get(path).unwrap_or_default().to_owned();
        for change in changes {
            let new = unify_line_ends(change.text);
            match change.range {
                Some(Range { start, end }) => {
                    let [start, end] = [start, end].map(|position| self.encoding.offset(&text, point(position)));
                    text.replace_range(start..end.max(start), &new);
                }
                None => text = new,
            }
        }
        self.buffers.insert(path, text);
        self.open.insert(real_path(path), (uri, version));
    }

    pub fn close(&mut self, path: &Path) {
        self.buffers.remove(path);
        self.open.remove(&real_path(path));
    }

    pub fn version(&self, path: &Path) -> Option<i32> {
        self.open.get(&real_path(path)).map(|(_, version)| *version)
    }

    pub fn uri(&self, path: &Path) -> Option<Uri> {
        if let Some((uri, _)) = self.open.get(&real_path(path)) {
            return Some(uri.clone());
        }
        let path = if cfg!(windows) { path.to_str()?.replace('\\', "/") } else { path.to_str()?.to_owned() };
        // A drive needs a slash before it, and a share's two start the host.
        let start = if path.starts_with("//") {
            "file:"
        } else if path.starts_with('/') {
            "file://"
        } else {
            "file:///"
        };
        format!("{start}{}", utf8_percent_encode(&path, ESCAPED_IN_PATHS)).parse().ok()
    }

    /// In order. Places in one file are expected side by side.
    pub fn locations<'p>(&self, places: impl IntoIterator<Item = &'p Place>) -> Vec<Location> {
        let places: Vec<&Place> = places.into_iter().collect();
        let in_file = |places: &[&Place]| {
            let uri = self.uri(&places[0].path)?;
            Some(places.iter().map(|place| Location::new(uri.clone(), range(place))).collect::<Vec<_>>())
        };
        places.chunk_by(|left, right| left.path == right.path).filter_map(in_file).flatten().collect()
    }
}

/// `None` for what is no file.
pub fn path_of(uri: &Uri) -> Option<PathBuf> {
    let rest = percent_decode_str(uri.as_str().strip_prefix("file:")?).decode_utf8().ok()?;
    let path = rest
        .strip_prefix("//localhost")
        .or(rest.strip_prefix("//").filter(|path| path.starts_with('/')))
        .unwrap_or(&rest);
    let has_drive = cfg!(windows) && path.as_bytes().get(2) == Some(&b':');
    Some(PathBuf::from(&path[usize::from(has_drive)..]))
}

pub fn point(position: Position) -> Point {
    Point { line: position.line, column: position.character }
}

pub fn range(place: &Place) -> Range {
    let [start, end] = [place.start, place.end].map(|point| Position::new(point.line, point.column));
    Range { start, end }
}
