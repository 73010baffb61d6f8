//! The subcommands.

use std::path::Path;

use clap::CommandFactory;
use rebase_core::unstable::{self, Request};
use rebase_core::{Dataset, Settings};

use crate::Failed;
use crate::arguments::{Arguments, Command, namespace_settings};
use crate::terminal::Terminal;

pub fn run(command: &Command, terminal: &Terminal) -> Result<(), Failed> {
    match command {
        Command::Show { data, side, table, row } => {
            let dataset = load(&data.input, &namespace_settings(data.namespace.as_ref()), terminal)?;
            let text = unstable::show(&dataset, (*side).into(), table.as_deref(), row.as_deref());
            terminal.result(&text.map_err(|message| terminal.error(&message))?)
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "rebase", &mut script);
            terminal.result(&String::from_utf8_lossy(&script))
        }
    }
}

fn load(input: &Path, settings: &Settings, terminal: &Terminal) -> Result<Dataset, Failed> {
    let outcome = terminal.with_progress(|progress| Request { progress, ..Request::new(input, &[], settings) }.run());
    terminal.report(outcome.report());
    outcome.into_result().map_err(|_| Failed)
}
