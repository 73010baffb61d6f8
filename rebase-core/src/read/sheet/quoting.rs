//! Quotes in delimited text. The `csv` crate guesses at a broken one, which can swallow rows, so they are
//! checked first.

use std::ops::Range;

use crate::read::Malformed;

/// The end of the cell that starts at `start`, and its quoted part, if it has one.
fn scan(bytes: &[u8], start: usize, delimiter: u8) -> Result<(usize, Option<Range<usize>>), Malformed> {
    let is_end = |at: usize| at >= bytes.len() || bytes[at] == delimiter || bytes[at] == b'\n';
    let skip = |mut at: usize, only_spaces: bool| {
        while !is_end(at) && (!only_spaces || bytes[at] == b' ') {
            at += 1;
        }
        at
    };
    let open = skip(start, true);
    if bytes.get(open) != Some(&b'"') {
        return Ok((skip(open, false), None));
    }
    let mut at = open + 1;
    let cure = "a cell that starts with a quote ends with one, and has each quote inside it doubled";
    loop {
        match bytes[at..] {
            [] => return Err(Malformed::new(open, "this quote is never closed").help(cure)),
            [b'"', b'"', ..] => at += 2,
            [b'"', ..] if is_end(skip(at + 1, true)) => return Ok((skip(at + 1, true), Some(open..at + 1))),
            [b'"', ..] => return Err(Malformed::new(open, "this cell has text after its closing quote").help(cure)),
            _ => at += 1,
        }
    }
}

/// Where a cell is, in the record that starts at `start`. A short record gives its end.
pub fn cell_span(text: &str, mut start: usize, column: usize, delimiter: u8) -> Range<usize> {
    for passed in 0.. {
        let end = scan(text.as_bytes(), start, delimiter).map_or(start, |(end, _)| end);
        if passed == column {
            return start..end;
        }
        if text.as_bytes().get(end) != Some(&delimiter) {
            return end..end;
        }
        start = end + 1;
    }
    start..start
}

/// Whether any cell starts with a space, and whether any starts without.
#[derive(Default)]
struct Spacing {
    with: bool,
    without: bool,
}

impl Spacing {
    fn see(&mut self, first_byte: u8) {
        *(if first_byte == b' ' { &mut self.with } else { &mut self.without }) = true;
    }

    fn is_always(&self) -> bool {
        self.with && !self.without
    }
}

/// Checks the quotes from `first` on. Returns the text without the spaces that only pad cells, if it has any:
/// those around quotes, and those after delimiters where every unquoted cell has one.
pub fn unpadded(text: &str, first: usize, delimiter: u8) -> Result<Option<String>, Malformed> {
    let bytes = text.as_bytes();
    let (mut start, mut padded_quotes) = (first, false);
    // Of the cells after a delimiter that start with a quote, and of the others.
    let (mut in_quotes, mut bare) = (Spacing::default(), Spacing::default());
    while start < bytes.len() {
        let (end, quoted) = scan(bytes, start, delimiter)?;
        padded_quotes |= quoted.is_some_and(|quoted| quoted != (start..end));
        if start > first && bytes[start - 1] == delimiter && end > start {
            if bytes[start] == b'"' { in_quotes.see(bytes[start + 1]) } else { bare.see(bytes[start]) }
        }
        start = end + 1;
    }
    let is_spaced_in_quotes = in_quotes.is_always() && !bare.without;
    let is_spaced = bare.is_always() || is_spaced_in_quotes;
    if !padded_quotes && !is_spaced {
        return Ok(None);
    }
    let (mut clean, mut start) = (text[..first].to_owned(), first);
    while start < bytes.len() {
        let (end, quoted) = scan(bytes, start, delimiter)?;
        match quoted.map(|quoted| &text[quoted]) {
            Some(quoted) if is_spaced_in_quotes && bytes[start] == b'"' => {
                clean.extend(["\"", quoted[1..].trim_start_matches(' ')])
            }
            Some(quoted) => clean += quoted,
            None if is_spaced => clean += text[start..end].trim_matches(' '),
            None => clean += &text[start..end],
        }
        clean += text.get(end..=end).unwrap_or_default();
        start = end + 1;
    }
    Ok(Some(clean))
}
