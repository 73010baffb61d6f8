//! `rebase report`.

use std::io;
use std::path::{Path, PathBuf};

use clap::Args;
use rebase_core::unstable::{HtmlReport, LockMode, Request, is_report};

use crate::arguments::{Data, SideChoice};
use crate::commands::load_side;
use crate::existing::head;
use crate::flags::Flags;
use crate::job::Job;
use crate::paths::{FileSet, resolve};
use crate::plan::{Change, Plan, has_contents};
use crate::terminal::Terminal;
use crate::{Failed, write};

#[derive(Args)]
pub struct ReportArguments {
    #[command(flatten)]
    data: Data,
    /// The file to write
    #[arg(short, long, value_name = "FILE", default_value = "report.html")]
    output: PathBuf,
    /// Also show what changed since this version of the data
    #[arg(long, value_name = "PATH")]
    against: Option<PathBuf>,
    /// Hold only what this side sees
    #[arg(long, default_value = "all")]
    side: SideChoice,
    /// Also overwrite a file that is no report
    #[arg(long)]
    force: bool,
}

pub fn run(arguments: &ReportArguments, typed: &Flags, terminal: &Terminal) -> Result<(), Failed> {
    let (job, terminal) = &Job::start(&arguments.data, typed, terminal)?;
    let side = arguments.side.into();
    let mut settings = job.options.data.settings();
    settings.side = Some(side);
    settings.deny_warnings = terminal.deny_warnings;
    let request = Request { lock: LockMode::Create, keep_origins: true, ..Request::new(&job.input, &[], &settings) };
    let outcome = terminal.with_progress(|progress| Request { progress, ..request }.run());
    terminal.report(outcome.report());
    if outcome.report().has_errors() {
        return Err(Failed);
    }
    settings.overlays.clear();
    let old = arguments.against.as_ref().map(|input| load_side(input, settings, side, terminal)).transpose()?;

    let mut inputs = FileSet::default();
    let old_inputs = old.iter().flat_map(|old| old.inputs()).map(PathBuf::as_path);
    for path in outcome.inputs.paths().chain(job.project_inputs.paths()).chain(old_inputs) {
        inputs.insert(path);
    }
    let path = &arguments.output;
    may_write(path, &inputs, arguments.force)
        .map_err(|why| terminal.error(&format!("cannot write `{}`: {why}", path.display())))?;
    let report =
        HtmlReport { dataset: &outcome.dataset, old: old.as_ref(), side, title: &title(&job.input), input: &job.input };
    let html = report.html();
    let plan = Plan { changes: vec![(path.clone(), Change::Write(html.as_bytes()))], ..Plan::default() };
    write::apply(&plan, terminal).and(terminal.stop_if_denied())
}

fn may_write(path: &Path, inputs: &FileSet, is_forced: bool) -> io::Result<()> {
    if inputs.contains(path) {
        return Err(io::Error::other("it is one of the inputs"));
    }
    if has_contents(path)? && !is_forced && !is_report(&head(path)?) {
        return Err(io::Error::other("it exists and is no report of ReBase's; pass `--force` to overwrite it"));
    }
    Ok(())
}

/// The folder that holds `data` is usually named after the game.
fn title(input: &Path) -> String {
    let real = resolve(input);
    let mut names = real.ancestors().filter_map(Path::file_stem).map(|name| name.to_string_lossy());
    names.find(|name| !name.eq_ignore_ascii_case("data")).unwrap_or("Data".into()).into_owned()
}
