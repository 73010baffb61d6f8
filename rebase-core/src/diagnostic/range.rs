//! The whole of what a `Loc` points at, for editors.

use std::ops::Range;

/// A place in a file's decoded text, which has `\n` line ends and no byte order mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    /// In bytes, from 0.
    pub offset: usize,
    /// From 1.
    pub line: usize,
    /// In characters, from 1.
    pub column: usize,
}

/// A value with its brackets, or a cell with its quotes. `end` is just after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TextRange {
    pub start: Position,
    pub end: Position,
}

impl Position {
    const START: Self = Self { offset: 0, line: 1, column: 1 };

    pub(super) fn at(text: &str, offset: usize) -> Self {
        Self::START.advanced_to(text, offset)
    }

    fn advanced_to(self, text: &str, offset: usize) -> Self {
        let passed = &text[self.offset..offset];
        let column = match passed.rsplit_once('\n') {
            Some((_, last_line)) => last_line.chars().count() + 1,
            None => self.column + passed.chars().count(),
        };
        Self { offset, line: self.line + passed.matches('\n').count(), column }
    }
}

impl TextRange {
    pub(super) fn new(text: &str, span: Range<usize>) -> Self {
        let start = Position::at(text, span.start);
        Self { start, end: start.advanced_to(text, span.end) }
    }
}
