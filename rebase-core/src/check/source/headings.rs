//! Headings that are merged, or take two lines, each joined into one text such as `Pos.X`.

use std::collections::{BTreeMap, BTreeSet};

use super::columns::default_key;
use super::declaration::{Naming, Source};
use super::spread::Parts;
use crate::check::matcher::loosen;
use crate::read::Grid;

/// What `join` found.
#[derive(Default)]
pub struct Joined {
    /// The row of the upper line, if the header has two.
    pub upper_row: Option<usize>,
    /// The one column that took its heading from above. As the first, it still names the rows.
    pub sole_unheaded: Option<usize>,
}

/// A heading that stands over a column, and maybe over its neighbours.
#[derive(Clone, Copy)]
struct Group<'g> {
    text: &'g str,
    first_column: usize,
    is_merged_down: bool,
}

pub fn join(grid: &mut Grid, present: &[usize], parts: Parts<'_>, source: &Source<'_>) -> Joined {
    if grid.is_json() {
        return Joined::default();
    }
    let joiner = Joiner { parts, source };
    let has_lower_line = joiner.has_lower_line(grid, present);
    if has_lower_line {
        grid.set_header(grid.header + 1, source.format.skip);
    }
    let header = grid.header;
    let upper_row = header.checked_sub(1).filter(|upper| grid.line(*upper) == grid.line(header) - 1);
    let mut headings = joiner.under_merged_headings(grid, present);
    let mut joined = Joined::default();
    if let Some(upper) = upper_row {
        let from_above = joiner.with_upper_line(grid, upper, present, has_lower_line);
        let unheaded: Vec<usize> =
            from_above.keys().copied().filter(|column| grid.heading(*column).is_empty()).collect();
        joined.upper_row = Some(upper).filter(|_| !from_above.is_empty());
        joined.sole_unheaded = unheaded.first().copied().filter(|_| unheaded.len() == 1 && !has_lower_line);
        for (column, heading) in from_above {
            headings.entry(column).or_insert(heading);
        }
    }
    for (column, heading) in headings {
        grid.set_heading(column, heading);
    }
    joined
}

struct Joiner<'a> {
    parts: Parts<'a>,
    source: &'a Source<'a>,
}

impl Joiner<'_> {
    /// Whether the line under the header names no row, but the parts of a heading that spans several columns.
    fn has_lower_line(&self, grid: &Grid, present: &[usize]) -> bool {
        let (header, lower) = (grid.header, grid.header + 1);
        if lower >= grid.row_count() || grid.line(lower) - 1 != grid.line(header) {
            return false;
        }
        let is_nameless = default_key(grid, present).is_some_and(|key| grid.trimmed(lower, key).is_empty());
        let is_part = |(column, group): (usize, Group<'_>)| {
            let own = grid.trimmed(lower, column);
            column > group.first_column && (self.in_group(group, own).is_some() || self.parts.find(own).is_some())
        };
        (is_nameless || self.source.naming != Naming::Key) && groups(grid, header, present).into_iter().any(is_part)
    }

    /// A list, vector or struct whose heading is merged over several filled columns takes them in order.
    fn under_merged_headings(&self, grid: &Grid, present: &[usize]) -> BTreeMap<usize, String> {
        let mut headings = BTreeMap::new();
        for (merge, cell) in grid.merges_over(grid.header) {
            let (group, first) = (grid.text(cell).trim(), cell.column());
            let later = within(present, first + 1, *merge.columns.end());
            if later.is_empty() || later.iter().any(|column| !grid.heading(*column).is_empty()) {
                continue;
            }
            for &column in [first].iter().chain(later) {
                let heading = self.parts.heading_at(group, column - first).filter(|_| !self.is_left_out(group));
                headings
                    .extend(heading.or(self.is_left_out(group).then(|| group.to_owned())).map(|text| (column, text)));
            }
        }
        headings
    }

    /// `is_certain` says that `upper` belongs to the header, and is no title.
    fn with_upper_line(
        &self,
        grid: &Grid,
        upper: usize,
        present: &[usize],
        is_certain: bool,
    ) -> BTreeMap<usize, String> {
        let mut seen = BTreeSet::new();
        let repeated: BTreeSet<&str> =
            present.iter().map(|column| grid.heading(*column)).filter(|heading| !seen.insert(*heading)).collect();
        let key = default_key(grid, present);
        let join = |(column, group): (usize, Group<'_>)| {
            let own = grid.heading(column);
            let heading = if own.is_empty() {
                let names_field = key != Some(column) && self.parts.find(group.text).is_some();
                let is_own = column == group.first_column && (is_certain || group.is_merged_down || names_field);
                is_own.then(|| group.text.to_owned())
            } else if is_certain && self.is_left_out(group.text) {
                Some(group.text.to_owned())
            } else {
                let stands_alone = self.parts.find(own).is_some() && !repeated.contains(own);
                let is_settled = stands_alone || self.is_left_out(own) || key == Some(column);
                self.in_group(group, own).filter(|_| is_certain || !is_settled)
            };
            Some((column, heading?))
        };
        groups(grid, upper, present).into_iter().filter_map(join).collect()
    }

    fn in_group(&self, group: Group<'_>, own: &str) -> Option<String> {
        Some(format!("{}.{own}", group.text)).filter(|heading| self.parts.find_inner(heading).is_some())
    }

    fn is_left_out(&self, heading: &str) -> bool {
        heading.starts_with('#') || self.source.ignore.iter().any(|(name, _)| loosen(name) == loosen(heading))
    }
}

/// The heading in `row` over each column. Text files lose their merges, so there each reaches to the next.
fn groups<'g>(grid: &'g Grid, row: usize, present: &[usize]) -> BTreeMap<usize, Group<'g>> {
    let mut groups = BTreeMap::new();
    let cells: Vec<_> = grid.row(row).iter().filter(|cell| grid.is_filled(cell)).collect();
    for (position, cell) in cells.iter().enumerate() {
        let first_column = cell.column();
        let before_next = cells.get(position + 1).map_or(usize::MAX, |next| next.column() - 1);
        let last_column = if grid.delimiter.is_some() { before_next } else { first_column };
        let group = Group { text: grid.text(cell).trim(), first_column, is_merged_down: false };
        groups.extend(within(present, first_column, last_column).iter().map(|column| (*column, group)));
    }
    for (merge, cell) in grid.merges_over(row) {
        let is_merged_down = *merge.rows.end() >= grid.line(row);
        let group = Group { text: grid.text(cell).trim(), first_column: cell.column(), is_merged_down };
        groups.extend(within(present, cell.column(), *merge.columns.end()).iter().map(|column| (*column, group)));
    }
    groups
}

/// Those of the sorted `columns` from `first` to `last`.
fn within(columns: &[usize], first: usize, last: usize) -> &[usize] {
    let from_first = &columns[columns.partition_point(|column| *column < first)..];
    &from_first[..from_first.partition_point(|column| *column <= last)]
}
