//! Transforms: a location, a rotation and a scale.

use super::{floats, number};
use crate::check::keys;
use crate::diagnostic::{Sink, error, quoted};
use crate::model::{Builtin, Store, Value};
use crate::read::{Group, Node};

/// Each member's name, and Unreal's for it.
pub const MEMBERS: [[&str; 2]; 3] = [["location", "Translation"], ["rotation", "Rotation"], ["scale", "Scale3D"]];

/// What each member is when it is left out.
pub const IDENTITY: [[f32; 3]; 3] = [[0.0; 3], [0.0; 3], [1.0; 3]];

pub fn convert(node: Node<'_>, store: &mut Store, sink: &mut Sink) -> Value {
    let Some(group) = node.group().filter(|group| group.keyed || matches!(group.len, 0 | 3)) else {
        keys::expected("a `Transform`, as `(location: (1, 2, 3), rotation: (0, 90, 0), scale: (1, 1, 1))`", node, sink);
        return Value::Invalid;
    };
    let [location, rotation, scale] = find_members(group, sink);
    let location = location.map_or(Some(IDENTITY[0]), |node| read_three(node, Builtin::Vector, sink));
    let rotation = rotation.map_or(Some(IDENTITY[1]), |node| read_rotation(node, sink));
    let scale = scale.map_or(Some(IDENTITY[2]), |node| read_three(node, Builtin::Vector, sink));
    match (location, rotation, scale) {
        (Some(location), Some(rotation), Some(scale)) => store.add_parts([location, rotation, scale].as_flattened()),
        _ => Value::Invalid,
    }
}

fn find_members<'d>(group: Group<'d>, sink: &mut Sink) -> [Option<Node<'d>>; 3] {
    let mut members = [None; 3];
    for (member, item) in members.iter_mut().zip(group.items()) {
        *member = Some(item);
    }
    for (key, value) in group.entries() {
        let name = key.name().unwrap_or(key.token());
        let is_named = |names: &[&str; 2]| names.iter().any(|known| known.eq_ignore_ascii_case(name));
        let Some(position) = MEMBERS.iter().position(is_named) else {
            let finding = error(key.loc(), format!("a `Transform` has no part {}", quoted(name)));
            sink.unknown(
                finding.help("its parts are `location`, `rotation`, `scale`"),
                name,
                MEMBERS.map(|[own, _]| own),
            );
            continue;
        };
        if let Some(first) = members[position].replace(value) {
            keys::repeated(name, first.loc(), value.loc(), sink);
        }
    }
    members
}

fn read_three(node: Node<'_>, builtin: Builtin, sink: &mut Sink) -> Option<[f32; 3]> {
    let parts = floats::find(node, builtin.name(), builtin.parts(), sink)?;
    let [first, second, third, _] = floats::read(&parts, sink);
    Some([first, second, third])
}

/// A rotator, or Unreal's quaternion.
fn read_rotation(node: Node<'_>, sink: &mut Sink) -> Option<[f32; 3]> {
    let has_w = |group: Group<'_>| group.entries().any(|(key, _)| matches!(key.name(), Some("W" | "w")));
    if !node.group().is_some_and(has_w) {
        return read_three(node, Builtin::Rotator, sink);
    }
    let parts = floats::find(node, "quaternion", &["x", "y", "z", "w"], sink)?;
    let [x, y, z, w] = parts.map(|part| number::read_f32(part?, sink).map(f64::from));
    let quaternion = [x?, y?, z?, w?];
    let rotator = normalized(quaternion).map(as_rotator);
    if rotator.is_none() {
        sink.push(error(node.loc(), "this quaternion is no rotation: its length is not 1"));
    }
    rotator
}

/// `None` unless its length is close to 1.
pub fn normalized(quaternion: [f64; 4]) -> Option<[f64; 4]> {
    let length = quaternion.iter().map(|part| part * part).sum::<f64>().sqrt();
    ((length - 1.0).abs() <= 0.01).then(|| quaternion.map(|part| part / length))
}

/// Pitch, yaw and roll in degrees, with Unreal's axes.
fn as_rotator([x, y, z, w]: [f64; 4]) -> [f32; 3] {
    /// Beyond it the pitch is straight up or down, where yaw and roll turn about one axis.
    const STEEPEST_SINE: f64 = 0.999_999_999;
    let pitch_sine = 2.0 * (z * x - w * y);
    let radians = if pitch_sine.abs() > STEEPEST_SINE {
        let yaw = f64::atan2(2.0 * (w * z - x * y), 1.0 - 2.0 * (x * x + z * z));
        [std::f64::consts::FRAC_PI_2.copysign(pitch_sine), yaw, 0.0]
    } else {
        let yaw = f64::atan2(2.0 * (w * z + x * y), 1.0 - 2.0 * (y * y + z * z));
        let roll = f64::atan2(-2.0 * (w * x + y * z), 1.0 - 2.0 * (x * x + y * y));
        [pitch_sine.asin(), yaw, roll]
    };
    // Unreal exports six decimals, which give no more than thousandths of a degree. Adding zero drops a minus sign.
    radians.map(|angle| ((angle.to_degrees() * 1e3).round() / 1e3 + 0.0) as f32)
}
