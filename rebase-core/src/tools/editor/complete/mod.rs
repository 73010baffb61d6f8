//! What can be typed at the cursor.

mod cell;
mod expected;
mod offers;
mod scope;
mod walk;

use std::ops::Range;
use std::sync::Arc;

use super::analysis::{Analysis, Pass};
use super::symbol::Declared;
use super::text::{Cursor, FileText, Place};
use crate::check::{SourceShape, read_declarations};
use crate::code::quoted_literal;
use crate::diagnostic::{FileId, Sink};
use crate::read::unfinished::Sketch;
use crate::read::{DataFile, Input, real_path};
use crate::tools::ron_text::is_word;
use expected::{Expected, Form};
use offers::Candidate;
use scope::Scope;
use walk::{Gap, Quotes};

/// An editor asks again as the word grows.
const MOST_OFFERS: usize = 200;
/// For a file that no analysis has read.
const NEW_FILE: FileId = FileId::MAX;

#[derive(Clone, Copy, PartialEq)]
pub enum OfferKind {
    Keyword,
    Type,
    Field,
    Variant,
    Row,
}

pub struct Offer {
    pub label: String,
    pub kind: OfferKind,
    /// With the quotes and the colon that it needs.
    pub text: String,
    pub detail: Option<String>,
    pub doc: Option<String>,
}

pub struct Completions {
    /// What an offer replaces.
    pub place: Place,
    pub offers: Vec<Offer>,
    pub has_more: bool,
}

impl Analysis {
    /// `text` is the file's as it is now, which may be newer than this analysis.
    pub fn complete(&self, cursor: Cursor<'_>, text: &str) -> Option<Completions> {
        self.with_gap(cursor, text, |_, file, gap| {
            let typed =
                text[gap.span.start..file.offset(cursor.point).clamp(gap.span.start, gap.span.end)].to_lowercase();
            let mut candidates: Vec<&Candidate<'_>> = gap.candidates.iter().collect();
            let has_more = candidates.len() > MOST_OFFERS;
            if has_more {
                let starts =
                    |label: &str| label.get(..typed.len()).is_some_and(|start| start.eq_ignore_ascii_case(&typed));
                let holds = |label: &str| {
                    label.as_bytes().windows(typed.len().max(1)).any(|part| part.eq_ignore_ascii_case(typed.as_bytes()))
                };
                let starting = gap.candidates.iter().filter(|candidate| starts(&candidate.label));
                let others =
                    gap.candidates.iter().filter(|candidate| !starts(&candidate.label) && holds(&candidate.label));
                candidates = starting.chain(others).take(MOST_OFFERS).collect();
            }
            let offers = candidates.into_iter().map(|candidate| offer(candidate, &gap)).collect();
            Some(Completions { place: file.place(gap.span), offers, has_more })
        })
    }

    /// What the word at the cursor means, in Markdown, going by the text around it. For text that no check could read,
    /// and for the format's own keys.
    pub fn guess_hover(&self, cursor: Cursor<'_>, text: &str) -> Option<(Place, String)> {
        self.with_gap(cursor, text, |_, file, gap| {
            let candidate = gap.candidates.iter().find(|candidate| candidate.label == text[gap.span.clone()])?;
            Some((
                file.place(gap.span.clone()),
                candidate.declared.map(Declared::markdown).or(candidate.doc.map(str::to_owned))?,
            ))
        })
    }

    /// As `guess_hover`, where the word is declared.
    pub fn guess_definition(&self, cursor: Cursor<'_>, text: &str) -> Option<Place> {
        self.with_gap(cursor, text, |scope, file, gap| {
            let declared =
                gap.candidates.iter().find(|candidate| candidate.label == text[gap.span.clone()])?.declared?;
            let (loc, name) = (declared.loc(), declared.name());
            let is_in_draft = loc.file == scope.file && std::ptr::eq(declared.model, scope.model);
            let file = if is_in_draft { file } else { scope.pass.file(loc) };
            Some(file.place(file.spelling(loc, name).spans.into_iter().next()?))
        })
    }

    fn with_gap<R>(
        &self,
        cursor: Cursor<'_>,
        text: &str,
        answer: impl FnOnce(&Scope<'_>, &FileText, Gap<'_>) -> Option<R>,
    ) -> Option<R> {
        let file = FileText::new(cursor.path, Arc::new(text.to_owned()), self.setup.encoding);
        let offset = file.offset(cursor.point);
        let (pass, number) = self.pass_of(cursor.path).or_else(|| Some((self.passes.first()?, NEW_FILE)))?;
        let bound = pass.trace().sources.iter().find(|source| source.file == number);
        let is_sheet = bound.is_some_and(|source| matches!(source.shape, SourceShape::Sheet { .. }));
        let sketch = if is_sheet { None } else { Some(Sketch::parse(text, offset)?) };
        let root = if bound.is_none() { Some(self.form_of(cursor)?) } else { None };

        let mut data: Vec<DataFile> = pass.trace().schema_files.clone();
        if let (Some(Form::File), Some(sketch)) = (root, &sketch) {
            let input = Input { path: cursor.path.to_owned(), shown: cursor.path.to_owned() };
            data.retain(|other| other.document.file() != number);
            data.insert(0, DataFile { input, document: Arc::new(sketch.to_document(text, number)) });
        }
        let (model, schema) = read_declarations(&data, pass.model().root.clone(), true, &mut Sink::default().draft());
        let scope =
            Scope { model: &model, schema: &schema, pass, file: number, is_json: has_extension(cursor, "json") };

        let gap = match (bound, &sketch) {
            (Some(source), None) => cell::gap(&scope, source, text, offset, file_of(pass, number)?.delimiter?)?,
            (Some(source), Some(sketch)) => walk::gap(&scope, Expected::of_source(&scope, source)?, sketch, offset)?,
            (None, sketch) => walk::gap(&scope, Expected::Declaration(root?, None), sketch.as_ref()?, offset)?,
        };
        answer(&scope, &file, gap)
    }

    /// Of a file that is no source. `None` for one that is none of the dataset's.
    fn form_of(&self, cursor: Cursor<'_>) -> Option<Form> {
        let real = real_path(cursor.path);
        let mut overlays = self.setup.readings.iter().flat_map(|reading| &reading.settings.overlays);
        if !has_extension(cursor, "ron") {
            None
        } else if overlays.any(|overlay| real.starts_with(real_path(overlay))) {
            Some(Form::Overlay)
        } else {
            real.starts_with(real_path(&self.setup.input)).then_some(Form::File)
        }
    }
}

fn file_of(pass: &Pass, number: FileId) -> Option<&FileText> {
    pass.files.get(number as usize)
}

fn has_extension(cursor: Cursor<'_>, extension: &str) -> bool {
    cursor.path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
}

fn offer(candidate: &Candidate<'_>, gap: &Gap<'_>) -> Offer {
    let label = candidate.label.as_ref();
    let literal = quoted_literal(label);
    let after = if candidate.is_key { gap.after_key } else { "" };
    let text = match gap.quotes {
        Quotes::Around => literal[1..literal.len() - 1].to_owned(),
        Quotes::OnlyBefore => format!("{}{after}", &literal[1..]),
        Quotes::Never => format!("{label}{after}"),
        Quotes::Wanted | Quotes::AsNeeded if candidate.is_literal => format!("{label}{after}"),
        Quotes::AsNeeded if is_word(label) && !candidate.is_string => format!("{label}{after}"),
        Quotes::Wanted | Quotes::AsNeeded => format!("{literal}{after}"),
    };
    let (detail, doc) = candidate.describe();
    Offer { label: label.to_owned(), kind: candidate.kind, text, detail, doc }
}

fn shifted(span: Range<usize>, by: usize) -> Range<usize> {
    span.start + by..span.end + by
}
