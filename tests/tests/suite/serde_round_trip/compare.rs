//! Whether JSON output holds a value, whichever of the schemas that fit it was inferred.

use serde_json::Value as Json;

use super::value::{Body, Name, Value};

/// A schema may put a struct of one field, a variant named after a struct, or a list of one around a value.
pub fn holds(json: &Json, value: &Value) -> bool {
    holds_directly(json, value) || sole_part(json).is_some_and(|inner| holds(inner, value))
}

fn sole_part(json: &Json) -> Option<&Json> {
    match parts(json)?[..] {
        [only] => Some(only),
        _ => None,
    }
}

/// The items of a list, or the values of a struct in the order of its fields.
fn parts(json: &Json) -> Option<Vec<&Json>> {
    match json {
        Json::Array(items) => Some(items.iter().collect()),
        Json::Object(members) => Some(members.values().collect()),
        _ => None,
    }
}

fn holds_directly(json: &Json, value: &Value) -> bool {
    let integer = || json.as_number()?.as_i128();
    let float = || if json == "inf" { Some(f64::INFINITY) } else { json.as_f64() };
    // A small whole number may have become a part of a vector.
    let is = |number: i128| integer() == Some(number) || (number.abs() < 1 << 24 && float() == Some(number as f64));
    match value {
        Value::Bool(flag) => json == flag,
        Value::U8(number) => is((*number).into()),
        Value::I32(number) => is((*number).into()),
        Value::I64(number) => is((*number).into()),
        Value::U64(number) => is((*number).into()),
        Value::F32(number) => float().map(|read| read as f32) == Some(*number),
        Value::F64(number) => float() == Some(*number),
        Value::Char(letter) => *json == letter.to_string(),
        Value::Str(text) => json == text,
        Value::Bytes(bytes) => holds_all(json, &bytes.iter().copied().map(Value::U8).collect::<Vec<_>>()),
        Value::Unit => holds_all(json, &[]),
        // Where a field is never anything else, `None` may as well be a variant.
        Value::Option(None) => json.is_null() || json == "None",
        Value::Option(Some(inner)) => !json.is_null() && holds(json, inner),
        Value::Seq(items) | Value::Tuple(items) => holds_all(json, items),
        Value::Map(entries) => holds_entries(json, entries),
        Value::Struct(name, body) if json == name && holds_body(&Json::Array(Vec::new()), body) => true,
        Value::Struct(_, body) => holds_body(json, body),
        Value::Variant(name, Body::Unit) => json == name,
        // A variant that holds only `()` needs no field.
        Value::Variant(name, body) if json == name => holds_body(&Json::Array(Vec::new()), body),
        Value::Variant(name, body) => member(json, name).is_some_and(|inner| {
            std::iter::successors(Some(inner), |json| sole_part(json)).any(|json| holds_body(json, body))
        }),
    }
}

fn holds_all(json: &Json, values: &[Value]) -> bool {
    parts(json).is_some_and(|parts| {
        parts.len() == values.len() && parts.iter().zip(values).all(|(json, value)| holds(json, value))
    })
}

fn holds_body(json: &Json, body: &Body<Value>) -> bool {
    match body {
        Body::Unit => holds_all(json, &[]),
        Body::Newtype(inner) => holds(json, inner),
        Body::Tuple(items) => holds_all(json, items),
        Body::Fields(fields) => json.as_object().is_some_and(|members| {
            // A key such as `name` may have gone to a field that is called something else.
            let is_there = |(name, value): &(Name, Value)| match member(json, name) {
                Some(json) => holds(json, value),
                None => members.values().any(|json| holds(json, value)),
            };
            members.values().filter(|json| !json.is_null()).count() <= fields.len() && fields.iter().all(is_there)
        }),
    }
}

pub fn member<'j>(json: &'j Json, name: &str) -> Option<&'j Json> {
    let letters = |name: &str| name.to_lowercase().replace(['_', '-'], "");
    json.as_object()?.iter().find(|(key, _)| letters(unnumbered(key)) == letters(name)).map(|(_, json)| json)
}

fn holds_entries(json: &Json, entries: &[(Value, Value)]) -> bool {
    match json {
        Json::Array(_) => {
            let pairs: Vec<Value> =
                entries.iter().map(|(key, value)| Value::Tuple(vec![key.clone(), value.clone()])).collect();
            holds_all(json, &pairs)
        }
        Json::Object(members) => {
            let is_key = |text: &str, key: &Value| {
                holds(&text.into(), key)
                    || serde_json::from_str(text).is_ok_and(|json: Json| !json.is_string() && holds(&json, key))
            };
            let is_there = |(key, value): &(Value, Value)| {
                members.iter().any(|(text, json)| is_key(unnumbered(text), key) && holds(json, value))
            };
            members.len() == entries.len() && entries.iter().all(is_there)
        }
        _ => false,
    }
}

/// Reads the output, with a number before each key: `serde_json` sorts keys, and the order of fields matters here.
pub fn parse_in_order(text: &str) -> Json {
    let mut numbered = String::new();
    let mut rest = text;
    while let Some(open) = rest.find('"') {
        let mut strings = serde_json::Deserializer::from_str(&rest[open..]).into_iter::<String>();
        strings.next().unwrap().unwrap();
        let end = open + strings.byte_offset();
        numbered += &rest[..=open];
        if rest[end..].starts_with(':') {
            numbered += &format!("{:0DIGITS$}", numbered.len());
        }
        numbered += &rest[open + 1..end];
        rest = &rest[end..];
    }
    serde_json::from_str(&(numbered + rest)).unwrap()
}

const DIGITS: usize = 8;

fn unnumbered(key: &str) -> &str {
    &key[DIGITS..]
}
