//! All that the command prints. A closed pipe is never an error.

use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use clap::ColorChoice;
use indicatif::{ProgressBar, ProgressStyle};
use rebase_core::Report;
use serde_json::json;

use crate::Failed;
use crate::arguments::{MessageFormat, Messages};

pub struct Terminal {
    pub format: MessageFormat,
    color: bool,
    quiet: bool,
    pub deny_warnings: bool,
    /// Whether a warning has been printed as an error since `stop_if_denied` last looked.
    has_denied: AtomicBool,
}

impl Terminal {
    pub fn new(messages: &Messages) -> Self {
        let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
        let color = match messages.color {
            ColorChoice::Auto => io::stderr().is_terminal() && !is_set("NO_COLOR"),
            choice => choice == ColorChoice::Always,
        };
        Self {
            format: messages.message_format,
            color,
            quiet: messages.quiet,
            deny_warnings: messages.deny_warnings,
            has_denied: AtomicBool::new(false),
        }
    }

    /// What was asked for, even under `--quiet`.
    pub fn result(&self, text: &str) -> Result<(), Failed> {
        let mut out = io::stdout().lock();
        match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
            Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
                Err(self.error(&format!("cannot write the output: {cause}")))
            }
            _ => Ok(()),
        }
    }

    /// What was done.
    pub fn status(&self, line: &str) {
        if !self.quiet {
            let _ = writeln!(io::stdout(), "{line}");
        }
    }

    pub fn error(&self, message: &str) -> Failed {
        self.message(true, message);
        Failed
    }

    pub fn warning(&self, message: &str) {
        self.message(self.deny_warnings, message);
        self.has_denied.fetch_or(self.deny_warnings, Ordering::Relaxed);
    }

    /// Fails if `--deny-warnings` has made an error of something that `warning` was given.
    pub fn stop_if_denied(&self) -> Result<(), Failed> {
        if self.has_denied.swap(false, Ordering::Relaxed) { Err(Failed) } else { Ok(()) }
    }

    fn message(&self, is_error: bool, message: &str) {
        let severity = severity(is_error);
        to_stderr(&match self.format {
            MessageFormat::Json => json!({ "severity": severity, "message": message }).to_string(),
            MessageFormat::Human if self.color => {
                format!("\x1b[1;{}m{severity}\x1b[0m: {message}", if is_error { 91 } else { 33 })
            }
            _ => format!("{severity}: {message}"),
        });
    }

    pub fn report(&self, report: &Report) {
        for diagnostic in report.diagnostics() {
            to_stderr(&match self.format {
                MessageFormat::Human => diagnostic.render(self.color) + "\n",
                MessageFormat::Short => diagnostic.render_short(),
                MessageFormat::Json => json!({
                    "severity": severity(diagnostic.is_error()),
                    "message": diagnostic.message(),
                    "file": diagnostic.path(),
                    "line": diagnostic.line(),
                    "column": diagnostic.column(),
                    "sheet": diagnostic.cell().map(|(sheet, _)| sheet),
                    "cell": diagnostic.cell().map(|(_, cell)| cell),
                    "notes": diagnostic.notes(),
                    "rendered": diagnostic.to_string(),
                })
                .to_string(),
            });
        }
        report.omissions().for_each(|(is_error, text)| self.message(is_error, &text));
    }

    /// Runs `work`, which names each stage as it starts. A terminal shows them once a second has passed.
    pub fn with_progress<R>(&self, work: impl FnOnce(&(dyn Fn(&'static str) + Sync)) -> R) -> R {
        if self.quiet || self.format != MessageFormat::Human || !io::stderr().is_terminal() {
            return work(&|_| {});
        }
        let bar = ProgressBar::hidden();
        bar.set_style(
            ProgressStyle::with_template("{spinner} {msg} ({elapsed})")
                .unwrap_or_else(|_| ProgressStyle::default_spinner()),
        );
        let (running, finished) = channel::<()>();
        std::thread::scope(|scope| {
            let bar = &bar;
            scope.spawn(move || {
                if finished.recv_timeout(Duration::from_secs(1)) == Err(RecvTimeoutError::Timeout) {
                    bar.set_draw_target(indicatif::ProgressDrawTarget::stderr());
                    while finished.recv_timeout(Duration::from_millis(80)) == Err(RecvTimeoutError::Timeout) {
                        bar.tick();
                    }
                    bar.finish_and_clear();
                }
            });
            let _running = running;
            work(&|stage| bar.set_message(stage))
        })
    }
}

fn severity(is_error: bool) -> &'static str {
    if is_error { "error" } else { "warning" }
}

fn to_stderr(text: &str) {
    let _ = writeln!(io::stderr(), "{text}");
}
