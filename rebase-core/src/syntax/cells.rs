//! Finds the cells of delimited text.

use std::ops::Range;

pub struct ScannedCell {
    /// Where its delimiter or line break is, or the end of the text.
    pub end: usize,
    /// From its opening quote to just after its closing one.
    pub quoted: Option<Range<usize>>,
}

pub struct BrokenQuote {
    pub open: usize,
    pub message: &'static str,
}

/// The cell that starts at `start`.
pub fn scan(bytes: &[u8], start: usize, delimiter: u8) -> Result<ScannedCell, BrokenQuote> {
    let open = skip_spaces(bytes, start);
    if bytes.get(open) != Some(&b'"') {
        return Ok(ScannedCell { end: bare_end(bytes, open, delimiter), quoted: None });
    }
    let mut close = open + 1;
    loop {
        match bytes[close..] {
            [] => return Err(BrokenQuote { open, message: "this quote is never closed" }),
            [b'"', b'"', ..] => close += 2,
            [b'"', ..] => break,
            _ => close += 1,
        }
    }
    let end = skip_spaces(bytes, close + 1);
    if !ends_cell(bytes, end, delimiter) {
        return Err(BrokenQuote { open, message: "this cell has text after its closing quote" });
    }
    Ok(ScannedCell { end, quoted: Some(open..close + 1) })
}

/// Where a cell is, in the record that starts at `start`. A short record gives its end.
pub fn cell_span(text: &str, mut start: usize, column: usize, delimiter: u8) -> Range<usize> {
    let bytes = text.as_bytes();
    let end_of = |start: usize| {
        scan(bytes, start, delimiter).map_or_else(|_| bare_end(bytes, start, delimiter), |cell| cell.end)
    };
    for _ in 0..column {
        let end = end_of(start);
        if bytes.get(end) != Some(&delimiter) {
            return end..end;
        }
        start = end + 1;
    }
    start..end_of(start)
}

fn bare_end(bytes: &[u8], mut at: usize, delimiter: u8) -> usize {
    while !ends_cell(bytes, at, delimiter) {
        at += 1;
    }
    at
}

fn ends_cell(bytes: &[u8], at: usize, delimiter: u8) -> bool {
    at >= bytes.len() || bytes[at] == delimiter || bytes[at] == b'\n'
}

fn skip_spaces(bytes: &[u8], mut at: usize) -> usize {
    while at < bytes.len() && bytes[at] == b' ' {
        at += 1;
    }
    at
}
