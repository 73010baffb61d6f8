//! Integers and floats, and their bounds.

use super::{Converter, Limits};
use crate::diagnostic::{Finding, Loc, error, quoted};
use crate::model::{IntType, Number, Type, Value};
use crate::read::{Node, Shape};

pub type Read = Result<Number, Box<Finding>>;

/// Reads a value of a numeric type.
pub fn read(node: Node<'_>, ty: &Type) -> Read {
    let mismatch = |what: &str| Err(Box::new(error(node.loc(), format!("expected {what}, found {}", node.describe()))));
    let written = || node.token();
    match (ty, node.shape()) {
        (Type::Int(int), Shape::Int(number)) => fit_int(number, *int, node.loc(), written),
        // The parser gives a float for an integer past 64 bits.
        (Type::Int(int), Shape::Float(_)) if !written().contains(['.', 'e', 'E', 'f', 'N']) => {
            fit_int(i128::MAX, *int, node.loc(), written)
        }
        (Type::Int(_), _) => mismatch("an integer"),
        (_, Shape::Int(0)) if written().starts_with('-') => Ok(Number::Float(-0.0)),
        (_, Shape::Int(number)) => fit_float(number as f64, ty, node.loc(), written),
        (_, Shape::Float(number)) => fit_float(number, ty, node.loc(), written),
        _ => mismatch("a number"),
    }
}

pub fn fit_int<'t>(number: i128, int: IntType, loc: Loc, written: impl Fn() -> &'t str) -> Read {
    let (low, high) = int.range();
    if low <= number && number <= high {
        return Ok(Number::Int(number));
    }
    let name = if int == IntType::I32 { "Int" } else { int.name() };
    Err(Box::new(error(
        loc,
        format!("{} is out of range for `{name}`, which holds {low} to {high}", quoted(written())),
    )))
}

pub fn fit_float<'t>(number: f64, ty: &Type, loc: Loc, written: impl Fn() -> &'t str) -> Read {
    let (narrowed, name) =
        if matches!(ty, Type::F64) { (number, "Double") } else { (f64::from(number as f32), "Float") };
    if narrowed.is_nan() {
        return Err(Box::new(error(loc, "`NaN` is not allowed: it equals nothing, not even itself")));
    }
    if narrowed.is_infinite() && !written().contains(['i', 'I']) {
        let finding = error(loc, format!("{} is too large for `{name}`", quoted(written())));
        return Err(Box::new(finding.help("write `inf` if infinity is meant")));
    }
    Ok(Number::Float(narrowed))
}

impl Number {
    fn shown(self, ty: &Type) -> String {
        match self {
            Self::Int(number) => number.to_string(),
            Self::Float(number) if *ty == Type::F32 => format!("{:?}", number as f32),
            Self::Float(number) => format!("{number:?}"),
        }
    }
}

impl Converter<'_, '_> {
    pub(super) fn number(&mut self, read: Read, ty: &Type, loc: Loc, limits: Limits<'_>) -> Value {
        let number = match read {
            Ok(number) => number,
            Err(finding) => return self.refuse(*finding),
        };
        if let Some(constraints) = limits.constraints {
            let broken = match (constraints.min, constraints.max) {
                (Some(min), _) if number < min.limit => Some((min, "below the field's `min`")),
                (_, Some(max)) if number > max.limit => Some((max, "above the field's `max`")),
                _ => None,
            };
            if let Some((bound, how)) = broken {
                let message = format!("{} is {how} of {}", number.shown(ty), bound.limit.shown(ty));
                return self.refuse(error(loc, message).related(bound.loc, "the bound is set here"));
            }
        }
        match number {
            Number::Int(number) => Value::Int(number as i64),
            Number::Float(number) => Value::Float(number),
        }
    }
}
