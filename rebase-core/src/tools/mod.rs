//! What the subcommands of `rebase` do with a dataset.

mod describe;
mod diff;
pub mod editor;
mod import;
mod lines;
mod report;
mod ron_text;
mod show;
mod text_file;

pub use diff::{Change, diff};
pub use import::{Import, Imported};
pub use report::{HtmlReport, is_report};
pub use show::{counted, show};
pub use text_file::TextFile;
