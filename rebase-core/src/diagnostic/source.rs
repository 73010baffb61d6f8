//! The files that were read, and places in them.

use std::ops::Range;
use std::sync::Arc;

use crate::read::token_end;

pub type FileId = u32;

/// A place in an input. Lines and columns are worked out only for the mistakes that are shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Loc {
    pub file: FileId,
    /// A byte offset into the decoded text.
    pub at: u32,
}

impl Loc {
    const NOWHERE: u32 = u32::MAX;

    pub fn new(file: FileId, at: usize) -> Self {
        Self { file, at: at as u32 }
    }

    pub fn whole_file(file: FileId) -> Self {
        Self::new(file, Self::NOWHERE as usize)
    }
}

#[derive(Default)]
pub struct Source {
    /// The path as the user would type it.
    pub shown: String,
    pub text: Arc<String>,
}

#[derive(Default)]
pub struct Sources(Vec<Source>);

/// A `Loc` made readable, and independent of the file's text.
#[derive(Clone, Debug)]
pub struct Place {
    pub path: String,
    pub excerpt: Option<Excerpt>,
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

    pub fn get(&self, file: FileId) -> &Source {
        &self.0[file as usize]
    }

    pub fn place(&self, loc: Loc) -> Place {
        let source = self.get(loc.file);
        let excerpt = (loc.at != Loc::NOWHERE).then(|| {
            let at = source.text.floor_char_boundary(loc.at as usize);
            excerpt(&source.text, at..token_end(&source.text, at))
        });
        Place { path: source.shown.clone(), excerpt }
    }
}

fn excerpt(text: &str, span: Range<usize>) -> Excerpt {
    /// A file can be one line of many megabytes.
    const CONTEXT: usize = 400;
    let line_start = text[..span.start].rfind('\n').map_or(0, |newline| newline + 1);
    let start = text.floor_char_boundary(span.start.saturating_sub(CONTEXT)).max(line_start);
    let reach = text.floor_char_boundary(span.start + CONTEXT);
    let end = text[span.start..reach].find('\n').map_or(reach, |newline| span.start + newline);
    Excerpt {
        line: text[..line_start].matches('\n').count() + 1,
        column: text[line_start..span.start].chars().count() + 1,
        text: text[start..end].to_owned(),
        span: span.start - start..span.end.min(end) - start,
        clipped: start > line_start,
    }
}
