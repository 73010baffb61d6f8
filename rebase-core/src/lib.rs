//! Checks game data and compiles it into source code.
//!
//! Most programs use the `rebase!` macro of `rebase-macros`, or the `rebase` command. A build script calls
//! [`build`]; other tools call [`load`], then [`Dataset::generate`].
//!
//! ```no_run
//! use rebase_core::{Settings, Target};
//!
//! let dataset = rebase_core::load("data", &[Target::Rust], &Settings::default())?;
//! for file in dataset.generate() {
//!     println!("{}: {} bytes", file.path(), file.contents().len());
//! }
//! # Ok::<(), rebase_core::Report>(())
//! ```

// Each optional target uses its own part of the model.
#![cfg_attr(
    not(all(
        feature = "tools",
        feature = "typescript",
        feature = "csharp",
        feature = "kotlin",
        feature = "swift",
        feature = "xlsx",
        feature = "ods",
        feature = "rules"
    )),
    allow(dead_code, unused_imports)
)]

mod build_script;
mod check;
mod code;
mod dataset;
mod diagnostic;
mod emit;
mod expansion;
#[cfg(feature = "fuzzing")]
#[doc(hidden)]
pub mod fuzzing;
mod hash;
mod limits;
mod lower;
mod model;
mod pack;
mod parallel;
mod read;
mod request;
mod settings;
mod syntax;
#[cfg(feature = "tools")]
mod tools;

use std::path::Path;

pub use build_script::{build, build_with};
pub use dataset::Dataset;
pub use diagnostic::{Diagnostic, Report};
pub use emit::GeneratedFile;
pub use settings::{Layout, Live, Settings, Side, Target, TsImports};

/// For `rebase-macros` and `rebase-cli` of exactly this version. Nothing here is promised.
#[doc(hidden)]
pub mod unstable {
    pub use crate::expansion::Expansion;
    pub use crate::request::{Outcome, Request};
    #[cfg(feature = "tools")]
    pub use crate::{
        check::{LockMode, LockUpdate},
        diagnostic::{Position, TextRange, quoted},
        emit::Role,
        emit::ownership::{Claims, HEAD_BYTES, Owner},
        read::{Buffers, Disk, FileProvider, Inputs, Parses, is_hidden, real_path, unify_line_ends},
        tools::*,
    };
}

/// Reads the folder or file `input`, and runs every check, including those that `targets` add.
///
/// # Errors
///
/// All independent mistakes in the data, or the first in `settings`.
pub fn load(input: impl AsRef<Path>, targets: &[Target], settings: &Settings) -> Result<Dataset, Report> {
    request::Request::new(input.as_ref(), targets, settings).run().into_result()
}
