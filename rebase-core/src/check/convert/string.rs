//! Strings, names and assets.

use super::constraints::Limits;
use crate::diagnostic::{Loc, Sink, error, quoted};
use crate::model::{Store, StrId, StrType, Value};

pub fn convert(text: &str, kind: StrType, loc: Loc, limits: Limits<'_>, store: &mut Store, sink: &mut Sink) -> Value {
    let text = match kind {
        StrType::String | StrType::Name => Some(text),
        StrType::Asset => asset_path(text, loc, sink),
    };
    match text.and_then(|text| store_checked(text, loc, limits, store, sink)) {
        Some(id) => Value::Str(id),
        None => Value::Invalid,
    }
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
    sink.push(finding.suggest(is_object_path(&completed).then_some(&completed)));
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
