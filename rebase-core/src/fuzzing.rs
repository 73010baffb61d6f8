//! The parsers that this crate has of its own, for the targets in `fuzz/`. Each asserts what must hold for any text.

use crate::check::type_expr::{self, TypeExpr};
use crate::read::spelling::{self, Decimal, Mark, Whole};
use crate::read::{Node, parse_cell};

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
        if let Ok(document) = parse_cell(text, Default::default(), is_list) {
            visit(document.root());
        }
    }
}

pub fn number_spelling(text: &str) {
    for decimal in [
        Decimal::Fixed(Mark::Point),
        Decimal::Fixed(Mark::Comma),
        Decimal::Seen(None),
        spelling::infer_decimal([text].into_iter()),
    ] {
        let Ok(clean) = spelling::number(text, decimal) else { continue };
        assert_eq!(spelling::number(&clean, Decimal::Fixed(Mark::Point)).as_ref(), Ok(&clean));
        match spelling::whole(&clean) {
            Whole::Exact(integer) if integer != i128::MAX => assert_eq!(clean.parse(), Ok(integer as f64)),
            _ => assert!(clean.parse::<f64>().is_ok()),
        }
    }
}
