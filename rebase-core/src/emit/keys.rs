//! The way from a row to an index's key, for the languages that pass an absent value with `?.`.

use crate::lower::{KeyPart, Member, Step};

/// `property` gives a member's name in the language.
pub fn access(start: &str, steps: &[Step], property: &dyn Fn(Member) -> String) -> String {
    let mut value = start.to_owned();
    for step in steps {
        match step {
            Step::Member(member) => value += &format!(".{}", property(*member)),
            Step::Unwrap | Step::Item => value.push('?'),
        }
    }
    value.trim_end_matches('?').to_owned()
}

/// From `row`, or from `item` for a part that is inside the index's list.
pub fn of_part(key: &KeyPart<'_>, property: &dyn Fn(Member) -> String) -> String {
    match key.around_list() {
        Some((_, in_item)) => access("item", in_item, property),
        None => access("row", &key.steps, property),
    }
}
