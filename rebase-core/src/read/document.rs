//! A parsed file: its values in written order, in one flat list, each with its position.

use std::sync::Arc;

use crate::diagnostic::{FileId, Loc, quoted};
use crate::syntax::tokens::token_end;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    Round,
    Square,
    Curly,
}

#[derive(Clone, Copy)]
pub(super) enum Slot {
    None,
    /// Followed by its value.
    Some {
        end: u32,
    },
    Bool(bool),
    Int(i64),
    Unsigned(u64),
    Float(f64),
    /// A bare identifier, as a range of the text.
    Word {
        start: u32,
        end: u32,
    },
    Str {
        start: u32,
        end: u32,
    },
    /// A string with escapes, as a range of `unescaped`.
    Unescaped {
        start: u32,
        end: u32,
    },
    /// Followed by its items, or its keys and values in turn, up to slot `end`.
    Group {
        bracket: Bracket,
        keyed: bool,
        named: bool,
        len: u32,
        end: u32,
    },
}

/// RON types its own values. In the others, a scalar is text that its field's type reads.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Dialect {
    #[default]
    Ron,
    Json,
    /// The inside of the cell at that place.
    Cell(Loc),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Quoting {
    Bare,
    Quoted,
    /// In quotes because JSON has no other way, though Unreal may mean `None` or a whole struct by it.
    Json,
}

#[derive(Clone, Default)]
pub struct Document {
    pub(super) dialect: Dialect,
    pub(super) file: FileId,
    pub(super) text: Arc<String>,
    pub(super) unescaped: String,
    pub(super) slots: Vec<Slot>,
    pub(super) offsets: Vec<u32>,
}

impl Document {
    pub(super) fn in_file(self, file: FileId) -> Self {
        Self { file, ..self }
    }

    pub fn file(&self) -> FileId {
        self.file
    }

    pub fn root(&self) -> Node<'_> {
        self.node(0)
    }

    /// The root of an excerpt of `original`, to be read as that is.
    pub fn root_as(&self, original: Node<'_>) -> Node<'_> {
        Node { is_source: original.is_source, column: original.column, ..self.root() }
    }

    pub(super) fn node(&self, index: u32) -> Node<'_> {
        Node { document: self, index, unnamed: false, is_source: false, column: Loc::NO_COLUMN }
    }

    /// Over the same text, without any values.
    pub(super) fn emptied(&self) -> Self {
        Self { text: self.text.clone(), unescaped: String::new(), slots: Vec::new(), offsets: Vec::new(), ..*self }
    }

    pub(super) fn push(&mut self, at: usize, slot: Slot) -> usize {
        self.slots.push(slot);
        self.offsets.push(at as u32);
        self.slots.len() - 1
    }

    pub(super) fn push_unescaped(&mut self, at: usize, text: &str) {
        let start = self.unescaped.len() as u32;
        self.unescaped.push_str(text);
        self.push(at, Slot::Unescaped { start, end: self.unescaped.len() as u32 });
    }
}

#[derive(Clone, Copy)]
pub struct Node<'a> {
    document: &'a Document,
    index: u32,
    /// Set when the name in front of its brackets belongs to an outer value.
    unnamed: bool,
    is_source: bool,
    column: u16,
}

#[derive(Clone, Copy)]
pub enum Shape<'a> {
    None,
    Some(Node<'a>),
    Bool(bool),
    Int(i128),
    Float(f64),
    Word(&'a str),
    Str(&'a str),
    Group(Group<'a>),
}

/// Anything in brackets: a list, tuple, struct or map. Repeated keys are kept.
#[derive(Clone, Copy)]
pub struct Group<'a> {
    node: Node<'a>,
    pub bracket: Bracket,
    pub keyed: bool,
    /// What stands in front of the bracket.
    pub name: Option<&'a str>,
    pub len: usize,
}

impl<'a> Node<'a> {
    pub(super) fn document(self) -> &'a Document {
        self.document
    }

    /// Where it starts in `text`.
    pub fn offset(self) -> usize {
        self.document.offsets[self.index as usize] as usize
    }

    pub fn loc(self) -> Loc {
        match self.document.dialect {
            Dialect::Cell(loc) => loc,
            _ => Loc { column: self.column, ..Loc::new(self.document.file, self.offset()) },
        }
    }

    pub(super) fn index(self) -> u32 {
        self.index
    }

    /// Has mistakes within it name that column.
    pub fn in_column(self, column: u16) -> Self {
        Self { column, ..self }
    }

    /// Has it, and all within it, read as part of a source.
    pub fn in_source(self) -> Self {
        Self { is_source: true, ..self }
    }

    /// Whether it is in a source, where keys go by `column`, rather than in a schema file.
    pub fn is_source(self) -> bool {
        self.is_source
    }

    pub fn is_ron(self) -> bool {
        matches!(self.document.dialect, Dialect::Ron)
    }

    pub fn is_json(self) -> bool {
        matches!(self.document.dialect, Dialect::Json)
    }

    /// The whole text of the cell that it is in.
    pub fn cell_text(self) -> Option<&'a str> {
        matches!(self.document.dialect, Dialect::Cell(_)).then_some(self.document.text.as_str())
    }

    /// The name and the value of RON's `Name(value)` or `(value)`.
    pub fn newtype(self) -> Option<(Option<&'a str>, Self)> {
        match self.document.slots[self.index as usize] {
            Slot::Group { bracket: Bracket::Round, keyed: false, len: 1, .. } if self.is_ron() => {
                Some((self.group()?.name, self.first_child()))
            }
            _ => None,
        }
    }

    /// What is inside any number of newtypes.
    pub fn without_newtypes(self) -> Self {
        self.without_newtypes_but(|_| false)
    }

    /// Stops at one whose name means something.
    pub fn without_newtypes_but(mut self, is_kept: impl Fn(&str) -> bool) -> Self {
        while let Some((name, inner)) = self.newtype()
            && !name.is_some_and(&is_kept)
        {
            self = inner;
        }
        self
    }

    /// The text of a scalar that is not in a RON file.
    pub fn loose(self) -> Option<(&'a str, Quoting)> {
        let is_json = match self.document.dialect {
            Dialect::Ron => return None,
            dialect => dialect == Dialect::Json,
        };
        match self.shape() {
            Shape::Str(text) => Some((text, if is_json { Quoting::Json } else { Quoting::Quoted })),
            Shape::Word(text) => Some((text, Quoting::Bare)),
            Shape::None if is_json => None,
            Shape::None | Shape::Bool(_) | Shape::Int(_) | Shape::Float(_) => Some((self.token(), Quoting::Bare)),
            Shape::Some(_) | Shape::Group(_) => None,
        }
    }

    /// The text from here to the end of the cell, for a value inside one.
    pub fn rest_of_cell(self) -> Option<&'a str> {
        matches!(self.document.dialect, Dialect::Cell(_)).then(|| &self.document.text[self.offset()..])
    }

    /// The node's first token, as written.
    pub fn token(self) -> &'a str {
        let text = self.document.text.as_str();
        &text[self.offset()..token_end(text, self.offset())]
    }

    pub fn shape(self) -> Shape<'a> {
        let Document { text, unescaped, slots, .. } = self.document;
        match slots[self.index as usize] {
            Slot::None => Shape::None,
            Slot::Some { .. } => Shape::Some(self.first_child()),
            Slot::Bool(value) => Shape::Bool(value),
            Slot::Int(value) => Shape::Int(value.into()),
            Slot::Unsigned(value) => Shape::Int(value.into()),
            Slot::Float(value) => Shape::Float(value),
            Slot::Word { start, end } => Shape::Word(&text[start as usize..end as usize]),
            Slot::Str { start, end } => Shape::Str(&text[start as usize..end as usize]),
            Slot::Unescaped { start, end } => Shape::Str(&unescaped[start as usize..end as usize]),
            Slot::Group { bracket, keyed, named, len, .. } => {
                let name = (named && !self.unnamed).then(|| self.token().trim_start_matches("r#"));
                Shape::Group(Group { node: self, bracket, keyed, name, len: len as usize })
            }
        }
    }

    pub fn group(self) -> Option<Group<'a>> {
        if let Shape::Group(group) = self.shape() { Some(group) } else { None }
    }

    /// A string or any bare word, even one that RON gives a meaning, such as `None` or `inf`.
    pub fn name(self) -> Option<&'a str> {
        match self.shape() {
            Shape::Str(text) | Shape::Word(text) => Some(text),
            Shape::None => Some("None"),
            Shape::Bool(_) | Shape::Float(_) => {
                Some(self.token()).filter(|token| token.starts_with(char::is_alphabetic))
            }
            Shape::Some(_) | Shape::Int(_) | Shape::Group(_) => None,
        }
    }

    /// The value inside `Some(...)`, which is never required.
    pub fn optional(self) -> Option<Self> {
        match self.shape() {
            Shape::None => None,
            Shape::Some(inner) => Some(inner),
            Shape::Group(group) if group.name == Some("Some") && self.is_ron() => Some(group.unnamed()),
            _ => Some(self),
        }
    }

    /// What this is, to follow "found" in a message.
    pub fn describe(self) -> String {
        match self.shape() {
            Shape::None => "`None`".to_owned(),
            Shape::Some(_) => "`Some(...)`".to_owned(),
            Shape::Bool(_) => quoted(self.token()),
            Shape::Int(_) | Shape::Float(_) => format!("the number {}", quoted(self.token())),
            Shape::Word(word) => format!("the bare word {}", quoted(word)),
            Shape::Str(text) => format!("the string {}", quoted(text)),
            Shape::Group(Group { name: Some(name), .. }) => quoted(&format!("{name}(...)")),
            Shape::Group(_) if self.token().starts_with('b') && self.token().contains('"') => {
                "a byte string".to_owned()
            }
            Shape::Group(_) if self.token().contains("..") => format!("the range {}", quoted(self.token())),
            Shape::Group(Group { bracket: Bracket::Square, .. }) => "a list".to_owned(),
            Shape::Group(Group { bracket: Bracket::Curly, .. }) => "a map".to_owned(),
            Shape::Group(Group { keyed: true, .. }) => "a struct".to_owned(),
            Shape::Group(_) => "a tuple".to_owned(),
        }
    }

    fn first_child(self) -> Self {
        Self { index: self.index + 1, unnamed: false, ..self }
    }

    fn next_sibling(self) -> Self {
        let index = match self.document.slots[self.index as usize] {
            Slot::Some { end } | Slot::Group { end, .. } => end,
            _ => self.index + 1,
        };
        Self { index, ..self }
    }
}

impl<'a> Group<'a> {
    pub fn loc(self) -> Loc {
        self.node.loc()
    }

    pub fn unnamed(self) -> Node<'a> {
        Node { unnamed: true, ..self.node }
    }

    /// Whether it can stand for keys and values; `()` can.
    pub fn is_map(self) -> bool {
        self.keyed || (self.len == 0 && self.bracket == Bracket::Round)
    }

    /// Nothing, when keyed.
    pub fn items(self) -> impl ExactSizeIterator<Item = Node<'a>> + Clone {
        let mut next = self.node.first_child();
        (0..if self.keyed { 0 } else { self.len }).map(move |_| {
            let item = next;
            next = item.next_sibling();
            item
        })
    }

    /// Nothing, unless keyed.
    pub fn entries(self) -> impl ExactSizeIterator<Item = (Node<'a>, Node<'a>)> + Clone {
        let mut next = self.node.first_child();
        (0..if self.keyed { self.len } else { 0 }).map(move |_| {
            let (key, value) = (next, next.next_sibling());
            next = value.next_sibling();
            (key, value)
        })
    }
}
