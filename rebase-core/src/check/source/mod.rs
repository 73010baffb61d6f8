//! A table's `sources`: finding and reading their files, and matching what they hold to fields.

mod columns;
mod decimal;
mod declaration;
mod headings;
mod lines;
mod path;
mod roles;
mod spread;
mod tree;

pub use columns::{Sheet, default_key};
pub use declaration::SourceKeys as SourceEntryKeys;
pub use path::follow;
pub use roles::{is_schema_file, patch_files, schema_files};
pub use spread::{Parts, Spread, curve_key};
pub use tree::{Entry, Tree};

use std::sync::Arc;

use super::schema::{Patch, RowsPart, Schema};
use crate::diagnostic::{Finding, Loc, Sink, error, quoted, warning};
use crate::model::{Id, Model, Registry, Table, TableId};
use crate::read::{Document, Files, Format, Input, Node, json_grid, read_grid, read_tree};
use declaration::{Naming, Source};
use tree::TreeBinder;

/// For each table and each of its parts, the files in order. `None` for what could not be used.
pub type SourceFiles = Registry<TableId, Vec<Vec<Option<SourceFile>>>>;

pub struct SourceFile {
    pub content: Content,
    pub names: RowNames,
}

pub enum Content {
    Sheet(Box<Sheet>),
    Tree(Tree),
}

pub enum RowNames {
    /// In the file.
    Written,
    Positions,
    /// The file's stem, or the name of a `single` table.
    Fixed(String),
}

pub fn load(model: &Model, schema: &Schema<'_>, files: &mut Files<'_>, sink: &mut Sink) -> SourceFiles {
    model.tables.map(|id, table| {
        let parts_of_row = spread::Parts::of_table(model, schema, id);
        let parts = schema.tables[id].parts.iter();
        let first_seen = files.inputs.seen.len();
        let loaded = parts.map(|part| load_part(part, false, table, parts_of_row, files, sink)).collect();
        files.inputs.seen[first_seen..].iter_mut().for_each(|seen| seen.table = Some(id.position()));
        loaded
    })
}

pub fn load_patch(
    patch: &Patch<'_>,
    model: &Model,
    schema: &Schema<'_>,
    files: &mut Files<'_>,
    sink: &mut Sink,
) -> Vec<Option<SourceFile>> {
    let parts_of_row = spread::Parts::of_table(model, schema, patch.table);
    load_part(&patch.part, true, &model.tables[patch.table], parts_of_row, files, sink)
}

fn load_part(
    part: &RowsPart<'_>,
    is_patch: bool,
    table: &Table,
    parts_of_row: spread::Parts<'_>,
    files: &mut Files<'_>,
    sink: &mut Sink,
) -> Vec<Option<SourceFile>> {
    let errors = sink.error_count();
    let nodes = super::keys::list(part.sources, sink);
    let mut loaded = Vec::new();
    if sink.error_count() > errors {
        // What is no list may still have meant rows.
        loaded.push(None);
    }
    for node in nodes {
        let source = declaration::read(node, table, is_patch, sink);
        let source_files = source.and_then(|source| load_source(source, part.file, table, parts_of_row, files, sink));
        loaded.extend(source_files.unwrap_or_else(|| vec![None]));
    }
    loaded
}

/// `source` is an entry of `sources` in `schema_file`.
fn load_source(
    source: Source<'_>,
    schema_file: &Input,
    table: &Table,
    parts: spread::Parts<'_>,
    files: &mut Files<'_>,
    sink: &mut Sink,
) -> Option<Vec<Option<SourceFile>>> {
    let declares = |root: Node<'_>| is_schema_file(root) || (source.is_patch && roles::is_patch_file(root));
    let matches =
        files.expand(schema_file, source.path).map_err(|message| sink.push(error(source.loc, message))).ok()?;
    let loader = Loader { table, parts, source: &source };
    let (mut loaded, mut lacking_at) = (Vec::new(), Vec::new());
    for input in &matches.files {
        let content = if input.has_extension("ron") || input.has_extension("json") {
            match read_tree(input, source.loc, source.format.encoding, files, sink) {
                Some(document) if matches.is_glob && document.root().is_ron() && declares(document.root()) => {
                    continue;
                }
                Some(document) if tree::rows_node(&document, source.at.map(|(at, _)| at), sink).is_none() => {
                    lacking_at.push(document);
                    continue;
                }
                Some(document) => loader.bind_document(document, files, sink),
                None => None,
            }
        } else {
            loader.load_sheet(input, files, sink)
        };
        loaded.push(content.map(|content| SourceFile { content, names: loader.row_names(input) }));
    }
    if loaded.is_empty() {
        sink.push(nothing_found(&source, &lacking_at));
        return None;
    }
    Some(loaded)
}

/// `lacking_at` holds all the files that there are.
fn nothing_found(source: &Source<'_>, lacking_at: &[Arc<Document>]) -> Finding {
    let (Some((at, loc)), Some(first)) = (source.at, lacking_at.first()) else {
        let finding = error(source.loc, format!("no file matches {}", quoted(source.path)));
        return finding.help("a glob starts from this file's folder, and matches neither schema files nor hidden ones");
    };
    let finding = error(loc, format!("there is nothing at {} in {}", quoted(at), quoted(source.path)));
    finding.related(first.root().loc(), "the path starts here")
}

fn server_key_warning(field: &str, loc: Loc) -> Finding {
    let message =
        format!("{} is only for the server, but its values name the rows, which the client sees", quoted(field));
    warning(loc, message).help("set another `key` on the source")
}

/// Loads the files of one source.
struct Loader<'a> {
    table: &'a Table,
    parts: spread::Parts<'a>,
    source: &'a Source<'a>,
}

impl Loader<'_> {
    fn sheet_binder(&self) -> columns::Binder<'_> {
        columns::Binder::new(self.table, self.parts, self.source)
    }

    fn load_sheet(&self, input: &Input, files: &mut Files<'_>, sink: &mut Sink) -> Option<Content> {
        let Self { table, source, .. } = self;
        if let Some((_, loc)) = source.at {
            sink.push(error(loc, "`at` applies only to RON and JSON"));
            return None;
        }
        let binder = self.sheet_binder();
        let score = |row: &[&str]| binder.score(row);
        let grid = read_grid(input, source.loc, &table.named.name, source.format, &score, files, sink)?;
        let sheet = binder.bind(grid, sink)?;
        files.sources.get_mut(sheet.grid.file).headings = sheet.grid.shown_headings();
        Some(Content::Sheet(Box::new(sheet)))
    }

    fn bind_document(&self, document: Arc<Document>, files: &mut Files<'_>, sink: &mut Sink) -> Option<Content> {
        let Self { table, parts, source } = *self;
        if source.format.sheet.is_some() {
            sink.push(error(source.loc, "`sheet` applies only to a workbook"));
        }
        let binder = TreeBinder { table, record: parts.record, source };
        let is_tree = document.root().is_ron() || !binder.is_flat(document.root());
        let Format { header, skip, transpose, comment, .. } = source.format;
        let sheet_keys = [
            ("header", header.is_some()),
            ("skip", skip.is_some()),
            ("transpose", transpose),
            ("comment", comment.is_some() && is_tree),
        ];
        for (key, _) in sheet_keys.into_iter().filter(|(_, is_set)| *is_set) {
            sink.push(error(source.loc, format!("`{key}` applies only to a sheet")));
        }
        if is_tree {
            return binder.bind(document, sink).map(Content::Tree);
        }
        let grid = json_grid(document, &mut files.sources, sink)?;
        Some(Content::Sheet(Box::new(self.sheet_binder().bind(grid, sink)?)))
    }

    fn row_names(&self, input: &Input) -> RowNames {
        match self.source.naming {
            Naming::Key => RowNames::Written,
            Naming::Position => RowNames::Positions,
            Naming::File => RowNames::Fixed(input.path.file_stem().unwrap_or_default().to_string_lossy().into_owned()),
            Naming::Table => RowNames::Fixed(self.table.named.name.clone()),
        }
    }
}
