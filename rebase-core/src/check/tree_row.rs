//! The name and the base of a row in a RON or JSON source.

use std::borrow::Cow;

use super::keys;
use super::rows::{Given, NAMING_HELP, RowDraft};
use super::source::{Entry, Tree, follow};
use crate::diagnostic::{Loc, Sink, error, quoted};
use crate::read::{Bracket, Node};

/// `given_name` is for a row whose name is not written in its file.
pub fn read<'d>(
    tree: &'d Tree,
    (map_key, node): Entry<'d>,
    given_name: Option<Cow<'d, str>>,
    sink: &mut Sink,
) -> Option<RowDraft<'d>> {
    let (name, loc) = match (given_name, map_key) {
        (Some(name), _) => (name, node.loc()),
        (None, Some(key)) if tree.keys.is_empty() => (key.row_name(), key.loc()),
        (None, _) => name_from_keys(&tree.keys, node, sink)?,
    };
    if name.contains('\0') {
        sink.push(error(loc, "a string cannot hold U+0000"));
        return None;
    }
    let [base, renamed_from] = [&tree.base, &tree.renamed_from].map(|key| {
        let value = follow(node, key.as_ref()?, sink)?.optional()?;
        let name = match value.row_name() {
            Cow::Borrowed(name) => Some((name, value.loc())),
            Cow::Owned(_) => keys::name(value, sink),
        };
        name.filter(|(name, _)| !name.is_empty())
    });
    Some(RowDraft { base, renamed_from, ..RowDraft::new(name, loc, Given::Tree(tree, node)) })
}

/// The values at `paths`, joined as the key columns of a sheet are.
fn name_from_keys<'d>(paths: &[String], row: Node<'d>, sink: &mut Sink) -> Option<(Cow<'d, str>, Loc)> {
    let mut parts = Vec::new();
    let mut first = None;
    for path in paths {
        let value = follow(row, path, sink).and_then(Node::optional);
        let is_scalar_or_variant = |value: &Node<'_>| value.group().is_none_or(|group| group.bracket == Bracket::Round);
        let part = value.filter(is_scalar_or_variant).map(Node::row_name).unwrap_or_default();
        if part.trim().is_empty() {
            let finding = error(value.unwrap_or(row).loc(), format!("this row has no name under {}", quoted(path)));
            sink.push(finding.help(NAMING_HELP));
            return None;
        }
        first = first.or(value);
        parts.push(part.trim().to_owned());
    }
    if first.is_none() {
        sink.push(error(row.loc(), "this row has no name").help(NAMING_HELP));
    }
    Some((parts.join("/").into(), first?.loc()))
}
