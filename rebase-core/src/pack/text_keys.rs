//! What Unreal needs to translate each text of a table. Other targets pass over it.

use crate::lower::{Item, Lowered, Native, Path, TableId, TextKind, View};

/// For each text in the order of the rows: a letter for its kind, then its namespace and its key.
pub fn of_table(data: &Lowered, id: TableId) -> String {
    let mut keys = String::new();
    if !data.shapes_within(Item::Table(id)).iter().any(|shape| shape.native() == Some(Native::Text)) {
        return keys;
    }
    let table = &data.tables[id];
    let mut path = Path::new(table);
    for row in 0..table.row_count() {
        path.visit_row(data, row, &mut |_, view, path| {
            let View::Text(text) = *view else { return };
            let (letter, (namespace, key)) = match text.kind {
                TextKind::Translated => ("L", path.namespace_and_key(text)),
                TextKind::InStringTable => ("T", path.namespace_and_key(text)),
                TextKind::Invariant => ("I", ("", String::new())),
            };
            keys.extend([letter, namespace, "\0", &key, "\0"]);
        });
    }
    keys
}
