//! A struct, vector, curve or list whose parts are in columns of their own.

use std::collections::BTreeMap;

use super::constraints::Limits;
use super::context::{Known, Layout, Output};
use super::sheet_row::Line;
use super::{curve, defaults, floats, record, transform};
use crate::check::source::Spread;
use crate::diagnostic::{Loc, error};
use crate::model::{Builtin, Inside, Origin, Type, Value};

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
    match ty.inside() {
        Inside::Items(item) => list(known, out, line, parts, item, limits, loc),
        Inside::CurveKeys => curve_row(known, out, line, parts, loc),
        Inside::Floats(Builtin::Transform) => transform_row(known, out, line, parts),
        Inside::Floats(builtin) => vector(known, out, line, parts, builtin, loc),
        Inside::Fields(id) => {
            let layout = Layout { fields: &known.model.structs[id].fields, schema: &known.schema.structs[id] };
            structure(known, out, line, parts, layout, loc)
        }
        // No heading names a part of these.
        Inside::Nothing => Value::Invalid,
    }
}

/// `old`, with the parts whose cells are filled replaced. `None` when all are empty. A list or curve is replaced whole.
pub fn amend(
    known: Known<'_, '_>,
    out: &mut Output<'_>,
    line: Line<'_>,
    spread: &Spread,
    ty: &Type,
    limits: Limits<'_>,
    old: Value,
) -> Option<Value> {
    if !is_filled(line, spread) {
        return None;
    }
    let value = match (spread, ty.inside(), old) {
        (Spread::Parts(parts), Inside::Fields(id), Value::Items { start: old_start, len, .. }) => {
            out.compound(len as usize, line.loc(spread.first_column()), |out, start| {
                for (slot, field) in known.model.structs[id].fields.iter().enumerate() {
                    let from = old_start as usize + slot;
                    let (old, origin) = (out.store.values[from], out.store.origin(from));
                    out.store.set(start + slot, old, origin.unwrap_or(Origin::Default));
                    if let Some(part) = parts.get(&slot)
                        && let Some(value) = amend(known, out, line, part, &field.ty, Limits::of(field), old)
                    {
                        out.store.set(start + slot, value, Origin::Written(line.loc(part.first_column())));
                    }
                }
            })
        }
        (Spread::Parts(parts), Inside::Floats(Builtin::Transform), Value::Parts(old_start)) => {
            let mut numbers = out.store.parts[old_start as usize..][..9].to_vec();
            for (&position, part) in parts {
                let member = &Builtin::Transform.members()[position].1;
                let old = Value::Parts(old_start + 3 * position as u32);
                match amend(known, out, line, part, member, Limits::NONE, old) {
                    Some(Value::Parts(start)) => {
                        numbers[3 * position..][..3].copy_from_slice(&out.store.parts[start as usize..][..3]);
                    }
                    Some(_) => return Some(Value::Invalid),
                    None => {}
                }
            }
            out.store.add_parts(&numbers)
        }
        (Spread::Parts(parts), Inside::Floats(builtin), Value::Parts(old_start)) => {
            let mut numbers = out.store.parts[old_start as usize..][..builtin.parts().len()].to_vec();
            for (position, part) in parts {
                match line.convert(known, out, part.first_column(), &Type::F32, Limits::NONE) {
                    Value::Float(number) => numbers[*position] = number as f32,
                    Value::Absent => {}
                    _ => return Some(Value::Invalid),
                }
            }
            out.store.add_parts(&numbers)
        }
        _ => convert(known, out, line, spread, ty, limits),
    };
    (!matches!(value, Value::Absent)).then_some(value)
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

/// Leaves out the keys whose cells are empty.
fn curve_row(known: Known<'_, '_>, out: &mut Output<'_>, line: Line<'_>, parts: &Parts, loc: Loc) -> Value {
    let (mut points, mut is_whole) = (Vec::new(), true);
    for (&key_bits, part) in parts {
        match convert(known, out, line, part, &Type::F32, Limits::NONE) {
            Value::Float(y) => points.push(curve::Point {
                x: f32::from_bits(key_bits as u32),
                y: y as f32,
                loc: line.loc(part.first_column()),
            }),
            Value::Absent => {}
            _ => is_whole = false,
        }
    }
    match (is_whole, points.is_empty()) {
        (false, _) => Value::Invalid,
        (true, true) => Value::Absent,
        (true, false) => curve::store(out, points, loc),
    }
}

/// What has no column, or an empty cell, is as in a transform that changes nothing.
fn transform_row(known: Known<'_, '_>, out: &mut Output<'_>, line: Line<'_>, parts: &Parts) -> Value {
    let (mut members, mut is_whole) = (transform::IDENTITY, true);
    for (&position, part) in parts {
        let member = &mut members[position];
        let Spread::Parts(floats) = part else {
            match convert(known, out, line, part, &Builtin::Transform.members()[position].1, Limits::NONE) {
                Value::Parts(start) => member.copy_from_slice(&out.store.parts[start as usize..][..3]),
                Value::Absent => {}
                _ => is_whole = false,
            }
            continue;
        };
        for (&axis, float) in floats {
            match convert(known, out, line, float, &Type::F32, Limits::NONE) {
                Value::Float(number) => member[axis] = number as f32,
                Value::Absent => {}
                _ => is_whole = false,
            }
        }
    }
    if is_whole { out.store.add_parts(members.as_flattened()) } else { Value::Invalid }
}
