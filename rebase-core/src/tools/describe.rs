//! A field's declaration in a few words, for people.

use super::ron_text::value_text;
use crate::model::{Field, Model, Number, Only, Type};

/// Its limits, default and side, each as its schema would write it.
pub fn field_facts(model: &Model, field: &Field) -> Vec<String> {
    let limits = &field.constraints;
    let number = |number| number_text(number, field.ty.leaf());
    let facts = [
        limits.min.map(|bound| format!("min: {}", number(bound.limit))),
        limits.max.map(|bound| format!("max: {}", number(bound.limit))),
        limits.min_len.map(|bound| format!("min_len: {}", bound.limit)),
        limits.max_len.map(|bound| format!("max_len: {}", bound.limit)),
        limits.pattern.as_ref().map(|pattern| format!("pattern: {:?}", pattern.written)),
        model
            .default_of(field)
            .filter(|default| !default.is_mistake())
            .map(|default| format!("default: {}", value_text(default))),
        (field.only != Only::Both).then(|| format!("only: {:?}", field.only)),
        field.deprecated.as_ref().map(|why| format!("deprecated: {why:?}")),
    ];
    facts.into_iter().flatten().collect()
}

fn number_text(number: Number, ty: &Type) -> String {
    match (number, ty) {
        (Number::Int(millis), Type::Time(kind)) => kind.text(millis as i64),
        (Number::Int(number), _) => number.to_string(),
        (Number::Float(number), Type::F32) => (number as f32).to_string(),
        (Number::Float(number), _) => number.to_string(),
    }
}
