//! `--watch`. Events only prompt a look: it generates again when the inputs' bytes differ, so an editor's
//! temporary files and its own output cost nothing.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

use notify::{RecommendedWatcher, RecursiveMode, Watcher};
use rebase_core::unstable::Inputs;

use crate::Failed;
use crate::paths::resolve;
use crate::terminal::Terminal;

/// A save is often several steps, between which the file is empty or gone.
const QUIET: Duration = Duration::from_millis(100);
const LONGEST_WAIT: Duration = Duration::from_secs(2);

pub fn run(input: &Path, terminal: &Terminal, generate: impl Fn() -> Inputs) -> Result<(), Failed> {
    loop {
        let inputs = generate();
        terminal.status("watching for changes");
        loop {
            // Anew each time, since folders come and go; and before the look, so that no change slips between.
            let (_watcher, events) = watch(input, &inputs)
                .map_err(|cause| terminal.error(&format!("cannot watch `{}`: {cause}", input.display())))?;
            if !inputs.is_current() {
                break;
            }
            let _ = events.recv();
            let start = Instant::now();
            while events.recv_timeout(QUIET).is_ok() && start.elapsed() < LONGEST_WAIT {}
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
    let outside: BTreeSet<_> =
        inputs.paths().chain([input]).filter_map(folder_of).filter(|folder| !folder.starts_with(&root)).collect();
    let folders = outside
        .iter()
        .map(|folder| (folder, RecursiveMode::NonRecursive))
        .chain(root.is_dir().then_some((&root, RecursiveMode::Recursive)));
    for (folder, mode) in folders {
        match watcher.watch(folder, mode) {
            // What vanished meanwhile has caused an event further up.
            Err(failure) if matches!(failure.kind, notify::ErrorKind::PathNotFound) || !folder.exists() => {}
            result => result?,
        }
    }
    Ok((watcher, events))
}
