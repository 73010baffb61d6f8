//! The types that functions take and give.

use cel::common::ast::CallExpr;

use super::functions::{SUM_OF_DOUBLES, SUM_OF_DURATIONS, SUM_OF_UINTS, check_literal};
use super::mistake::Mistake;
use super::ty::Ty;
use super::typing::{Typed, Typing, string_literal};
use crate::diagnostic::closest;

/// Those called as `name(x)`.
const FUNCTIONS: &[&str] =
    &["size", "matches", "sum", "int", "uint", "double", "string", "bool", "bytes", "duration", "timestamp", "dyn"];
/// Those called as `x.name()`, beside the parts of a time.
const METHODS: &[&str] = &["size", "matches", "contains", "startsWith", "endsWith"];
const CLOCK_PARTS: &[&str] = &["getHours", "getMinutes", "getSeconds", "getMilliseconds"];
const DATE_PARTS: &[&str] = &["getFullYear", "getMonth", "getDate", "getDayOfMonth", "getDayOfWeek", "getDayOfYear"];
/// The parser leaves one as a call only when its arguments are wrong.
const LOOPS: &[&str] = &["all", "exists", "exists_one", "map", "filter"];

impl Typing<'_> {
    pub fn call(&mut self, id: u64, call: &mut CallExpr) -> Typed {
        let name = call.func_name.as_str();
        let is_operator = name.contains(|character: char| !character.is_alphanumeric() && !"_.".contains(character));
        if !is_operator {
            self.check_name(id, name, call.target.is_some())?;
        }
        let parts = call.target.as_deref_mut().into_iter().chain(&mut call.args);
        let types = parts.map(|part| self.of(part)).collect::<Result<Vec<_>, _>>()?;
        if is_operator {
            return self.operator(id, name, &call.args, &types);
        }
        let Some(result) = result_type(name, &types) else {
            let finding = self.error_at_name(id, name, self.cannot_take(name, &types));
            return Err(match (name, types.first()) {
                ("contains", Some(Ty::List(_) | Ty::Map(..))) => finding.help("write `item in list`"),
                ("sum", _) => {
                    finding.help("it takes one list of numbers or durations, as in `sum(Drops.map(d, d.Chance))`")
                }
                _ => finding,
            }
            .into());
        };
        if let Some(last) = call.args.last()
            && let Some(text) = string_literal(last)
        {
            check_literal(name, text).map_err(|message| self.error(last.id, message))?;
        }
        // The sum of an empty list must have the type of the items that it would hold.
        match (name, &result) {
            ("sum", Ty::Double) => call.func_name = SUM_OF_DOUBLES.to_owned(),
            ("sum", Ty::Uint) => call.func_name = SUM_OF_UINTS.to_owned(),
            ("sum", Ty::Duration) => call.func_name = SUM_OF_DURATIONS.to_owned(),
            _ => {}
        }
        Ok(result)
    }

    fn check_name(&self, id: u64, name: &str, is_method: bool) -> Result<(), Mistake> {
        let methods = [METHODS, CLOCK_PARTS, DATE_PARTS].concat();
        let (own, others) = if is_method { (methods.as_slice(), FUNCTIONS) } else { (FUNCTIONS, methods.as_slice()) };
        if own.contains(&name) {
            return Ok(());
        }
        let misused = |form: String| self.error_at_name(id, name, format!("`{name}` is written as `{form}`"));
        let finding = if LOOPS.contains(&name) {
            misused(format!("list.{name}(item, ...)"))
        } else if others.contains(&name) {
            misused(if is_method { format!("{name}(value)") } else { format!("value.{name}(...)") })
        } else {
            let known = [own, others, LOOPS].concat();
            let finding = self.error_at_name(id, name, format!("there is no function `{name}`"));
            finding
                .suggest(name, closest(name, known.iter().copied()))
                .help(format!("there are `{}`", own.join("`, `")))
        };
        Err(finding.into())
    }
}

/// A method's receiver is its first argument.
fn result_type(name: &str, arguments: &[Ty]) -> Option<Ty> {
    let arguments: Vec<&Ty> = arguments.iter().map(Ty::plain).collect();
    Some(match (name, arguments.as_slice()) {
        ("size", [Ty::String | Ty::Bytes | Ty::List(_) | Ty::Map(..) | Ty::Any]) => Ty::Int,
        ("matches" | "contains" | "startsWith" | "endsWith", [Ty::String | Ty::Any, Ty::String | Ty::Any]) => Ty::Bool,
        ("sum", [Ty::List(item)]) if item.is_number() || matches!(**item, Ty::Duration | Ty::Any) => (**item).clone(),
        ("sum", [Ty::List(item)]) if **item == Ty::Null => Ty::Int,
        ("sum", [Ty::Any]) | ("dyn", [_]) => Ty::Any,
        ("int", [Ty::Int | Ty::Uint | Ty::Double | Ty::String | Ty::Timestamp | Ty::Any]) => Ty::Int,
        ("uint", [Ty::Int | Ty::Uint | Ty::Double | Ty::String | Ty::Any]) => Ty::Uint,
        ("double", [Ty::Int | Ty::Uint | Ty::Double | Ty::String | Ty::Any]) => Ty::Double,
        ("string", [ty]) if !matches!(ty, Ty::Null | Ty::List(_) | Ty::Map(..) | Ty::Record(_)) => Ty::String,
        ("bool", [Ty::Bool | Ty::String | Ty::Any]) => Ty::Bool,
        ("bytes", [Ty::Bytes | Ty::String | Ty::Any]) => Ty::Bytes,
        ("duration", [Ty::Duration | Ty::String | Ty::Any]) => Ty::Duration,
        ("timestamp", [Ty::Timestamp | Ty::String | Ty::Int | Ty::Any]) => Ty::Timestamp,
        (_, [Ty::Duration]) if CLOCK_PARTS.contains(&name) => Ty::Int,
        (_, [Ty::Timestamp | Ty::Any] | [Ty::Timestamp | Ty::Any, Ty::String | Ty::Any])
            if CLOCK_PARTS.contains(&name) || DATE_PARTS.contains(&name) =>
        {
            Ty::Int
        }
        _ => return None,
    })
}
