//! CurveTables: a row for each curve, and a column for each key.

use std::collections::HashSet;

use super::sample::Sample;
use super::table::{Column, Naming, Notes, Table};
use crate::check::curve_key;

/// Makes one field of the columns, if all but the rows' names are a curve's.
pub fn join(table: &mut Table, notes: &mut Notes) {
    let sampled = &table.sampled;
    let first = match (table.naming, &sampled.key[..]) {
        // Numbers down the side as well make a matrix of ids.
        (Naming::Columns, [0]) if !sampled.columns[0].samples.iter().all(Sample::is_number) => 1,
        (Naming::MapKey, []) => 0,
        _ => return,
    };
    let is_sheet = !table.is_ron() && !sampled.is_single && sampled.source_keys.iter().all(|(key, _)| *key != "at");
    let columns = &sampled.columns[first..];
    if !is_sheet || !are_curves(columns) {
        return;
    }
    let is_empty = |row: usize| columns.iter().all(|column| column.samples[row].is_void());
    let ty = if (0..table.row_count()).any(is_empty) { "Option(Curve)" } else { "Curve" };
    notes.push(table.note("Curve", "is read from the columns whose headings are numbers"));
    let samples = vec![Sample::Absent; table.row_count()];
    table.sampled.columns.truncate(first);
    table.sampled.columns.push(Column {
        heading: "Curve".to_owned(),
        samples,
        ty: Some(ty.to_owned()),
        ..Column::default()
    });
}

fn are_curves(columns: &[Column]) -> bool {
    /// Past it, a `Float` no longer holds every integer.
    const LARGEST: f64 = 16_777_216.0;
    let is_value = |sample: &Sample| match sample.number() {
        Some(number) => number.parse().is_ok_and(|number: f64| number.abs() <= LARGEST),
        None => matches!(sample, Sample::Absent | Sample::Null),
    };
    let keys: HashSet<u32> = columns.iter().filter_map(|column| curve_key(&column.heading)).map(f32::to_bits).collect();
    keys.len() == columns.len() && keys.len() > 1 && columns.iter().flat_map(|column| &column.samples).all(is_value)
}
