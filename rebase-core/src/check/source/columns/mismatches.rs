//! Reporting where a sheet's columns and a table's fields do not match.

use super::Binder;
use crate::check::source::server_key_warning;
use crate::diagnostic::{Sink, error, quoted};
use crate::model::Only;
use crate::read::{Grid, HEADER_SEARCH};

impl Binder<'_> {
    pub(super) fn report_clash(&self, grid: &Grid, slot: usize, columns: [usize; 2], sink: &mut Sink) {
        let [first, second] = columns.map(|column| grid.loc(grid.header, column));
        let message = format!("two columns are for the field {}", quoted(&self.table.fields[slot].name));
        sink.push(error(second, message).clashing_with(first));
    }

    /// Reports a sheet whose first column names more fields than its header does.
    pub(super) fn report_fields_running_down(
        &self,
        grid: &Grid,
        present: &[usize],
        bound: usize,
        sink: &mut Sink,
    ) -> bool {
        let (Some(&first), false) = (present.first(), grid.is_json() || grid.is_transposed()) else { return false };
        let names = (0..grid.row_count().min(HEADER_SEARCH)).map(|row| grid.trimmed(row, first));
        let runs_down = names.filter(|name| self.parts.find(name).is_some()).count() > bound.max(1);
        if runs_down {
            let message = format!("the fields of {} run down this column", quoted(&self.table.named.name));
            sink.push(error(grid.loc(grid.header, first), message).help("set `transpose: true` on the source"));
        }
        runs_down
    }

    pub(super) fn warn_of_server_keys(&self, grid: &Grid, keys: &[usize], columns: &[Option<usize>], sink: &mut Sink) {
        if self.table.only == Only::Server {
            return;
        }
        for (field, column) in self.table.fields.iter().zip(columns).filter(|(field, _)| field.only == Only::Server) {
            let Some(column) = column.filter(|column| keys.contains(column)) else { continue };
            sink.push(server_key_warning(&field.name, grid.loc(grid.header, column)));
        }
    }

    /// Returns the fields that are not to be reported again for each row.
    pub(super) fn report_mismatches(
        &self,
        grid: &Grid,
        columns: &[Option<usize>],
        unknown: &[usize],
        has_base: bool,
        sink: &mut Sink,
    ) -> Vec<usize> {
        let (fields, fillings, table) = (&self.table.fields, &self.record.fillings, quoted(&self.table.named.name));
        let heading_of = |slot: usize| fillings[slot].column.unwrap_or(&fields[slot].name);
        let unbound = || (0..fields.len()).filter(|slot| columns[*slot].is_none());
        let mut lacking = Vec::new();
        for column in unknown.iter().copied().filter(|_| !self.record.partial) {
            let heading = grid.heading(column);
            if heading.is_empty() {
                let first = grid.data_rows().find_map(|row| grid.cell(row, column).filter(|cell| grid.is_filled(cell)));
                let finding = error(
                    first.map_or(grid.loc(grid.header, column), |cell| cell.loc),
                    "this value is in a column that has no header",
                );
                sink.push(finding.help("quote a cell that holds the delimiter, or head a column of notes with `#`"));
                continue;
            }
            let finding = error(
                grid.loc(grid.header, column),
                format!("{table} has no field for the column {}", quoted(heading)),
            );
            let meant = sink.unknown(
                finding.help("add a field, list the column in the source's `ignore`, or start its header with `#`"),
                heading,
                unbound().map(heading_of),
            );
            lacking.extend(unbound().filter(|slot| Some(heading_of(*slot)) == meant));
        }
        // JSON has no header of its own: without rows it has no keys.
        let can_lack = has_base || self.source.is_patch || (grid.is_json() && grid.data_rows().is_empty());
        for slot in unbound().filter(|slot| self.is_required(*slot)).filter(|_| !can_lack).collect::<Vec<_>>() {
            if !lacking.contains(&slot) {
                let finding = error(
                    grid.loc(grid.header, 0).without_column(),
                    format!("there is no column {}, which {table} needs", quoted(heading_of(slot))),
                );
                sink.push(finding.help("add it, or give the field a `default`; if the header was split wrongly, set `delimiter` on the source"));
                lacking.push(slot);
            }
        }
        lacking
    }
}
