//! Rust: one self-contained text, for the macro and for files alike.
//!
//! Everything stands in one private module, whose public items are re-exported by a glob. Paths then never
//! leave it, handles cannot be forged from outside, and datasets can be expanded side by side as long as
//! their top modules differ.

mod bytes;
mod context;
mod derives;
mod docs;
mod files;
mod handle;
mod index;
mod literal;
mod live;
mod names;
mod native;
mod packed;
mod serde;
mod support;
mod table;
mod types;

use context::Context;
use docs::write_doc;
use names::Names;

use super::code::{Code, put};
use super::pieces::{Cuts, Piece, PieceOf};
use super::{Backend, FINGERPRINT_DOCS, GeneratedFile, Job, Plan, Role, banner};
use crate::lower::Item;
use crate::{Live, Settings, Side, Target};

pub const BACKEND: Backend = Backend {
    default_side: Side::Server,
    ownership: files::OWNERSHIP,
    plan: |data, _, sink| Box::new(Names::plan(data, sink)),
};

impl Plan for Names {
    fn emit(&self, job: Job<'_>) -> Vec<GeneratedFile> {
        let contents = source(job, self, &mut Cuts::default());
        vec![GeneratedFile {
            target: Target::Rust,
            role: Role::Source,
            path: "rebase.rs".to_owned(),
            contents: contents.into(),
        }]
    }

    fn emit_pieces(&self, job: Job<'_>) -> Vec<Piece> {
        let mut cuts = Cuts::default();
        let text = source(job, self, &mut cuts);
        cuts.apply(&text)
    }
}

fn source(job: Job<'_>, names: &Names, cuts: &mut Cuts) -> String {
    let mut code = Code::new(banner(None), "    ");
    put!(
        code,
        "

        #[allow(unused_imports, unreachable_pub, clippy::all, clippy::pedantic, clippy::restriction)]
        pub use {}::*;
    ",
        names.root
    );
    if job.settings.live == Live::InDebug {
        for (condition, live) in [("debug_assertions", Live::Always), ("not(debug_assertions)", Live::Never)] {
            put!(code, "\n\n#[cfg({condition})]");
            write_root(&mut code, Job { settings: &Settings { live, ..job.settings.clone() }, ..job }, names, cuts);
        }
    } else {
        code.gap();
        write_root(&mut code, job, names, cuts);
    }
    code.finish()
}

fn write_root(code: &mut Code, job: Job<'_>, names: &Names, cuts: &mut Cuts) {
    let Job { data, settings, .. } = job;
    put!(code, "
        #[rustfmt::skip]
        #[allow(deprecated, nonstandard_style, trivial_numeric_casts, unreachable_pub, unused, unused_comparisons, unused_qualifications)]
        #[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction, rustdoc::all)]
    ");
    code.open(&format!("mod {} {{", names.root));
    let mut open_modules = 0;
    for module in names.modules.values() {
        let ancestors = module.path.len().saturating_sub(1);
        for _ in ancestors..open_modules {
            code.close("}");
        }
        open_modules = module.path.len();
        let context = Context { data, settings, names, module };
        write_module(code, context, cuts);
        if module.is_info {
            write_piece(code, cuts, PieceOf::Fingerprints, &|code| write_fingerprints(code, job));
            if settings.is_live() {
                live::write_exports(code, context);
            }
        }
    }
    for _ in 0..open_modules {
        code.close("}");
    }
    support::write(code, Context { data, settings, names, module: &names.support });
    if settings.is_live() {
        let module = &names.loader_module(data);
        live::write_loader(code, Context { data, settings, names, module }, (job.fingerprints)());
    }
    code.close("}");
}

fn write_piece(code: &mut Code, cuts: &mut Cuts, of: PieceOf, write: &dyn Fn(&mut Code)) {
    cuts.end(PieceOf::Schema, code.end());
    write(code);
    cuts.end(of, code.end());
}

fn write_fingerprints(code: &mut Code, job: Job<'_>) {
    let [schema_doc, data_doc] = FINGERPRINT_DOCS;
    let [schema, data] = (job.fingerprints)();
    put!(code, "/// {schema_doc}\npub const SCHEMA_FINGERPRINT: u64 = {schema:#018x};");
    put!(code, "/// {data_doc}\npub const DATA_FINGERPRINT: u64 = {data:#018x};");
}

/// Leaves the module open for those inside it.
fn write_module(code: &mut Code, context: Context<'_>, cuts: &mut Cuts) {
    let module = context.module;
    if let Some(name) = module.path.last() {
        code.gap();
        let fallback = format!("Game data in `{}`.", name.trim_start_matches("r#"));
        write_doc(code, module.table.and_then(|id| context.data.tables[id].named.doc.as_deref()), &fallback);
        code.open(&format!("pub mod {name} {{"));
        if module.table.is_some() || !module.types.is_empty() {
            put!(code, "use {}__support;", module.to_root());
        }
    }
    derives::write_import(code, context.settings, module.path.len());
    for import in &module.imports {
        let visibility = if import.is_public { "pub " } else { "" };
        put!(code, "{visibility}use {};", import.path);
    }
    for item in &module.types {
        types::write(code, context, *item);
    }
    if let Some(id) = module.table {
        write_piece(code, cuts, PieceOf::Table(id), &|code| table::write(code, context, id));
    }
    if context.settings.rust_serde {
        for item in &module.types {
            serde::write_item(code, context, *item);
        }
        if let Some(id) = module.table {
            write_piece(code, cuts, PieceOf::Table(id), &|code| serde::write_item(code, context, Item::Table(id)));
        }
    }
}
