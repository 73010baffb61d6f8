//! The files that were read, and places in them.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use super::{Position, TextRange};
use crate::syntax::cells::cell_span;
use crate::syntax::tokens::{token_end, value_end};

pub type FileId = u32;

/// A place in an input. Every value has one, so its line, column and end are worked out only on request.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Loc {
    pub file: FileId,
    /// A byte offset into the decoded text: for a cell of delimited text, its record's. In a workbook, the row.
    pub at: u32,
    pub column: u16,
}

impl Loc {
    pub const NO_COLUMN: u16 = u16::MAX;
    const NOWHERE: u32 = u32::MAX;

    pub fn new(file: FileId, at: usize) -> Self {
        Self { file, at: at as u32, column: Self::NO_COLUMN }
    }

    pub fn without_column(self) -> Self {
        Self { column: Self::NO_COLUMN, ..self }
    }

    pub fn whole_file(file: FileId) -> Self {
        Self::new(file, Self::NOWHERE as usize)
    }

    /// A whole record is shown at its first cell.
    fn cell_column(self) -> usize {
        if self.column == Self::NO_COLUMN { 0 } else { self.column.into() }
    }
}

#[derive(Clone, Default)]
pub struct Source {
    /// The path as the user would type it.
    pub shown: String,
    pub text: Arc<String>,
    pub kind: SourceKind,
    pub headings: BTreeMap<u16, String>,
    pub is_overlay: bool,
}

#[derive(Clone, Default)]
pub enum SourceKind {
    #[default]
    Text,
    Delimited {
        delimiter: u8,
        /// The text as it was written, if the source's has lost spaces that padded its cells.
        padded: Option<Arc<String>>,
    },
    Sheet(String),
}

impl Source {
    pub fn sheet(&self) -> Option<&str> {
        if let SourceKind::Sheet(name) = &self.kind { Some(name) } else { None }
    }
}

#[derive(Default)]
pub struct Sources(Vec<Source>);

/// A `Loc` made readable, and independent of the file's text.
#[derive(Clone, Debug)]
pub struct Place {
    pub path: String,
    pub excerpt: Option<Excerpt>,
    pub heading: Option<String>,
    /// In a workbook: the sheet, and a cell such as `C5`.
    pub cell: Option<(String, String)>,
}

#[derive(Clone, Debug)]
pub struct Excerpt {
    pub line: usize,
    /// In characters, from 1.
    pub column: usize,
    pub text: String,
    pub span: Range<usize>,
    /// Whether `text` starts later than its line does.
    pub clipped: bool,
}

impl Sources {
    pub fn add(&mut self, source: Source) -> FileId {
        self.0.push(source);
        (self.0.len() - 1) as FileId
    }

    /// The id that `add` will give next.
    pub fn next_id(&self) -> FileId {
        self.0.len() as FileId
    }

    /// Marks this file, and all that were added after it, as an overlay's.
    pub fn mark_overlays(&mut self, first: FileId) {
        self.0[first as usize..].iter_mut().for_each(|source| source.is_overlay = true);
    }

    pub fn get(&self, file: FileId) -> &Source {
        &self.0[file as usize]
    }

    pub fn get_mut(&mut self, file: FileId) -> &mut Source {
        &mut self.0[file as usize]
    }

    pub fn place(&self, loc: Loc) -> Place {
        let Source { shown, text, kind, headings, .. } = self.get(loc.file);
        let heading = headings.get(&loc.column).filter(|heading| !heading.is_empty()).cloned();
        let mut place = Place { path: shown.clone(), excerpt: None, heading, cell: None };
        if loc.at == Loc::NOWHERE {
            return place;
        }
        let at = text.floor_char_boundary(loc.at as usize);
        match kind {
            SourceKind::Text => place.excerpt = Some(excerpt(text, at..token_end(text, at))),
            SourceKind::Delimited { delimiter, .. } => {
                place.excerpt = Some(excerpt(text, cell_span(text, at, loc.cell_column(), *delimiter)));
            }
            SourceKind::Sheet(sheet) => {
                let cell = format!("{}{}", column_letters(loc.cell_column()), loc.at + 1);
                place.cell = Some((sheet.clone(), cell));
            }
        }
        place
    }

    /// The whole value or cell at `loc`. `None` for a whole file, and in a workbook.
    pub fn range(&self, loc: Loc) -> Option<TextRange> {
        if loc.at == Loc::NOWHERE {
            return None;
        }
        let Source { text, kind, .. } = self.get(loc.file);
        let at = text.floor_char_boundary(loc.at as usize);
        match kind {
            SourceKind::Text => Some(TextRange::new(text, at..value_end(text, at))),
            SourceKind::Delimited { delimiter, padded: None } => {
                Some(TextRange::new(text, cell_span(text, at, loc.cell_column(), *delimiter)))
            }
            SourceKind::Delimited { delimiter, padded: Some(padded) } => {
                // Only spaces were taken out, so the record starts the same line of both texts.
                let record = line_start(padded, Position::at(text, at).line);
                let cell = cell_span(padded, record, loc.cell_column(), *delimiter);
                Some(TextRange::new(padded, without_padding(padded, cell)))
            }
            SourceKind::Sheet(_) => None,
        }
    }
}

fn line_start(text: &str, line: usize) -> usize {
    text.split_inclusive('\n').take(line - 1).map(str::len).sum()
}

fn without_padding(text: &str, cell: Range<usize>) -> Range<usize> {
    let from_content = text[cell.clone()].trim_start_matches(' ');
    let start = cell.end - from_content.len();
    start..start + from_content.trim_end_matches(' ').len()
}

fn column_letters(column: usize) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    if column < 26 { last.to_string() } else { format!("{}{last}", column_letters(column / 26 - 1)) }
}

fn excerpt(text: &str, span: Range<usize>) -> Excerpt {
    /// A file can be one line of many megabytes.
    const CONTEXT: usize = 400;
    let line_start = text[..span.start].rfind('\n').map_or(0, |newline| newline + 1);
    let start = text.floor_char_boundary(span.start.saturating_sub(CONTEXT)).max(line_start);
    let reach = text.floor_char_boundary(span.start + CONTEXT);
    let end = text[span.start..reach].find('\n').map_or(reach, |newline| span.start + newline);
    let Position { line, column, .. } = Position::at(text, span.start);
    Excerpt {
        line,
        column,
        text: text[start..end].to_owned(),
        span: span.start - start..span.end.min(end) - start,
        clipped: start > line_start,
    }
}
