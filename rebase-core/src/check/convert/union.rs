//! Values of enums that have a `tag`, or are `untagged`.

use super::attempt::{self, Choice};
use super::cell::{self, Loose};
use super::constraints::Limits;
use super::context::{Known, Layout, Output};
use super::{record, serde_record, variant};
use crate::check::keys;
use crate::check::schema::Marking;
use crate::diagnostic::{Finding, Loc, Sink, error, quoted};
use crate::model::{EnumId, Origin, Type, Value};
use crate::read::{Group, Node, Shape, parse_cell};

pub fn is_marked(known: Known<'_, '_>, id: EnumId) -> bool {
    !matches!(known.schema.enums[id].marking, Marking::Name)
}

pub fn is_untagged(known: Known<'_, '_>, ty: &Type) -> bool {
    matches!(ty.without_option(), Type::Enum(id) if matches!(known.schema.enums[*id].marking, Marking::Untagged))
}

/// Whether JSON's `null` or `""` is a value of the type, rather than the lack of one.
pub fn takes_blank(known: Known<'_, '_>, ty: &Type, blank: Node<'_>) -> bool {
    let is_null = matches!(blank.shape(), Shape::None);
    match ty.without_option() {
        Type::Struct(id) => is_null && known.model.structs[*id].fields.is_empty(),
        Type::Enum(id) if is_untagged(known, ty) => {
            known.model.enums[*id].variants.iter().any(|variant| match &variant.fields[..] {
                [] => is_null,
                [only] if is_null => matches!(only.ty, Type::Option(_)),
                [only] => only.ty.without_option().is_string(),
                _ => false,
            })
        }
        _ => false,
    }
}

/// `None` for a value that has no tag, and may be written as a variant of any enum is.
pub fn tagged(
    known: Known<'_, '_>,
    out: &mut Output<'_>,
    node: Node<'_>,
    id: EnumId,
    tag: &str,
    content: Option<&str>,
) -> Option<Value> {
    let is_variant = |name: &str| known.schema.enums[id].matcher.find(name).is_some();
    let group = node.without_newtypes_but(is_variant).group().filter(|group| group.keyed)?;
    let Some((tag_key, tag_value)) = entry(group, tag, out.sink) else {
        let sole_key = group.entries().next().filter(|_| group.len == 1).and_then(|(key, _)| key.name());
        if group.name.or(sole_key).is_some_and(is_variant) {
            return None;
        }
        let owner = quoted(&known.model.enums[id].named.name);
        return Some(
            out.refuse(error(group.loc(), format!("a {owner} needs the key {}, which names its variant", quoted(tag)))),
        );
    };
    let name = match tag_value.shape() {
        Shape::Int(_) => Some(tag_value.token()),
        _ => tag_value.name(),
    };
    let Some(name) = name else { return Some(out.expected("a variant's name", tag_value)) };
    let Some(index) = variant::find(known, name, id, tag_value.loc(), out.sink) else { return Some(Value::Invalid) };
    let layout = variant::layout_of(known, id, index);
    let fields = match content {
        Some(content) => under_content(known, out, group, [tag, content], layout),
        None => {
            let rest = group.unnamed().without_entries(&[tag_key]);
            serde_record::convert(known, out, rest.root_as(node), layout)
        }
    };
    Some(variant::with_index(fields, index))
}

fn entry<'n>(group: Group<'n>, name: &str, sink: &mut Sink) -> Option<(Node<'n>, Node<'n>)> {
    let mut entries = group.entries().filter(|(key, _)| key.name() == Some(name));
    let first = entries.next()?;
    if let Some((again, _)) = entries.next() {
        keys::repeated(name, first.0.loc(), again.loc(), sink);
    }
    Some(first)
}

fn under_content<'a, 'd>(
    known: Known<'a, 'd>,
    out: &mut Output<'_>,
    group: Group<'_>,
    [tag, content]: [&str; 2],
    layout: Layout<'a, 'd>,
) -> Value {
    if let Some((key, _)) =
        group.entries().find(|(key, _)| key.name().is_none_or(|name| name != tag && name != content))
    {
        return out.expected(&format!("the key {} or {}", quoted(tag), quoted(content)), key);
    }
    match entry(group, content, out.sink) {
        Some((_, value)) => serde_record::convert(known, out, value, layout),
        None => record::with_defaults(known, out, layout, group.loc(), |_, _| {}),
    }
}

/// The first variant that fits.
pub fn untagged(known: Known<'_, '_>, out: &mut Output<'_>, node: Node<'_>, id: EnumId) -> Value {
    // Whoever writes by hand can say which one is meant.
    let written_name = node.group().and_then(|group| group.name).or(match node.shape() {
        Shape::Word(word) => Some(word),
        _ => None,
    });
    if !node.is_source() && written_name.is_some_and(|name| known.schema.enums[id].matcher.find(name).is_some()) {
        return variant::by_name(known, out, node, id);
    }
    let choice = Choice::of(node, &known.schema.enums[id]);
    let outer = out.attempts.untagged_at.replace(node.loc());
    let value = first_variant(known, out, choice, id, (node.loc(), &|| node.describe()), node.name(), |out, layout| {
        let is_nothing =
            matches!(node.shape(), Shape::None) || node.group().is_some_and(|group| group.is_map() && group.len == 0);
        if layout.fields.is_empty() && !is_nothing {
            return out.expected(if node.is_json() { "`null`" } else { "`()`" }, node);
        }
        serde_record::convert(known, out, node, layout)
    });
    out.attempts.untagged_at = outer;
    value
}

/// Whether the enum is untagged, and the cell does not name a variant as in `Dice(1, 4)`.
pub fn reads_cell(known: Known<'_, '_>, cell: Loose<'_>, id: EnumId) -> bool {
    let schema = &known.schema.enums[id];
    let front = || cell.text.split_once('(').map(|(front, _)| front.trim());
    matches!(schema.marking, Marking::Untagged) && front().is_none_or(|front| schema.matcher.find(front).is_none())
}

/// The first variant that can read a cell.
pub fn untagged_cell(known: Known<'_, '_>, out: &mut Output<'_>, cell: Loose<'_>, id: EnumId) -> Value {
    let name = cell.text.trim();
    // A cell has no other way to write a variant without fields.
    if known.schema.enums[id]
        .matcher
        .find(name)
        .is_some_and(|index| variant::layout_of(known, id, index).fields.is_empty())
    {
        return variant::bare(known, out, name, id, cell.loc);
    }
    if name.starts_with(['(', '[', '{'])
        && let Ok(document) = parse_cell(name, cell.loc, false)
    {
        return untagged(known, out, document.root(), id);
    }
    let choice = Choice::of_cell(cell, &known.schema.enums[id]);
    first_variant(known, out, choice, id, (cell.loc, &|| quoted(name)), None, |out, layout| match layout.fields {
        [field] => record::with_defaults(known, out, layout, cell.loc, |out, start| {
            let value = cell::convert(known, out, cell, &field.ty, Limits::of(field));
            out.store.set(start, value, Origin::Written(cell.loc));
        }),
        [] => out.refuse(error(cell.loc, "expected its name")),
        _ => out.refuse(error(cell.loc, "expected its fields, in brackets")),
    })
}

/// If none fits, `name` may still be that of a variant without fields.
fn first_variant<'a, 'd, 's>(
    known: Known<'a, 'd>,
    out: &mut Output<'s>,
    choice: Choice,
    id: EnumId,
    (loc, describe): (Loc, &dyn Fn() -> String),
    name: Option<&str>,
    read: impl Fn(&mut Output<'s>, Layout<'a, 'd>) -> Value,
) -> Value {
    let (declared, schema) = (&known.model.enums[id], &known.schema.enums[id]);
    if schema.partial {
        return Value::Invalid;
    }
    let count = declared.variants.len();
    let plain =
        name.filter(|name| schema.matcher.find(name).is_some_and(|index| declared.variants[index].fields.is_empty()));
    let read_variant = |out: &mut Output<'s>, index: usize| match plain {
        Some(name) if index == count => variant::bare(known, out, name, id, loc),
        _ => variant::with_index(read(out, variant::layout_of(known, id, index)), index),
    };
    attempt::first(out, choice, count + usize::from(plain.is_some()), read_variant, |failures| {
        let names = declared.variants.iter().map(|variant| variant.name.as_str());
        let finding = error(loc, format!("{} fits no variant of {}", describe(), quoted(&declared.named.name)));
        explain(finding, names.zip(&failures).collect())
    })
}

/// Says why each variant failed, starting with those that got furthest.
fn explain(finding: Finding, failures: Vec<(&str, &Sink)>) -> Sink {
    const LISTED: usize = 6;
    let mut reasons: Vec<(&str, (Loc, &str))> =
        failures.into_iter().filter_map(|(name, sink)| Some((name, sink.first_error()?.place_and_message()))).collect();
    reasons.sort_by_key(|(_, (loc, _))| std::cmp::Reverse(*loc));
    let mut listed: Vec<String> =
        reasons.iter().take(LISTED).map(|(name, (_, why))| format!("as {}: {why}", quoted(name))).collect();
    if reasons.len() > LISTED {
        listed.push(format!("and {} more", reasons.len() - LISTED));
    }
    let mut sink = Sink::default();
    sink.push(match reasons.first() {
        Some((name, (loc, _))) if *loc != finding.place_and_message().0 => {
            finding.related(*loc, format!("{} fits up to here", quoted(name))).help(listed.join("; "))
        }
        _ => finding.help(listed.join("; ")),
    });
    sink
}
