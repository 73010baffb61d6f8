//! Cells that can be read, but hardly as they were meant, and the hidden causes of those that cannot.

use super::cell::Loose;
use super::context::Known;
use crate::diagnostic::{Finding, Loc, Sink, quoted, warning};
use crate::model::{Inside, Type};
use crate::read::spelling::{self, Decimal, Misspelt};
use crate::read::{Group, Node, Quoting, languages, lookalikes};

/// Adds to the error that `text` has just had.
pub fn explain_refusal(text: &str, ty: &Type, loc: Loc, sink: &mut Sink) {
    if languages::is_error_text(text) {
        sink.add_cause(loc, "a spreadsheet error");
    } else if let Some(culprit) =
        lookalikes::culprit(text).filter(|_| !matches!(ty.without_option(), Type::Str(_) | Type::Soft(_)))
    {
        sink.add_cause(loc, &culprit);
    }
}

/// For a cell that its type has taken as it is.
pub fn check_words(cell: Loose<'_>, text: &str, ty: &Type, sink: &mut Sink) {
    if matches!(cell.quoting, Quoting::Bare) && languages::is_error_text(text) {
        let message = format!("{} is a spreadsheet error, but is read as text", quoted(text));
        sink.push(warning(cell.loc, message).help("correct the cell's formula"));
    }
    if ty.is_string() && !ty.is_prose() {
        check_name(text, cell.loc, sink);
    }
}

/// For the name of a row, variant or anything else that must match another.
pub fn check_name(name: &str, loc: Loc, sink: &mut Sink) {
    if let Some(character) = lookalikes::invisible(name) {
        let message = format!("{} holds {character}, so it differs from the name that it looks like", quoted(name));
        sink.push(warning(loc, message).help("type it again, rather than paste it"));
    }
}

/// For a value in a cell's brackets that was read without an error.
pub fn check_brackets(known: Known<'_, '_>, node: Node<'_>, ty: &Type, sink: &mut Sink) {
    let Some(group) = node.optional().and_then(Node::group) else { return };
    match ty.inside() {
        Inside::Floats(_) => check_numbers_in(group, sink),
        Inside::Items(item) if item.without_option().is_number() => check_numbers_in(group, sink),
        Inside::Items(item) if takes_any_words(known, item) => {
            for (text, _) in group.items().filter_map(Node::loose).filter(|(_, quoting)| *quoting == Quoting::Bare) {
                if let Some(finding) = slip_in_item(text, group.len, item, node.loc()) {
                    return sink.push(finding);
                }
            }
        }
        Inside::Items(item) => group.items().for_each(|node| check_brackets(known, node, item, sink)),
        Inside::Fields(id) => {
            let (fields, matcher) = (&known.model.structs[id].fields, &known.schema.structs[id].matcher);
            let keyed = group.entries().filter_map(|(key, value)| Some((matcher.find(key.name()?)?, value)));
            for (slot, value) in keyed.chain(group.items().enumerate()).filter(|(slot, _)| *slot < fields.len()) {
                check_brackets(known, value, &fields[slot].ty, sink);
            }
        }
        Inside::CurveKeys | Inside::Nothing => {}
    }
}

/// For the items of a cell that `separator` has split.
pub fn check_separated(
    known: Known<'_, '_>,
    cell: Loose<'_>,
    items: &[&str],
    separator: &str,
    item: &Type,
    sink: &mut Sink,
) {
    if separator == "," && item.without_option().is_number() {
        check_numbers(cell.text.trim(), cell.loc, sink);
    }
    let twin = separator.chars().next().and_then(lookalikes::full_width);
    for text in items.iter().filter(|text| takes_any_words(known, item) && !text.starts_with('"')) {
        let twin = twin.filter(|twin| text.contains(*twin));
        let finding = twin.map(|twin| unseparated(text, twin, cell.loc).help(format!("type {}", quoted(separator))));
        if let Some(finding) = finding.or_else(|| falsely_quoted(text, cell.loc)) {
            return sink.push(finding);
        }
    }
}

/// Whether no slip in an item would be an error.
fn takes_any_words(known: Known<'_, '_>, ty: &Type) -> bool {
    match ty.without_option() {
        Type::Enum(id) => known.model.enums[*id].inferred,
        ty => ty.is_string(),
    }
}

fn slip_in_item(text: &str, item_count: usize, item: &Type, loc: Loc) -> Option<Finding> {
    if text.is_empty() && !matches!(item, Type::Option(_)) {
        let finding = warning(loc, "this list has an empty item");
        return Some(finding.help("take out the extra comma, or write `\"\"` if it is meant"));
    }
    // Beside real commas, a semicolon or bar is more likely part of its item.
    let is_separator = |symbol: &char| matches!(symbol, '，' | '、') || (item_count == 1 && ";|；｜".contains(*symbol));
    falsely_quoted(text, loc).or_else(|| {
        let symbol = text.chars().find(is_separator)?;
        let help = format!("write `,` between items, set `separator: \"{symbol}\"` on the field, or quote the item");
        Some(unseparated(text, symbol, loc).help(help))
    })
}

fn unseparated(text: &str, symbol: char, loc: Loc) -> Finding {
    let kind = match symbol {
        '，' | '、' => "the full-width comma ",
        _ if symbol.is_ascii() => "",
        _ => "the full-width ",
    };
    warning(loc, format!("{} is read as one item: {kind}`{symbol}` is not this list's `separator`", quoted(text)))
}

fn falsely_quoted(text: &str, loc: Loc) -> Option<Finding> {
    let message = format!("the {} of {} are read as part of the item", lookalikes::false_quotes(text)?, quoted(text));
    Some(warning(loc, message).help("write straight double quotes, in their place or around them"))
}

fn check_numbers_in(group: Group<'_>, sink: &mut Sink) {
    let inside = group.unnamed().rest_of_cell().and_then(|rest| rest.split(['(', '[', ')', ']']).nth(1));
    if let Some(inside) = inside {
        check_numbers(inside, group.loc(), sink);
    }
}

/// `0,5, 1,5` and `1,000`, whose commas are read as separating all the same.
fn check_numbers(list: &str, loc: Loc, sink: &mut Sink) {
    let is_number = |text: &str| spelling::number(text, Decimal::Seen(None)) != Err(Misspelt::NotANumber);
    let is_padded = |item: &str| matches!(item.as_bytes(), [b'0', b'0'..=b'9', b'0'..=b'9']);
    let list = list.trim().trim_end_matches(',');
    let is_spaced_unevenly =
        || list.contains(", ") && list.split(", ").any(|part| part.contains(',')) && list.split(", ").all(is_number);
    let has_thousands = !list.split(',').next().is_some_and(is_padded) && list.split(',').any(is_padded);
    if has_thousands || is_spaced_unevenly() {
        let message =
            format!("each comma in {} separates two numbers, though some seem to be inside one", quoted(list));
        let help = "write decimal points and no thousands, with a space after each comma; or use another `separator`";
        sink.push(warning(loc, message).help(help));
    }
}
