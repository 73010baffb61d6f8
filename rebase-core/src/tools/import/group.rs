//! Files of one shape, which become one table.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::Import;
use super::document::Content;
use super::key;
use super::sample::Sample;
use super::table::{Column, Naming, Notes, Table, stem};

/// The share of all their keys that both have.
fn likeness(one: &[&str], other: &[&str]) -> f32 {
    let common = one.iter().filter(|key| other.contains(key)).count();
    common as f32 / (one.len() + other.len() - common).max(1) as f32
}

/// Puts each item into the first group that `fits` it, keeping their order.
fn grouped<T>(items: Vec<T>, fits: impl Fn(&[T], &T) -> bool) -> Vec<Vec<T>> {
    let mut groups: Vec<Vec<T>> = Vec::new();
    for item in items {
        match groups.iter_mut().find(|group| fits(group, &item)) {
            Some(group) => group.push(item),
            None => groups.push(vec![item]),
        }
    }
    groups
}

/// Documents that are one record each become the rows of a table, if there are several of a shape.
pub fn documents(contents: Vec<Content>, options: Import<'_>, notes: &mut Notes) -> Vec<Table> {
    let fits = |group: &[Content], content: &Content| {
        let Some(keys) = content.record_keys() else { return false };
        let is_like = |other: &Content| {
            let least = if other.file.parent() == content.file.parent() { 0.5 } else { 0.75 };
            other.record_keys().is_some_and(|others| likeness(&keys, &others) >= least)
        };
        let name = content.file.file_name();
        group[0].file.extension() == content.file.extension()
            && group.iter().any(is_like)
            && group.iter().all(|other| other.file.file_name() != name)
    };
    let mut tables = Vec::new();
    for mut group in grouped(contents, fits) {
        if group.len() == 1 {
            tables.extend(group.remove(0).tables(options, notes));
        } else {
            tables.push(Content::as_rows(group, options));
        }
    }
    tables
}

/// Joins tables that have the same columns and no row's name in common.
pub fn tables(tables: Vec<Table>, roots: &[PathBuf]) -> Vec<Table> {
    let named: Vec<(Table, Option<HashSet<String>>)> = tables.into_iter().map(with_names).collect();
    let groups = grouped(named, |group, (table, names)| {
        let are_apart = |(other, others): &(Table, Option<HashSet<String>>)| {
            other.sampled.file != table.sampled.file
                && names.as_ref().zip(others.as_ref()).is_none_or(|(names, others)| names.is_disjoint(others))
        };
        are_parts_of_one(&group[0].0, table, roots) && group.iter().all(are_apart)
    });
    groups.into_iter().filter_map(|group| group.into_iter().map(|(table, _)| table).reduce(append)).collect()
}

fn with_names(table: Table) -> (Table, Option<HashSet<String>>) {
    let names = if table.naming == Naming::MapKey { Some(table.row_names.clone()) } else { key::names(&table.sampled) };
    (table, names.map(HashSet::from_iter))
}

fn headings(table: &Table) -> Vec<&str> {
    table.sampled.columns.iter().map(|column| column.heading.as_str()).collect()
}

fn are_parts_of_one(first: &Table, other: &Table, roots: &[PathBuf]) -> bool {
    /// With fewer, unrelated tables may have the same columns by chance.
    const TELLING_COLUMNS: usize = 5;
    let (one, two) = (&first.sampled, &other.sampled);
    let can_join = |table: &Table| {
        !table.sampled.is_single
            && table.sampled.part.is_none()
            && table.naming != Naming::File
            && !table.are_rows_values
    };
    let special = |table: &Table| {
        let columns = table.sampled.key.iter().chain(&table.sampled.base);
        columns.map(|at| table.sampled.columns[*at].heading.clone()).collect::<Vec<_>>()
    };
    let are_read_alike = |(one, two): (&Column, &Column)| {
        one.heading == two.heading && one.ty == two.ty && one.field_keys == two.field_keys
    };
    let has_same_columns = if first.is_document() {
        likeness(&headings(first), &headings(other)) >= 0.75
    } else {
        one.columns.len() == two.columns.len() && one.columns.iter().zip(&two.columns).all(are_read_alike)
    };
    let folder = common_folder(&[&one.file, &two.file]);
    let are_related = is_below(&folder, roots) || !common_words(&[&one.file, &two.file]).is_empty();
    can_join(first)
        && can_join(other)
        && one.file.extension() == two.file.extension()
        && (first.naming, &one.source_keys, special(first)) == (other.naming, &two.source_keys, special(other))
        && has_same_columns
        && (are_related || one.columns.len() >= TELLING_COLUMNS)
}

fn append(mut table: Table, other: Table) -> Table {
    let (before, added) = (table.row_count(), other.row_count());
    let columns = &mut table.sampled.columns;
    for column in other.sampled.columns {
        match columns.iter_mut().find(|own| own.heading == column.heading && own.samples.len() == before) {
            Some(own) => own.samples.extend(column.samples),
            None => columns.push(Column { samples: [vec![Sample::Absent; before], column.samples].concat(), ..column }),
        }
    }
    columns.iter_mut().for_each(|column| column.samples.resize(before + added, Sample::Absent));
    table.sampled.is_encoding_guessed |= other.sampled.is_encoding_guessed;
    table.row_names.extend(other.row_names);
    table.more_files.push(other.sampled.file);
    table
}

/// Whether `folder` is inside one of the folders that are being imported.
pub fn is_below(folder: &Path, roots: &[PathBuf]) -> bool {
    roots.iter().any(|root| folder.starts_with(root) && folder != root)
}

pub fn common_folder(files: &[&Path]) -> PathBuf {
    let holds_all = |folder: &&Path| files.iter().all(|file| file.starts_with(folder));
    files[0].ancestors().skip(1).find(holds_all).unwrap_or(Path::new("")).to_owned()
}

/// What their names start with, or else end with: `items` for `items_common.csv` and `items_rare.csv`.
pub fn common_words(files: &[&Path]) -> String {
    let words = |file: &&Path| {
        let name = crate::emit::ident::snake(stem(file).trim_start_matches("DT_"));
        let words = name.split('_').map(|word| word.trim_end_matches(|last: char| last.is_ascii_digit()).to_owned());
        words.filter(|word| !word.is_empty()).collect::<Vec<_>>()
    };
    let all: Vec<Vec<String>> = files.iter().map(words).collect();
    let first = &all[0];
    let starts = (1..=first.len())
        .rev()
        .map(|length| &first[..length])
        .find(|start| all.iter().all(|words| words.starts_with(start)));
    let ends = (0..first.len()).map(|at| &first[at..]).find(|end| all.iter().all(|words| words.ends_with(end)));
    starts.or(ends).unwrap_or_default().join("_")
}
