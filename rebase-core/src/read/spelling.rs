//! Names, numbers and truth values as people and spreadsheets spell them.

/// A name without its case, spaces and underscores.
pub fn loosen(name: &str) -> String {
    name.chars()
        .filter(|character| *character != '_' && !character.is_whitespace())
        .flat_map(char::to_lowercase)
        .collect()
}

/// The decimal mark.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mark {
    Point,
    Comma,
}

/// What is known of a file's decimal mark.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Decimal {
    Fixed(Mark),
    /// What its unambiguous cells agree on, if they do.
    Seen(Option<Mark>),
}

#[derive(Debug, PartialEq)]
pub enum Misspelt {
    NotANumber,
    /// It would be one with this mark, which is not the file's.
    OtherMark(Mark),
    /// Its value with a point, and with a comma, as the mark.
    Ambiguous(String, String),
}

/// The number as Rust would parse it.
pub fn number(text: &str, decimal: Decimal) -> Result<String, Misspelt> {
    if let Decimal::Fixed(mark) = decimal {
        let other = if mark == Mark::Point { Mark::Comma } else { Mark::Point };
        return with_mark(text, mark)
            .ok_or_else(|| with_mark(text, other).map_or(Misspelt::NotANumber, |_| Misspelt::OtherMark(other)));
    }
    match (with_mark(text, Mark::Point), with_mark(text, Mark::Comma), decimal) {
        (None, None, _) => Err(Misspelt::NotANumber),
        (Some(point), Some(comma), Decimal::Seen(None)) if point != comma => Err(Misspelt::Ambiguous(point, comma)),
        (_, Some(number), Decimal::Seen(Some(Mark::Comma))) | (Some(number), ..) | (_, Some(number), _) => Ok(number),
    }
}

/// The mark that all of these cells which can be read only one way agree on.
pub fn infer_decimal<'a>(cells: impl Iterator<Item = &'a str>) -> Decimal {
    let mut point = false;
    let mut comma = false;
    for cell in cells.filter(|cell| cell.contains(['.', ','])) {
        match sole_mark(cell) {
            Some(Mark::Point) => point = true,
            Some(Mark::Comma) => comma = true,
            None => {}
        }
    }
    match (point, comma) {
        (true, false) => Decimal::Seen(Some(Mark::Point)),
        (false, true) => Decimal::Seen(Some(Mark::Comma)),
        _ => Decimal::Seen(None),
    }
}

/// The mark of a number or percentage that can be read with only one.
pub fn sole_mark(text: &str) -> Option<Mark> {
    let text = without_percent(text).unwrap_or(text);
    match (with_mark(text, Mark::Point), with_mark(text, Mark::Comma)) {
        (Some(_), None) => Some(Mark::Point),
        (None, Some(_)) => Some(Mark::Comma),
        _ => None,
    }
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

fn with_mark(text: &str, mark: Mark) -> Option<String> {
    let text = text.trim();
    let (sign, text) =
        text.strip_prefix(['-', '\u{2212}']).map_or(("", text.strip_prefix('+').unwrap_or(text)), |rest| ("-", rest));
    if is_digits(text) {
        return (!text.is_empty()).then(|| [sign, text].concat());
    }
    if ["inf", "infinity", "∞"].iter().any(|word| text.eq_ignore_ascii_case(word)) {
        return Some(format!("{sign}inf"));
    }
    if let Some(hex) = text.strip_prefix("0x").filter(|hex| !hex.starts_with('+')) {
        return Some(format!("{sign}{}", u64::from_str_radix(&hex.replace('_', ""), 16).ok()?));
    }
    let (digits, exponent) = text.split_at(text.find(['e', 'E']).unwrap_or(text.len()));
    let (whole, fraction) = digits.split_once(if mark == Mark::Point { '.' } else { ',' }).unwrap_or((digits, ""));
    let power = exponent.get(1..).map(|power| power.strip_prefix(['+', '-']).unwrap_or(power));
    if (whole.is_empty() && fraction.is_empty())
        || !is_digits(fraction)
        || power.is_some_and(|power| power.is_empty() || !is_digits(power))
    {
        return None;
    }
    // Nobody groups the digits before an exponent.
    let whole = if is_digits(whole) { whole.to_owned() } else { ungrouped(whole).filter(|_| exponent.is_empty())? };
    Some(format!(
        "{sign}{}{}{fraction}{exponent}",
        if whole.is_empty() { "0" } else { &whole },
        if fraction.is_empty() { "" } else { "." }
    ))
}

/// The digits of `1,234,567`, `1 234 567` or `12,34,567`.
fn ungrouped(whole: &str) -> Option<String> {
    let separator = whole
        .chars()
        .find(|character| !character.is_ascii_digit())
        .filter(|found| ",. '’_\u{a0}\u{202f}\u{2009}".contains(*found))?;
    let groups: Vec<&str> = whole.split(separator).collect();
    let [first, middle @ .., last] = groups.as_slice() else { return None };
    let is_regular = |size: usize| (1..=size).contains(&first.len()) && middle.iter().all(|group| group.len() == size);
    let is_valid = !first.starts_with('0') && last.len() == 3 && (is_regular(3) || (separator == ',' && is_regular(2)));
    (is_valid && groups.iter().all(|group| is_digits(group))).then(|| groups.concat())
}

#[derive(Debug, PartialEq)]
pub enum Whole {
    /// Saturates far beyond any field's range.
    Exact(i128),
    Fraction,
    /// As a spreadsheet shortens a long number for display, and then saves it: `1.23457E+11`.
    Shortened,
}

/// The integer that a result of `number` is.
pub fn whole(number: &str) -> Whole {
    const SHORTENED_FROM: usize = 12;
    if let Ok(integer) = number.parse() {
        return Whole::Exact(integer);
    }
    let (digits, exponent) =
        number.trim_start_matches('-').split_once(['e', 'E']).unwrap_or((number.trim_start_matches('-'), "0"));
    let (integral, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let digits = [integral, fraction].concat();
    let exponent =
        exponent.parse::<i32>().map_or(if exponent.starts_with('-') { i32::MIN } else { i32::MAX }.into(), i64::from);
    let (significant, shift) = (digits.trim_start_matches('0'), exponent - fraction.len() as i64);
    let kept = significant.trim_end_matches('0');
    let zeros = shift + (significant.len() - kept.len()) as i64;
    let length = kept.len() as i64 + zeros;
    match kept.parse::<i128>() {
        _ if kept.is_empty() => Whole::Exact(0),
        _ if zeros < 0 => Whole::Fraction,
        Ok(_) if shift > 0 && (SHORTENED_FROM as i64..=20).contains(&length) => Whole::Shortened,
        Ok(kept) if length <= 38 => {
            Whole::Exact(kept * 10i128.pow(zeros as u32) * if number.starts_with('-') { -1 } else { 1 })
        }
        _ => Whole::Exact(i128::MAX),
    }
}

/// Includes what Excel saves in other languages.
pub fn truth(text: &str) -> Option<bool> {
    match text.trim().to_lowercase().as_str() {
        "true" | "yes" | "y" | "t" | "on" | "1" | "1.0" | "1,0" => Some(true),
        "false" | "no" | "n" | "f" | "off" | "0" | "0.0" | "0,0" => Some(false),
        word => super::languages::truth(word),
    }
}

/// The number in `25%`, `25 %` or Turkish `%25`.
pub fn without_percent(text: &str) -> Option<&str> {
    let text = text.trim();
    text.strip_suffix(['%', '％']).or_else(|| text.strip_prefix('%')).map(str::trim)
}

/// A hundredth of a result of `number`. Dividing would round twice, and `8.2%` would not be `0.082`.
pub fn hundredth(number: &str) -> String {
    let (digits, exponent) = number.split_once(['e', 'E']).unwrap_or((number, "0"));
    match exponent.parse::<i32>() {
        Ok(exponent) if !number.ends_with("inf") => format!("{digits}e{}", i64::from(exponent) - 2),
        _ => number.to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_spelling_reads_back_or_is_called_ambiguous() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..20_000 {
            let (integral, fraction) =
                ((rng.u64(..) >> rng.u32(..64)).to_string(), rng.choice(["", "0", "5", "250", "0625"]).unwrap());
            let (mark, symbol, other) = rng.choice([(Mark::Point, ".", ","), (Mark::Comma, ",", ".")]).unwrap();
            let groups: Vec<&str> =
                integral.as_bytes().rchunks(3).rev().map(|group| str::from_utf8(group).unwrap()).collect();
            let grouped = groups.join(rng.choice(["", other, " ", "\u{a0}", "'"]).unwrap());
            let (sign, negative) = rng.choice([("", false), ("+", false), ("-", true), ("\u{2212}", true)]).unwrap();
            let tail = |symbol: &str| if fraction.is_empty() { String::new() } else { format!("{symbol}{fraction}") };
            let (text, clean) = (
                format!(" {sign}{grouped}{} ", tail(symbol)),
                format!("{}{integral}{}", if negative { "-" } else { "" }, tail(".")),
            );
            assert_eq!(number(&text, Decimal::Fixed(mark)).as_ref(), Ok(&clean), "{text}");
            assert_eq!(number(&text, Decimal::Seen(Some(mark))).as_ref(), Ok(&clean), "{text}");
            match number(&text, Decimal::Seen(None)) {
                Err(Misspelt::Ambiguous(point, comma)) => {
                    assert_eq!(if mark == Mark::Point { point } else { comma }, clean)
                }
                read => assert_eq!(read.as_ref(), Ok(&clean), "{text}"),
            }
            let integer = integral.parse::<i128>().unwrap() * if negative { -1 } else { 1 };
            assert_eq!(
                whole(&clean),
                if matches!(fraction, "" | "0") { Whole::Exact(integer) } else { Whole::Fraction },
                "{clean}"
            );
        }
    }

    #[test]
    fn near_numbers_are_refused() {
        for text in [
            "",
            "-",
            ".",
            "e5",
            "1e",
            "1,2,3",
            "1 2",
            "1..2",
            "50%",
            "$5",
            "(5)",
            "1,23.4",
            "--1",
            "0x",
            "NaN",
            "1.2.3",
            "1,000 000",
            "٣",
        ] {
            assert_eq!(number(text, Decimal::Seen(None)), Err(Misspelt::NotANumber), "{text}");
        }
    }

    #[test]
    fn exponents_make_integers_unless_digits_were_lost() {
        let wholes = [
            "1E+03",
            "1.5e1",
            "120e-1",
            "15e-1",
            "0e99999999999",
            "1e99999999999",
            "1.23457E+11",
            "1.23456789012E+11",
            "inf",
        ]
        .map(whole);
        let [exact, fraction] = [Whole::Exact, |_| Whole::Fraction];
        assert_eq!(
            wholes,
            [
                exact(1000),
                exact(15),
                exact(12),
                fraction(0),
                exact(0),
                exact(i128::MAX),
                Whole::Shortened,
                exact(123456789012),
                exact(i128::MAX)
            ]
        );
    }
}
