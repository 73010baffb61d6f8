//! Characters that pass for others, or for nothing, and so hide why a value is refused.

const CURLY_QUOTES: [char; 3] = ['“', '”', '„'];

/// The first character that takes no room, described.
pub fn invisible(text: &str) -> Option<String> {
    if text.is_ascii() {
        return None;
    }
    let is_stray = |&(at, character): &(usize, char)| match character {
        // Several scripts, and emoji, are spelled with joiners.
        '\u{200c}' | '\u{200d}' => text[..at].chars().next_back().is_none_or(|before| before.is_ascii()),
        '\u{ad}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{feff}' => true,
        '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' => true,
        _ => false,
    };
    let (_, character) = text.char_indices().find(is_stray)?;
    Some(format!("the invisible character U+{:04X}", u32::from(character)))
}

/// What in `text` may have kept it from being read, described.
pub fn culprit(text: &str) -> Option<String> {
    let outside_quotes = text.split('"').step_by(2).flat_map(str::chars);
    let mut described = outside_quotes.filter_map(|character| match character {
        _ if CURLY_QUOTES.contains(&character) => Some("curly quotes, where only straight ones quote".to_owned()),
        '，' | '、' => Some(format!("the full-width comma `{character}`")),
        '（' | '）' | '［' | '］' | '＝' | '；' | '：' | '．' | '－' | '０'..='９' => {
            Some(format!("the full-width `{character}`"))
        }
        _ => None,
    });
    invisible(text).or_else(|| described.next())
}

/// The kind of quotes around `text`, when they are not the straight double ones.
pub fn false_quotes(text: &str) -> Option<&'static str> {
    if let Some(rest) = text.strip_prefix(CURLY_QUOTES) {
        // Without an end, a comma inside the quotes has cut the item short.
        return (rest.ends_with(CURLY_QUOTES) || !rest.contains(CURLY_QUOTES)).then_some("curly quotes");
    }
    match text.strip_prefix(['\'', '‘'])?.chars().next_back()? {
        '\'' => Some("single quotes"),
        '’' => Some("curly quotes"),
        _ => None,
    }
}

/// How a Chinese or Japanese keyboard types this punctuation.
pub fn full_width(symbol: char) -> Option<char> {
    const DISTANCE: u32 = '，' as u32 - ',' as u32;
    char::from_u32(u32::from(symbol) + DISTANCE).filter(|_| symbol.is_ascii_punctuation())
}
