//! A table's `sources`: reading their files, and matching columns to fields.

mod columns;
mod declaration;

pub use columns::{Sheet, default_key};

use std::path::Path;

use super::schema::{RecordSchema, Schema};
use crate::diagnostic::Sink;
use crate::model::{Model, Registry, Table, TableId};
use crate::read::{Files, Input, Node, read_grid};

/// For each table and each of its parts, the sheets in order. `None` for one that could not be used.
pub type Sheets = Registry<TableId, Vec<Vec<Option<Sheet>>>>;

pub fn load(model: &Model, schema: &Schema<'_>, files: &mut Files<'_>, sink: &mut Sink) -> Sheets {
    let mut sheets = Sheets::default();
    for (table, declared) in model.tables.values().zip(schema.tables.values()) {
        let mut parts = Vec::new();
        for part in &declared.parts {
            let errors = sink.error_count();
            let nodes = super::keys::list(part.sources, sink);
            let mut loaded = Vec::new();
            if sink.error_count() > errors {
                // What is no list may still have meant rows.
                loaded.push(None);
            }
            for node in nodes {
                loaded.push(load_sheet(node, part.file, table, &declared.record, files, sink));
            }
            parts.push(loaded);
        }
        sheets.add(parts);
    }
    sheets
}

/// `node` is an entry of `sources` in `schema_file`.
fn load_sheet(
    node: Node<'_>,
    schema_file: &Input,
    table: &Table,
    record: &RecordSchema<'_>,
    files: &mut Files<'_>,
    sink: &mut Sink,
) -> Option<Sheet> {
    let source = declaration::read(node, sink)?;
    let input = schema_file.sibling(Path::new(&source.path.replace('\\', "/")));
    let binder = columns::Binder::new(table, record, &source);
    let score = |row: &[&str]| binder.score(row);
    let grid = read_grid(&input, source.loc, &table.named.name, source.format, &score, files, sink)?;
    binder.bind(grid, sink)
}
