//! One check of a workspace, with all that it leaves for an editor.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use super::focus::Focus;
use super::text::{Encoding, FileText};
use crate::check::{Editing, LockMode, Trace};
use crate::diagnostic::{FileId, Loc};
use crate::model::Model;
use crate::read::{Buffers, Inputs, Parses, real_path};
use crate::request::{Outcome, Request};
use crate::{Dataset, Settings, Target};

/// Its paths are absolute.
#[derive(Clone)]
pub struct Setup {
    pub input: PathBuf,
    /// Never empty.
    pub readings: Vec<Reading>,
    pub encoding: Encoding,
}

/// The outputs that see the same rows.
#[derive(Clone)]
pub struct Reading {
    pub settings: Settings,
    pub outputs: Vec<(Target, Settings)>,
    pub ue_content: Option<PathBuf>,
}

pub struct Analysis {
    pub inputs: Inputs,
    pub(super) setup: Setup,
    pub(super) buffers: Buffers,
    /// One for each reading. The input's own files have the same numbers in all.
    pub(super) passes: Vec<Pass>,
}

pub(super) struct Pass {
    pub dataset: Dataset,
    /// By their numbers.
    pub files: Vec<FileText>,
}

impl Analysis {
    /// Once `is_overtaken` says so, it ends soon, and what it gives is of no use.
    pub fn run(
        setup: &Setup,
        buffers: Buffers,
        parses: &Parses,
        focus: &Focus,
        is_overtaken: &(dyn Fn() -> bool + Sync),
    ) -> Self {
        let editing = Editing { unread: &focus.unread, names_only: &focus.names_only, is_overtaken };
        let mut inputs = Inputs::default();
        let mut passes = Vec::new();
        for Reading { settings, outputs, ue_content } in &setup.readings {
            let request = Request {
                provider: &buffers,
                outputs,
                lock: LockMode::Update,
                ue_content: ue_content.as_deref(),
                parses: Some(parses),
                editing: Some(&editing),
                ..Request::new(&setup.input, &[], settings)
            };
            let Outcome { dataset, inputs: read, .. } = request.run();
            inputs.add(read);
            let files =
                (0..dataset.sources.next_id()).map(|file| FileText::of(dataset.sources.get(file), setup.encoding));
            passes.push(Pass { files: files.collect(), dataset });
        }
        Self { inputs, setup: setup.clone(), buffers, passes }
    }

    /// False when a declaration or a row was lost to a mistake, as while a file is half typed.
    pub fn is_whole(&self) -> bool {
        self.passes.iter().all(|pass| pass.trace().is_whole)
    }

    /// The first pass that read the file.
    pub(super) fn pass_of(&self, path: &Path) -> Option<(&Pass, FileId)> {
        let real = real_path(path);
        self.passes.iter().find_map(|pass| Some((pass, pass.numbers_of(&real).next()?)))
    }
}

impl Pass {
    pub fn model(&self) -> &Model {
        &self.dataset.model
    }

    /// The input's own first, since an overlay moves the places of the rows that it patches.
    pub fn models(&self) -> impl Iterator<Item = &Model> {
        self.trace().without_overlays.iter().chain([self.model()])
    }

    pub fn trace(&self) -> &Trace {
        static NONE: LazyLock<Trace> = LazyLock::new(Trace::default);
        self.dataset.trace.as_ref().unwrap_or(&NONE)
    }

    pub fn file(&self, loc: Loc) -> &FileText {
        &self.files[loc.file as usize]
    }

    /// A sheet that several sources name has a number for each.
    pub fn numbers_of(&self, real: &Path) -> impl Iterator<Item = FileId> {
        (0..).zip(&self.files).filter(move |(_, file)| file.real_path() == real).map(|(number, _)| number)
    }
}
