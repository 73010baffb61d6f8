//! Parsed files, kept from one run to the next so that `--watch` parses only what has changed.
//!
//! A parse is used again only if all that went into it is the same: the bytes, the source's options, and each answer
//! that the schema gave in the search for a header. One that failed is not kept.

use std::cell::RefCell;
use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::sheet::Score;
use super::{Document, Grid, Input};
use crate::diagnostic::{FileId, Sink, Source, Sources};

#[derive(Default)]
pub struct Parses {
    pub(super) ron: Shelf<RonParse>,
    pub(super) json: Shelf<SourceParse<Arc<Document>>>,
    pub(super) grids: Shelf<SourceParse<Grid>>,
}

impl Parses {
    /// Frees the parses that no run has asked for since the last call.
    pub fn forget_unused(&self) {
        self.ron.forget_unused();
        self.json.forget_unused();
        self.grids.forget_unused();
    }

    /// How many times a file has not had to be parsed.
    pub fn reuses(&self) -> usize {
        [&self.ron.reuses, &self.json.reuses, &self.grids.reuses]
            .map(|count| count.load(Ordering::Relaxed))
            .iter()
            .sum()
    }
}

/// What a parse is of.
#[derive(Clone, Copy)]
pub(super) struct Subject<'a> {
    pub input: &'a Input,
    /// All that the source says about reading the file. Two tables may read one workbook differently.
    pub options: &'a str,
    pub digest: u64,
}

impl Subject<'_> {
    fn key(self) -> (PathBuf, String) {
        (self.input.path.clone(), self.options.to_owned())
    }
}

/// The latest parse of each file under each set of options.
pub(super) struct Shelf<T> {
    entries: Mutex<HashMap<(PathBuf, String), Entry<T>>>,
    reuses: AtomicUsize,
}

struct Entry<T> {
    digest: u64,
    parse: Arc<T>,
    is_used: bool,
}

impl<T> Default for Shelf<T> {
    fn default() -> Self {
        Self { entries: Mutex::default(), reuses: AtomicUsize::new(0) }
    }
}

impl<T> Shelf<T> {
    pub fn find(&self, subject: Subject<'_>, still_holds: impl FnOnce(&T) -> bool) -> Option<Arc<T>> {
        let mut entries = self.entries();
        let entry = entries.get_mut(&subject.key())?;
        if entry.digest != subject.digest || !still_holds(&entry.parse) {
            return None;
        }
        entry.is_used = true;
        self.reuses.fetch_add(1, Ordering::Relaxed);
        Some(entry.parse.clone())
    }

    pub fn keep(&self, subject: Subject<'_>, parse: T) {
        self.entries().insert(subject.key(), Entry { digest: subject.digest, parse: Arc::new(parse), is_used: true });
    }

    fn forget_unused(&self) {
        self.entries().retain(|_, entry| std::mem::take(&mut entry.is_used));
    }

    fn entries(&self) -> MutexGuard<'_, HashMap<(PathBuf, String), Entry<T>>> {
        self.entries.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Holds places in its file, whose number moves when a file before it comes or goes.
pub(super) trait InFile: Clone {
    fn in_file(self, file: FileId) -> Self;
}

impl InFile for Arc<Document> {
    fn in_file(self, file: FileId) -> Self {
        if self.file == file { self } else { Arc::new(Arc::unwrap_or_clone(self).in_file(file)) }
    }
}

pub(super) struct RonParse {
    pub text: Arc<String>,
    pub document: Arc<Document>,
}

/// A parse of a sheet or of JSON, with all else that it did.
pub(super) struct SourceParse<T> {
    content: T,
    source: Source,
    findings: Sink,
    /// Each row that was tried as the header, and its score.
    scores: Vec<(Vec<String>, usize)>,
}

/// Has the effects of `parse`, which may touch and report no file but `file`. Runs it only if `shelf` lacks its result.
pub(super) fn reuse_or_parse<T: InFile>(
    shelf: Option<&Shelf<SourceParse<T>>>,
    subject: Subject<'_>,
    file: FileId,
    score: Score<'_>,
    sources: &mut Sources,
    sink: &mut Sink,
    parse: impl FnOnce(Score<'_>, &mut Sources, &mut Sink) -> Option<T>,
) -> Option<T> {
    let Some(shelf) = shelf else { return parse(score, sources, sink) };
    let scores_alike = |kept: &SourceParse<T>| {
        kept.scores.iter().all(|(row, before)| score(&row.iter().map(String::as_str).collect::<Vec<_>>()) == *before)
    };
    if let Some(kept) = shelf.find(subject, scores_alike) {
        let source = sources.get_mut(file);
        *source = Source { shown: std::mem::take(&mut source.shown), ..kept.source.clone() };
        sink.append(kept.findings.clone().in_file(file));
        return Some(kept.content.clone().in_file(file));
    }

    let scores = RefCell::new(Vec::new());
    let noted_score = |row: &[&str]| {
        let answer = score(row);
        scores.borrow_mut().push((row.iter().map(|text| (*text).to_owned()).collect(), answer));
        answer
    };
    let mut findings = Sink::default();
    let content = parse(&noted_score, sources, &mut findings);
    sink.append(findings.clone());
    let (content, source) = (content?, sources.get(file).clone());
    shelf.keep(subject, SourceParse { content: content.clone(), source, findings, scores: scores.into_inner() });
    Some(content)
}
