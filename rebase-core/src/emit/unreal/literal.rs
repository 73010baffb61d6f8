//! C++ literals: pure ASCII, and within what MSVC and Unreal's text gatherer take.

use crate::emit::code::{is_plain_ascii, push};

/// UTF-16 units in one quoted piece, such that even ten source characters for each fit MSVC's limit.
const PIECE_UNITS: usize = 1_500;
/// UTF-16 units in one literal after its pieces are joined.
pub const LITERAL_UNITS: usize = 30_000;

pub fn units(text: &str) -> usize {
    text.encode_utf16().count()
}

/// Splits text into runs of at most `limit` units. There is always one.
pub fn runs(text: &str, limit: usize) -> Vec<&str> {
    if text.len() <= limit {
        return vec![text];
    }
    let mut runs = Vec::new();
    let mut start = 0;
    let mut used = 0;
    for (at, character) in text.char_indices() {
        if used + character.len_utf16() > limit {
            runs.push(&text[start..at]);
            start = at;
            used = 0;
        }
        used += character.len_utf16();
    }
    runs.push(&text[start..]);
    runs
}

fn push_piece(out: &mut String, text: &str) {
    out.push('"');
    if is_plain_ascii(text) {
        out.push_str(text);
    } else {
        let mut previous = ' ';
        for character in text.chars() {
            match (previous, character) {
                // A trigraph, and what the gatherer would take for an escape.
                ('?', '?') | ('\\', 'u' | 'U' | 'x' | '0'..='9') => {
                    push(out, format_args!("\\{:03o}", character as u32))
                }
                (_, '"' | '\\') => out.extend(['\\', character]),
                (_, '\n') => out.push_str("\\n"),
                (_, ' '..='~') => out.push(character),
                (_, '\0'..='\x7f') => push(out, format_args!("\\{:03o}", character as u32)),
                (_, '\u{80}'..='\u{ffff}') => push(out, format_args!("\\u{:04X}", character as u32)),
                _ => push(out, format_args!("\\U{:08X}", character as u32)),
            }
            previous = character;
        }
    }
    out.push('"');
}

/// `TEXT("...")`, for at most `LITERAL_UNITS`.
pub fn push_wide(out: &mut String, text: &str) {
    for (position, piece) in runs(text, PIECE_UNITS).into_iter().enumerate() {
        out.push_str(if position == 0 { "TEXT(" } else { " TEXT(" });
        push_piece(out, piece);
        out.push(')');
    }
}

pub fn wide(text: &str) -> String {
    let mut out = String::new();
    push_wide(&mut out, text);
    out
}

/// In pieces that even the header tool takes.
pub fn wide_for_header(text: &str) -> String {
    const UNITS: usize = 80;
    runs(text, UNITS).into_iter().map(wide).collect::<Vec<_>>().join(" ")
}

/// Without `TEXT`, as the localisation macros take their arguments. The gatherer joins pieces only when each has a
/// line to itself.
pub fn bare(text: &str) -> String {
    let pieces = runs(text, PIECE_UNITS);
    let line_break = if pieces.len() > 1 { "\n    " } else { "" };
    let mut out = line_break.to_owned();
    for piece in pieces {
        push_piece(&mut out, piece);
        out.push_str(line_break);
    }
    out
}

/// A short message for a compiler or the editor to show.
pub fn narrow(text: &str) -> String {
    const LONGEST: usize = 500;
    bare(runs(&deunicode::deunicode(text), LONGEST)[0])
}

pub fn push_int(out: &mut String, number: i64) {
    // A permissive MSVC takes 3000000000 as unsigned before it negates it.
    let suffix = if i32::try_from(number).is_ok() { "" } else { "LL" };
    match number {
        // The digits alone would not fit the type.
        i64::MIN | -0x8000_0000 => push(out, format_args!("({}{suffix} - 1)", number + 1)),
        _ => push(out, format_args!("{number}{suffix}")),
    }
}

pub fn push_float<T: Into<f64> + std::fmt::Debug + Copy>(out: &mut String, number: T, infinity: &str, suffix: &str) {
    match number.into() {
        f64::INFINITY => push(out, format_args!("::ReBaseSupport::{infinity}")),
        f64::NEG_INFINITY => push(out, format_args!("-::ReBaseSupport::{infinity}")),
        // The shortest digits that read back exactly, always with a point or an exponent.
        _ => push(out, format_args!("{number:?}{suffix}")),
    }
}
