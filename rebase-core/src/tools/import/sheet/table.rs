//! A sheet with a header, and a row on each line under it.

use std::collections::{BTreeMap, HashSet};

use super::declared::Declared;
use super::draft::Draft;
use super::lines::Top;
use super::open::Opener;
use super::raw::{RawCell, RawColumn};
use super::{Unusable, headings, rows};
use crate::check::{default_key, loosen, without_member_suffix};
use crate::diagnostic::{error, quoted};
use crate::read::Grid;

/// `header` is the header's first row.
pub fn sample(
    grid: &Grid,
    top: &Top<'_>,
    header: usize,
    skip: Option<u32>,
    draft: &mut Draft<'_>,
    opener: &mut Opener<'_, '_>,
) -> Result<(), Unusable> {
    set_layout(grid, header, skip, draft);
    let with_comments = grid.columns();
    let rows = rows::uncommented(grid, default_key(grid, &with_comments), draft);
    let present = grid.columns_in(rows.iter().copied());
    let headings = headings::of(grid, header, &present);
    let keys = key_columns(grid, &headings, draft, opener)?;
    let types = (0..grid.data_rows().start).find(|row| *row != header && top.is_types(*row));
    let raw_column = |column: usize, rows: &[usize]| RawColumn {
        heading: &headings[&column],
        cells: rows.iter().map(|row| RawCell::at(grid, *row, column)).collect(),
        declared: types.and_then(|row| Declared::parse(grid.trimmed(row, column))),
    };

    let mut used = Vec::new();
    for (&column, heading) in &headings {
        if keys.contains(&column) || (!heading.is_empty() && loosen(heading) != "renamedfrom") {
            if keys.contains(&column) || !draft.leaves_out(&raw_column(column, &rows)) {
                used.push(column);
            }
        } else if heading.is_empty() && is_within_header(grid, column, opener.text(grid)) {
            let filled = rows.iter().filter_map(|row| RawCell::at(grid, *row, column)).next();
            let example = quoted(filled.as_ref().map_or("", |cell| &cell.text));
            draft.note(format!("passed over a column that has no heading, and holds {example}"));
            draft.ignore("");
        }
    }
    let rows: Vec<usize> = rows.into_iter().filter(|row| rows::is_row(grid, *row, &used, &keys)).collect();
    rows::note_totals(grid, &rows, draft);
    let columns: Vec<RawColumn<'_>> = used.iter().map(|column| raw_column(*column, &rows)).collect();
    let key_headings: Vec<&str> = keys.iter().map(|key| headings[key].as_str()).collect();
    let is_key = |heading: &str| key_headings.iter().any(|key| [*key, without_member_suffix(key)].contains(&heading));
    draft.fill(grid, &columns, is_key);

    let position = |heading: &str| {
        let find = |heading: &str| draft.table.columns.iter().position(|column| column.heading == heading);
        find(heading).or_else(|| find(without_member_suffix(heading)))
    };
    let key = key_headings.iter().filter_map(|heading| position(heading)).collect();
    let base = base_column(&columns).filter(|heading| !is_key(heading)).and_then(position);
    (draft.table.key, draft.table.base) = (key, base);
    Ok(())
}

fn set_layout(grid: &Grid, header: usize, skip: Option<u32>, draft: &mut Draft<'_>) {
    if header > 0 || draft.options.header.is_some() {
        draft.set("header", grid.line(header));
    }
    if draft.options.header.is_none() {
        draft.note_lines(grid, 0..header, "a title", "--header");
    }
    if let Some(skip) = skip {
        draft.set("skip", skip);
    }
    if draft.options.skip.is_none() {
        draft.note_lines(grid, grid.header + 1..grid.data_rows().start, "types or descriptions", "--skip");
    }
}

/// Those that `--key` names, or else the one that a source takes unasked.
fn key_columns(
    grid: &Grid,
    headings: &BTreeMap<usize, String>,
    draft: &Draft<'_>,
    opener: &mut Opener<'_, '_>,
) -> Result<Vec<usize>, Unusable> {
    if draft.options.key.is_empty() {
        let is_wanted =
            |column: &usize| !draft.options.ignore.iter().any(|name| loosen(name) == loosen(&headings[column]));
        let wanted: Vec<usize> = headings.keys().copied().filter(is_wanted).collect();
        return Ok(default_key(grid, &wanted).into_iter().collect());
    }
    let mut find = |name: &String| {
        let exact = headings.iter().find(|(_, heading)| *heading == name);
        let found = exact.or_else(|| headings.iter().find(|(_, heading)| loosen(heading) == loosen(name)));
        found.map(|(column, _)| *column).ok_or_else(|| {
            let finding = error(grid.loc(grid.header, 0), format!("there is no column {}", quoted(name)));
            opener.sink.unknown(finding, name, headings.values().map(String::as_str));
            Unusable::Reported
        })
    };
    draft.options.key.iter().map(&mut find).collect()
}

/// A cell past the end of the header's line comes from a delimiter that lacks its quotes, which must be reported.
fn is_within_header(grid: &Grid, column: usize, text: &str) -> bool {
    let Some(delimiter) = grid.delimiter else { return true };
    let from_header = text.get(grid.loc(grid.header, 0).at as usize..).unwrap_or_default();
    from_header.lines().next().unwrap_or_default().matches(char::from(delimiter)).count() >= column
}

/// The heading `Base`, where its cells name rows. Otherwise it heads a field, as a base price would.
fn base_column<'c>(columns: &[RawColumn<'c>]) -> Option<&'c str> {
    let base = columns.iter().find(|column| loosen(column.heading) == "base")?;
    let names_rows = |column: &RawColumn<'_>| {
        let names: HashSet<&str> = column.texts().collect();
        names.len() == column.cells.len() && base.texts().all(|name| names.contains(name))
    };
    // Some row must stand on its own.
    let has_root = base.cells.iter().any(Option::is_none);
    (has_root && columns.iter().any(names_rows)).then_some(base.heading)
}
