//! Curves.

use super::context::Output;
use super::number;
use crate::diagnostic::{Loc, error};
use crate::model::{Origin, Value};
use crate::read::Node;

pub struct Point {
    pub x: f32,
    pub y: f32,
    pub loc: Loc,
}

/// `{1: 5, 10: 16.5}`, or a list of pairs.
pub fn convert(out: &mut Output<'_>, node: Node<'_>) -> Value {
    let Some(pairs) = pairs_of(node) else { return out.expected("a curve, as `{1: 5, 10: 16.5}`", node) };
    let mut points = Vec::new();
    for (key, value) in &pairs {
        if let (Some(x), Some(y)) = (number::read_f32(*key, out.sink), number::read_f32(*value, out.sink)) {
            points.push(Point { x, y, loc: key.loc() });
        }
    }
    if points.len() < pairs.len() { Value::Invalid } else { store(out, points, node.loc()) }
}

fn pairs_of(node: Node<'_>) -> Option<Vec<(Node<'_>, Node<'_>)>> {
    let group = node.group()?;
    if group.keyed {
        return Some(group.entries().collect());
    }
    let pair = |item| match Node::group(item)?.items().collect::<Vec<_>>()[..] {
        [x, y] => Some((x, y)),
        _ => None,
    };
    group.items().map(pair).collect()
}

/// As a map from x to y, in the order of x.
pub fn store(out: &mut Output<'_>, mut points: Vec<Point>, loc: Loc) -> Value {
    if points.is_empty() {
        return out
            .refuse(error(loc, "a curve needs at least one key").help("make the field an `Option` to leave it out"));
    }
    if let Some(point) = points.iter().find(|point| !point.x.is_finite() || !point.y.is_finite()) {
        return out.refuse(error(point.loc, "a curve's keys and values must be finite"));
    }
    points.sort_by(|left, right| left.x.total_cmp(&right.x));
    if let Some([first, second]) = points.array_windows().find(|[first, second]| first.x == second.x) {
        return out
            .refuse(error(second.loc, format!("this curve has the key {} twice", second.x)).clashing_with(first.loc));
    }
    out.compound(2 * points.len(), loc, |out, start| {
        for (position, point) in points.iter().enumerate() {
            // A JavaScript `Map` has no key of -0, and every target must have the same keys.
            let x = if point.x == 0.0 { 0.0 } else { point.x };
            out.store.set(start + 2 * position, Value::Float(x.into()), Origin::Written(point.loc));
            out.store.set(start + 2 * position + 1, Value::Float(point.y.into()), Origin::Written(point.loc));
        }
    })
}
