//! The heading of each column, where headings are merged or take two lines.

use std::collections::BTreeMap;

use crate::read::Grid;

/// `upper` is the header's first row, and the grid's `header` its last. Parts are named as in `Pos.X` and `Drops[1]`.
pub fn of(grid: &Grid, upper: usize, columns: &[usize]) -> BTreeMap<usize, String> {
    let mut headings: BTreeMap<usize, String> =
        columns.iter().map(|column| (*column, grid.trimmed(upper, *column).to_owned())).collect();
    if upper < grid.header {
        let mut group = "";
        for (column, heading) in &mut headings {
            let (above, own) = (grid.trimmed(upper, *column), grid.heading(*column));
            group = if above.is_empty() { group } else { above };
            if !own.is_empty() && own != above {
                *heading = format!("{group}.{own}");
            }
        }
        return headings;
    }
    for (merge, cell) in grid.merges_over(upper) {
        let group = grid.text(cell).trim();
        let mut spanned: Vec<_> = headings.range_mut(merge.columns.clone()).collect();
        let is_spread = spanned.len() > 1 && spanned[1..].iter().all(|(_, heading)| heading.is_empty());
        for (position, (_, heading)) in spanned.iter_mut().enumerate() {
            if is_spread {
                **heading = format!("{group}[{position}]");
            } else if heading.is_empty() {
                group.clone_into(heading);
            }
        }
    }
    headings
}
