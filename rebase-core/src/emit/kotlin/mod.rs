//! Kotlin 2, as common code. Each table is compiled in as a pack holds it, and `support` reads it on first use.

mod enums;
mod file;
mod files;
mod info;
mod lookups;
mod names;
mod records;
mod table;
mod values;

use file::KtFile;
use names::Names;

use super::ownership::Layout;
use super::{Backend, GeneratedFile, Job, Plan};
use crate::lower::Item;
use crate::{Settings, Side};

pub const BACKEND: Backend = Backend {
    default_side: Side::Client,
    ownership: files::OWNERSHIP,
    plan: |data, settings, sink| Box::new(Names::plan(data, settings, sink)),
};

impl Plan for Names {
    fn emit(&self, job: Job<'_>) -> Vec<GeneratedFile> {
        let mut files = Vec::new();
        for item in job.data.items() {
            let mut file = KtFile::of_item(job.data, self, item);
            match item {
                Item::Enum(id) => enums::write(&mut file, id),
                Item::Struct(id) => records::write_struct(&mut file, id),
                Item::Table(id) => table::write(&mut file, id),
            }
            files.push(file.finish());
        }
        files.extend(info::files(job, self));
        files
    }

    fn layout(&self, settings: &Settings) -> Option<&'static Layout> {
        settings.package.as_ref().map(|_| &files::PACKAGE_LAYOUT)
    }
}
