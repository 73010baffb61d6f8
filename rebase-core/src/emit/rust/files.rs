//! Which files are the Rust target's.

use crate::emit::banner;
use crate::emit::ownership::Ownership;

pub const OWNERSHIP: Ownership = Ownership { stamp: |_, head| banner::read(head), folder: None };
