//! The main job: check the data, and bring the outputs up to date.

use rebase_core::unstable::{LockMode, Outcome, Parses, Request, counted};
use rebase_core::{GeneratedFile, Target};

use crate::arguments::{Generate, wrong_call};
use crate::plan::{Change, Plan};
use crate::terminal::Terminal;
use crate::watch::{Attempt, Prepared};
use crate::{Failed, watch, write};

pub fn run(options: &Generate, terminal: &Terminal) -> Result<(), Failed> {
    let Some(input) = &options.input else { wrong_call("`--input` is required") };
    let mut targets: Vec<Target> = options.outputs().into_iter().map(|(target, _)| target).collect();
    if targets.is_empty() {
        if !options.dry_run {
            wrong_call(
                "name an output, such as `--out-ue DIR` or `--out-rust-file FILE`, or pass `--dry-run` to only check the data",
            );
        }
        targets = vec![Target::Rust, Target::Unreal];
    }
    let mut settings = options.settings();
    settings.deny_warnings = terminal.deny_warnings;
    let lock = if options.locked || options.check || options.dry_run { LockMode::Read } else { LockMode::Update };
    let request =
        Request { lock, ue_content: options.ue_content.as_deref(), ..Request::new(input, &targets, &settings) };
    if options.watch {
        let parses = Parses::default();
        let request = Request { parses: Some(&parses), ..request };
        let finish = |prepared| {
            let attempt = finish(prepared, options, terminal);
            // A mistake can hide files that will be needed again once it is mended.
            if attempt.is_data_good {
                parses.forget_unused();
            }
            attempt
        };
        watch::run(input, terminal, || prepare(&request, options, terminal), finish)
    } else {
        finish(prepare(&request, options, terminal), options, terminal).result
    }
}

fn prepare(request: &Request<'_>, options: &Generate, terminal: &Terminal) -> Prepared {
    terminal.with_progress(|progress| {
        let outcome = Request { progress, ..*request }.run();
        progress("generating");
        let is_wanted = !outcome.report().has_errors() && !options.outputs().is_empty();
        let files = if is_wanted { outcome.dataset.generate() } else { Vec::new() };
        Prepared { outcome, files }
    })
}

fn finish(Prepared { mut outcome, files }: Prepared, options: &Generate, terminal: &Terminal) -> Attempt {
    terminal.report(outcome.report());
    let is_data_good = !outcome.report().has_errors();
    let result = if is_data_good { deliver(&outcome, &files, options, terminal) } else { Err(Failed) };
    if let Some(lock) = outcome.lock.filter(|_| result.is_ok()) {
        outcome.inputs.wrote(&lock.path, &lock.text);
    }
    Attempt { inputs: outcome.inputs, is_data_good, result }
}

fn deliver(outcome: &Outcome, files: &[GeneratedFile], options: &Generate, terminal: &Terminal) -> Result<(), Failed> {
    let plan = Plan::new(outcome, files, options, terminal);
    terminal.stop_if_denied()?;
    let plan = plan?;
    let (tables, rows) = outcome.dataset.counts();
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
