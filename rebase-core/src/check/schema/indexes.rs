//! Reading a table's indexes.

use super::grammar::IndexKeys;
use super::records::RecordSchema;
use crate::check::keys::{self, KeySet};
use crate::diagnostic::{Sink, error, quoted};
use crate::model::{Declarations, Index, IndexKind, Table};
use crate::read::Node;

/// The table whose indexes are being read.
#[derive(Clone, Copy)]
pub struct Indexed<'a> {
    pub declarations: &'a Declarations,
    pub table: &'a Table,
    pub record: &'a RecordSchema<'a>,
}

pub fn read_indexes(list: Option<Node<'_>>, indexed: Indexed<'_>, sink: &mut Sink) -> Vec<Index> {
    let mut indexes: Vec<Index> = Vec::new();
    for node in keys::list(list, sink) {
        for index in read_index(node, indexed, sink).unwrap_or_default() {
            match indexes.iter().find(|other| other.slots == index.slots && other.kind == index.kind) {
                Some(first) => sink.push(error(index.loc, "this index is declared twice").clashing_with(first.loc)),
                None => indexes.push(index),
            }
        }
    }
    indexes
}

/// One `Index` for each lookup that the declaration asks for.
fn read_index(node: Node<'_>, indexed: Indexed<'_>, sink: &mut Sink) -> Option<Vec<Index>> {
    let written = IndexKeys::read(node, sink)?;
    let unique = keys::flag(written.unique, sink);
    let ordered = keys::flag(written.ordered, sink);
    let names = keys::required(written.fields, "fields", IndexKeys::WHAT, node, sink)?;
    let names = keys::items(names, sink)?;
    if ordered && names.len() != 1 {
        sink.push(error(node.loc(), "an ordered index takes exactly one field"));
        return None;
    }
    if names.is_empty() {
        sink.push(error(node.loc(), "an index needs a field"));
        return None;
    }

    let mut slots = Vec::new();
    for name in &names {
        if let Some(slot) = read_key_field(*name, &slots, ordered, indexed, sink) {
            slots.push(slot);
        }
    }
    if slots.len() < names.len() {
        return None;
    }
    let kinds: &[IndexKind] = match (unique, ordered) {
        (true, true) => &[IndexKind::Unique, IndexKind::Ordered],
        (true, false) => &[IndexKind::Unique],
        (false, true) => &[IndexKind::Ordered],
        (false, false) => &[IndexKind::Grouped],
    };
    Some(kinds.iter().map(|kind| Index { loc: node.loc(), slots: slots.clone(), kind: *kind }).collect())
}

/// The slot of the named field, if it can join the `earlier` slots of the key.
fn read_key_field(
    name: Node<'_>,
    earlier: &[usize],
    ordered: bool,
    indexed: Indexed<'_>,
    sink: &mut Sink,
) -> Option<usize> {
    let (name, loc) = keys::name(name, sink)?;
    let slot = indexed.record.find_field(name, loc, sink)?;
    let field = &indexed.table.fields[slot];
    if field.is_broken() {
        return None;
    }
    let ty = field.ty.without_option();
    let refusal = if earlier.contains(&slot) {
        "it is in this index already"
    } else if ordered && !ty.is_ordered() {
        "an ordered index takes a number"
    } else if !ordered && !ty.can_be_indexed(indexed.declarations) {
        "an index takes integers, bools, strings, names, plain enums and references, or a float when `ordered`"
    } else {
        return Some(slot);
    };
    sink.push(error(loc, format!("cannot index {}: {refusal}", quoted(name))));
    None
}
