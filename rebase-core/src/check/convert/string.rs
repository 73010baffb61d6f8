//! Strings, names, assets and texts.

use super::{Converter, Limits};
use crate::check::keys::{self, read_keys};
use crate::diagnostic::{Loc, error, quoted};
use crate::model::{StoredText, StrId, StrType, TextValue, Value};
use crate::read::{Node, Shape};

impl Converter<'_, '_> {
    pub(super) fn string(&mut self, text: &str, kind: StrType, loc: Loc, limits: Limits<'_>) -> Value {
        let text = if kind == StrType::Asset { without_class(text) } else { text };
        if kind == StrType::Asset && !text.is_empty() && !is_object_path(text) {
            let completed = format!("{text}.{}", text.rsplit('/').next().unwrap_or_default());
            let finding =
                error(loc, format!("{} is not an Unreal object path, such as `/Game/Dir/Asset.Asset`", quoted(text)));
            return self.refuse(finding.suggest(is_object_path(&completed).then_some(&completed)));
        }
        self.checked_str(text, loc, limits).map_or(Value::Invalid, Value::Str)
    }

    fn checked_str(&mut self, text: &str, loc: Loc, limits: Limits<'_>) -> Option<StrId> {
        if text.as_bytes().contains(&0) {
            self.sink.push(error(loc, "a string cannot hold U+0000"));
            return None;
        }
        self.check_length(|| text.chars().count(), "string", loc, limits);
        if let Some(pattern) = limits.constraints.and_then(|constraints| constraints.pattern.as_ref())
            && !pattern.regex.is_match(text)
        {
            self.sink.push(error(
                loc,
                format!("{} does not match the field's `pattern`, {}", quoted(text), quoted(&pattern.written)),
            ));
        }
        Some(self.store.add_str(text, loc))
    }

    pub(super) fn text(&mut self, node: Node<'_>, limits: Limits<'_>) -> Value {
        match node.shape() {
            Shape::Str(text) => self.store_text(TextValue { text, ..TextValue::default() }, node.loc(), limits),
            Shape::Group(group) if !group.keyed && group.name.is_some() => self.macro_text(node, limits),
            Shape::Group(group) if group.keyed => self.keyed_text(node, limits).unwrap_or(Value::Invalid),
            _ => self.expected("a string in quotes, or `(text: \"...\", key: \"...\")`", node),
        }
    }

    fn keyed_text(&mut self, node: Node<'_>, limits: Limits<'_>) -> Option<Value> {
        let [text, namespace, key, invariant] =
            read_keys(node, "a text", &["text", "namespace", "key", "invariant"], self.sink)?;
        let text = keys::required(text, "text", "a text", node, self.sink)?;
        let Shape::Str(written) = text.shape() else { return Some(self.expected("a string in quotes", text)) };
        let [namespace, key] = [namespace, key].map(|node| keys::optional_name(node, self.sink).map(|(text, _)| text));
        let invariant = keys::flag(invariant, self.sink);
        if invariant && namespace.or(key).is_some() {
            return Some(self.refuse(error(
                node.loc(),
                "an invariant text is never translated, so it takes no `namespace` or `key`",
            )));
        }
        if key == Some("") {
            return Some(
                self.refuse(error(node.loc(), "a text's `key` cannot be empty; leave it out to get the default")),
            );
        }
        Some(self.store_text(TextValue { text: written, namespace, key, invariant }, text.loc(), limits))
    }

    pub(super) fn store_text(&mut self, value: TextValue<'_>, loc: Loc, limits: Limits<'_>) -> Value {
        let Some(text) = self.checked_str(value.text, loc, limits) else { return Value::Invalid };
        let [namespace, key] = [value.namespace, value.key].map(|part| self.checked_str(part?, loc, Limits::NONE));
        self.store.texts.push(StoredText { text, namespace, key, invariant: value.invariant });
        Value::Text(self.store.texts.len() as u32 - 1)
    }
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
