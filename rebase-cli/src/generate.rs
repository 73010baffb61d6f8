//! The main job: check the data, and bring the outputs up to date.

use rebase_core::Target;
use rebase_core::unstable::{Request, counted};

use crate::arguments::{Generate, wrong_call};
use crate::plan::{Change, Plan};
use crate::terminal::Terminal;
use crate::{Failed, write};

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
    let settings = options.settings();
    let (outcome, files) = terminal.with_progress(|progress| {
        let outcome = Request { progress, ..Request::new(input, &targets, &settings) }.run();
        progress("generating");
        let is_wanted = !outcome.report().has_errors() && !options.outputs().is_empty();
        let files = if is_wanted { outcome.dataset.generate() } else { Vec::new() };
        (outcome, files)
    });
    terminal.report(outcome.report());
    let dataset = outcome.into_result().map_err(|_| Failed)?;

    let plan = Plan::new(&dataset, &files, options, terminal)?;
    for path in &plan.stale {
        terminal.warning(&format!(
            "`{}` was generated, but this data does not produce it; `--prune` removes it",
            path.display()
        ));
    }
    let (tables, rows) = dataset.counts();
    let checked = format!("{}, {}", counted(tables, "table"), counted(rows, "row"));
    if options.check {
        check(&plan, terminal)?;
        terminal.status(&format!("{checked}: every output is up to date"));
    } else if options.dry_run {
        for (path, change) in &plan.changes {
            terminal.status(&format!(
                "would {} {}",
                if matches!(change, Change::Remove) { "remove" } else { "write" },
                path.display()
            ));
        }
        terminal.status(&format!(
            "{checked}: no mistakes; {} to change, {} up to date",
            counted(plan.changes.len(), "file"),
            plan.unchanged
        ));
    } else {
        write::apply(&plan, terminal)?;
        terminal.status(&format!(
            "{checked}: {} changed, {} up to date",
            counted(plan.changes.len(), "file"),
            plan.unchanged
        ));
    }
    Ok(())
}

fn check(plan: &Plan<'_>, terminal: &Terminal) -> Result<(), Failed> {
    for (path, change) in &plan.changes {
        let problem = match change {
            Change::Write(_) if path.exists() => "is out of date",
            Change::Write(_) => "is out of date: it is missing",
            Change::Remove => "is out of date: it should be removed",
        };
        terminal.error(&format!("`{}` {problem}", path.display()));
    }
    if plan.changes.is_empty() { Ok(()) } else { Err(Failed) }
}
