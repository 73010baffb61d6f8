//! A pack, as a target.

use super::banner::Stamp;
use super::ownership::Ownership;
use super::{Backend, Contents, GeneratedFile, Job, Plan, Role};
use crate::pack::{MAGIC, write_pack_with};
use crate::{Side, Target};

pub const BACKEND: Backend = Backend {
    default_side: Side::Client,
    ownership: Ownership { stamp: |_, head| head.starts_with(MAGIC).then_some(Stamp::Dataset), folder: None },
    plan: |_, _, _| Box::new(Pack),
};

/// It holds no identifiers, so there is nothing to plan.
struct Pack;

impl Plan for Pack {
    fn emit(&self, job: Job<'_>) -> Vec<GeneratedFile> {
        let contents = Contents::Binary(write_pack_with(job.data, job.fingerprints));
        vec![GeneratedFile { target: Target::Pack, role: Role::Data, path: "rebase.pack".to_owned(), contents }]
    }
}
