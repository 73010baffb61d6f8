//! `--watch`. Events only prompt a look: it generates again when the inputs' bytes differ, so an editor's
//! temporary files and its own output cost nothing. After a failed write, any event or a timer tries again.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

use notify::{RecommendedWatcher, RecursiveMode, Watcher};
use rebase_core::unstable::{Disk, Inputs};

use crate::Failed;
use crate::paths::resolve;
use crate::terminal::Terminal;

/// A save is often several steps, between which the file is empty or gone.
const QUIET: Duration = Duration::from_millis(100);
const LONGEST_WAIT: Duration = Duration::from_secs(2);
/// What stands in the way of a write is rarely in a watched folder. The pause doubles, so as not to flood the terminal.
const FIRST_RETRY: Duration = Duration::from_secs(1);
const SLOWEST_RETRY: Duration = Duration::from_secs(30);

/// One run, from reading to writing.
pub struct Attempt {
    pub inputs: Inputs,
    pub is_data_good: bool,
    pub result: Result<(), Failed>,
}

pub fn run(input: &Path, terminal: &Terminal, generate: impl Fn() -> Attempt) -> Result<(), Failed> {
    let mut retry_after: Option<Duration> = None;
    loop {
        let attempt = generate();
        let write_failed = attempt.is_data_good && attempt.result.is_err();
        retry_after = write_failed.then(|| retry_after.map_or(FIRST_RETRY, |last| SLOWEST_RETRY.min(last * 2)));
        terminal.status("watching for changes");
        wait(input, &attempt.inputs, retry_after)
            .map_err(|cause| terminal.error(&format!("cannot watch `{}`: {cause}", input.display())))?;
    }
}

/// Returns when another run is due.
fn wait(input: &Path, inputs: &Inputs, retry_after: Option<Duration>) -> notify::Result<()> {
    loop {
        // Anew each time, since folders come and go; and before the look, so that no change slips between.
        let (_watcher, events) = watch(input, inputs)?;
        if !inputs.is_current(&Disk) {
            return Ok(());
        }
        let _ = events.recv_timeout(retry_after.unwrap_or(Duration::MAX));
        let start = Instant::now();
        while events.recv_timeout(QUIET).is_ok() && start.elapsed() < LONGEST_WAIT {}
        if retry_after.is_some() {
            return Ok(());
        }
    }
}

fn watch(input: &Path, inputs: &Inputs) -> notify::Result<(RecommendedWatcher, Receiver<()>)> {
    let (sender, events) = channel();
    let mut watcher = notify::recommended_watcher(move |event: notify::Result<notify::Event>| {
        // Looking at the files is itself an access.
        if !event.is_ok_and(|event| event.kind.is_access()) {
            let _ = sender.send(());
        }
    })?;
    let root = resolve(input);
    // Folders rather than files, since editors save by replacing the file, and a source may not exist yet.
    let folder_of = |path: &Path| resolve(path).ancestors().skip(1).find(|folder| folder.is_dir()).map(Path::to_owned);
    let parents = inputs.paths().chain([input]).filter_map(folder_of).map(|folder| (folder, false));
    let searched = inputs.glob_folders().map(|(folder, is_deep)| (resolve(folder), is_deep));
    let outside = parents.chain(searched).filter(|(folder, _)| !folder.starts_with(&root));
    let folders: BTreeSet<_> = outside.chain(root.is_dir().then(|| (root.clone(), true))).collect();
    // Watching a folder again would narrow what is watched of it.
    let is_covered = |folder: &Path, is_deep: bool| {
        folders.iter().any(|(other, covers)| *covers && folder.starts_with(other) && (folder != other || !is_deep))
    };
    for (folder, is_deep) in folders.iter().filter(|(folder, is_deep)| !is_covered(folder, *is_deep)) {
        let mode = if *is_deep { RecursiveMode::Recursive } else { RecursiveMode::NonRecursive };
        match watcher.watch(folder, mode) {
            // What vanished meanwhile has caused an event further up.
            Err(failure) if matches!(failure.kind, notify::ErrorKind::PathNotFound) || !folder.exists() => {}
            result => result?,
        }
    }
    Ok((watcher, events))
}
