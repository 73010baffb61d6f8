//! Following a dotted path, such as `0.Rows`, into a document.

use crate::check::keys;
use crate::check::matcher::loosen;
use crate::diagnostic::Sink;
use crate::read::{Bracket, Group, Node};

/// A key that has a dot in it wins over the path that it spells. Newtypes and `Some` need no step of their own.
pub fn follow<'d>(node: Node<'d>, path: &str, sink: &mut Sink) -> Option<Node<'d>> {
    let group = node.optional()?.group()?;
    if let Some(found) = step(group, path, sink) {
        return Some(found);
    }
    for (dot, _) in path.rmatch_indices('.') {
        if let Some(next) = step(group, &path[..dot], sink) {
            return follow(next, &path[dot + 1..], sink);
        }
    }
    follow(newtype_content(group)?, path, sink)
}

/// A key is matched exactly, or else loosely; an item goes by its position.
fn step<'d>(group: Group<'d>, name: &str, sink: &mut Sink) -> Option<Node<'d>> {
    if !group.keyed {
        return group.items().nth(name.parse().ok()?);
    }
    let mut exact = group.entries().filter(|(key, _)| key.row_name() == name);
    let Some((first, value)) = exact.next() else {
        let name = loosen(name);
        return group.entries().find(|(key, _)| loosen(&key.row_name()) == name).map(|(_, value)| value);
    };
    if let Some((second, _)) = exact.next() {
        keys::repeated(name, first.loc(), second.loc(), sink);
    }
    Some(value)
}

/// The brackets inside `Name([...])`, `({...})` or `((...))`.
fn newtype_content(group: Group<'_>) -> Option<Node<'_>> {
    let is_newtype = group.bracket == Bracket::Round && group.len == 1;
    group.items().next().filter(|inner| is_newtype && inner.group().is_some())
}

pub fn without_newtypes(mut node: Node<'_>) -> Node<'_> {
    loop {
        node = node.optional().unwrap_or(node);
        match node.group().and_then(newtype_content) {
            Some(inner) => node = inner,
            None => return node,
        }
    }
}
