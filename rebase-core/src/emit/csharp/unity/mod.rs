//! What `--unity` adds: the manifests of a package, and handles that the Inspector can edit.
//!
//! All is in one folder and one assembly, with the editor's part under `UNITY_EDITOR`.

pub mod handle;
pub mod package;

/// Each assembly has its own copy.
pub const SUPPORT: &str = include_str!("HandleDrawer.cs");
