//! The tokens of half-typed text.

use std::ops::Range;

use crate::read::Bracket;
use crate::syntax::tokens::{skip_blanks, token_end};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Scalar,
    Open(Bracket),
    Close(Bracket),
    Comma,
    Colon,
}

#[derive(Clone)]
pub struct Token {
    pub kind: Kind,
    pub span: Range<usize>,
    pub is_at_cursor: bool,
}

pub fn split(text: &str, cursor: usize) -> Vec<Token> {
    let line_start = text[..cursor].rfind('\n').map_or(0, |at| at + 1);
    let line = text[line_start..].split('\n').next().unwrap_or_default();
    let lacks_a_quote = (line.matches('"').count() - line.matches("\\\"").count()) % 2 == 1;

    let mut tokens = Vec::new();
    let mut is_cursor_placed = false;
    let mut end = 0;
    loop {
        let start = skip_blanks(text, end);
        let kind = text.as_bytes().get(start).map(|first| kind_of(*first));
        let is_in_gap = end <= cursor && (cursor < start || (cursor == start && kind != Some(Kind::Scalar)));
        if is_in_gap && !is_cursor_placed && !ends_in_comment(&text[end..cursor]) {
            tokens.push(Token { kind: Kind::Scalar, span: cursor..cursor, is_at_cursor: true });
            is_cursor_placed = true;
        }
        let Some(kind) = kind else { return tokens };
        end = if kind == Kind::Scalar { token_end(text, start) } else { start + 1 };
        // The string that is being typed must not swallow what follows it.
        if lacks_a_quote && text[start..].starts_with('"') && (line_start..cursor).contains(&start) && cursor < end {
            end = cursor;
        }
        let is_at_cursor = kind == Kind::Scalar && !is_cursor_placed && (start..=end).contains(&cursor);
        is_cursor_placed |= is_at_cursor;
        tokens.push(Token { kind, span: start..end, is_at_cursor });
    }
}

fn kind_of(first: u8) -> Kind {
    match first {
        b'(' => Kind::Open(Bracket::Round),
        b'[' => Kind::Open(Bracket::Square),
        b'{' => Kind::Open(Bracket::Curly),
        b')' => Kind::Close(Bracket::Round),
        b']' => Kind::Close(Bracket::Square),
        b'}' => Kind::Close(Bracket::Curly),
        b',' => Kind::Comma,
        b':' => Kind::Colon,
        _ => Kind::Scalar,
    }
}

/// `gap` holds only spaces and comments.
fn ends_in_comment(gap: &str) -> bool {
    skip_blanks(&format!("{gap}x"), 0) > gap.len()
}
