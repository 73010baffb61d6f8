//! The JSON strings, numbers and bools that are not read as a cell's text would be.

use super::attempt::{self, Choice};
use super::cell::{self, Loose};
use super::constraints::Limits;
use super::context::{Known, Layout, Output};
use super::{collection, node, serde_record, union, variant};
use crate::model::{JsonKind, Type, Value};
use crate::read::{Node, Shape};

/// `None` for one that is read as text, and for any other value.
pub fn convert(
    known: Known<'_, '_>,
    out: &mut Output<'_>,
    node: Node<'_>,
    ty: &Type,
    limits: Limits<'_>,
) -> Option<Value> {
    let cell = Loose::of(node)?;
    // Where the kind of a value picks a variant, `"2"` is no number and `2` is no string.
    let is_strict = out.attempts.untagged_at.is_some();
    let text = cell.text.trim();
    // Unreal may write a whole value, or none, in a string.
    let may_be_unreals = !is_strict && (text.is_empty() || text == "None" || text.starts_with(['(', '[', '{']));
    match ty {
        Type::Enum(id) if union::is_untagged(known, ty) => Some(variant::convert(known, out, node, *id)),
        Type::Option(inner) if is_strict || union::is_untagged(known, inner) => {
            Some(node::convert(known, out, node, inner, limits))
        }
        Type::Option(inner) if !may_be_unreals => convert(known, out, node, inner, limits),
        Type::List(item) if is_strict || (!may_be_unreals && collection::is_recursive(known, item)) => {
            Some(collection::list(known, out, node, item, limits))
        }
        Type::Struct(id) if known.model.structs[*id].fields.len() == 1 && !out.attempts.picks_variant(node) => {
            let layout = Layout::of_struct(known, *id);
            if is_strict || !text.ends_with([')', ']', '}']) {
                return Some(serde_record::convert(known, out, node, layout));
            }
            Some(attempt::first_or_its_errors(out, Choice::of(node, ty), 2, |out, reading| match reading {
                0 => cell::convert(known, out, cell, ty, limits),
                _ => serde_record::convert(known, out, node, layout),
            }))
        }
        _ if is_strict => lacking_kind(node, ty).map(|kind| out.expected(kind, node)),
        _ => None,
    }
}

/// What a value of the type is in JSON, if this one is something else.
fn lacking_kind(node: Node<'_>, ty: &Type) -> Option<&'static str> {
    let shape = node.shape();
    let is_string = matches!(shape, Shape::Str(_));
    let (kind, is_of_kind) = match ty.json_kind()? {
        JsonKind::Bool => ("`true` or `false`", matches!(shape, Shape::Bool(_))),
        JsonKind::Integer => ("an integer", matches!(shape, Shape::Int(_))),
        JsonKind::Number => ("a number", matches!(shape, Shape::Int(_) | Shape::Float(_))),
        JsonKind::String => ("a string", is_string),
        JsonKind::ObjectOrString => ("an object or a string", is_string),
        JsonKind::Object => ("an object", false),
    };
    (!is_of_kind).then_some(kind)
}
