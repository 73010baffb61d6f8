//! `rebase import`: schemas for sheets, RON and JSON that have none.
//!
//! `sheet` and `document` sample the files, `group` and `key` make tables of them, and `infer` types them all at once.

mod curves;
mod document;
mod group;
mod infer;
mod inputs;
mod key;
mod names;
mod placement;
mod sample;
mod sheet;
mod table;
mod verify;
mod write;

use std::path::{Path, PathBuf};

use infer::Types;
use inputs::Inputs;
use names::TypeNames;
use placement::{Placement, Placer};
use table::{Naming, Notes, Table, has_extension, stem};
use write::Writer;

use crate::Dataset;
use crate::diagnostic::{Loc, Report, Sink, Source, error};
use crate::emit::ident;
use crate::model::Model;
use crate::read::{Disk, Files};

/// What to import. Each option that is set overrules a guess.
#[derive(Clone, Copy, Default)]
pub struct Import<'a> {
    /// Files or folders.
    pub paths: &'a [PathBuf],
    pub key: &'a [String],
    pub sheet: Option<&'a str>,
    pub inline: bool,
    pub encoding: Option<&'a str>,
    pub decimal: Option<&'a str>,
    pub header: Option<usize>,
    pub skip: Option<usize>,
    pub comment: Option<&'a str>,
    pub ignore: &'a [String],
    pub at: Option<&'a str>,
    pub name: Option<&'a str>,
    /// Whether schemas that exist will be replaced. Otherwise a folder's files that they read are passed over.
    pub force: bool,
}

pub struct Imported {
    /// Each file to write, with its text.
    pub schemas: Vec<(PathBuf, String)>,
    /// What was guessed, left as a string or passed over, and why.
    pub notes: Vec<String>,
    /// What the schemas give. It has passed every check.
    pub dataset: Dataset,
}

/// All that the schemas say, and where they go.
struct Draft {
    tables: Vec<Table>,
    placements: Vec<Placement>,
    types: Types,
    shared_types: PathBuf,
}

impl Import<'_> {
    /// Writes nothing.
    pub fn run(self) -> Result<Imported, Report> {
        let (mut files, mut notes, mut sink) = (Files::new(&Disk), Notes::new(), Sink::default());
        let Some(draft) = self.draft(&mut files, &mut notes, &mut sink) else {
            return Err(sink.into_report(&files.sources));
        };
        let mut schemas = draft.schemas(None);
        let dataset = verify::check(&schemas)?;
        if self.inline {
            schemas = draft.schemas(Some(&dataset.model));
            verify::check(&schemas)?;
            let moved = draft.tables.iter().filter(|table| table.is_ron()).map(|table| table.sampled.file.display());
            notes
                .extend(moved.map(|file| format!("{file}: no table reads it, so move it out of the dataset's folder")));
        }
        Ok(Imported { schemas, notes, dataset })
    }

    /// `None` after a mistake.
    fn draft(self, files: &mut Files<'_>, notes: &mut Notes, sink: &mut Sink) -> Option<Draft> {
        let inputs = Inputs::find(self, files, notes, sink);
        let mut tables = self.tables(&inputs, files, notes, sink);
        if sink.error_count() == 0 {
            self.check_tables(&tables, files, sink);
        }
        if sink.error_count() > 0 {
            return None;
        }
        let mut placer = Placer::new(&inputs);
        let placements: Vec<Placement> = tables.iter().map(|table| placer.place(table)).collect();
        let mut outputs: Vec<&Path> = placements.iter().map(|placement| placement.schema.as_path()).collect();
        let shared_types = placer.shared_types(&outputs, self.force && !inputs.roots.is_empty());
        outputs.push(&shared_types);
        let mut names = inputs.taken_names(&outputs);
        for (table, placement) in tables.iter_mut().zip(&placements) {
            table.name = self.table_name(table, &placement.title, &mut names);
        }
        let types = infer::infer(&tables, &mut names, notes);
        Some(Draft { tables, placements, types, shared_types })
    }

    fn tables(self, inputs: &Inputs, files: &mut Files<'_>, notes: &mut Notes, sink: &mut Sink) -> Vec<Table> {
        let (mut tables, mut documents) = (Vec::new(), Vec::new());
        for file in &inputs.files {
            if has_extension(file, "ron") || has_extension(file, "json") {
                documents.extend(document::read(self, file, whole_file(file, files), files, sink));
            } else {
                let sheets = sheet::sample(self, file, files, notes, sink).unwrap_or_default();
                tables.extend(sheets.into_iter().map(|sampled| Table { sampled, ..Table::default() }));
            }
        }
        for mut table in group::documents(documents, self, notes) {
            if !self.key.is_empty() && table.naming == Naming::Columns && !table.sampled.is_single {
                let loc = whole_file(&table.sampled.file, files);
                table.sampled.key = key::asked(self.key, &table.sampled, loc, sink).unwrap_or_default();
            }
            tables.push(table);
        }
        tables.sort_by(|one, other| one.sampled.file.cmp(&other.sampled.file));
        let mut tables = group::tables(tables, &inputs.roots);
        for table in &mut tables {
            key::choose(table, !self.key.is_empty(), notes);
            curves::join(table, notes);
        }
        tables
    }

    /// Reports what the options ask that these tables cannot give.
    fn check_tables(self, tables: &[Table], files: &mut Files<'_>, sink: &mut Sink) {
        let first = self.paths.first().map_or(Path::new(""), PathBuf::as_path);
        if tables.is_empty() {
            let finding = error(whole_file(first, files), "there is no sheet, RON or JSON here that lacks a table");
            sink.push(finding.help("`--force` imports a folder's files again"));
        }
        if self.name.is_some() && tables.len() > 1 {
            let finding =
                error(whole_file(first, files), format!("`--name` names one table, but there are {}", tables.len()));
            sink.push(finding.help("import one file, and choose a workbook's sheet with `--sheet`"));
        }
        for table in tables.iter().filter(|table| self.inline && table.sampled.is_encoding_guessed) {
            let message = "the encoding is a guess, and `--inline` would make a wrong one permanent";
            sink.push(error(whole_file(&table.sampled.file, files), message).help("pass `--encoding`"));
        }
    }

    fn table_name(self, table: &Table, title: &str, names: &mut TypeNames) -> String {
        if let Some(name) = self.name {
            names.reserve(name, true);
            return name.to_owned();
        }
        let name = ident::pascal(title.strip_prefix("DT_").or(title.strip_prefix("CT_")).unwrap_or(title));
        let file = &table.sampled.file;
        let outer = if table.sampled.part.is_some() { file } else { file.parent().unwrap_or(file) };
        names.claim_table(&[name.clone(), ident::pascal(&format!("{} {name}", stem(outer)))])
    }
}

/// For a mistake about a file or folder as a whole.
fn whole_file(path: &Path, files: &mut Files<'_>) -> Loc {
    Loc::whole_file(files.sources.add(Source { shown: path.display().to_string(), ..Source::default() }))
}

impl Draft {
    /// With `rows`, they hold those in place of sources.
    fn schemas(&self, rows: Option<&Model>) -> Vec<(PathBuf, String)> {
        let declared_by =
            |table| self.types.declarations.iter().filter(|declared| declared.table == table).collect::<Vec<_>>();
        let mut schemas = Vec::new();
        for (index, (table, placement)) in self.tables.iter().zip(&self.placements).enumerate() {
            let text = Writer::new(rows).table(
                table,
                &self.types.fields[index],
                &declared_by(Some(index)),
                &placement.sources,
            );
            schemas.push((placement.schema.clone(), text));
        }
        let shared = declared_by(None);
        if !shared.is_empty() {
            schemas.push((self.shared_types.clone(), Writer::new(rows).types(&shared)));
        }
        schemas
    }
}
