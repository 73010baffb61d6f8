//! Up to four floats in brackets, by position or by name.

use super::number;
use crate::check::keys;
use crate::diagnostic::{Loc, Sink, error, quoted};
use crate::read::{Group, Node};

const MOST_PARTS: usize = 4;
/// Only a colour's alpha, its fourth part, may be left out.
pub const REQUIRED_PARTS: usize = 3;
pub const OPAQUE: f32 = 1.0;

pub type Parts<'d> = [Option<Node<'d>>; MOST_PARTS];

/// Where each of `names` is written.
pub fn find<'d>(node: Node<'d>, type_name: &str, names: &[&str], sink: &mut Sink) -> Option<Parts<'d>> {
    let Some(group) = node.group().map(without_wrapper) else {
        keys::expected(&format!("a `{type_name}`, as `({})`", names.join(", ")), node, sink);
        return None;
    };
    let errors = sink.error_count();
    let parts = find_parts(group, type_name, names, sink);
    if sink.error_count() == errors {
        check_count(&parts, group.len, type_name, names, node.loc(), sink);
    }
    Some(parts)
}

pub fn read(parts: &Parts<'_>, sink: &mut Sink) -> [f32; MOST_PARTS] {
    parts.map(|part| part.and_then(|node| number::read_f32(node, sink)).unwrap_or(OPAQUE))
}

/// By position or by name.
fn find_parts<'d>(group: Group<'d>, type_name: &str, names: &[&str], sink: &mut Sink) -> Parts<'d> {
    let mut parts: Parts<'d> = [None; MOST_PARTS];
    for (part, item) in parts.iter_mut().zip(group.items()) {
        *part = Some(item);
    }
    let mut key_locs: [Option<Loc>; MOST_PARTS] = [None; MOST_PARTS];
    for (key, value) in group.entries() {
        let name = key.name().unwrap_or(key.token());
        let Some(position) = names.iter().position(|known| known.eq_ignore_ascii_case(abbreviated(name))) else {
            let finding = error(key.loc(), format!("a `{}` has no part {}", type_name, quoted(name)));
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

fn check_count(parts: &Parts<'_>, written: usize, type_name: &str, names: &[&str], loc: Loc, sink: &mut Sink) {
    let missing = parts.iter().zip(names).take(REQUIRED_PARTS).find(|(part, _)| part.is_none());
    let found = match missing {
        Some((_, name)) => format!("`{name}` is missing"),
        None if written > names.len() => format!("{written} are written"),
        None => return,
    };
    sink.push(error(loc, format!("a `{}` has the parts `{}`, but {found}", type_name, names.join("`, `"))));
}

/// The inside of `Vector((1, 2, 3))` and of `{"Vector": [1, 2, 3]}`.
fn without_wrapper(group: Group<'_>) -> Group<'_> {
    if group.len != 1 || (!group.keyed && group.name.is_none()) {
        return group;
    }
    let sole = group.items().chain(group.entries().map(|(_, value)| value)).next();
    sole.and_then(Node::group).unwrap_or(group)
}
