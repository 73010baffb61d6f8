//! What a live build adds. Only `rebase_live.ts` knows every table, so a page that does not load packs drops the rest.

mod hooks;
mod loader;

pub use hooks::{write_replace_fingerprints, write_replace_rows};
pub use loader::module;

/// The loader's part of `rebase_support.ts`, where no name from the data can hide a global.
pub const SUPPORT_SOURCES: [&str; 5] = [
    include_str!("support/pack_file.ts"),
    include_str!("support/pack_reader.ts"),
    include_str!("support/pack_table.ts"),
    include_str!("support/history.ts"),
    include_str!("support/listeners.ts"),
];
