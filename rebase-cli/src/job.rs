//! What a run is to do, from the command line and the project file together.

use std::path::{Path, PathBuf};

use clap::CommandFactory;
use rebase_core::Target;
use rebase_core::unstable::Inputs;

use crate::Failed;
use crate::arguments::{Arguments, Data, Generate, Messages, validated, wrong_call};
use crate::flags::{self, Flags, name_of};
use crate::project::{self, BrokenProject, Project};
use crate::terminal::Terminal;

/// What the data is checked for when no output is named.
pub const USUAL_TARGETS: [Target; 2] = [Target::Rust, Target::Unreal];

pub struct Job {
    pub input: PathBuf,
    /// Those that belong to no one output.
    pub options: Generate,
    pub messages: Messages,
    pub outputs: Vec<Output>,
    /// The project file, if there is one.
    pub project_inputs: Inputs,
    project: Option<PathBuf>,
    typed: Flags,
}

#[derive(Clone)]
pub struct Output {
    pub target: Target,
    pub path: PathBuf,
    pub options: Generate,
}

/// The outputs that see the same rows, and so share one check.
pub struct Reading<'a> {
    pub options: &'a Generate,
    pub outputs: Vec<&'a Output>,
}

impl Output {
    pub fn header_folder(&self) -> Option<&Path> {
        self.options.out_ue_headers.as_deref().filter(|_| self.target == Target::Unreal)
    }
}

impl Job {
    /// Also gives a terminal that heeds the project's options.
    pub fn start(data: &Data, typed: &Flags, terminal: &Terminal) -> Result<(Self, Terminal), Failed> {
        let project = data.project.clone().or_else(|| data.input.is_none().then(project::find).flatten());
        if data.input.is_none() && project.is_none() {
            refuse_without_data();
        }
        let job = Self::new(project, typed).map_err(|broken| {
            terminal.report(&broken.report);
            Failed
        })?;
        let terminal = Terminal::new(&job.messages);
        Ok((job, terminal))
    }

    /// Without a project, `typed` must name the input.
    pub fn new(path: Option<PathBuf>, typed: &Flags) -> Result<Self, Box<BrokenProject>> {
        let project = path.as_deref().map(Project::read).transpose()?.unwrap_or_default();
        let typed = typed.clone().keeping(|name| name != "project");
        let parse = |own: &Flags| {
            let all = project.shared.overruled_by(own).overruled_by(&typed);
            let meant = all.clone().keeping(|name| path.is_none() || project::suits(name, &all));
            let arguments = meant.parse().unwrap_or_else(|mistake| mistake.exit());
            validated(arguments.generate.settings());
            arguments
        };
        let Arguments { generate: options, messages, .. } = parse(&Flags::default());

        let has_typed_output =
            flags::all().iter().map(name_of).any(|name| project::is_output_flag(name) && typed.has(name));
        let outputs = if has_typed_output {
            outputs_of(&options)
        } else {
            project.outputs.iter().flat_map(|own| outputs_of(&parse(own).generate)).collect()
        };
        let input = options.data.input.clone().unwrap_or_default();
        Ok(Self { input, options, messages, outputs, project_inputs: project.inputs, project: path, typed })
    }

    /// With the project file as it is now.
    pub fn reloaded(&self) -> Result<Self, Box<BrokenProject>> {
        Self::new(self.project.clone(), &self.typed)
    }

    /// Never empty.
    pub fn readings(&self) -> Vec<Reading<'_>> {
        let mut readings: Vec<Reading<'_>> = Vec::new();
        for output in &self.outputs {
            let options = &output.options;
            let is_same = |other: &Generate| other.data == options.data && other.ue_content == options.ue_content;
            match readings.iter_mut().find(|reading| is_same(reading.options)) {
                Some(reading) => reading.outputs.push(output),
                None => readings.push(Reading { options, outputs: vec![output] }),
            }
        }
        if readings.is_empty() {
            readings.push(Reading { options: &self.options, outputs: Vec::new() });
        }
        readings
    }

    pub fn has_project(&self) -> bool {
        self.project.is_some()
    }
}

fn outputs_of(options: &Generate) -> Vec<Output> {
    let output = |(target, path): (Target, &PathBuf)| Output { target, path: path.clone(), options: options.clone() };
    options.outputs().into_iter().map(output).collect()
}

fn refuse_without_data() -> ! {
    if std::env::args_os().len() == 1 {
        Arguments::command().arg_required_else_help(true).get_matches();
    }
    wrong_call("pass `--input`, or run this in or below a folder with a `rebase.toml`; `rebase init` writes one")
}
