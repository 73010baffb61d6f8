//! Values that Unreal's own types would change or refuse.

use std::collections::HashMap;

use super::literal::{LITERAL_UNITS, units};
use super::walk::Path;
use crate::diagnostic::{Loc, Sink, error, quoted, warning};
use crate::model::{Datum, Item, Model, StrType, Type, View};

const LONGEST_NAME: usize = 1_023;

pub fn values(model: &Model, sink: &mut Sink) {
    let mut names: HashMap<String, (&str, Loc)> = HashMap::new();
    let mut texts: HashMap<(&str, String), (&str, Loc)> = HashMap::new();
    for (id, table) in model.tables.iter() {
        if !model
            .types_within(Item::Table(id))
            .iter()
            .any(|ty| matches!(ty, Type::Str(StrType::Name) | Type::Text | Type::Map(..)))
        {
            continue;
        }
        let mut path = Path::new(table);
        for row in 0..table.row_count() {
            path.row(model, row, &mut |datum, view, path| match (view, datum.loc()) {
                (View::Str(StrType::Name, name), Some(loc)) => check_name(name, loc, &mut names, sink),
                (View::Text(text), Some(loc))
                    if text.text.len() > LITERAL_UNITS && units(text.text) > LITERAL_UNITS =>
                {
                    sink.push(warning(
                        loc,
                        "this text is too long for one C++ literal, so Unreal cannot gather it for translation",
                    ));
                }
                (View::Text(text), Some(loc)) if !text.invariant && !text.text.is_empty() => {
                    let (namespace, key) = path.identity(*text);
                    if units(namespace).max(units(&key)) > LITERAL_UNITS {
                        sink.push(
                            error(loc, "this text's key is too long for one C++ literal")
                                .help("give it a shorter `key`"),
                        );
                    }
                    let (first, first_loc) = *texts.entry((namespace, key)).or_insert((text.text, loc));
                    if first != text.text {
                        let message = format!(
                            "two different texts have the key {}, so Unreal would translate them as one",
                            quoted(&path.identity(*text).1)
                        );
                        sink.push(
                            warning(loc, message).clashing_with(first_loc).help("give one of them a `key` of its own"),
                        );
                    }
                }
                (View::Map(map), _) => check_keys(map.iter().map(|(key, _)| key), sink),
                _ => {}
            });
        }
    }
    for variant in model
        .enums
        .values()
        .flat_map(|declared| &declared.variants)
        .filter(|variant| units(&variant.name) > LONGEST_NAME)
    {
        sink.push(error(variant.loc, "a variant's name can have at most 1,023 characters when Unreal is a target"));
    }
}

fn folded(kind: StrType, text: &str) -> String {
    if kind == StrType::Name && text.is_empty() { "none".to_owned() } else { text.to_ascii_lowercase() }
}

fn check_name<'a>(name: &'a str, loc: Loc, names: &mut HashMap<String, (&'a str, Loc)>, sink: &mut Sink) {
    if name.len() > LONGEST_NAME && units(name) > LONGEST_NAME {
        let finding =
            error(loc, format!("this name has {} characters, and Unreal's `FName` holds at most 1,023", units(name)));
        sink.push(finding.help("make the field a `String`"));
    }
    let (first, first_loc) = *names.entry(folded(StrType::Name, name)).or_insert((name, loc));
    if first != name {
        let finding = warning(loc, format!("{} and {} are the same `FName` in Unreal", quoted(first), quoted(name)));
        sink.push(finding.clashing_with(first_loc).help("spell them alike, or make the field a `String`"));
    }
}

fn check_keys<'a>(keys: impl Iterator<Item = Datum<'a>>, sink: &mut Sink) {
    let mut seen = HashMap::new();
    for key in keys {
        let (View::Str(kind, text), Some(loc)) = (key.view(), key.loc()) else { continue };
        let (first, first_loc) = *seen.entry(folded(kind, text)).or_insert((text, loc));
        if first != text {
            let message = format!(
                "{} and {} are the same key in Unreal's `TMap`, which ignores case",
                quoted(first),
                quoted(text)
            );
            sink.push(error(loc, message).clashing_with(first_loc));
        }
    }
}
