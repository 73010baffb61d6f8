//! A workbook's cells of dates, times of day and durations.

use crate::diagnostic::{Finding, Loc, error};
use crate::model::TimeType;
use crate::syntax::time;

/// The text for a field of `kind` to read. `stored` is that of a `CellKind::Date`.
pub fn text_for(stored: &str, kind: TimeType, loc: Loc) -> Result<String, Box<Finding>> {
    let finding = match read(stored) {
        Some((found, millis)) if found == kind => return Ok(kind.text(millis)),
        Some((TimeType::DateTime, _)) => error(loc, "this cell holds a date, but its field is a `Duration`")
            .help("format it as `[h]:mm:ss`, or type a text such as `36h`"),
        Some((TimeType::Duration, _)) => {
            error(loc, "this cell holds a time without a date, but its field is a `DateTime`")
                .help("type the date as well")
        }
        None => error(loc, format!("this cell's date or time is outside the range of a `{}`", kind.name())),
    };
    Err(Box::new(finding))
}

/// To the nearest millisecond: a spreadsheet keeps a time as a fraction of a day, which is seldom exact.
pub fn read(stored: &str) -> Option<(TimeType, i64)> {
    if let Some(period) = stored.strip_prefix('P') {
        let millis = period_millis(period)?.round() as i64;
        return time::DURATIONS.contains(&millis).then_some((TimeType::Duration, millis));
    }
    let (whole, rest) = stored.split_once('.').unwrap_or((stored, ""));
    let offset = rest.trim_start_matches(|character: char| character.is_ascii_digit());
    let fraction: f64 = format!("0.{}", &rest[..rest.len() - offset.len()]).parse().ok()?;
    let millis = time::parse_date_time(&format!("{whole}{offset}")).ok()? + (fraction * 1e3).round() as i64;
    time::DATES.contains(&millis).then_some((TimeType::DateTime, millis))
}

/// What follows the `P` of ISO 8601's `P1DT2H30M0.5S`.
fn period_millis(period: &str) -> Option<f64> {
    let (days, clock) = period.split_once('T').unwrap_or((period, ""));
    let mut seconds = if days.is_empty() { 0.0 } else { days.strip_suffix('D')?.parse::<f64>().ok()? * 86_400.0 };
    for term in clock.split_inclusive(['H', 'M', 'S']) {
        let mut units = [('H', 3_600.0), ('M', 60.0), ('S', 1.0)].into_iter();
        seconds += units.find_map(|(unit, size)| Some(term.strip_suffix(unit)?.parse::<f64>().ok()? * size))?;
    }
    seconds.is_finite().then_some(seconds * 1e3)
}
