//! What the subcommands of `rebase` do with a dataset.

mod diff;
mod import;
mod ron_text;
mod show;

pub use diff::{Change, diff};
pub use import::{Import, Imported};
pub use show::{counted, show};
