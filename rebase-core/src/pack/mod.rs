//! The row format: a table's rows as bytes that any language reads in one pass. docs/packs.md sets it out.

mod rows;

pub use rows::PackedRows;
