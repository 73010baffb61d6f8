//! What a reader of one kind of file hands to the run: a table whose values are taken apart but not yet typed.

use std::path::{Path, PathBuf};

use super::sample::Sample;
use crate::diagnostic::quoted;

/// Keys of the schema, each with its value as RON: `("header", "3")`, `("decimal", "\",\"")`.
pub type Keys = Vec<(&'static str, String)>;

#[derive(Default)]
pub struct Sampled {
    /// What the table is called after: the file's stem, or the sheet's name.
    pub title: String,
    pub file: PathBuf,
    /// Set when the file gives several tables, to tell their schemas' files apart.
    pub part: Option<String>,
    /// All but `path` and `key`.
    pub source_keys: Keys,
    pub columns: Vec<Column>,
    /// The columns that name the rows: those that `--key` asks for, or else the one that a source without `key` takes.
    /// Unless it was asked for, the run chooses another where names repeat.
    pub key: Vec<usize>,
    /// The column that names each row's base. It becomes no field.
    pub base: Option<usize>,
    pub is_single: bool,
    /// Whether the file's encoding is a guess, which `--inline` must not make permanent.
    pub is_encoding_guessed: bool,
}

#[derive(Default)]
pub struct Column {
    /// Empty or `---` for a column that holds only the rows' names. Columns that are spread come as one.
    pub heading: String,
    /// One for each row.
    pub samples: Vec<Sample>,
    /// Beyond `name`, `ty` and `column`.
    pub field_keys: Keys,
    /// A type that the file declares, which is taken as it is.
    pub ty: Option<String>,
}

/// What was guessed, left as a string or passed over, and why. Each is a line that starts with the file's name.
pub type Notes = Vec<String>;

/// A table of the run, from one file or several.
#[derive(Default)]
pub struct Table {
    pub sampled: Sampled,
    pub name: String,
    /// The files after the first, when several have one shape.
    pub more_files: Vec<PathBuf>,
    pub naming: Naming,
    /// For references to match. A name that no bare word or string spells, such as `Enemy(Drone)`, is left empty.
    pub row_names: Vec<String>,
    /// Whether each row is a list, number or variant, which fills the only column.
    pub are_rows_values: bool,
}

/// What gives the rows their names.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Naming {
    /// The columns in `Sampled::key`.
    #[default]
    Columns,
    MapKey,
    Position,
    File,
}

impl Table {
    pub fn is_ron(&self) -> bool {
        has_extension(&self.sampled.file, "ron")
    }

    pub fn is_document(&self) -> bool {
        self.is_ron() || has_extension(&self.sampled.file, "json")
    }

    pub fn row_count(&self) -> usize {
        self.sampled.columns.first().map_or(self.row_names.len(), |column| column.samples.len())
    }

    /// The columns that become fields.
    pub fn fields(&self) -> impl Iterator<Item = &Column> {
        let Sampled { columns, key, base, .. } = &self.sampled;
        // The row's name holds a key's text, but a number is worth a field as well.
        let is_only_name = move |at: usize, column: &Column| {
            let is_text = key.len() == 1 && !column.samples.iter().all(Sample::is_number);
            key.contains(&at) && (column.holds_only_names() || is_text)
        };
        let columns = columns.iter().enumerate();
        columns.filter(move |(at, column)| *base != Some(*at) && !is_only_name(*at, column)).map(|(_, column)| column)
    }

    /// A line of `Notes` about the values at `path`.
    pub fn note(&self, path: &str, text: &str) -> String {
        format!("{}: {} {text}", self.sampled.file.display(), quoted(path))
    }
}

impl Column {
    pub fn holds_only_names(&self) -> bool {
        matches!(self.heading.as_str(), "" | "---")
    }
}

pub fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
}

pub fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}
