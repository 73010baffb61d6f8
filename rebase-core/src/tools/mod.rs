//! What the subcommands of `rebase` do with a dataset.

mod import;
mod show;

pub use import::Import;
pub use show::{counted, show};
