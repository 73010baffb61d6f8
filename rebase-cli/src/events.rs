//! What happens in the folders of a run's inputs.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

use notify::{RecommendedWatcher, RecursiveMode, Watcher};
use rebase_core::unstable::Inputs;

use crate::paths::resolve;

/// For a folder that is never quiet.
const LONGEST_WAIT: Duration = Duration::from_secs(2);

pub struct Events {
    _watcher: RecommendedWatcher,
    receiver: Receiver<(Instant, Vec<PathBuf>)>,
    first: Option<Instant>,
    /// When the last one happened, or else when watching began.
    pub last: Instant,
    file_names: BTreeSet<OsString>,
}

impl Events {
    pub fn watch(input: &Path, inputs: &Inputs) -> notify::Result<Self> {
        let (sender, receiver) = channel();
        let mut watcher = notify::recommended_watcher(move |event: notify::Result<notify::Event>| {
            // Looking at the files is itself an access.
            if !event.as_ref().is_ok_and(|event| event.kind.is_access()) {
                let _ = sender.send((Instant::now(), event.map(|event| event.paths).unwrap_or_default()));
            }
        })?;
        watch_folders(&mut watcher, input, inputs)?;
        Ok(Self { _watcher: watcher, receiver, first: None, last: Instant::now(), file_names: BTreeSet::new() })
    }

    /// Waits for one. False if none comes in time, or if they have gone on for too long.
    pub fn wait_for_one(&mut self, timeout: Duration) -> bool {
        let Ok((at, paths)) = self.receiver.recv_timeout(timeout) else { return false };
        self.last = at;
        self.file_names.extend(paths.iter().filter_map(|path| Some(path.file_name()?.to_owned())));
        at - *self.first.get_or_insert(at) < LONGEST_WAIT
    }

    /// Whether there has been any since the last call. It does not wait.
    pub fn take_all(&mut self) -> bool {
        self.receiver.try_iter().count() > 0
    }

    /// Waits until the last one is that long ago.
    pub fn wait_for_quiet(&mut self, quiet: Duration) {
        while self.wait_for_one(quiet.saturating_sub(self.last.elapsed())) {}
    }

    /// Only a hint: it goes by the file's name, and misses a change to a folder or through a link.
    pub fn may_concern(&self, path: &Path) -> bool {
        path.file_name().is_some_and(|name| self.file_names.contains(name))
    }
}

fn watch_folders(watcher: &mut RecommendedWatcher, input: &Path, inputs: &Inputs) -> notify::Result<()> {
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
    Ok(())
}
