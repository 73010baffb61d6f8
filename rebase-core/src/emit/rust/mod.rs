//! Rust: one self-contained text, for the macro and for files alike.
//!
//! Everything stands in one private module, whose public items are re-exported by a glob. Paths then never
//! leave it, handles cannot be forged from outside, and datasets can be expanded side by side as long as
//! their top modules differ.

mod files;
mod index;
mod literal;
mod names;
mod packed;
mod serde;
mod support;
mod table;
mod types;

use names::{Module, Names};

use super::code::{Code, doc_lines, is_invisible, put, rust_literal as string};
use super::{Backend, FINGERPRINT_DOCS, GeneratedFile, Job, Plan, Role, banner};
use crate::model::{Item, Model};
use crate::{Settings, Side, Target};

pub const BACKEND: Backend = Backend {
    target: Target::Rust,
    default_side: Side::Server,
    ownership: files::OWNERSHIP,
    plan: |data, _, sink| Box::new(Names::plan(data, sink)),
};

const OPTION: &str = "::core::option::Option";

/// What writing one module needs.
#[derive(Clone, Copy)]
struct Context<'a> {
    data: &'a crate::lower::Lowered,
    model: &'a Model,
    settings: &'a Settings,
    names: &'a Names,
    module: &'a Module,
}

impl Plan for Names {
    fn emit(&self, job: Job<'_>) -> Vec<GeneratedFile> {
        emit(job, self)
    }
}

fn emit(job: Job<'_>, names: &Names) -> Vec<GeneratedFile> {
    let Job { data, settings, .. } = job;
    let model = data.model();
    let mut code = Code::new(banner(None), "    ");
    put!(code, "

        #[allow(unused_imports, unreachable_pub, clippy::all, clippy::pedantic, clippy::restriction)]
        pub use {}::*;

        #[rustfmt::skip]
        #[allow(deprecated, nonstandard_style, trivial_numeric_casts, unreachable_pub, unused, unused_comparisons, unused_qualifications)]
        #[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction, rustdoc::all)]
    ", names.root);
    code.open(&format!("mod {} {{", names.root));
    let mut depth = 0;
    for module in names.modules.values() {
        for _ in module.path.len().max(1) - 1..depth {
            code.close("}");
        }
        depth = module.path.len();
        write_module(&mut code, Context { data, model, settings, names, module });
        if module.is_info {
            for ((name, doc), value) in ["SCHEMA", "DATA"].into_iter().zip(FINGERPRINT_DOCS).zip((job.fingerprints)()) {
                put!(code, "/// {doc}\npub const {name}_FINGERPRINT: u64 = {value:#018x};");
            }
        }
    }
    for _ in 0..depth {
        code.close("}");
    }
    support::write(&mut code, Context { data, model, settings, names, module: &Module::default() });
    code.close("}");
    vec![GeneratedFile {
        target: Target::Rust,
        role: Role::Source,
        path: "rebase.rs".to_owned(),
        contents: code.finish(),
    }]
}

/// Leaves the module open for those inside it.
fn write_module(code: &mut Code, context: Context<'_>) {
    let module = context.module;
    if let Some(name) = module.path.last() {
        code.gap();
        let fallback = format!("Game data in `{}`.", name.trim_start_matches("r#"));
        write_doc(code, module.table.and_then(|id| context.model.tables[id].named.doc.as_deref()), &fallback);
        code.open(&format!("pub mod {name} {{"));
        if module.table.is_some() || !module.types.is_empty() {
            put!(code, "use {}__support;", module.to_root());
        }
    }
    types::import_derives(code, context, module.path.len());
    for (is_public, path) in &module.imports {
        put!(code, "{}use {path};", if *is_public { "pub " } else { "" });
    }
    for item in &module.types {
        types::write(code, context, *item);
    }
    if let Some(id) = module.table {
        table::write(code, context, id);
    }
    if context.settings.rust_serde {
        module
            .types
            .iter()
            .copied()
            .chain(module.table.map(Item::Table))
            .for_each(|item| serde::write_item(code, context, item));
    }
}

fn write_doc(code: &mut Code, doc: Option<&str>, fallback: &str) {
    let doc = doc.filter(|doc| !doc.trim().is_empty()).unwrap_or(fallback);
    for line in doc_lines(doc, is_invisible) {
        // With indentation gone, a fence is the only way left to start a doctest.
        code.lines(format!("/// {}", line.replace("```", "\\`\\`\\`").replace("~~~", "\\~\\~\\~")).trim_end());
    }
}

fn write_deprecation(code: &mut Code, why: Option<&String>) {
    if let Some(why) = why {
        put!(code, "#[deprecated(note = {})]", string(why));
    }
}
