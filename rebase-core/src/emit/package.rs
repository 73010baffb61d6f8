//! The name that `--package` gives, which each ecosystem spells in its own way.

use crate::diagnostic::quoted;

/// `GameData`, `game-data` or `@studio/game-data`.
pub fn validate(name: &str) -> Result<(), String> {
    let is_part = |part: &str| {
        part.starts_with(|first: char| first.is_ascii_alphabetic())
            && part.chars().all(|character| character.is_ascii_alphanumeric() || "-_.".contains(character))
    };
    let (scope, own) = split(name);
    if is_part(own) && scope.is_none_or(is_part) {
        return Ok(());
    }
    Err(format!(
        "{} cannot name a package; start with a letter, and use letters, digits, `-`, `_` and `.`",
        quoted(name)
    ))
}

/// Its scope, which only npm has, and the rest.
pub fn split(name: &str) -> (Option<&str>, &str) {
    name.strip_prefix('@').and_then(|rest| rest.split_once('/')).map_or((None, name), |(scope, own)| (Some(scope), own))
}
