//! Parsing RON, and saying what to do about its syntax errors.

use std::sync::Arc;

use ron::extensions::Extensions;
use ron::{Deserializer, Error, Options};
use serde::de::DeserializeSeed;

use super::tape::Tape;
use super::{Dialect, Document, Malformed};

pub fn parse(text: Arc<String>, dialect: Dialect) -> Result<Document, Malformed> {
    // The tape has its own limit, which can name the place.
    let options = Options::default().without_recursion_limit();
    let open = |text| {
        Deserializer::from_str_with_options(text, &options)
            .map_err(|failure| explain(text, offset_of(text, failure.span.end), &failure.code))
    };
    // The parser would apply extensions by guessing at types, so it gets the text without the header that enables them.
    let header = open(&text)?;
    let body = header.remainder();
    if body.is_empty() {
        return Err(
            Malformed::new(0, "the file is empty").help("a table starts `(type_name: \"Name\", fields: [...])`")
        );
    }
    let mut deserializer = open(body)?;
    let mut tape = Tape::new(&text, text.len() - body.len(), dialect);
    tape.unwraps_some = header.extensions().contains(Extensions::UNWRAP_VARIANT_NEWTYPES);
    let parsed = (&mut tape).deserialize(&mut deserializer).and_then(|()| deserializer.end());
    tape.finish(parsed.map_err(|failure| explain(&text, text.len() - deserializer.remainder().len(), &failure)))
}

fn offset_of(text: &str, position: ron::error::Position) -> usize {
    let line_start: usize = text.split_inclusive('\n').take(position.line.saturating_sub(1)).map(str::len).sum();
    line_start + text[line_start..].chars().take(position.col.saturating_sub(1)).map(char::len_utf8).sum::<usize>()
}

fn explain(text: &str, at: usize, failure: &Error) -> Malformed {
    let (before, after) = text.split_at(at);
    if after.trim().is_empty() && !matches!(failure, Error::UnclosedBlockComment | Error::InvalidEscape(_)) {
        return Malformed::new(text.trim_end().len(), "the file ends before its brackets are closed");
    }
    let message = failure.to_string();
    let mut letters = message.chars();
    let message: String = letters.next().into_iter().flat_map(char::to_lowercase).chain(letters).collect();
    match failure {
        Error::InvalidEscape(_) => {
            let escape = before.rfind('\\').unwrap_or(at);
            let high_byte = text.get(escape + 2..escape + 4).and_then(|hex| u8::from_str_radix(hex, 16).ok());
            Malformed::new(escape, message).help(match high_byte {
                Some(byte @ 0x80..) if text[escape..].starts_with("\\x") => {
                    format!("write the character as `\\u{{{byte:x}}}`")
                }
                _ => "write a backslash as `\\\\`, and a code point as `\\u{e9}`".to_owned(),
            })
        }
        Error::ExpectedComma if after.starts_with([')', ']', '}']) => {
            Malformed::new(at, "this bracket does not match the one that is open")
        }
        Error::ExpectedComma => Malformed::new(at, "expected a comma before this"),
        Error::ExpectedStringEnd => Malformed::new(at.saturating_sub(1), "this string is never closed"),
        Error::UnexpectedChar('\u{201c}' | '\u{201d}' | '\u{201e}') => {
            Malformed::new(at, message).help("write strings in straight quotes: \"text\"")
        }
        _ => Malformed::new(at, message),
    }
}
