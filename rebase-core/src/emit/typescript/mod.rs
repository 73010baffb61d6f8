//! TypeScript: an ES module for each table and type. Loading one does nothing, and rows are built on first
//! use, so import order never matters and a bundler can drop what a page does not call.

mod files;
mod module;
mod names;
mod table;
mod types;
mod values;

use std::collections::HashMap;

use module::Module;
use names::{INDEX, Names, SUPPORT};

use super::code::{put, quoted_literal};
use super::{Backend, FINGERPRINT_DOCS, GeneratedFile, Job, Plan, ident};
use crate::model::Item;
use crate::{Side, Target};

pub const BACKEND: Backend = Backend {
    target: Target::TypeScript,
    default_side: Side::Client,
    ownership: files::OWNERSHIP,
    plan: |data, _, sink| Box::new(Names::plan(data, sink)),
};

impl Plan for Names {
    fn emit(&self, job: Job<'_>) -> Vec<GeneratedFile> {
        emit(job, self)
    }
}

fn emit(job: Job<'_>, names: &Names) -> Vec<GeneratedFile> {
    let model = job.data.model();
    let mut modules = Vec::new();
    for item in model.items() {
        let mut module = Module::new(job.data, names, names.items[&item].path.clone(), Some(item));
        match item {
            Item::Enum(id) => types::write_enum(&mut module, id),
            Item::Struct(_) => types::write_interface(&mut module, item),
            Item::Table(id) => table::write(&mut module, id),
        }
        modules.push(module);
    }
    let mut info = Module::new(job.data, names, names.info.clone(), None);
    for ((name, doc), value) in
        ["SCHEMA_FINGERPRINT", "DATA_FINGERPRINT"].into_iter().zip(FINGERPRINT_DOCS).zip((job.fingerprints)())
    {
        info.export(name, false, Some(doc), None);
        put!(info.code, "export const {name}: bigint = {value:#018x}n;");
    }
    modules.push(info);

    let mut support = Module::new(job.data, names, vec![SUPPORT.to_owned()], None);
    support.code.verbatim(include_str!("rebase_support.ts"));
    support.exports = crate::model::Builtin::ALL.map(|builtin| (builtin.name().to_owned(), true)).into();
    modules.push(support);
    let mut index = Module::new(job.data, names, vec![INDEX.to_owned()], None);
    write_index(&mut index, &modules);
    modules.into_iter().chain([index]).map(Module::finish).collect()
}

/// Flat, since bundlers cannot shake nested namespaces. A name that is used twice takes its module's path.
fn write_index(index: &mut Module<'_>, modules: &[Module<'_>]) {
    let mut uses: HashMap<&str, usize> = HashMap::new();
    for (name, _) in modules.iter().flat_map(|module| &module.exports) {
        *uses.entry(name).or_default() += 1;
    }
    for module in modules {
        let prefix: String = module.path.iter().map(|part| ident::spelled(part) + "$").collect();
        let export = |(name, is_type): &(String, bool)| {
            let alias = if uses[name.as_str()] > 1 { format!(" as {prefix}{name}") } else { String::new() };
            format!("{}{name}{alias}", if *is_type { "type " } else { "" })
        };
        let (exports, from) = (
            module.exports.iter().map(export).collect::<Vec<_>>().join(", "),
            quoted_literal(&index.specifier(&module.path)),
        );
        put!(index.code, "export {{ {exports} }} from {from};");
    }
}
