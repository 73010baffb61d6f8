//! A struct, vector or list whose parts are in columns of their own.

use std::collections::BTreeMap;

use super::constraints::Limits;
use super::context::{Known, Layout, Output};
use super::sheet_row::Line;
use super::{defaults, floats, record};
use crate::check::source::Spread;
use crate::diagnostic::{Loc, error};
use crate::model::{Builtin, Origin, Type, Value};

type Parts = BTreeMap<usize, Spread>;

/// `Value::Absent` when all its cells are empty.
pub fn convert(
    known: Known<'_, '_>,
    out: &mut Output<'_>,
    line: Line<'_>,
    spread: &Spread,
    ty: &Type,
    limits: Limits<'_>,
) -> Value {
    let parts = match spread {
        Spread::Column(column) => return line.convert(known, out, *column, ty, limits),
        Spread::Parts(parts) => parts,
    };
    if !is_filled(line, spread) {
        return Value::Absent;
    }
    let loc = line.loc(spread.first_column());
    match ty.without_option() {
        Type::List(item) => list(known, out, line, parts, item, limits, loc),
        Type::Builtin(builtin) => vector(known, out, line, parts, *builtin, loc),
        Type::Struct(id) => {
            let layout = Layout { fields: &known.model.structs[*id].fields, schema: &known.schema.structs[*id] };
            structure(known, out, line, parts, layout, loc)
        }
        _ => Value::Invalid,
    }
}

fn is_filled(line: Line<'_>, spread: &Spread) -> bool {
    spread.any_column(&|column| line.is_filled(column))
}

/// Leaves out the items that are empty.
fn list(
    known: Known<'_, '_>,
    out: &mut Output<'_>,
    line: Line<'_>,
    parts: &Parts,
    item: &Type,
    limits: Limits<'_>,
    loc: Loc,
) -> Value {
    let mut items = Vec::new();
    for part in parts.values().filter(|part| is_filled(line, part)) {
        match convert(known, out, line, part, item, limits.for_items()) {
            Value::Absent => {}
            value => items.push((value, line.loc(part.first_column()))),
        }
    }
    limits.check_length(|| items.len(), "list", loc, out.sink);
    out.compound(items.len(), loc, |out, start| {
        for (offset, (value, loc)) in items.into_iter().enumerate() {
            out.store.set(start + offset, value, Origin::Written(loc));
        }
    })
}

fn structure<'a, 'd>(
    known: Known<'a, 'd>,
    out: &mut Output<'_>,
    line: Line<'_>,
    parts: &Parts,
    layout: Layout<'a, 'd>,
    loc: Loc,
) -> Value {
    record::with_defaults(known, out, layout, loc, |out, start| {
        for (&slot, part) in parts {
            let (field, column) = (&layout.fields[slot], part.first_column());
            let mut value = convert(known, out, line, part, &field.ty, Limits::of(field));
            if matches!(value, Value::Absent) {
                if defaults::of(known, out, layout, slot).is_some() {
                    continue;
                }
                value = line.convert_empty(known, out, column, field);
            }
            out.store.set(start + slot, value, Origin::Written(line.loc(column)));
        }
    })
}

fn vector(known: Known<'_, '_>, out: &mut Output<'_>, line: Line<'_>, parts: &Parts, kind: Builtin, loc: Loc) -> Value {
    let mut numbers = Vec::new();
    for (position, name) in kind.parts().iter().enumerate() {
        let column = parts.get(&position).map(Spread::first_column);
        match column.map_or(Value::Absent, |column| line.convert(known, out, column, &Type::F32, Limits::NONE)) {
            Value::Float(number) => numbers.push(number as f32),
            Value::Absent if position >= floats::REQUIRED_PARTS => numbers.push(floats::OPAQUE),
            Value::Absent => {
                let message = format!("this `{}` has no value for its part `{name}`", kind.name());
                return out.refuse(error(column.map_or(loc, |column| line.loc(column)), message));
            }
            _ => return Value::Invalid,
        }
    }
    let start = out.store.parts.len() as u32;
    out.store.parts.extend(numbers);
    Value::Parts(start)
}
