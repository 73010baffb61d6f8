//! Files and lines, as a report shows them.

use std::collections::HashMap;
use std::path::{Component, Path};

use crate::Diagnostic;
use crate::diagnostic::{FileId, Loc, Sources};
use crate::tools::lines::Lines;

pub struct Places<'a> {
    sources: &'a Sources,
    folder: &'a Path,
    /// The files that have been asked for, each with its position in `names`.
    known: HashMap<FileId, (usize, Lines)>,
    names: Vec<String>,
}

impl<'a> Places<'a> {
    pub fn new(sources: &'a Sources, input: &'a Path) -> Self {
        Self { sources, folder: input.parent().unwrap_or(input), known: HashMap::new(), names: Vec::new() }
    }

    pub fn is_in_overlay(&self, loc: Loc) -> bool {
        self.sources.get(loc.file).is_overlay
    }

    /// The file's position among `files`, and the line from 1. In a workbook that is the sheet's row.
    pub fn locate(&mut self, loc: Loc) -> [usize; 2] {
        let source = self.sources.get(loc.file);
        if !self.known.contains_key(&loc.file) {
            self.known.insert(loc.file, (self.names.len(), Lines::of(&source.text)));
            let sheet = source.sheet().map(|sheet| format!(" [{sheet}]")).unwrap_or_default();
            self.names.push(self.short(&source.shown) + &sheet);
        }
        let (file, lines) = &self.known[&loc.file];
        let line = if source.sheet().is_some() { loc.at as usize } else { lines.line_at(loc.at as usize) };
        [*file, line + 1]
    }

    pub fn files(&self) -> &[String] {
        &self.names
    }

    pub fn of_warning(&self, warning: &Diagnostic) -> String {
        let path = self.short(warning.path());
        match (warning.line(), warning.cell()) {
            (Some(line), _) => format!("{path}:{line}"),
            (_, Some((sheet, cell))) => format!("{path} [{sheet}] {cell}"),
            (None, None) => path,
        }
    }

    /// The same on every machine, as far as the paths allow.
    fn short(&self, shown: &str) -> String {
        let path = Path::new(shown);
        let parts =
            path.strip_prefix(self.folder).unwrap_or(path).components().filter(|part| *part != Component::RootDir);
        parts.map(|part| part.as_os_str().to_string_lossy()).collect::<Vec<_>>().join("/")
    }
}
