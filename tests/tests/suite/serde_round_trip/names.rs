//! RON writes a struct's name as it does a variant's. A name that never varies in its place may be either.

use std::collections::{BTreeMap, BTreeSet};

use super::value::{Body, Name, Value};

/// Makes a struct of each variant that has fields and is the only one in its place, across all rows.
pub fn forget_constant_variants(rows: &mut Value) {
    let mut names: BTreeMap<String, BTreeSet<Name>> = BTreeMap::new();
    walk(rows, "", &mut |place, value| {
        if let Value::Variant(name, _) = value {
            names.entry(place.to_owned()).or_default().insert(name);
        }
    });
    walk(rows, "", &mut |place, value| match value {
        Value::Variant(name, body) if *body != Body::Unit && names[place].len() == 1 => {
            *value = Value::Struct(name, body.clone());
        }
        _ => {}
    });
}

/// Visits each value after those inside it. The items of a list or map share a place.
fn walk(value: &mut Value, place: &str, visit: &mut impl FnMut(&str, &mut Value)) {
    let inside: Vec<(String, &mut Value)> = match value {
        Value::Option(Some(inner)) => vec![(String::new(), inner)],
        Value::Seq(items) => items.iter_mut().map(|item| (String::new(), item)).collect(),
        Value::Tuple(items) => items.iter_mut().enumerate().map(|(at, item)| (at.to_string(), item)).collect(),
        Value::Map(entries) => {
            entries.iter_mut().flat_map(|(key, value)| [("key".to_owned(), key), ("value".to_owned(), value)]).collect()
        }
        Value::Struct(name, body) | Value::Variant(name, body) => match body {
            Body::Unit => Vec::new(),
            Body::Newtype(inner) => vec![((*name).to_owned(), inner)],
            Body::Tuple(items) => {
                items.iter_mut().enumerate().map(|(at, item)| (format!("{name}.{at}"), item)).collect()
            }
            Body::Fields(fields) => fields.iter_mut().map(|(key, field)| (format!("{name}.{key}"), field)).collect(),
        },
        _ => Vec::new(),
    };
    for (step, inner) in inside {
        walk(inner, &format!("{place}/{step}"), visit);
    }
    visit(place, value);
}
