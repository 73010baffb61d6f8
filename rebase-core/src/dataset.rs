//! A checked dataset.

use std::fmt;
use std::path::PathBuf;
use std::sync::OnceLock;

use crate::check::Trace;
use crate::diagnostic::{Report, Sink, Sources};
use crate::emit::ownership::Claims;
use crate::emit::{self, Backend, GeneratedFile, Job, Piece, Plan};
use crate::lower::Lowered;
use crate::model::{Fingerprints, Model};
use crate::{Settings, Target, parallel};

/// Data that has passed every check for its targets.
#[derive(Default)]
pub struct Dataset {
    pub(crate) model: Model,
    outputs: Vec<Output>,
    fingerprints: OnceLock<Fingerprints>,
    pub(crate) has_rules: bool,
    pub(crate) warnings: Report,
    pub(crate) trace: Option<Trace>,
    /// Empty unless origins or a trace are kept.
    pub(crate) sources: Sources,
    pub(crate) inputs: Vec<PathBuf>,
}

/// A target, with the data as its side sees it.
struct Output {
    backend: &'static Backend,
    settings: Settings,
    data: Lowered,
    plan: Box<dyn Plan>,
}

impl Dataset {
    /// Reports what the targets cannot express.
    pub(crate) fn new(model: Model, wanted: &[(Target, &Settings)], sink: &mut Sink) -> Self {
        let mut outputs = Vec::new();
        for &(target, settings) in wanted {
            let Ok(backend) = emit::backend(target) else { continue };
            let data = Lowered::new(&model, settings.side.unwrap_or(backend.default_side));
            let plan = (backend.plan)(&data, settings, sink);
            outputs.push(Output { backend, settings: settings.clone(), data, plan });
        }
        Self { model, outputs, ..Self::default() }
    }

    /// The files of every target that it was loaded for. They depend only on the data and the settings, except
    /// that a file name which Windows reserves is escaped there.
    pub fn generate(&self) -> Vec<GeneratedFile> {
        self.generate_each().into_iter().flatten().collect()
    }

    /// The files of each output, in the request's order.
    #[doc(hidden)]
    pub fn generate_each(&self) -> Vec<Vec<GeneratedFile>> {
        parallel::map(&self.outputs, |Output { data, settings, plan, .. }| {
            plan.emit(Job { data, settings, fingerprints: &|| self.fingerprints().into() })
        })
    }

    /// The code of its Rust output.
    pub(crate) fn rust_pieces(&self, fingerprints: &dyn Fn() -> [u64; 2]) -> Vec<Piece> {
        let Some(Output { data, settings, plan, .. }) = self.outputs.first() else { return Vec::new() };
        plan.emit_pieces(Job { data, settings, fingerprints })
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

    /// For each output, the judge of which files on disk are its own.
    #[cfg(feature = "tools")]
    #[doc(hidden)]
    pub fn claims(&self) -> impl Iterator<Item = Claims> {
        self.outputs.iter().map(|Output { backend, settings, plan, .. }| {
            Claims::new(&backend.ownership, plan.layout(settings), &self.model)
        })
    }
}

impl fmt::Debug for Dataset {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Dataset").field("inputs", &self.inputs).finish_non_exhaustive()
    }
}
