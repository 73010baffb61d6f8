//! Visiting the values of every table that can hold a kind of them.

use crate::lower::{Datum, Item, Lowered, Path, Shape, View};

/// Visits all the values of each table in which some shape `is_wanted`.
pub fn visit_tables_with<'a>(
    data: &'a Lowered,
    is_wanted: impl Fn(Shape<'_>) -> bool,
    mut visit: impl FnMut(Datum<'a>, &View<'a>, &Path<'a>),
) {
    for (id, table) in data.tables.iter() {
        if !data.shapes_within(Item::Table(id)).into_iter().any(&is_wanted) {
            continue;
        }
        let mut path = Path::new(table);
        for row in 0..table.row_count() {
            path.visit_row(data, row, &mut visit);
        }
    }
}
