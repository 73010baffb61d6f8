//! The main job: check the data, and bring the outputs up to date.

use rebase_core::unstable::{LockMode, Parses, counted};

use crate::arguments::{Generate, wrong_call};
use crate::generated::Generated;
use crate::job::Job;
use crate::plan::{Change, Plan};
use crate::terminal::Terminal;
use crate::watch::Attempt;
use crate::{Failed, watch, write};

pub fn run(job: &Job, terminal: &Terminal) -> Result<(), Failed> {
    let options = &job.options;
    if job.outputs.is_empty() && !options.dry_run {
        wrong_call(if job.has_project() {
            "add an `[[output]]` to the project file, or pass `--dry-run` to only check the data"
        } else {
            "name an output, such as `--out-ue DIR` or `--out-rust-file FILE`, or pass `--dry-run` to only check the data"
        });
    }
    if !options.watch {
        return finish(prepare(job, None, terminal), options, terminal).result;
    }
    let parses = Parses::default();
    let prepare_anew = || match job.reloaded() {
        Ok(job) => prepare(&job, Some(&parses), terminal),
        Err(broken) => Generated::of_broken_project(&job.input, *broken),
    };
    watch::run(terminal, prepare_anew, |generated| {
        let attempt = finish(generated, options, terminal);
        // A mistake can hide files that will be needed again once it is mended.
        if attempt.is_data_good {
            parses.forget_unused();
        }
        attempt
    })
}

fn prepare(job: &Job, parses: Option<&Parses>, terminal: &Terminal) -> Generated {
    let Generate { locked, check, dry_run, .. } = job.options;
    let lock = if locked || check || dry_run { LockMode::Read } else { LockMode::Update };
    terminal.with_progress(|progress| Generated::new(job, lock, parses, progress))
}

fn finish(mut generated: Generated, options: &Generate, terminal: &Terminal) -> Attempt {
    terminal.report(&generated.report);
    let is_data_good = !generated.report.has_errors();
    let result = if is_data_good { deliver(&generated, options, terminal) } else { Err(Failed) };
    if let Some(lock) = generated.lock.filter(|_| result.is_ok()) {
        generated.inputs.wrote(&lock.path, &lock.text);
    }
    Attempt { input: generated.input, inputs: generated.inputs, is_data_good, result }
}

fn deliver(generated: &Generated, options: &Generate, terminal: &Terminal) -> Result<(), Failed> {
    let plan = Plan::new(generated, terminal);
    terminal.stop_if_denied()?;
    let plan = plan?;
    let (tables, rows) = generated.counts;
    let changed = counted(plan.changed(), "file");
    let checked = format!("{}, {}", counted(tables, "table"), counted(rows, "row"));
    if options.check {
        check(&plan, terminal)?;
        terminal.status(&format!("{checked}: every output is up to date"));
    } else if options.dry_run {
        describe(&plan, terminal);
        terminal.status(&format!("{checked}: no mistakes; {changed} to change, {} up to date", plan.unchanged));
    } else {
        write::apply(&plan, terminal).and(terminal.stop_if_denied())?;
        terminal.status(&format!("{checked}: {changed} changed, {} up to date", plan.unchanged));
    }
    Ok(())
}

fn describe(plan: &Plan<'_>, terminal: &Terminal) {
    for (path, change) in &plan.changes {
        let action = match change {
            Change::Write(_) => "write",
            Change::Recase { .. } => "correct the case of",
            Change::Remove { .. } => "remove",
        };
        terminal.status(&format!("would {action} {}", path.display()));
    }
}

fn check(plan: &Plan<'_>, terminal: &Terminal) -> Result<(), Failed> {
    for (path, change) in &plan.changes {
        let problem = match change {
            Change::Write(_) if path.exists() => "is out of date",
            Change::Write(_) => "is out of date: it is missing",
            Change::Recase { .. } => "is out of date: its name differs in case",
            Change::Remove { .. } => "is out of date: it should be removed",
        };
        terminal.error(&format!("`{}` {problem}", path.display()));
    }
    if plan.changes.is_empty() { Ok(()) } else { Err(Failed) }
}
