//! The gap in a cell of delimited text.

use std::ops::Range;

use super::expected::Expected;
use super::offers;
use super::scope::Scope;
use super::shifted;
use super::walk::{self, Gap, Quotes};
use crate::check::{BoundSource, Parts, SourceShape};
use crate::model::{Item, Type};
use crate::read::unfinished::Sketch;
use crate::syntax::cells::{cell_span, scan};

pub fn gap<'a>(scope: &Scope<'a>, source: &BoundSource, text: &str, cursor: usize, delimiter: u8) -> Option<Gap<'a>> {
    let SourceShape::Sheet { header, is_transposed, .. } = source.shape else { return None };
    let table = scope.table_with_key(&source.table)?;
    let analysed = scope.pass.file(header);
    let header_line = analysed.lines().line_at(analysed.start(header));
    let header_start = text.split_inclusive('\n').take(header_line).map(str::len).sum();
    let line_start = text[..cursor].rfind('\n').map_or(0, |at| at + 1);
    let (column, cell) = cell_at(text, line_start, cursor, delimiter);
    let plain = |span, candidates| Gap { span, quotes: Quotes::Never, after_key: "", candidates };

    let content = |span: Range<usize>| text[span].trim().trim_matches('"');
    if if is_transposed { column == 0 } else { line_start == header_start } {
        let fields = offers::field_names(scope, scope.fields(Item::Table(table), 0)?);
        let line = text[line_start..].lines().next().unwrap_or_default();
        let is_taken = |name: &str| {
            name != content(cell.clone()) && line.split(delimiter as char).any(|heading| heading.trim() == name)
        };
        return Some(plain(
            word_in(text, cell.clone(), cursor, "\""),
            fields.filter(|field| !is_taken(&field.label)).collect(),
        ));
    }
    let heading = content(if is_transposed {
        cell_span(text, line_start, 0, delimiter)
    } else {
        cell_span(text, header_start, column, delimiter)
    });
    let Some(part) = Parts::of_table(scope.model, scope.schema, table).find(heading) else {
        let rows = heading.eq_ignore_ascii_case("base").then(|| offers::values(scope, &Expected::RowName(table), ""));
        return Some(plain(word_in(text, cell, cursor, "\""), rows?));
    };

    if text[cell.start..cursor].contains(['(', '[', '{']) {
        let inside = as_ron(&text[cell.clone()]);
        let sketch = Sketch::parse(&inside, cursor - cell.start)?;
        // A list of one needs no brackets of its own.
        let ty = if sketch.head.is_empty() { part.ty } else { part.ty.leaf() };
        let gap = walk::gap(scope, Expected::Value(ty), &sketch, cursor - cell.start)?;
        let after_key = if gap.after_key.is_empty() { "" } else { "=" };
        return Some(Gap { span: shifted(gap.span, cell.start), quotes: Quotes::Never, after_key, ..gap });
    }
    let is_list = matches!(part.ty.without_option(), Type::List(_));
    let separator = scope.model.tables[table].fields[part.path[0]].constraints.separator.as_deref().filter(|_| is_list);
    let candidates = offers::values(scope, &Expected::Value(if is_list { part.ty.leaf() } else { part.ty }), "");
    Some(plain(word_in(text, cell, cursor, &format!("\"{}", separator.unwrap_or_default())), candidates))
}

/// A cell whose quote is still open ends with its line.
fn cell_at(text: &str, mut start: usize, cursor: usize, delimiter: u8) -> (usize, Range<usize>) {
    let line_end = text[cursor..].find('\n').map_or(text.len(), |length| cursor + length);
    let mut column = 0;
    loop {
        let end = scan(&text.as_bytes()[..line_end], start, delimiter).map_or(line_end, |cell| cell.end);
        if cursor <= end {
            return (column, start..end);
        }
        (start, column) = (end + 1, column + 1);
    }
}

/// The part of the cell around the cursor, up to any of `marks` and without the spaces around it.
fn word_in(text: &str, cell: Range<usize>, cursor: usize, marks: &str) -> Range<usize> {
    let is_mark = |character: char| marks.contains(character);
    let before = text[cell.start..cursor].rsplit(is_mark).next().unwrap_or_default().trim_start();
    let after = text[cursor..cell.end].split(is_mark).next().unwrap_or_default().trim_end();
    cursor - before.len()..cursor + after.len()
}

/// Of the same length, so that offsets hold.
fn as_ron(cell: &str) -> String {
    cell.replace('=', ":").replace('"', " ")
}
