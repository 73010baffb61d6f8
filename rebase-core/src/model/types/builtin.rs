//! Vectors, rotators, colours and transforms.

use super::Type;

/// A fixed group of `f32` parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Builtin {
    Vector,
    Vector2,
    Rotator,
    Color,
    Transform,
}

impl Builtin {
    pub const ALL: [Self; 5] = [Self::Vector, Self::Vector2, Self::Rotator, Self::Color, Self::Transform];

    pub fn name(self) -> &'static str {
        match self {
            Self::Vector => "Vector",
            Self::Vector2 => "Vector2",
            Self::Rotator => "Rotator",
            Self::Color => "Color",
            Self::Transform => "Transform",
        }
    }

    /// Its members, each a float or another built-in type.
    pub fn members(self) -> &'static [(&'static str, Type)] {
        match self {
            Self::Vector => &[("x", Type::F32), ("y", Type::F32), ("z", Type::F32)],
            Self::Vector2 => &[("x", Type::F32), ("y", Type::F32)],
            Self::Rotator => &[("pitch", Type::F32), ("yaw", Type::F32), ("roll", Type::F32)],
            Self::Color => &[("r", Type::F32), ("g", Type::F32), ("b", Type::F32), ("a", Type::F32)],
            Self::Transform => &[
                ("location", Type::Builtin(Self::Vector)),
                ("rotation", Type::Builtin(Self::Rotator)),
                ("scale", Type::Builtin(Self::Vector)),
            ],
        }
    }

    /// The names of its floats, in the order that they are stored.
    pub fn parts(self) -> &'static [&'static str] {
        match self {
            Self::Vector => &["x", "y", "z"],
            Self::Vector2 => &["x", "y"],
            Self::Rotator => &["pitch", "yaw", "roll"],
            Self::Color => &["r", "g", "b", "a"],
            Self::Transform => &[
                "location.x",
                "location.y",
                "location.z",
                "rotation.pitch",
                "rotation.yaw",
                "rotation.roll",
                "scale.x",
                "scale.y",
                "scale.z",
            ],
        }
    }
}
