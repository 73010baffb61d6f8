//! Gameplay tags, and the wrappers that Unreal writes around them.

use crate::diagnostic::{Loc, Sink, error, quoted};
use crate::read::Node;

/// The tag that `text` is or wraps. Empty for no tag.
pub fn checked<'t>(text: &'t str, loc: Loc, sink: &mut Sink) -> Option<&'t str> {
    let tag = unwrapped(text).unwrap_or(if matches!(text, "()" | "None") { "" } else { text });
    let Some(why) = flaw(tag) else { return Some(tag) };
    sink.push(error(loc, format!("{} is not a tag: {why}", quoted(tag))).help("write it as `Damage.Fire`"));
    None
}

/// The inside of `(TagName="Damage.Fire")`.
pub fn unwrapped(text: &str) -> Option<&str> {
    let member = text.trim().strip_prefix('(')?.strip_suffix(')')?.trim();
    let inner = member.strip_prefix("TagName")?.trim_start().strip_prefix(['=', ':'])?.trim_start().trim_matches('"');
    Some(if inner == "None" { "" } else { inner })
}

pub fn flaw(tag: &str) -> Option<&'static str> {
    if tag.starts_with(['(', '[', '{']) {
        Some("it is in brackets, which only `(TagName=...)` may be")
    } else if tag.contains(['"', '\'', ',']) {
        Some("it holds a quote or a comma")
    } else if tag.contains(char::is_control) {
        Some("it holds a tab or a line break")
    } else if !tag.is_empty() && tag.split('.').any(str::is_empty) {
        Some("a dot must stand between two names")
    } else if tag.split('.').any(|part| part.trim() != part) {
        Some("a part starts or ends with a space")
    } else {
        None
    }
}

/// The tag of `(TagName: "Damage.Fire")` and `{"TagName": "Damage.Fire"}`, or of `()`.
pub fn in_record(node: Node<'_>) -> Option<&str> {
    let group = node.group().filter(|group| group.is_map() && group.len <= 1)?;
    let Some((key, value)) = group.entries().next() else { return Some("") };
    let tag = value.name().filter(|_| key.name() == Some("TagName"))?;
    Some(if tag == "None" { "" } else { tag })
}

/// The list in `(GameplayTags=(...))`. JSON has `ParentTags` beside it, which follow from it.
pub fn in_container(node: Node<'_>) -> Option<Node<'_>> {
    let entries = node.group()?.entries();
    let is_container = entries.clone().all(|(key, _)| matches!(key.name(), Some("GameplayTags" | "ParentTags")));
    let (_, list) = entries.clone().find(|(key, _)| key.name() == Some("GameplayTags"))?;
    is_container.then_some(list)
}
