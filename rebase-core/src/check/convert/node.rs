//! A value in a document, read as its field's type.

use super::cell;
use super::constraints::Limits;
use super::context::{Known, Output};
use super::{builtin, collection, number, record, reference, string, text, variant};
use crate::model::{Type, Value};
use crate::read::{Node, Shape};

pub fn convert(known: Known<'_, '_>, out: &mut Output<'_>, node: Node<'_>, ty: &Type, limits: Limits<'_>) -> Value {
    if let Some(value) = cell::of_node(known, out, node, ty, limits) {
        return value;
    }
    match ty {
        Type::Option(inner) => match node.optional() {
            Some(node) => convert(known, out, node, inner, limits),
            None => Value::None,
        },
        Type::Bool => match node.shape() {
            Shape::Bool(flag) => Value::Bool(flag),
            _ => out.expected("`true` or `false`", node),
        },
        Type::Int(_) | Type::F32 | Type::F64 => {
            number::checked(number::read(node, ty), ty, node.loc(), limits, out.sink)
        }
        Type::Str(kind) => match node.shape() {
            Shape::Str(text) => string::convert(text, *kind, node.loc(), limits, &mut out.store, out.sink),
            _ => out.expected("a string in quotes", node),
        },
        Type::Text => text::convert(node, limits, &mut out.store, out.sink),
        Type::Builtin(builtin) => builtin::convert(node, *builtin, &mut out.store, out.sink),
        Type::List(item) => collection::list(known, out, node, item, limits),
        Type::Map(key, value) => collection::map(known, out, node, key, value, limits),
        Type::Struct(id) => record::structure(known, out, node, *id),
        Type::Enum(id) => variant::convert(known, out, node, *id),
        Type::Broken => Value::Invalid,
        Type::Ref { table, by: None } => match node.name() {
            Some(name) if !matches!(node.shape(), Shape::None) => {
                reference::by_name(known, *table, name, node.loc(), out.sink)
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
