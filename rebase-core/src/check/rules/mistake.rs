//! A mistake in an expression, and its place in the file.

use crate::check::schema::WrittenRule;
use crate::diagnostic::{Finding, Loc, error};

pub enum Mistake {
    New(Box<Finding>),
    /// It may only follow from a mistake in a declaration, which has been reported.
    FollowOn,
}

impl From<Finding> for Mistake {
    fn from(finding: Finding) -> Self {
        Self::New(Box::new(finding))
    }
}

/// An error at a byte offset of the rule's expression.
pub fn error_at(rule: &WrittenRule<'_>, offset: usize, message: impl Into<String>) -> Finding {
    error(loc_at(rule, offset), message)
}

pub fn loc_at(rule: &WrittenRule<'_>, offset: usize) -> Loc {
    Loc { at: rule.loc.at + offset_in_literal(rule, offset) as u32, ..rule.loc }
}

fn offset_in_literal(rule: &WrittenRule<'_>, offset: usize) -> usize {
    let Some(quote) = rule.literal.find('"') else { return 0 };
    let before = &rule.expression[..rule.expression.floor_char_boundary(offset)];
    let is_raw = quote > 0;
    let mut at = quote + 1;
    for character in before.chars() {
        let rest = rule.literal.get(at..).unwrap_or_default();
        at += match rest.as_bytes() {
            _ if is_raw => character.len_utf8(),
            [b'\\', b'u', b'{', ..] => rest.find('}').map_or(2, |close| close + 1),
            [b'\\', b'u', ..] => 6,
            [b'\\', b'x', ..] => 4 * character.len_utf8(),
            [b'\\', ..] => 2,
            _ => character.len_utf8(),
        };
    }
    at.min(rule.literal.len() - 1)
}
