//! The `rebase` command. Its flags and exit codes are promised; this library is not.

mod arguments;
mod commands;
mod events;
mod existing;
mod flags;
mod generate;
mod generated;
mod import;
mod init;
mod job;
mod leftovers;
mod lock;
mod lsp;
mod paths;
mod plan;
mod project;
mod report;
mod retry;
mod stream;
mod terminal;
mod watch;
mod write;

use std::process::ExitCode;

use arguments::Arguments;
use job::Job;
use terminal::Terminal;

/// Bad data, a failed check or an I/O error, which has been reported.
struct Failed;

#[doc(hidden)]
pub fn main() -> ExitCode {
    let (arguments, typed) = Arguments::read();
    let terminal = Terminal::new(&arguments.messages);
    let result = match &arguments.command {
        Some(command) => commands::run(command, &typed, &terminal),
        None => Job::start(&arguments.generate.data, &typed, &terminal)
            .and_then(|(job, terminal)| generate::run(&job, &terminal)),
    };
    if result.is_ok() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
