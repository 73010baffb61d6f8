//! What the test suite needs to run the product, and to compile and run what it generates.

mod browser;
mod cargo;
mod cpp;
mod csharp;
mod editor;
mod header_tool;
mod kotlin;
mod plugin;
mod sandbox;
mod source_rules;
mod swift;
mod typescript;

pub use cpp::{STRICT_FLAGS, cpp_compiler, stand_in};
pub use editor::Editor;
pub use header_tool::{Rule, check_headers};
pub use kotlin::{kotlin_compiler, kotlin_program};
pub use sandbox::{Run, Sandbox, workspace};
pub use source_rules::{SourceRule, check_source};
pub use swift::{SWIFT_FLAGS, swift_shell};
