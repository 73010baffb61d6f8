//! Values on one line, as RON.

use crate::emit::code::{push, push_rust_literal, sequence};
use crate::model::{Datum, Record, TextKind, TextValue, Type, View};

pub fn value_text(datum: Datum<'_>) -> String {
    let mut out = String::new();
    push_value(&mut out, datum);
    out
}

pub fn record_text(record: Record<'_>) -> String {
    let mut out = String::new();
    push_record(&mut out, record);
    out
}

/// Whether RON takes it without quotes.
pub fn is_word(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_alphabetic())
        && text.chars().all(|character| character.is_ascii_alphanumeric() || character == '_')
}

fn push_value(out: &mut String, datum: Datum<'_>) {
    match datum.view() {
        View::Bool(flag) => push(out, flag),
        View::Int(..) if matches!(datum.ty, Type::Time(_)) => push_rust_literal(out, &datum.key_text()),
        View::Int(_, number) => push(out, number),
        View::F32(number) => push(out, format_args!("{number:?}")),
        View::F64(number) => push(out, format_args!("{number:?}")),
        View::Str(text) => push_rust_literal(out, text),
        View::Text(text) => push_text(out, text),
        View::Builtin(..) => sequence(out, "()", datum.members(), |out, (_, member)| push_value(out, member)),
        View::Option(None) => out.push_str("None"),
        View::Option(Some(inner)) if is_variant_named_none(inner) => out.push_str("Some(None)"),
        View::Option(Some(inner)) => push_value(out, inner),
        View::List(list) => sequence(out, "[]", list.iter(), push_value),
        View::Map(map) => sequence(out, "{}", map.iter(), |out, (key, item)| {
            push_value(out, key);
            out.push_str(": ");
            push_value(out, item);
        }),
        View::Struct(_, record) => push_record(out, record),
        View::Variant(_, _, record) => push_variant(out, &datum.key_text(), record),
        View::Ref(..) => push_rust_literal(out, &datum.key_text()),
    }
}

fn is_variant_named_none(datum: Datum<'_>) -> bool {
    matches!(datum.view(), View::Variant(..)) && datum.key_text() == "None"
}

fn push_text(out: &mut String, text: TextValue<'_>) {
    if text.kind == TextKind::InStringTable {
        return push(out, format_args!("LOCTABLE({:?}, {:?})", text.namespace.unwrap_or_default(), text.text));
    }
    if text.namespace.is_none() && text.key.is_none() && text.kind == TextKind::Translated {
        return push_rust_literal(out, text.text);
    }
    push(out, format_args!("(text: {:?}", text.text));
    if let Some(namespace) = text.namespace {
        push(out, format_args!(", namespace: {namespace:?}"));
    }
    if let Some(key) = text.key {
        push(out, format_args!(", key: {key:?}"));
    }
    if text.kind == TextKind::Invariant {
        out.push_str(", invariant: true");
    }
    out.push(')');
}

fn push_variant(out: &mut String, name: &str, record: Record<'_>) {
    let has_fields = !record.fields.is_empty();
    // RON reads a bare `Some` as the start of an option.
    if is_word(name) && (has_fields || name != "Some") {
        out.push_str(name);
    } else {
        push_rust_literal(out, name);
    }
    if !has_fields {
        return;
    }
    if are_words(record) {
        push_record(out, record);
    } else {
        push(out, format_args!("({})", record_text(record)));
    }
}

/// As a map if some field's name needs quotes.
fn push_record(out: &mut String, record: Record<'_>) {
    let are_words = are_words(record);
    let brackets = if are_words { "()" } else { "{}" };
    sequence(out, brackets, record.fields.iter(), |out, field| {
        if are_words {
            out.push_str(&field.name);
        } else {
            push_rust_literal(out, &field.name);
        }
        out.push_str(": ");
        push_value(out, record.get(field));
    });
}

fn are_words(record: Record<'_>) -> bool {
    record.fields.iter().all(|field| is_word(&field.name))
}
