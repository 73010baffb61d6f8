//! The forms in which Unreal exports tags, transforms, colours, times and typed paths.

use std::collections::BTreeSet;

use super::forms::Atom;
use super::kinds::Kind;
use crate::check::{tag, transform, without_class};
use crate::tools::import::sample::Sample;

/// The type that reads each of these structs whole.
pub fn type_of_records(samples: &[&Sample]) -> Option<&'static str> {
    if !samples.iter().any(|sample| !sample.members().is_empty()) {
        return None;
    }
    let are_all = |test: fn(&Sample) -> bool| samples.iter().all(|sample| test(sample));
    if are_all(is_tag) {
        Some("Tag")
    } else if are_all(is_container) {
        Some("List(Tag)")
    } else if are_all(is_transform) {
        Some("Transform")
    } else if are_all(is_byte_color) {
        Some("Color")
    } else {
        type_of_ticks(samples)
    }
}

/// `()`, which is how Unreal writes a struct that has only defaults.
fn is_empty(sample: &Sample) -> bool {
    matches!(sample, Sample::List(items) if items.is_empty())
}

fn is_tag(sample: &Sample) -> bool {
    match sample.members() {
        [(key, name)] if key == "TagName" && Kind::of(name).is_none_or(|kind| kind == Kind::Text) => {
            !name.is_number() && name.text().is_some_and(|name| tag::flaw(name).is_none())
        }
        _ => is_empty(sample),
    }
}

fn is_container(sample: &Sample) -> bool {
    let holds_tags = |(key, tags): &(String, Sample)| {
        matches!(key.as_str(), "GameplayTags" | "ParentTags")
            && matches!(tags, Sample::Absent | Sample::List(_))
            && tags.items().iter().all(is_tag)
    };
    is_empty(sample) || (sample.member("GameplayTags").is_some() && sample.members().iter().all(holds_tags))
}

/// The numbers of a struct that has just these keys, in this order.
fn numbers<'s, const N: usize>(sample: &'s Sample, keys: [&str; N]) -> Option<[&'s str; N]> {
    let number =
        |((own, value), key): (&'s (String, Sample), &str)| value.number().filter(|_| own.eq_ignore_ascii_case(key));
    let members = Some(sample.members()).filter(|members| members.len() == N)?;
    members.iter().zip(keys).map(number).collect::<Option<Vec<_>>>()?.try_into().ok()
}

fn floats<const N: usize>(sample: Option<&Sample>, keys: [&str; N]) -> Option<[f64; N]> {
    let floats = numbers(sample?, keys)?.map(|number| number.parse::<f32>().map_or(f64::NAN, f64::from));
    floats.iter().all(|float| float.is_finite()).then_some(floats)
}

fn is_transform(sample: &Sample) -> bool {
    sample.members().len() == 3
        && ["Translation", "Scale3D"].iter().all(|key| floats(sample.member(key), ["x", "y", "z"]).is_some())
        && floats(sample.member("Rotation"), ["x", "y", "z", "w"]).and_then(transform::normalized).is_some()
}

/// With an alpha of 0 or 1 it would be read as linear, which is the same only for black.
fn is_byte_color(sample: &Sample) -> bool {
    let bytes = numbers(sample, ["b", "g", "r", "a"]).map(|parts| parts.map(|part| part.parse::<u8>().ok()));
    matches!(bytes, Some([Some(_), Some(_), Some(_), Some(2..)] | [Some(0), Some(0), Some(0), Some(0)]))
}

/// `{"Ticks": n}` is a date or a duration, which only its size tells apart.
fn type_of_ticks(samples: &[&Sample]) -> Option<&'static str> {
    const YEAR_1900: u64 = 599_266_080_000_000_000;
    const YEAR_10000: u64 = 3_155_378_976_000_000_000;
    let ticks = |sample: &&Sample| {
        let ticks: u64 = sample.member("Ticks")?.number()?.parse().ok()?;
        let is_json = matches!(sample, Sample::Object(members) if members.len() == 1);
        (is_json && ticks.is_multiple_of(10_000)).then_some(ticks)
    };
    match samples.iter().map(ticks).collect::<Option<Vec<_>>>()?.into_iter().max()? {
        0 | YEAR_10000.. => None,
        YEAR_1900.. => Some("DateTime"),
        _ => Some("Duration"),
    }
}

/// The type of object paths: with their class, where they agree on one.
pub fn type_of_paths(atoms: &[Atom<'_>]) -> String {
    let paths = || atoms.iter().map(|atom| atom.text).filter(|text| !matches!(*text, "" | "None"));
    let classes: BTreeSet<Option<&str>> = paths().map(native_class).collect();
    let sole = classes.first().copied().flatten().filter(|_| classes.len() == 1);
    let is_native_class = |text: &str| {
        without_class(text).starts_with("/Script/") && native_class(text).is_none_or(|class| class == "Class")
    };
    let is_marked = |text: &str| is_blueprint_class(text) || native_class(text) == Some("Class");
    if paths().any(is_marked) && paths().all(|text| is_blueprint_class(text) || is_native_class(text)) {
        return match sole {
            Some("WidgetBlueprintGeneratedClass") => "Class(UUserWidget)",
            Some("AnimBlueprintGeneratedClass") => "Class(UAnimInstance)",
            _ => "Class(UObject)",
        }
        .to_owned();
    }
    // A Blueprint itself exists only in the editor.
    sole.filter(|class| !class.ends_with("Blueprint")).map_or("Asset".to_owned(), |class| format!("Asset(U{class})"))
}

/// The `Texture2D` of `/Script/Engine.Texture2D'...'`, or of Unreal 4's `Texture2D'...'`.
fn native_class(text: &str) -> Option<&str> {
    let (front, _) = text.split_once('\'')?;
    let class = front.strip_prefix("/Script/").and_then(|path| path.split_once('.')).map_or(front, |(_, class)| class);
    let is_name = class.starts_with(char::is_uppercase) && crate::tools::ron_text::is_word(class);
    is_name.then_some(class)
}

/// `/Game/BP.BP_C`, but not the texture `/Game/Rock_C.Rock_C`.
fn is_blueprint_class(text: &str) -> bool {
    let name = without_class(text).rsplit('/').next().and_then(|name| name.split_once('.'));
    name.is_some_and(|(package, object)| object.strip_suffix("_C") == Some(package))
}
