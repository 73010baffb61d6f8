//! Values that are only text until their field's type reads them: cells, and what is inside compound ones.

use super::constraints::Limits;
use super::context::{Known, Output};
use super::time;
use super::{cell_slips, color, list_cell, node, number, reference, row_handle, string, text, union, variant};
use crate::diagnostic::{Loc, error, quoted};
use crate::model::{Builtin, EnumId, StrType, TextValue, Type, Value};
use crate::read::spelling::{self, Decimal, Mark};
use crate::read::{Node, Quoting, parse_cell, parse_cell_of_strings, separated};

#[derive(Clone, Copy)]
pub struct Loose<'t> {
    pub text: &'t str,
    pub quoting: Quoting,
    pub decimal: Decimal,
    pub loc: Loc,
}

impl<'t> Loose<'t> {
    /// Inside brackets a comma separates, so the decimal mark is always the point.
    pub fn of(node: Node<'t>) -> Option<Self> {
        node.loose().map(|(text, quoting)| Self {
            text,
            quoting,
            decimal: Decimal::Fixed(Mark::Point),
            loc: node.loc(),
        })
    }

    /// Quotes keep the spaces inside them.
    fn as_name(self) -> &'t str {
        if self.quoting == Quoting::Bare { self.text.trim() } else { self.text }
    }

    /// Whether it is the word `None`, rather than a string that happens to say so.
    fn is_none_for(self, ty: &Type) -> bool {
        self.text.trim() == "None"
            && match self.quoting {
                Quoting::Bare => true,
                Quoting::Json => !ty.is_prose(),
                Quoting::Quoted => false,
            }
    }
}

/// A value inside a cell's brackets, or in JSON. `None` for one that its own shape explains.
pub fn of_node(
    known: Known<'_, '_>,
    out: &mut Output<'_>,
    node: Node<'_>,
    ty: &Type,
    limits: Limits<'_>,
) -> Option<Value> {
    if node.is_ron() {
        return None;
    }
    let Some(cell) = Loose::of(node).or_else(|| as_words(known, node, ty)) else {
        return row_handle::of_node(known, out, node, ty);
    };
    let (inner, text) = (ty.without_option(), cell.text.trim());
    // Only a whole cell can be a list of one: in `((1,2),3)` brackets are missing.
    let is_list = matches!(inner, Type::List(_)) && !matches!(text, "" | "None") && !text.starts_with("Some(");
    if is_list && limits.separator().is_none() {
        return Some(compound(known, out, cell, inner, limits));
    }
    Some(convert(known, out, cell, ty, limits))
}

/// `Potion(S)` as the words that it is, where the type has no use for brackets.
fn as_words<'t>(known: Known<'_, '_>, node: Node<'t>, ty: &Type) -> Option<Loose<'t>> {
    let rest = node.rest_of_cell()?;
    node.group().filter(|group| !group.keyed)?.name.filter(|name| *name != "Some")?;
    let text = &rest[..separated::bracketed_length(rest)?];
    let is_words = match ty {
        Type::Ref { .. } => true,
        Type::Text => !text::is_text_form(text),
        Type::Enum(id) => known.model.enums[*id].inferred || known.schema.enums[*id].matcher.find(text).is_some(),
        _ => ty.is_string(),
    };
    let decimal = Decimal::Fixed(Mark::Point);
    (is_words && !text.contains('"')).then(|| Loose { text, quoting: Quoting::Bare, decimal, loc: node.loc() })
}

pub fn convert(known: Known<'_, '_>, out: &mut Output<'_>, cell: Loose<'_>, ty: &Type, limits: Limits<'_>) -> Value {
    let trimmed = cell.text.trim();
    let value = read(known, out, cell, trimmed, ty, limits);
    match value {
        Value::Invalid => cell_slips::explain_refusal(trimmed, ty, cell.loc, out.sink),
        Value::Int(_) | Value::Float(_) | Value::Bool(_) | Value::None => {}
        _ => cell_slips::check_words(cell, trimmed, ty, out.sink),
    }
    value
}

fn read(
    known: Known<'_, '_>,
    out: &mut Output<'_>,
    cell: Loose<'_>,
    trimmed: &str,
    ty: &Type,
    limits: Limits<'_>,
) -> Value {
    let loc = cell.loc;
    if trimmed.is_empty() && cell.quoting == Quoting::Bare && !ty.has_empty_value() {
        let finding = error(loc, "this value is empty, and nothing fills it");
        return out.refuse(finding.help("write one, or give the field a `default` or an `Option` type"));
    }
    if let [b'(', ..] = trimmed.as_bytes()
        && let Some(row) = row_handle::of_text(known, out, trimmed, ty, loc)
    {
        return row;
    }
    match ty {
        Type::Option(inner) => optional(known, out, cell, ty, inner, limits),
        Type::Bool => match spelling::truth(trimmed) {
            Some(flag) => Value::Bool(flag),
            None => out.refuse(error(loc, format!("expected `true` or `false`, found {}", quoted(trimmed)))),
        },
        Type::Int(_) | Type::F32 | Type::F64 => {
            number::checked(number::read_text(trimmed, cell.decimal, ty, loc), ty, loc, limits, out.sink)
        }
        Type::Str(kind) => {
            let text = match kind {
                StrType::String => cell.text,
                StrType::Name | StrType::Asset | StrType::Tag if cell.is_none_for(ty) => "",
                StrType::Name | StrType::Asset | StrType::Tag => cell.as_name(),
            };
            string::convert(text, *kind, loc, limits, &mut out.store, out.sink)
        }
        Type::Soft(soft) => {
            let path = if cell.is_none_for(ty) { "" } else { cell.as_name() };
            string::convert_soft(path, soft.kind, loc, limits, &mut out.store, out.sink)
        }
        Type::Time(kind) => number::checked(time::read_text(trimmed, *kind, loc), ty, loc, limits, out.sink),
        Type::Builtin(Builtin::Color) if trimmed.starts_with('#') && !trimmed.starts_with("#![") => {
            color::from_hex(trimmed, loc, &mut out.store, out.sink)
        }
        Type::Text if text::is_text_form(trimmed) && cell.quoting != Quoting::Quoted => {
            compound(known, out, cell, ty, limits)
        }
        Type::Text => {
            let words = TextValue { text: cell.text, ..TextValue::default() };
            text::store_checked(words, loc, limits, &mut out.store, out.sink)
        }
        Type::Enum(id) if union::reads_cell(known, cell, *id) => union::untagged_cell(known, out, cell, *id),
        Type::Enum(id) if has_payload(known, trimmed, *id) => compound(known, out, cell, ty, limits),
        Type::Enum(id) => variant::bare(known, out, unscoped(known, cell.as_name(), *id), *id, loc),
        Type::Broken => Value::Invalid,
        Type::Ref { table, by: None } => {
            let name = if known.drafts[*table].find(cell.text).is_some() { cell.text } else { trimmed };
            reference::by_name(known, *table, name, loc, out.sink)
        }
        Type::Ref { table, by: Some(slot) } => reference::by_key(known, out, *table, *slot, loc, |out, key_type| {
            convert(known, out, cell, key_type, Limits::NONE)
        }),
        Type::List(_) if trimmed.is_empty() => empty_collection(out, "list", loc, limits),
        Type::Map(..) if trimmed.is_empty() => empty_collection(out, "map", loc, limits),
        Type::List(item) => list_cell::convert(known, out, cell, ty, item, limits),
        Type::Builtin(_) | Type::Curve | Type::Map(..) | Type::Struct(_) => compound(known, out, cell, ty, limits),
    }
}

fn optional(
    known: Known<'_, '_>,
    out: &mut Output<'_>,
    cell: Loose<'_>,
    ty: &Type,
    inner: &Type,
    limits: Limits<'_>,
) -> Value {
    let is_bare = cell.quoting == Quoting::Bare;
    if cell.is_none_for(inner) || (cell.text.is_empty() && (is_bare || !inner.is_string())) {
        Value::None
    } else if is_bare && cell.text.trim().starts_with("Some(") && !inner.is_prose() {
        compound(known, out, cell, ty, limits)
    } else {
        convert(known, out, cell, inner, limits)
    }
}

/// Whether it is `Heal(5)`, rather than a variant whose name ends in a bracket.
fn has_payload(known: Known<'_, '_>, text: &str, id: EnumId) -> bool {
    known.model.enums[id].has_fields
        && text.ends_with([')', '}'])
        && known.schema.enums[id].matcher.find(text).is_none()
}

/// Unreal may write `ERarity::Epic`.
fn unscoped<'t>(known: Known<'_, '_>, name: &'t str, id: EnumId) -> &'t str {
    match name.rsplit_once("::") {
        Some((_, last)) if !known.model.enums[id].inferred && known.schema.enums[id].matcher.find(name).is_none() => {
            last
        }
        _ => name,
    }
}

fn empty_collection(out: &mut Output<'_>, what: &str, loc: Loc, limits: Limits<'_>) -> Value {
    limits.check_length(|| 0, what, loc, out.sink);
    out.compound(0, loc, |_, _| {})
}

/// A cell that holds a value in brackets.
pub fn compound(known: Known<'_, '_>, out: &mut Output<'_>, cell: Loose<'_>, ty: &Type, limits: Limits<'_>) -> Value {
    let text = cell.text.trim();
    let parse = if holds_strings(known, ty) { parse_cell_of_strings } else { parse_cell };
    let why = match parse(text, cell.loc, matches!(ty, Type::List(_))) {
        Ok(document) if document.root().loose().is_none() => {
            let errors = out.sink.error_count();
            let value = node::convert(known, out, document.root(), ty, limits);
            if out.sink.error_count() == errors {
                cell_slips::check_brackets(known, document.root(), ty, out.sink);
            } else {
                cell_slips::explain_refusal(text, ty, cell.loc, out.sink);
            }
            return value;
        }
        Err(malformed) if text.contains(['(', '[', '{']) => malformed.message,
        _ => "it needs brackets, as in `(a,b)`, `(X=1,Y=2)` or `[1, 2]`".to_owned(),
    };
    out.refuse(error(cell.loc, format!("cannot read {} as `{}`: {why}", quoted(text), known.model.type_text(ty))))
}

fn holds_strings(known: Known<'_, '_>, ty: &Type) -> bool {
    match ty.leaf() {
        Type::Map(key, value) => key.is_string() || holds_strings(known, value),
        Type::Struct(id) => known.model.structs[*id].fields.iter().any(|field| field.ty.leaf().is_string()),
        leaf => leaf.is_string(),
    }
}
