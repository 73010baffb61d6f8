//! How names from the data become identifiers, before a target escapes its own keywords.

use std::borrow::Cow;

use heck::{ToLowerCamelCase, ToShoutySnakeCase, ToSnakeCase};

use crate::lower::IndexKind;

/// Letters outside ASCII are transliterated; other characters there are only separators.
fn ascii(name: &str) -> Cow<'_, str> {
    if name.is_ascii() {
        return name.into();
    }
    let mut text = String::new();
    for character in name.chars() {
        match deunicode::deunicode_char(character) {
            // A combining accent leaves nothing, so both spellings of `é` agree.
            Some(latin) if character.is_ascii() || character.is_alphanumeric() || latin.is_empty() => {
                text.push_str(latin)
            }
            _ if character.is_alphanumeric() => text.push_str(&format!("U{:X}", character as u32)),
            _ => text.push(' '),
        }
    }
    text.trim().to_owned().into()
}

fn guarded(ident: String, when_empty: &str, before_digit: &str) -> String {
    match ident.bytes().next() {
        None => when_empty.to_owned(),
        Some(b'0'..=b'9') => format!("{before_digit}{ident}"),
        Some(_) => ident,
    }
}

/// As written, with other characters turned to `_`.
pub fn spelled(name: &str) -> String {
    guarded(ascii(name).replace(|character: char| !character.is_ascii_alphanumeric(), "_"), "_", "_")
}

/// Each word's first letter a capital, and the rest as written. May be empty or start with a digit.
pub fn capitalized(name: &str) -> String {
    let name = ascii(name);
    let words = name.split(|character: char| !character.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    words.map(|word| word[..1].to_ascii_uppercase() + &word[1..]).collect()
}

pub fn variant(name: &str) -> String {
    guarded(capitalized(name), "Value", "V")
}

pub fn pascal(name: &str) -> String {
    guarded(capitalized(name), "Value", "_")
}

pub fn camel(name: &str) -> String {
    guarded(ascii(name).to_lower_camel_case(), "value", "_")
}

pub fn snake(name: &str) -> String {
    guarded(ascii(name).to_snake_case(), "value", "_")
}

pub fn shouty(name: &str) -> String {
    guarded(ascii(name).to_shouty_snake_case(), "VALUE", "_")
}

/// An index's lookup, in Pascal case. `table` is empty where the function stands inside the table's own class.
pub fn index_name(table: &str, kind: IndexKind, fields: Vec<&str>) -> String {
    let key = fields.into_iter().map(pascal).collect::<Vec<_>>().join("And");
    match kind {
        IndexKind::Unique => format!("Find{table}By{key}"),
        IndexKind::Grouped => format!("FindAll{table}By{key}"),
        IndexKind::Ordered => format!("Find{table}In{key}Range"),
    }
}

/// Numbers each parameter whose name an earlier one has, as the last fields of two paths may.
pub fn distinct_parameters(names: impl Iterator<Item = String>) -> Vec<String> {
    let mut distinct: Vec<String> = Vec::new();
    for mut name in names {
        while distinct.contains(&name) {
            name.push('2');
        }
        distinct.push(name);
    }
    distinct
}

/// Whether `word` is in a list separated by spaces.
pub fn is_among(word: &str, list: &str) -> bool {
    let bytes = list.as_bytes();
    let is_edge = |at: usize| bytes.get(at).is_none_or(u8::is_ascii_whitespace);
    list.match_indices(word).any(|(at, _)| is_edge(at.wrapping_sub(1)) && is_edge(at + word.len()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_become_variants() {
        let cases = [
            ("3d-model", "V3dModel"),
            ("AOE", "AOE"),
            ("+", "Value"),
            ("", "Value"),
            ("Éclair", "Eclair"),
            ("e\u{301}clair", "Eclair"),
            ("火", "Huo"),
            ("fire_ice", "FireIce"),
        ];
        for (written, ident) in cases {
            assert_eq!(variant(written), ident);
        }
    }

    #[test]
    fn types_keep_their_spelling() {
        assert_eq!(["npc_type", "Max Hp", "2d", "Größe"].map(spelled), ["npc_type", "Max_Hp", "_2d", "Grosse"]);
    }
}
