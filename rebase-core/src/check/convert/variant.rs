//! Values of declared and inferred enums.

use super::Converter;
use super::record::Layout;
use crate::diagnostic::{Loc, error, quoted};
use crate::model::{EnumId, Size, Value};
use crate::read::Node;

impl<'a, 'd> Converter<'a, 'd> {
    pub(super) fn variant(&mut self, node: Node<'_>, id: EnumId) -> Value {
        if let Some(name) = node.name() {
            return self.bare_variant(name, id, node.loc());
        }
        let declared = &self.model.enums[id];
        let written =
            node.group().filter(|_| !declared.inferred).and_then(|group| match (group.name, group.entries().next()) {
                (Some(name), _) => Some((name, node.loc(), group, None)),
                (None, Some((key, value))) if group.len == 1 => Some((key.name()?, key.loc(), group, Some(value))),
                _ => None,
            });
        // `Some(5)` is how a variant called `Some` is written.
        let some = node.optional().filter(|_| node.token() == "Some" && !declared.inferred);
        if let Some((index, inside)) = self.schema.enums[id].matcher.find("Some").zip(some) {
            return as_variant(self.payload(inside, self.layout(id, index)), index);
        }
        let Some((name, loc, group, value)) = written else {
            return self.expected(&format!("a variant of {}", quoted(&declared.named.name)), node);
        };
        let Some(index) = self.find_variant(name, id, loc) else { return Value::Invalid };
        let layout = self.layout(id, index);
        let sole_item = group.items().next().filter(|_| group.len == 1);
        let fields = match (value, sole_item) {
            (Some(value), _) => match value.group() {
                Some(items) if !items.keyed && items.name.is_none() && layout.fields.len() > 1 => {
                    self.record(items, layout)
                }
                _ => self.payload(value, layout),
            },
            (None, Some(item)) => self.payload(item, layout),
            (None, None) => {
                let is_own_key = group.len == 1 && group.entries().all(|(key, _)| layout.slot_of(key).is_some());
                match layout.fields {
                    // `Teleport(1, 2, 3)`: the brackets are the one field's.
                    [field] if group.len > 0 && !is_own_key && field.ty.takes_brackets() => {
                        self.record_of_one(group.unnamed(), layout, 0)
                    }
                    _ => self.record(group, layout),
                }
            }
        };
        as_variant(fields, index)
    }

    pub(super) fn bare_variant(&mut self, name: &str, id: EnumId, loc: Loc) -> Value {
        if self.model.enums[id].inferred {
            if name.as_bytes().contains(&0) {
                return self.refuse(error(loc, "a string cannot hold U+0000"));
            }
            return self.unlinked.infer(id, name, loc, self.table);
        }
        let Some(index) = self.find_variant(name, id, loc) else { return Value::Invalid };
        let layout = self.layout(id, index);
        if layout.fields.is_empty() {
            return Value::Variant { index: index as u32, start: 0, size: Size::SCALAR };
        }
        as_variant(self.record_with(layout, loc, |_, _| {}), index)
    }

    fn layout(&self, id: EnumId, index: usize) -> Layout<'a, 'd> {
        Layout {
            fields: &self.model.enums[id].variants[index].fields,
            schema: &self.schema.enums[id].variants[index].record,
        }
    }

    fn find_variant(&mut self, name: &str, id: EnumId, loc: Loc) -> Option<usize> {
        let (declared, schema) = (&self.model.enums[id], &self.schema.enums[id]);
        let index = schema.matcher.find(name);
        if index.is_none() && !schema.partial {
            let finding = error(loc, format!("{} has no variant {}", quoted(&declared.named.name), quoted(name)));
            self.sink.unknown(finding, name, declared.variants.iter().map(|variant| variant.name.as_str()));
        }
        index
    }
}

fn as_variant(fields: Value, index: usize) -> Value {
    match fields {
        Value::Items { start, size, .. } => Value::Variant { index: index as u32, start, size },
        _ => Value::Invalid,
    }
}
