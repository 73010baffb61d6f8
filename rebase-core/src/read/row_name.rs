//! The name that a value gives a row.

use std::borrow::Cow;

use super::{Bracket, Node, Shape};

impl<'a> Node<'a> {
    /// A string's text. Anything else as it is written, without spaces or quotes: `7`, `Enemy(Drone)`.
    pub fn row_name(self) -> Cow<'a, str> {
        let group = match self.shape() {
            Shape::Str(text) | Shape::Word(text) => return text.into(),
            Shape::None | Shape::Bool(_) | Shape::Int(_) | Shape::Float(_) => return self.token().into(),
            Shape::Some(inner) => return format!("Some({})", inner.row_name()).into(),
            Shape::Group(group) => group,
        };
        let (open, close) = match group.bracket {
            Bracket::Round => ('(', ')'),
            Bracket::Square => ('[', ']'),
            Bracket::Curly => ('{', '}'),
        };
        let entries = group.entries().map(|(key, value)| format!("{}:{}", key.row_name(), value.row_name()).into());
        let parts: Vec<Cow<'_, str>> = group.items().map(Self::row_name).chain(entries).collect();
        format!("{}{open}{}{close}", group.name.unwrap_or_default(), parts.join(",")).into()
    }
}
