//! The specifiers and tooltips of reflected declarations.

use crate::emit::code::is_invisible;
use crate::emit::unreal::file::CppFile;

pub const CATEGORY: &str = "Category = \"ReBase\"";
/// In bytes, well short of what the header tool takes in one literal.
const LONGEST: usize = 800;

/// Metadata is one short literal, in which the header tool takes no escapes. The build tool reads it as UTF-8.
pub fn metadata(text: &str) -> String {
    let mut plain = String::new();
    for character in text.chars() {
        match character {
            _ if plain.len() + character.len_utf8() > LONGEST => break,
            // It could start a trigraph.
            '?' if plain.ends_with('?') => {}
            '"' => plain.push('\''),
            _ if character == '\\' || is_invisible(character) => plain.push(' '),
            _ => plain.push(character),
        }
    }
    format!("\"{plain}\"")
}

/// The editor shows the comment before a reflected declaration, so it keeps its own script.
pub fn tooltip(file: &mut CppFile, doc: Option<&str>) {
    file.code.block_doc(doc, is_invisible);
}

/// What goes into one declaration's `meta = (...)`.
#[derive(Clone, Default)]
pub struct Meta(Vec<String>);

impl Meta {
    pub fn text(mut self, key: &str, text: Option<&str>) -> Self {
        self.0.extend(text.map(|text| format!("{key} = {}", metadata(text))));
        self
    }

    /// Shows a property only while `condition` holds. One that is too long is left out, since cut short it never would.
    pub fn shown_when(self, condition: Option<&str>) -> Self {
        match condition.filter(|condition| condition.len() <= LONGEST) {
            Some(condition) => self.text("EditCondition", Some(condition)).flag("EditConditionHides"),
            None => self,
        }
    }

    /// `kind` is `Property` or `Function`.
    pub fn deprecated(self, kind: &str, why: Option<&String>) -> Self {
        match why {
            Some(why) => self.flag(&format!("Deprecated{kind}")).text("DeprecationMessage", Some(why)),
            None => self,
        }
    }

    fn flag(mut self, key: &str) -> Self {
        self.0.push(key.to_owned());
        self
    }

    /// All the arguments of a reflection macro: `specifiers`, which may be empty, and then these.
    pub fn after(&self, specifiers: &str) -> String {
        if self.0.is_empty() {
            return specifiers.to_owned();
        }
        let comma = if specifiers.is_empty() { "" } else { ", " };
        format!("{specifiers}{comma}meta = ({})", self.0.join(", "))
    }
}
