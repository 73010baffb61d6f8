//! The kinds of string, of engine path and of time.

use crate::syntax::time;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum StrType {
    String,
    Name,
    Asset,
    Tag,
}

impl StrType {
    pub fn name(self) -> &'static str {
        match self {
            Self::String => "String",
            Self::Name => "Name",
            Self::Asset => "Asset",
            Self::Tag => "Tag",
        }
    }

    /// Whether it takes the wrappers that Unreal writes around gameplay tags.
    pub fn reads_tags(self) -> bool {
        match self {
            Self::Tag | Self::Name => true,
            Self::String | Self::Asset => false,
        }
    }
}

/// The path of an engine object, with the C++ class that it must have.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SoftType {
    pub kind: SoftKind,
    pub class: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum SoftKind {
    /// An object of the class.
    Asset,
    /// A class derived from it.
    Class,
}

impl SoftKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Asset => "Asset",
            Self::Class => "Class",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum TimeType {
    /// Never negative.
    Duration,
    /// From the Unix epoch.
    DateTime,
}

impl TimeType {
    pub fn name(self) -> &'static str {
        match self {
            Self::Duration => "Duration",
            Self::DateTime => "DateTime",
        }
    }

    /// As the data would write it.
    pub fn text(self, millis: i64) -> String {
        match self {
            Self::Duration => time::duration_text(millis),
            Self::DateTime => time::date_time_text(millis),
        }
    }
}
