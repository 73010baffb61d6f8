//! Lists without brackets: `a|b|c`.

/// The trimmed items of `text`. One that starts with a quote may hold the separator, and with `nests` so may brackets.
pub fn split<'t>(text: &'t str, separator: &str, nests: bool) -> Vec<&'t str> {
    let mut items = Vec::new();
    let (mut start, mut at) = (0, 0);
    // After one that is never closed, searching again for each of the others would take quadratic time.
    let (mut quotes, mut nests, mut is_item_blank) = (true, nests, true);
    while let Some(character) = text[at..].chars().next() {
        let rest = &text[at..];
        if rest.starts_with(separator) {
            items.push(text[start..at].trim());
            at += separator.len();
            (start, is_item_blank) = (at, true);
            continue;
        }
        let protected = match character {
            '"' if quotes && is_item_blank => {
                let length = quoted_length(rest);
                quotes = length.is_some();
                length
            }
            '(' | '[' | '{' if nests => {
                let length = bracketed_length(rest);
                nests = length.is_some();
                length
            }
            _ => None,
        };
        is_item_blank &= character.is_whitespace();
        at += protected.unwrap_or(character.len_utf8());
    }
    items.push(text[start..].trim());
    items
}

/// The length of `text` up to the end of its first brackets, if they are closed.
pub fn bracketed_length(text: &str) -> Option<usize> {
    let (mut depth, mut at) = (0usize, 0);
    loop {
        match text.as_bytes().get(at)? {
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' if depth <= 1 => return Some(at + 1),
            b')' | b']' | b'}' => depth -= 1,
            b'"' => at += quoted_length(&text[at..])? - 1,
            _ => {}
        }
        at += 1;
    }
}

/// The length of the string that `text` starts with, if it is closed.
pub fn quoted_length(text: &str) -> Option<usize> {
    let mut at = 1;
    loop {
        match text.as_bytes().get(at)? {
            b'"' => return Some(at + 1),
            b'\\' => at += 2,
            _ => at += 1,
        }
    }
}
