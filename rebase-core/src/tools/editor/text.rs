//! Places as editors count them.

use std::ops::Range;
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, OnceLock};

use crate::diagnostic::{Loc, Source, SourceKind};
use crate::read::real_path;
use crate::syntax::cells::cell_span;
use crate::syntax::tokens::value_end;
use crate::tools::lines::Lines;

/// What a column counts.
#[derive(Clone, Copy, PartialEq)]
pub enum Encoding {
    Utf8,
    Utf16,
}

/// Both count from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Point {
    pub line: u32,
    pub column: u32,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub path: PathBuf,
    pub start: Point,
    pub end: Point,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Edit {
    pub place: Place,
    pub text: String,
}

#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    pub path: &'a Path,
    pub point: Point,
}

impl Encoding {
    fn width(self, character: char) -> usize {
        if self == Self::Utf8 { character.len_utf8() } else { character.len_utf16() }
    }

    /// A point past the end of its line, or of the text, is at that end.
    pub fn offset(self, text: &str, point: Point) -> usize {
        let start = text.split_inclusive('\n').take(point.line as usize).map(str::len).sum();
        start + self.offset_in_line(text[start..].split('\n').next().unwrap_or_default(), point.column)
    }

    fn offset_in_line(self, line: &str, column: u32) -> usize {
        let mut passed = 0;
        let mut characters = line.char_indices();
        let found = characters.find(|(_, character)| {
            passed += self.width(*character);
            passed > column as usize
        });
        found.map_or(line.len(), |(at, _)| at)
    }
}

/// A file as an editor shows it.
pub struct FileText {
    pub path: PathBuf,
    pub text: Arc<String>,
    pub delimiter: Option<u8>,
    pub is_workbook: bool,
    /// What places refer to, where that has lost the spaces that pad its cells.
    unpadded: Option<Arc<String>>,
    encoding: Encoding,
    real_path: OnceLock<PathBuf>,
    lines: OnceLock<Lines>,
    unpadded_lines: OnceLock<Lines>,
}

impl FileText {
    pub fn of(source: &Source, encoding: Encoding) -> Self {
        let (delimiter, padded) = match &source.kind {
            SourceKind::Delimited { delimiter, padded } => (Some(*delimiter), padded.clone()),
            SourceKind::Text | SourceKind::Sheet(_) => (None, None),
        };
        Self {
            delimiter,
            is_workbook: source.sheet().is_some(),
            unpadded: padded.as_ref().map(|_| source.text.clone()),
            ..Self::new(Path::new(&source.shown), padded.unwrap_or_else(|| source.text.clone()), encoding)
        }
    }

    pub fn new(path: &Path, text: Arc<String>, encoding: Encoding) -> Self {
        let (real_path, lines, unpadded_lines) = Default::default();
        let path = without_dots(path);
        Self {
            path,
            text,
            delimiter: None,
            is_workbook: false,
            unpadded: None,
            encoding,
            real_path,
            lines,
            unpadded_lines,
        }
    }

    pub fn real_path(&self) -> &Path {
        self.real_path.get_or_init(|| real_path(&self.path))
    }

    pub fn lines(&self) -> &Lines {
        self.lines.get_or_init(|| Lines::of(&self.text))
    }

    pub fn offset(&self, point: Point) -> usize {
        let line = self.lines().span(point.line as usize);
        line.start + self.encoding.offset_in_line(&self.text[line], point.column)
    }

    pub fn place(&self, span: Range<usize>) -> Place {
        let point = |offset: usize| {
            let offset = self.text.floor_char_boundary(offset);
            let line = self.lines().line_at(offset);
            let before = &self.text[self.lines().span(line).start..offset];
            let column = if before.is_ascii() {
                before.len()
            } else {
                before.chars().map(|character| self.encoding.width(character)).sum()
            };
            Point { line: line as u32, column: column as u32 }
        };
        Place { path: self.path.clone(), start: point(span.start), end: point(span.end) }
    }

    /// Where the value at `loc` starts, or in a sheet its record.
    pub fn start(&self, loc: Loc) -> usize {
        match &self.unpadded {
            Some(unpadded) => {
                let line = self.unpadded_lines.get_or_init(|| Lines::of(unpadded)).line_at(loc.at as usize);
                self.lines().span(line).start
            }
            None => self.text.floor_char_boundary(loc.at as usize),
        }
    }

    /// The whole value or cell. In a workbook it is empty.
    pub fn span(&self, loc: Loc) -> Range<usize> {
        let start = self.start(loc);
        let column = if loc.column == Loc::NO_COLUMN { 0 } else { loc.column.into() };
        match self.delimiter {
            Some(delimiter) => cell_span(&self.text, start, column, delimiter),
            None => start..value_end(&self.text, start),
        }
    }
}

/// Links stay as they are, since the editor has the file under that name.
fn without_dots(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for part in path.components() {
        if part != Component::ParentDir || !plain.pop() {
            plain.push(part);
        }
    }
    plain
}
