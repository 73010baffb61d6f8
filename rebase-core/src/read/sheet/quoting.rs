//! Quotes in delimited text. The `csv` crate guesses at a broken one, which can swallow rows, so they are
//! checked first.

use crate::read::Malformed;
use crate::syntax::cells::{BrokenQuote, ScannedCell, scan};

impl From<BrokenQuote> for Malformed {
    fn from(quote: BrokenQuote) -> Self {
        Self::new(quote.open, quote.message)
            .help("a cell that starts with a quote ends with one, and has each quote inside it doubled")
    }
}

/// Whether any cell starts with a space, and whether any starts without.
#[derive(Default)]
struct Spacing {
    with: bool,
    without: bool,
}

impl Spacing {
    fn see(&mut self, first_byte: u8) {
        if first_byte == b' ' {
            self.with = true;
        } else {
            self.without = true;
        }
    }

    fn is_always(&self) -> bool {
        self.with && !self.without
    }
}

/// Checks the quotes from `first` on. Returns the text without the spaces that only pad cells, if it has any:
/// those around quotes, and those after delimiters where every unquoted cell has one.
pub fn unpadded(text: &str, first: usize, delimiter: u8) -> Result<Option<String>, Malformed> {
    let bytes = text.as_bytes();
    let mut start = first;
    let mut padded_quotes = false;
    // Of the cells after a delimiter that start with a quote, and of the others.
    let mut in_quotes = Spacing::default();
    let mut bare = Spacing::default();
    while start < bytes.len() {
        let ScannedCell { end, quoted } = scan(bytes, start, delimiter)?;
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
    let mut clean = text[..first].to_owned();
    let mut start = first;
    while start < bytes.len() {
        let ScannedCell { end, quoted } = scan(bytes, start, delimiter)?;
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

/// Whether tab-separated text with a broken quote comes from a writer that never quotes, as Google Sheets. It does not
/// if some cell needed its quotes and the lines are uneven without them: then one quote is simply a mistake.
pub fn is_never_quoted(text: &str) -> bool {
    if has_even_lines(text) {
        return true;
    }
    let mut start = 0;
    while start < text.len() {
        match scan(text.as_bytes(), start, b'\t') {
            Ok(ScannedCell { quoted: Some(quoted), .. }) if text[quoted.clone()].contains(['\t', '\n']) => {
                return false;
            }
            Ok(cell) => start = cell.end + 1,
            Err(broken) => {
                start = text[broken.open..].find(['\t', '\n']).map_or(text.len(), |end| broken.open + end + 1)
            }
        }
    }
    true
}

/// The start of the first line that a quote joins with the next, in tab-separated text whose lines are each a whole
/// row. Two stray quotes from a writer that never quotes look so.
pub fn joined_rows(text: &str) -> Option<usize> {
    if !text.contains('"') || !text.contains('\t') || !has_even_lines(text) {
        return None;
    }
    let mut start = 0;
    while start < text.len() {
        let end = scan(text.as_bytes(), start, b'\t').ok()?.end;
        if text[start..end].contains('\n') && text[start..end].contains('\t') {
            return Some(text[..start].rfind('\n').map_or(0, |newline| newline + 1));
        }
        start = end + 1;
    }
    None
}

fn has_even_lines(text: &str) -> bool {
    let mut widths = text.lines().filter(|line| !line.is_empty()).map(|line| line.matches('\t').count());
    let first_width = widths.next();
    widths.all(|width| Some(width) == first_width)
}
