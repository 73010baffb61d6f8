//! The parsers that this crate has of its own, for the targets in `fuzz/`. Each asserts what must hold for any text.

use crate::check::type_expr::{self, TypeExpr};
use crate::check::{tag, workbook_time};
use crate::read::spelling::{self, Decimal, Mark, Whole};
use crate::read::{Node, languages, lookalikes, parse_cell, parse_cell_of_strings, separated};
use crate::syntax::time;

pub fn type_expression(text: &str) {
    fn write(expr: &TypeExpr<'_>) -> String {
        let arguments: Vec<String> = expr.arguments.iter().map(write).collect();
        if arguments.is_empty() { expr.name.to_owned() } else { format!("{}({})", expr.name, arguments.join(",")) }
    }
    if let Ok(expr) = type_expr::parse(text) {
        assert_eq!(type_expr::parse(&write(&expr)), Ok(expr));
    }
}

pub fn compound_cell(text: &str) {
    fn visit(node: Node<'_>) {
        assert!(!node.describe().is_empty() && (node.loose().is_none() || node.group().is_none()));
        let Some(group) = node.optional().and_then(Node::group) else { return };
        assert_eq!(group.items().len() + group.entries().len(), group.len);
        for item in group.items() {
            visit(item);
        }
        for (key, value) in group.entries() {
            visit(key);
            visit(value);
        }
    }
    for is_list in [false, true] {
        for parse in [parse_cell, parse_cell_of_strings] {
            if let Ok(document) = parse(text, Default::default(), is_list) {
                visit(document.root());
            }
        }
    }
    separated_cell(text);
    tag_cell(text);
}

fn tag_cell(text: &str) {
    let tag = tag::unwrapped(text).unwrap_or(text);
    if tag::flaw(tag).is_none() && tag != "None" {
        assert_eq!(tag::unwrapped(&format!("(TagName=\"{tag}\")")), Some(tag));
    }
}

fn separated_cell(text: &str) {
    let without_spaces = |text: &str| text.replace(char::is_whitespace, "");
    for (separator, nests) in [("|", false), (",", true), ("、", true), ("::", false), ("\n", true)] {
        let items = separated::split(text, separator, nests);
        assert_eq!(without_spaces(&items.join(separator)), without_spaces(text));
    }
    assert!(separated::bracketed_length(text).is_none_or(|length| text[..length].ends_with([')', ']', '}'])));
    assert!(lookalikes::culprit(text).is_none() || !text.is_ascii());
    assert!(lookalikes::false_quotes(text).is_none() || !text.starts_with('"'));
    assert!(!languages::is_error_text(text) || spelling::truth(text).is_none());
}

fn time_spelling(text: &str) {
    if let Ok(millis) = time::parse_duration(text) {
        assert_eq!(time::parse_duration(&time::duration_text(millis)), Ok(millis));
    }
    if let Ok(millis) = time::parse_date_time(text) {
        assert_eq!(time::parse_date_time(&time::date_time_text(millis)), Ok(millis));
    }
    if let Some((kind, millis)) = workbook_time::read(text) {
        let text = kind.text(millis);
        assert_eq!(time::parse_duration(&text).or(time::parse_date_time(&text)), Ok(millis));
    }
}

pub fn number_spelling(text: &str) {
    time_spelling(text);
    for decimal in [
        Decimal::Fixed(Mark::Point),
        Decimal::Fixed(Mark::Comma),
        Decimal::Seen(None),
        spelling::infer_decimal([text].into_iter()),
    ] {
        let Ok(clean) = spelling::number(spelling::without_percent(text).unwrap_or(text), decimal) else { continue };
        assert!(spelling::hundredth(&clean).parse::<f64>().is_ok());
        assert_eq!(spelling::number(&clean, Decimal::Fixed(Mark::Point)).as_ref(), Ok(&clean));
        match spelling::whole(&clean) {
            Whole::Exact(integer) if integer != i128::MAX => assert_eq!(clean.parse(), Ok(integer as f64)),
            _ => assert!(clean.parse::<f64>().is_ok()),
        }
    }
}
