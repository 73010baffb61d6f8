//! How a field gets its values, beyond what the model keeps.

use std::cell::Cell;

use crate::model::Value;
use crate::read::Node;

#[derive(Default)]
pub struct Rules<'d> {
    pub default: Option<Node<'d>>,
    /// The heading that it has in sheets, when that is not its name.
    pub column: Option<&'d str>,
    pub default_state: Cell<DefaultState>,
}

/// Defaults are converted on first use, since one can need another.
#[derive(Clone, Copy, Default)]
pub enum DefaultState {
    #[default]
    Unread,
    Reading,
    Read(Value),
}
