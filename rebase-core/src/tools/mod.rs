//! What the subcommands of `rebase` do with a dataset.

mod show;

pub use show::{counted, show};
