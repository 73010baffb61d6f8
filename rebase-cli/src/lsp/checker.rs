//! Checking in the background. A newer edit overtakes an older check.
//!
//! Beside large tables, a quick check of just the edited files comes first, and the full one follows.

use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::Sender;
use std::thread;

use rebase_core::unstable::editor::{Analysis, Problem, Setup};
use rebase_core::unstable::{Buffers, Parses, real_path};

use super::Event;

/// As the main thread has, where the command runs the same code.
const STACK_BYTES: usize = 8 << 20;

pub struct Checked {
    revision: u64,
    is_quick: bool,
    /// `None` after a panic.
    analysis: Option<Box<Analysis>>,
}

/// What a check found, and the real paths of the files that were edited since the last full one.
pub struct Findings {
    pub problems: Vec<Problem>,
    pub edited: BTreeSet<PathBuf>,
    /// Whether it says nothing of other files.
    pub is_quick: bool,
}

pub struct Checker {
    pub parses: Arc<Parses>,
    events: Sender<Event>,
    /// Goes up with each change.
    revision: Arc<AtomicU64>,
    edited: BTreeSet<PathBuf>,
    quick: Runs,
    full: Runs,
    latest: Option<Arc<Analysis>>,
    latest_whole: Option<Arc<Analysis>>,
}

#[derive(Default)]
struct Runs {
    is_running: bool,
    finished_revision: Option<u64>,
}

impl Checker {
    pub fn new(events: Sender<Event>) -> Self {
        let (parses, revision, edited, quick, full) = Default::default();
        Self { parses, events, revision, edited, quick, full, latest: None, latest_whole: None }
    }

    /// `edited` is `None` for a change on disk.
    pub fn note_change(&mut self, edited: Option<&Path>) {
        self.revision.fetch_add(1, Ordering::Relaxed);
        self.edited.extend(edited.map(real_path));
    }

    pub fn is_current(&self) -> bool {
        self.full.finished_revision == Some(self.revision())
    }

    pub fn latest(&self) -> Option<&Analysis> {
        self.latest.as_deref()
    }

    /// The last in which nothing was lost to half-typed text, if there has been one.
    pub fn latest_whole(&self) -> Option<&Analysis> {
        self.latest_whole.as_deref().or(self.latest())
    }

    pub fn start_if_due(&mut self, setup: &Setup, buffers: &Buffers) {
        let revision = self.revision();
        if self.is_current() || self.quick.is_running {
            return;
        }
        let known = self.latest_whole().filter(|_| self.quick.finished_revision != Some(revision));
        let focus = known.and_then(|analysis| analysis.focus_on(&self.edited));
        let is_quick = focus.is_some();
        let runs = if is_quick { &mut self.quick } else { &mut self.full };
        if std::mem::replace(&mut runs.is_running, true) {
            return;
        }
        let (setup, buffers, parses) = (setup.clone(), buffers.clone(), self.parses.clone());
        let (events, newest) = (self.events.clone(), self.revision.clone());
        let check = move || {
            let is_overtaken = || newest.load(Ordering::Relaxed) != revision;
            let run = || Box::new(Analysis::run(&setup, buffers, &parses, &focus.unwrap_or_default(), &is_overtaken));
            let analysis = catch_unwind(AssertUnwindSafe(run)).ok();
            let _ = events.send(Event::Checked(Checked { revision, is_quick, analysis }));
        };
        runs.is_running = thread::Builder::new().stack_size(STACK_BYTES).spawn(check).is_ok();
    }

    /// `None` for one that was overtaken.
    pub fn finish(&mut self, Checked { revision, is_quick, analysis }: Checked) -> Option<Findings> {
        let is_newest = revision == self.revision();
        let runs = if is_quick { &mut self.quick } else { &mut self.full };
        *runs = Runs { is_running: false, finished_revision: Some(revision) };
        if !is_newest {
            return None;
        }
        let problems = analysis.as_ref().map(|analysis| analysis.problems());
        if is_quick {
            return Some(Findings { problems: problems?, edited: self.edited.clone(), is_quick });
        }
        self.latest = analysis.map(Arc::from);
        if self.latest().is_some_and(Analysis::is_whole) {
            self.latest_whole = self.latest.clone();
            self.parses.forget_unused();
        }
        Some(Findings { problems: problems?, edited: std::mem::take(&mut self.edited), is_quick })
    }

    fn revision(&self) -> u64 {
        self.revision.load(Ordering::Relaxed)
    }
}
