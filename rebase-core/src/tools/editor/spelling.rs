//! Finding a name inside the value or cell that holds it, and writing another in its place.

use std::ops::Range;

use super::text::FileText;
use crate::check::loosen;
use crate::code::{quoted_literal, rust_literal};
use crate::diagnostic::Loc;
use crate::syntax::tokens::token_end;
use crate::tools::ron_text::is_word;

pub struct Spelling {
    /// Without quotes. Several where a cell has the name more than once.
    pub spans: Vec<Range<usize>>,
    /// False where something else stands for the name, such as an alias or a key.
    pub is_the_name: bool,
}

impl FileText {
    pub fn spelling(&self, loc: Loc, name: &str) -> Spelling {
        let text = self.text.as_str();
        let whole = self.span(loc);
        let first = self.without_quotes(if self.delimiter.is_some() {
            whole.clone()
        } else {
            whole.start..token_end(text, whole.start)
        });
        let written = &text[first.clone()];
        let is_escaped = || rust_literal(name).strip_suffix('"').and_then(|text| text.get(1..)) == Some(written);
        let spans = if loosen(written) == loosen(name) || written.replace("\"\"", "\"") == name || is_escaped() {
            vec![first.clone()]
        } else if self.delimiter.is_none()
            && words(text, whole.start..text.ceil_char_boundary(whole.start + name.len()), name).len() == 1
        {
            // As inside a rule.
            std::iter::once(whole.start..whole.start + name.len()).collect()
        } else {
            words(text, whole, name)
        };
        if spans.is_empty() {
            Spelling { spans: vec![first], is_the_name: false }
        } else {
            Spelling { spans, is_the_name: true }
        }
    }

    fn without_quotes(&self, span: Range<usize>) -> Range<usize> {
        let from_content = self.text[span.clone()].trim_start();
        let (start, content) = (span.end - from_content.len(), from_content.trim_end());
        let is_quoted = content.len() > 1 && content.starts_with('"') && content.ends_with('"');
        start + usize::from(is_quoted)..start + content.len() - usize::from(is_quoted)
    }

    /// `name`, as it must be written at `span`, which is inside the value or cell `whole`.
    pub fn respelt(&self, whole: Range<usize>, span: Range<usize>, name: &str) -> String {
        let is_in_quotes =
            self.text[whole.start..span.start].contains(['"', '\'']) || self.text[..span.start].ends_with(['"', '\'']);
        match self.delimiter {
            Some(_) if is_in_quotes => name.replace('"', "\"\""),
            Some(delimiter) if name.contains([delimiter as char, '"']) => format!("\"{}\"", name.replace('"', "\"\"")),
            Some(_) => name.to_owned(),
            None if is_in_quotes => name.replace('\\', "\\\\").replace('"', "\\\""),
            None if is_word(name) => name.to_owned(),
            None => quoted_literal(name),
        }
    }
}

/// Each place in `within` where `name` stands as a whole word. Other letter case counts only if there is no other.
pub fn words(text: &str, within: Range<usize>, name: &str) -> Vec<Range<usize>> {
    let is_wordy = |character: char| character.is_alphanumeric() || character == '_';
    let find = |inside: &str, name: &str| -> Vec<Range<usize>> {
        let spans = inside.match_indices(name).map(|(at, _)| within.start + at..within.start + at + name.len());
        spans
            .filter(|span| {
                !span.is_empty() && !text[..span.start].ends_with(is_wordy) && !text[span.end..].starts_with(is_wordy)
            })
            .collect()
    };
    let inside = &text[within.clone()];
    let exact = find(inside, name);
    if exact.is_empty() { find(&inside.to_ascii_lowercase(), &name.to_ascii_lowercase()) } else { exact }
}
