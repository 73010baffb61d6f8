//! Where a stored value came from, for the tools that point at it.

use crate::diagnostic::Loc;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Origin {
    /// For an empty cell, the place is that of the cell.
    Written(Loc),
    /// Left out, so it is the field's default, or `None`.
    Default,
    /// Left out, so it is that of the row at this position, its `base`.
    Base(u32),
}
