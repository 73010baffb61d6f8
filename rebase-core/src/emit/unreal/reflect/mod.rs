//! `--ue-reflect`: the same data as `USTRUCT`s and `UENUM`s, within the header tool's rules.

pub mod dataset;
mod editor;
mod handle_nodes;
pub mod library;
pub mod metadata;
pub mod node;
pub mod plan;
pub mod rules;
pub mod types;
