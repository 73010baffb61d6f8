//! Checking a value against its field's bounds and pattern.

use crate::diagnostic::{Finding, Loc, Sink, error, quoted};
use crate::model::{Constraints, Field, Number, Type};

/// The constraints that apply at one level of a field's value.
#[derive(Clone, Copy)]
pub struct Limits<'r> {
    constraints: Option<&'r Constraints>,
    /// Lengths are those of the outermost string, list or map; the others reach the leaves.
    outermost: bool,
}

impl<'r> Limits<'r> {
    pub const NONE: Self = Self { constraints: None, outermost: false };

    pub fn of(field: &'r Field) -> Self {
        Self { constraints: Some(&field.constraints), outermost: true }
    }

    pub fn for_items(self) -> Self {
        Self { outermost: false, ..self }
    }

    pub fn separator(self) -> Option<&'r str> {
        self.constraints.filter(|_| self.outermost)?.separator.as_deref()
    }

    /// The mistake, if `number` is below `min` or above `max`.
    pub fn broken_bound(self, number: Number, ty: &Type, loc: Loc) -> Option<Finding> {
        let constraints = self.constraints?;
        let (bound, how) = match (constraints.min, constraints.max) {
            (Some(min), _) if number < min.limit => (min, "below the field's `min`"),
            (_, Some(max)) if number > max.limit => (max, "above the field's `max`"),
            _ => return None,
        };
        let message = format!("{} is {how} of {}", number.shown(ty), bound.limit.shown(ty));
        Some(error(loc, message).related(bound.loc, "the bound is set here"))
    }

    /// `length` is called only for a field with such a bound.
    pub fn check_length(self, length: impl Fn() -> usize, what: &str, loc: Loc, sink: &mut Sink) {
        let (Some(constraints), true) = (self.constraints, self.outermost) else { return };
        let (bound, how) = match (constraints.min_len, constraints.max_len) {
            (Some(min), _) if length() < min.limit => (min, "below the field's `min_len`"),
            (_, Some(max)) if length() > max.limit => (max, "above the field's `max_len`"),
            _ => return,
        };
        let message = format!("this {what}'s length, {}, is {how} of {}", length(), bound.limit);
        sink.push(error(loc, message).related(bound.loc, "the bound is set here"));
    }

    pub fn check_pattern(self, text: &str, loc: Loc, sink: &mut Sink) {
        let Some(pattern) = self.constraints.and_then(|constraints| constraints.pattern.as_ref()) else { return };
        if !pattern.regex.is_match(text) {
            let message =
                format!("{} does not match the field's `pattern`, {}", quoted(text), quoted(&pattern.written));
            sink.push(error(loc, message));
        }
    }
}
