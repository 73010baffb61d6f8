//! Durations and dates as text, and as whole milliseconds.

use std::ops::RangeInclusive;

use toml_datetime::{Datetime, Offset};

const SECOND: i64 = 1_000;
const MINUTE: i64 = 60 * SECOND;
const HOUR: i64 = 60 * MINUTE;
pub const DAY: i64 = 24 * HOUR;

/// Up to the most that `FTimespan` and `TimeSpan` hold.
pub const DURATIONS: RangeInclusive<i64> = 0..=i64::MAX / 10_000;
/// The years 1 to 9999, from the Unix epoch.
pub const DATES: RangeInclusive<i64> = -62_135_596_800_000..=253_402_300_799_999;

/// Why a text is no time, and what to write instead.
#[derive(Debug, PartialEq)]
pub struct NotATime {
    pub why: &'static str,
    pub help: &'static str,
}

const DURATION_FORMS: &str = "write it as `1.5s`, `250ms`, `2h 30m`, `7d` or `01:30:00`";
const DATE_FORMS: &str = "write it as `2026-03-04`, `2026-03-04T18:00:00Z` or `2026-03-04T18:00:00+09:00`";
const TOO_FINE: NotATime = NotATime { why: "is finer than a millisecond", help: "times are whole milliseconds" };

const NOT_A_DURATION: NotATime = NotATime { why: "is not a duration", help: DURATION_FORMS };
const TOO_LONG: NotATime = NotATime { why: "is too long", help: "a `Duration` holds about 29,000 years" };

pub fn parse_duration(text: &str) -> Result<i64, NotATime> {
    let text = text.trim();
    if text.starts_with(['-', '\u{2212}']) {
        return Err(NotATime { why: "is negative", help: "a `Duration` is zero or more" });
    }
    let text = text.strip_prefix('+').unwrap_or(text);
    let terms = if text.contains(':') { terms_of_clock(text)? } else { terms_with_units(text)? };
    let mut total = 0i64;
    for (number, unit) in terms {
        total = total.saturating_add(times(number, unit)?);
    }
    if DURATIONS.contains(&total) { Ok(total) } else { Err(TOO_LONG) }
}

/// A number as written, and the milliseconds of its unit.
type Term<'t> = (&'t str, i64);

/// `2h 30m`.
fn terms_with_units(mut rest: &str) -> Result<Vec<Term<'_>>, NotATime> {
    let mut terms = Vec::new();
    while terms.is_empty() || !rest.is_empty() {
        let (number, after) = split_run(rest, |character| character.is_ascii_digit() || character == '.');
        let (unit, after) = split_run(after.trim_start(), char::is_alphabetic);
        let refuse = |why| Err(NotATime { why, help: DURATION_FORMS });
        let millis = match unit {
            _ if number.is_empty() => return Err(NOT_A_DURATION),
            "ms" | "msec" | "millisecond" | "milliseconds" => 1,
            "s" | "sec" | "secs" | "second" | "seconds" => SECOND,
            "m" | "min" | "mins" | "minute" | "minutes" => MINUTE,
            "h" | "hr" | "hrs" | "hour" | "hours" => HOUR,
            "d" | "day" | "days" => DAY,
            "w" | "week" | "weeks" => 7 * DAY,
            "" if after.is_empty() => return refuse("has no unit"),
            "" if after.starts_with(',') => return refuse("has a comma, but a duration's decimal mark is the point"),
            "us" | "µs" | "ns" => return Err(TOO_FINE),
            "M" | "mo" | "month" | "months" | "y" | "year" | "years" => {
                return refuse("counts months or years, which have no fixed length");
            }
            _ => return Err(NOT_A_DURATION),
        };
        terms.push((number, millis));
        rest = after.trim_start();
    }
    Ok(terms)
}

/// `01:30:00.5`, or Unreal's `1.02:03:04.000`, whose first number is days.
fn terms_of_clock(text: &str) -> Result<Vec<Term<'_>>, NotATime> {
    let is_below_sixty = |digits: &str| matches!(digits.as_bytes(), [b'0'..=b'5', b'0'..=b'9']);
    match text.split(':').collect::<Vec<_>>()[..] {
        [front, _] if is_digits(front) => {
            Err(NotATime { why: "could be hours and minutes, or minutes and seconds", help: DURATION_FORMS })
        }
        [front, minutes, seconds]
            if is_below_sixty(minutes) && seconds.split('.').next().is_some_and(is_below_sixty) =>
        {
            let (days, hours) = front.split_once('.').unwrap_or(("0", front));
            let terms = vec![(days, DAY), (hours, HOUR), (minutes, MINUTE), (seconds, SECOND)];
            if is_digits(hours) { Ok(terms) } else { Err(NOT_A_DURATION) }
        }
        _ => Err(NOT_A_DURATION),
    }
}

/// In integers, so that `0.001h` is exact.
fn times(number: &str, unit: i64) -> Result<i64, NotATime> {
    /// More decimals than this, of even a week, are never whole milliseconds.
    const MOST_DECIMALS: usize = 10;
    let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
    if !is_digits(&format!("{whole}{fraction}")) {
        return Err(NOT_A_DURATION);
    }
    let fraction = fraction.trim_end_matches('0');
    if fraction.len() > MOST_DECIMALS {
        return Err(TOO_FINE);
    }
    let digits: i128 = format!("0{whole}{fraction}").parse().map_err(|_| TOO_LONG)?;
    let (scaled, scale) = (digits.checked_mul(unit.into()).ok_or(TOO_LONG)?, 10i128.pow(fraction.len() as u32));
    if scaled % scale == 0 { i64::try_from(scaled / scale).map_err(|_| TOO_LONG) } else { Err(TOO_FINE) }
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The first characters that pass the test, and the rest.
fn split_run(text: &str, test: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|character| !test(character)).unwrap_or(text.len()))
}

/// In UTC unless it has an offset.
pub fn parse_date_time(text: &str) -> Result<i64, NotATime> {
    let refuse = |why| NotATime { why, help: DATE_FORMS };
    let text = text.trim();
    if has_year_last(text) {
        return Err(refuse("has its day and month in an order that differs between countries"));
    }
    let standard = as_rfc_3339(text).ok_or(refuse("is not a date"))?;
    let parsed: Datetime = standard.parse().map_err(|_| refuse("is not a date and time that exists"))?;
    let date = parsed.date.ok_or(refuse("is not a date"))?;
    let mut millis = days_from_epoch(date.year.into(), date.month.into(), date.day.into()) * DAY;
    if let Some(time) = parsed.time {
        let nanoseconds = time.nanosecond.unwrap_or(0);
        if !nanoseconds.is_multiple_of(1_000_000) {
            return Err(TOO_FINE);
        }
        millis += i64::from(time.hour) * HOUR + i64::from(time.minute) * MINUTE;
        millis += i64::from(time.second.unwrap_or(0)) * SECOND + i64::from(nanoseconds / 1_000_000);
    }
    if let Some(Offset::Custom { minutes }) = parsed.offset {
        millis -= i64::from(minutes) * MINUTE;
    }
    if DATES.contains(&millis) { Ok(millis) } else { Err(refuse("is outside the years 1 to 9999")) }
}

/// `03/04/2026`, `3.4.26` and their like.
fn has_year_last(text: &str) -> bool {
    let date = text.split(' ').next().unwrap_or_default();
    let numbers: Vec<&str> = date.split(['/', '.', '-']).collect();
    numbers.len() == 3 && numbers[0].len() <= 2 && numbers.iter().all(|number| number.parse::<u16>().is_ok())
}

/// Pads `2026/3/4 9:00`, as Asian spreadsheets save it, and rewrites Unreal's `2026.03.04-18.00.00`.
fn as_rfc_3339(text: &str) -> Option<String> {
    let digits = |text| split_run(text, |character| character.is_ascii_digit());
    let (year, rest) = digits(text);
    let separator = rest.chars().next().filter(|separator| "-/.".contains(*separator))?;
    let (month, rest) = digits(rest.strip_prefix(separator)?);
    let (day, rest) = digits(rest.strip_prefix(separator)?);
    let date = format!("{year}-{month:0>2}-{day:0>2}");
    let time = match rest.strip_prefix('-') {
        _ if rest.is_empty() => return Some(date),
        Some(dotted) if separator == '.' => dotted.replacen('.', ":", 2),
        _ => rest.strip_prefix([' ', 'T', 't'])?.to_owned(),
    };
    let (hour, rest) = time.split_once(':').filter(|(hour, _)| is_digits(hour))?;
    Some(format!("{date}T{hour:0>2}:{rest}"))
}

/// In the Gregorian calendar, with years that start in March so that the leap day comes last.
fn days_from_epoch(year: i64, month: i64, day: i64) -> i64 {
    const DAYS_BEFORE_EPOCH: i64 = 719_468;
    let (year, month) = if month <= 2 { (year - 1, month + 9) } else { (year, month - 3) };
    let leap_days = year.div_euclid(4) - year.div_euclid(100) + year.div_euclid(400);
    365 * year + leap_days + (153 * month + 2) / 5 + day - 1 - DAYS_BEFORE_EPOCH
}

/// As `parse_duration` reads it: `2h 30m 1.5s`.
pub fn duration_text(millis: i64) -> String {
    let whole = [(millis / DAY, "d"), (millis % DAY / HOUR, "h"), (millis % HOUR / MINUTE, "m")];
    let mut parts: Vec<String> =
        whole.iter().filter(|(count, _)| *count != 0).map(|(count, unit)| format!("{count}{unit}")).collect();
    if millis % MINUTE != 0 || parts.is_empty() {
        parts.push(format!("{}s", (millis % MINUTE) as f64 / 1e3));
    }
    parts.join(" ")
}

/// RFC 3339, in UTC.
pub fn date_time_text(millis: i64) -> String {
    let days = millis.div_euclid(DAY);
    // No year is longer than 366 days, nor shorter than 365, so this is not too early.
    let mut year = 1971 + (days / 365).max(days / 366);
    while days_from_epoch(year, 1, 1) > days {
        year -= 1;
    }
    let month = (1..=12).rev().find(|month| days_from_epoch(year, *month, 1) <= days).unwrap_or(1);
    let day = days - days_from_epoch(year, month, 1) + 1;
    let time = millis.rem_euclid(DAY);
    let clock = format!("{:02}:{:02}:{:02}", time / HOUR, time % HOUR / MINUTE, time % MINUTE / SECOND);
    let fraction = if time % SECOND == 0 { String::new() } else { format!(".{:03}", time % SECOND) };
    format!("{year:04}-{month:02}-{day:02}T{clock}{fraction}Z")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_time_reads_back_from_its_text() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..5_000 {
            let duration = rng.i64(DURATIONS) >> rng.u32(..50);
            assert_eq!(parse_duration(&duration_text(duration)), Ok(duration));
            let date = rng.i64(DATES);
            assert_eq!(parse_date_time(&date_time_text(date)), Ok(date));
        }
        assert_eq!(date_time_text(*DATES.start()), "0001-01-01T00:00:00Z");
        assert_eq!(date_time_text(*DATES.end()), "9999-12-31T23:59:59.999Z");
    }
}
