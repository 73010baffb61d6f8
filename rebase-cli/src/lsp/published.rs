//! The diagnostics that the editor has been given.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use lsp_types::{Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, PublishDiagnosticsParams};
use rebase_core::unstable::editor::Problem;
use rebase_core::unstable::real_path;

use super::checker::Findings;
use super::documents::{Documents, range};

/// By each file's real path.
#[derive(Default)]
pub struct Published(BTreeMap<PathBuf, Vec<Problem>>);

impl Published {
    pub fn in_file(&self, path: &Path) -> &[Problem] {
        self.0.get(&real_path(path)).map_or(&[], Vec::as_slice)
    }

    /// What to send: the list of each file that was edited, or whose problems have changed.
    pub fn update(&mut self, findings: Findings, documents: &Documents) -> Vec<PublishDiagnosticsParams> {
        let mended = self.0.keys().chain(&findings.edited).map(|path| (path.clone(), Vec::new()));
        let mut by_file: BTreeMap<PathBuf, Vec<Problem>> = mended.collect();
        for problem in findings.problems {
            by_file.entry(real_path(&problem.place.path)).or_default().push(problem);
        }
        by_file.retain(|path, problems| {
            findings.edited.contains(path) || (!findings.is_quick && self.0.get(path) != Some(problems))
        });

        let mut updates = Vec::new();
        for (real, problems) in by_file {
            let earlier = self.0.remove(&real).unwrap_or_default();
            let path = problems.iter().chain(&earlier).next().map_or(&real, |problem| &problem.place.path);
            let diagnostics = problems.iter().map(|problem| diagnostic(problem, documents)).collect();
            updates.extend(
                documents.uri(path).map(|uri| PublishDiagnosticsParams::new(uri, diagnostics, documents.version(path))),
            );
            if !problems.is_empty() {
                self.0.insert(real, problems);
            }
        }
        updates
    }
}

pub fn diagnostic(problem: &Problem, documents: &Documents) -> Diagnostic {
    let related = problem.related.as_ref().map(|(place, message)| {
        let locations = documents.locations([place]).into_iter();
        locations.map(|location| DiagnosticRelatedInformation { location, message: message.clone() }).collect()
    });
    Diagnostic {
        range: range(&problem.place),
        severity: Some(if problem.is_error { DiagnosticSeverity::ERROR } else { DiagnosticSeverity::WARNING }),
        source: Some("rebase".to_owned()),
        message: problem.message.clone(),
        related_information: related,
        ..Diagnostic::default()
    }
}
