//! The limits that a field sets on its values.

use regex_lite::Regex;

use crate::diagnostic::Loc;

/// Holds only those that suit the field's type, and that some value can meet.
#[derive(Clone, Debug, Default)]
pub struct Constraints {
    pub min: Option<Bound<Number>>,
    pub max: Option<Bound<Number>>,
    pub min_len: Option<Bound<usize>>,
    pub max_len: Option<Bound<usize>>,
    pub pattern: Option<Pattern>,
    /// What a cell has between the items of a list without brackets.
    pub separator: Option<String>,
}

/// An inclusive limit, and where it is written.
#[derive(Clone, Copy, Debug)]
pub struct Bound<T> {
    pub limit: T,
    pub loc: Loc,
}

/// A number in its field's own type. An `f32` is narrowed, then widened again.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Number {
    Int(i128),
    Float(f64),
}

#[derive(Clone, Debug)]
pub struct Pattern {
    pub written: String,
    /// Anchored, so that it matches whole strings only.
    pub regex: Regex,
    #[expect(dead_code, reason = "for tools that point at a constraint; no message does")]
    pub loc: Loc,
}
