//! Mistakes as callers see them.

use std::fmt;

use super::source::Place;
use super::{Finding, Sources, TextRange, quoted};

/// One error or warning. `Display` gives it in rustc's manner, with an excerpt.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub(super) is_error: bool,
    pub(super) message: String,
    pub(super) place: Place,
    range: Option<TextRange>,
    pub(super) label: Option<String>,
    slip: Option<[String; 2]>,
    pub(super) related: Option<(Place, String)>,
    pub(super) help: Option<String>,
}

impl Diagnostic {
    pub(super) fn locate(finding: Finding, sources: &Sources) -> Self {
        let place = sources.place(finding.loc);
        let mut message = finding.message;
        if let Some(heading) = &place.heading {
            let column = format!("column {}", quoted(heading));
            if !message.contains(&column) {
                message += &format!(" ({column})");
            }
        }
        Self {
            is_error: finding.is_error,
            message,
            place,
            range: sources.range(finding.loc),
            label: finding.slip.as_ref().map(|[_, meant]| format!("did you mean {}?", quoted(meant))),
            slip: finding.slip,
            related: finding.related.map(|(loc, label)| (sources.place(loc), label)),
            help: finding.help,
        }
    }

    /// False for a warning.
    pub fn is_error(&self) -> bool {
        self.is_error
    }

    /// What is wrong, on one line.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The file or folder, starting as the input path does.
    pub fn path(&self) -> &str {
        &self.place.path
    }

    /// The line, from 1. `None` when the mistake concerns a whole file, or is in a workbook.
    pub fn line(&self) -> Option<usize> {
        self.place.excerpt.as_ref().map(|excerpt| excerpt.line)
    }

    /// The sheet and cell, for a mistake in a workbook.
    pub fn cell(&self) -> Option<(&str, &str)> {
        self.place.cell.as_ref().map(|(sheet, cell)| (sheet.as_str(), cell.as_str()))
    }

    /// The column in characters, from 1.
    pub fn column(&self) -> Option<usize> {
        self.place.excerpt.as_ref().map(|excerpt| excerpt.column)
    }

    /// What is written, and what it suggests in its place.
    pub(crate) fn slip(&self) -> Option<&[String; 2]> {
        self.slip.as_ref()
    }

    /// The other place that it shows: its file, its line and column unless it is in a workbook, and what is there.
    pub(crate) fn related(&self) -> Option<(&str, Option<[usize; 2]>, &str)> {
        let (place, label) = self.related.as_ref()?;
        Some((&place.path, place.excerpt.as_ref().map(|excerpt| [excerpt.line, excerpt.column]), label))
    }

    /// The whole value or cell, of which the excerpt may mark only the start. `None` where `line` is.
    #[doc(hidden)]
    pub fn range(&self) -> Option<TextRange> {
        self.range
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.render(false))
    }
}

/// The errors and warnings of one run, in file order: the first 50 of each, and a count of the rest.
#[derive(Clone, Default)]
pub struct Report {
    pub(super) diagnostics: Vec<Diagnostic>,
    pub(super) omitted_errors: usize,
    pub(super) omitted_warnings: usize,
}

impl Report {
    /// The diagnostics that are shown.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Whether any diagnostic is an error.
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// Adds what another reading of the same files found, unless this one found it too.
    #[doc(hidden)]
    pub fn add(&mut self, other: &Self) {
        let known: Vec<String> = self.diagnostics.iter().map(Diagnostic::render_short).collect();
        self.diagnostics.extend(other.diagnostics.iter().filter(|new| !known.contains(&new.render_short())).cloned());
        self.omitted_errors = self.omitted_errors.max(other.omitted_errors);
        self.omitted_warnings = self.omitted_warnings.max(other.omitted_warnings);
    }

    /// Makes each warning an error.
    #[doc(hidden)]
    pub fn deny_warnings(&mut self) {
        for diagnostic in &mut self.diagnostics {
            diagnostic.is_error = true;
        }
        self.omitted_errors += std::mem::take(&mut self.omitted_warnings);
    }

    /// A line for each severity that has more than is shown: whether it counts errors, and its text.
    #[doc(hidden)]
    pub fn omissions(&self) -> impl Iterator<Item = (bool, String)> {
        [(false, self.omitted_warnings, "warning"), (true, self.omitted_errors, "error")]
            .into_iter()
            .filter(|(_, count, _)| *count > 0)
            .map(|(is_error, count, noun)| {
                (is_error, format!("{count} more {noun}{} not shown", if count == 1 { " is" } else { "s are" }))
            })
    }
}

impl fmt::Display for Report {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        for diagnostic in &self.diagnostics {
            writeln!(formatter, "{diagnostic}\n")?;
        }
        for (_, text) in self.omissions() {
            writeln!(formatter, "note: {text}")?;
        }
        Ok(())
    }
}

/// As `Display`, so that `unwrap` and `?` in `main` show the mistakes readably.
impl fmt::Debug for Report {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "\n{self}")
    }
}

impl std::error::Error for Report {}
