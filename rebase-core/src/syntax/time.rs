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

pub fn parse_duration(text: &str) -> Result<i64, NotATime> {
    let refuse = |why| NotATime { why, help: DURATION_FORMS };
    let text = text.trim().trim_start_matches('+');
    if text.starts_with(['-', '\u{2212}']) {
        return Err(NotATime { why: "is negative", help: "a `Duration` is zero or more" });
    }
    if text.parse::<f64>().is_ok() {
        return Err(refuse("has no unit"));
    }
    if text.matches(':').count() == 1 {
        return Err(refuse("could be hours and minutes, or minutes and seconds"));
    }
    let mut units = text.split(|character: char| !character.is_alphabetic());
    if units.any(|unit| unit == "M" || unit.starts_with("month") || unit.starts_with('y')) {
        return Err(refuse("counts months or years, which have no fixed length"));
    }
    let with_units = if text.contains(':') { clock_with_units(text) } else { Some(text.to_owned()) };
    let duration =
        with_units.and_then(|text| humantime::parse_duration(&text).ok()).ok_or(refuse("is not a duration"))?;
    if !duration.subsec_nanos().is_multiple_of(1_000_000) {
        return Err(TOO_FINE);
    }
    i64::try_from(duration.as_millis()).ok().filter(|millis| DURATIONS.contains(millis)).ok_or(refuse("is too long"))
}

/// `01:30:00.5`, or Unreal's `1.02:03:04.000`, whose first number is days.
fn clock_with_units(text: &str) -> Option<String> {
    let [front, minutes, seconds] = text.split(':').collect::<Vec<_>>()[..] else { return None };
    let (days, hours) = front.split_once('.').unwrap_or(("0", front));
    let [days, hours, minutes] = [days, hours, minutes].map(|number| number.parse::<u64>().ok());
    let is_seconds =
        seconds.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.') && seconds.parse::<f64>().ok()? < 60.0;
    (is_seconds && minutes? < 60).then_some(format!("{}d {}h {}m {seconds}s", days?, hours?, minutes?))
}

/// In UTC unless it has an offset.
pub fn parse_date_time(text: &str) -> Result<i64, NotATime> {
    let refuse = |why| NotATime { why, help: DATE_FORMS };
    let text = text.trim();
    if has_year_last(text) {
        return Err(refuse("has its day and month in an order that differs between countries"));
    }
    let parsed: Datetime = as_rfc_3339(text).parse().map_err(|_| refuse("is not a date that exists"))?;
    let date = parsed.date.ok_or(refuse("has no date"))?;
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

/// Also `2026/3/4 18:00`, as Asian spreadsheets save it, and Unreal's `2026.03.04-18.00.00`.
fn as_rfc_3339(text: &str) -> String {
    if !matches!(text.as_bytes().get(4), Some(b'/' | b'.')) {
        return text.to_owned();
    }
    let numbers: Vec<&str> = text.split(['/', '.', '-', ' ', ':']).collect();
    let mut rewritten = String::new();
    for (position, number) in numbers.into_iter().enumerate() {
        let separator = ["", "-", "-", "T", ":", ":"].get(position).unwrap_or(&".");
        rewritten += &if *separator == "." { format!(".{number}") } else { format!("{separator}{number:0>2}") };
    }
    rewritten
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
