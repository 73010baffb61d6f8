//! Reading the fixed keys of the format itself.

use std::borrow::Cow;

use crate::diagnostic::{Loc, Sink, error, quoted};
use crate::read::{Bracket, Node, Shape};

pub struct Key {
    pub name: &'static str,
    pub doc: &'static str,
}

/// The values of one kind of declaration, by key. `key_set!` implements it.
pub trait KeySet<'d>: Sized {
    /// What messages call it, such as "a field".
    const WHAT: &'static str;
    /// In the order that messages list them.
    const KEYS: &'static [Key];

    /// `None` when `node` is no struct or map. Unknown and repeated keys are reported.
    fn read(node: Node<'d>, sink: &mut Sink) -> Option<Self>;

    /// From values in the order of `KEYS`.
    fn from_values(values: &[Option<Node<'d>>]) -> Self;

    /// The keys that have a value.
    fn written(&self) -> Vec<(&'static str, Node<'d>)>;
}

/// Declares a `KeySet`: a struct with an `Option<Node>` for each key.
///
/// ```text
/// key_set! {
///     struct IndexKeys for "an index" {
///         fields: "The fields that make up the key.",
///         unique: "Whether no two rows may share a key.",
///     }
/// }
/// ```
macro_rules! key_set {
    ($(#[$attribute:meta])* $visibility:vis struct $name:ident for $what:literal { $($key:ident: $doc:literal,)+ }) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Default)]
        $visibility struct $name<'d> {
            $(#[doc = $doc] pub $key: Option<$crate::read::Node<'d>>,)+
        }

        impl<'d> $crate::check::keys::KeySet<'d> for $name<'d> {
            const WHAT: &'static str = $what;
            const KEYS: &'static [$crate::check::keys::Key] =
                &[$($crate::check::keys::Key { name: stringify!($key), doc: $doc }),+];

            fn read(node: $crate::read::Node<'d>, sink: &mut $crate::diagnostic::Sink) -> Option<Self> {
                let [$($key),+] = $crate::check::keys::read_keys(node, $what, &[$(stringify!($key)),+], sink)?;
                Some(Self { $($key),+ })
            }

            fn from_values(values: &[Option<$crate::read::Node<'d>>]) -> Self {
                let mut values = values.iter().copied();
                Self { $($key: values.next().flatten()),+ }
            }

            fn written(&self) -> Vec<(&'static str, $crate::read::Node<'d>)> {
                let values = [$((stringify!($key), self.$key)),+];
                values.into_iter().filter_map(|(key, value)| Some((key, value?))).collect()
            }
        }
    };
}
pub(super) use key_set;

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
    let mut found = [None; N];
    find_values(node, what, names, &mut found, sink)?;
    Some(found)
}

/// Reads a struct or map that has the keys of two sets. Messages call it what the second set does.
pub fn read_both<'d, A: KeySet<'d>, B: KeySet<'d>>(node: Node<'d>, sink: &mut Sink) -> Option<(A, B)> {
    let names: Vec<&str> = A::KEYS.iter().chain(B::KEYS).map(|key| key.name).collect();
    let mut found = vec![None; names.len()];
    find_values(node, B::WHAT, &names, &mut found, sink)?;
    let (first, second) = found.split_at(A::KEYS.len());
    Some((A::from_values(first), B::from_values(second)))
}

/// Fills `found`, which is in step with `names`.
fn find_values<'d>(
    node: Node<'d>,
    what: &str,
    names: &[&str],
    found: &mut [Option<Node<'d>>],
    sink: &mut Sink,
) -> Option<()> {
    let Some(group) = node.group().filter(|group| group.is_map()) else {
        expected(&format!("{what}, as `({}: ...)`", names[0]), node, sink);
        return None;
    };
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
                if let Some(position) = names.iter().position(|known| Some(*known) == meant) {
                    guesses.push((position, value));
                }
            }
        }
    }
    // A key that is spelt right wins over a guess, wherever it stands.
    for (position, value) in guesses {
        found[position].get_or_insert(value);
    }
    Some(())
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

/// A key of `records`: a name, or a variant such as `Enemy(Drone)`.
pub fn record_name<'d>(key: Node<'d>, sink: &mut Sink) -> Option<(Cow<'d, str>, Loc)> {
    let is_variant = key.optional().and_then(Node::group).is_some_and(|group| group.name.is_some());
    if is_variant && !key.row_name().contains('\0') {
        return Some((key.row_name(), key.loc()));
    }
    name(key, sink).map(|(name, loc)| (name.into(), loc))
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

/// Empty when the key is left out, or after a mistake.
pub fn list<'d>(node: Option<Node<'d>>, sink: &mut Sink) -> Vec<Node<'d>> {
    node.and_then(|node| items(node, sink)).unwrap_or_default()
}

/// Tells a mistake from an empty list.
pub fn items<'d>(node: Node<'d>, sink: &mut Sink) -> Option<Vec<Node<'d>>> {
    let Some(node) = node.optional() else { return Some(Vec::new()) };
    match node.group() {
        Some(group) if group.bracket == Bracket::Square => Some(group.items().collect()),
        _ => {
            expected("a list, as `[...]`", node, sink);
            None
        }
    }
}
