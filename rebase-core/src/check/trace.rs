//! What a check does differently for an editor, and what it keeps for one.

use super::rows::{Drafts, Given};
use super::schema::Schema;
use super::source::{Content, SourceFile, SourceFiles};
use crate::diagnostic::{FileId, Loc, Mention};
use crate::model::{Model, Table};
use crate::read::DataFile;

/// Tables go by their keys.
pub struct Editing<'a> {
    /// The tables whose rows are not read. No reference to them is a mistake.
    pub unread: &'a [String],
    /// The tables whose rows get names, but no values.
    pub names_only: &'a [String],
    /// Once it says so, nobody wants the result.
    pub is_overtaken: &'a (dyn Fn() -> bool + Sync),
}

impl Editing<'_> {
    pub(super) fn leave_unread(&self, model: &Model, schema: &mut Schema<'_>) {
        for (id, _) in model.tables.iter().filter(|(_, table)| self.unread.contains(&table.named.key)) {
            schema.tables[id].parts.clear();
        }
    }

    pub(super) fn leave_out_values(&self, model: &Model, drafts: &mut Drafts<'_>) {
        for (id, table) in model.tables.iter() {
            drafts[id].partial |= self.unread.contains(&table.named.key);
            if self.names_only.contains(&table.named.key) {
                drafts[id].rows.iter_mut().for_each(|row| (row.values, row.base) = (Given::Lost, None));
            }
        }
    }
}

#[derive(Default)]
pub struct Trace {
    pub schema_files: Vec<DataFile>,
    pub sources: Vec<BoundSource>,
    pub mentions: Vec<Mention>,
    /// The input's own model, if overlays were applied to it.
    pub without_overlays: Option<Model>,
    /// False when a declaration or a row was lost to a mistake.
    pub is_whole: bool,
}

pub struct BoundSource {
    pub file: FileId,
    /// The table's key.
    pub table: String,
    pub shape: SourceShape,
}

pub enum SourceShape {
    /// RON or JSON, with the dotted path to its rows or to its one row.
    Tree {
        at: Option<String>,
        is_one_row: bool,
    },
    Sheet {
        header: Loc,
        width: usize,
        renamed_from: Option<usize>,
        is_transposed: bool,
    },
}

impl Trace {
    pub(super) fn new(
        data: &[DataFile],
        model: &Model,
        schema: &Schema<'_>,
        sources: &SourceFiles,
        drafts: &Drafts<'_>,
    ) -> Self {
        let is_whole = schema.complete && drafts.values().all(|draft| !draft.partial);
        let mut trace = Self { schema_files: data.to_vec(), is_whole, ..Self::default() };
        for (id, table) in model.tables.iter() {
            sources[id].iter().for_each(|files| trace.add_sources(table, files));
        }
        trace
    }

    pub(super) fn add_sources(&mut self, table: &Table, files: &[Option<SourceFile>]) {
        for source in files.iter().flatten() {
            let (file, shape) = match &source.content {
                Content::Tree(tree) => {
                    (tree.document.file(), SourceShape::Tree { at: tree.at.clone(), is_one_row: tree.is_one_row })
                }
                Content::Sheet(sheet) if sheet.grid.is_json() => {
                    (sheet.grid.file, SourceShape::Tree { at: None, is_one_row: false })
                }
                Content::Sheet(sheet) => {
                    let grid = &sheet.grid;
                    let width = grid.row(grid.header).last().map_or(0, |cell| cell.column() + 1);
                    let header = grid.loc(grid.header, 0);
                    (
                        grid.file,
                        SourceShape::Sheet {
                            header,
                            width,
                            renamed_from: sheet.renamed_from,
                            is_transposed: grid.is_transposed(),
                        },
                    )
                }
            };
            self.sources.push(BoundSource { file, table: table.named.key.clone(), shape });
        }
    }
}
