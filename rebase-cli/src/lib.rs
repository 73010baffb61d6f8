//! The `rebase` command. Its flags and exit codes are promised; this library is not.

mod arguments;
mod commands;
mod events;
mod existing;
mod generate;
mod import;
mod leftovers;
mod lock;
mod paths;
mod plan;
mod retry;
mod stream;
mod terminal;
mod watch;
mod write;

use std::process::ExitCode;

use arguments::Arguments;
use terminal::Terminal;

/// Bad data, a failed check or an I/O error, which has been reported.
struct Failed;

#[doc(hidden)]
pub fn main() -> ExitCode {
    let arguments = Arguments::read();
    let terminal = Terminal::new(&arguments.messages);
    let result = match &arguments.command {
        Some(command) => commands::run(command, &terminal),
        None => generate::run(&arguments.generate, &terminal),
    };
    if result.is_ok() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
