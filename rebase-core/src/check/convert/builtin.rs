//! Vectors, rotators and colours.

use super::Converter;
use super::cell::{Loose, read_number};
use super::number::{self};
use crate::check::keys;
use crate::diagnostic::{Loc, error, quoted};
use crate::model::{Builtin, Number, Type, Value};
use crate::read::{Group, Node};

impl Converter<'_, '_> {
    pub(super) fn builtin(&mut self, node: Node<'_>, builtin: Builtin) -> Value {
        let names = builtin.parts();
        let Some(group) = node.group().map(without_wrapper) else {
            return self.expected(&format!("a `{}`, as `({})`", builtin.name(), names.join(", ")), node);
        };
        let errors = self.sink.error_count();
        let mut parts: [Option<Node<'_>>; 4] = [None; 4];
        for (part, item) in parts.iter_mut().zip(group.items()) {
            *part = Some(item);
        }
        let mut key_locs: [Option<Loc>; 4] = [None; 4];
        for (key, value) in group.entries() {
            let name = key.name().unwrap_or(key.token());
            let Some(position) = names.iter().position(|known| known.eq_ignore_ascii_case(name)) else {
                let finding = error(key.loc(), format!("a `{}` has no part {}", builtin.name(), quoted(name)));
                self.sink.push(finding.help(format!("its parts are `{}`", names.join("`, `"))));
                continue;
            };
            if let Some(first) = key_locs[position].replace(key.loc()) {
                keys::repeated(name, first, key.loc(), self.sink);
            }
            parts[position] = Some(value);
        }
        // Only a colour's alpha, its fourth part, may be left out.
        let missing = parts.iter().zip(names).take(3).find(|(part, _)| part.is_none());
        if self.sink.error_count() == errors && (missing.is_some() || group.len > names.len()) {
            let found =
                missing.map_or(format!("{} are written", group.len), |(_, name)| format!("`{name}` is missing"));
            self.sink.push(error(
                node.loc(),
                format!("a `{}` has the parts `{}`, but {found}", builtin.name(), names.join("`, `")),
            ));
        }
        let start = self.store.parts.len() as u32;
        for part in &parts[..names.len()] {
            let read = part.map(|node| {
                Loose::of(node)
                    .map_or_else(|| number::read(node, &Type::F32), |cell| read_number(cell, &Type::F32))
                    .map_err(|finding| self.sink.push(*finding))
            });
            self.store.parts.push(if let Some(Ok(Number::Float(number))) = read { number as f32 } else { 1.0 });
        }
        Value::Parts(start)
    }
}

/// The inside of `Vector((1, 2, 3))` and of `{"Vector": [1, 2, 3]}`.
fn without_wrapper(group: Group<'_>) -> Group<'_> {
    if group.len != 1 || (!group.keyed && group.name.is_none()) {
        return group;
    }
    let sole = group.items().chain(group.entries().map(|(_, value)| value)).next();
    sole.and_then(Node::group).unwrap_or(group)
}
