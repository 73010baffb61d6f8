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
    not(all(feature = "tools", feature = "typescript", feature = "csharp", feature = "xlsx")),
    allow(dead_code, unused_imports)
)]

mod build_script;
mod check;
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
mod settings;
#[cfg(feature = "tools")]
mod tools;

use std::path::Path;

pub use build_script::{build, build_with};
pub use dataset::Dataset;
pub use diagnostic::{Diagnostic, Report};
pub use emit::GeneratedFile;
pub use settings::{Layout, Settings, Side, Target};

/// For `rebase-macros` and `rebase-cli` of exactly this version. Nothing here is promised.
#[doc(hidden)]
pub mod unstable {
    pub use crate::check::{LockMode, LockUpdate};
    pub use crate::dataset::{Outcome, Request};
    pub use crate::emit::Role;
    pub use crate::emit::ownership::{Claims, HEAD_BYTES, Owner};
    pub use crate::expansion::Expansion;
    pub use crate::read::{Inputs, is_hidden};
    #[cfg(feature = "tools")]
    pub use crate::tools::*;
}

use check::Check;
use dataset::{Outcome, Request};
use diagnostic::Sink;
use read::{Files, Inputs};

/// Reads the folder or file `input`, and runs every check, including those that `targets` add.
///
/// # Errors
///
/// All independent mistakes in the data, or the first in `settings`.
pub fn load(input: impl AsRef<Path>, targets: &[Target], settings: &Settings) -> Result<Dataset, Report> {
    Request::new(input.as_ref(), targets, settings).run().into_result()
}

impl Request<'_> {
    pub fn run(&self) -> Outcome {
        let (mut files, mut sink) = (Files::default(), Sink::default());
        let (root, mut dataset, mut lock) = (self.input(), Dataset::default(), None);
        match self.settings.validate(self.targets) {
            Err(message) => drop(files.refuse(&root, message, &mut sink)),
            Ok(namespace) => {
                (self.progress)("reading");
                let (data, complete) = read::read_data(&root, self.text, &mut files, &mut sink);
                (self.progress)("checking");
                let model;
                (model, lock) =
                    Check { root: &root, namespace, complete, lock: self.lock }.run(&data, &mut files, &mut sink);
                if self.settings.is_for_client(self.targets) {
                    check::check_client_view(&model, &mut sink);
                }
                dataset = Dataset::new(model, self.targets, self.settings, &mut sink);
            }
        }
        Outcome::new(
            dataset,
            sink.into_report(&files.sources),
            Inputs { root, seen: files.seen, listed: files.listed },
            lock,
        )
    }
}
