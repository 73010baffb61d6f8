//! What a value from a pack must be, beyond what `PackReader` can tell without its type.

use std::ops::RangeInclusive;

use super::types::is_bigint;
use crate::lower::{IntType, Native, Shape, Storage};
use crate::syntax::time::{DATES, DURATIONS};

/// Wraps the expression that reads a stored value in one that refuses a bad one.
pub fn checked(shape: Shape<'_>, stored: String) -> String {
    let within = |range: RangeInclusive<i64>| format!("reader.within({stored}, {}, {})", range.start(), range.end());
    match shape.native() {
        Some(Native::Duration) => within(DURATIONS),
        Some(Native::DateTime) => within(DATES),
        Some(Native::Curve) => format!("reader.curvePoints({stored})"),
        Some(Native::Name | Native::Asset | Native::Text | Native::SoftObject | Native::SoftClass)
        | Some(Native::Tag | Native::Tags)
        | None => match shape.storage() {
            Storage::Integer(int) if !is_bigint(int) => within(range_of(int)),
            _ => stored,
        },
    }
}

/// For a type of up to 32 bits.
fn range_of(int: IntType) -> RangeInclusive<i64> {
    let count = 1_i64 << (8 * int.bytes());
    if int.is_signed() { -count / 2..=count / 2 - 1 } else { 0..=count - 1 }
}
