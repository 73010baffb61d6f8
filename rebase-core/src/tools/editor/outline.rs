//! Tables, types and rows, by file and by name.

use std::path::Path;

use super::analysis::{Analysis, Pass};
use super::symbol::{Declared, SymbolKind};
use super::text::Place;

/// An editor asks again as the query grows.
const MOST_MATCHES: usize = 500;

pub struct Heading {
    pub name: String,
    pub kind: SymbolKind,
    /// The table of a row, or the enum of a variant.
    pub owner: Option<String>,
    pub place: Place,
}

impl Analysis {
    pub fn headings_in(&self, path: &Path) -> Vec<Heading> {
        let Some((pass, file)) = self.pass_of(path) else { return Vec::new() };
        let declared = pass.models().flat_map(Declared::all).filter(|declared| declared.loc().file == file);
        let mut headings: Vec<Heading> = declared.filter_map(|declared| pass.heading(declared)).collect();
        headings.sort_by(|left, right| (left.place.start, &left.name).cmp(&(right.place.start, &right.name)));
        headings.dedup_by(|left, right| left.place == right.place && left.kind == right.kind);
        headings
    }

    /// Those whose names hold `query` in any case, the shortest first.
    pub fn headings_matching(&self, query: &str) -> Vec<Heading> {
        let Some(pass) = self.passes.first() else { return Vec::new() };
        let query = query.to_lowercase();
        let all = pass.models().take(1).flat_map(Declared::all);
        let mut matches: Vec<Declared<'_>> =
            all.filter(|declared| declared.name().to_lowercase().contains(&query)).collect();
        matches.sort_by_key(|declared| (query.is_empty() && declared.owner().is_some(), declared.name().len()));
        matches.into_iter().filter_map(|declared| pass.heading(declared)).take(MOST_MATCHES).collect()
    }
}

impl Pass {
    fn heading(&self, declared: Declared<'_>) -> Option<Heading> {
        let (name, kind) = (declared.name(), declared.kind());
        // Editors refuse a symbol without a name.
        if kind == SymbolKind::Field || name.trim().is_empty() {
            return None;
        }
        let owner = declared.owner().map(|item| declared.model.named(item).name.clone());
        Some(Heading { name: name.to_owned(), kind, owner, place: self.places(declared.loc(), name).next()? })
    }
}
