//! Collecting, locating and rendering mistakes.

mod mention;
mod range;
mod render;
mod report;
mod sink;
mod source;

pub use mention::{Identity, Mention};
pub use range::{Position, TextRange};
pub use report::{Diagnostic, Report};
pub use sink::{Finding, Sink, closest, error, quoted, warning};
pub use source::{FileId, Loc, Source, SourceKind, Sources};
