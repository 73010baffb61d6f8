//! Rows as bytes that any language reads in one pass, and the file that holds a side's. docs/packs.md sets out both.

mod file;
mod layout;
mod rows;
mod text_keys;

pub use file::write_pack_with;
pub use file::{MAGIC, pack_tables, side_number, table_bytes, variant_bytes, write_pack};
pub use layout::{layout_hash, table_order, table_places};
pub use rows::PackedRows;
