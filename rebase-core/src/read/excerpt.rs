//! A copy of a value that lacks some of its keys, so that what reads it need not know of them.

use std::collections::HashSet;

use super::document::{Document, Node, Shape, Slot};

impl Node<'_> {
    /// This value without the entries that have these keys, at any depth. All else keeps its place in the file.
    pub fn without_entries(self, keys: &[Node<'_>]) -> Document {
        let mut excerpt = self.document().emptied();
        excerpt.copy(self, &keys.iter().map(|key| key.index()).collect());
        excerpt
    }
}

impl Document {
    fn copy(&mut self, node: Node<'_>, dropped: &HashSet<u32>) {
        let slot = node.document().slots[node.index() as usize];
        if let (Slot::Unescaped { .. }, Shape::Str(text)) = (slot, node.shape()) {
            return self.push_unescaped(node.offset(), text);
        }
        let at = self.push(node.offset(), slot);
        match node.shape() {
            Shape::Some(inner) => {
                self.copy(inner, dropped);
                self.slots[at] = Slot::Some { end: self.slots.len() as u32 };
            }
            Shape::Group(group) => {
                let mut len = group.items().len() as u32;
                for item in group.items() {
                    self.copy(item, dropped);
                }
                for (key, value) in group.entries().filter(|(key, _)| !dropped.contains(&key.index())) {
                    self.copy(key, dropped);
                    self.copy(value, dropped);
                    len += 1;
                }
                let (named, end) = (group.name.is_some(), self.slots.len() as u32);
                self.slots[at] = Slot::Group { bracket: group.bracket, keyed: group.keyed, named, len, end };
            }
            _ => {}
        }
    }
}
