//! RON or JSON as it is while someone types. Any text has a reading: what is missing is taken to be there.

mod document;
mod tokens;

use std::iter::Peekable;
use std::ops::Range;
use std::vec;

use super::Bracket;
use tokens::{Kind, Token};

/// Deeper brackets are passed over.
const DEEPEST: usize = 64;

/// A value.
pub struct Sketch<'t> {
    /// Its one token, or the name in front of its brackets. Either may be empty.
    pub head: &'t str,
    /// With its brackets.
    pub span: Range<usize>,
    pub bracket: Option<Bracket>,
    pub entries: Vec<Entry<'t>>,
    /// Whether the cursor is on its head.
    pub is_at_cursor: bool,
}

/// An item has no key. A key may still lack its value.
pub struct Entry<'t> {
    pub key: Option<Sketch<'t>>,
    pub value: Option<Sketch<'t>>,
}

/// A step into a value's brackets.
#[derive(Clone, Copy)]
pub struct Step<'s, 't> {
    pub outer: &'s Sketch<'t>,
    pub entry: usize,
    pub is_key: bool,
    pub inner: &'s Sketch<'t>,
}

impl<'t> Sketch<'t> {
    /// Where no token touches the cursor, an empty one stands there.
    pub fn parse(text: &'t str, cursor: usize) -> Option<Self> {
        let mut tokens = tokens::split(text, cursor).into_iter().peekable();
        // Such as `#![enable(implicit_some)]`.
        while tokens.next_if(|token| text[token.span.clone()].starts_with('#')).is_some() {
            tokens.find(|token| token.kind == Kind::Close(Bracket::Square));
        }
        Parser { text, tokens, open: Vec::new() }.value()
    }

    /// Its head without quotes. Escapes stay as they are.
    pub fn name(&self) -> &'t str {
        match self.head.strip_prefix('"') {
            Some(inside) => inside.strip_suffix('"').unwrap_or(inside),
            None => self.head,
        }
    }

    pub fn entry(&self, key: &str) -> Option<&Entry<'t>> {
        self.entries.iter().find(|entry| entry.key.as_ref().is_some_and(|own| own.name() == key))
    }

    /// Looks inside `Some(...)`.
    pub fn get(&self, key: &str) -> Option<&Self> {
        let value = self.entry(key)?.value.as_ref()?;
        if value.head == "Some" { value.entries.first()?.value.as_ref() } else { Some(value) }
    }

    /// `None` if the cursor is on no value, as in a comment.
    pub fn steps_to_cursor(&self) -> Option<Vec<Step<'_, 't>>> {
        if self.is_at_cursor {
            return Some(Vec::new());
        }
        self.entries.iter().enumerate().find_map(|(entry, Entry { key, value })| {
            [(true, key), (false, value)].into_iter().find_map(|(is_key, inner)| {
                let inner = inner.as_ref()?;
                let mut steps = inner.steps_to_cursor()?;
                steps.insert(0, Step { outer: self, entry, is_key, inner });
                Some(steps)
            })
        })
    }
}

struct Parser<'t> {
    text: &'t str,
    tokens: Peekable<vec::IntoIter<Token>>,
    open: Vec<Bracket>,
}

impl<'t> Parser<'t> {
    /// `None`, and takes nothing, unless a value starts here.
    fn value(&mut self) -> Option<Sketch<'t>> {
        let head = self.tokens.next_if(|token| token.kind == Kind::Scalar);
        let is_name = |head: &Token| !head.span.is_empty() && !self.text[head.span.clone()].starts_with('"');
        let bracket = match self.tokens.peek().map(|token| token.kind) {
            Some(Kind::Open(bracket))
                if head.as_ref().is_none_or(|head| bracket == Bracket::Round && is_name(head)) =>
            {
                Some(bracket)
            }
            _ => None,
        };
        let opening = bracket.and_then(|_| self.tokens.next());
        let mut sketch = Sketch {
            head: head.as_ref().map_or("", |head| &self.text[head.span.clone()]),
            span: head.as_ref().or(opening.as_ref())?.span.clone(),
            bracket,
            entries: Vec::new(),
            is_at_cursor: head.is_some_and(|head| head.is_at_cursor),
        };
        if let Some(bracket) = bracket.filter(|_| self.open.len() < DEEPEST) {
            self.open.push(bracket);
            sketch.span.end = self.entries(bracket, &mut sketch.entries);
            self.open.pop();
        }
        Some(sketch)
    }

    /// Returns where the brackets end.
    fn entries(&mut self, bracket: Bracket, entries: &mut Vec<Entry<'t>>) -> usize {
        loop {
            if let Some(value) = self.value() {
                let is_key = self.tokens.next_if(|token| token.kind == Kind::Colon).is_some();
                match entries.last_mut() {
                    _ if is_key => entries.push(Entry { key: Some(value), value: None }),
                    Some(Entry { value: missing @ None, .. }) => *missing = Some(value),
                    _ => entries.push(Entry { key: None, value: Some(value) }),
                }
                continue;
            }
            let Some(Token { kind, span, .. }) = self.tokens.peek().cloned() else { return self.text.len() };
            // It closes an outer bracket, so this one was never closed.
            if matches!(kind, Kind::Close(other) if other != bracket && self.open.contains(&other)) {
                return span.start;
            }
            self.tokens.next();
            if kind == Kind::Close(bracket) {
                return span.end;
            }
            if let (Kind::Comma, Some(Entry { value: missing @ None, .. })) = (kind, entries.last_mut()) {
                let span = span.start..span.start;
                *missing = Some(Sketch { head: "", span, bracket: None, entries: Vec::new(), is_at_cursor: false });
            }
        }
    }
}
