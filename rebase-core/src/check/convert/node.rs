//! A value in a document, read as its field's type.

use std::borrow::Cow;

use super::cell;
use super::constraints::Limits;
use super::context::{Known, Output};
use super::{builtin, collection, curve, json_scalar, number, optional, record, reference, string, tag, text, variant};
use crate::model::{Type, Value};
use crate::read::{Node, Shape};

pub fn convert(known: Known<'_, '_>, out: &mut Output<'_>, node: Node<'_>, ty: &Type, limits: Limits<'_>) -> Value {
    if node.is_json()
        && let Some(value) = json_scalar::convert(known, out, node, ty, limits)
    {
        return value;
    }
    if let Some(value) = cell::of_node(known, out, node, ty, limits) {
        return value;
    }
    if let Some((name, inside)) = node.newtype()
        && reads_through(known, node, name, ty)
    {
        return convert(known, out, inside, ty, limits);
    }
    match ty {
        Type::Option(inner) => optional::convert(known, out, node, inner, limits),
        Type::Bool => match node.shape() {
            Shape::Bool(flag) => Value::Bool(flag),
            _ => out.expected("`true` or `false`", node),
        },
        Type::Int(_) | Type::F32 | Type::F64 | Type::Time(_) => {
            number::checked(number::read(node, ty), ty, node.loc(), limits, out.sink)
        }
        Type::Str(kind) => match node.shape() {
            Shape::Str(text) => string::convert(text, *kind, node.loc(), limits, &mut out.store, out.sink),
            _ => match tag::in_record(node).filter(|_| kind.reads_tags()) {
                Some(tag) => string::convert(tag, *kind, node.loc(), limits, &mut out.store, out.sink),
                None => out.expected("a string in quotes", node),
            },
        },
        Type::Soft(soft) => match node.shape() {
            Shape::Str(text) => string::convert_soft(text, soft.kind, node.loc(), limits, &mut out.store, out.sink),
            _ => out.expected("a path in quotes", node),
        },
        Type::Curve => curve::convert(out, node),
        Type::List(item)
            if matches!(**item, Type::Str(kind) if kind.reads_tags())
                && let Some(tags) = tag::in_container(node) =>
        {
            convert(known, out, tags, ty, limits)
        }
        Type::Text => text::convert(node, limits, &mut out.store, out.sink),
        Type::Builtin(builtin) => builtin::convert(node, *builtin, &mut out.store, out.sink),
        Type::List(item) => collection::list(known, out, node, item, limits),
        Type::Map(key, value) => collection::map(known, out, node, key, value, limits),
        Type::Struct(id) => record::structure(known, out, node, *id),
        Type::Enum(id) => variant::convert(known, out, node, *id),
        Type::Broken => Value::Invalid,
        Type::Ref { table, by: None } => match row_name(node) {
            Some(name) if !matches!(node.shape(), Shape::None) => {
                reference::by_name(known, *table, &name, node.loc(), out.sink)
            }
            _ => out.expected("a row's name", node),
        },
        Type::Ref { table, by: Some(slot) } => {
            reference::by_key(known, out, *table, *slot, node.loc(), |out, key_type| {
                convert(known, out, node, key_type, Limits::NONE)
            })
        }
    }
}

/// A row is named as its key in a map of rows is: `Enemy(Drone)`, and in a source also `7`.
fn row_name(node: Node<'_>) -> Option<Cow<'_, str>> {
    let is_variant = || node.group().is_some_and(|group| group.name.is_some());
    if node.is_ron() && (node.is_source() || is_variant()) {
        Some(node.row_name())
    } else {
        node.name().map(Cow::Borrowed)
    }
}

/// Whether `name(value)` or `(value)` can only be a newtype. The types that take brackets decide for themselves.
fn reads_through(known: Known<'_, '_>, node: Node<'_>, name: Option<&str>, ty: &Type) -> bool {
    match ty {
        Type::Bool
        | Type::Int(_)
        | Type::F32
        | Type::F64
        | Type::Str(_)
        | Type::Map(..)
        | Type::Builtin(_)
        | Type::Soft(_)
        | Type::Time(_) => true,
        // `LOCTEXT("a")` and the like are mistakes by hand.
        Type::Text => name.is_none() || (node.is_source() && name != Some("INVTEXT")),
        Type::Ref { table, by: None } => {
            let is_row = |node| row_name(node).is_some_and(|name| known.drafts[*table].find(&name).is_some());
            let mut inner = std::iter::successors(Some(node), |node| Some(node.newtype()?.1)).skip(1);
            !is_row(node) && (name.is_none() || inner.any(is_row))
        }
        Type::Ref { .. }
        | Type::Option(_)
        | Type::List(_)
        | Type::Struct(_)
        | Type::Enum(_)
        | Type::Curve
        | Type::Broken => false,
    }
}
