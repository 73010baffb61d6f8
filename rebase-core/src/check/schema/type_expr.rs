//! The syntax of `ty`: a name, perhaps with arguments in parentheses.

use crate::limits;
use crate::model::Type;

#[derive(Debug, PartialEq)]
pub struct TypeExpr<'t> {
    pub name: &'t str,
    pub arguments: Vec<TypeExpr<'t>>,
}

pub fn parse(text: &str) -> Result<TypeExpr<'_>, String> {
    let mut rest = text;
    let expr = parse_at(&mut rest, 0)?;
    if rest.is_empty() { Ok(expr) } else { Err("it has text after its end".to_owned()) }
}

fn parse_at<'t>(rest: &mut &'t str, depth: usize) -> Result<TypeExpr<'t>, String> {
    let (name, after) = rest.split_at(rest.find(['(', ')', ',']).unwrap_or(rest.len()));
    let mut expr = TypeExpr { name: name.trim(), arguments: Vec::new() };
    if expr.name.is_empty() {
        return Err("a name is missing".to_owned());
    }
    *rest = after;
    if !eat(rest, '(') {
        return Ok(expr);
    }
    // A name is no further level.
    let levels = if Type::NAMING_GENERICS.contains(&expr.name) { depth } else { depth + 1 };
    if levels > limits::NESTING {
        return Err(format!("it is past {}", limits::NESTING_TEXT));
    }
    loop {
        expr.arguments.push(parse_at(rest, depth + 1)?);
        if eat(rest, ')') {
            return Ok(expr);
        }
        if !eat(rest, ',') {
            return Err("a `)` is missing".to_owned());
        }
    }
}

fn eat(rest: &mut &str, symbol: char) -> bool {
    let Some(after) = rest.strip_prefix(symbol) else { return false };
    *rest = after.trim_start();
    true
}

#[cfg(test)]
mod tests {
    use super::*;

    fn random(rng: &mut fastrand::Rng, depth: usize) -> TypeExpr<'static> {
        let name = *rng.choice(&["Int", "List", "Map", "A::B::C", "Item.Code", "火", "two words"]).unwrap();
        let count = if depth == 0 { 0 } else { rng.usize(..3) };
        TypeExpr { name, arguments: (0..count).map(|_| random(rng, depth - 1)).collect() }
    }

    fn write(expr: &TypeExpr<'_>, rng: &mut fastrand::Rng) -> String {
        let arguments: Vec<String> = expr.arguments.iter().map(|argument| write(argument, rng)).collect();
        let mut space = || " ".repeat(rng.usize(..2));
        let arguments = if arguments.is_empty() { String::new() } else { format!("({})", arguments.join(",")) };
        format!("{}{}{}{arguments}{}", space(), expr.name, space(), space())
    }

    #[test]
    fn any_spacing_reads_back_and_any_lost_bracket_is_refused() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..2_000 {
            let expr = random(&mut rng, 5);
            let text = write(&expr, &mut rng);
            assert_eq!(parse(&text), Ok(expr), "{text}");
            for (at, _) in text.match_indices(['(', ')']) {
                let damaged = format!("{}{}", &text[..at], &text[at + 1..]);
                assert!(parse(&damaged).is_err(), "{damaged}");
            }
        }
    }

    #[test]
    fn nesting_stops_at_the_limit() {
        let lists = |depth| format!("{}Ref(Item){}", "List(".repeat(depth), ")".repeat(depth));
        assert!(parse(&lists(16)).is_ok());
        assert!(parse(&lists(17)).unwrap_err().contains("16 levels"));
        assert!(parse(&"Ref(".repeat(100_000)).unwrap_err().contains("16 levels"));
    }
}
