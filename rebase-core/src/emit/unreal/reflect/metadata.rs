//! The specifiers of reflected declarations.

use crate::emit::unreal::literal::narrow;

pub const CATEGORY: &str = "Category = \"ReBase\"";

/// Metadata is one short literal, in which the header tool takes no escapes.
pub fn metadata(text: &str) -> String {
    const LONGEST: usize = 200;
    let plain = deunicode::deunicode(text)
        .replace(|character: char| character.is_control() || character == '\\', " ")
        .replace('"', "'")
        .replace("??", "?");
    narrow(plain[..plain.len().min(LONGEST)].replace("??", "?").as_str())
}

pub fn deprecation(kind: &str, why: Option<&String>) -> String {
    why.map(|why| format!(", meta = (Deprecated{kind}, DeprecationMessage = {})", metadata(why))).unwrap_or_default()
}
