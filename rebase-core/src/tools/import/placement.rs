//! Where each schema goes, and how it names its sources from there.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::group::{common_folder, common_words, is_below};
use super::inputs::Inputs;
use super::table::{Table, stem};
use crate::emit::ident;
use crate::read::{Disk, FileProvider, Files, Input, PathKind, real_path};

pub struct Placement {
    pub schema: PathBuf,
    /// What the table is called after.
    pub title: String,
    /// One path or glob, or else a path for each file.
    pub sources: Vec<String>,
}

pub struct Placer<'a> {
    inputs: &'a Inputs,
    /// In lower case, since a file system may not tell cases apart.
    taken: BTreeSet<String>,
}

fn folded(path: &Path) -> String {
    real_path(path).to_string_lossy().to_lowercase()
}

impl<'a> Placer<'a> {
    pub fn new(inputs: &'a Inputs) -> Self {
        Self { inputs, taken: inputs.data.iter().map(|path| folded(path)).collect() }
    }

    pub fn place(&mut self, table: &Table) -> Placement {
        let sampled = &table.sampled;
        if !table.more_files.is_empty() {
            return self.place_group(
                &[&sampled.file].into_iter().chain(&table.more_files).map(PathBuf::as_path).collect::<Vec<_>>(),
            );
        }
        let folder = sampled.file.with_file_name("");
        let part = sampled.part.as_deref().map(|part| format!(".{}", ident::spelled(part))).unwrap_or_default();
        let schema = self.free_path(&folder, &(stem(&sampled.file) + &part), table.is_ron());
        Placement { schema, title: sampled.title.clone(), sources: vec![relative(&sampled.file, &folder)] }
    }

    /// The schema of a folder of files stands beside that folder, unless that is outside what is being imported.
    fn place_group(&mut self, files: &[&Path]) -> Placement {
        let common = common_folder(files);
        let folder = if is_below(&common, &self.inputs.roots) { common.with_file_name("") } else { common.clone() };
        let words = common_words(files);
        let whole_folder = matching_glob(files, &folder, &common, ("", ""));
        let title = match whole_folder {
            Some(_) if folder != common || words.is_empty() => stem(&real_path(&common.join("."))),
            None if words.is_empty() => stem(files[0]),
            _ => words,
        };
        let (start, end) = common_ends(files);
        let glob = whole_folder.or_else(|| matching_glob(files, &folder, &common, (&start, &end)));
        let sources =
            glob.map_or_else(|| files.iter().map(|file| relative(file, &folder)).collect(), |glob| vec![glob]);
        Placement { schema: self.free_path(&folder, &title, true), title, sources }
    }

    /// For the types that several tables use. One from an earlier import is replaced only if `force`.
    pub fn shared_types(&mut self, schemas: &[&Path], force: bool) -> PathBuf {
        let folder = common_folder(schemas);
        let names =
            (1..).map(
                |number| if number == 1 { "shared_types.ron".to_owned() } else { format!("shared_types{number}.ron") },
            );
        let mut paths =
            names.map(|name| folder.join(name)).filter(|path| force || Disk.kind(path) == PathKind::Missing);
        paths.find(|path| self.taken.insert(folded(path))).unwrap_or_default()
    }

    fn free_path(&mut self, folder: &Path, stem: &str, is_marked: bool) -> PathBuf {
        let plain = (!is_marked).then(|| format!("{stem}.ron"));
        let names = plain
            .into_iter()
            .chain([format!("{stem}.table.ron")])
            .chain((2..).map(|number| format!("{stem}{number}.table.ron")));
        names.map(|name| folder.join(name)).find(|path| self.taken.insert(folded(path))).unwrap_or_default()
    }
}

fn relative(path: &Path, folder: &Path) -> String {
    let parts = path.strip_prefix(folder).unwrap_or(path).iter().map(|part| part.to_string_lossy());
    parts.collect::<Vec<_>>().join("/")
}

/// What all their stems start with, and what they end with after that.
fn common_ends(files: &[&Path]) -> (String, String) {
    let stems: Vec<String> = files.iter().map(|file| stem(file)).collect();
    let first = &stems[0];
    let cuts = || (0..=first.len()).filter(|at| first.is_char_boundary(*at));
    let start = cuts()
        .rev()
        .map(|at| &first[..at])
        .find(|start| stems.iter().all(|stem| stem.starts_with(start)))
        .unwrap_or_default();
    let end = cuts().map(|at| &first[at..]).find(|end| stems.iter().all(|stem| stem[start.len()..].ends_with(end)));
    // Only whole words count, or the glob would miss the next file.
    let end = end.unwrap_or_default().trim_start_matches(|first: char| first.is_lowercase() || first.is_numeric());
    let is_word_end = stems.iter().all(|stem| !stem[start.len()..].starts_with(char::is_lowercase));
    let start = start.trim_end_matches(|last: char| last.is_numeric() || (last.is_alphabetic() && !is_word_end));
    (start.to_owned(), end.to_owned())
}

/// A glob from `folder` for the files under `common` that start and end so, if it matches `files` and no other data.
fn matching_glob(files: &[&Path], folder: &Path, common: &Path, (start, end): (&str, &str)) -> Option<String> {
    let below = if folder == common { String::new() } else { relative(common, folder) + "/" };
    let depth = if files.iter().all(|file| file.parent() == Some(common)) { "" } else { "**/" };
    let glob = format!("{below}{depth}{start}*{end}.{}", files[0].extension()?.to_string_lossy());
    let schema = folder.join("schema");
    let matches = Files::new(&Disk).expand(&Input { path: schema.clone(), shown: schema }, &glob).ok()?;
    let data = matches.files.iter().filter(|input| !super::inputs::is_schema(&input.path));
    let found: BTreeSet<PathBuf> = data.map(Input::identity).collect();
    (found == files.iter().map(|file| real_path(file)).collect()).then_some(glob)
}
