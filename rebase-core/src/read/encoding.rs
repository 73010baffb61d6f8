//! From bytes to text with `\n` line ends, so that every way of saving a file reads the same.

use std::sync::Arc;

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};

use super::Malformed;
use crate::diagnostic::{FileId, Loc, Sink, Sources, warning};

const CURE: &str = "save the file as UTF-8";

/// Decodes UTF-8 or UTF-16. On failure the text is a best effort, for the excerpt.
pub fn decode_unicode(mut bytes: Vec<u8>) -> (String, Option<Malformed>) {
    match *bytes.as_slice() {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] | [1..=255, 0, 0, 0, ..] | [0, 0, 0, 1..=255, ..] => {
            let malformed = Malformed::new(0, "the file's encoding is UTF-32, not UTF-8 or UTF-16").help(CURE);
            return (String::new(), Some(malformed));
        }
        [0xff, 0xfe, ..] => return decode_utf16(&bytes[2..], u16::from_le_bytes),
        [0xfe, 0xff, ..] => return decode_utf16(&bytes[2..], u16::from_be_bytes),
        // No mark, but UTF-8 text never has a zero byte so early.
        [1..=255, 0, ..] => return decode_utf16(&bytes, u16::from_le_bytes),
        [0, 1..=255, ..] => return decode_utf16(&bytes, u16::from_be_bytes),
        _ => {}
    }
    while bytes.starts_with("\u{feff}".as_bytes()) {
        bytes.drain(..3);
    }
    match String::from_utf8(bytes) {
        Ok(text) => (unify_line_ends(text), None),
        Err(failure) => {
            let (valid, rest) = failure.as_bytes().split_at(failure.utf8_error().valid_up_to());
            let message = format!("the file's encoding is not UTF-8 or UTF-16: found the byte 0x{:02X}", rest[0]);
            let excerpt = String::from_utf8_lossy(&rest[..rest.len().min(200)]);
            undecodable(String::from_utf8_lossy(valid).into_owned(), &excerpt, message)
        }
    }
}

/// Decodes a spreadsheet's text, which may also be in a legacy encoding, and keeps it for excerpts.
pub fn decode_source(
    bytes: Vec<u8>,
    file: FileId,
    declared: Option<&'static Encoding>,
    sources: &mut Sources,
    sink: &mut Sink,
) -> Option<Arc<String>> {
    // A byte order mark is surer than any declaration or guess.
    let is_marked = Encoding::for_bom(&bytes).is_some();
    let (mut text, malformed) = match declared {
        Some(encoding) if !is_marked && is_legacy(encoding) && is_utf8_beyond_ascii(&bytes) => {
            decode_despite_utf8(bytes, encoding, file, sink)
        }
        Some(encoding) if !is_marked => decode_as(&bytes, encoding),
        None if must_guess_encoding(&bytes) => {
            let message = "the file's encoding is not UTF-8 or UTF-16, so it is read as Windows-1252";
            let help = "save it as UTF-8, or set `encoding` on the source, such as `encoding: \"windows-1252\"`";
            sink.push(warning(Loc::whole_file(file), message).help(help));
            decode_as(&bytes, WINDOWS_1252)
        }
        _ => decode_unicode(bytes),
    };
    // Old tools end a file with these.
    text.truncate(text.trim_end_matches(['\u{1a}', '\0']).len());
    let text = Arc::new(text);
    sources.get_mut(file).text = text.clone();
    if let Some(malformed) = malformed {
        malformed.report(file, sink);
        return None;
    }
    Some(text)
}

fn decode_as(bytes: &[u8], encoding: &'static Encoding) -> (String, Option<Malformed>) {
    let (text, had_errors) = encoding.decode_without_bom_handling(bytes);
    let text = unify_line_ends(text.into_owned());
    if had_errors && let Some(at) = text.find(char::REPLACEMENT_CHARACTER) {
        let message = format!("the file's encoding is not {}", encoding.name());
        return (text, Some(Malformed::new(at, message).help("correct `encoding` on the source")));
    }
    (text, None)
}

fn is_legacy(encoding: &'static Encoding) -> bool {
    encoding.output_encoding() != UTF_8
}

fn is_utf8_beyond_ascii(bytes: &[u8]) -> bool {
    !bytes.is_ascii() && str::from_utf8(bytes).is_ok()
}

/// For a file that was probably saved again, as UTF-8, after its source declared `encoding`.
fn decode_despite_utf8(
    bytes: Vec<u8>,
    encoding: &'static Encoding,
    file: FileId,
    sink: &mut Sink,
) -> (String, Option<Malformed>) {
    let declared = decode_as(&bytes, encoding);
    // A few Chinese or Japanese characters can be UTF-8 by chance. Accented letters all but never are.
    let may_be_declared = !encoding.is_single_byte() && declared.1.is_none();
    let name = encoding.name();
    let message = if may_be_declared {
        format!("the file is valid UTF-8, but is read as {name}, which its `encoding` says")
    } else {
        format!("the file is read as the UTF-8 that it is, though its `encoding` says {name}")
    };
    let help = "save the file as UTF-8 if it is not, and take `encoding` off the source";
    sink.push(warning(Loc::whole_file(file), message).help(help));
    if may_be_declared { declared } else { decode_unicode(bytes) }
}

/// Whether text is in some legacy encoding, which only its source could name.
pub fn must_guess_encoding(bytes: &[u8]) -> bool {
    let has_wide_characters = bytes.iter().take(4).any(|byte| *byte == 0);
    !has_wide_characters && Encoding::for_bom(bytes).is_none() && is_mostly_not_utf8(bytes)
}

/// A stray byte in UTF-8 is damage. Read as a legacy encoding, all of the file's other accents would be garbled.
fn is_mostly_not_utf8(bytes: &[u8]) -> bool {
    let invalid = bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count();
    if invalid == 0 {
        return false;
    }
    let valid_characters = bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars());
    invalid > valid_characters.filter(|character| !character.is_ascii()).count()
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> (String, Option<Malformed>) {
    let damaged = |valid: String| {
        undecodable(valid, "\u{fffd}", "the file's encoding starts as UTF-16, but is damaged here".to_owned())
    };
    let (pairs, odd_byte) = bytes.as_chunks::<2>();
    let mut text = String::with_capacity(pairs.len());
    for decoded in char::decode_utf16(pairs.iter().copied().map(unit)) {
        match decoded {
            Ok(character) => text.push(character),
            Err(_) => return damaged(text),
        }
    }
    if !odd_byte.is_empty() {
        return damaged(text);
    }
    (unify_line_ends(text), None)
}

fn undecodable(valid: String, rest: &str, message: String) -> (String, Option<Malformed>) {
    let valid = unify_line_ends(valid);
    let malformed = Malformed::new(valid.len(), message).help(CURE);
    (valid + &rest.replace('\r', ""), Some(malformed))
}

pub fn unify_line_ends(text: String) -> String {
    if !text.contains('\r') {
        return text;
    }
    // `\r\r\n` is what a second conversion to Windows line ends leaves.
    text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
}
