//! `--watch`. Events only prompt a look: it generates again when the inputs' bytes differ, so an editor's
//! temporary files and its own output cost nothing. After a failed write, any event or a timer tries again.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use rebase_core::unstable::{Disk, Inputs};

use crate::Failed;
use crate::events::Events;
use crate::generated::Generated;
use crate::terminal::Terminal;

/// A save is often several steps, between which the file is empty, cut short or gone. Nothing is printed or written
/// until this long after the last.
const QUIET: Duration = Duration::from_millis(100);
/// Most saves are over after a pause this long, so the work starts then.
const LIKELY_QUIET: Duration = Duration::from_millis(5);
/// What stands in the way of a write is rarely in a watched folder. The pause doubles, so as not to flood the terminal.
const FIRST_RETRY: Duration = Duration::from_secs(1);
const SLOWEST_RETRY: Duration = Duration::from_secs(30);

/// One run, from reading to writing.
pub struct Attempt {
    pub input: PathBuf,
    pub inputs: Inputs,
    pub is_data_good: bool,
    pub result: Result<(), Failed>,
}

pub fn run(
    terminal: &Terminal,
    prepare: impl Fn() -> Generated,
    finish: impl Fn(Generated) -> Attempt,
) -> Result<(), Failed> {
    let mut retry_after: Option<Duration> = None;
    let mut prepared = prepare();
    loop {
        let attempt = finish(prepared);
        let write_failed = attempt.is_data_good && attempt.result.is_err();
        retry_after = write_failed.then(|| retry_after.map_or(FIRST_RETRY, |last| SLOWEST_RETRY.min(last * 2)));
        terminal.status("watching for changes");
        let events = wait(&attempt.input, &attempt.inputs, retry_after)
            .map_err(|cause| terminal.error(&format!("cannot watch `{}`: {cause}", attempt.input.display())))?;
        prepared = prepare_once_saved(events, &prepare);
    }
}

/// Works while it waits for the save to end, and starts over if that was too early.
fn prepare_once_saved(mut events: Events, prepare: impl Fn() -> Generated) -> Generated {
    let start = Instant::now();
    let early = prepare();
    events.wait_for_quiet(QUIET);
    if events.last < start || early.inputs.is_current(&Disk) {
        return early;
    }
    drop(early);
    prepare()
}

/// Returns when another run is due, perhaps in the middle of a save.
fn wait(input: &Path, inputs: &Inputs, retry_after: Option<Duration>) -> notify::Result<Events> {
    loop {
        // Anew each time, since folders come and go; and before the look, so that no change slips between.
        let mut events = Events::watch(input, inputs)?;
        if !inputs.is_current(&Disk) {
            return Ok(events);
        }
        let mut timeout = retry_after.unwrap_or(Duration::MAX);
        while events.wait_for_one(timeout) {
            events.wait_for_quiet(LIKELY_QUIET);
            // The usual case, found without reading the other files.
            if inputs.paths().any(|path| events.may_concern(path) && !inputs.is_unchanged(path, &Disk)) {
                return Ok(events);
            }
            timeout = QUIET;
        }
        if retry_after.is_some() {
            return Ok(events);
        }
    }
}
