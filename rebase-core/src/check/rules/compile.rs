//! From a rule's text to an expression that is ready to run.

use std::collections::BTreeSet;

use cel::parser::Parser;
use cel::{IdedExpr, ParseErrors};

use super::mistake::{Mistake, error_at};
use super::ty::Ty;
use super::typing::{Reading, Typing};
use crate::check::schema::WrittenRule;
use crate::diagnostic::{Finding, Sink, error};
use crate::limits;
use crate::model::{Item, Model};

pub struct Rule<'a> {
    pub written: &'a WrittenRule<'a>,
    pub expression: IdedExpr,
    pub readings: Vec<Reading>,
}

pub fn compile<'a>(
    written: &'a WrittenRule<'a>,
    model: &Model,
    partial: &BTreeSet<Item>,
    sink: &mut Sink,
) -> Option<Rule<'a>> {
    match try_compile(written, model, partial, sink) {
        Ok(rule) => return Some(rule),
        Err(Mistake::New(finding)) => sink.push(*finding),
        Err(Mistake::FollowOn) => {}
    }
    None
}

fn try_compile<'a>(
    written: &'a WrittenRule<'a>,
    model: &Model,
    partial: &BTreeSet<Item>,
    sink: &mut Sink,
) -> Result<Rule<'a>, Mistake> {
    if written.expression.chars().count() > limits::RULE_CHARACTERS {
        return Err(error(written.loc, format!("this is past {}", limits::RULE_CHARACTERS_TEXT)).into());
    }
    let parser = Parser::new().max_recursion_depth(limits::RULE_NESTING);
    let (mut expression, places) =
        parser.parse_with_source_info(written.expression).map_err(|errors| syntax_error(written, &errors))?;
    let mut typing = Typing::new(model, partial, written, &places);
    let result = typing.of(&mut expression)?;
    if !result.may_be(&Ty::Bool) {
        let message = format!("a rule must be true or false, but this gives {}", result.describe(model));
        return Err(error_at(written, 0, message).help("compare it with something").into());
    }
    typing.variant_names.iter().for_each(|(at, declared, name)| sink.mention(*at, *declared, name));
    Ok(Rule { written, expression, readings: typing.readings })
}

/// Only the first, since the others mostly follow from it.
fn syntax_error(rule: &WrittenRule<'_>, errors: &ParseErrors) -> Finding {
    let is_too_deep =
        errors.errors.iter().any(|error| format!("{} {:?}", error.msg, error.source).contains("Recursion"));
    let Some(first) = errors.errors.first().filter(|_| !is_too_deep) else {
        return error(rule.loc, format!("this is past {}", limits::RULE_NESTING_TEXT));
    };
    let offset = offset_of(rule.expression, first.pos);
    let rest = rule.expression[offset..].trim_end();
    let word = rest.split(|character: char| !character.is_alphanumeric()).next().unwrap_or_default();
    let problem = match rest.chars().next() {
        _ if !first.msg.starts_with("Syntax error") => first.msg.escape_debug().to_string(),
        None => "it ends too soon".to_owned(),
        Some('"' | '\'') if first.msg.contains("token recognition") => {
            "this string is not closed, or has a bad escape".to_owned()
        }
        Some(character) if word.is_empty() => format!("`{}` cannot stand here", character.escape_debug()),
        Some(_) => format!("`{word}` cannot stand here"),
    };
    let finding = error_at(rule, offset, format!("the rule is not valid CEL: {problem}"));
    match word.to_lowercase().as_str() {
        "and" | "or" | "not" => finding.help("write `&&`, `||` and `!`"),
        _ if rest.starts_with(['&', '|']) => finding.help("write `&&` and `||`"),
        _ if rest.starts_with('=') => finding.help("compare with `==`, `!=`, `<=` or `>=`"),
        _ if !word.is_ascii() => finding.help("a field with such a name is read as `self['its name']`"),
        _ => finding,
    }
}

/// The parser counts lines and characters from 1.
fn offset_of(text: &str, (line, column): (isize, isize)) -> usize {
    let [lines, characters] = [line, column].map(|count| usize::try_from(count - 1).unwrap_or(0));
    let start: usize = text.split_inclusive('\n').take(lines).map(str::len).sum();
    text[start..].char_indices().nth(characters).map_or(text.len(), |(at, _)| start + at)
}
