//! A sheet of keys and values, which is one row that runs downwards.

use std::collections::HashSet;

use super::declared::Declared;
use super::draft::Draft;
use super::lines::{Top, is_comment, is_value};
use super::numbers::is_number;
use super::raw::{RawCell, RawColumn};
use crate::check::loosen;
use crate::diagnostic::quoted;
use crate::emit::ident;
use crate::limits;
use crate::read::Grid;

const SETTINGS: &str = "setting settings config configuration constants globals options parameters tuning";
/// Headings that only a sheet of settings would have over its keys.
const SURE_CAPTIONS: &str = "setting parameter property option variable constant";
const CAPTIONS: &str = "key name field id";
const REMARKS: &str = "type description desc comment comments note notes remark remarks unit units";

pub struct Layout {
    /// The row that says `Key` and `Value`, if there is one.
    caption: Option<usize>,
    first_row: usize,
    keys: usize,
    values: usize,
}

pub fn find(grid: &Grid, top: &Top<'_>, draft: &Draft<'_>) -> Option<Layout> {
    let options = draft.options;
    if !options.key.is_empty()
        || options.header.is_some()
        || options.skip.is_some()
        || grid.row_count() > limits::FIELDS
    {
        return None;
    }
    let first = top.first_full_row();
    let cells: Vec<(usize, String)> = grid
        .row(first)
        .iter()
        .filter(|cell| grid.is_filled(cell))
        .map(|cell| (cell.column(), loosen(grid.text(cell))))
        .collect();
    let ((keys, caption), others) = cells.split_first()?;
    let is_caption = ident::is_among(caption, SURE_CAPTIONS) || ident::is_among(caption, CAPTIONS);
    let is_remark = |heading: &str| heading.starts_with('#') || ident::is_among(heading, REMARKS);
    let layout = match others.iter().find(|(_, heading)| heading == "value") {
        Some((values, _)) if is_caption && others.iter().filter(|(_, heading)| !is_remark(heading)).count() == 1 => {
            Layout { caption: Some(first), first_row: first + 1, keys: *keys, values: *values }
        }
        None if !is_caption && first == 0 && others.len() == 1 && grid.columns_in(0..grid.row_count()).len() == 2 => {
            Layout { caption: None, first_row: first, keys: *keys, values: others[0].0 }
        }
        _ => return None,
    };

    let entries: Vec<(&str, &str)> = (layout.first_row..grid.row_count())
        .map(|row| (grid.trimmed(row, layout.keys), grid.trimmed(row, layout.values)))
        .filter(|(key, value)| !is_comment(key) && !value.is_empty())
        .collect();
    let mut seen = HashSet::new();
    let are_fields = entries.iter().all(|(key, _)| key.starts_with(char::is_alphabetic) && seen.insert(loosen(key)));
    let kinds = |entries: &[(&str, &str)]| {
        entries.iter().map(|(_, value)| (is_number(value), is_value(value))).collect::<HashSet<_>>().len()
    };
    let title = ident::snake(draft.sheet.unwrap_or_default()) + "_" + &ident::snake(&draft.table.title);
    let is_called_so = title.split('_').any(|word| ident::is_among(word, SETTINGS));
    let is_settings = match layout.caption {
        // Keys with words for values are texts to translate, which are rows.
        Some(_) if caption == "key" => {
            is_called_so || 2 * entries.iter().filter(|(_, value)| is_value(value)).count() >= entries.len()
        }
        Some(_) => is_called_so || ident::is_among(caption, SURE_CAPTIONS),
        None if is_value(entries.first()?.1) => is_called_so || kinds(&entries) > 2,
        // A first line of words over values of one kind is a header, whatever the file is called.
        None => is_called_so && kinds(&entries[1..]) > 1,
    };
    (are_fields && !entries.is_empty() && is_settings).then_some(layout)
}

pub fn sample(grid: &Grid, layout: &Layout, draft: &mut Draft<'_>) {
    draft.table.is_single = true;
    draft.set("transpose", true);
    draft.note("read as settings, with a field on each line; `--key` makes each line a row");
    let mut types = None;
    if let Some(caption) = layout.caption {
        for cell in grid.row(caption).iter().filter(|cell| ![layout.keys, layout.values].contains(&cell.column())) {
            let heading = grid.text(cell).trim();
            types = types.or((loosen(heading) == "type").then_some(cell.column()));
            if !heading.is_empty() && !heading.starts_with('#') {
                draft.note(format!("passed over {}: it describes the settings", quoted(heading)));
                draft.ignore(heading);
            }
        }
        if caption > 0 {
            draft.set_text("key", grid.trimmed(caption, layout.keys));
        }
    }
    let mark =
        draft.options.comment.or_else(|| (0..grid.row_count()).any(|row| grid.is_comment(row, "//")).then_some("//"));
    if let Some(mark) = mark {
        draft.set_text("comment", mark);
    }
    let mut columns = Vec::new();
    for row in (0..grid.row_count()).filter(|row| Some(*row) != layout.caption) {
        let column = RawColumn {
            heading: grid.trimmed(row, layout.keys),
            cells: vec![RawCell::at(grid, row, layout.values)],
            declared: types.and_then(|types| Declared::parse(grid.trimmed(row, types))),
        };
        if mark.is_some_and(|mark| grid.is_comment(row, mark)) || draft.leaves_out(&column) {
            continue;
        }
        if row < layout.first_row || column.cells[0].is_none() {
            draft.note(format!("passed over line {}: it sets no value", grid.line(row)));
            draft.ignore(column.heading);
        } else {
            columns.push(column);
        }
    }
    draft.fill(grid, &columns, |_| false);
}
