//! Integers and floats.

use super::constraints::Limits;
use super::time;
use crate::diagnostic::{Finding, Loc, Sink, error, quoted};
use crate::model::{IntType, Number, Type, Value};
use crate::read::spelling::{self, Decimal, Mark, Misspelt, Whole};
use crate::read::{Node, Shape};

pub type Read = Result<Number, Box<Finding>>;

/// Reads a number or a time.
pub fn read(node: Node<'_>, ty: &Type) -> Read {
    let mismatch = |what: &str| Err(Box::new(error(node.loc(), format!("expected {what}, found {}", node.describe()))));
    let written = || node.token();
    match (ty, node.shape()) {
        (Type::Time(kind), _) => time::read(node, *kind),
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
    pub fn shown(self, ty: &Type) -> String {
        match self {
            Self::Int(number) => match ty {
                Type::Time(kind) => kind.text(number as i64),
                _ => number.to_string(),
            },
            Self::Float(number) if *ty == Type::F32 => format!("{:?}", number as f32),
            Self::Float(number) => format!("{number:?}"),
        }
    }
}

/// A part of a vector or curve, in a document of any kind.
pub fn read_f32(node: Node<'_>, sink: &mut Sink) -> Option<f32> {
    let read = match node.loose() {
        // Inside brackets a comma separates, so the decimal mark is the point.
        Some((text, _)) => read_text(text, Decimal::Fixed(Mark::Point), &Type::F32, node.loc()),
        None => read(node.without_newtypes(), &Type::F32),
    };
    match read {
        Ok(Number::Float(number)) => Some(number as f32),
        Ok(Number::Int(number)) => Some(number as f32),
        Err(finding) => {
            sink.push(*finding);
            None
        }
    }
}

/// The value to store, if it was read and is within its field's bounds.
pub fn checked(read: Read, ty: &Type, loc: Loc, limits: Limits<'_>, sink: &mut Sink) -> Value {
    let finding = match read {
        Ok(number) => match (limits.broken_bound(number, ty, loc), number) {
            (Some(finding), _) => finding,
            (None, Number::Int(number)) => return Value::Int(number as i64),
            (None, Number::Float(number)) => return Value::Float(number),
        },
        Err(finding) => *finding,
    };
    sink.push(finding);
    Value::Invalid
}

/// Reads a number as a person or a spreadsheet spells it.
pub fn read_text(text: &str, decimal: Decimal, ty: &Type, loc: Loc) -> Read {
    let text = text.trim();
    let Type::Int(int) = ty else {
        let percent = spelling::without_percent(text);
        let clean = spelling::number(percent.unwrap_or(text), decimal).map_err(|why| explain(why, text, loc))?;
        let clean = if percent.is_some() { spelling::hundredth(&clean) } else { clean };
        let number = clean.parse().unwrap_or(f64::NAN);
        return if clean.ends_with("inf") { Ok(Number::Float(number)) } else { fit_float(number, ty, loc, || text) };
    };
    if let Ok(plain) = text.parse::<i64>() {
        return fit_int(plain.into(), *int, loc, || text);
    }
    let clean = spelling::number(text, decimal).map_err(|why| explain(why, text, loc))?;
    match spelling::whole(&clean) {
        Whole::Exact(number) => fit_int(number, *int, loc, || text),
        Whole::Fraction => Err(Box::new(explain_fraction(text, loc))),
        Whole::Shortened => {
            let message = format!("{} may have lost digits: spreadsheets shorten long numbers so", quoted(text));
            Err(Box::new(error(loc, message).help("format the cell as text, and write the number in full")))
        }
    }
}

fn explain_fraction(text: &str, loc: Loc) -> Finding {
    let finding = error(loc, format!("expected an integer, found {}", quoted(text)));
    match spelling::number(text, Decimal::Seen(None)) {
        Err(Misspelt::Ambiguous(..)) if text.contains('.') => {
            finding.help("if the point groups thousands, set `decimal: \",\"` on the source")
        }
        _ => finding,
    }
}

fn explain(why: Misspelt, text: &str, loc: Loc) -> Finding {
    let shown = quoted(text);
    match why {
        Misspelt::Ambiguous(point, comma) => error(loc, format!("{shown} could be {point} or {comma}"))
            .help("set `decimal: \".\"` or `decimal: \",\"` on the source"),
        Misspelt::OtherMark(Mark::Comma) => {
            error(loc, format!("{shown} has a decimal comma, but the mark here is the point"))
                .help("write a point, or set `decimal: \",\"` on the source")
        }
        Misspelt::OtherMark(Mark::Point) => {
            error(loc, format!("{shown} has a decimal point, but the mark here is the comma"))
                .help("write a comma, or set `decimal: \".\"` on the source")
        }
        Misspelt::NotANumber if text.contains(['%', '$', '€', '£', '¥']) => {
            error(loc, format!("{shown} is not a plain number"))
                .help("format the cell as a number, without a currency sign; only a float field reads a percentage")
        }
        Misspelt::NotANumber => error(loc, format!("expected a number, found {shown}")),
    }
}
