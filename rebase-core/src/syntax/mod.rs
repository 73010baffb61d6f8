//! Where tokens and cells start and end in a text. Readers and diagnostics both go by it.

pub mod cells;
pub mod tokens;
