//! JSON rows: Unreal's array of objects, or one object keyed by row name. Each key becomes a column.

use std::collections::HashMap;
use std::sync::Arc;

use serde::de::DeserializeSeed;

use super::{CellKind, Format, Grid};
use crate::diagnostic::{FileId, Finding, Loc, Sink, Sources, error, quoted};
use crate::read::encoding::decode_source;
use crate::read::tape::Tape;
use crate::read::{Dialect, Document, Malformed, Node, Shape};

pub fn read(bytes: Vec<u8>, file: FileId, format: Format<'_>, sources: &mut Sources, sink: &mut Sink) -> Option<Grid> {
    let text = decode_source(bytes, file, format.encoding, sources, sink)?;
    let document = parse(&text).map_err(|malformed| malformed.report(file, sink)).ok()?.in_file(file);
    grid_of(Arc::new(document), sources, sink)
}

pub fn grid_of(document: Arc<Document>, sources: &mut Sources, sink: &mut Sink) -> Option<Grid> {
    let grid = tabulate(document.root(), document.file).map_err(|finding| sink.push(*finding)).ok()?;
    sources.get_mut(grid.file).headings = grid.shown_headings();
    Some(Grid { json: Some(document), ..grid })
}

pub fn parse(text: &Arc<String>) -> Result<Document, Malformed> {
    let mut deserializer = serde_json::Deserializer::from_str(text);
    let mut tape = Tape::new(text, 0, Dialect::Json);
    let parsed = (&mut tape).deserialize(&mut deserializer).and_then(|()| deserializer.end());
    tape.finish(parsed.map_err(|failure| {
        let line_start: usize = text.split_inclusive('\n').take(failure.line().saturating_sub(1)).map(str::len).sum();
        let message = failure.to_string();
        Malformed::new(
            line_start + failure.column().saturating_sub(1),
            format!("this is not JSON: {}", message.split(" at line ").next().unwrap_or_default()),
        )
    }))
}

fn tabulate(root: Node<'_>, file: FileId) -> Result<Grid, Box<Finding>> {
    let expected =
        |what: &str, node: Node<'_>| Box::new(error(node.loc(), format!("expected {what}, found {}", node.describe())));
    let rows = root.group().ok_or_else(|| expected("an array of rows, or an object keyed by row name", root))?;
    let named_rows = || rows.items().map(|row| (None, row)).chain(rows.entries().map(|(name, row)| (Some(name), row)));
    let mut grid = Grid { file, ..Grid::default() };
    let mut columns: HashMap<&str, u16> = HashMap::new();
    if rows.keyed {
        grid.push(Loc { column: 0, ..root.loc() }, CellKind::Text, "---");
    }
    for (_, row) in named_rows() {
        for (key, _) in
            row.group().filter(|row| row.keyed).ok_or_else(|| expected("a row, as an object", row))?.entries()
        {
            let (name, column) = (key.name().unwrap_or_default(), grid.cells.len() as u16);
            if column == Loc::NO_COLUMN {
                return Err(Box::new(error(key.loc(), "the rows have more than 65,534 different keys")));
            }
            if *columns.entry(name).or_insert(column) == column {
                grid.push(Loc { column, ..key.loc() }, CellKind::Text, name);
            }
        }
    }
    grid.row_ends.push(grid.cells.len() as u32);
    for (name, row) in named_rows() {
        let start = grid.cells.len();
        let values = row
            .group()
            .into_iter()
            .flat_map(|row| row.entries())
            .map(|(key, value)| (columns[key.name().unwrap_or_default()], value));
        for (column, value) in name.map(|name| (0, name)).into_iter().chain(values) {
            let text = match value.shape() {
                Shape::Str(text) => text,
                Shape::None | Shape::Group(_) => "",
                _ => value.token(),
            };
            grid.push(Loc { column, ..value.loc() }, CellKind::Json(value.index()), text);
        }
        if grid.cells.len() == start {
            return Err(Box::new(error(row.loc(), "this row is empty: it has not even a name")));
        }
        grid.cells[start..].sort_by_key(|cell| cell.loc.column);
        if let Some([first, second]) =
            grid.cells[start..].array_windows().find(|[first, second]| first.column() == second.column())
        {
            let message = format!("the key {} is written twice", quoted(grid.heading(first.column())));
            return Err(Box::new(error(second.loc, message).clashing_with(first.loc)));
        }
        grid.end_row();
        grid.check_size().map_err(|message| error(row.loc(), message))?;
    }
    Ok(grid)
}
