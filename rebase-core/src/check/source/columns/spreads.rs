//! Gathering the columns over which a field is spread.

use super::Binder;
use crate::check::source::Spread;
use crate::diagnostic::Sink;
use crate::model::Type;
use crate::read::Grid;

impl<'a> Binder<'a> {
    /// Takes the columns that hold parts of fields out of `unknown`, and adds them to `columns` and `typed`.
    pub(super) fn bind_spreads(
        &self,
        grid: &Grid,
        keys: &[usize],
        unknown: &mut Vec<usize>,
        columns: &mut [Option<usize>],
        typed: &mut Vec<(usize, &'a Type)>,
        sink: &mut Sink,
    ) -> Vec<Option<Spread>> {
        let part_in = |column: &usize| Some((*column, self.parts.find_inner(grid.heading(*column))?));
        let mut found: Vec<_> = unknown.iter().filter_map(part_in).collect();
        unknown.retain(|column| found.binary_search_by_key(column, |(found, _)| *found).is_err());
        // A column of names counts too, unless its field does without it.
        for (key, part) in keys.iter().filter_map(part_in) {
            let slot = part.path[0];
            let is_wanted = self.is_required(slot) || found.iter().any(|(_, other)| other.path[0] == slot);
            if is_wanted && columns[slot].is_none() && !columns.contains(&Some(key)) {
                found.push((key, part));
            }
        }
        let mut spreads: Vec<Option<Spread>> = columns.iter().map(|_| None).collect();
        for (column, part) in found {
            let (slot, path) = (part.path[0], &part.path[1..]);
            let added = match (&mut spreads[slot], columns[slot]) {
                (Some(spread), _) => spread.insert(path, column),
                (None, Some(whole)) => Err(whole),
                (None, None) => {
                    (spreads[slot], columns[slot]) = (Some(Spread::at(path, column)), Some(column));
                    Ok(())
                }
            };
            match added {
                Ok(()) => typed.push((column, part.ty)),
                Err(first) => self.report_clash(grid, slot, [first, column], sink),
            }
        }
        spreads
    }
}
