//! Writing `renamed_from` beside a declaration, in whatever form it has.

use super::Changes;
use crate::check::SourceShape;
use crate::code::quoted_literal;
use crate::diagnostic::quoted;
use crate::read::Bracket;
use crate::read::unfinished::{Sketch, Step};
use crate::syntax::cells::scan;
use crate::tools::editor::navigate::Found;
use crate::tools::editor::symbol::Symbol;
use crate::tools::editor::text::FileText;

pub fn add<'a>(found: &Found<'a>, changes: &mut Changes<'a>) -> Result<(), String> {
    let (loc, old) = (found.declared.loc(), found.declared.name());
    if let Symbol::Variant(id, _) = found.declared.symbol
        && let declared = &found.declared.model.enums[id]
        && declared.inferred
    {
        return Err(format!(
            "declare the enum {} first, so that the variant can keep its number",
            quoted(&declared.named.name)
        ));
    }
    let file = found.pass.file(loc);
    let shape = found.pass.trace().sources.iter().find(|source| source.file == loc.file).map(|source| &source.shape);
    let added = match shape {
        Some(SourceShape::Sheet { header, width, renamed_from, is_transposed: false }) => {
            let sheet = Sheet { file, header: file.start(*header), width: *width, column: *renamed_from };
            sheet.add(file.start(loc), old, changes)
        }
        Some(SourceShape::Sheet { .. }) => None,
        Some(SourceShape::Tree { .. }) | None => add_to_tree(file, file.start(loc), shape.is_some(), old, changes),
    };
    added.ok_or_else(|| {
        format!("{} would lose its number, and `renamed_from` cannot be added here; add it yourself", quoted(old))
    })
}

/// `at` is where the name is declared.
fn add_to_tree<'a>(file: &'a FileText, at: usize, is_source: bool, old: &str, changes: &mut Changes<'a>) -> Option<()> {
    let sketch = Sketch::parse(&file.text, at)?;
    let Step { outer, entry, is_key, inner: name } = *sketch.steps_to_cursor()?.last()?;
    let old = quoted_literal(old);
    let Some(value) = outer.entries[entry].value.as_ref().filter(|_| is_key) else {
        if outer.entries[entry].key.is_some() {
            set_in(file, outer, name, &old, changes);
        } else {
            // A variant that was only a name.
            changes.insert(file, name.span.start, "(name: ".to_owned());
            changes.insert(file, name.span.end, format!(", renamed_from: {old})"));
        }
        return Some(());
    };
    if is_source {
        set_in(file, value, value.entries.last()?.value.as_ref()?, &old, changes);
        return Some(());
    }
    // The short form of `records` has no place for it, so they become a list.
    changes.replace(file, outer.span.start..outer.span.start + 1, "[".to_owned());
    changes.replace(file, outer.span.end - 1..outer.span.end, "]".to_owned());
    for record in &outer.entries {
        let (key, values) = (record.key.as_ref()?, record.value.as_ref()?);
        let renamed = if key.span == name.span { format!(", renamed_from: {old}") } else { String::new() };
        changes.insert(file, key.span.start, "(name: ".to_owned());
        changes.insert(file, key.span.end, format!("{renamed}, values"));
        changes.insert(file, values.span.end, ")".to_owned());
    }
    Some(())
}

/// Replaces the record's `renamed_from`, or else adds it after the value `before`.
fn set_in<'a>(file: &'a FileText, record: &Sketch<'_>, before: &Sketch<'_>, old: &str, changes: &mut Changes<'a>) {
    if let Some(earlier) =
        record.entry("renamed_from").or(record.entry("RenamedFrom")).and_then(|entry| entry.value.as_ref())
    {
        return changes.replace(file, earlier.span.clone(), old.to_owned());
    }
    let key = if record.bracket == Some(Bracket::Curly) { "\"renamed_from\"" } else { "renamed_from" };
    changes.insert(file, before.span.end, format!(", {key}: {old}"));
}

struct Sheet<'a> {
    file: &'a FileText,
    /// Where the header starts.
    header: usize,
    width: usize,
    /// The `RenamedFrom` column, if it has one.
    column: Option<usize>,
}

impl<'a> Sheet<'a> {
    /// `row` is where the renamed row starts.
    fn add(&self, row: usize, old: &str, changes: &mut Changes<'a>) -> Option<()> {
        let (file, delimiter) = (self.file, self.file.delimiter?);
        let old = file.respelt(0..0, 0..0, old);
        let mut start = self.header;
        while start < file.text.len() {
            let ends = self.cell_ends(start, delimiter)?;
            let end = *ends.last()?;
            let text = match self.column {
                _ if start == row => Some(old.as_str()),
                None if start == self.header => Some("RenamedFrom"),
                // Every line keeps as many cells as the header.
                None if ends.len() == self.width => Some(""),
                _ => None,
            };
            let column = self.column.unwrap_or(self.width);
            match (text, ends.get(column)) {
                (Some(text), Some(&cell_end)) => {
                    let cell_start = column.checked_sub(1).map_or(start, |before| ends[before] + 1);
                    changes.replace(file, cell_start..cell_end, text.to_owned());
                }
                (Some(text), None) => {
                    changes.insert(file, end, (delimiter as char).to_string().repeat(column + 1 - ends.len()) + text)
                }
                (None, _) => {}
            }
            start = end + 1;
        }
        Some(())
    }

    fn cell_ends(&self, mut start: usize, delimiter: u8) -> Option<Vec<usize>> {
        let bytes = self.file.text.as_bytes();
        let mut ends = Vec::new();
        loop {
            let end = scan(bytes, start, delimiter).ok()?.end;
            ends.push(end);
            if bytes.get(end) != Some(&delimiter) {
                return Some(ends);
            }
            start = end + 1;
        }
    }
}
