//! Telling durations and dates from the codes, sizes and versions that look like them.

use crate::model::TimeType;
use crate::syntax::time::{parse_date_time, parse_duration};

/// Every text must read as a time, and one at least be unlikely to mean anything else.
pub fn type_of<'t>(texts: impl Iterator<Item = &'t str> + Clone) -> Option<TimeType> {
    if texts.clone().all(|text| parse_duration(text).is_ok()) && texts.clone().any(is_surely_duration) {
        Some(TimeType::Duration)
    } else if texts.clone().all(|text| parse_date_time(text).is_ok()) && texts.clone().any(is_surely_date) {
        Some(TimeType::DateTime)
    } else {
        None
    }
}

/// `5m` may be metres, `3d` a view, `2h` a two-handed weapon, `1980s` a decade, and `1001:10:50` a drop.
fn is_surely_duration(text: &str) -> bool {
    if let Some((front, _)) = text.split_once(':') {
        return front.len() == 2 || front.starts_with('+');
    }
    let unit = text.trim_start_matches(|character: char| character.is_ascii_digit() || character == '.').trim_start();
    let is_decade = matches!(text.as_bytes(), [b'1' | b'2', _, _, b'0', b's']);
    !matches!(unit, "m" | "d" | "w") && !matches!(text, "1h" | "2h") && !is_decade
}

/// `2026.3.1` may be a version, and `1001-01-02` a code.
fn is_surely_date(text: &str) -> bool {
    let is_recent = text.starts_with("19") || text.starts_with('2');
    let has_time = text.len() > "2026-03-04".len();
    has_time || (is_recent && !text.contains('.'))
}
