//! Strings, names, tags and assets.

use super::constraints::Limits;
use super::tag;
use crate::diagnostic::{Loc, Sink, error, quoted, warning};
use crate::model::{SoftKind, Store, StrId, StrType, Value};

pub fn convert(text: &str, kind: StrType, loc: Loc, limits: Limits<'_>, store: &mut Store, sink: &mut Sink) -> Value {
    let text = match kind {
        StrType::String => Some(text),
        StrType::Name => Some(without_tag_wrapper(text, loc, sink)),
        StrType::Tag => tag::checked(text, loc, sink),
        StrType::Asset => asset_path(text, loc, sink),
    };
    match text.and_then(|text| store_checked(text, loc, limits, store, sink)) {
        Some(id) => Value::Str(id),
        None => Value::Invalid,
    }
}

pub fn convert_soft(
    text: &str,
    kind: SoftKind,
    loc: Loc,
    limits: Limits<'_>,
    store: &mut Store,
    sink: &mut Sink,
) -> Value {
    let path = without_class(text);
    let is_blueprint = is_object_path(path) && !path.starts_with("/Script/");
    if kind == SoftKind::Class && is_blueprint && !path.ends_with("_C") {
        let finding = error(loc, format!("{} is a Blueprint, not its class, whose name ends in `_C`", quoted(path)));
        sink.push(finding.suggest(path, Some(&format!("{path}_C"))));
        return Value::Invalid;
    }
    convert(path, StrType::Asset, loc, limits, store, sink)
}

/// No one means a name to hold Unreal's brackets around a tag.
fn without_tag_wrapper<'t>(text: &'t str, loc: Loc, sink: &mut Sink) -> &'t str {
    let [b'(', ..] = text.as_bytes() else { return text };
    let Some(tag) = tag::unwrapped(text) else { return text };
    let finding = warning(loc, format!("this is a gameplay tag, which is read as the name {}", quoted(tag)));
    sink.push(finding.help("make the field a `Tag`"));
    tag
}

pub fn store_checked(text: &str, loc: Loc, limits: Limits<'_>, store: &mut Store, sink: &mut Sink) -> Option<StrId> {
    if text.as_bytes().contains(&0) {
        sink.push(error(loc, "a string cannot hold U+0000"));
        return None;
    }
    limits.check_length(|| text.chars().count(), "string", loc, sink);
    limits.check_pattern(text, loc, sink);
    Some(store.add_str(text, loc))
}

fn asset_path<'t>(text: &'t str, loc: Loc, sink: &mut Sink) -> Option<&'t str> {
    let path = without_class(text);
    if path.is_empty() || is_object_path(path) {
        return Some(path);
    }
    let completed = format!("{path}.{}", path.rsplit('/').next().unwrap_or_default());
    let finding = error(loc, format!("{} is not an Unreal object path, such as `/Game/Dir/Asset.Asset`", quoted(path)));
    sink.push(finding.suggest(path, is_object_path(&completed).then_some(&completed)));
    None
}

/// The path in `/Script/Engine.Texture2D'/Game/T.T'`, which is what the editor copies.
pub fn without_class(text: &str) -> &str {
    let path = text.strip_suffix('\'').and_then(|text| text.split_once('\''));
    path.map_or(text, |(_, path)| path.trim_matches('"'))
}

pub fn is_object_path(text: &str) -> bool {
    let Some((package, object)) = text.strip_prefix('/').and_then(|path| path.split_once('.')) else { return false };
    let is_name = |name: &str| {
        !name.is_empty()
            && !name.contains(|character: char| character.is_control() || "\\/:*?\"<>|', ".contains(character))
    };
    package.contains('/') && package.split('/').all(is_name) && object.split([':', '.']).all(is_name)
}
