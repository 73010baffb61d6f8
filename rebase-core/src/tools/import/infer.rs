//! The narrowest type that keeps every value and leaves room to grow.

use std::collections::{BTreeSet, HashSet};

use super::sample::Sample;
use crate::check::{is_object_path, loosen, without_class};
use crate::emit::ident;
use crate::model::{Builtin, IntType};
use crate::read::spelling::{Whole, whole};

pub struct Member {
    pub name: String,
    pub ty: String,
    pub column: Option<String>,
}

#[derive(Default)]
pub struct Inferrer {
    pub enums: Vec<(String, Vec<String>)>,
    pub structs: Vec<(String, Vec<Member>)>,
    taken: HashSet<String>,
}

/// `name`, with a number after it if another would become the same identifier.
pub fn distinct(name: String, taken: &mut HashSet<String>) -> String {
    let candidates = [name.clone()].into_iter().chain((2..).map(|number| format!("{name}{number}")));
    candidates.into_iter().find(|candidate| taken.insert(loosen(&ident::snake(candidate)))).unwrap_or_default()
}

fn items<'a>(samples: &[&'a Sample]) -> Vec<&'a Sample> {
    samples.iter().flat_map(|sample| if let Sample::List(items) = sample { items.as_slice() } else { &[] }).collect()
}

/// Each key in the order first seen, with its value in every sample that has keys.
fn members<'a>(samples: &[&'a Sample]) -> Vec<(&'a str, Vec<&'a Sample>)> {
    let records = || {
        samples.iter().filter_map(|sample| match sample {
            Sample::Keyed(entries) => Some(entries.as_slice()),
            Sample::List(items) if items.is_empty() => Some(&[][..]),
            _ => None,
        })
    };
    let mut seen = HashSet::new();
    let keys = records()
        .flatten()
        .map(|(key, _)| key.as_str())
        .filter(|key| seen.insert(loosen(key)))
        .take(crate::limits::FIELDS + 1);
    let value = |entries: &'a [(String, Sample)], key: &str| {
        entries
            .iter()
            .find(|(own, _)| own == key || loosen(own) == loosen(key))
            .map_or(&Sample::Absent, |(_, value)| value)
    };
    keys.map(|key| (key, records().map(|entries| value(entries, key)).collect())).collect()
}

/// Whether one type can hold them all.
pub fn is_uniform(samples: &[&Sample]) -> bool {
    let any = |test: fn(&Sample) -> bool| samples.iter().any(|sample| test(sample));
    let has_scalars = any(|sample| matches!(sample, Sample::Scalar { is_none: false, .. } | Sample::Text));
    if any(|sample| matches!(sample, Sample::Keyed(_))) {
        return !has_scalars
            && items(samples).is_empty()
            && members(samples).iter().all(|(_, values)| is_uniform(values));
    }
    !any(|sample| matches!(sample, Sample::List(_))) || (!has_scalars && is_uniform(&items(samples)))
}

impl Inferrer {
    /// `name` is for an enum or struct, should one be needed.
    pub fn infer(&mut self, samples: &[&Sample], name: &str, is_nested: bool) -> String {
        let present: Vec<&Sample> = samples.iter().copied().filter(|sample| !sample.is_void()).collect();
        let has_absent = samples.iter().any(|sample| matches!(sample, Sample::Absent));
        let has_none = samples.iter().any(|sample| matches!(sample, Sample::Scalar { is_none: true, .. }));
        let optional_if = |needed: bool, ty: String| if needed { format!("Option({ty})") } else { ty };
        // An empty cell can be an empty string or list, but a key that is left out must be optional.
        let is_left_out = has_absent && is_nested;
        if present.is_empty() {
            return optional_if(!samples.is_empty() || !is_nested, "String".to_owned());
        }
        if present.iter().any(|sample| matches!(sample, Sample::Keyed(_))) {
            return optional_if(has_absent || has_none, self.keyed(&present, name));
        }
        if present.iter().any(|sample| matches!(sample, Sample::List(_))) {
            return optional_if(is_left_out || has_none, format!("List({})", self.infer(&items(&present), name, true)));
        }
        if present.iter().any(|sample| matches!(sample, Sample::Text)) {
            return optional_if(is_left_out, "Text".to_owned());
        }
        let texts = |samples: &[&'_ Sample]| -> Vec<String> {
            samples
                .iter()
                .filter_map(|sample| if let Sample::Scalar { text, .. } = sample { Some(text.clone()) } else { None })
                .collect()
        };
        let is_quoted = present.iter().any(|sample| matches!(sample, Sample::Scalar { is_quoted: true, .. }));
        let is_truth =
            |text: &String| ["true", "false", "yes", "no"].iter().any(|word| text.eq_ignore_ascii_case(word));
        if let Some(ty) =
            number_type(&present).or((!is_quoted && texts(&present).iter().all(is_truth)).then_some("Bool"))
        {
            return optional_if(has_absent || has_none, ty.to_owned());
        }
        let paths: Vec<String> =
            texts(&present).into_iter().filter(|text| !matches!(text.as_str(), "" | "None")).collect();
        if !paths.is_empty() && paths.iter().all(|text| is_object_path(without_class(text))) {
            return optional_if(is_left_out, "Asset".to_owned());
        }
        // In an optional enum, an empty cell and a variant `None` would be one.
        let values = texts(samples);
        let is_ambiguous = has_absent && values.iter().any(|value| value == "None");
        // Ids name rows elsewhere, and new ones come with every edit.
        match variants(&values).filter(|_| !is_ambiguous && !name.ends_with("Id")) {
            Some(variants) => {
                let name = distinct(name.to_owned(), &mut self.taken);
                self.enums.push((name.clone(), variants));
                optional_if(has_absent, format!("Enum({name})"))
            }
            None => optional_if(is_left_out || (has_none && is_nested), "String".to_owned()),
        }
    }

    fn keyed(&mut self, samples: &[&Sample], name: &str) -> String {
        let members = members(samples);
        if let Some(builtin) = builtin(&members) {
            return builtin.name().to_owned();
        }
        let name = distinct(name.to_owned(), &mut self.taken);
        let member = |(key, values): &(&str, Vec<&Sample>)| Member {
            name: (*key).to_owned(),
            ty: self.infer(values, &format!("{name}{}", ident::capitalized(key)), true),
            column: None,
        };
        let fields = members.iter().map(member).collect();
        self.structs.push((name.clone(), fields));
        format!("Struct({name})")
    }
}

fn numbers<'a>(samples: &[&'a Sample]) -> Option<Vec<&'a str>> {
    samples
        .iter()
        .map(|sample| if let Sample::Scalar { number, .. } = sample { number.as_deref() } else { None })
        .collect()
}

fn number_type(samples: &[&Sample]) -> Option<&'static str> {
    let numbers = numbers(samples).filter(|numbers| !numbers.iter().all(|number| number.ends_with("inf")))?;
    if numbers.iter().all(|number| !number.contains(['.', 'e', 'E', 'i'])) {
        let fits = |int: IntType| {
            numbers.iter().all(|number| {
                number.parse().is_ok_and(|number: i128| (int.range().0..=int.range().1).contains(&number))
            })
        };
        return [(IntType::I32, "Int"), (IntType::I64, "i64"), (IntType::U64, "u64")]
            .into_iter()
            .find(|(int, _)| fits(*int))
            .map(|(_, name)| name);
    }
    let double = |number: &str| number.parse::<f64>().unwrap_or(f64::NAN);
    let fits_double = |number: &&str| match whole(number) {
        _ if number.ends_with("inf") => true,
        Whole::Exact(integer) if !number.contains(['e', 'E']) => {
            double(number) as i128 == integer && integer != i128::MAX
        }
        _ => double(number).is_finite(),
    };
    let fits_float = |number: &&str| double(&format!("{:e}", double(number) as f32)) == double(number);
    numbers.iter().all(fits_double).then(|| if numbers.iter().all(fits_float) { "Float" } else { "Double" })
}

fn builtin(members: &[(&str, Vec<&Sample>)]) -> Option<Builtin> {
    let keys: BTreeSet<String> = members.iter().map(|(key, _)| key.to_ascii_lowercase()).collect();
    let has_keys = |parts: &[&str]| keys == parts.iter().map(|part| (*part).to_owned()).collect();
    let builtin = Builtin::ALL
        .into_iter()
        .find(|builtin| has_keys(builtin.parts()) || (*builtin == Builtin::Color && has_keys(&builtin.parts()[..3])))?;
    let numbers: Vec<&str> = members.iter().map(|(_, values)| numbers(values)).collect::<Option<Vec<_>>>()?.concat();
    // Unreal prints a float with six decimals, so it fits if it would print the same again.
    let fits = |number: &&str| {
        let decimals = number.split_once('.').map_or(0, |(_, fraction)| fraction.len().min(60));
        number.parse::<f32>().is_ok_and(|float| {
            float.is_finite()
                && [format!("{float:.decimals$}"), format!("{float:e}")]
                    .iter()
                    .any(|text| text.parse::<f64>() == number.parse())
        })
    };
    // `FColor` has the same keys, but counts to 255 and is not linear.
    let is_bytes = builtin == Builtin::Color
        && numbers.iter().all(|number| !number.contains('.'))
        && numbers.iter().any(|number| !matches!(*number, "0" | "1"));
    (numbers.iter().all(fits) && !is_bytes).then_some(builtin)
}

/// The variants, in the order first seen, where a few short names repeat.
fn variants(values: &[String]) -> Option<Vec<String>> {
    const MOST: usize = 24;
    let mut seen = HashSet::new();
    let variants: Vec<String> = values.iter().filter(|value| seen.insert(*value)).take(MOST + 1).cloned().collect();
    let is_label = |value: &String| {
        value.len() <= 32
            && value.starts_with(char::is_alphabetic)
            && value.trim() == value
            && value.split(' ').count() <= 2
            && value.chars().all(|character| character.is_alphanumeric() || " _-".contains(character))
    };
    let identifiers: HashSet<String> = variants.iter().map(|value| loosen(&ident::variant(value))).collect();
    let repeats_enough = (2..=MOST).contains(&variants.len())
        && values.len() >= variants.len() * if variants.len() <= 6 { 2 } else { 4 };
    (repeats_enough && variants.iter().all(is_label) && identifiers.len() == variants.len()).then_some(variants)
}
