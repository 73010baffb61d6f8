//! Fills a `Document` from a serde deserializer.

use std::fmt;
use std::sync::Arc;

use serde::de::{DeserializeSeed, Deserializer, Error, MapAccess, SeqAccess, Visitor};

use super::Malformed;
use super::document::{Bracket, Dialect, Document, Slot};
use crate::limits;
use crate::syntax::tokens::{is_before_colon, token_end, token_start};

pub struct Tape<'t> {
    text: &'t str,
    document: Document,
    /// Where the current value starts, and where the last token that was passed ends.
    start: usize,
    cursor: usize,
    depth: usize,
    /// Whether the brackets of `Some` may also be those of the struct or tuple in it: `Some(x: 1, y: 2)`.
    pub unwraps_some: bool,
    /// Set when it was not the parser that gave up.
    refusal: Option<Malformed>,
}

impl<'t> Tape<'t> {
    pub fn new(text: &'t Arc<String>, start: usize, dialect: Dialect) -> Self {
        let document = Document { text: text.clone(), dialect, ..Document::default() };
        Self { text, document, start, cursor: start, depth: 0, unwraps_some: false, refusal: None }
    }

    pub fn finish(self, parsed: Result<(), Malformed>) -> Result<Document, Malformed> {
        parsed.map(|()| self.document).map_err(|malformed| self.refusal.unwrap_or(malformed))
    }

    fn refuse<E: Error>(&mut self, message: String) -> E {
        self.refusal = Some(Malformed::new(self.start, message));
        E::custom("refused")
    }

    fn scalar<E>(&mut self, slot: Slot) -> Result<(), E> {
        self.document.push(self.start, slot);
        self.cursor = token_end(self.text, self.start);
        Ok(())
    }

    /// Steps over a name, if any, and an opening bracket.
    fn open<E: Error>(&mut self) -> Result<(usize, Bracket, bool), E> {
        let bytes = self.text.as_bytes();
        let named = !matches!(bytes.get(self.start), Some(b'(' | b'[' | b'{'));
        let open = if named { token_start(self.text, token_end(self.text, self.start)) } else { self.start };
        let name = self.text[self.start..open].split('/').next().unwrap_or_default();
        let is_range = name.contains("..") && !name.starts_with("r#");
        let bracket = match bytes.get(open) {
            Some(b'(') if !is_range => Bracket::Round,
            Some(b'[') if !named => Bracket::Square,
            Some(b'{') if !named => Bracket::Curly,
            _ => return Err(self.refuse("a range is not a value; a number has one decimal point".to_owned())),
        };
        self.depth += 1;
        if self.depth > limits::BRACKETS {
            return Err(self.refuse(format!("these brackets are past {}", limits::NESTING_TEXT)));
        }
        self.cursor = open + 1;
        Ok((self.document.push(self.start, Slot::None), bracket, named))
    }

    /// Steps over a closing bracket, and returns the slot after the group.
    fn close(&mut self) -> u32 {
        self.depth -= 1;
        self.cursor = self.text.ceil_char_boundary(token_start(self.text, self.cursor) + 1);
        self.document.slots.len() as u32
    }

    fn group<E: Error>(&mut self, keyed: bool, mut next: impl FnMut(&mut Self) -> Result<bool, E>) -> Result<(), E> {
        let (index, bracket, named) = self.open()?;
        let mut len = 0;
        while next(self)? {
            len += 1;
        }
        let end = self.close();
        let is_plain_some =
            self.unwraps_some && !keyed && len == 1 && self.document.node(index as u32).token() == "Some";
        self.document.slots[index] =
            if is_plain_some { Slot::Some { end } } else { Slot::Group { bracket, keyed, named, len, end } };
        Ok(())
    }

    /// Where the `..` is, if the current value is a range. A cell has none, since Unreal's text may have dots anywhere.
    fn range_dots(&self) -> Option<usize> {
        let rest = &self.text[self.start..];
        if self.document.dialect != Dialect::Ron || rest.starts_with(['(', '{', 'r']) {
            return None;
        }
        Some(self.start + self.text[self.start..token_end(self.text, self.start)].find("..")?)
    }

    /// Stores `1..5` as `(start: 1, end: 5)`. It may lack either bound, or both.
    fn range<E>(&mut self, dots: usize, mut next: impl FnMut(&mut Self) -> Result<bool, E>) -> Result<(), E> {
        let start = self.start;
        let after_dots = dots + if self.text[dots..].starts_with("..=") { 3 } else { 2 };
        let index = self.document.push(start, Slot::None);
        let mut len = 0;
        for bound in [(start < dots).then_some(start), Some(after_dots)].into_iter().flatten() {
            self.cursor = bound;
            len += u32::from(next(self)?);
        }
        let end = self.document.slots.len() as u32;
        self.document.slots[index] = Slot::Group { bracket: Bracket::Round, keyed: true, named: false, len, end };
        self.cursor = token_end(self.text, start);
        Ok(())
    }

    /// Whether the current value is `Some(` and, if so, whether a key comes first in it.
    fn some_has_keys(&self) -> Option<bool> {
        let name_end = token_end(self.text, self.start);
        let open = token_start(self.text, name_end);
        if &self.text[self.start..name_end] != "Some" || !self.text[open..].starts_with('(') {
            return None;
        }
        let first_end = token_end(self.text, token_start(self.text, open + 1));
        Some(is_before_colon(self.text, first_end))
    }
}

impl<'t> DeserializeSeed<'t> for &mut Tape<'t> {
    type Value = ();

    fn deserialize<D: Deserializer<'t>>(self, deserializer: D) -> Result<(), D::Error> {
        self.start = token_start(self.text, self.cursor);
        match self.unwraps_some.then(|| self.some_has_keys()).flatten() {
            Some(true) => return deserializer.deserialize_struct("Some", &[], self),
            Some(false) => return deserializer.deserialize_tuple_struct("Some", 0, self),
            None => {}
        }
        // Naming the kind spares the parser a dozen guesses.
        match self.text.as_bytes().split_at(self.start).1 {
            [b'"', ..] => deserializer.deserialize_str(self),
            [b'{', ..] => deserializer.deserialize_map(self),
            [b'(', b'-' | b'0'..=b'9', ..] => deserializer.deserialize_tuple(0, self),
            [b'-', b'1'..=b'9', rest @ ..] | [b'0'..=b'9', rest @ ..] => match after_digits(rest) {
                after @ [b',' | b')' | b']' | b'}', ..] if rest.len() - after.len() < 17 => {
                    deserializer.deserialize_i64(self)
                }
                [b'.', fraction @ ..] if matches!(after_digits(fraction), [b',' | b')' | b']' | b'}', ..]) => {
                    deserializer.deserialize_f64(self)
                }
                _ => deserializer.deserialize_any(self),
            },
            _ => deserializer.deserialize_any(self),
        }
    }
}

fn after_digits(mut bytes: &[u8]) -> &[u8] {
    while let [b'0'..=b'9', rest @ ..] = bytes {
        bytes = rest;
    }
    bytes
}

impl<'t> Visitor<'t> for &mut Tape<'t> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a value")
    }

    fn visit_bool<E: Error>(self, value: bool) -> Result<(), E> {
        self.scalar(Slot::Bool(value))
    }

    fn visit_i64<E: Error>(self, value: i64) -> Result<(), E> {
        self.scalar(Slot::Int(value))
    }

    fn visit_u64<E: Error>(self, value: u64) -> Result<(), E> {
        self.scalar(Slot::Unsigned(value))
    }

    // Another crate in the user's build may have turned on ron's 128-bit integers.
    fn visit_i128<E: Error>(self, value: i128) -> Result<(), E> {
        self.visit_f64(value as f64)
    }

    fn visit_u128<E: Error>(self, value: u128) -> Result<(), E> {
        self.visit_f64(value as f64)
    }

    fn visit_f64<E: Error>(self, value: f64) -> Result<(), E> {
        self.scalar(Slot::Float(value))
    }

    fn visit_borrowed_str<E: Error>(self, value: &'t str) -> Result<(), E> {
        let start = value.as_ptr().addr() - self.text.as_ptr().addr();
        let (start, end) = (start as u32, (start + value.len()) as u32);
        let bytes = self.text.as_bytes();
        if bytes[self.start] == b'"' {
            self.document.push(self.start, Slot::Str { start, end });
            self.cursor = end as usize + 1;
            return Ok(());
        }
        let is_raw_string = start as usize > self.start && bytes[start as usize - 1] == b'"';
        self.scalar(if is_raw_string { Slot::Str { start, end } } else { Slot::Word { start, end } })
    }

    fn visit_str<E: Error>(self, value: &str) -> Result<(), E> {
        self.document.push_unescaped(self.start, value);
        self.cursor = token_end(self.text, self.start);
        Ok(())
    }

    fn visit_bytes<E: Error>(self, bytes: &[u8]) -> Result<(), E> {
        if self.document.dialect != Dialect::Ron {
            return Err(self.refuse("a byte string is not a value; remove the `b`".to_owned()));
        }
        let len = bytes.len() as u32;
        let end = self.document.slots.len() as u32 + 1 + len;
        self.scalar(Slot::Group { bracket: Bracket::Square, keyed: false, named: false, len, end })?;
        for byte in bytes {
            self.document.push(self.start, Slot::Int((*byte).into()));
        }
        Ok(())
    }

    fn visit_none<E: Error>(self) -> Result<(), E> {
        self.scalar(Slot::None)
    }

    fn visit_some<D: Deserializer<'t>>(self, deserializer: D) -> Result<(), D::Error> {
        let (index, ..) = self.open()?;
        (&mut *self).deserialize(deserializer)?;
        self.document.slots[index] = Slot::Some { end: self.close() };
        Ok(())
    }

    /// `()`, JSON's `null`, or a bare word whose text the parser drops.
    fn visit_unit<E: Error>(self) -> Result<(), E> {
        let token = &self.text[self.start..token_end(self.text, self.start)];
        if self.document.dialect == Dialect::Json {
            return self.scalar(Slot::None);
        }
        if token.starts_with('.')
            && let Some(dots) = self.range_dots()
        {
            return self.range(dots, |_| Ok(false));
        }
        if token.starts_with(['(', '.']) {
            return self.group(false, |_| Ok(false));
        }
        let end = self.start + token.len();
        let start = end - token.trim_start_matches("r#").len();
        self.scalar(Slot::Word { start: start as u32, end: end as u32 })
    }

    fn visit_seq<A: SeqAccess<'t>>(self, mut items: A) -> Result<(), A::Error> {
        self.group(false, |tape| Ok(items.next_element_seed(tape)?.is_some()))
    }

    fn visit_map<A: MapAccess<'t>>(self, mut entries: A) -> Result<(), A::Error> {
        if let Some(dots) = self.range_dots() {
            return self.range(dots, |tape| {
                let Some(key) = entries.next_key::<String>()? else { return Ok(false) };
                tape.document.push_unescaped(tape.cursor, &key);
                entries.next_value_seed(tape).map(|()| true)
            });
        }
        self.group(true, |tape| match entries.next_key_seed(&mut *tape)? {
            Some(()) => entries.next_value_seed(tape).map(|()| true),
            None => Ok(false),
        })
    }
}
