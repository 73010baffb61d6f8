//! Finding the dataset that an editor works on.

use std::path::{self, Path, PathBuf};

use rebase_core::unstable::Inputs;
use rebase_core::unstable::editor::{Encoding, Problem, Reading, Setup};

use crate::arguments::Data;
use crate::flags::Flags;
use crate::job::{Job, USUAL_TARGETS};
use crate::project::FILE_NAME;

pub struct Finder {
    typed: Flags,
    named_project: Option<PathBuf>,
    /// The workspace's, then those of the files that were opened while none was found.
    folders: Vec<PathBuf>,
}

pub enum Found {
    Nothing,
    /// With the project file, if there is one.
    Dataset(Setup, Inputs),
    BrokenProject(PathBuf, Vec<Problem>, Inputs),
}

impl Finder {
    pub fn new(data: &Data, typed: &Flags, folders: Vec<PathBuf>) -> Self {
        Self { typed: typed.clone(), named_project: data.project.as_deref().map(absolute), folders }
    }

    pub fn also_look_around(&mut self, file: &Path) {
        self.folders.extend(file.parent().map(Path::to_owned));
        self.folders.extend(
            file.ancestors().find(|folder| folder.ends_with("data")).and_then(Path::parent).map(Path::to_owned),
        );
    }

    pub fn find(&self, encoding: Encoding) -> Found {
        let upwards = || self.folders.iter().flat_map(|folder| folder.ancestors());
        let near = || upwards().map(|folder| folder.join(FILE_NAME)).find(|path| path.is_file());
        let project = self.named_project.clone().or_else(|| near().filter(|_| !self.typed.has("input")));
        let mut typed = self.typed.clone();
        if project.is_none() && !typed.has("input") {
            let Some(data) = self.folders.iter().map(|folder| folder.join("data")).find(|data| holds_ron(data)) else {
                return Found::Nothing;
            };
            typed = typed.with_input(&data);
        }
        match Job::new(project.clone(), &typed) {
            Ok(job) => Found::Dataset(setup(&job, encoding), job.project_inputs),
            Err(broken) => {
                let path = project.unwrap_or_default();
                let text = rebase_core::unstable::TextFile::read(&path).1.unwrap_or_default();
                let problems = Problem::all_in(&broken.report, &path, text.to_string(), encoding);
                Found::BrokenProject(path, problems, broken.inputs)
            }
        }
    }
}

/// Many projects have a `data` folder of another kind.
fn holds_ron(folder: &Path) -> bool {
    let is_ron = |entry: walkdir::DirEntry| entry.path().extension().is_some_and(|own| own.eq_ignore_ascii_case("ron"));
    folder.is_dir()
        && (walkdir::WalkDir::new(folder).into_iter().flatten().any(is_ron)
            || folder.read_dir().is_ok_and(|mut entries| entries.next().is_none()))
}

fn setup(job: &Job, encoding: Encoding) -> Setup {
    let readings = job.readings().into_iter().map(|reading| {
        let mut settings = reading.options.data.settings();
        settings.overlays = settings.overlays.iter().map(|overlay| absolute(overlay)).collect();
        settings.deny_warnings = job.messages.deny_warnings;
        let outputs = if job.outputs.is_empty() {
            USUAL_TARGETS.map(|target| (target, job.options.settings())).into()
        } else {
            reading.outputs.iter().map(|output| (output.target, output.options.settings())).collect()
        };
        Reading { settings, outputs, ue_content: reading.options.ue_content.as_deref().map(absolute) }
    });
    Setup { input: absolute(&job.input), readings: readings.collect(), encoding }
}

fn absolute(path: &Path) -> PathBuf {
    path::absolute(path).unwrap_or_else(|_| path.to_owned())
}
