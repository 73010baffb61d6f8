//! The subcommands.

use std::path::Path;

use clap::CommandFactory;
use rebase_core::unstable::{self, Import, Request};
use rebase_core::{Dataset, Settings};

use crate::arguments::{Arguments, Command, namespace_settings};
use crate::terminal::Terminal;
use crate::{Failed, write};

pub fn run(command: &Command, terminal: &Terminal) -> Result<(), Failed> {
    match command {
        Command::Show { data, side, table, row } => {
            let dataset = load(&data.input, &namespace_settings(data.namespace.as_ref()), terminal)?;
            let text = unstable::show(&dataset, (*side).into(), table.as_deref(), row.as_deref());
            terminal.result(&text.map_err(|message| terminal.error(&message))?)
        }
        Command::Import { file, key, sheet, inline, force } => {
            let output = &file.with_extension("ron");
            import(Import { file, output, key, sheet: sheet.as_deref(), inline: *inline }, *force, terminal)
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "rebase", &mut script);
            terminal.result(&String::from_utf8_lossy(&script))
        }
    }
}

fn import(request: Import<'_>, force: bool, terminal: &Terminal) -> Result<(), Failed> {
    if !force && request.output.symlink_metadata().is_ok() {
        return Err(terminal.error(&format!("`{}` exists; pass `--force` to overwrite it", request.output.display())));
    }
    let imported = terminal.with_progress(|progress| {
        progress("importing");
        request.run()
    });
    terminal.report(imported.as_ref().map_or_else(|report| report, |(_, dataset)| dataset.warnings()));
    let (schema, dataset) = imported.map_err(|_| Failed)?;
    write::one(request.output, &schema, terminal)?;
    terminal.status(&format!("imported {}", unstable::counted(dataset.counts().1, "row")));
    Ok(())
}

fn load(input: &Path, settings: &Settings, terminal: &Terminal) -> Result<Dataset, Failed> {
    let outcome = terminal.with_progress(|progress| Request { progress, ..Request::new(input, &[], settings) }.run());
    terminal.report(outcome.report());
    outcome.into_result().map_err(|_| Failed)
}
