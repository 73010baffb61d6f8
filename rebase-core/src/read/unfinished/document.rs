//! From a sketch to a document, so that half-typed declarations are read as finished ones are.

use std::sync::Arc;

use super::{Entry, Sketch};
use crate::diagnostic::FileId;
use crate::read::document::Slot;
use crate::read::{Bracket, Document};

impl Sketch<'_> {
    /// `text` is what it was parsed from. What lacks its key or its value is left out.
    pub fn to_document(&self, text: &str, file: FileId) -> Document {
        let mut document = Document { file, text: Arc::new(text.to_owned()), ..Document::default() };
        self.push_to(&mut document);
        document
    }

    fn is_blank(&self) -> bool {
        self.head.is_empty() && self.bracket.is_none()
    }

    fn push_to(&self, document: &mut Document) {
        let Some(bracket) = self.bracket else {
            document.push(self.span.start, self.scalar());
            return;
        };
        let keyed = bracket == Bracket::Curly || self.entries.iter().any(|entry| entry.key.is_some());
        let index = document.push(self.span.start, Slot::None);
        let mut len = 0;
        for Entry { key, value } in &self.entries {
            if let Some(value) = value.as_ref().filter(|value| !value.is_blank() && key.is_some() == keyed) {
                key.iter().chain([value]).for_each(|part| part.push_to(document));
                len += 1;
            }
        }
        let end = document.slots.len() as u32;
        document.slots[index] = match (self.head, keyed, len) {
            ("Some", false, 1) => Slot::Some { end },
            _ => Slot::Group { bracket, keyed, named: !self.head.is_empty(), len, end },
        };
    }

    fn scalar(&self) -> Slot {
        let start = self.span.start as u32;
        match self.head {
            "None" => Slot::None,
            "true" | "false" => Slot::Bool(self.head == "true"),
            head if head.starts_with('"') => Slot::Str { start: start + 1, end: start + 1 + self.name().len() as u32 },
            head => head.parse().map_or(Slot::Word { start, end: self.span.end as u32 }, Slot::Int),
        }
    }
}
