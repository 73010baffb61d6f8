//! What kinds of value a set of samples holds, and what JSON's objects stand for.

use std::collections::{BTreeSet, HashMap, HashSet};

use crate::check::loosen;
use crate::limits;
use crate::tools::import::sample::Sample;

/// Values of different kinds need a union to hold them. Its variants are tried in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Flag,
    Number,
    Text,
    List,
    Variant,
    Record,
    Map,
}

impl Kind {
    /// `None` for what is no value. A cell's scalars are all text until they are typed.
    pub fn of(sample: &Sample) -> Option<Self> {
        Some(match sample {
            Sample::Absent | Sample::Null | Sample::Scalar { is_none: true, .. } => return None,
            Sample::Some(inner) => return Self::of(inner),
            Sample::Flag => Self::Flag,
            Sample::Number(_) => Self::Number,
            Sample::Scalar { .. } | Sample::Text | Sample::RonString(_) | Sample::JsonString(..) => Self::Text,
            Sample::List(_) | Sample::Tuple(_) => Self::List,
            Sample::Named(..) => Self::Variant,
            Sample::Keyed(_) | Sample::Record(_) | Sample::Object(_) => Self::Record,
            Sample::Map(_) => Self::Map,
        })
    }

    pub fn all<'a>(samples: impl IntoIterator<Item = &'a Sample>) -> BTreeSet<Self> {
        samples.into_iter().filter_map(Self::of).collect()
    }

    pub fn variant_name(self) -> &'static str {
        match self {
            Self::Flag => "Flag",
            Self::Number => "Number",
            Self::Text => "Text",
            Self::List => "Items",
            Self::Variant => "Choice",
            Self::Record => "Record",
            Self::Map => "Entries",
        }
    }
}

pub fn items<'a>(samples: &[&'a Sample]) -> Vec<&'a Sample> {
    samples.iter().flat_map(|sample| sample.items()).collect()
}

/// Each key in the order first seen, with its value in every sample. In cells, keys match loosely.
pub fn members<'a>(samples: &[&'a Sample]) -> Vec<(&'a str, Vec<&'a Sample>)> {
    let mut members: Vec<(&str, Vec<&Sample>)> = Vec::new();
    let mut positions = HashMap::new();
    for (row, sample) in samples.iter().enumerate() {
        for (key, value) in sample.members() {
            let matched = if matches!(sample, Sample::Keyed(_)) { loosen(key) } else { key.clone() };
            let position = *positions.entry(matched).or_insert(members.len());
            // One field past the limit is enough to have the schema refused.
            if position == members.len() && position <= limits::FIELDS {
                members.push((key, vec![&Sample::Absent; samples.len()]));
            }
            if let Some((_, values)) = members.get_mut(position) {
                values[row] = value;
            }
        }
    }
    members
}

/// Whether one type can hold all these cells.
pub fn is_uniform(samples: &[&Sample]) -> bool {
    let kinds = Kind::all(samples.iter().copied());
    let has_scalars = kinds.contains(&Kind::Text);
    if kinds.contains(&Kind::Record) {
        return !has_scalars
            && items(samples).is_empty()
            && members(samples).iter().all(|(_, values)| is_uniform(values));
    }
    !kinds.contains(&Kind::List) || (!has_scalars && (are_pair_lists(samples) || is_uniform(&items(samples))))
}

/// Unreal writes a map as `((Fire,0.5),(Ice,1))`.
pub fn are_pair_lists(lists: &[&Sample]) -> bool {
    let is_map = |list: &&Sample| {
        let mut keys = HashSet::new();
        list.items().iter().all(|pair| match pair.items() {
            [Sample::Scalar { text, number: None, is_none: false, .. }, _] => keys.insert(text),
            _ => false,
        })
    };
    if !lists.iter().all(is_map) {
        return false;
    }
    let values: Vec<&Sample> = items(lists).iter().flat_map(|pair| pair.items().last()).collect();
    // Pairs of words may as well be short lists.
    let is_word = |value: &&Sample| matches!(value, Sample::Scalar { number: None, .. });
    !values.is_empty() && !values.iter().any(is_word) && is_uniform(&values)
}

/// Whether lists have one length, and values of another kind at some position: JSON's way to write a tuple.
pub fn are_tuples(lists: &[&Sample]) -> bool {
    const LONGEST: usize = 8;
    let length = lists.first().map_or(0, |list| list.items().len());
    if lists.iter().any(|list| list.items().len() != length) {
        return false;
    }
    if lists.iter().all(|list| matches!(list, Sample::Tuple(_))) {
        return true;
    }
    let is_one_kind = |at: usize| Kind::all(lists.iter().map(|list| &list.items()[at])).len() == 1;
    lists.len() > 1 && length <= LONGEST && (0..length).all(is_one_kind) && Kind::all(items(lists)).len() > 1
}

pub fn is_integer(text: &str) -> bool {
    text.parse::<i64>().is_ok_and(|number| number.to_string() == text)
}

/// Whether the keys of these objects are data, rather than the names of fields.
pub fn are_maps(objects: &[&Sample]) -> bool {
    /// More keys than this over values of one shape are seldom a struct's.
    const MANY: usize = 12;
    let entries = || objects.iter().flat_map(|object| object.members());
    let keys: HashSet<&str> = entries().map(|(key, _)| key.as_str()).collect();
    if keys.len() > limits::FIELDS || (!keys.is_empty() && keys.iter().all(|key| is_integer(key))) {
        return true;
    }
    let kinds = Kind::all(entries().map(|(_, value)| value));
    let values: Vec<&Sample> = entries().map(|(_, value)| value).collect();
    if kinds.len() != 1 || (kinds.contains(&Kind::Record) && !are_alike(&values)) {
        return false;
    }
    let filled = objects.iter().filter(|object| !object.members().is_empty()).count();
    let is_sparse = 2 * values.len() <= filled * keys.len() && keys.len() > 2;
    let is_data = |key: &&str| key.contains([':', '/', '.']) || key.starts_with(|first: char| first.is_ascii_digit());
    is_sparse || keys.iter().all(is_data) || (keys.len() > MANY && kinds.contains(&Kind::Record))
}

/// Whether records have enough keys in common to be of one type.
pub fn are_alike(records: &[&Sample]) -> bool {
    let mut counts: HashMap<&str, usize> = HashMap::new();
    for (key, _) in records.iter().flat_map(|record| record.members()) {
        *counts.entry(key).or_default() += 1;
    }
    counts.is_empty() || counts.values().any(|count| 2 * count > records.len())
}

/// Whether they are `"Stun"` and `{"Heal": 5}`, which is how serde marks variants unless told otherwise.
pub fn are_labelled_variants(samples: &[&Sample]) -> bool {
    let is_label = |text: &str| crate::tools::ron_text::is_word(text) && text != "None";
    let (mut bare, mut keyed) = (HashSet::new(), HashSet::new());
    for sample in samples {
        match sample {
            Sample::JsonString(text, _) if is_label(text) => bare.insert(text.as_str()),
            Sample::Object(members) if members.len() == 1 && is_label(&members[0].0) => {
                keyed.insert(members[0].0.as_str())
            }
            _ => return false,
        };
    }
    let are_capitalized = bare.iter().chain(&keyed).all(|label| label.starts_with(char::is_uppercase));
    let values = samples.iter().flat_map(|sample| sample.members()).map(|(_, value)| value);
    let differ = Kind::all(values).len() > 1;
    !keyed.is_empty()
        && bare.len() + keyed.len() > 1
        && bare.is_disjoint(&keyed)
        && (are_capitalized || (differ && keyed.len() > 1))
}

/// The key whose text says which other keys an object has, and the key that holds the rest where there is only one.
pub fn tag<'a>(objects: &[&'a Sample]) -> Option<(&'a str, Option<&'a str>)> {
    const TAGS: [&str; 7] = ["type", "kind", "tag", "t", "op", "variant", "case"];
    let is_tag = |key: &str| TAGS.contains(&loosen(key.trim_start_matches(['$', '@'])).as_str());
    let keys = objects.first()?.members().iter().map(|(key, _)| key.as_str());
    keys.filter(|key| is_tag(key)).find_map(|tag| Some((tag, content_under(tag, objects)?)))
}

/// `None` unless `tag` tells different shapes apart.
fn content_under<'a>(tag: &str, objects: &[&'a Sample]) -> Option<Option<&'a str>> {
    let mut shapes: HashMap<&str, BTreeSet<(&str, Option<Kind>)>> = HashMap::new();
    for object in objects {
        let Sample::JsonString(label, _) = object.member(tag)? else { return None };
        let others = object.members().iter().filter(|(key, _)| key != tag);
        shapes.entry(label).or_default().extend(others.map(|(key, value)| (key.as_str(), Kind::of(value))));
    }
    let identifiers: HashSet<String> = shapes.keys().map(|label| loosen(&crate::emit::ident::variant(label))).collect();
    if identifiers.len() < shapes.len() || shapes.contains_key("") {
        return None;
    }
    let all: BTreeSet<_> = shapes.values().flatten().copied().collect();
    let shared = all.iter().filter(|member| shapes.values().all(|shape| shape.contains(member))).count();
    let keys: BTreeSet<&str> = all.iter().map(|(key, _)| *key).collect();
    let sole = keys
        .first()
        .copied()
        .filter(|key| keys.len() == 1 && ["value", "content", "data", "c", "payload"].contains(key));
    let differ_inside = |key: &str| {
        let values: Vec<&Sample> = objects.iter().filter_map(|object| object.member(key)).collect();
        members(&values).iter().any(|(_, values)| values.iter().any(|value| matches!(value, Sample::Absent)))
    };
    let differ =
        (all.len() > shared && 2 * shared <= all.len()) || (shapes.len() > 1 && sole.is_some_and(differ_inside));
    differ.then_some(sole)
}
