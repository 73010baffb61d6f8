//! The functions that we add to the `cel` crate's: `sum`, and a `matches` that compiles each pattern once.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use cel::common::ast::{CallExpr, Expr, LiteralValue};
use cel::common::functions::Function;
use cel::common::types::{CelDouble, CelDuration, CelInt, CelList, CelUInt, LIST_TYPE};
use cel::common::value::{CowVal, Val};
use cel::extractors::This;
use cel::{Context, Env, ExecutionError, IdedExpr};
use chrono::TimeDelta;
use regex_lite::Regex;

use crate::diagnostic::quoted;

pub const SUM_OF_DOUBLES: &str = "sum of doubles";
pub const SUM_OF_UINTS: &str = "sum of uints";
pub const SUM_OF_DURATIONS: &str = "sum of durations";

/// Patterns can come from the data, so there may be one for each row.
const KEPT_PATTERNS: usize = 256;

pub fn context<'p, 'v>() -> Context<'p, 'v> {
    let sums: [(&str, Function); 4] = [
        ("sum", |arguments| sum(&arguments, &CelInt::from(0))),
        (SUM_OF_DOUBLES, |arguments| sum(&arguments, &CelDouble::from(0.0))),
        (SUM_OF_UINTS, |arguments| sum(&arguments, &CelUInt::from(0))),
        (SUM_OF_DURATIONS, |arguments| sum(&arguments, &CelDuration::from(TimeDelta::zero()))),
    ];
    let mut env = Env::stdlib();
    for (name, function) in sums {
        env.add_overload(name, name, vec![LIST_TYPE], function).expect("CEL has no `sum` of its own");
    }
    let mut context = Context::with_env(Arc::new(env));
    let patterns = Mutex::default();
    // This is refused when another crate turns on the feature `regex` of `cel`, whose own `matches` then serves.
    let _ = context.add_function("matches", move |This(text): This<Arc<String>>, pattern: Arc<String>| {
        matches(&text, pattern, &mut patterns.lock().unwrap_or_else(PoisonError::into_inner))
    });
    context
}

fn sum<'b, 'v>(arguments: &[CowVal<'b, 'v>], zero: &(dyn Val + 'static)) -> Result<CowVal<'b, 'v>, ExecutionError> {
    let refusal = || ExecutionError::function_error("sum", "it takes a list of numbers or durations");
    let list = arguments.first().and_then(|list| list.downcast_ref::<CelList<'_>>()).ok_or_else(refusal)?;
    let Some((first, rest)) = list.inner().split_first() else { return Ok(CowVal::Owned(zero.clone_as_boxed())) };
    let doubles = list.inner().iter().map(|item| item.downcast_ref::<CelDouble>().map(|double| *double.inner()));
    if let Some(doubles) = doubles.collect::<Option<Vec<f64>>>() {
        return Ok(CowVal::owned(CelDouble::from(rounded_sum(&doubles))));
    }
    let mut total = first.clone();
    for item in rest {
        let next = total.as_adder().ok_or_else(refusal)?.add(item.as_ref())?.into_owned();
        total = next;
    }
    Ok(CowVal::Owned(total))
}

/// To 15 digits. What each addition loses is kept aside, as a hundred losses would reach those digits.
fn rounded_sum(numbers: &[f64]) -> f64 {
    let (mut total, mut lost) = (0.0_f64, 0.0);
    for &number in numbers {
        let next = total + number;
        lost += if total.abs() >= number.abs() { (total - next) + number } else { (number - next) + total };
        total = next;
    }
    if !total.is_finite() {
        return total;
    }
    format!("{:.14e}", total + lost).parse().unwrap_or(total)
}

fn matches(text: &str, pattern: Arc<String>, kept: &mut HashMap<Arc<String>, Regex>) -> Result<bool, ExecutionError> {
    if let Some(regex) = kept.get(&pattern) {
        return Ok(regex.is_match(text));
    }
    let regex = compile_pattern(&pattern).map_err(|message| ExecutionError::function_error("matches", message))?;
    let is_match = regex.is_match(text);
    if kept.len() < KEPT_PATTERNS {
        kept.insert(pattern, regex);
    }
    Ok(is_match)
}

fn compile_pattern(pattern: &str) -> Result<Regex, String> {
    Regex::new(pattern).map_err(|cause| format!("{} is no regular expression: {cause}", quoted(pattern)))
}

/// Tries the text that is written as a function's last argument.
pub fn check_literal(function: &str, text: &str) -> Result<(), String> {
    let example = match function {
        "matches" => return compile_pattern(text).map(drop),
        "duration" => "1h30m",
        "timestamp" => "2026-03-04T00:00:00Z",
        _ => return Ok(()),
    };
    let argument = IdedExpr { id: 0, expr: Expr::Literal(LiteralValue::String(text.to_owned().into())) };
    let call = CallExpr { func_name: function.to_owned(), target: None, args: vec![argument] };
    let outcome = Context::default().resolve(&IdedExpr { id: 0, expr: Expr::Call(call) });
    // The crate stops reading a duration at a space, and would take `2h 30m` for two hours.
    if outcome.is_ok() && !text.contains(' ') {
        return Ok(());
    }
    Err(format!("{} is no {function} in CEL, which writes one as `{example}`", quoted(text)))
}
