//! A table's `sources`: reading their files, and matching columns to fields.

mod columns;
mod declaration;

pub use columns::{Sheet, default_key};

use std::path::Path;

use super::schema::Schema;
use crate::diagnostic::Sink;
use crate::model::{Model, Registry, TableId};
use crate::read::{Files, read_grid};

/// For each table and each of its parts, the sheets in order. `None` for one that could not be used.
pub type Sheets = Registry<TableId, Vec<Vec<Option<Sheet>>>>;

pub fn load(model: &Model, schema: &Schema<'_>, files: &mut Files<'_>, sink: &mut Sink) -> Sheets {
    let mut sheets = Sheets::default();
    for (table, declared) in model.tables.values().zip(schema.tables.values()) {
        let mut parts = Vec::new();
        for part in &declared.parts {
            let errors = sink.error_count();
            let nodes = super::keys::list(part.sources, sink);
            let mut loaded: Vec<Option<Sheet>> = (sink.error_count() > errors).then_some(None).into_iter().collect();
            for node in nodes {
                loaded.push(declaration::read(node, sink).and_then(|source| {
                    let input = part.file.sibling(Path::new(&source.path.replace('\\', "/")));
                    let binder = columns::Binder::new(table, &declared.record, &source);
                    let grid = read_grid(
                        &input,
                        source.loc,
                        &table.named.name,
                        source.format,
                        &|row| binder.score(row),
                        files,
                        sink,
                    )?;
                    binder.bind(grid, sink)
                }));
            }
            parts.push(loaded);
        }
        sheets.add(parts);
    }
    sheets
}
