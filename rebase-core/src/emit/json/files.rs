//! Which files are the JSON target's. JSON has no comments, so they are known by their shape.

use crate::emit::banner::Stamp;
use crate::emit::ownership::{HEAD_BYTES, Ownership};

pub const OWNERSHIP: Ownership =
    Ownership { stamp: |_, head| starts_like_tables(head).then_some(Stamp::Dataset), folder: None };

/// Spacing does not count, since a formatter may have been over the file.
fn starts_like_tables(head: &[u8]) -> bool {
    let text = String::from_utf8_lossy(head).replace(|character: char| character.is_whitespace(), "");
    let Some(mut rest) = text.trim_start_matches('\u{feff}').strip_prefix('{') else { return false };
    // Only a table with rows settles it.
    while let Some(value) = after_key(rest) {
        let Some(later) = value.strip_prefix("[]") else { return value.starts_with("[{\"name\":") };
        rest = later.trim_start_matches(',');
    }
    // The head may end within a long run of empty tables.
    rest == "}" || (head.len() as u64 >= HEAD_BYTES && text.contains("\":[],"))
}

fn after_key(text: &str) -> Option<&str> {
    let mut characters = text.strip_prefix('"')?.chars();
    while characters.find(|character| matches!(character, '"' | '\\'))? == '\\' {
        characters.next();
    }
    let value = characters.as_str().strip_prefix(':')?;
    // Too short to tell, if the head was cut here.
    (value.starts_with("[]") || value.len() >= "[{\"name\":".len()).then_some(value)
}
