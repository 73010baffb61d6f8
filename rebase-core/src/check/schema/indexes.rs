//! Reading a table's indexes.

use super::grammar::IndexKeys;
use super::records::Schema;
use crate::check::keys::{self, KeySet};
use crate::diagnostic::{Loc, Sink, error, quoted};
use crate::limits;
use crate::model::{Declarations, Index, IndexKind, KeyPath, TableId, Type};
use crate::read::Node;

/// The table whose indexes are being read.
#[derive(Clone, Copy)]
pub struct Indexed<'a> {
    pub declarations: &'a Declarations,
    pub schema: &'a Schema<'a>,
    pub table: TableId,
}

pub fn read_indexes(list: Option<Node<'_>>, indexed: Indexed<'_>, sink: &mut Sink) -> Vec<Index> {
    let mut indexes: Vec<Index> = Vec::new();
    for node in keys::list(list, sink) {
        for index in read_index(node, indexed, sink).unwrap_or_default() {
            match indexes.iter().find(|other| other.keys == index.keys && other.kind == index.kind) {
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

    let mut paths = Vec::new();
    for name in &names {
        if let Some(path) = read_key(*name, &paths, ordered, indexed, sink) {
            paths.push(path);
        }
    }
    if paths.len() < names.len() {
        return None;
    }
    let keys: Vec<Vec<usize>> = paths.iter().map(slots).collect();
    let kinds: &[IndexKind] = match (unique, ordered) {
        (true, true) => &[IndexKind::Unique, IndexKind::Ordered],
        (true, false) => &[IndexKind::Unique],
        (false, true) => &[IndexKind::Ordered],
        (false, false) => &[IndexKind::Grouped],
    };
    Some(kinds.iter().map(|kind| Index { loc: node.loc(), keys: keys.clone(), kind: *kind }).collect())
}

fn slots(path: &KeyPath<'_>) -> Vec<usize> {
    path.fields.iter().map(|field| field.slot).collect()
}

/// The named part of a key, if it can join the `earlier` parts.
fn read_key<'a>(
    name: Node<'_>,
    earlier: &[KeyPath<'a>],
    ordered: bool,
    indexed: Indexed<'a>,
    sink: &mut Sink,
) -> Option<KeyPath<'a>> {
    let (name, loc) = keys::name(name, sink)?;
    let path = find_path(name, loc, indexed, sink)?;
    path.fields.iter().for_each(|field| sink.mention(loc, field.loc, &field.name));
    let ty = path.last_field().ty.leaf();
    let lists: usize = path.fields.iter().map(|field| list_levels(&field.ty)).sum();
    let list = slots_to_list(&path);
    let refusal = if earlier.iter().any(|other| slots(other) == slots(&path)) {
        "it is in this index already"
    } else if matches!(ty, Type::Struct(_)) {
        "it is a struct, so name one of its fields after a dot"
    } else if ordered && !ty.is_ordered() {
        "an ordered index takes a number or a time"
    } else if ordered && lists > 0 {
        "an ordered index takes no list, since a range would hold a row once for each of its items"
    } else if !ordered && !ty.can_be_indexed(indexed.declarations) {
        "an index takes integers, bools, strings, names, tags, times, plain enums and references, \
         or a float when `ordered`"
    } else if lists > 1 {
        "it goes through a list within a list, and an index takes one list"
    } else if lists == 1 && earlier.iter().filter_map(slots_to_list).any(|other| Some(other) != list) {
        "this index goes through another list already, and takes only one"
    } else {
        return Some(path);
    };
    sink.push(error(loc, format!("cannot index {}: {refusal}", quoted(name))));
    None
}

fn slots_to_list(path: &KeyPath<'_>) -> Option<Vec<usize>> {
    Some(slots(path)[..path.list_depth()?].to_vec())
}

fn list_levels(ty: &Type) -> usize {
    if let Type::List(item) = ty.without_option() { 1 + list_levels(item) } else { 0 }
}

/// The fields that a dotted name goes through. A field whose own name holds the dots wins.
fn find_path<'a>(name: &str, loc: Loc, indexed: Indexed<'a>, sink: &mut Sink) -> Option<KeyPath<'a>> {
    let Indexed { declarations, schema, table } = indexed;
    let mut record = &schema.tables[table].record;
    let mut candidates = &declarations.tables[table].fields;
    let mut fields = Vec::new();
    let mut rest = name;
    while fields.len() <= limits::NESTING {
        let field_named = |name: &str| Some(&candidates[record.matcher.find(name)?]);
        if let Some(field) = field_named(rest) {
            fields.push(field);
            return (!field.is_broken()).then_some(KeyPath { fields });
        }
        let dots = rest.match_indices('.').take(limits::NESTING);
        let starts = dots.filter_map(|(dot, _)| Some((field_named(&rest[..dot])?, &rest[dot + 1..])));
        // Of equals this gives the last, which has the longest name.
        let Some((field, after)) = starts.max_by_key(|(field, _)| matches!(field.ty.leaf(), Type::Struct(_))) else {
            record.find_field(rest.split('.').next().unwrap_or(rest), loc, sink);
            return None;
        };
        let Type::Struct(id) = *field.ty.leaf() else {
            if !field.is_broken() {
                let (holder, ty) = (quoted(&field.name), declarations.type_text(&field.ty));
                let message =
                    format!("cannot index {}: a dot goes into a struct, and {holder} is `{ty}`", quoted(name));
                sink.push(error(loc, message));
            }
            return None;
        };
        fields.push(field);
        (record, candidates, rest) = (&schema.structs[id], &declarations.structs[id].fields, after);
    }
    sink.push(error(loc, format!("cannot index {}: it is past {}", quoted(name), limits::NESTING_TEXT)));
    None
}
