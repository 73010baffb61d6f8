//! Values that are only text until their field's type reads them: cells, and what is inside compound ones.

use super::constraints::Limits;
use super::context::{Known, Output};
use super::{node, number, reference, string, text, variant};
use crate::diagnostic::{Loc, error, quoted};
use crate::model::{EnumId, StrType, TextValue, Type, Value};
use crate::read::spelling::{self, Decimal, Mark};
use crate::read::{Node, Quoting, parse_cell};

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

pub fn convert(known: Known<'_, '_>, out: &mut Output<'_>, cell: Loose<'_>, ty: &Type, limits: Limits<'_>) -> Value {
    let trimmed = cell.text.trim();
    let loc = cell.loc;
    if trimmed.is_empty() && cell.quoting == Quoting::Bare && !ty.has_empty_value() {
        let finding = error(loc, "this value is empty, and nothing fills it");
        return out.refuse(finding.help("write one, or give the field a `default` or an `Option` type"));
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
                StrType::Name | StrType::Asset if cell.is_none_for(ty) => "",
                StrType::Name | StrType::Asset => cell.as_name(),
            };
            string::convert(text, *kind, loc, limits, &mut out.store, out.sink)
        }
        Type::Text if text::is_text_form(trimmed) && cell.quoting != Quoting::Quoted => {
            compound(known, out, cell, ty, limits)
        }
        Type::Text => {
            let words = TextValue { text: cell.text, ..TextValue::default() };
            text::store_checked(words, loc, limits, &mut out.store, out.sink)
        }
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
        Type::Builtin(_) | Type::List(_) | Type::Map(..) | Type::Struct(_) => compound(known, out, cell, ty, limits),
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
fn compound(known: Known<'_, '_>, out: &mut Output<'_>, cell: Loose<'_>, ty: &Type, limits: Limits<'_>) -> Value {
    let text = cell.text.trim();
    let why = match parse_cell(text, cell.loc, matches!(ty, Type::List(_))) {
        Ok(document) if document.root().loose().is_none() => {
            return node::convert(known, out, document.root(), ty, limits);
        }
        Err(malformed) if text.contains(['(', '[', '{']) => malformed.message,
        _ => "it needs brackets, as in `(a,b)`, `(X=1,Y=2)` or `[1, 2]`".to_owned(),
    };
    out.refuse(error(cell.loc, format!("cannot read {} as `{}`: {why}", quoted(text), known.model.type_text(ty))))
}
