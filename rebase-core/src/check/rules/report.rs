//! The message for a broken rule, with the values that it read.

use cel::common::types::{CelBool, CelDouble, CelDuration, CelInt, CelString, CelTimestamp, CelUInt};
use cel::common::value::Val;
use cel::{Context, ExecutionError};

use super::compile::Rule;
use super::values::Record;
use crate::code::rust_literal;
use crate::diagnostic::{Finding, error, quoted, warning};
use crate::model::{Field, Model, Table, TimeType};

/// About how many bytes of one value are shown.
const LONGEST_VALUE: usize = 160;

/// A row, or the field of it that holds a struct.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub table: &'a Table,
    pub row: usize,
    pub field: Option<&'a Field>,
}

/// `failure` is why the rule was neither true nor false.
pub fn broken(
    rule: &Rule<'_>,
    failure: Option<ExecutionError>,
    place: Place<'_>,
    scope: &Context<'_, '_>,
    model: &Model,
) -> Finding {
    let written = rule.written;
    let row = format!("the row {}", quoted(model.row_name(place.table, place.row)));
    let subject = match place.field {
        Some(field) => {
            format!("a value of {} in {} of {row}", quoted(&model.named(written.owner).name), quoted(&field.name))
        }
        None => row,
    };
    let message = match (failure, &written.message) {
        (Some(failure), _) => format!("a rule cannot be worked out for {subject}: {}", cause(&failure)),
        (None, Some(message)) => format!("{subject} breaks a rule: {}", on_one_line(message)),
        (None, None) => format!("{subject} breaks the rule {}", quoted(&on_one_line(written.expression))),
    };
    let loc = model.store.loc(place.table.rows.names[place.row]);
    let finding = if written.warn { warning(loc, message) } else { error(loc, message) };
    let finding = finding.related(written.loc, "the rule is here");
    let readings = readings(rule, scope);
    if readings.is_empty() { finding } else { finding.help(format!("it read {}", readings.join(", "))) }
}

fn on_one_line(text: &str) -> String {
    let words = text.split(|character: char| character.is_whitespace() || character.is_control());
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}

fn readings(rule: &Rule<'_>, scope: &Context<'_, '_>) -> Vec<String> {
    let mut readings = Vec::new();
    for reading in &rule.readings {
        // A path through `null` has no value.
        let Ok(value) = cel::Value::resolve_val(&reading.expression, scope) else { continue };
        let mut shown = String::new();
        show(value.as_ref(), &mut shown);
        let line = format!("{} = {shown}", reading.label);
        if !readings.contains(&line) {
            readings.push(line);
        }
    }
    readings
}

fn show(value: &dyn Val, out: &mut String) {
    if let Some(record) = value.downcast_ref::<Record>() {
        match record.row_name() {
            Some(name) => out.push_str(&quoted(&name)),
            None => show_all(['(', ')'], record.members(), out, |(name, member), out| {
                *out += &format!("{name}: ");
                show(member.as_ref(), out);
            }),
        }
    } else if let Some(iterable) = value.as_iterable() {
        let map = value.as_indexer().filter(|_| value.get_type().name() == "map");
        let mut items = iterable.iter();
        let brackets = if map.is_some() { ['{', '}'] } else { ['[', ']'] };
        show_all(brackets, std::iter::from_fn(|| items.next()), out, |item, out| {
            show(item, out);
            if let Some(Ok(mapped)) = map.map(|map| map.get(item)) {
                out.push_str(": ");
                show(mapped.as_ref(), out);
            }
        });
    } else {
        out.push_str(&scalar(value).unwrap_or_else(|| "null".to_owned()));
    }
}

fn show_all<T>(
    [open, close]: [char; 2],
    items: impl IntoIterator<Item = T>,
    out: &mut String,
    show_item: impl Fn(T, &mut String),
) {
    out.push(open);
    for (position, item) in items.into_iter().enumerate() {
        out.push_str(if position == 0 { "" } else { ", " });
        if out.len() > LONGEST_VALUE {
            out.push_str("...");
            break;
        }
        show_item(item, out);
    }
    out.push(close);
}

fn scalar(value: &dyn Val) -> Option<String> {
    if let Some(text) = value.downcast_ref::<CelString<'_>>().map(|text| text.inner()) {
        let end = text.floor_char_boundary(LONGEST_VALUE);
        return Some(rust_literal(&text[..end]) + if end < text.len() { "..." } else { "" });
    }
    (value.downcast_ref::<CelBool>().map(|flag| flag.inner().to_string()))
        .or_else(|| value.downcast_ref::<CelInt>().map(|number| number.inner().to_string()))
        .or_else(|| value.downcast_ref::<CelUInt>().map(|number| number.inner().to_string()))
        .or_else(|| value.downcast_ref::<CelDouble>().map(|number| format!("{:?}", number.inner())))
        .or_else(|| value.downcast_ref::<CelDuration>().map(|time| duration_text(time.inner().num_milliseconds())))
        .or_else(|| {
            value.downcast_ref::<CelTimestamp>().map(|time| TimeType::DateTime.text(time.inner().timestamp_millis()))
        })
}

/// Only a sum can be negative.
fn duration_text(millis: i64) -> String {
    format!("{}{}", if millis < 0 { "-" } else { "" }, TimeType::Duration.text(millis.saturating_abs()))
}

fn cause(failure: &ExecutionError) -> String {
    const NULL: &str = "it uses a value that is `null`; test for that first, as in `X == null || ...`";
    let cause = match failure {
        ExecutionError::DivisionByZero(_) | ExecutionError::RemainderByZero(_) => "it divides by zero",
        ExecutionError::Overflow(..) => "a result is out of range",
        ExecutionError::IndexOutOfBounds(_) => "an index is outside its list",
        ExecutionError::NoSuchKey(key) => return format!("there is no key or field {}", quoted(key)),
        ExecutionError::UnsupportedBinaryOperator(_, left, right) if [left, right].contains(&&cel::Value::Null) => NULL,
        ExecutionError::UnsupportedBinaryOperator(_, left, right) => {
            return format!("it mixes {} and {}", left.type_of(), right.type_of());
        }
        other if other.to_string().contains("null_type") => NULL,
        other => return on_one_line(&other.to_string()).chars().take(LONGEST_VALUE).collect(),
    };
    cause.to_owned()
}
