//! Unreal C++: headers with types and declarations, and sources with constant plain data and a loop.

mod block;
mod check;
mod file;
mod files;
mod handle;
mod header;
mod info;
mod literal;
mod lookup;
mod names;
mod reader;
mod reflect;
mod source;
mod types;
mod walk;

use file::CppFile;
use names::Names;

use super::{Backend, GeneratedFile, Job, Plan, Role};
use crate::diagnostic::Sink;
use crate::lower::Lowered;
use crate::model::Model;
use crate::{Settings, Side, Target};

pub const BACKEND: Backend =
    Backend { target: Target::Unreal, default_side: Side::Client, ownership: files::OWNERSHIP, plan };

const SUPPORT_HEADER: &str = "ReBaseSupport.h";

#[derive(Clone, Copy)]
struct Context<'a> {
    data: &'a Lowered,
    model: &'a Model,
    settings: &'a Settings,
    names: &'a Names,
}

impl Context<'_> {
    /// The export macro and a space, or nothing.
    fn api(self) -> String {
        self.settings.ue_api.as_ref().map(|api| format!("{api} ")).unwrap_or_default()
    }
}

fn plan(data: &Lowered, settings: &Settings, sink: &mut Sink) -> Box<dyn Plan> {
    let names = Names::plan(data, settings, sink);
    check::values(data.model(), sink);
    Box::new(names)
}

impl Plan for Names {
    fn emit(&self, job: Job<'_>) -> Vec<GeneratedFile> {
        emit(job, self)
    }
}

fn emit(job: Job<'_>, names: &Names) -> Vec<GeneratedFile> {
    let context = Context { data: job.data, model: job.data.model(), settings: job.settings, names };
    let mut files = header::for_types(context);
    for (id, _) in job.data.tables.iter() {
        files.extend(header::for_table(context, id));
        files.extend(source::for_table(context, id));
    }
    files.extend(info::files(context, (job.fingerprints)()));
    let mut support = CppFile::new(context, SUPPORT_HEADER.to_owned(), None);
    support.code.lines(include_str!("ReBaseSupport.h").trim_end());
    files.push(GeneratedFile { role: Role::Support, ..support.finish() });
    files
}
