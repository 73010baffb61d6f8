//! Every value of a dataset, in a few flat lists. A default or an inherited value is stored once.

use super::Origin;
use crate::diagnostic::Loc;

pub type StrId = u32;

/// A value without its type. Emitters read it through `Datum`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value {
    /// Not written, and not filled in yet.
    Absent,
    /// A mistake that has been reported.
    Invalid,
    /// Waits for something that is known only once all rows are read.
    Pending(u32),
    None,
    Bool(bool),
    /// The low 64 bits, which the type reads as signed or not.
    Int(i64),
    Float(f64),
    Str(StrId),
    Text(u32),
    Parts(u32),
    Row(u32),
    /// A list, a struct's fields, or a map's keys and values in turn.
    Items {
        start: u32,
        len: u32,
        size: Size,
    },
    Variant {
        index: u32,
        start: u32,
        size: Size,
    },
}

/// How many values a value holds, itself included, and how deeply; packed, to keep `Value` small.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Size(u32);

impl Size {
    const COUNT_BITS: u32 = 27;
    pub const SCALAR: Self = Self(1);

    /// The count saturates a little above the limit on values.
    pub fn holding(values: &[Value]) -> Self {
        let count = 1 + values.iter().map(|value| value.size().count()).sum::<u64>();
        let depth = 1 + values.iter().map(|value| value.size().depth()).max().unwrap_or(0);
        Self((depth.min(31) as u32) << Self::COUNT_BITS | count.min((1 << Self::COUNT_BITS) - 1) as u32)
    }

    pub fn count(self) -> u64 {
        u64::from(self.0 & ((1 << Self::COUNT_BITS) - 1))
    }

    pub fn depth(self) -> usize {
        (self.0 >> Self::COUNT_BITS) as usize
    }
}

impl Value {
    pub fn size(self) -> Size {
        match self {
            Self::Items { size, .. } | Self::Variant { size, .. } => size,
            _ => Size::SCALAR,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum TextKind {
    #[default]
    Translated,
    /// Never translated, so it has no namespace or key.
    Invariant,
    /// An entry of one of Unreal's string tables. Its namespace is that table, and its text is its key.
    InStringTable,
}

#[derive(Clone, Copy)]
pub struct StoredText {
    pub text: StrId,
    pub namespace: Option<StrId>,
    pub key: Option<StrId>,
    pub kind: TextKind,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct TextValue<'a> {
    pub text: &'a str,
    pub namespace: Option<&'a str>,
    pub key: Option<&'a str>,
    pub kind: TextKind,
}

#[derive(Clone, Default)]
pub struct Store {
    pub values: Vec<Value>,
    pub parts: Vec<f32>,
    pub texts: Vec<StoredText>,
    characters: String,
    /// Where each string ends in `characters`, and where it was written.
    strings: Vec<(usize, Loc)>,
    /// In step with `values`. Kept only on request, since they would nearly double the store.
    origins: Option<Vec<Option<Origin>>>,
}

/// How much a store held at some time.
#[derive(Clone, Copy)]
pub struct StoreMark {
    values: usize,
    parts: usize,
    texts: usize,
    characters: usize,
    strings: usize,
}

impl Store {
    pub fn new(keep_origins: bool) -> Self {
        Self { origins: keep_origins.then(Vec::new), ..Self::default() }
    }

    #[inline(always)]
    pub fn keeps_origins(&self) -> bool {
        self.origins.is_some()
    }

    #[inline(always)]
    pub fn set(&mut self, at: usize, value: Value, origin: Origin) {
        self.values[at] = value;
        if self.keeps_origins() {
            self.set_origin(at, origin);
        }
    }

    pub fn set_origin(&mut self, at: usize, origin: Origin) {
        if let Some(origins) = &mut self.origins {
            origins.resize(self.values.len(), None);
            origins[at] = Some(origin);
        }
    }

    /// `None` unless origins are kept.
    pub fn origin(&self, at: usize) -> Option<Origin> {
        *self.origins.as_ref()?.get(at)?
    }

    /// Puts the values at the positions `from` side by side at `start`, each with its origin.
    pub fn reorder(&mut self, start: usize, from: &[usize]) {
        let moved: Vec<(Value, Option<Origin>)> = from.iter().map(|at| (self.values[*at], self.origin(*at))).collect();
        for (at, (value, origin)) in (start..).zip(moved) {
            self.values[at] = value;
            if let Some(origin) = origin {
                self.set_origin(at, origin);
            }
        }
    }

    pub fn mark(&self) -> StoreMark {
        StoreMark {
            values: self.values.len(),
            parts: self.parts.len(),
            texts: self.texts.len(),
            characters: self.characters.len(),
            strings: self.strings.len(),
        }
    }

    /// Forgets all that was added since `mark`.
    pub fn rewind(&mut self, mark: StoreMark) {
        self.values.truncate(mark.values);
        self.parts.truncate(mark.parts);
        self.texts.truncate(mark.texts);
        self.characters.truncate(mark.characters);
        self.strings.truncate(mark.strings);
        if let Some(origins) = &mut self.origins {
            origins.truncate(mark.values);
        }
    }

    pub fn add_parts(&mut self, parts: &[f32]) -> Value {
        let start = self.parts.len() as u32;
        self.parts.extend_from_slice(parts);
        Value::Parts(start)
    }

    pub fn add_str(&mut self, text: &str, loc: Loc) -> StrId {
        self.characters.push_str(text);
        self.strings.push((self.characters.len(), loc));
        (self.strings.len() - 1) as StrId
    }

    pub fn str(&self, id: StrId) -> &str {
        let start = if id == 0 { 0 } else { self.strings[id as usize - 1].0 };
        &self.characters[start..self.strings[id as usize].0]
    }

    /// The bytes of all strings, each counted once.
    pub fn written_bytes(&self) -> usize {
        self.characters.len()
    }

    pub fn longest_str(&self) -> usize {
        (0..self.strings.len()).map(|id| self.str(id as StrId).len()).max().unwrap_or(0)
    }

    pub fn loc(&self, id: StrId) -> Loc {
        self.strings[id as usize].1
    }

    pub fn text(&self, id: u32) -> TextValue<'_> {
        let StoredText { text, namespace, key, kind } = self.texts[id as usize];
        TextValue {
            text: self.str(text),
            namespace: namespace.map(|id| self.str(id)),
            key: key.map(|id| self.str(id)),
            kind,
        }
    }
}
