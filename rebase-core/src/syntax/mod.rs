//! Spellings that several stages go by: where tokens and cells end, and how times are written.

pub mod cells;
pub mod time;
pub mod tokens;
