//! The keys of a RON or JSON source where fields have a `column`: another name, or a dotted path.

use super::constraints::Limits;
use super::context::{Known, Layout, Output};
use super::{node, record};
use crate::check::keys;
use crate::check::schema::{SourceKeys, path_splits};
use crate::diagnostic::{Loc, Sink, closest, error, quoted, warning};
use crate::model::{Type, Value};
use crate::read::spelling::loosen;
use crate::read::{Group, Node, Shape};

pub fn set_keyed<'a, 'd>(
    known: Known<'a, 'd>,
    out: &mut Output<'_>,
    group: Group<'_>,
    layout: Layout<'a, 'd>,
    source_keys: &SourceKeys<'d>,
    start: usize,
) {
    let mut written_at: Vec<Option<Loc>> = vec![None; layout.fields.len()];
    let (mut paths, mut others) = (Vec::new(), Vec::new());
    for (key, node) in group.entries() {
        let name = key.name().unwrap_or_default();
        let targets = source_keys.targets(name);
        if targets.is_empty() {
            others.push((key, node));
        }
        for target in targets {
            layout.mention(key, target.slot, out.sink);
            match (target.below, written_at[target.slot]) {
                (Some(path), _) => paths.push((target.slot, node, path)),
                (None, Some(first)) => keys::repeated(name, first, key.loc(), out.sink),
                (None, None) => {
                    written_at[target.slot] = Some(key.loc());
                    record::set_field(known, out, node, layout, start, target.slot);
                }
            }
        }
    }
    // A key that spells the whole path wins over the path.
    for (slot, node, path) in paths {
        let field = &layout.fields[slot];
        if out.is_absent(start + slot) && !field.is_broken() {
            let value = match follow(node, path, out.sink) {
                Found::Nothing(_) => continue,
                found => convert(known, out, &found, path, &field.ty, Limits::of(field)),
            };
            out.set_written(start + slot, value, node);
        }
    }
    // As in a sheet, a field whose `column` is not there goes by its name.
    for (key, node) in others {
        match layout.slot_of(key).filter(|slot| out.is_absent(start + slot)) {
            Some(slot) => {
                layout.mention(key, slot, out.sink);
                record::set_field(known, out, node, layout, start, slot);
            }
            None => record::refuse_key(out, key, layout, start),
        }
    }
}

/// What is at the end of a path.
enum Found<'n> {
    Nothing(Loc),
    /// The path goes on, but this value has no keys.
    DeadEnd(Node<'n>),
    One(Node<'n>),
    /// The path passed through this list.
    Many(Loc, Vec<Found<'n>>),
}

fn follow<'n>(node: Node<'n>, path: &str, sink: &mut Sink) -> Found<'n> {
    let node = node.without_newtypes();
    let group = match node.shape() {
        Shape::Group(group) => group,
        Shape::Some(inner) => return follow(inner, path, sink),
        Shape::None => return Found::Nothing(node.loc()),
        _ => return Found::DeadEnd(node),
    };
    let (step, rest) = path.split_once('.').map_or((path, None), |(step, rest)| (step, Some(rest)));
    let reached = match (group.is_map(), step.parse::<usize>()) {
        (true, _) => value_of(group, path)
            .map(|value| (value, None))
            .or_else(|| path_splits(path).find_map(|(key, below)| Some((value_of(group, key)?, Some(below))))),
        (false, Ok(position)) => group.items().nth(position).map(|item| (item, rest)),
        (false, Err(_)) => {
            return Found::Many(node.loc(), group.items().map(|item| follow(item, path, sink)).collect());
        }
    };
    match reached {
        Some((value, Some(below))) => follow(value, below, sink),
        Some((value, None)) => Found::One(value),
        None => {
            warn_of_slip(group, step, sink);
            Found::Nothing(node.loc())
        }
    }
}

fn value_of<'n>(group: Group<'n>, name: &str) -> Option<Node<'n>> {
    let find =
        |is_it: &dyn Fn(&str) -> bool| group.entries().find(|(key, _)| is_it(&key.row_name())).map(|(_, value)| value);
    find(&|key| key == name).or_else(|| {
        let name = loosen(name);
        find(&|key| loosen(key) == name)
    })
}

/// The keys beside a path are passed over, so a misspelt one would otherwise bring the default without a word.
fn warn_of_slip(group: Group<'_>, wanted: &str, sink: &mut Sink) {
    /// Shorter names, such as `min` and `max`, are all alike.
    const SHORTEST: usize = 4;
    let is_slip = |name: &str| name.len() >= SHORTEST && strsim::osa_distance(name, wanted) == 1;
    let near = |(key, _): (Node<'_>, _)| {
        Some((key.loc(), closest(wanted, key.name()).filter(|name| is_slip(name))?.to_owned()))
    };
    if let Some((loc, name)) = group.entries().find_map(near) {
        let finding = warning(loc, format!("the key {} is not read", quoted(&name))).suggest(&name, Some(wanted));
        sink.push(finding.help("if it is another key, list its path in the source's `ignore`"));
    }
}

fn convert(
    known: Known<'_, '_>,
    out: &mut Output<'_>,
    found: &Found<'_>,
    path: &str,
    ty: &Type,
    limits: Limits<'_>,
) -> Value {
    match (found, ty.without_option()) {
        (Found::One(node), _) => node::convert(known, out, *node, ty, limits),
        (Found::DeadEnd(node), _) => out.expected(&format!("a value with the key {}", quoted(path)), *node),
        (Found::Nothing(_), _) if matches!(ty, Type::Option(_)) => Value::None,
        (Found::Nothing(loc), _) => out.refuse(error(*loc, format!("this item has no key {}", quoted(path)))),
        (Found::Many(loc, found), Type::List(item)) => {
            let items =
                if matches!(item.without_option(), Type::List(_)) { found.iter().collect() } else { flatten(found) };
            limits.check_length(|| items.len(), "list", *loc, out.sink);
            out.compound(items.len(), *loc, |out, start| {
                for (offset, found) in items.into_iter().enumerate() {
                    let value = convert(known, out, found, path, item, limits.for_items());
                    match found {
                        Found::One(node) => out.set_written(start + offset, value, *node),
                        _ => out.store.values[start + offset] = value,
                    }
                }
            })
        }
        (Found::Many(loc, _), _) => {
            let finding = error(*loc, format!("this is a list, so it has many values for {}", quoted(path)));
            out.refuse(finding.help("make the field a `List`, or pick one item by its position, as in `list.0.key`"))
        }
    }
}

/// A path through several lists can fill a single one.
fn flatten<'f, 'n>(found: &'f [Found<'n>]) -> Vec<&'f Found<'n>> {
    let leaves = |found: &'f Found<'n>| if let Found::Many(_, inner) = found { flatten(inner) } else { vec![found] };
    found.iter().flat_map(leaves).collect()
}
