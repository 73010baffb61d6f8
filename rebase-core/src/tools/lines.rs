//! Where the lines of a text start, for tools that locate many places in it.

use std::ops::Range;

pub struct Lines {
    starts: Vec<usize>,
    text_len: usize,
}

impl Lines {
    pub fn of(text: &str) -> Self {
        let starts = [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        Self { starts, text_len: text.len() }
    }

    /// From 0.
    pub fn line_at(&self, offset: usize) -> usize {
        self.starts.partition_point(|start| *start <= offset) - 1
    }

    /// Without its line break. A line past the last is empty.
    pub fn span(&self, line: usize) -> Range<usize> {
        let start = self.starts.get(line).copied().unwrap_or(self.text_len);
        start..self.starts.get(line.saturating_add(1)).map_or(self.text_len, |next| next - 1)
    }
}
