#[inline(always)]
pub const fn between<T>(items: &[T], start: usize, end: usize) -> &[T] {
    items.split_at(end).0.split_at(start).1
}

/// A key other than a string, as the number that orders it.
pub trait Rank: Copy {
    /// That number.
    fn rank(self) -> i128;
}

/// A text or number that is no variant of an enum.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct UnknownVariant(pub(super) &'static str);

impl ::core::fmt::Display for UnknownVariant {
    fn fmt(&self, formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
        ::core::write!(formatter, "not a variant of `{}`", self.0)
    }
}

impl ::core::error::Error for UnknownVariant {}
