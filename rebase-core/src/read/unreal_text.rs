//! Unreal's text form of a value: `(X=1,Y=2)`, `((Item=axe),(Item=coins))`, `(a,b)`, `INVTEXT("text")`.

use std::sync::Arc;

use super::document::{Bracket, Slot};
use super::separated::quoted_length;
use super::{Dialect, Document, Malformed, ron};
use crate::diagnostic::Loc;
use crate::limits;

/// A compound cell, as RON or else as Unreal's text form. `is_list` settles `(Game:Axe, Game:Bow)`.
pub fn parse_cell(text: &str, loc: Loc, is_list: bool) -> Result<Document, Malformed> {
    let text = Arc::new(text.trim().to_owned());
    let dialect = Dialect::Cell(loc);
    match ron::parse(text.clone(), dialect) {
        Ok(document)
            if !(is_list && text.starts_with('(') && document.root().group().is_some_and(|group| group.keyed)) =>
        {
            Ok(document)
        }
        // A colon is the sign of RON's structs, whose mistakes RON explains better.
        Err(malformed) if is_list && text.starts_with('[') && !(text.contains(':') && text.contains(['(', '{'])) => {
            parse(&text, dialect).map_err(|_| malformed)
        }
        Err(malformed) if text.starts_with(['[', '{']) => Err(malformed),
        _ => parse(&text, dialect),
    }
}

/// As `parse_cell`, for a type that holds strings: in `(Maps/*,Art*/)` nothing is a comment.
pub fn parse_cell_of_strings(text: &str, loc: Loc, is_list: bool) -> Result<Document, Malformed> {
    if has_comment_mark_in_word(text)
        && let Ok(document) = parse(&Arc::new(text.trim().to_owned()), Dialect::Cell(loc))
    {
        return Ok(document);
    }
    parse_cell(text, loc, is_list)
}

/// Whether a bare word runs into `/*` or `//`, in a cell that has none of RON's keys or options.
fn has_comment_mark_in_word(text: &str) -> bool {
    let is_in_word = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii();
    let (mut at, mut found) = (0, false);
    loop {
        match text.as_bytes()[at..] {
            [] => return found,
            [b'"', ..] => at += quoted_length(&text[at..]).unwrap_or(text.len() - at) - 1,
            [b':', b'/', b'/', ..] => found = true,
            [b':', ..] | [b'S', b'o', b'm', b'e', b'(', ..] => return false,
            [last, b'/', b'/', ..] if is_in_word(last) => found = true,
            [last, b'/', b'*', ..] if is_in_word(last) => found |= !is_remark(&text[at + 3..]),
            _ => {}
        }
        at += 1;
    }
}

/// Whether what follows a `/*` is plain words and then `*/`, as in `Fire/*hot*/`.
fn is_remark(text: &str) -> bool {
    text.find([',', '/', '*']).is_some_and(|end| end > 0 && text[end..].starts_with("*/"))
}

pub fn parse(text: &Arc<String>, dialect: Dialect) -> Result<Document, Malformed> {
    let document = Document { text: text.clone(), dialect, ..Document::default() };
    let mut parser = Parser { text, at: 0, has_square_lists: text.starts_with('['), document };
    parser.value(0)?;
    if parser.peek().is_some() {
        Err(Malformed::new(parser.at, "there is text after the value"))
    } else {
        Ok(parser.document)
    }
}

struct Parser<'t> {
    text: &'t str,
    at: usize,
    /// Elsewhere a square bracket is a character like any other.
    has_square_lists: bool,
    document: Document,
}

impl Parser<'_> {
    /// The next character that is not a space.
    fn peek(&mut self) -> Option<char> {
        self.at = self.text.len() - self.text[self.at..].trim_start().len();
        self.text[self.at..].chars().next()
    }

    fn eat(&mut self, symbol: char) -> bool {
        let found = self.peek() == Some(symbol);
        self.at += usize::from(found);
        found
    }

    fn value(&mut self, depth: usize) -> Result<(), Malformed> {
        if self.peek() == Some('"') {
            return self.quoted();
        }
        let (start, slots) = (self.at, self.document.slots.len());
        let rest = &self.text[self.at..];
        if self.has_square_lists && rest.starts_with('[') {
            return self.group(0, Bracket::Square, depth);
        }
        let name = rest.len()
            - rest.trim_start_matches(|character: char| character.is_ascii_alphanumeric() || character == '_').len();
        if !rest[name..].starts_with('(') {
            return self.bare();
        }
        self.group(name, Bracket::Round, depth)?;
        if name == 0 || depth == 0 || matches!(self.peek(), None | Some(',' | ')' | ']' | '=')) {
            return Ok(());
        }
        // `Potion(S) of Luck` is words after all.
        self.document.slots.truncate(slots);
        self.document.offsets.truncate(slots);
        self.at = start;
        self.bare()
    }

    fn group(&mut self, name: usize, bracket: Bracket, depth: usize) -> Result<(), Malformed> {
        let close = if bracket == Bracket::Square { ']' } else { ')' };
        if depth == limits::BRACKETS {
            return Err(Malformed::new(self.at, format!("its brackets are past {}", limits::NESTING_TEXT)));
        }
        let index = self.document.push(self.at, Slot::None);
        self.at += name + 1;
        let (mut len, mut keyed) = (0, false);
        while !self.eat(close) {
            self.value(depth + 1)?;
            let has_key = self.eat('=');
            if len > 0 && has_key != keyed {
                return Err(Malformed::new(self.at, "some items have a `Key=` and some do not"));
            }
            if has_key {
                self.value(depth + 1)?;
            }
            (len, keyed) = (len + 1, has_key);
            if !self.eat(',') && self.peek() != Some(close) {
                let message = match self.peek() {
                    None => format!("a `{close}` is missing"),
                    Some(_) => format!("expected `,` or `{close}`"),
                };
                return Err(Malformed::new(self.at, message));
            }
        }
        let end = self.document.slots.len() as u32;
        self.document.slots[index] = Slot::Group { bracket, keyed, named: name > 0, len, end };
        Ok(())
    }

    /// May be empty. Keeps `Sword (old)` and `Class'"/Game/T.T"'` whole.
    fn bare(&mut self) -> Result<(), Malformed> {
        let (start, bytes) = (self.at, self.text.as_bytes());
        let mut open = 0;
        loop {
            match bytes[self.at..] {
                [] => break,
                [b',' | b')' | b'=', ..] if open == 0 => break,
                [b']', ..] if self.has_square_lists && open == 0 => break,
                [b'[', ..] if self.has_square_lists => open += 1,
                [b']', ..] if self.has_square_lists => open -= 1,
                [b'(', ..] => open += 1,
                [b')', ..] => open -= 1,
                [b'\'', b'/', ..] | [b'\'', b'"', b'/', ..] => {
                    self.at += 1 + self.text[self.at + 1..]
                        .find('\'')
                        .ok_or_else(|| Malformed::new(start, "the `'` before a path is never closed"))?;
                }
                _ => {}
            }
            self.at += 1;
        }
        let end = start + self.text[start..self.at].trim_end().len();
        self.document.push(start, Slot::Word { start: start as u32, end: end as u32 });
        Ok(())
    }

    fn quoted(&mut self) -> Result<(), Malformed> {
        let mut text = String::new();
        let mut rest = self.text[self.at + 1..].chars();
        loop {
            match rest.next().ok_or_else(|| Malformed::new(self.at, "a string is never closed"))? {
                '"' => break,
                '\\' => {
                    let (character, length) = escape(rest.as_str());
                    text.push(character);
                    rest = rest.as_str()[length..].chars();
                }
                character => text.push(character),
            }
        }
        self.document.push_unescaped(self.at, &text);
        self.at = self.text.len() - rest.as_str().len();
        Ok(())
    }
}

/// What follows a backslash: the character, and how many bytes spell it. An unknown escape is a backslash.
fn escape(rest: &str) -> (char, usize) {
    let code = |digits: usize| {
        let hex = rest.get(1..=digits).filter(|hex| hex.bytes().all(|digit| digit.is_ascii_hexdigit()))?;
        Some((char::from_u32(u32::from_str_radix(hex, 16).ok()?)?, 1 + digits))
    };
    match rest.chars().next() {
        Some(same @ ('\\' | '"' | '\'')) => Some((same, 1)),
        Some('n') => Some(('\n', 1)),
        Some('r') => Some(('\r', 1)),
        Some('t') => Some(('\t', 1)),
        Some('u') => code(4),
        Some('U') => code(8),
        _ => None,
    }
    .unwrap_or(('\\', 0))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::{Node, Shape};

    /// A value as Unreal would write it, and as `outline` shows it.
    fn random(rng: &mut fastrand::Rng, depth: usize) -> (String, String) {
        const BARE: [&str; 8] =
            ["axe", "-1.5", "None", "it's", "Sword (old, new)", "火", "/Game/A.A", "T'\"/Game/A,B.B\"'"];
        let space = " ".repeat(rng.usize(..2));
        let (text, shown) = match rng.usize(..if depth == 0 { 2 } else { 4 }) {
            0 => rng.choice(BARE).map(|bare| (bare.to_owned(), bare.to_owned())).unwrap(),
            1 => {
                let text: String = (0..rng.usize(..5))
                    .map(|_| rng.choice(['"', '\\', ',', ')', '=', '\n', 'n', '\'', 'é']).unwrap())
                    .collect();
                (
                    format!(
                        "\"{}\"",
                        text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n").replace('é', "\\u00e9")
                    ),
                    format!("{text:?}"),
                )
            }
            kind => {
                let name = rng.choice(["", "INVTEXT"]).unwrap();
                let key = |at: usize| if kind == 2 { format!("K{at}=") } else { String::new() };
                let items = (0..rng.usize(..4))
                    .map(|at| (at, random(rng, depth - 1)))
                    .map(|(at, (text, shown))| (key(at) + &text, key(at) + &shown));
                let (texts, shown): (Vec<_>, Vec<_>) = items.unzip();
                (format!("{name}({})", texts.join(",")), format!("{name}<{}>", shown.join("|")))
            }
        };
        (format!("{space}{text}{space}"), shown)
    }

    fn outline(node: Node<'_>) -> String {
        match node.shape() {
            Shape::Word(word) => word.to_owned(),
            Shape::Str(text) => format!("{text:?}"),
            Shape::Group(group) => {
                let entries = group.entries().map(|(key, value)| format!("{}={}", outline(key), outline(value)));
                format!(
                    "{}<{}>",
                    group.name.unwrap_or_default(),
                    group.items().map(outline).chain(entries).collect::<Vec<_>>().join("|")
                )
            }
            _ => unreachable!(),
        }
    }

    #[test]
    fn any_value_reads_back_and_any_cut_group_is_refused() {
        let mut rng = fastrand::Rng::with_seed(1);
        let read = |text: &str| {
            parse(&Arc::new(text.to_owned()), Dialect::Cell(Loc::default())).map(|document| outline(document.root()))
        };
        for _ in 0..3_000 {
            let (text, shown) = random(&mut rng, 4);
            assert_eq!(read(&text).unwrap(), shown, "{text}");
            let whole = format!("({text})");
            assert!(read(&whole[..whole.floor_char_boundary(rng.usize(1..whole.len()))]).is_err(), "{whole}");
        }
        assert!(read(&"(".repeat(100_000)).unwrap_err().message.contains("16 levels"));
    }
}
