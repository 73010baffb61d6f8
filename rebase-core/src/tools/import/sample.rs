//! Values from cells and documents, taken apart but not yet typed.

use crate::check::{is_text_form, without_member_suffix};
use crate::read::spelling::{self, Decimal, Mark};
use crate::read::{Bracket, Group, Node, Quoting, Shape, parse_cell};

#[derive(Clone)]
pub enum Sample {
    /// An empty cell, or a key that is left out.
    Absent,
    /// From a cell, or RON's `None`.
    Scalar {
        text: String,
        /// Unquoted `None`.
        is_none: bool,
        /// As Rust would parse it, if it is a number and nothing of its spelling matters.
        number: Option<String>,
        /// Whether it is stored as text or within quotes, and so meant as one.
        is_quoted: bool,
    },
    Text,
    List(Vec<Sample>),
    /// A struct in a cell.
    Keyed(Vec<(String, Sample)>),

    // The others come only from documents, which say what kind each value is.
    /// JSON's `null`, or RON's `None` where `Some` need not be written.
    Null,
    Some(Box<Sample>),
    Flag,
    /// As Rust would parse it.
    Number(String),
    RonString(String),
    /// With the struct that Unreal has written into it, if any.
    JsonString(String, Option<Box<Sample>>),
    /// A variant, or a struct or newtype with its name in front. It holds a `Record` or a `Tuple`.
    Named(String, Box<Sample>),
    Tuple(Vec<Sample>),
    /// A struct in RON.
    Record(Vec<(String, Sample)>),
    /// A map in RON.
    Map(Vec<(Sample, Sample)>),
    /// JSON's braces: a struct, a map or a variant.
    Object(Vec<(String, Sample)>),
}

/// How a document spells its values.
#[derive(Clone, Copy, PartialEq)]
pub enum Syntax {
    Json,
    Ron { has_implicit_some: bool },
}

impl Sample {
    pub fn of_text(text: &str, quoting: Quoting, decimal: Decimal, take_apart: bool) -> Self {
        let trimmed = text.trim();
        let parsed = (quoting != Quoting::Quoted
            && (is_text_form(trimmed) || (take_apart && trimmed.starts_with(['(', '[', '{']))))
        .then(|| parse_cell(trimmed, Default::default(), false));
        if let Some(Ok(document)) = parsed {
            return Self::of_node(document.root(), take_apart);
        }
        if text.is_empty() && quoting == Quoting::Bare {
            return Self::Absent;
        }
        // `007`, `+44` and `0x1F` are codes, which a number would not give back.
        let is_code = matches!(trimmed.trim_start_matches('-').as_bytes(), [b'0', b'0'..=b'9' | b'x', ..] | [b'+', ..]);
        let is_quoted = quoting != Quoting::Bare;
        let number = spelling::number(trimmed, decimal).ok().filter(|_| !is_code && !is_quoted);
        Self::Scalar {
            text: if is_quoted { text } else { trimmed }.to_owned(),
            is_none: !is_quoted && trimmed == "None",
            number,
            is_quoted,
        }
    }

    /// What is inside a cell's brackets.
    pub fn of_node(node: Node<'_>, take_apart: bool) -> Self {
        if let Some((text, quoting)) = node.loose() {
            return Self::of_text(text, quoting, Decimal::Fixed(Mark::Point), take_apart && quoting == Quoting::Json);
        }
        match node.shape() {
            Shape::Some(inner) => Self::of_node(inner, take_apart),
            Shape::Group(group) if matches!(group.name, Some("NSLOCTEXT" | "INVTEXT" | "LOCTABLE")) => Self::Text,
            Shape::Group(group) if group.name.is_some() => {
                Self::Scalar { text: node.describe(), is_none: false, number: None, is_quoted: true }
            }
            Shape::Group(group) if group.keyed => Self::Keyed(
                group
                    .entries()
                    .map(|(key, value)| {
                        let name = without_member_suffix(key.name().unwrap_or(key.token()));
                        (name.to_owned(), Self::of_node(value, take_apart))
                    })
                    .collect(),
            ),
            Shape::Group(group) => Self::List(group.items().map(|item| Self::of_node(item, take_apart)).collect()),
            _ => Self::Absent,
        }
    }

    pub fn of_document(node: Node<'_>, syntax: Syntax) -> Self {
        let is_json = syntax == Syntax::Json;
        let is_whole = || node.token().trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit());
        match node.shape() {
            Shape::None if syntax == (Syntax::Ron { has_implicit_some: false }) => {
                Self::Scalar { text: "None".to_owned(), is_none: true, number: None, is_quoted: false }
            }
            Shape::None => Self::Null,
            Shape::Some(inner) => Self::Some(Box::new(Self::of_document(inner, syntax))),
            Shape::Bool(_) => Self::Flag,
            Shape::Int(number) => Self::Number(number.to_string()),
            // The parser gives a float for an integer past 64 bits.
            Shape::Float(_) if is_whole() => Self::Number(node.token().to_owned()),
            Shape::Float(number) => Self::Number(format!("{number:?}")),
            Shape::Word(word) => Self::Named(word.to_owned(), Box::new(Self::Tuple(Vec::new()))),
            Shape::Str(text) if is_json => Self::of_json_string(text),
            Shape::Str(text) => Self::RonString(text.to_owned()),
            Shape::Group(group) => Self::of_group(group, syntax),
        }
    }

    fn of_json_string(text: &str) -> Self {
        let is_unreal_form = is_text_form(text) || (text.starts_with('(') && text.contains('='));
        let inside = is_unreal_form.then(|| Self::of_text(text, Quoting::Json, Decimal::Fixed(Mark::Point), true));
        match inside {
            Some(Self::Text) => Self::Text,
            Some(inside @ (Self::Keyed(_) | Self::List(_))) => {
                Self::JsonString(text.to_owned(), Some(Box::new(inside)))
            }
            _ => Self::JsonString(text.to_owned(), None),
        }
    }

    fn of_group(group: Group<'_>, syntax: Syntax) -> Self {
        let sample = |node| Self::of_document(node, syntax);
        let members = || group.entries().map(|(key, value)| (key.row_name().into_owned(), sample(value))).collect();
        let inside = match group.bracket {
            Bracket::Square => Self::List(group.items().map(sample).collect()),
            Bracket::Curly if syntax == Syntax::Json => Self::Object(members()),
            Bracket::Curly => Self::Map(group.entries().map(|(key, value)| (sample(key), sample(value))).collect()),
            Bracket::Round if group.keyed => Self::Record(members()),
            Bracket::Round => Self::Tuple(group.items().map(sample).collect()),
        };
        match group.name {
            Some("Some") => Self::Some(Box::new(inside.without_newtype())),
            Some(name) => Self::Named(name.to_owned(), Box::new(inside)),
            None => inside.without_newtype(),
        }
    }

    /// `(5)` is 5.
    fn without_newtype(self) -> Self {
        match self {
            Self::Tuple(mut items) if items.len() == 1 => items.remove(0),
            other => other,
        }
    }

    /// As Rust would parse it.
    pub fn number(&self) -> Option<&str> {
        match self {
            Self::Scalar { number: Some(number), .. } | Self::Number(number) => Some(number),
            _ => None,
        }
    }

    pub fn is_number(&self) -> bool {
        self.number().is_some()
    }

    /// Whether it says only that there is no value.
    pub fn is_void(&self) -> bool {
        matches!(self, Self::Absent | Self::Null | Self::Scalar { is_none: true, .. })
    }

    /// A string, number or bare word, as it would name a row.
    pub fn text(&self) -> Option<&str> {
        match self {
            Self::Scalar { text, .. } | Self::Number(text) | Self::RonString(text) | Self::JsonString(text, _) => {
                Some(text)
            }
            Self::Named(word, inside) if matches!(&**inside, Self::Tuple(items) if items.is_empty()) => Some(word),
            _ => None,
        }
    }

    /// The items of a list or tuple, and nothing for any other value.
    pub fn items(&self) -> &[Self] {
        match self {
            Self::List(items) | Self::Tuple(items) => items,
            _ => &[],
        }
    }

    /// The keys and values of a struct or object, and nothing for any other value.
    pub fn members(&self) -> &[(String, Self)] {
        match self {
            Self::Keyed(members) | Self::Record(members) | Self::Object(members) => members,
            _ => &[],
        }
    }

    pub fn member(&self, key: &str) -> Option<&Self> {
        self.members().iter().find(|(own, _)| own == key).map(|(_, value)| value)
    }
}
