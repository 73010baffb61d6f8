//! Which files a run imports, and what the schemas beside them have taken already.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::Import;
use super::names::TypeNames;
use super::table::{Notes, has_extension};
use super::verify;
use crate::check::is_schema_file;
use crate::diagnostic::{Loc, Sink};
use crate::read::{Disk, FileProvider, Files, Input, Node, PathKind, read_tree, real_path};

/// A `.txt` is imported only when it is named: in a folder it is more likely a licence.
const EXTENSIONS: [&str; 8] = ["ron", "json", "csv", "tsv", "tab", "xlsx", "xlsm", "ods"];

#[derive(Default)]
pub struct Inputs {
    pub files: Vec<PathBuf>,
    /// The folders that were named.
    pub roots: Vec<PathBuf>,
    /// The schemas in those folders, and beside the files that were named.
    schemas: Vec<Schema>,
    /// The real paths of the RON files there that hold data, which no schema may replace.
    pub data: BTreeSet<PathBuf>,
}

struct Schema {
    path: PathBuf,
    /// Each with whether it is a table's.
    names: Vec<(String, bool)>,
}

impl Inputs {
    pub fn find(options: Import<'_>, files: &mut Files<'_>, notes: &mut Notes, sink: &mut Sink) -> Self {
        let mut inputs = Self::default();
        let mut neighbours = BTreeSet::new();
        for path in options.paths {
            if Disk.kind(path) == PathKind::Folder {
                inputs.add_folder(path, options.force, files, notes, sink);
                continue;
            }
            let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
            neighbours.insert(folder.unwrap_or(Path::new(".")));
            if is_schema(path) {
                notes.push(format!("{}: passed over, since it is a schema", path.display()));
            } else {
                inputs.files.push(path.clone());
            }
        }
        for listed in neighbours.into_iter().flat_map(|folder| Disk.list_to_depth(folder, 1)) {
            inputs.add_ron(&listed.path);
        }
        let mut seen = BTreeSet::new();
        inputs.files.retain(|file| seen.insert(real_path(file)));
        inputs.data.extend(seen);
        inputs
    }

    fn add_folder(&mut self, folder: &Path, force: bool, files: &mut Files<'_>, notes: &mut Notes, sink: &mut Sink) {
        self.roots.push(folder.to_owned());
        let (known, mut found) = (self.schemas.len(), Vec::new());
        for listed in Disk.list(folder) {
            let path = listed.path;
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            if listed.failure.is_some() {
                let input = Input { path: path.clone(), shown: path.clone() };
                files.refuse(&input, format!("cannot search `{}`", path.display()), sink);
            } else if self.add_ron(&path) || name.starts_with("~$") || name == "rebase.lock" {
                continue;
            } else if EXTENSIONS.iter().any(|extension| has_extension(&path, extension)) {
                found.push(path);
            } else if ["txt", "xls"].iter().any(|extension| has_extension(&path, extension)) {
                notes.push(format!("{}: passed over; name it to have it imported", path.display()));
            }
        }
        let schemas: Vec<PathBuf> = self.schemas[known..].iter().map(|schema| schema.path.clone()).collect();
        let used = if force { BTreeSet::new() } else { verify::sources_of(&schemas) };
        for path in found {
            if used.contains(&real_path(&path)) {
                notes.push(format!("{}: passed over, since a table reads it already", path.display()));
            } else {
                self.files.push(path);
            }
        }
    }

    /// Returns whether the file is a schema.
    fn add_ron(&mut self, path: &Path) -> bool {
        match read_schema(path) {
            Some(Ok(schema)) => {
                self.schemas.push(schema);
                true
            }
            Some(Err(IsData)) => {
                self.data.insert(real_path(path));
                false
            }
            None => false,
        }
    }

    /// The names that stay declared once `outputs` are written.
    pub fn taken_names(&self, outputs: &[&Path]) -> TypeNames {
        let replaced: BTreeSet<PathBuf> = outputs.iter().map(|output| real_path(output)).collect();
        let mut names = TypeNames::default();
        for schema in self.schemas.iter().filter(|schema| !replaced.contains(&real_path(&schema.path))) {
            schema.names.iter().for_each(|(name, is_table)| names.reserve(name, *is_table));
        }
        names
    }
}

pub fn is_schema(path: &Path) -> bool {
    read_schema(path).is_some_and(|schema| schema.is_ok())
}

struct IsData;

/// `None` for what is not RON in brackets.
fn read_schema(path: &Path) -> Option<Result<Schema, IsData>> {
    if !has_extension(path, "ron") {
        return None;
    }
    let input = Input { path: path.to_owned(), shown: path.to_owned() };
    let document = read_tree(&input, Loc::default(), None, &mut Files::new(&Disk), &mut Sink::default())?;
    let root = document.root();
    root.group()?;
    if !is_schema_file(root) {
        return Some(Err(IsData));
    }
    let listed =
        |list: &'static str| value_of(root, list).and_then(Node::group).into_iter().flat_map(|list| list.items());
    let tables = listed("types").chain([root]).map(|table| (value_of(table, "type_name"), true));
    let types = listed("enums").chain(listed("structs")).map(|declared| (value_of(declared, "name"), false));
    let names = tables.chain(types).filter_map(|(name, is_table)| Some((name?.name()?.to_owned(), is_table))).collect();
    Some(Ok(Schema { path: path.to_owned(), names }))
}

fn value_of<'d>(node: Node<'d>, key: &str) -> Option<Node<'d>> {
    node.group()?.entries().find(|(own, _)| own.name() == Some(key)).map(|(_, value)| value)
}
