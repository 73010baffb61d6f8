//! The subcommands.

use std::path::Path;

use clap::CommandFactory;
use rebase_core::unstable::{self, Change, LockMode, Request};
use rebase_core::{Dataset, Settings, Side};
use serde_json::json;

use crate::arguments::{Arguments, Command, Data, MessageFormat, validated};
use crate::flags::Flags;
use crate::generated::Generated;
use crate::job::Job;
use crate::lock::LockChange;
use crate::plan::Plan;
use crate::terminal::Terminal;
use crate::{Failed, import, init, lsp, report, write};

pub fn run(command: &Command, typed: &Flags, terminal: &Terminal) -> Result<(), Failed> {
    match command {
        Command::Init { folder } => init::run(folder, terminal),
        Command::Show { data, side, table, row } => {
            let (job, terminal) = Job::start(data, typed, terminal)?;
            let dataset = load_side(&job.input, job.options.data.settings(), (*side).into(), &terminal)?;
            let text = unstable::show(&dataset, (*side).into(), table.as_deref(), row.as_deref());
            terminal.result(&text.map_err(|message| terminal.error(&message))?)
        }
        Command::Report(arguments) => report::run(arguments, typed, terminal),
        Command::Import(arguments) => import::run(arguments, terminal),
        Command::Lock { data } => {
            let (job, terminal) = Job::start(data, typed, terminal)?;
            lock(&job, &terminal)
        }
        Command::Diff { old, new, namespace, overlay, side } => {
            let [old, new] = [(old, Vec::new()), (new, overlay.clone())].map(|(input, overlay)| {
                let data = Data { namespace: namespace.clone(), overlay, ..Data::default() };
                load_side(input, validated(data.settings()), (*side).into(), terminal)
            });
            diff(&unstable::diff(&old?, &new?, (*side).into()), terminal)
        }
        Command::Fingerprint { data } => {
            let (job, terminal) = Job::start(data, typed, terminal)?;
            let settings = job.options.data.settings();
            let (schema, data) = load(&job.input, settings, LockMode::Read, &terminal)?.fingerprints();
            terminal.result(&format!("{schema:016x}\n{data:016x}\n"))
        }
        Command::Lsp { data, .. } => lsp::run(data, typed, terminal),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "rebase", &mut script);
            terminal.result(&String::from_utf8_lossy(&script))
        }
    }
}

fn lock(job: &Job, terminal: &Terminal) -> Result<(), Failed> {
    let generated = terminal.with_progress(|progress| Generated::lock_only(job, progress));
    terminal.report(&generated.report);
    if generated.report.has_errors() {
        return Err(Failed);
    }
    let lock = LockChange::planned(&generated, terminal)?;
    if lock.is_none() {
        terminal.status("rebase.lock is up to date");
    }
    write::apply(&Plan { lock, ..Plan::default() }, terminal)
}

fn diff(changes: &[Change], terminal: &Terminal) -> Result<(), Failed> {
    let line = |change: &Change| {
        if terminal.format != MessageFormat::Json {
            return format!("{change}\n");
        }
        let [old, new] =
            change.values.clone().map_or(["null"; 2].map(str::to_owned), |values| values.map(|(_, json)| json));
        let place = json!({ "table": change.subject, "row": change.row, "field": change.field, "kind": change.kind, "breaking": change.is_breaking, "text": change.to_string() });
        // Joined as text, so that integers and floats keep their digits.
        format!("{{\"old\":{old},\"new\":{new},{}\n", &place.to_string()[1..])
    };
    terminal.result(&changes.iter().map(line).collect::<String>())?;
    match changes.iter().filter(|change| change.is_breaking).count() {
        0 => Ok(()),
        count => Err(terminal.error(&format!("{} would break saves or peers", unstable::counted(count, "change")))),
    }
}

/// For reading only, so a lock that is behind is no mistake.
pub fn load_side(input: &Path, mut settings: Settings, side: Side, terminal: &Terminal) -> Result<Dataset, Failed> {
    settings.side = Some(side);
    load(input, settings, LockMode::Create, terminal)
}

/// Writes nothing, whatever `lock` is.
fn load(input: &Path, mut settings: Settings, lock: LockMode, terminal: &Terminal) -> Result<Dataset, Failed> {
    settings.deny_warnings = terminal.deny_warnings;
    let outcome =
        terminal.with_progress(|progress| Request { progress, lock, ..Request::new(input, &[], &settings) }.run());
    terminal.report(outcome.report());
    if outcome.report().has_errors() { Err(Failed) } else { Ok(outcome.dataset) }
}
