//! The documented limits on input. Below them, time and memory grow linearly.

pub const FILE_BYTES: u64 = 256 << 20;
pub const ROWS: usize = 1_000_000;
pub const FIELDS: usize = 1_024;
pub const NESTING: usize = 16;
pub const VALUES: u64 = 100_000_000;
/// Beyond the text that is written out.
pub const REPEATED_BYTES: u64 = 1 << 30;
pub const RULE_CHARACTERS: usize = 2_000;
pub const RULE_NESTING: u16 = 32;
pub const RULE_LOOPS: usize = 8;

/// Brackets in a document: a value at the limit, with `Some(...)` and a name at each level, inside a record.
pub const BRACKETS: usize = 3 * NESTING + 12;

pub const FILE_BYTES_TEXT: &str = "the limit of 256 MiB for one input file";
pub const ROWS_TEXT: &str = "the limit of 1,000,000 rows in a table";
pub const FIELDS_TEXT: &str = "the limit of 1,024 fields in a row or struct";
pub const NESTING_TEXT: &str = "the limit of 16 levels of nesting";
pub const VALUES_TEXT: &str = "the limit of 100,000,000 values after defaults and `base` are filled in";
pub const REPEATED_BYTES_TEXT: &str = "the limit of 1 GiB of text that defaults, `base` and references repeat";
pub const RULE_CHARACTERS_TEXT: &str = "the limit of 2,000 characters in a rule";
pub const RULE_NESTING_TEXT: &str = "the limit of 32 levels of nesting in a rule";
pub const RULE_LOOPS_TEXT: &str = "the limit of 8 loops in a rule";
