//! Values that Unreal's own types would change or refuse.

use std::collections::HashMap;

use super::literal::{LITERAL_UNITS, units};
use super::native::{Treatment, treatment};
use crate::diagnostic::{Loc, Sink, error, quoted, warning};
use crate::lower::{Datum, Item, Lowered, Path, Shape, Storage, TextValue, View};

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
    for (id, table) in data.tables.iter() {
        if !data.shapes_within(Item::Table(id)).into_iter().any(needs_check) {
            continue;
        }
        let mut path = Path::new(table);
        for row in 0..table.row_count() {
            path.visit_row(data, row, &mut |datum, view, path| checker.value(datum, view, path));
        }
    }
    for variant in data.enums.values().flat_map(|declared| &declared.variants) {
        if units(&variant.name) > LONGEST_NAME {
            sink.push(error(variant.loc, "a variant's name can have at most 1,023 characters when Unreal is a target"));
        }
    }
}

fn needs_check(shape: Shape<'_>) -> bool {
    match treatment(shape) {
        Some(Treatment::Interned | Treatment::Gathered) => true,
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
            (View::Text(text), Some(loc)) => self.text(*text, path, loc),
            (View::Map(map), _) => self.map_keys(map.iter().map(|(key, _)| key)),
            _ => {}
        }
    }

    fn name(&mut self, datum: Datum<'a>, name: &'a str, loc: Loc) {
        if name.len() > LONGEST_NAME && units(name) > LONGEST_NAME {
            let message = format!("this name has {} characters, and Unreal's `FName` holds at most 1,023", units(name));
            self.sink.push(error(loc, message).help("make the field a `String`"));
        }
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
        if text.kind != crate::lower::TextKind::Translated || text.text.is_empty() {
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
