//! Values that Unreal's own types would change or refuse.

use std::collections::{HashMap, HashSet};

use super::literal::{LITERAL_UNITS, units};
use super::native::{Treatment, treatment};
use super::tags::{is_none, is_tag};
use super::values::visit_tables_with;
use crate::diagnostic::{Loc, Sink, error, quoted, warning};
use crate::lower::{Datum, Lowered, Native, Path, Shape, Storage, TextKind, TextValue, View};

const LONGEST_NAME: usize = 1_023;

/// The first value that took a name or key, and where it is written.
type First<'a> = (&'a str, Loc);

struct Checker<'a, 's> {
    /// By what an `FName` makes of them.
    names: HashMap<String, First<'a>>,
    /// By namespace and key.
    texts: HashMap<(&'a str, String), First<'a>>,
    sink: &'s mut Sink,
}

pub fn values(data: &Lowered, sink: &mut Sink) {
    let mut checker = Checker { names: HashMap::new(), texts: HashMap::new(), sink };
    visit_tables_with(data, needs_check, |datum, view, path| checker.value(datum, view, path));
    for variant in data.enums.values().flat_map(|declared| &declared.variants) {
        if units(&variant.name) > LONGEST_NAME {
            sink.push(error(variant.loc, "a variant's name can have at most 1,023 characters when Unreal is a target"));
        }
    }
}

fn needs_check(shape: Shape<'_>) -> bool {
    match treatment(shape) {
        Some(Treatment::Interned | Treatment::Registered | Treatment::Gathered) => true,
        Some(Treatment::Cooked) | None => matches!(shape.storage(), Storage::Map(..)),
    }
}

fn is_interned(datum: Datum<'_>) -> bool {
    treatment(datum.shape()) == Some(Treatment::Interned)
}

/// What the engine compares: it ignores case, and an empty `FName` is `None`.
fn folded(datum: Datum<'_>, text: &str) -> String {
    if text.is_empty() && is_interned(datum) { "none".to_owned() } else { text.to_ascii_lowercase() }
}

impl<'a> Checker<'a, '_> {
    fn value(&mut self, datum: Datum<'a>, view: &View<'a>, path: &Path<'a>) {
        match (view, datum.loc()) {
            (View::Str(name), Some(loc)) if is_interned(datum) => self.name(datum, name, loc),
            (View::Str(tag), Some(loc)) if is_tag(datum.shape()) => self.tag(tag, loc),
            (View::List(list), _) if datum.shape().native() == Some(Native::Tags) => self.container(list.iter()),
            (View::Text(text), Some(loc)) if text.kind == TextKind::InStringTable => {
                self.name_length("string table's name", text.namespace.unwrap_or_default(), "shorten it", loc);
            }
            (View::Text(text), Some(loc)) => self.text(*text, path, loc),
            (View::Map(map), _) => self.map_keys(map.iter().map(|(key, _)| key)),
            _ => {}
        }
    }

    fn name_length(&mut self, what: &str, name: &str, help: &str, loc: Loc) {
        if name.len() > LONGEST_NAME && units(name) > LONGEST_NAME {
            let message =
                format!("this {what} has {} characters, and Unreal's `FName` holds at most 1,023", units(name));
            self.sink.push(error(loc, message).help(help));
        }
    }

    fn tag(&mut self, tag: &'a str, loc: Loc) {
        self.name_length("tag", tag, "shorten it", loc);
        if is_none(tag) {
            if !tag.is_empty() {
                let message = format!("Unreal takes {} for no tag at all", quoted(tag));
                self.sink.push(warning(loc, message).help("write `\"\"` for no tag, or choose another name"));
            }
            return;
        }
        // Each of its parents is a tag too.
        let parents = tag.match_indices('.').map(|(at, _)| &tag[..at]);
        for name in parents.chain([tag]).take_while(|name| name.len() <= 4 * LONGEST_NAME) {
            let (first, first_loc) = *self.names.entry(name.to_ascii_lowercase()).or_insert((name, loc));
            if first != name {
                let message =
                    format!("{} and {} are the same in Unreal, whose tags ignore case", quoted(first), quoted(name));
                self.sink.push(warning(loc, message).clashing_with(first_loc).help("spell them alike"));
                return;
            }
        }
    }

    fn container(&mut self, tags: impl Iterator<Item = Datum<'a>>) {
        let mut seen = HashSet::new();
        for item in tags.filter(|item| !item.is_mistake()) {
            let (View::Str(tag), Some(loc)) = (item.view(), item.loc()) else { continue };
            if tag.is_empty() {
                self.sink.push(warning(loc, "Unreal's tag container leaves out an empty tag").help("remove it"));
            } else if !seen.insert(tag.to_ascii_lowercase()) {
                let message =
                    format!("{} is in this list twice, and Unreal's tag container holds it once", quoted(tag));
                self.sink.push(warning(loc, message).help("remove it"));
            }
        }
    }

    fn name(&mut self, datum: Datum<'a>, name: &'a str, loc: Loc) {
        self.name_length("name", name, "make the field a `String`", loc);
        let (first, first_loc) = *self.names.entry(folded(datum, name)).or_insert((name, loc));
        if first != name {
            let finding =
                warning(loc, format!("{} and {} are the same `FName` in Unreal", quoted(first), quoted(name)));
            self.sink.push(finding.clashing_with(first_loc).help("spell them alike, or make the field a `String`"));
        }
    }

    fn text(&mut self, text: TextValue<'a>, path: &Path<'a>, loc: Loc) {
        if text.text.len() > LITERAL_UNITS && units(text.text) > LITERAL_UNITS {
            let message = "this text is too long for one C++ literal, so Unreal cannot gather it for translation";
            self.sink.push(warning(loc, message));
            return;
        }
        if text.kind != TextKind::Translated || text.text.is_empty() {
            return;
        }
        let (namespace, key) = path.namespace_and_key(text);
        if units(namespace).max(units(&key)) > LITERAL_UNITS {
            self.sink
                .push(error(loc, "this text's key is too long for one C++ literal").help("give it a shorter `key`"));
        }
        let (first, first_loc) = *self.texts.entry((namespace, key)).or_insert((text.text, loc));
        if first != text.text {
            let (_, key) = path.namespace_and_key(text);
            let message =
                format!("two different texts have the key {}, so Unreal would translate them as one", quoted(&key));
            self.sink.push(warning(loc, message).clashing_with(first_loc).help("give one of them a `key` of its own"));
        }
    }

    fn map_keys(&mut self, keys: impl Iterator<Item = Datum<'a>>) {
        let mut seen = HashMap::new();
        for key in keys {
            let (View::Str(text), Some(loc)) = (key.view(), key.loc()) else { continue };
            let (first, first_loc) = *seen.entry(folded(key, text)).or_insert((text, loc));
            if first != text {
                let message = format!(
                    "{} and {} are the same key in Unreal's `TMap`, which ignores case",
                    quoted(first),
                    quoted(text)
                );
                self.sink.push(error(loc, message).clashing_with(first_loc));
            }
        }
    }
}
