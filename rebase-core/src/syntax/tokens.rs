//! Follows a parser through its text, token by token.
//!
//! Serde passes on neither positions nor the names in `Ice` and `Heal(5)`. The parser alone decides what
//! is valid; this only finds where each value that it reports was written.

/// The start of the next token at or after `at`, past spaces, comments, commas and colons.
pub fn token_start(text: &str, mut at: usize) -> usize {
    let bytes = text.as_bytes();
    while at < bytes.len() {
        match bytes[at] {
            b' ' | b',' | b':' | b'\t'..=b'\r' => at += 1,
            b'/' => match bytes.get(at + 1) {
                Some(b'/') => at = text[at..].find('\n').map_or(bytes.len(), |length| at + length),
                Some(b'*') => at = block_comment_end(bytes, at),
                _ => break,
            },
            0x80.. => match wide_space(bytes, at) {
                0 => break,
                length => at += length,
            },
            _ => break,
        }
    }
    at
}

/// Whether a colon follows `at`, past spaces and comments.
pub fn is_before_colon(text: &str, at: usize) -> bool {
    text[skip_blanks(text, at)..].starts_with(':')
}

/// The first place at or after `at` that is neither a space nor in a comment.
pub fn skip_blanks(text: &str, mut at: usize) -> usize {
    loop {
        let rest = text[at..].trim_start();
        at = text.len() - rest.len();
        match rest.as_bytes() {
            [b'/', b'/', ..] => at += rest.find('\n').unwrap_or(rest.len()),
            [b'/', b'*', ..] => at = block_comment_end(text.as_bytes(), at),
            _ => return at,
        }
    }
}

/// The end of the value that starts at `at`, with all that is in its brackets: `5`, `[1, 2]`, `Heal(5)`.
/// Where the brackets are never closed, the end of its first token.
pub fn value_end(text: &str, at: usize) -> usize {
    let first_end = token_end(text, at);
    if text[at..].starts_with(['(', '[', '{']) {
        return brackets_end(text, at).unwrap_or(first_end);
    }
    let is_name = text[at..].starts_with(|first: char| first.is_alphabetic() || first == '_');
    let next = skip_blanks(text, first_end);
    if is_name && text[next..].starts_with('(') {
        return brackets_end(text, next).unwrap_or(first_end);
    }
    first_end
}

/// Just after the bracket that closes the one at `open`.
fn brackets_end(text: &str, open: usize) -> Option<usize> {
    let mut depth = 0;
    let mut at = open;
    loop {
        match text.as_bytes().get(at)? {
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' if depth == 1 => return Some(at + 1),
            b')' | b']' | b'}' => depth -= 1,
            _ => {}
        }
        at = token_start(text, token_end(text, at));
    }
}

/// The end of the token that starts at `at`.
pub fn token_end(text: &str, at: usize) -> usize {
    let bytes = text.as_bytes();
    let mut end = at;
    while end < bytes.len() {
        match bytes[end] {
            b'"' => {
                return match &bytes[at..end] {
                    [] | [b'b'] => quote_end(bytes, end),
                    [b'r', hashes @ ..] | [b'b', b'r', hashes @ ..] => raw_string_end(text, end, hashes.len()),
                    _ => end,
                };
            }
            b'\'' => return quote_end(bytes, end),
            b' ' | b',' | b':' | b'\t'..=b'\r' | b'/' | b'(' | b')' | b'[' | b']' | b'{' | b'}' => break,
            0x80.. if wide_space(bytes, end) > 0 => break,
            _ => end += 1,
        }
    }
    if end == at { text.ceil_char_boundary(at + 1) } else { end }
}

/// The length of a space outside ASCII that RON skips, or 0.
fn wide_space(bytes: &[u8], at: usize) -> usize {
    match bytes[at..] {
        [0xc2, 0x85, ..] => 2,
        [0xe2, 0x80, 0x8e | 0x8f | 0xa8 | 0xa9, ..] => 3,
        _ => 0,
    }
}

fn block_comment_end(bytes: &[u8], mut at: usize) -> usize {
    let mut depth = 0;
    while at < bytes.len() {
        match bytes[at..] {
            [b'/', b'*', ..] => {
                depth += 1;
                at += 2;
            }
            [b'*', b'/', ..] if depth == 1 => return at + 2,
            [b'*', b'/', ..] => {
                depth -= 1;
                at += 2;
            }
            _ => at += 1,
        }
    }
    at
}

fn quote_end(bytes: &[u8], open: usize) -> usize {
    // RON takes `'''` as a character.
    let mut at = if bytes[open..].starts_with(b"'''") { open + 2 } else { open + 1 };
    while at < bytes.len() {
        if bytes[at] == bytes[open] {
            return at + 1;
        }
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    bytes.len()
}

fn raw_string_end(text: &str, open: usize, hashes: usize) -> usize {
    let close = format!("\"{}", "#".repeat(hashes));
    text[open + 1..].find(&close).map_or(text.len(), |length| open + 1 + length + close.len())
}
