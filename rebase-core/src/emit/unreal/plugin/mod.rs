//! `--ue-plugin`: the same C++ in a plugin's folders, with all else that the engine needs to build and load it.

mod build_rules;
pub mod files;
mod module;
mod redirects;

use super::context::Context;
use crate::emit::{GeneratedFile, Role};

/// `sources` are the dataset's headers and sources.
pub fn assemble(context: Context<'_>, name: &str, mut sources: Vec<GeneratedFile>) -> Vec<GeneratedFile> {
    sources.extend(module::files(context, name));
    let in_module = |file: GeneratedFile| {
        let folder = if file.role == Role::PublicHeader { "Public" } else { "Private" };
        files::stamped(format!("Source/{name}/{folder}/{}", file.path), file.role, &file.into_contents())
    };
    let mut plugin = vec![
        build_rules::descriptor(context, name),
        build_rules::module_rules(context, name),
        redirects::config(context, name),
    ];
    plugin.extend(sources.into_iter().map(in_module));
    plugin
}
