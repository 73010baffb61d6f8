//! From a file's top level to the cursor.

use std::ops::Range;

use super::expected::Expected;
use super::offers::{self, Candidate};
use super::scope::Scope;
use crate::read::Bracket;
use crate::read::unfinished::Sketch;

/// The word at the cursor, and what could stand there.
pub struct Gap<'a> {
    /// Without its quotes. It may be empty.
    pub span: Range<usize>,
    pub quotes: Quotes,
    /// What a key still needs after it.
    pub after_key: &'static str,
    pub candidates: Vec<Candidate<'a>>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Quotes {
    /// The word has both.
    Around,
    OnlyBefore,
    /// It has none, and needs them.
    Wanted,
    AsNeeded,
    /// It is in a cell.
    Never,
}

pub fn gap<'a>(scope: &Scope<'a>, root: Expected<'a>, sketch: &Sketch<'_>, cursor: usize) -> Option<Gap<'a>> {
    let steps = sketch.steps_to_cursor()?;
    let word = steps.last().map_or(sketch, |step| step.inner);
    let mut gap = gap_at(word, scope.is_json);
    if cursor > gap.span.end {
        return None;
    }
    let mut namespace = "";
    let mut expected = Some(root);
    for (depth, step) in steps.iter().enumerate() {
        if let (Some(Expected::Declaration(..)), Some(own)) = (&expected, step.outer.get("namespace")) {
            namespace = own.name();
        }
        let opened = expected?.opened(scope, step.outer, namespace)?;
        let has_key = step.outer.entries[step.entry].key.is_some();
        if depth + 1 == steps.len() && (step.is_key || !has_key) {
            gap.candidates = offers::keys(scope, &opened, step.outer);
            gap.after_key = if step.is_key { "" } else { ": " };
            let is_fields_map = step.outer.bracket == Some(Bracket::Curly) && !matches!(opened, Expected::MapOf(..));
            if gap.quotes == Quotes::AsNeeded && is_fields_map {
                gap.quotes = Quotes::Wanted;
            }
        }
        expected = opened.inside(scope, step.outer, step.entry).filter(|_| !step.is_key);
    }
    match expected {
        Some(Expected::TypeText) => narrow_to_type_name(scope, &mut gap, word.name(), cursor, namespace),
        Some(expected) => gap.candidates.extend(offers::values(scope, &expected, namespace)),
        None => {}
    }
    if word.head.starts_with('"') {
        gap.candidates.retain(|candidate| candidate.declared.is_some() || !candidate.is_literal);
    }
    Some(gap)
}

fn gap_at<'a>(word: &Sketch<'_>, is_json: bool) -> Gap<'a> {
    let quotes = match word.head.len() - word.name().len() {
        2 => Quotes::Around,
        1 => Quotes::OnlyBefore,
        _ if is_json => Quotes::Wanted,
        _ => Quotes::AsNeeded,
    };
    let start = word.span.start + usize::from(word.head.starts_with('"'));
    Gap { span: start..start + word.name().len(), quotes, after_key: "", candidates: Vec::new() }
}

/// `text` is all of the `ty`, such as `List(Ref(Item))`.
fn narrow_to_type_name<'a>(scope: &Scope<'a>, gap: &mut Gap<'a>, text: &str, cursor: usize, namespace: &str) {
    const MARKS: [char; 4] = ['(', ')', ',', ' '];
    let (before, after) = text.split_at(cursor.saturating_sub(gap.span.start));
    let start = before.rfind(MARKS).map_or(0, |at| at + 1);
    let generic = before[..start].trim_end().strip_suffix('(').and_then(|before| before.rsplit(MARKS).next());
    gap.span = gap.span.start + start..gap.span.start + before.len() + after.find(MARKS).unwrap_or(after.len());
    gap.candidates = offers::types(scope, generic.unwrap_or_default(), namespace);
    // More of the type may follow.
    if gap.quotes == Quotes::OnlyBefore {
        gap.quotes = Quotes::Around;
    }
}
