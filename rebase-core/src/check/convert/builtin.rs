//! Vectors, rotators and colours.

use super::cell::Loose;
use super::number;
use crate::check::keys;
use crate::diagnostic::{Loc, Sink, error, quoted};
use crate::model::{Builtin, Number, Store, Type, Value};
use crate::read::{Group, Node};

const MOST_PARTS: usize = 4;
/// Only a colour's alpha, its fourth part, may be left out.
pub const REQUIRED_PARTS: usize = 3;
pub const OPAQUE: f32 = 1.0;

type Parts<'d> = [Option<Node<'d>>; MOST_PARTS];

pub fn convert(node: Node<'_>, builtin: Builtin, store: &mut Store, sink: &mut Sink) -> Value {
    let names = builtin.parts();
    let Some(group) = node.group().map(without_wrapper) else {
        keys::expected(&format!("a `{}`, as `({})`", builtin.name(), names.join(", ")), node, sink);
        return Value::Invalid;
    };
    let errors = sink.error_count();
    let parts = find_parts(group, builtin, sink);
    if sink.error_count() == errors {
        check_count(&parts, group.len, builtin, node.loc(), sink);
    }
    let start = store.parts.len() as u32;
    for part in &parts[..names.len()] {
        store.parts.push(part.and_then(|node| read_part(node, sink)).unwrap_or(OPAQUE));
    }
    Value::Parts(start)
}

/// By position or by name.
fn find_parts<'d>(group: Group<'d>, builtin: Builtin, sink: &mut Sink) -> Parts<'d> {
    let names = builtin.parts();
    let mut parts: Parts<'d> = [None; MOST_PARTS];
    for (part, item) in parts.iter_mut().zip(group.items()) {
        *part = Some(item);
    }
    let mut key_locs: [Option<Loc>; MOST_PARTS] = [None; MOST_PARTS];
    for (key, value) in group.entries() {
        let name = key.name().unwrap_or(key.token());
        let Some(position) = names.iter().position(|known| known.eq_ignore_ascii_case(abbreviated(name))) else {
            let finding = error(key.loc(), format!("a `{}` has no part {}", builtin.name(), quoted(name)));
            sink.push(finding.help(format!("its parts are `{}`", names.join("`, `"))));
            continue;
        };
        if let Some(first) = key_locs[position].replace(key.loc()) {
            keys::repeated(name, first, key.loc(), sink);
        }
        parts[position] = Some(value);
    }
    parts
}

/// Bevy spells a colour's parts out.
fn abbreviated(part: &str) -> &str {
    if ["red", "green", "blue", "alpha"].iter().any(|long| long.eq_ignore_ascii_case(part)) { &part[..1] } else { part }
}

fn check_count(parts: &Parts<'_>, written: usize, builtin: Builtin, loc: Loc, sink: &mut Sink) {
    let names = builtin.parts();
    let missing = parts.iter().zip(names).take(REQUIRED_PARTS).find(|(part, _)| part.is_none());
    let found = match missing {
        Some((_, name)) => format!("`{name}` is missing"),
        None if written > names.len() => format!("{written} are written"),
        None => return,
    };
    sink.push(error(loc, format!("a `{}` has the parts `{}`, but {found}", builtin.name(), names.join("`, `"))));
}

fn read_part(node: Node<'_>, sink: &mut Sink) -> Option<f32> {
    let read = match Loose::of(node) {
        Some(cell) => number::read_text(cell.text, cell.decimal, &Type::F32, cell.loc),
        None => number::read(node.without_newtypes(), &Type::F32),
    };
    match read {
        Ok(Number::Float(number)) => Some(number as f32),
        Ok(Number::Int(number)) => Some(number as f32),
        Err(finding) => {
            sink.push(*finding);
            None
        }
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
