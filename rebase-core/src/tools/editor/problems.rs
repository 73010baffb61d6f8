//! The command's diagnostics, with their ranges and fixes.

use std::path::Path;
use std::sync::Arc;

use super::analysis::Analysis;
use super::spelling::words;
use super::text::{Edit, Encoding, FileText, Place};
use crate::diagnostic::quoted;
use crate::{Diagnostic, Report};

#[derive(Clone, PartialEq)]
pub struct Problem {
    pub place: Place,
    pub is_error: bool,
    pub message: String,
    pub related: Option<(Place, String)>,
    /// What "did you mean" suggests, and the edit that writes it.
    pub fix: Option<(String, Edit)>,
}

impl Analysis {
    pub fn problems(&self) -> Vec<Problem> {
        let mut problems = Vec::new();
        for pass in &self.passes {
            let sources = &pass.dataset.sources;
            let file_at = |shown: &str| {
                (0..sources.next_id())
                    .rfind(|file| sources.get(*file).shown == shown)
                    .map(|file| &pass.files[file as usize])
            };
            for problem in
                pass.dataset.warnings().diagnostics().iter().filter_map(|diagnostic| Problem::new(diagnostic, &file_at))
            {
                if !problems.contains(&problem) {
                    problems.push(problem);
                }
            }
        }
        problems
    }
}

impl Problem {
    /// For a report about one file that is no data, whose text is given.
    pub fn all_in(report: &Report, path: &Path, text: String, encoding: Encoding) -> Vec<Self> {
        let file = FileText::new(path, Arc::new(text), encoding);
        report.diagnostics().iter().filter_map(|diagnostic| Self::new(diagnostic, &|_| Some(&file))).collect()
    }

    fn new<'f>(diagnostic: &Diagnostic, file_at: &dyn Fn(&str) -> Option<&'f FileText>) -> Option<Self> {
        let file = file_at(diagnostic.path())?;
        let text = file.text.as_str();
        let span = diagnostic.range().map_or(0..0, |range| {
            text.floor_char_boundary(range.start.offset)..text.floor_char_boundary(range.end.offset)
        });
        let cell = diagnostic.cell().map(|(sheet, cell)| format!("sheet {}, cell {cell}: ", quoted(sheet)));
        let lines: Vec<&str> = [diagnostic.message()].into_iter().chain(diagnostic.advice()).collect();

        let related = diagnostic.related().and_then(|(path, position, label)| {
            let file = file_at(path)?;
            let [line, column] = position.unwrap_or([1, 1]);
            let line = file.lines().span(line - 1);
            let at = line.start + file.text[line].chars().take(column - 1).map(char::len_utf8).sum::<usize>();
            Some((file.place(at..at), label.to_owned()))
        });
        let fix = diagnostic.slip().filter(|_| diagnostic.range().is_some()).and_then(|[written, meant]| {
            // A place inside a rule marks only where the name starts.
            let line_end = file.lines().span(file.lines().line_at(span.start)).end;
            let slip = words(text, span.start..span.end.max(line_end), written).into_iter().next()?;
            let text = file.respelt(span.clone(), slip.clone(), meant);
            Some((meant.clone(), Edit { place: file.place(slip), text }))
        });
        let message = cell.unwrap_or_default() + &lines.join("\n");
        Some(Self { place: file.place(span), is_error: diagnostic.is_error(), message, related, fix })
    }
}
