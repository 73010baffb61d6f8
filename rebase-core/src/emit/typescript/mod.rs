//! TypeScript: an ES module for each table and type. Loading one does nothing, and rows are built on first
//! use, so import order never matters and a bundler can drop what a page does not call.

mod checks;
mod files;
mod index_file;
mod literal;
mod live;
mod lookups;
mod module;
mod names;
mod native;
mod package;
mod packed;
mod support;
mod table;
mod types;

use module::Module;
use names::Names;

use super::code::put;
use super::ownership::Layout;
use super::{Backend, FINGERPRINT_DOCS, GeneratedFile, Job, Plan};
use crate::lower::{Item, Lowered};
use crate::{Settings, Side};

pub const BACKEND: Backend = Backend {
    default_side: Side::Client,
    ownership: files::OWNERSHIP,
    plan: |data, settings, sink| Box::new(Names::plan(data, settings, sink)),
};

impl Plan for Names {
    fn emit(&self, job: Job<'_>) -> Vec<GeneratedFile> {
        let mut modules: Vec<Module<'_>> = job.data.items().map(|item| item_module(job.data, self, item)).collect();
        modules.push(info_module(job, self));
        modules.push(support::module(job.data, self));
        modules.extend(self.is_live.then(|| live::module(job.data, self)));
        modules.push(index_file::module(job.data, self, &modules));
        let manifests = job.settings.package.iter().flat_map(|name| package::manifests(name));
        modules.into_iter().map(Module::finish).chain(manifests).collect()
    }

    fn layout(&self, settings: &Settings) -> Option<&'static Layout> {
        settings.package.as_ref().map(|_| &files::PACKAGE_LAYOUT)
    }
}

fn item_module<'a>(data: &'a Lowered, names: &'a Names, item: Item) -> Module<'a> {
    let mut module = Module::new(data, names, names.items[&item].path.clone(), Some(item));
    match item {
        Item::Enum(id) => types::write_enum(&mut module, id),
        Item::Struct(_) => types::write_interface(&mut module, item),
        Item::Table(id) => table::write(&mut module, id),
    }
    module
}

fn info_module<'a>(job: Job<'a>, names: &'a Names) -> Module<'a> {
    let mut module = Module::new(job.data, names, names.info.clone(), None);
    let [schema, data] = (job.fingerprints)();
    let [schema_doc, data_doc] = FINGERPRINT_DOCS;
    let keyword = if names.is_live { "let" } else { "const" };
    for (name, doc, value) in [("SCHEMA_FINGERPRINT", schema_doc, schema), ("DATA_FINGERPRINT", data_doc, data)] {
        module.export_value(name, doc, None);
        put!(module.code, "export {keyword} {name}: bigint = {value:#018x}n;");
    }
    if names.is_live {
        live::write_replace_fingerprints(&mut module);
    }
    module
}
