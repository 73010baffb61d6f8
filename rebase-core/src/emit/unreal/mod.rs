//! Unreal C++: headers with types and declarations, and sources with constant plain data and a loop.

mod added_names;
mod array;
mod block;
mod check;
mod constants;
mod context;
mod curve;
mod definitions;
mod enum_text;
mod file;
mod files;
mod finder;
mod functions;
mod handle;
mod header;
mod info;
mod info_files;
mod keys;
mod literal;
mod live;
mod live_coding;
mod lookup;
mod name_lookup;
mod names;
mod naming;
mod native;
mod network;
mod packing;
mod plugin;
mod reader;
mod reflect;
mod renames;
mod source;
mod spelling;
mod stems;
mod tags;
mod types;
mod values;

use std::collections::BTreeMap;

use context::Context;
use file::CppFile;
use names::Names;
use spelling::SUPPORT_HEADER;
pub use spelling::is_engine_name;
pub use stems::Stems;

use super::ownership::Layout;
use super::{Backend, GeneratedFile, Job, Plan, Role};
use crate::diagnostic::Sink;
use crate::lower::Lowered;
use crate::{Settings, Side};

pub const BACKEND: Backend = Backend { default_side: Side::Client, ownership: files::OWNERSHIP, plan };

fn plan(data: &Lowered, settings: &Settings, sink: &mut Sink) -> Box<dyn Plan> {
    let mut names = naming::plan(data, settings, sink);
    if settings.ue_reflect {
        reflect::plan::plan(data, &mut names, sink);
    }
    check::values(data, sink);
    Box::new(names)
}

impl Plan for Names {
    fn emit(&self, job: Job<'_>) -> Vec<GeneratedFile> {
        let packings = if job.settings.is_live() { packing::packings(job.data) } else { BTreeMap::new() };
        let context = Context { data: job.data, settings: job.settings, names: self, packings: &packings };
        let mut files = header::for_types(context);
        for id in job.data.tables.ids() {
            files.extend(header::for_table(context, id));
            files.extend(source::for_table(context, id));
        }
        files.extend(info::files(context, (job.fingerprints)()));
        files.extend(curve::files(context));
        files.extend(reflect::dataset::files(context));
        files.push(support_header(context, SUPPORT_HEADER, include_str!("ReBaseSupport.h")));
        if context.is_live() {
            files.extend(live::SUPPORT_HEADERS.map(|(name, text)| support_header(context, name, text)));
        }
        match &job.settings.ue_module {
            Some(name) if job.settings.ue_plugin => plugin::assemble(context, name, files),
            _ => files,
        }
    }

    fn layout(&self, settings: &Settings) -> Option<&'static Layout> {
        settings.ue_plugin.then_some(&plugin::files::LAYOUT)
    }
}

fn support_header(context: Context<'_>, name: &str, text: &str) -> GeneratedFile {
    let mut file = CppFile::new(context, name.to_owned(), None);
    file.code.lines(text.trim_end());
    GeneratedFile { role: Role::Support, ..file.finish() }
}
