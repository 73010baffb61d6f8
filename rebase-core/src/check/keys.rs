//! Reading the fixed keys of the format itself.

use crate::diagnostic::{Loc, Sink, error, quoted};
use crate::read::{Bracket, Node, Shape};

pub fn expected(what: &str, node: Node<'_>, sink: &mut Sink) {
    sink.push(error(node.loc(), format!("expected {what}, found {}", node.describe())));
}

pub fn repeated(key: &str, first: Loc, second: Loc, sink: &mut Sink) {
    sink.push(error(second, format!("the key {} is written twice", quoted(key))).clashing_with(first));
}

/// The values of `names` in a struct or map. A misspelt key is reported, then read as what it seems to mean.
pub fn read_keys<'d, const N: usize>(
    node: Node<'d>,
    what: &str,
    names: &[&str; N],
    sink: &mut Sink,
) -> Option<[Option<Node<'d>>; N]> {
    let Some(group) = node.group().filter(|group| group.is_map()) else {
        expected(&format!("{what}, as `({}: ...)`", names[0]), node, sink);
        return None;
    };
    let mut found = [None; N];
    let mut guesses = Vec::new();
    for (key, value) in group.entries() {
        let Some(name) = key.name() else {
            expected("a key", key, sink);
            continue;
        };
        match names.iter().position(|known| *known == name) {
            Some(position) if found[position].is_none() => found[position] = Some(value),
            Some(_) => {
                let first = group.entries().find(|(other, _)| other.name() == Some(name));
                repeated(name, first.map_or(key, |(first, _)| first).loc(), key.loc(), sink);
            }
            None => {
                let finding = error(key.loc(), format!("{what} has no key {}", quoted(name)));
                let finding = finding.help(format!("its keys are `{}`", names.join("`, `")));
                let meant = sink.unknown(finding, name, names.iter().copied());
                guesses.extend(names.iter().position(|known| Some(*known) == meant).map(|position| (position, value)));
            }
        }
    }
    for (position, value) in guesses {
        found[position].get_or_insert(value);
    }
    Some(found)
}

pub fn required<'d>(
    value: Option<Node<'d>>,
    key: &str,
    what: &str,
    owner: Node<'d>,
    sink: &mut Sink,
) -> Option<Node<'d>> {
    if value.is_none() {
        sink.push(error(owner.loc(), format!("{what} needs the key `{key}`")));
    }
    value
}

/// A string, or a bare word.
pub fn name<'d>(node: Node<'d>, sink: &mut Sink) -> Option<(&'d str, Loc)> {
    let node = node.optional().unwrap_or(node);
    match node.name() {
        Some(name) if name.contains('\0') => sink.push(error(node.loc(), "a string cannot hold U+0000")),
        Some(name) => return Some((name, node.loc())),
        None => expected("a string", node, sink),
    }
    None
}

pub fn optional_name<'d>(node: Option<Node<'d>>, sink: &mut Sink) -> Option<(&'d str, Loc)> {
    name(node?.optional()?, sink)
}

/// The name of something that needs one to become an identifier.
pub fn declared_name<'d>(
    node: Option<Node<'d>>,
    key: &str,
    what: &str,
    owner: Node<'d>,
    sink: &mut Sink,
) -> Option<(&'d str, Loc)> {
    let (name, loc) = name(required(node, key, what, owner, sink)?, sink)?;
    if name.trim().is_empty() {
        sink.push(error(loc, format!("the name of {what} cannot be empty")));
        return None;
    }
    Some((name, loc))
}

pub fn text(node: Option<Node<'_>>, sink: &mut Sink) -> Option<String> {
    optional_name(node, sink).map(|(text, _)| text.to_owned())
}

pub fn flag(node: Option<Node<'_>>, sink: &mut Sink) -> bool {
    let Some(node) = node.and_then(Node::optional) else { return false };
    if let Shape::Bool(flag) = node.shape() {
        return flag;
    }
    expected("`true` or `false`", node, sink);
    false
}

pub fn count(node: Option<Node<'_>>, sink: &mut Sink) -> Option<(u32, Loc)> {
    let node = node?.optional()?;
    let number = if let Shape::Int(number) = node.shape() { u32::try_from(number).ok() } else { None };
    if number.is_none() {
        expected("an integer from 0 to 4294967295", node, sink);
    }
    Some((number?, node.loc()))
}

pub fn list<'d>(node: Option<Node<'d>>, sink: &mut Sink) -> Vec<Node<'d>> {
    let Some(node) = node.and_then(Node::optional) else { return Vec::new() };
    match node.group() {
        Some(group) if group.bracket == Bracket::Square => group.items().collect(),
        _ => {
            expected("a list, as `[...]`", node, sink);
            Vec::new()
        }
    }
}
