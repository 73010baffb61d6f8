//! A cell for a list: in brackets, split by the field's `separator`, or one bare item.

use super::cell::{self, Loose};
use super::constraints::Limits;
use super::context::{Known, Output};
use super::{cell_slips, sizes};
use crate::diagnostic::{Finding, error, quoted};
use crate::model::{Origin, Type, Value};
use crate::read::separated::{bracketed_length, quoted_length, split};
use crate::read::spelling::{self, Decimal, Mark};
use crate::read::{Bracket, Quoting, parse_cell};

const LIKELY_SEPARATORS: [&str; 9] = ["|", ";", ",", "\n", "\t", "，", "、", "；", "｜"];

/// `ty` is the list of `item`. The cell is not empty.
pub fn convert(
    known: Known<'_, '_>,
    out: &mut Output<'_>,
    cell: Loose<'_>,
    ty: &Type,
    item: &Type,
    limits: Limits<'_>,
) -> Value {
    let text = cell.text.trim();
    let Some(separator) = limits.separator() else {
        if opens_brackets(cell) {
            return cell::compound(known, out, cell, ty, limits);
        }
        return match doubt_of_lone_item(cell, item) {
            Some(finding) => out.refuse(finding),
            None => store_items(known, out, cell, &[text], item, limits),
        };
    };
    let has_fields = matches!(item.without_option(), Type::Enum(id) if known.model.enums[*id].has_fields);
    let nests = item.takes_brackets() || has_fields || separator == ",";
    let mut items = split(text, separator, nests);
    if text.starts_with(['(', '[']) && bracketed_length(text).map_or(items.len() == 1, |length| length == text.len()) {
        let inside = text[1..].strip_suffix([')', ']']).map_or(Vec::new(), |inside| split(inside, separator, nests));
        // `(a|b)` has both brackets and the separator. A comma is the brackets' own.
        let has_commas = inside.iter().any(|item| split(item, ",", true).len() > 1);
        let is_decimal = item.is_float() && !separator.trim().is_empty();
        if inside.len() > 1 && separator != "," && !item.is_compound() && (!has_commas || is_decimal) {
            items = inside;
        } else if is_one_compound_item(cell, item) {
            items = vec![text];
        } else {
            return cell::compound(known, out, cell, ty, limits);
        }
    }
    if separator.trim().is_empty() {
        items.retain(|item| !item.is_empty());
    } else if items.last() == Some(&"") {
        items.pop();
    }
    if items.contains(&"") && !matches!(item, Type::Option(_)) {
        let finding = error(cell.loc, format!("{} has an empty item", quoted(text)));
        return out.refuse(finding.help("take out the extra separator, or write `\"\"` for an empty string"));
    }
    cell_slips::check_separated(known, cell, &items, separator, item, out.sink);
    let decimal = if separator == "," { Decimal::Fixed(Mark::Point) } else { cell.decimal };
    store_items(known, out, Loose { decimal, ..cell }, &items, item, limits)
}

/// Also after a comment of RON's.
fn opens_brackets(cell: Loose<'_>) -> bool {
    let text = cell.text.trim();
    let is_group = || parse_cell(text, cell.loc, true).is_ok_and(|document| document.root().group().is_some());
    text.starts_with(['(', '[', '{']) || (text.starts_with(['/', '#']) && is_group())
}

/// Whether the cell's brackets are those of a vector or struct, rather than of a list of them.
fn is_one_compound_item(cell: Loose<'_>, item: &Type) -> bool {
    let Ok(document) = parse_cell(cell.text, cell.loc, false) else { return false };
    let Some(group) = document.root().group().filter(|_| item.is_compound()) else { return false };
    let has_scalar = group.items().any(|node| node.loose().is_some_and(|(text, _)| text != "None"));
    (group.keyed && group.len > 0 && group.bracket == Bracket::Round) || has_scalar
}

/// Why a cell without brackets or `separator` may not be the one item that it seems.
fn doubt_of_lone_item(cell: Loose<'_>, item: &Type) -> Option<Finding> {
    let text = cell.text.trim();
    if text == "None" && item.leaf().is_string() {
        let finding = error(cell.loc, "`None` could be an empty list, or its one item");
        return Some(finding.help("leave the cell empty, or write `(\"None\")`"));
    }
    // `100 200` would pass for one number, with its digits grouped.
    let space = item.leaf().is_number().then_some(" ");
    let body = spelling::without_percent(text).unwrap_or(text);
    let found = LIKELY_SEPARATORS.into_iter().chain(space).find(|likely| split(body, likely, true).len() > 1)?;
    let width = if found.is_ascii() { "" } else { "the full-width " };
    let message = format!(
        "{} may be several items: it holds {width}{}, but the field has no `separator`",
        quoted(text),
        quoted(found)
    );
    let help =
        format!("set `separator: {found:?}` on the field, or write brackets: `(a,b)`, or `(\"a, b\")` for one item");
    Some(error(cell.loc, message).help(help))
}

fn store_items(
    known: Known<'_, '_>,
    out: &mut Output<'_>,
    cell: Loose<'_>,
    items: &[&str],
    item: &Type,
    limits: Limits<'_>,
) -> Value {
    limits.check_length(|| items.len(), "list", cell.loc, out.sink);
    let least_values = sizes::least(item, known.struct_sizes).saturating_mul(items.len() as u64);
    out.within_limit(out.value_count.saturating_add(least_values), cell.loc);
    out.compound(items.len(), cell.loc, |out, start| {
        for (offset, text) in items.iter().enumerate() {
            let is_quoted = text.starts_with('"') && quoted_length(text) == Some(text.len());
            let string = is_quoted.then(|| parse_cell(text, cell.loc, false).ok()).flatten();
            let (text, quoting) =
                string.as_ref().and_then(|string| string.root().loose()).unwrap_or((text, Quoting::Bare));
            let value = cell::convert(known, out, Loose { text, quoting, ..cell }, item, limits.for_items());
            out.store.set(start + offset, value, Origin::Written(cell.loc));
        }
    })
}
