//! Reading the data for a job, and making its files in memory. Nothing is printed or written here.

use std::path::{Path, PathBuf};

use rebase_core::unstable::{Buffers, Claims, Disk, FileProvider, Inputs, LockMode, LockUpdate, Parses, Request};
use rebase_core::{Dataset, GeneratedFile, Report, Settings, Target};

use crate::job::{Job, Output, Reading, USUAL_TARGETS};
use crate::project::BrokenProject;

type Progress<'a> = &'a (dyn Fn(&'static str) + Sync);

#[derive(Default)]
pub struct Generated {
    pub input: PathBuf,
    pub report: Report,
    pub inputs: Inputs,
    pub lock: Option<LockUpdate>,
    /// Of tables, and of rows.
    pub counts: (usize, usize),
    pub outputs: Vec<Made>,
}

pub struct Made {
    pub output: Output,
    pub files: Vec<GeneratedFile>,
    pub claims: Claims,
}

impl Generated {
    pub fn new(job: &Job, lock: LockMode, parses: Option<&Parses>, progress: Progress<'_>) -> Self {
        let (mut generated, datasets) = Self::read(job, &job.readings(), lock, parses, progress);
        if generated.report.has_errors() || job.outputs.is_empty() {
            return generated;
        }
        progress("generating");
        for (reading, dataset) in job.readings().iter().zip(&datasets) {
            for ((output, files), claims) in reading.outputs.iter().zip(dataset.generate_each()).zip(dataset.claims()) {
                generated.outputs.push(Made { output: (*output).clone(), files, claims });
            }
        }
        generated
    }

    /// The lock gets the rows of every output's overlays.
    pub fn lock_only(job: &Job, progress: Progress<'_>) -> Self {
        let mut readings = job.readings();
        readings.iter_mut().for_each(|reading| reading.outputs.clear());
        Self::read(job, &readings, LockMode::Create, None, progress).0
    }

    pub fn of_broken_project(input: &Path, BrokenProject { report, inputs }: BrokenProject) -> Self {
        Self { input: input.to_owned(), report, inputs, ..Self::default() }
    }

    fn read(
        job: &Job,
        readings: &[Reading<'_>],
        lock: LockMode,
        parses: Option<&Parses>,
        progress: Progress<'_>,
    ) -> (Self, Vec<Dataset>) {
        let shared_parses = Parses::default();
        let parses = parses.or((readings.len() > 1).then_some(&shared_parses));
        let is_only_checking = job.outputs.is_empty() && lock != LockMode::Create;
        let targets: &[Target] = if is_only_checking { &USUAL_TARGETS } else { &[] };

        let mut generated = Self { input: job.input.clone(), ..Self::default() };
        let mut datasets = Vec::new();
        for Reading { options, outputs } in readings {
            let mut settings = if is_only_checking { options.settings() } else { options.data.settings() };
            settings.deny_warnings = job.messages.deny_warnings;
            let outputs: Vec<(Target, Settings)> =
                outputs.iter().map(|output| (output.target, output.options.settings())).collect();
            // Each reading numbers its rows after those of the one before.
            let new_lock = generated.lock.as_ref().map(|lock| {
                let mut buffers = Buffers::default();
                buffers.insert(&lock.path, lock.text.clone());
                buffers
            });
            let provider: &dyn FileProvider = new_lock.as_ref().map_or(&Disk, |buffers| buffers);
            let ue_content = options.ue_content.as_deref();
            let plain = Request::new(&job.input, targets, &settings);
            let outcome = Request { outputs: &outputs, provider, lock, ue_content, parses, progress, ..plain }.run();

            generated.report.add(outcome.report());
            generated.inputs.add(outcome.inputs);
            generated.lock = outcome.lock.or(generated.lock);
            generated.counts = generated.counts.max(outcome.dataset.counts());
            datasets.push(outcome.dataset);
        }
        generated.inputs.add(job.project_inputs.clone());
        (generated, datasets)
    }
}
