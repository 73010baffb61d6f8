//! A checked dataset, and the request that makes one.

use std::collections::BTreeSet;
use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use crate::check::{LockMode, LockUpdate};
use crate::diagnostic::{Report, Sink};
use crate::emit::ownership::Claims;
use crate::emit::{self, Backend, GeneratedFile, Job, Plan};
use crate::lower::Lowered;
use crate::model::{Fingerprints, Model};
use crate::read::{Input, Inputs};
use crate::{Settings, Target, parallel};

/// Data that has passed every check for its targets.
#[derive(Default)]
pub struct Dataset {
    pub(crate) model: Model,
    settings: Settings,
    outputs: Vec<Output>,
    fingerprints: OnceLock<Fingerprints>,
    warnings: Report,
    inputs: Vec<PathBuf>,
}

/// A target, with the data as its side sees it.
struct Output {
    backend: &'static Backend,
    data: Lowered,
    plan: Box<dyn Plan>,
}

impl Dataset {
    /// Reports what the targets cannot express.
    pub(crate) fn new(model: Model, targets: &[Target], settings: &Settings, sink: &mut Sink) -> Self {
        let mut outputs = Vec::new();
        for backend in BTreeSet::from_iter(targets).into_iter().filter_map(|target| emit::backend(*target).ok()) {
            let data = Lowered::new(&model, settings.side.unwrap_or(backend.default_side));
            let plan = (backend.plan)(&data, settings, sink);
            outputs.push(Output { backend, data, plan });
        }
        Self { model, settings: settings.clone(), outputs, ..Self::default() }
    }

    /// The files of every target that it was loaded for. They depend only on the data and the settings, except
    /// that a file name which Windows reserves is escaped there.
    pub fn generate(&self) -> Vec<GeneratedFile> {
        let emit = |Output { data, plan, .. }: &Output| {
            plan.emit(Job { data, settings: &self.settings, fingerprints: &|| self.fingerprints().into() })
        };
        parallel::map(&self.outputs, emit).into_iter().flatten().collect()
    }

    /// What is suspect in the data, though allowed.
    pub fn warnings(&self) -> &Report {
        &self.warnings
    }

    /// Every file that was read.
    pub fn inputs(&self) -> &[PathBuf] {
        &self.inputs
    }

    /// The hashes that a client and a server compare: the schema's, and the data's.
    pub fn fingerprints(&self) -> (u64, u64) {
        let fingerprints = self.fingerprints.get_or_init(|| self.model.fingerprints());
        (fingerprints.schema, fingerprints.data)
    }

    /// The number of tables, and of rows.
    #[doc(hidden)]
    pub fn counts(&self) -> (usize, usize) {
        (self.model.tables.values().count(), self.model.tables.values().map(|table| table.row_count()).sum())
    }

    /// For each target that it was loaded for, the judge of which files on disk are that target's.
    #[doc(hidden)]
    pub fn claims(&self) -> impl Iterator<Item = (Target, Claims)> {
        self.outputs.iter().map(|Output { backend, .. }| (backend.target, Claims::new(&backend.ownership, &self.model)))
    }
}

impl fmt::Debug for Dataset {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Dataset").field("inputs", &self.inputs).finish_non_exhaustive()
    }
}

pub struct Request<'a> {
    /// As the user wrote it, which is how messages show it.
    pub input: &'a Path,
    /// What a relative `input` starts from, when that is not the working directory.
    pub base: Option<&'a Path>,
    /// Stands for the contents of `input`, which is then one file.
    pub text: Option<&'a str>,
    pub targets: &'a [Target],
    pub settings: &'a Settings,
    pub lock: LockMode,
    /// Told the name of each stage as it starts.
    pub progress: &'a (dyn Fn(&'static str) + Sync),
}

impl<'a> Request<'a> {
    pub fn new(input: &'a Path, targets: &'a [Target], settings: &'a Settings) -> Self {
        Self { input, base: None, text: None, targets, settings, lock: LockMode::Read, progress: &|_| {} }
    }

    pub(crate) fn input(&self) -> Input {
        Input {
            path: self.base.map_or(self.input.to_owned(), |base| base.join(self.input)),
            shown: self.input.to_owned(),
        }
    }
}

/// A run's result. After errors the dataset holds whatever could be read, fit only for stand-ins.
pub struct Outcome {
    pub dataset: Dataset,
    pub inputs: Inputs,
    /// For the caller to write, when the request allowed the lock to change and it has.
    pub lock: Option<LockUpdate>,
}

impl Outcome {
    pub(crate) fn new(dataset: Dataset, report: Report, inputs: Inputs, lock: Option<LockUpdate>) -> Self {
        let lock = lock.filter(|_| !report.has_errors());
        Self { dataset: Dataset { warnings: report, inputs: inputs.read_paths(), ..dataset }, inputs, lock }
    }

    pub fn report(&self) -> &Report {
        &self.dataset.warnings
    }

    pub fn into_result(self) -> Result<Dataset, Report> {
        if self.report().has_errors() { Err(self.dataset.warnings) } else { Ok(self.dataset) }
    }
}
