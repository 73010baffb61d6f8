//! Texts: what players read, with the keys that translations go by.

use super::constraints::Limits;
use super::string;
use crate::check::keys::{self, read_keys};
use crate::diagnostic::{Loc, Sink, error};
use crate::model::{Store, StoredText, TextKind, TextValue, Value};
use crate::read::{Group, Node, Shape};

pub fn convert(node: Node<'_>, limits: Limits<'_>, store: &mut Store, sink: &mut Sink) -> Value {
    let read = match node.shape() {
        Shape::Str(text) => Some((TextValue { text, ..TextValue::default() }, node.loc())),
        Shape::Group(group) if group.keyed => read_keyed(node, sink),
        Shape::Group(group) if group.name.is_some() => read_macro(node, group, sink).map(|text| (text, node.loc())),
        _ => {
            keys::expected("a string in quotes, or `(text: \"...\", key: \"...\")`", node, sink);
            None
        }
    };
    match read {
        Some((text, loc)) => store_checked(text, loc, limits, store, sink),
        None => Value::Invalid,
    }
}

pub fn store_checked(value: TextValue<'_>, loc: Loc, limits: Limits<'_>, store: &mut Store, sink: &mut Sink) -> Value {
    let Some(text) = string::store_checked(value.text, loc, limits, store, sink) else { return Value::Invalid };
    let namespace = value.namespace.and_then(|text| string::store_checked(text, loc, Limits::NONE, store, sink));
    let key = value.key.and_then(|text| string::store_checked(text, loc, Limits::NONE, store, sink));
    store.texts.push(StoredText { text, namespace, key, kind: value.kind });
    Value::Text(store.texts.len() as u32 - 1)
}

/// `(text: "...", key: "...")`, and where its words are.
fn read_keyed<'d>(node: Node<'d>, sink: &mut Sink) -> Option<(TextValue<'d>, Loc)> {
    let [text, namespace, key, invariant] =
        read_keys(node, "a text", &["text", "namespace", "key", "invariant"], sink)?;
    let words = keys::required(text, "text", "a text", node, sink)?;
    let Shape::Str(text) = words.shape() else {
        keys::expected("a string in quotes", words, sink);
        return None;
    };
    let namespace = keys::optional_name(namespace, sink).map(|(namespace, _)| namespace);
    let key = keys::optional_name(key, sink).map(|(key, _)| key);
    let invariant = keys::flag(invariant, sink);
    if invariant && namespace.or(key).is_some() {
        sink.push(error(node.loc(), "an invariant text is never translated, so it takes no `namespace` or `key`"));
        return None;
    }
    if key == Some("") {
        sink.push(error(node.loc(), "a text's `key` cannot be empty; leave it out to get the default"));
        return None;
    }
    let kind = if invariant { TextKind::Invariant } else { TextKind::Translated };
    Some((TextValue { text, namespace, key, kind }, words.loc()))
}

/// `NSLOCTEXT("namespace", "key", "text")`, `LOCTABLE("table", "key")` or `INVTEXT("text")`.
fn read_macro<'d>(node: Node<'d>, group: Group<'d>, sink: &mut Sink) -> Option<TextValue<'d>> {
    let string_of = |item: Node<'d>| if let Shape::Str(text) = item.shape() { Some(text) } else { None };
    let arguments: Option<Vec<&str>> = group.items().map(string_of).collect();
    match (group.name, arguments.as_deref()) {
        (Some("INVTEXT"), Some(&[text])) => Some(TextValue { text, kind: TextKind::Invariant, ..TextValue::default() }),
        (Some("NSLOCTEXT"), Some(&[namespace, key, text])) => {
            let key = Some(key).filter(|key| !key.is_empty());
            Some(TextValue { text, namespace: Some(namespace), key, kind: TextKind::Translated })
        }
        (Some("LOCTABLE"), Some(&[table, key])) if !table.is_empty() && !key.is_empty() => {
            Some(TextValue { text: key, namespace: Some(table), key: Some(key), kind: TextKind::InStringTable })
        }
        _ => {
            let forms = "a text: a string, `NSLOCTEXT(\"namespace\", \"key\", \"text\")`, `LOCTABLE(\"table\", \"key\")` or `INVTEXT(\"text\")`";
            keys::expected(forms, node, sink);
            None
        }
    }
}

/// Whether a cell for a text is more than the words themselves.
pub fn is_text_form(text: &str) -> bool {
    ["NSLOCTEXT(", "INVTEXT(", "LOCTEXT(", "LOCTABLE(", "LOCGEN_", "(text:"].iter().any(|start| text.starts_with(start))
}
