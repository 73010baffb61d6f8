//! Durations and dates.

use super::number::Read;
use crate::diagnostic::{Loc, error, quoted};
use crate::model::{Number, TimeType};
use crate::read::{Node, Shape};
use crate::syntax::time::{self, NotATime};

pub fn read(node: Node<'_>, kind: TimeType) -> Read {
    if let Some(ticks) = ticks_of(node) {
        return from_ticks(ticks, kind, node.loc());
    }
    match node.shape() {
        Shape::Str(text) | Shape::Word(text) => read_text(text, kind, node.loc()),
        Shape::Int(_) | Shape::Float(_) => read_text(node.token(), kind, node.loc()),
        _ => Err(Box::new(error(
            node.loc(),
            format!("expected a `{}` in quotes, found {}", kind.name(), node.describe()),
        ))),
    }
}

pub fn read_text(text: &str, kind: TimeType, loc: Loc) -> Read {
    let parsed = match kind {
        TimeType::Duration => time::parse_duration(text),
        TimeType::DateTime => time::parse_date_time(text),
    };
    match parsed {
        Ok(millis) => Ok(Number::Int(millis.into())),
        Err(NotATime { why, help }) => Err(Box::new(error(loc, format!("{} {why}", quoted(text.trim()))).help(help))),
    }
}

/// Unreal's `{"Ticks": n}`.
fn ticks_of(node: Node<'_>) -> Option<i128> {
    let (key, value) = node.group().filter(|group| group.len == 1)?.entries().next()?;
    match value.shape() {
        Shape::Int(ticks) if key.name() == Some("Ticks") => Some(ticks),
        _ => None,
    }
}

/// A tick is 100 nanoseconds, and a date counts them from the year 1.
fn from_ticks(ticks: i128, kind: TimeType, loc: Loc) -> Read {
    const TICKS_PER_MILLISECOND: i128 = 10_000;
    let range = match kind {
        TimeType::Duration => time::DURATIONS,
        TimeType::DateTime => time::DATES,
    };
    let millis = ticks / TICKS_PER_MILLISECOND + i128::from(*range.start());
    if ticks % TICKS_PER_MILLISECOND == 0 && i64::try_from(millis).is_ok_and(|millis| range.contains(&millis)) {
        return Ok(Number::Int(millis));
    }
    let message = format!("{ticks} ticks are not whole milliseconds within the range of a `{}`", kind.name());
    Err(Box::new(error(loc, message)))
}
