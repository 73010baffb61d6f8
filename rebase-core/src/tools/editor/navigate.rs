//! What is under the cursor, where it is declared, and where it is used.

use std::ops::Range;

use super::analysis::{Analysis, Pass};
use super::symbol::Declared;
use super::text::{Cursor, Place};
use crate::diagnostic::{FileId, Identity, Loc, Mention};
use crate::read::real_path;

/// A name in a file, and what it means.
pub(super) struct Found<'a> {
    pub pass: &'a Pass,
    pub declared: Declared<'a>,
    pub place: Place,
}

impl Analysis {
    pub fn definition(&self, cursor: Cursor<'_>) -> Option<Place> {
        let Found { pass, declared, .. } = self.find_at(cursor)?;
        pass.places(declared.loc(), declared.name()).next()
    }

    pub fn references(&self, cursor: Cursor<'_>, with_declaration: bool) -> Vec<Place> {
        let Some(found) = self.find_at(cursor) else { return Vec::new() };
        let name = found.declared.name();
        let mut places: Vec<Place> =
            self.uses(&found).flat_map(|(pass, mention)| pass.places(mention.at, name)).collect();
        places.extend(found.pass.places(found.declared.loc(), name).filter(|_| with_declaration));
        places.sort();
        places.dedup();
        places
    }

    /// Each pass repeats those that are in the input's own files.
    pub(super) fn uses<'a>(&'a self, found: &Found<'a>) -> impl Iterator<Item = (&'a Pass, &'a Mention)> {
        let (identity, own) = (found.declared.identity(), found.pass);
        let file = own.file(identity.declared).real_path();
        // The files of overlays are numbered apart in each pass.
        let passes =
            self.passes.iter().filter(move |pass| pass.numbers_of(file).any(|number| number == identity.declared.file));
        passes.flat_map(move |pass| {
            pass.trace()
                .mentions
                .iter()
                .filter(move |mention| mention.of == identity)
                .map(move |mention| (pass, mention))
        })
    }

    pub(super) fn find_at(&self, cursor: Cursor<'_>) -> Option<Found<'_>> {
        let (pass, first) = self.pass_of(cursor.path)?;
        let file = &pass.files[first as usize];
        let offset = file.offset(cursor.point);
        let numbers: Vec<FileId> = pass.numbers_of(&real_path(cursor.path)).collect();

        let mentions = pass.trace().mentions.iter().map(|mention| (mention.at, mention.of));
        let mut candidates: Vec<(Loc, Identity)> = mentions.filter(|(at, _)| numbers.contains(&at.file)).collect();
        let declared = pass.models().flat_map(Declared::all).filter(|declared| numbers.contains(&declared.loc().file));
        candidates.extend(declared.map(|declared| (declared.loc(), declared.identity())));
        let start = candidates.iter().map(|(at, _)| file.start(*at)).filter(|start| *start <= offset).max()?;

        let holds = |span: &Range<usize>| span.start <= offset && offset <= span.end;
        let near = candidates
            .into_iter()
            .filter(|(at, _)| file.start(*at) == start && (file.delimiter.is_none() || holds(&file.span(*at))));
        let meanings = near.filter_map(|(at, identity)| {
            let declared = pass.models().find_map(|model| Declared::find(model, identity))?;
            let spelling = file.spelling(at, declared.name());
            // A quote belongs to the name inside it.
            let span = spelling.spans.into_iter().find(|span| holds(&(span.start.saturating_sub(1)..span.end)))?;
            Some((spelling.is_the_name, Found { pass, declared, place: file.place(span) }))
        });
        meanings.min_by_key(|(is_the_name, _)| !is_the_name).map(|(_, found)| found)
    }
}

impl Pass {
    /// Of the name in the value at `loc`. In a workbook, the file's start.
    pub(super) fn places(&self, loc: Loc, name: &str) -> impl Iterator<Item = Place> {
        let file = self.file(loc);
        file.spelling(loc, name).spans.into_iter().map(|span| file.place(span))
    }
}
