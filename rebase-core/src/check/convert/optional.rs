//! `Option`s in a document, where serde may have put newtypes around them, or one inside another.

use super::constraints::Limits;
use super::context::{Known, Output};
use super::{node, variant};
use crate::diagnostic::error;
use crate::model::{Type, Value};
use crate::read::{Node, Shape};

pub fn convert(known: Known<'_, '_>, out: &mut Output<'_>, node: Node<'_>, inner: &Type, limits: Limits<'_>) -> Value {
    let Some(mut value) = without_newtypes(known, node, inner).optional() else { return Value::None };
    while !reads_options_itself(known, inner) {
        let inside = without_newtypes(known, value, inner);
        if !is_option(inside) {
            break;
        }
        let Some(next) = inside.optional() else {
            let finding =
                error(inside.loc(), "`Some(None)` does not fit one `Option`, where it would be the same as `None`");
            return out.refuse(
                finding.help("make the type `Option(Struct(...))`, of a struct whose one field is an `Option`"),
            );
        };
        value = next;
    }
    node::convert(known, out, value, inner, limits)
}

fn is_option(node: Node<'_>) -> bool {
    match node.shape() {
        Shape::None | Shape::Some(_) => true,
        Shape::Group(group) => group.name == Some("Some") && node.is_ron(),
        _ => false,
    }
}

/// The `None` of `Id(None)`, and the `Some(5)` of `(Some(5))`. Any other value is left as it is.
fn without_newtypes<'n>(known: Known<'_, '_>, node: Node<'n>, inner: &Type) -> Node<'n> {
    // By hand, `(None)` is a struct whose first field is `None`.
    if node.newtype().is_none() || (matches!(inner, Type::Struct(_)) && !node.is_source()) {
        return node;
    }
    let inside = node.without_newtypes_but(|name| name == "Some" || variant::is_of(known, inner.leaf(), name));
    if is_option(inside) { inside } else { node }
}

/// Whether `None` or `Some(...)` can be a value of the type.
fn reads_options_itself(known: Known<'_, '_>, ty: &Type) -> bool {
    match ty {
        Type::Struct(id) => {
            matches!(&known.model.structs[*id].fields[..], [only] if matches!(only.ty, Type::Option(_)))
        }
        Type::Enum(id) => {
            known.model.enums[*id].inferred || ["None", "Some"].iter().any(|name| variant::is_of(known, ty, name))
        }
        Type::List(item) => matches!(**item, Type::Option(_)),
        _ => false,
    }
}
