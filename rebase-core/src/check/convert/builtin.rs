//! Vectors, rotators, colours and transforms.

use super::{color, floats, transform};
use crate::diagnostic::Sink;
use crate::model::{Builtin, Store, Value};
use crate::read::{Node, Shape};

pub fn convert(node: Node<'_>, builtin: Builtin, store: &mut Store, sink: &mut Sink) -> Value {
    match builtin {
        Builtin::Vector | Builtin::Vector2 | Builtin::Rotator => {
            match floats::find(node, builtin.name(), builtin.parts(), sink) {
                Some(parts) => store.add_parts(&floats::read(&parts, sink)[..builtin.parts().len()]),
                None => Value::Invalid,
            }
        }
        Builtin::Color => convert_color(node, store, sink),
        Builtin::Transform => transform::convert(node, store, sink),
    }
}

fn convert_color(node: Node<'_>, store: &mut Store, sink: &mut Sink) -> Value {
    if let Shape::Str(text) = node.shape() {
        return color::from_hex(text, node.loc(), store, sink);
    }
    if let Some(value) = node.group().and_then(|group| color::from_byte_form(group, store)) {
        return value;
    }
    let Some(parts) = floats::find(node, Builtin::Color.name(), Builtin::Color.parts(), sink) else {
        return Value::Invalid;
    };
    color::warn_if_bytes(&parts, node.loc(), sink);
    store.add_parts(&floats::read(&parts, sink))
}
